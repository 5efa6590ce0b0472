//! `[stream]`.

use crate::{Config, Problem};
use schemars::JsonSchema;
use serde::Deserialize;

/// Overdrive between AXI4-Stream ports, with its state in a memory outside.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Stream {
    /// Bits of each colour in TDATA: 6 to 16. Those below the top six pass through unchanged.
    pub colour_bits: usize,
}

impl Default for Stream {
    fn default() -> Self {
        Self { colour_bits: 8 }
    }
}

pub(super) fn check(config: &Config) -> Result<(), Problem> {
    let Some(stream) = &config.stream else { return Ok(()) };
    Problem::check_range("stream.colour_bits", stream.colour_bits, 6..=16)?;
    let chip_only = [
        ("gate", config.gate.is_some()),
        ("overlay", config.overlay.is_some()),
        ("link", config.link.is_some()),
        ("gamma", config.gamma.is_some()),
        ("overdrive.charge_reset", config.charge_reset()),
    ];
    match chip_only.into_iter().find(|(_, present)| *present) {
        Some((key, _)) => Err(Problem::new(
            key,
            "needs a chip that scans the panel itself; remove it, or remove [stream]",
        )),
        None => Ok(()),
    }
}
