//! One colour of overdrive.

use super::blend::{self, Axis};
use super::{level::Level, locate, settle::Settle};
use crate::overdrive::{append, tables};
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

/// The clocks at which the four knots, and then each blend's result, are in registers.
const KNOTS_LATENCY: usize = 3;
const ROWS_LATENCY: usize = KNOTS_LATENCY + blend::LATENCY;
pub const SUM_LATENCY: usize = ROWS_LATENCY + blend::LATENCY;
/// Core clocks through overdrive.
pub const LATENCY: usize = SUM_LATENCY + 4;

pub fn part(config: &Config) -> Part {
    let settings = config.overdrive_or_default();
    let doc = format!(
        "One colour. A number at the end of a name counts the clocks since the inputs.\n\
         \n\
         1      find the cell of the tables\n\
         2-3    read its corners, one from each bank\n\
         4-5    blend along its two rows, by the target\n\
         6-7    blend the rows, by the previous state\n\
         8-9    round, add the target, clamp\n\
         10-{LATENCY}  make sure that the state comes nearer"
    );
    let mut channel = Assembly::clocked("channel", &doc);
    let target = channel.input("target", 6, "The level that is asked for.");
    let stored = channel.input("previous", 6, "The level that was reached before.");
    channel.input("untouched", 1, &format!("At clock {SUM_LATENCY}: do not overdrive."));
    channel.input("finishing", 1, &format!("At clock {}: this is a pixel.", LATENCY - 1));
    // A state that has lost its lower bits stands for the middle of their range.
    let (kept, lost) = (settings.state_bits, 6 - settings.state_bits);
    let previous = append(stored.slice(lost, kept), (1 << lost) >> 1, lost);

    let mut follow = |name: &str, level: Net, blend_at: usize| {
        let cell = locate::cell(&mut channel, name, &level, &settings);
        let early = blend_at - 1;
        let level = channel.delay(&format!("{name}_{early}"), level, Stage::clocks(early));
        let picks = locate::picks(&mut channel, name, &level, &settings);
        let rest = Stage::clocks(SUM_LATENCY - early);
        (cell, picks, channel.delay(&format!("{name}_{SUM_LATENCY}"), level, rest))
    };
    let (columns, column_picks, target) = follow("target", target, KNOTS_LATENCY);
    let (rows, row_picks, previous) = follow("previous", previous, ROWS_LATENCY);
    let corners = tables::attach_banks(&mut channel, config, &rows, &columns);

    let fine = !settings.evenly_spaced();
    let tables = [
        ("correction", 0, settings.absolute),
        ("residual", 8, settings.absolute || settings.charge_reset),
    ];
    let [drive, reached] = tables.map(|(table, low, absolute)| {
        let mut blend = |name: &str, axis, [even, odd]: [Net; 2], picks: &Net| {
            let blend = channel.add(&format!("{table}_{name}"), blend::part(axis, fine));
            blend.with("even", even).with("odd", odd).with("picks", picks).out("sum")
        };
        // With the sign bit inverted, a knot is 128 more than its value, and never negative.
        let biased = |word: &Net| Net::concat([!word.bit(low + 7), word.slice(low, 7)]);
        let rows = [("even_row", &corners[0]), ("odd_row", &corners[1])]
            .map(|(name, row)| blend(name, Axis::Row, row.each_ref().map(biased), &column_picks));
        let sum = blend("cell", Axis::Cell, rows, &row_picks);
        channel
            .add(&format!("{table}_level"), Part::new("level", Level::default()))
            .with("sum", append(sum, 0, if fine { 0 } else { 4 }))
            .with("base", if absolute { Net::from(0_u64) } else { target.clone() })
            .out("level")
    });

    let upper = |level: &Net| level.slice(lost, kept).resize(6);
    let [drive, state] = channel
        .add("settle", Part::new("settle", Settle::new(settings.charge_reset)))
        .with("target", &target)
        .with("goal", upper(&target))
        .with("from", upper(&previous))
        .with("overdriven", drive)
        .with("reached", upper(&reached))
        .outs(["drive", "state"]);
    channel.output("drive", drive, "The level for the glass.");
    channel.output("state", append(state.slice(0, kept), 0, lost), "The level that it will reach.");
    channel.into()
}
