//! The state memory: a word for each place on the glass, updated in place.

use super::{pack_state, unpack_state};
use crate::memory::{ADDRESS_LATENCY, address_in, banks};
use panelgen_config::Config;
use panelgen_config::module::Area;
use panelgen_verilog::prelude::*;

fn depth(config: &Config) -> usize {
    config.screen().width * config.screen().height
}

/// Core clocks from `read_valid` to `read_state`.
pub fn read_latency(config: &Config) -> usize {
    ADDRESS_LATENCY + banks::read_latency(config, depth(config))
}

pub fn memory(config: &Config) -> Part {
    let area = Area { x: 0, y: 0, ..config.screen() };
    let bits = config.overdrive_or_default().state_bits;
    let doc = format!(
        "The state of {}x{} pixels, {bits} bits a colour. A read takes {} clocks.",
        area.width,
        area.height,
        read_latency(config)
    );
    let mut memory = Assembly::clocked("state_memory", &doc);
    for port in ["read", "write"] {
        let coordinate = config.coordinate_bits();
        let valid = memory.input(&format!("{port}_valid"), 1, &format!("Pulse: a {port}."));
        let column = memory.input(&format!("{port}_column"), coordinate, "Its screen column.");
        let row = memory.input(&format!("{port}_row"), coordinate, "Its screen row.");
        memory
            .add(&format!("{port}_place"), address_in(config, area))
            .with("valid", valid)
            .with("column", column)
            .with("row", row)
            .name("hit", port)
            .name("address", &format!("{port}_address"));
    }
    let state = memory.input("write_state", 18, "What is written, red on top.");
    memory.delay("write_data", pack_state(&state, bits), Stage::clocks(ADDRESS_LATENCY));
    let word = banks::attach(&mut memory, config, 3 * bits, depth(config));
    memory.output("read_state", unpack_state(&word, bits), "What was read; 0 if nothing was.");
    memory.into()
}
