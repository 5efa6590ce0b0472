//! Running a program that may never finish.

use anyhow::Result;
use std::process::Command;
use std::time::Duration;
use wait_timeout::ChildExt;

/// Whether the command succeeds in that time. It is killed otherwise.
pub fn succeeds_within(command: &mut Command, patience: Duration) -> Result<bool> {
    let mut run = command.spawn()?;
    if let Some(status) = run.wait_timeout(patience)? {
        return Ok(status.success());
    }
    run.kill()?;
    run.wait()?;
    Ok(false)
}
