//! Edge filter, overdrive and dispersion.

use crate::Standalone;
use crate::wiring::Pixels;
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[];

/// Defines `black_scan`, which changes one clock after `scan_frame`.
pub fn attach(chip: &mut Assembly, config: &Config, pixels: Pixels) -> Pixels {
    if config.charge_reset() {
        chip.delay("black_scan", !Net::named("black_scan"), Stage::when("scan_frame").reset_to(1));
    } else {
        chip.wire("black_scan", false, "");
    }
    pixels
}

pub fn stream_core(_: &Config) -> Part {
    Assembly::clocked("stream", "").into()
}
