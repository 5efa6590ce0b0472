//! Block `source-driver`.

use super::{block_control, column_select, controls, decoder, receiver};
use crate::wiring::from_rgb565;
use panelgen_config::Config;
use panelgen_config::link::DRIVER_CLOCKS;
use panelgen_verilog::prelude::*;

pub fn part(config: &Config) -> Part {
    let (width, blocks) = (config.screen().width, config.link_blocks());
    let doc = format!(
        "The digital half of a source driver for {width} columns in {blocks} block(s).\n\n\
         A line's pixels and commands reach the outputs together, {DRIVER_CLOCKS} clocks after the LP that ends it."
    );
    let mut top = receiver("source_driver", &doc);
    top.add("decoder", decoder::part(config))
        .share(&["is_pixel", "new_line"])
        .share(&controls(config).map(|(name, ..)| name));

    // The pixels wait for the commands to be decoded, so that no clock shows one without the other.
    top.delay("shift", "is_pixel", Stage::clocks(DRIVER_CLOCKS - 2).reset_to(0));
    top.delay("load", "new_line", Stage::clocks(1).reset_to(0));
    match config.link_columns() {
        Some(plan) => {
            let word = Net::named("link_data").resize(8);
            let word = top.delay("word", word, Stage::clocks(DRIVER_CLOCKS - 1));
            let [past_first, past_second] = top
                .add("selects", column_select::part(plan))
                .with("word_colour", word.slice(6, 2))
                .export(&["column_select"])
                .outs(["past_first", "past_second"]);
            let line = line_latch(&mut top, config, word.resize(6));
            let [first, second, third] = [2, 1, 0].map(|at| line.slice(6 * width * at, 6 * width));
            let levels = past_second.choose(third, past_first.choose(second, first));
            top.output("levels", levels, "Six bits for each column, the leftmost on top.");
        }
        None => {
            let [data, mode] = [("data", "link_data"), ("mode", "link_mode")]
                .map(|(name, pins)| top.delay(name, pins, Stage::clocks(1)));
            let widened = top.wire("widened", from_rgb565(&data), "The word, taken as RGB565.");
            let pixel = (mode.bit(0) | mode.bit(1)).choose(widened, data);
            let pixel = top.delay("pixel", pixel, Stage::clocks(DRIVER_CLOCKS - 2));
            let line = line_latch(&mut top, config, pixel);
            top.output("levels", line, "18 bits for each column, the leftmost and red on top.");
        }
    }

    let [drive, vcom] = top
        .add("blocks", block_control::part(config))
        .with("partial_blocks", Net::named("partial_blocks").fit())
        .with("output_blocks", Net::named("output_blocks").fit())
        .outs(["block_drive", "block_vcom"]);
    let doc = "A bit a block, from the left: its outputs drive their levels.";
    top.output("block_drive", drive.resize(blocks), doc);
    let doc = "They are held at VCOM. With neither bit, they are high impedance.";
    top.output("block_vcom", vcom.resize(blocks), doc);
    top.into()
}

/// The shift register keeps the last words of a line, so padding and noise before them drop out.
fn line_latch(top: &mut Assembly, config: &Config, word: Net) -> Net {
    let stages = Stage::clocks(config.link_pixel_words()).tapped().enabled_by("shift");
    let shifted = top.delay("shift_register", word, stages.reset_to(0));
    top.delay("line_latch", shifted, Stage::when("load").reset_to(0))
}
