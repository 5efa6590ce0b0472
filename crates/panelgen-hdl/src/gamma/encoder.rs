//! Block `vref-encoder`.

use super::adjustments::Adjustments;
use super::sender::{ADJUST_CLOCKS, Adjuster, Sender};
use super::walker::Walker;
use super::{link_wires, set_numbers};
use panelgen_config::Config;
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle, rom};

const DOC: &str =
    "Sends a colour's twelve ladder codes to the selector, with the host's adjustments.

The bits leave from 10 to 87 clocks after send. A set takes up the host's changes when it is
first sent in a frame, and keeps them for that frame.";

pub fn part(config: &Config) -> Part {
    let (panels, polarities) = config.gamma_sets();
    let mut top = Assembly::clocked("vref_encoder", DOC);
    top.input("frame_start", 1, "Pulse between frames.");
    top.input("hold", 1, "What is written while this is high waits for a frame_start after it.");
    top.input("send", 1, "Pulse: send a set of codes. Ignored for 78 clocks after the last.");
    let colour = top.input("colour", 2, "With send: 0 red, 1 green, 2 blue.");
    let mut optional = |present: bool, name, doc| match present {
        true => top.input(name, 1, doc),
        false => false.into(),
    };
    let polarity = optional(polarities == 2, "polarity", "With send: the polarity's level.");
    let panel = optional(panels == 2, "second_panel", "With send: high for the second panel.");
    let halfway = optional(config.gamma_levels() == 32, "halfway", "Pulse in mid-phase.");
    top.input("apply", 1, "Pulse: switch to the set last sent. Ignored while one is on the link.");
    top.input("clear", 1, "Drops all of the host's adjustments.");
    top.input("address", 8, "Panel, polarity, colour (2 bits) and code (4 bits).");
    top.input("write", 1, "Pulse, at most every other clock: store write_data at address.");
    top.input("write_data", 7, "A signed trim for an end code; 64 plus a new middle code.");

    top.add("walker", Part::new("code_walker", Walker::new(set_numbers(config))))
        .with("set", Net::concat([panel, polarity, colour]))
        .share(&["entry", "fetch", "keep", "take", "is_middle"]);

    let table = Ram { width: 7, depth: 64 * panels * polarities, style: RamStyle::Auto };
    let read_back = top
        .add("adjustments", Part::new("code_adjustments", Adjustments::new(set_numbers(config))))
        .share(&["fetched", "table_write", "table_write_address", "table_write_data"])
        .share(&["table_read_address"])
        .out("read_back");
    top.output("read_data", read_back, "What is stored at address, within 6 clocks.");
    top.add("written", table.dual_port())
        .with("write", "table_write")
        .with("write_address", Net::named("table_write_address").fit())
        .with("write_data", "table_write_data")
        .with("read", true)
        .with("read_address", Net::named("table_read_address").fit())
        .name("read_data", "table_read_data");

    let entry = Net::named("entry").fit();
    let adjustment = top
        .add("in_force", table.dual_port())
        .with("write", "keep")
        .with("write_address", &entry)
        .with("write_data", "fetched")
        .with("read", true)
        .with("read_address", &entry)
        .out("read_data");
    let factory =
        top.add("factory", factory_rom(config)).with("read_address", entry).out("read_data");
    let word = top
        .add("adjuster", Part::new("code_adjuster", Adjuster::default()))
        .with("factory", factory)
        .with("adjustment", adjustment)
        .out("code");

    top.delay("word_valid", "take", Stage::clocks(ADJUST_CLOCKS).reset_to(0));
    let sender = top.add("sender", Part::new("code_sender", Sender::default()));
    let sender = sender.with("word", word).with("halfway", halfway);
    let link: Vec<_> =
        link_wires(config).map(|(wire, doc)| (wire, sender.out(wire), doc)).collect();
    for (wire, net, doc) in link {
        top.output(wire, net, doc);
    }
    top.into()
}

fn factory_rom(config: &Config) -> Part {
    let (gamma, (panels, polarities)) = (config.gamma_or_default(), config.gamma_sets());
    let mut words = vec![0; 64 * panels * polarities];
    for (set, words) in words.chunks_mut(16).enumerate() {
        let (panel, polarity, colour) = (set / 8, set / 4 % 2, set % 4);
        if colour < 3 {
            words[..12]
                .copy_from_slice(&gamma.codes(panel, polarity, colour).to_array().map(u64::from));
        }
        words[12] = colour as u64;
    }
    let doc = "The factory codes. Each set has sixteen words: twelve codes, then its colour.";
    rom("factory_codes", doc, 6, &words)
}
