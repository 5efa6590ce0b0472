//! `manifest.json`: what a folder of output holds.

use anyhow::{Result, anyhow};
use panelgen_config::text;
use panelgen_verilog::{Design, Direction, SourceFile};
use serde::{Deserialize, Serialize};
use std::path::Path;

pub const NAME: &str = "manifest.json";
const MOST_BYTES: u64 = 1 << 20;

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    top: String,
    /// The Verilog modules, each after those that it instantiates.
    files: Vec<String>,
    #[serde(skip_deserializing)]
    ports: Vec<Port>,
    /// Every other file that was written, but this one.
    #[serde(default)]
    support_files: Vec<String>,
}

#[derive(Serialize)]
struct Port {
    name: String,
    dir: &'static str,
    width: usize,
}

impl Manifest {
    pub fn new(design: &Design, support: &[SourceFile]) -> Self {
        let names = |files: &[SourceFile]| files.iter().map(|file| file.name.clone()).collect();
        let ports = design.ports.iter().map(|port| Port {
            name: port.name.clone(),
            dir: if port.direction == Direction::In { "in" } else { "out" },
            width: port.width,
        });
        Self {
            top: design.top.clone(),
            files: names(&design.files),
            ports: ports.collect(),
            support_files: names(support),
        }
    }

    pub fn file(&self) -> Result<SourceFile> {
        Ok(SourceFile { name: NAME.into(), text: serde_json::to_string_pretty(self)? + "\n" })
    }
}

/// The files that an earlier run wrote into `folder`. A manifest can be edited, so a name that
/// panelgen could not have given, such as one with a folder in it, does not count.
pub fn listed_files(folder: &Path) -> Result<Vec<String>> {
    let path = folder.join(NAME);
    if !path.exists() {
        return Ok(vec![]);
    }
    let earlier: Manifest =
        serde_json::from_str(&text::read(&path, MOST_BYTES)?).map_err(|error| {
            anyhow!(
                "{}: is not a panelgen manifest ({error}); delete it, or choose another --out",
                path.display()
            )
        })?;
    let is_plain = |name: &String| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '.'))
    };
    Ok(earlier.files.into_iter().chain(earlier.support_files).filter(is_plain).collect())
}
