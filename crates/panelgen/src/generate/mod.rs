//! `panelgen generate`.

mod manifest;

use crate::design::DesignArgs;
use crate::output::{self, Pending};
use anyhow::{Context, Result, ensure};
use manifest::Manifest;
use panelgen_verilog::SourceFile;
use std::fs;
use std::path::{Path, PathBuf};

/// Writes a design as Verilog, a module a file, with what a project needs beside it.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  panelgen generate --preset st7789-240x320 --out rtl\n  \
                        panelgen generate --block video-timing --out timing")]
pub struct Args {
    #[command(flatten)]
    design: DesignArgs,
    /// The folder to write into. Files that an earlier run wrote there are replaced or removed.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(args: &Args) -> Result<()> {
    let design = args.design.load()?.generate()?;
    let support = vec![];
    let manifest = Manifest::new(&design, &support).file()?;
    let files: Vec<_> = design.files.iter().chain(&support).chain([&manifest]).collect();
    replace(&args.out, &files)?;
    output::note(format_args!(
        "wrote {} to {}: {} Verilog files and {} others",
        design.top,
        args.out.display(),
        design.files.len(),
        support.len() + 1
    ));
    Ok(())
}

/// Puts `files` in place of those that the folder's manifest lists.
fn replace(folder: &Path, files: &[&SourceFile]) -> Result<()> {
    ensure!(
        folder.is_dir() || !folder.exists(),
        "{}: is not a folder; --out takes a folder",
        folder.display()
    );
    let earlier = manifest::listed_files(folder)?;
    fs::create_dir_all(folder)
        .with_context(|| format!("{}: cannot be created", folder.display()))?;
    // A file that is already right keeps its date, so that `make` does not synthesize again.
    let changed = files
        .iter()
        .map(|file| (folder.join(&file.name), &file.text))
        .filter(|(path, text)| !fs::read(path).is_ok_and(|old| old == text.as_bytes()));
    let pending: Vec<_> =
        changed.map(|(path, text)| Pending::with(&path, text)).collect::<Result<_>>()?;
    pending.into_iter().try_for_each(Pending::commit)?;
    earlier
        .iter()
        .filter(|name| files.iter().all(|file| file.name != **name))
        .map(|name| folder.join(name))
        .filter(|path| path.is_file())
        .try_for_each(|path| {
            fs::remove_file(&path).with_context(|| format!("{}: cannot be removed", path.display()))
        })
}
