//! The ports that choose and load tables. A design has only those that it can use.

use panelgen_config::overdrive::Settings;
use panelgen_verilog::prelude::*;

/// An input beside the pixels.
struct Control {
    name: &'static str,
    width: usize,
    doc: &'static str,
    needed: fn(&Settings) -> bool,
}

const CONTROLS: [Control; 9] = [
    Control {
        name: "frame_start",
        width: 1,
        doc: "Pulse with or before a frame's first pixel: tables change here.",
        needed: |settings| has_sets(settings) || settings.host_tables,
    },
    Control {
        name: "line_start",
        width: 1,
        doc: "Pulse at the same point of each line.",
        needed: |settings| settings.set.iter().any(|set| set.line_khz != settings.set[0].line_khz),
    },
    Control {
        name: "temperature",
        width: 8,
        doc: "The glass's, in degrees Celsius: signed, and synchronous to clk.",
        needed: |settings| {
            settings.set.iter().any(|set| set.temperature_c != settings.set[0].temperature_c)
        },
    },
    Control {
        name: "manual",
        width: 1,
        doc: "Uses manual_set, whatever is measured.",
        needed: has_sets,
    },
    Control {
        name: "manual_set",
        width: 4,
        doc: "A table set, from 0. One that is not there counts as the last.",
        needed: has_sets,
    },
    for_host("use_host", 1, "Uses the host's tables, once it has loaded some."),
    for_host("knot_restart", 1, "Pulse: the host's next knot is the first of its tables."),
    for_host("knot_write", 1, "Pulse: knot_data is the host's next knot, row by row."),
    for_host("knot_data", 16, "The residual above the correction, each signed."),
];

const fn for_host(name: &'static str, width: usize, doc: &'static str) -> Control {
    Control { name, width, doc, needed: |settings| settings.host_tables }
}

fn has_sets(settings: &Settings) -> bool {
    settings.set.len() > 1
}

/// Adds each control to the engine: as an input, or else as zero.
pub(super) fn attach(block: &mut Assembly, settings: &Settings) {
    for Control { name, width, doc, needed } in CONTROLS {
        if needed(settings) {
            block.input(name, width, doc);
        } else {
            block.wire(name, Net::constant(0, width), "");
        }
    }
}

/// Connects those that the engine has: to their nets in `driven`, or else to ports of the parent.
pub fn connect<'a>(
    engine: Instance<'a>,
    settings: &Settings,
    driven: &[(&str, Net)],
) -> Instance<'a> {
    let controls = CONTROLS.iter().filter(|control| (control.needed)(settings));
    controls.fold(engine, |engine, Control { name, .. }| {
        match driven.iter().find(|(port, _)| port == name) {
            Some((_, net)) => engine.with(name, net),
            None => engine.import(&[name]),
        }
    })
}

/// The engine's outputs that say which tables are in use.
pub fn reports(settings: &Settings) -> Vec<&'static str> {
    let of_sets = has_sets(settings).then_some("set_in_use");
    let of_host = settings.host_tables.then_some(["host_in_use", "ready", "knot_position"]);
    of_sets.into_iter().chain(of_host.into_iter().flatten()).collect()
}
