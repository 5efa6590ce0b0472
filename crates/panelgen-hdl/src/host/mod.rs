//! Host buses, commands and the write path.

use crate::Standalone;
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[];

/// Until the buses are here, the host's nets are pins.
pub fn attach(chip: &mut Assembly, config: &Config) {
    let w = config.coordinate_bits();
    for name in [
        "display_on",
        "invert",
        "idle_mode",
        "partial_mode",
        "scroll_reversed",
        "write_valid",
        "host_read",
        "host_rst",
    ] {
        chip.input(name, 1, "");
    }
    for name in [
        "partial_start",
        "partial_end",
        "scroll_top",
        "scroll_height",
        "scroll_start",
        "write_column",
        "write_row",
        "host_column",
        "host_row",
    ] {
        chip.input(name, w, "");
    }
    chip.input("write_pixel", 18, "");
    chip.input("ext_background", 16, "");
}
