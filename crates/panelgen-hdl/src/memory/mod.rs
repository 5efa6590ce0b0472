//! The frame memory: positions in, pixels out.

mod address;
mod arbiter;
pub mod banks;
mod quad;
mod single_port;

pub use address::{ADDRESS_LATENCY, address_in, linear_address};

use crate::wiring::from_rgb565;
use panelgen_config::Config;
use panelgen_config::memory::{Format, Ram};
use panelgen_verilog::prelude::*;

/// Core clocks from `base_read` or `overlay_read` to `memory_pixel`.
pub fn read_latency(config: &Config) -> usize {
    let store = if config.memory.ram == Ram::SinglePort {
        single_port::LATENCY
    } else {
        banks::read_latency(config, depth(config))
    };
    1 + ADDRESS_LATENCY + store
}

fn depth(config: &Config) -> usize {
    config.stored_area().width * config.stored_area().height
}

pub fn attach(chip: &mut Assembly, config: &Config) {
    let mut memory =
        chip.add("memory", frame_memory(config)).share(&["memory_pixel", "host_read_done"]);
    for (user, present) in [("overlay", config.overlay.is_some()), ("host", config.host.reads)] {
        if !present {
            for port in ["read", "column", "row"] {
                memory = memory.with(&format!("{user}_{port}"), 0_u64);
            }
        }
    }
}

fn frame_memory(config: &Config) -> Assembly {
    let (area, latency, bits) =
        (config.stored_area(), read_latency(config), config.coordinate_bits());
    let doc = format!(
        "Frame memory of {}x{} pixels. A read takes {latency} clocks.\nWrites outside it are dropped, and reads there give black.",
        area.width, area.height
    );
    let mut memory = Assembly::clocked("memory", &doc);
    let valid = memory.input("write_valid", 1, "Pulse: stores write_pixel.");
    let column = memory.input("write_column", bits, "Where it goes.");
    let row = memory.input("write_row", bits, "");
    let pixel = memory.input("write_pixel", 18, "Red on top.");
    memory
        .add("writer", linear_address(config))
        .with("valid", valid)
        .with("column", column)
        .with("row", row)
        .name("hit", "write")
        .name("address", "write_address");
    let packed = config.memory.format == Format::Rgb565;
    let word = if packed { Net::concat([pixel.slice(13, 5), pixel.slice(1, 11)]) } else { pixel };
    memory.delay("write_data", word, Stage::clocks(ADDRESS_LATENCY));

    let [valid, column, row, for_host] = memory
        .add("arbiter", with_coordinates!(config, W => Part::new("read_arbiter", arbiter::Arbiter::<W>::default())))
        .import(&["base_read", "base_column", "base_row", "overlay_read", "overlay_column", "overlay_row"])
        .import(&["host_read", "host_column", "host_row"])
        .outs(["valid", "column", "row", "for_host"]);
    memory
        .add("reader", linear_address(config))
        .with("valid", valid)
        .with("column", column)
        .with("row", row)
        .name("hit", "read")
        .name("address", "read_address");

    let (width, depth) = (config.memory.format.bits(), depth(config));
    let word = match config.memory.ram {
        Ram::SinglePort => single_port::attach(&mut memory, config, width, depth),
        _ => banks::attach(&mut memory, config, width, depth),
    };
    memory.output(
        "memory_pixel",
        if packed { from_rgb565(&word) } else { word },
        "What was read, red on top.",
    );
    let done = memory.delay("host_turn", for_host, Stage::clocks(latency - 1).reset_to(0));
    memory.output("host_read_done", done, "Pulse: memory_pixel answers host_read.");
    memory
}
