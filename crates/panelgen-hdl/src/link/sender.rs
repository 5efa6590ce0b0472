//! Block `source-link`.

use super::command_sender::CommandSender;
use super::line_buffer::LineBuffer;
use super::{WIRES, controls, rotation, wait};
use panelgen_config::Config;
use panelgen_config::link::{COMMANDS, Framing};
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle};

/// How much longer a pixel takes than a command, from its wait to the pins.
const READ_CLOCKS: usize = 2;

pub fn part(config: &Config) -> Part {
    let width = config.screen().width;
    let doc = format!(
        "Sends lines of {width} pixels to a source driver, each with all of the driver's settings.\n\n\
         LP follows line_start by a clock. The pixels that came before it are then sent, a word a clock."
    );
    let mut top = Assembly::clocked("source_link", &doc);
    let line = top.input("line_start", 1, "Pulse, on a clock with no pixel.");
    top.input("in_valid", 1, "in_pixel is the line's next pixel. A line has all or none.");
    top.input("in_pixel", 18, "Six bits a colour, red on top.");
    top.input("framing", 2, "The next line's link_mode; read with line_start.");
    if config.link_by_colour() {
        top.input("first_colour", 2, "Read with line_start: 0 or 3 red, 1 green, 2 blue.");
    }
    for (name, width, doc) in controls(config) {
        top.input(name, width, doc);
    }
    top.wire("cancel", line.clone() | "rst", "Ends whatever is being sent.");
    let mode = top.delay("mode", "framing", Stage::when(&line).reset_to(0));
    top.wire("has_commands", mode.bit(0) | mode.bit(1), "The line is not plain.");

    let (pixel_valid, pixel) = pixels(&mut top, config);
    let (command_valid, command) = commands(&mut top, config);
    let nets = ["mode".into(), pixel_valid | command_valid, line, pixel | command];
    for ((name, _, doc), net) in WIRES.into_iter().zip(nets) {
        let pin = top.delay(&format!("{name}_pin"), net, Stage::clocks(1).reset_to(0));
        top.output(name, pin, doc);
    }
    top.into()
}

/// The pixels end each line. Returns their words, which are zero unless valid.
fn pixels(top: &mut Assembly, config: &Config) -> (Net, Net) {
    let padding =
        Framing::ALL.map(|framing| config.link_line_words(framing) - config.link_pixel_words());
    let start = top.add("pixel_wait", wait::part("pixel_wait", padding)).out("due");
    let buffer =
        with_coordinates!(config, W => Part::new("line_buffer", LineBuffer::<W>::new(config)));
    let buffer = top.add("buffer", buffer).with("start", start).share(&["go", "read"]);
    let [bank, write, read, phase] = buffer.outs(["bank", "write_column", "read_column", "phase"]);
    let ram = Ram { width: 18, depth: 2 * config.screen().width, style: RamStyle::Block };
    top.add("lines", ram.dual_port())
        .with("write", "in_valid")
        .with("write_address", Net::concat([write, bank.clone()]).fit())
        .with("write_data", "in_pixel")
        .with("read_address", Net::concat([read, !bank]).fit())
        .name("read_data", "stored");
    let stored = Net::named("stored");
    let word = if config.link_by_colour() {
        let first = top.delay("first", "first_colour", Stage::when("line_start"));
        let order = top.add("order", rotation::part()).with("first", first).with("phase", phase);
        let colour = order.out("colour");
        let colour = top.delay("colour", colour, Stage::clocks(1));
        let [red, green, blue] = [12, 6, 0].map(|low| stored.slice(low, 6));
        let level = colour.bit(1).choose(blue, colour.bit(0).choose(green, red));
        Net::concat([colour, level])
    } else {
        let rgb565 = Net::concat([stored.slice(13, 5), stored.slice(1, 11)]).resize(18);
        Net::named("has_commands").choose(rgb565, stored)
    };
    let word = top.wire("stored_word", word, "The stored pixel as the link carries it.");
    let was_read = top.delay("was_read", "read", Stage::clocks(1).reset_to(0));
    let word = top.delay("pixel_word", was_read.choose(word, 0_u64), Stage::clocks(1).reset_to(0));
    (top.delay("pixel_valid", was_read, Stage::clocks(1).reset_to(0)), word.resize(18))
}

/// Timed commands end a line, and the others start it. Returns their words, likewise.
fn commands(top: &mut Assembly, config: &Config) -> (Net, Net) {
    let timed = panelgen_driver::link::Framing::Timed.command_words(COMMANDS);
    let before = [0, 0, 0, config.link_line_words(Framing::Timed) - timed];
    let start = top
        .add("command_wait", wait::part("command_wait", before.map(|words| words + READ_CLOCKS)))
        .with("go", Net::named("has_commands") & "go")
        .out("due");
    let [valid, pins] = top
        .add("commands", Part::new("command_sender", CommandSender::new()))
        .with("start", start)
        .with("partial_blocks", Net::named("partial_blocks").fit())
        .with("output_blocks", Net::named("output_blocks").fit())
        .with("output_timing", Net::concat(["drive_start", "drive_stop"]))
        .outs(["valid", "pins"]);
    (valid, pins)
}
