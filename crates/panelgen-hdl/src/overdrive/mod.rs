//! Edge filter, overdrive and dispersion.

use crate::Standalone;
use crate::wiring::Pixels;
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[];

pub fn attach(_: &mut Assembly, _: &Config, pixels: Pixels) -> Pixels {
    pixels
}

pub fn stream_core(_: &Config) -> Part {
    Assembly::clocked("stream", "").into()
}
