//! `panelgen generate`.

use crate::design::DesignArgs;
use crate::output::Pending;
use std::path::PathBuf;

/// Writes a design as Verilog.
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    design: DesignArgs,
    /// The folder to write into.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let design = args.design.load()?.generate()?;
    std::fs::create_dir_all(&args.out)?;
    design
        .files
        .iter()
        .try_for_each(|file| Pending::with(&args.out.join(&file.name), &file.text)?.commit())
}
