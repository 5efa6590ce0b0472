//! Overlays and the alpha ALU.

mod alu;
mod base;
mod blink;
mod column;
mod mixer;
mod picker;
mod span;

use crate::wiring::{Pixels, register};
use crate::{Standalone, memory};
use mixer::Timing;
use panelgen_config::Config;
use panelgen_config::overlay::Settings;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[
    Standalone {
        name: "alpha-alu",
        summary: "Blends an overlay pixel with a base pixel by its 3-bit code, with shifts and adds",
        default_toml: "[overlay]",
        part: |config| alu::part(settings(config).rounding, alu::Overlay::Always),
    },
    Standalone {
        name: "overlay-mixer",
        summary: "Three overlays on a pixel stream: position, clipping, blinking and the alpha ALU",
        default_toml: "[overlay]",
        part: |config| {
            mixer::part(
                config,
                Timing { base_clocks: 0, read_clocks: settings(config).read_clocks },
            )
        },
    },
];

fn settings(config: &Config) -> Settings {
    config.overlay.clone().unwrap_or_default()
}

/// Core clocks from `scan_dot` to `base_read`; at least 1. `overlay_read` comes one later.
pub fn base_request_clocks(config: &Config) -> usize {
    if config.overlay.is_some() { mixer::REQUEST_LATENCY - 1 } else { 1 }
}

/// Blends the overlays into `pixels`, which come straight from the memory.
pub fn attach(chip: &mut Assembly, config: &Config, pixels: Pixels) -> Pixels {
    if config.overlay.is_none() {
        return pixels;
    }
    let counter =
        with_coordinates!(config, W => Part::new("column", column::Column::<W>::default()));
    let x = chip.add("dot_column", counter).out("x");
    let timing = Timing { base_clocks: pixels.latency, read_clocks: memory::read_latency(config) };
    let mut mixer = chip
        .add("mixer", mixer::part(config, timing))
        .with("frame_start", "scan_frame")
        .with("in_valid", "scan_dot")
        .with("x", x)
        .with("y", "scan_y")
        .with("base", &pixels.pixel)
        .with("overlay", "memory_pixel")
        .share(&["overlay_read", "overlay_column", "overlay_row"]);
    for slot in settings(config).registers(config) {
        mixer = mixer.with(&mixer::port(slot.register), register(slot.register));
    }
    pixels.through(&mixer, timing.latency() - pixels.latency)
}
