//! `panelgen synth`.

/// Synthesizes a design, and prints its size and speed.
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> anyhow::Result<()> {
    anyhow::bail!("synthesis is not built yet")
}
