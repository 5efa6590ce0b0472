//! Times `panelgen generate`.

use crate::{median, page};
use anyhow::{Context, Result, ensure};
use panelgen_config::DEFAULT_PRESET;
use panelgen_hdl::Standalone;
use std::process::{Command, Stdio};
use wait4::Wait4;

const RUNS: usize = 21;

/// The CPU seconds and peak bytes of one run, into an empty folder.
fn run(design: &[&str]) -> Result<(f64, u64)> {
    let examples = std::env::current_exe()?;
    let program = examples.ancestors().nth(2).context("no build folder")?.join("panelgen");
    let folder = tempfile::tempdir()?;
    let used = Command::new(&program)
        .arg("generate")
        .args(design)
        .arg("--out")
        .arg(folder.path())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .with_context(|| format!("{}; `make bench` builds it", program.display()))?
        .wait4()?;
    ensure!(used.status.success(), "panelgen generate {} failed", design.join(" "));
    Ok(((used.rusage.utime + used.rusage.stime).as_secs_f64(), used.rusage.maxrss))
}

pub fn table() -> Result<String> {
    // That block's settings are also those of a whole 1080p60 chip.
    let large = tempfile::Builder::new().suffix(".toml").tempfile()?;
    std::fs::write(&large, Standalone::find("video-timing")?.default_toml)?;
    let large = large.path().to_string_lossy();
    let default = format!("`{DEFAULT_PRESET}`");
    let designs: [(&str, &[&str]); 4] = [
        (&default, &["--preset", DEFAULT_PRESET]),
        ("a chip with a 1920×1080 frame memory", &[&large]),
        ("`overdrive-1080p`", &["--preset", "overdrive-1080p"]),
        ("`phone-dual`", &["--preset", "phone-dual"]),
    ];

    // Taking turns spreads any disturbance over all of them.
    let mut runs = designs.map(|_| vec![]);
    for _ in 0..RUNS {
        for (runs, (_, design)) in runs.iter_mut().zip(designs) {
            runs.push(run(design)?);
        }
    }
    let seconds = runs.each_ref().map(|runs| median(runs.iter().map(|run| run.0).collect()));
    let rows = designs.iter().zip(runs).zip(seconds).map(|(((name, _), runs), time)| {
        let bytes = runs.iter().map(|run| run.1).max().unwrap_or(0);
        page::row(&[
            (*name).to_owned(),
            format!("{:.0}", time * 1e3),
            format!("{:.2}", time / seconds[0]),
            format!("{:.0}", bytes as f64 / 1e6),
        ])
    });
    Ok(page::table(&["design", "CPU ms", "times the first", "peak MB"], rows))
}
