//! Overlays and the alpha ALU.

use crate::Standalone;
use crate::wiring::Pixels;
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[];

/// Core clocks from `scan_dot` to `base_read`; at least 1. `overlay_read` comes one later.
pub fn base_request_clocks(_: &Config) -> usize {
    1
}

pub fn attach(_: &mut Assembly, _: &Config, pixels: Pixels) -> Pixels {
    pixels
}
