//! The 8080 bus.

use super::fifo::{fifo, write_reset};
use panelgen_config::Config;
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::synchronizer;

/// The block's input pins, and its output pins.
pub fn pins(config: &Config) -> (Vec<&'static str>, Vec<&'static str>) {
    let mut inputs = vec!["bus_cs_n", "bus_dc", "bus_wr_n", "bus_data_i"];
    inputs.extend(config.host.reads.then_some("bus_rd_n"));
    (inputs, if config.host.reads { vec!["bus_data_o", "bus_data_oe"] } else { vec![] })
}

/// The block `parallel-host`.
pub fn part(config: &Config) -> Part {
    let bits = config.host.bus_bits;
    let doc = format!("An 8080 bus of {bits} bits, to a stream of words on the core clock.");
    let mut block = Assembly::clocked("parallel_host", &doc);
    let selected = !block.input("bus_cs_n", 1, "Chip select; may be tied low.");
    let dc = block.input("bus_dc", 1, "Low for a command.");
    block.input("bus_wr_n", 1, "The chip takes a word on its rising edge.");
    let data =
        block.input("bus_data_i", bits, "From the host; commands and parameters use bits 7 to 0.");
    write_reset(&mut block);
    let words = block
        .add("fifo", fifo(bits + 1, config.clocks_per_host_word()))
        .with("write_clk", "bus_wr_n")
        .with("push", &selected)
        .with("write_data", Net::concat([dc, data]))
        .outs(["valid", "data", "overflow"]);
    super::export_words(&mut block, words, bits);
    if !config.host.reads {
        return block.into();
    }

    let strobe = !block.input("bus_rd_n", 1, "The host takes a word on its rising edge.");
    block.input("reply_start", 1, "Pulse: reply_data is the first word of a reply.");
    let reply = block.input("reply_data", bits, "The next word to send.");
    let levels = Net::concat(["bus_cs_n", "bus_rd_n"]);
    let levels = block.add("sync", synchronizer(2)).with("async_in", levels).out("sync_out");
    let strobing = block.wire("strobing", !(levels.bit(1) | levels.bit(0)), "The host is reading.");
    let ended = block.delay("was_strobing", &strobing, Stage::clocks(1).reset_to(0)) & !strobing;
    let load = block.wire("load", ended | "reply_start", "The next word goes to the pins.");
    let word = block.delay("reply", reply, Stage::when(&load).reset_to(0));
    let taken = block.delay("loaded", load, Stage::clocks(1).reset_to(0));
    block.output("reply_taken", taken, "Pulse: reply_data was taken, and should move on.");
    block.output("bus_data_o", word, "To the host; changes within three clocks of RD rising.");
    block.output("bus_data_oe", selected & strobe, "High while the chip drives the data pins.");
    block.into()
}
