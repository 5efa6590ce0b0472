//! Writes files whole or not at all.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// An output file that does not yet have its name. Create all of a command's before its slow
/// work, fill them, and commit them last: a failure then leaves earlier output untouched.
pub struct Pending {
    temporary: TempPath,
    target: PathBuf,
}

impl Pending {
    pub fn new(target: &Path) -> Result<Self> {
        let cannot = || format!("{}: cannot be written", target.display());
        ensure!(!target.is_dir(), "{}: it is a folder; name a file", cannot());
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        ensure!(folder.is_dir(), "{}: there is no folder {}", cannot(), folder.display());
        let file = tempfile::Builder::new()
            .prefix(".panelgen-")
            .make_in(folder, |path| std::fs::File::create_new(path));
        Ok(Self {
            temporary: file.with_context(cannot)?.into_temp_path(),
            target: target.to_owned(),
        })
    }

    /// A pending file that holds `contents`.
    pub fn with(target: &Path, contents: impl AsRef<[u8]>) -> Result<Self> {
        let pending = Self::new(target)?;
        std::fs::write(pending.path(), contents)
            .with_context(|| format!("{}: cannot be written", target.display()))?;
        Ok(pending)
    }

    /// Where to write meanwhile.
    pub fn path(&self) -> &Path {
        &self.temporary
    }

    pub fn commit(self) -> Result<()> {
        self.temporary
            .persist(&self.target)
            .with_context(|| format!("{}: cannot be written", self.target.display()))
    }
}
