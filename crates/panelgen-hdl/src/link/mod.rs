//! The source link and the source driver.

mod block_control;
mod column_select;
mod command_latch;
mod command_sender;
mod decoder;
mod driver;
mod line_buffer;
mod rotation;
mod sender;
mod wait;

use crate::Standalone;
use crate::wiring::{Pixels, field, register};
use panelgen_config::Config;
use panelgen_driver::registers::link as map;
use panelgen_verilog::prelude::*;

const DEFAULT_TOML: &str = "module = { width = 60, height = 60 }\nlink = { blocks = 12 }\n";

pub const BLOCKS: &[Standalone] = &[
    Standalone {
        name: "source-link",
        summary: "Sends lines to a source driver: plain, or RGB565 with commands on the spare pins",
        default_toml: DEFAULT_TOML,
        part: sender::part,
    },
    Standalone {
        name: "command-decoder",
        summary: "Finds the commands on a source link, and puts them in force from the next line",
        default_toml: DEFAULT_TOML,
        part: decoder::part,
    },
    Standalone {
        name: "source-driver",
        summary: "The far end of a source link: line latch, command decoder and per-block controls",
        default_toml: DEFAULT_TOML,
        part: driver::part,
    },
];

/// The pins of the link: name, width and meaning.
const WIRES: [(&str, usize, &str); 4] = [
    ("link_mode", 2, "0: plain pixels; 1: serial commands; 2: multiplexed; 3: timed."),
    ("link_cph", 1, "High for one clock of each word."),
    ("link_lp", 1, "Its rise ends a line. Words do not count while it is high."),
    ("link_data", 18, "The word; pin 1 is bit 0."),
];

/// Sends `pixels`, which are in step with the scan's pins, to the link's.
pub fn attach(chip: &mut Assembly, config: &Config, pixels: &Pixels) {
    if config.link.is_none() {
        return;
    }
    let line = match config.gate {
        Some(_) => "gate_line".into(),
        None => crate::scan::hsync_start(chip, config, "hsync_before"),
    };
    let mut sender = chip
        .add("source_link", sender::part(config))
        .with("line_start", line)
        .with("in_valid", &pixels.valid)
        .with("in_pixel", &pixels.pixel)
        .with("framing", field(map::FRAMING))
        .with("partial_blocks", register(map::PARTIAL_BLOCKS))
        .with("output_blocks", register(map::OUTPUT_BLOCKS))
        .with("drive_start", field(map::DRIVE_START))
        .with("drive_stop", field(map::DRIVE_STOP));
    if config.link_by_colour() {
        sender = sender.with("first_colour", field(map::FIRST_COLOUR));
    }
    sender.export(&WIRES.map(|(name, ..)| name));
}

/// The colour that the columns have in a `phase` of the line, from 0 to 2.
pub fn ladder_colour(chip: &mut Assembly, config: &Config, phase: Net) -> Net {
    if config.link.is_none() || !config.link_by_colour() {
        return phase;
    }
    let rotation = chip.add("ladder_order", rotation::part());
    rotation.with("first", field(map::FIRST_COLOUR)).with("phase", phase).out("colour")
}

/// An assembly whose inputs are the link's pins.
fn receiver(name: &str, doc: &str) -> Assembly {
    let mut top = Assembly::clocked(name, doc);
    for (name, width, doc) in WIRES {
        top.input(name, width, doc);
    }
    top
}

/// The four settings that commands carry: name, width and meaning.
fn controls(config: &Config) -> [(&'static str, usize, &'static str); 4] {
    let blocks = config.link_blocks();
    [
        ("partial_blocks", blocks, "A bit a block, from the left; 0 holds it at VCOM."),
        ("output_blocks", blocks, "A bit a block, from the left; 0 makes it high impedance."),
        ("drive_start", 6, "The outputs drive from this 63rd of the line."),
        ("drive_stop", 6, "They stop at this one; 63 is the end of the line."),
    ]
}
