//! Host buses, commands and the write path.
//!
//! Nothing here can make the host wait, so every stage takes a word a clock. A word that the FIFO
//! gives out on clock t is decoded on t + 1, and has changed its setting on t + 2. A pixel reads
//! all of its settings by t + 2 as well, so no later command can overtake it.

mod areas;
mod axis;
mod backlight;
mod decoder;
mod extension;
mod fifo;
mod modes;
mod parallel;
mod read_back;
mod recolour;
mod reply;
mod spi;
mod tearing;
mod unpack;
mod video;
mod write_address;
mod write_control;

use crate::Standalone;
use crate::wiring::{field, register};
use panelgen_config::Config;
use panelgen_config::host::Bus;
use panelgen_config::registers::Field;
use panelgen_driver::registers::host as map;
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::synchronizer;

pub const BLOCKS: &[Standalone] = &[
    Standalone {
        name: "spi-host",
        summary: "4-wire or 3-wire SPI to bytes on the core clock, with replies",
        default_toml: "",
        part: spi::part,
    },
    Standalone {
        name: "parallel-host",
        summary: "8080 bus of 8, 9, 16 or 18 bits to words on the core clock, with replies",
        default_toml: "[host]\nbus = \"8080\"\nbus_bits = 16\n",
        part: parallel::part,
    },
    Standalone {
        name: "write-address",
        summary: "Window, thinning and orientation: where each pixel goes, one a clock",
        default_toml: "",
        part: write_address::part,
    },
];

/// Adds the host's pins, and defines the nets that `docs/architecture.md` lists for them.
pub fn attach(chip: &mut Assembly, config: &Config) {
    attach_bus(chip, config);
    attach_commands(chip, config);
    extension::attach(chip, config);
    attach_write_path(chip, config);
    attach_reads(chip, config);
}

fn attach_bus(chip: &mut Assembly, config: &Config) {
    let pin = chip.input("reset_n", 1, "The host's reset, asynchronous. The scan keeps running.");
    let released = chip.add("reset_sync", synchronizer(1)).with("async_in", pin).out("sync_out");
    chip.wire("bus_rst", !released | "rst", "rst or the reset pin.");

    let parallel = config.host.bus == Bus::Parallel;
    let (part, (inputs, outputs)) = if parallel {
        (parallel::part(config), parallel::pins(config))
    } else {
        (spi::part(config), spi::pins(config))
    };
    let bus = chip.add("bus", part).with("rst", "bus_rst").import(&inputs).export(&outputs);
    let bus = bus.share(&["word_valid", "word_dc", "word_data", "overflow"]);
    if config.host.reads {
        let bus = bus.share(&["reply_taken"]);
        // On the parallel bus only the next command ends a read.
        let reading = if parallel { true.into() } else { bus.out("reading") };
        chip.wire("reading", reading, "");
    }

    if config.host.video_in {
        let overflow = chip
            .add("video_in", video::part(config))
            .import(video::PINS)
            .share(&["video_valid", "video_sync", "video_data"])
            .out("video_overflow");
        chip.wire("video_lost", overflow & "video_owns", "");
    } else {
        tie_low(
            chip,
            &[("video_valid", 1), ("video_sync", 1), ("video_data", 18), ("video_lost", 1)],
        );
    }
}

fn attach_commands(chip: &mut Assembly, config: &Config) {
    let soft_reset = chip
        .add("decoder", Part::new("decoder", decoder::Decoder::default()))
        .with("word_data", Net::named("word_data").fit())
        .share(&["opcode", "begun", "given", "number", "value", "pixel_given", "register_given"])
        .out("soft_reset");
    chip.wire("host_rst", soft_reset | "rst", "rst, the reset pin or SWRESET.");
    chip.wire("octet", Net::named("value").slice(0, 8), "The last parameter.");

    chip.add("modes", Part::new("modes", modes::Modes::new(config)))
        .share(&["awake", "switched_on", "display_on", "invert", "idle_mode", "partial_mode"])
        .share(&["scroll_mode", "madctl", "colmod", "scroll_reversed"])
        .share(&["exchange", "mirror_columns", "mirror_rows", "swap_colours"]);
    chip.add(
        "areas",
        with_coordinates!(config, W => Part::new("areas", areas::Areas::<W>::new(config))),
    )
    .share(&["row_value", "window_write", "x_first", "x_last", "y_first", "y_last"])
    .share(&["partial_start", "partial_end", "scroll_top", "scroll_height", "scroll_start"]);

    if config.host.te_pin {
        let tearing =
            with_coordinates!(config, W => Part::new("tearing", tearing::Tearing::<W>::default()));
        chip.add("tearing", tearing)
            .with("flag", Net::named("value").bit(0))
            .share(&["te_on", "te_lines"])
            .export(&["te"]);
    } else {
        tie_low(chip, &[("te_on", 1), ("te_lines", 1)]);
    }
    if config.host.backlight_pin {
        chip.add("dimmer", Part::new("dimmer", backlight::Backlight::new(config)))
            .share(&["brightness", "backlight_control"])
            .export(&["backlight"]);
    } else {
        tie_low(chip, &[("brightness", 8), ("backlight_control", 8)]);
    }
}

fn attach_write_path(chip: &mut Assembly, config: &Config) {
    let slots = config.registers();
    let optional = |wanted: Field| {
        let present = slots.iter().any(|slot| slot.register.name == wanted.register);
        if present { field(wanted) } else { Net::constant(0, wanted.width.into()) }
    };
    let format = chip.wire("write_format", optional(map::FORMAT), "");
    let code_first = chip.wire("code_first", format.bit(1) & !format.bit(0), "");
    let as_stored = !format.bit(1) & format.bit(0);
    let raw = chip.wire("raw_pixels", code_first | as_stored, "The host sends overlay pixels.");
    chip.wire("native", raw | optional(map::NATIVE), "");
    chip.wire("video_owns", optional(map::VIDEO), "");

    let word = chip.delay("word", "word_data", Stage::clocks(1));
    chip.add("unpack", Part::new("unpack", unpack::Unpack::new(config)))
        .with("word", word.fit())
        .with("depth", Net::named("colmod").slice(0, 3))
        .share(&["host_valid", "host_pixel"]);
    chip.add("write_control", Part::new("write_control", write_control::WriteControl::default()))
        .with("changing", Net::named("window_write") | "path_write")
        .share(&["restart", "step", "for_read", "source_pixel"]);
    let stored = chip
        .add("recolour", Part::new("recolour", recolour::Recolour::default()))
        .with("code", optional(map::CODE))
        .out("stored_pixel");
    chip.delay("write_pixel", stored, Stage::clocks(write_address::LATENCY - 1));

    let mut address = chip.add("write_address", write_address::part(config));
    if config.memory.spare_rows > 0 {
        address = address.with("spare", field(map::SPARE));
    }
    if config.host.thinning {
        let writing = !Net::concat(["memory_reading"; 3]);
        address = address
            .with("x_start", register(map::START_X))
            .with("y_start", register(map::START_Y))
            .with("dwp", field(map::DWP));
        for (port, setting) in [("rsz", map::RSZ), ("rch", map::RCH), ("rcv", map::RCV)] {
            address = address.with(port, field(setting) & &writing);
        }
    }
    let [hit, miss] =
        address.name("column", "write_column").name("row", "write_row").outs(["hit", "miss"]);
    let is_read = if config.host.reads {
        chip.delay("is_read", "for_read", Stage::clocks(write_address::LATENCY))
    } else {
        false.into()
    };
    chip.wire("write_valid", hit.clone() & !is_read.clone(), "");
    chip.wire("read_hit", hit & &is_read, "");
    chip.wire("read_miss", miss & is_read, "");
}

fn attach_reads(chip: &mut Assembly, config: &Config) {
    if !config.host.reads {
        return tie_low(chip, &[("memory_reading", 1), ("read_turn", 1), ("read_step", 1)]);
    }
    chip.wire("host_column", "write_column", "");
    chip.wire("host_row", "write_row", "");
    chip.add("read_back", Part::new("read_back", read_back::ReadBack::new(config))).share(&[
        "memory_reading",
        "read_turn",
        "read_step",
        "host_read",
        "pixel_word",
    ]);
    reply::attach(chip, config);
}

/// Gives a bus block its output stream, from the `valid`, `data` and `overflow` of its FIFO.
fn export_words(block: &mut Assembly, [valid, data, overflow]: [Net; 3], bits: usize) {
    block.output("word_valid", valid, "Pulse: a word from the host.");
    block.output("word_dc", data.bit(bits), "With word_valid: high for data, low for a command.");
    block.output("word_data", data.slice(0, bits), "With word_valid: the word.");
    block.output("overflow", overflow, "Pulse: the host was too fast, and words were lost.");
}

/// Defines the nets of a feature that is left out.
fn tie_low(chip: &mut Assembly, nets: &[(&str, usize)]) {
    for (name, width) in nets {
        chip.wire(name, Net::constant(0, *width), "");
    }
}
