//! Runs the `panelgen` that was built with this program.

use anyhow::{Context, Result, ensure};
use std::process::{Command, Stdio};
use wait4::Wait4;

/// What one run took.
#[derive(Clone, Copy)]
pub struct Usage {
    /// User and system time.
    pub cpu_seconds: f64,
    /// Never less than this process's own peak, which a child inherits.
    pub peak_mb: f64,
}

impl Usage {
    /// The median time and the highest peak.
    pub fn of(runs: &[Self]) -> Self {
        Self {
            cpu_seconds: crate::median(runs.iter().map(|run| run.cpu_seconds).collect()),
            peak_mb: runs.iter().map(|run| run.peak_mb).fold(0.0, f64::max),
        }
    }
}

/// Runs it in an empty folder.
pub fn run(arguments: &[&str]) -> Result<Usage> {
    let examples = std::env::current_exe()?;
    let program = examples.ancestors().nth(2).context("no build folder")?.join("panelgen");
    let folder = tempfile::tempdir()?;
    let used = Command::new(&program)
        .args(arguments)
        .current_dir(&folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .with_context(|| format!("{}; `make bench` builds it", program.display()))?
        .wait4()?;
    ensure!(used.status.success(), "panelgen {} failed", arguments.join(" "));
    Ok(Usage {
        cpu_seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        peak_mb: used.rusage.maxrss as f64 / 1e6,
    })
}
