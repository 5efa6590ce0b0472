//! Where the tables are kept, and which of them is in use.
//!
//! Each colour has four banks, by whether a knot's row and column are even or odd. A bank has a
//! page for each set. It is a ROM, unless the host can load tables: then it is a RAM with two more
//! pages, which one shared ROM fills after reset.

mod chooser;
pub mod controls;
mod loader;
mod period;
mod thermometer;

use panelgen_config::Config;
use panelgen_config::overdrive::{KNOTS, Settings, TableSet};
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle, address_bits, rom};

/// For even and then odd knots: their name, and the bits of a place among them.
const PARITIES: [(&str, usize); 2] = [("even", 3), ("odd", 2)];

fn word(set: &TableSet, row: usize, column: usize) -> u64 {
    let knots = [set.residual[row][column], set.correction[row][column]];
    u16::from_be_bytes(knots.map(i8::cast_unsigned)).into()
}

fn pages(settings: &Settings) -> usize {
    settings.set.len().max(1) + if settings.host_tables { 2 } else { 0 }
}

/// Adds one colour's banks. Returns a cell's corners by row and column, even first, two clocks
/// after their places. Each is a residual knot above a correction knot.
pub fn attach_banks(
    channel: &mut Assembly,
    config: &Config,
    rows: &[Net; 2],
    columns: &[Net; 2],
) -> [[Net; 2]; 2] {
    let (settings, sets) = (config.overdrive_or_default(), config.table_sets());
    let page = channel.input("page", 4, "At clock 1: the tables to use.");
    let store = channel.input("store", 1, "Stores a knot.");
    let [store_page, store_row, store_column] = ["page", "row", "column"]
        .map(|part| channel.input(&format!("store_{part}"), 4, &format!("Its {part}.")));
    channel.input("store_knot", 16, "The residual above the correction.");
    let has_parity = |place: &Net, odd| if odd == 1 { place.bit(0) } else { !place.bit(0) };

    [0, 1].map(|odd_row| {
        [0, 1].map(|odd_column| {
            let [(row_name, row_bits), (column_name, column_bits)] =
                [PARITIES[odd_row], PARITIES[odd_column]];
            let name = format!("{row_name}_{column_name}");
            let depth = pages(&settings) << (row_bits + column_bits);
            let address = |page: &Net, row: &Net, column: &Net| {
                Net::concat([page, row, column]).resize(address_bits(depth))
            };
            let bank = if settings.host_tables {
                let (row, column) = (store_row.slice(1, row_bits), store_column.slice(1, column_bits));
                let here = has_parity(&store_row, odd_row) & has_parity(&store_column, odd_column);
                channel
                    .add(&format!("{name}_bank"), Ram { width: 16, depth, style: RamStyle::Auto }.dual_port())
                    .with("write", here & &store)
                    .with("write_address", address(&store_page, &row, &column))
                    .with("write_data", "store_knot")
                    .with("read", true)
            } else {
                let words = (0..depth).map(|at| {
                    let row = 2 * ((at >> column_bits) % (1 << row_bits)) + odd_row;
                    let column = 2 * (at % (1 << column_bits)) + odd_column;
                    let set = &sets[at >> (row_bits + column_bits)];
                    if row.max(column) < KNOTS { word(set, row, column) } else { 0 }
                });
                let doc = format!(
                    "The knots of the {row_name} rows and {column_name} columns: the residual above the correction."
                );
                let words: Vec<_> = words.collect();
                channel.add(&format!("{name}_bank"), rom(&format!("{name}_knots"), &doc, 16, &words))
            };
            let address = address(&page, &rows[odd_row], &columns[odd_column]);
            let knots = bank.with("read_address", address).out("read_data");
            channel.delay(&format!("{name}_3"), knots, Stage::clocks(1))
        })
    })
}

/// Adds the ports that choose and load tables, the nets that the banks take, and `ready`.
pub fn attach_control(block: &mut Assembly, config: &Config, settings: &Settings) {
    let sets = config.table_sets();
    controls::attach(block, settings);
    let warmer = thermometer::attach(block, settings, &sets);
    let slower = period::attach(block, settings, &sets);
    let chooser = chooser::Chooser::new(settings, &warmer, &slower);
    let chooser = block
        .add("chooser", Part::new("chooser", chooser))
        .with("warmer", warmer.net)
        .with("slower", slower.net)
        .share(&["page"]);
    let reports = controls::reports(settings);
    chooser
        .export(&reports.into_iter().filter(|name| name.ends_with("in_use")).collect::<Vec<_>>());
    if settings.host_tables {
        loader::attach(block, &sets);
    } else {
        block.wire("ready", true, "");
        let unused = [("host_ready", 1), ("host_page", 4), ("store", 1), ("store_knot", 16)];
        let places = ["store_page", "store_row", "store_column"].map(|name| (name, 4));
        for (name, width) in unused.into_iter().chain(places) {
            block.wire(name, Net::constant(0, width), "");
        }
    }
}

/// A measurement, as a bit for each border between two sets that it lies above.
struct Bands {
    net: Net,
    /// For each set, the value of `net` that it is for.
    codes: Vec<usize>,
}

/// The neighbouring pairs among the sets' `values`, and each set's code.
fn borders(values: &[i64]) -> (Vec<[i64; 2]>, Vec<usize>) {
    let distinct: Vec<_> = std::collections::BTreeSet::from_iter(values).into_iter().collect();
    let code = |value| (1 << distinct.partition_point(|other| *other < value)) - 1;
    (
        distinct.windows(2).map(|pair| [*pair[0], *pair[1]]).collect(),
        values.iter().map(code).collect(),
    )
}
