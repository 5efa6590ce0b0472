//! Overdrive's arithmetic: from a target and a state to a drive and a new state.

mod blend;
mod channel;
mod level;
mod locate;
mod settle;

pub use channel::LATENCY;

use super::{COLOURS, tables};
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

/// The block `overdrive`.
pub fn alone(config: &Config) -> Part {
    let mut block = without_bypass(config);
    block.wire("bypass", false, "");
    block.into()
}

/// The same block with the input `bypass`.
pub fn part(config: &Config) -> Part {
    let mut block = without_bypass(config);
    block.input("bypass", 1, "With in_valid: this pixel is not overdriven.");
    block.into()
}

fn without_bypass(config: &Config) -> Assembly {
    let settings = config.overdrive_or_default();
    let doc = format!(
        "Drives each level past its target, and gives the level that the glass will reach.\n\
         A pixel a clock. Latency: {LATENCY} clocks; the outputs hold between pixels."
    );
    let mut block = Assembly::clocked("overdrive", &doc);
    let valid = block.input("in_valid", 1, "in_pixel and in_state are a pixel.");
    let pixel = block.input("in_pixel", 18, "The target: six bits a colour, red on top.");
    let state = block.input("in_state", 18, "The same pixel's out_state from the frame before.");
    let finishing = block.delay("finishing", valid, Stage::clocks(LATENCY - 1).reset_to(0));
    let done = block.delay("done", finishing, Stage::clocks(1).reset_to(0));
    block.output("out_valid", done, "out_drive and out_state are a pixel.");

    let untouched = Net::named("bypass") | !Net::named("ready");
    block.delay("untouched", untouched, Stage::clocks(channel::SUM_LATENCY));
    let channel = channel::part(config);
    let [red, green, blue] = COLOURS.map(|(colour, place)| {
        block
            .add(colour, channel.clone())
            .with("target", pixel.slice(6 * place, 6))
            .with("previous", state.slice(6 * place, 6))
            .outs(["drive", "state"])
    });
    let [drive, state] = [0, 1].map(|at| Net::concat([&red[at], &green[at], &blue[at]]));
    block.output("out_drive", drive, "What to send to the glass.");
    block.output("out_state", state, "What to keep for the next frame.");
    tables::attach_control(&mut block, config, &settings);
    block
}
