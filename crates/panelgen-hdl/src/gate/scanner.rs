//! Joins the scanner's blocks.
//!
//! Three times matter. `plan_*` nets describe the line that comes next, and settle within ten
//! clocks of each `step`. `line_*` and `early_*` nets describe the line whose pixels are being
//! fetched. The pins follow those by the pixels' latency.

use super::area::Area;
use super::column_plan::ColumnPlan;
use super::drivers::{RowDriver, Strobes};
use super::fill::Fill;
use super::phase::Phase;
use super::row_plan::RowPlan;
use super::settings::FrameSettings;
use super::sweep::{IdleTurn, Sweep};
use super::{Shape, dot_rate, frame_timer, line_timer, one_hot};
use crate::wiring::from_rgb565;
use panelgen_config::gate::{Inversion, Lock};
use panelgen_config::scan::Polarity;
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::synchronizer;

/// The scanner with its settings and pins. The caller defines `in_valid` and `in_pixel`, which
/// follow `pixel_request` by `latency` clocks, and `black_scan`.
pub fn scanner<const W: usize>(shape: &Shape, latency: usize, doc: &str) -> Assembly {
    let mut top = Assembly::clocked("gate_scanner", doc);
    settings::<W>(&mut top, shape);
    timers::<W>(&mut top, shape);
    plan::<W>(&mut top, shape);
    pins(&mut top, shape, latency);
    top
}

/// `count` registers that reset to 0.
pub fn clocks(count: usize) -> Stage {
    Stage::clocks(count).reset_to(0)
}

fn settings<const W: usize>(top: &mut Assembly, shape: &Shape) {
    // The host's registers and `black_scan` change just after `new_frame`.
    let settled = top.delay("frame_settled", "new_frame", clocks(2));
    top.delay("load", settled & !Net::named("black_scan"), clocks(1));
    let mut settings = top
        .add("settings", Part::new("frame_settings", FrameSettings::<W>::new(shape)))
        .import(&["display_on", "partial_mode", "partial_start", "partial_end", "background"])
        .import(&["second_area", "second_start", "second_end", "flash_entry"])
        .import(&["guard_after", "guard_before", "guard_background"])
        .share(&["start", "entry", "flash", "armed", "lit", "partial", "colour", "plain"])
        .share(&["top_a", "bottom_a", "has_b", "top_b", "bottom_b"])
        .share(&["guards_after", "guards_before", "guards_coloured"]);
    // Each option's input, the net that holds it, and its width.
    let options = [
        (!shape.has_link, "method", "fill_method", 2),
        (shape.short_dots.is_some(), "fast_skip", "slow", 1),
        (shape.second_row.is_some(), "first_off", "first_idle", 1),
        (shape.second_row.is_some(), "second_off", "second_idle", 1),
        (shape.second_row.is_some(), "middle_porch", "middle_lines", 3),
    ];
    for (built, input, held, _) in options {
        settings = if built {
            settings.import(&[input]).share(&[held])
        } else {
            settings.with(input, 0_u64)
        };
    }
    for (_, _, held, width) in options.into_iter().filter(|(built, ..)| !built) {
        top.wire(held, Net::constant(0, width), "");
    }
}

fn timers<const W: usize>(top: &mut Assembly, shape: &Shape) {
    if shape.slow_dot_clocks == 1 {
        top.wire("tick", true, "");
        top.wire("new_dot", true, "");
    } else {
        top.add("dot_rate", dot_rate::part(shape)).share(&["tick"]);
        top.delay("new_dot", "tick", clocks(1));
    }
    sync_edge(top, shape, "hsync", shape.gate.lock == Lock::Line, "Each line waits for this.");
    sync_edge(top, shape, "vsync", shape.gate.lock != Lock::None, "Each frame waits for this.");
    top.add("line_timer", line_timer::part(shape)).share(&[
        "step",
        "in_precharge",
        "in_open",
        "in_start",
        "in_shift",
    ]);
    let second = top
        .add("frame_timer", frame_timer::part::<W>(shape))
        .share(&["new_frame", "plan_back", "plan_row", "plan_middle"])
        .share(&["row", "next_row", "last_row"])
        .out("plan_second");
    top.wire("plan_second", if shape.second_row.is_some() { second } else { false.into() }, "");
}

/// Defines `NAME_edge`: a pulse when the outside sync begins.
fn sync_edge(top: &mut Assembly, shape: &Shape, name: &str, built: bool, doc: &str) {
    let edge = format!("{name}_edge");
    if !built {
        top.wire(&edge, false, "");
        return;
    }
    let pin = top.input(&format!("lock_{name}"), 1, &format!("{doc} It may be asynchronous."));
    let level =
        top.add(&format!("{name}_in"), synchronizer(1)).with("async_in", pin).out("sync_out");
    let active = if shape.gate.lock_active == Polarity::High { level } else { !level };
    let before = top.delay(&format!("{name}_before"), &active, Stage::clocks(1));
    top.wire(&edge, active & !before, "");
}

fn plan<const W: usize>(top: &mut Assembly, shape: &Shape) {
    let [[covers_a, next_a], [covers_b, next_b]] = [("a", true.into()), ("b", Net::named("has_b"))]
        .map(|(name, enabled)| {
            top.add(&format!("area_{name}"), Part::new("area", Area::<W>::default()))
                .with("enabled", enabled)
                .with("top_row", format!("top_{name}"))
                .with("bottom_row", format!("bottom_{name}"))
                .outs(["covers", "comes_next"])
        });
    top.add("sweep", Part::new("sweep", Sweep::<W>::default())).import(&["sweep_rows"]).share(&[
        "chosen",
        "foremost",
        "unfinished",
    ]);
    let mut phase = |panel: &str| {
        top.add(&format!("{panel}_phase"), Part::new("phase", Phase::default()))
            .with("idle", format!("{panel}_idle"))
            .out("phase")
    };
    let (phase, idle) = if shape.second_row.is_some() {
        let by_panel = |[first, second]: [Net; 2]| {
            (first & !Net::named("plan_second")) | (second & "plan_second")
        };
        let phase = by_panel(["first", "second"].map(phase));
        top.add("idle_timer", Part::new("idle_turn", IdleTurn::default()))
            .import(&["idle_frames"])
            .share(&["idle_turn"]);
        let idle = by_panel(["first_idle", "second_idle"].map(Net::named));
        (phase, top.delay("plan_idle", idle, Stage::clocks(1)))
    } else {
        let phase = phase("first");
        top.wire("idle_turn", false, "");
        (phase, false.into())
    };
    let by_line = shape.gate.inversion == Inversion::Line;
    top.add("row_plan", Part::new("row_plan", RowPlan::default()))
        .with("inverted", if by_line { Net::named("row").bit(0) } else { false.into() })
        .with("covered", covers_a | covers_b)
        .with("area_next", next_a | next_b)
        .with("idle", idle)
        .with("phase", phase)
        .share(&["swept", "every_frame", "plan_picture", "plan_fill", "plan_off", "plan_ahead"])
        .share(&["plan_polarity"]);
    top.add("column_plan", Part::new("column_plan", ColumnPlan::default()))
        .with("recolour", Net::named("start") & "entry")
        .share(&["plan_short", "line_vmask", "line_frp", "line_picture", "line_shifts"])
        .share(&["line_precharges", "line_off"]);
    top.add("row_driver", Part::new("row_driver", RowDriver::<W>::new(shape))).share(&[
        "line_stv",
        "line_ckv",
        "line_porch",
        "new_row",
        "line_y",
        "line_blank",
    ]);
    top.delay("line_msc", "plan_second", Stage::when("step").reset_to(0));
    top.delay("line_short", "plan_short", Stage::when("step").reset_to(0));
    top.wire("line_loads", Net::named("line_shifts") | "line_precharges", "");
}

/// Defines `pin_NAME` for each level that holds for a line, `pin_line` and `data`.
fn pins(top: &mut Assembly, shape: &Shape, latency: usize) {
    top.delay("late_step", "step", clocks(latency + 1));
    top.delay("pin_line", "late_step", clocks(1));
    let wait = shape.late_wait(latency);
    for (name, reset) in
        [("stv", 0), ("ckv", 0), ("frp", 0), ("vmask", 0), ("msc", 0), ("porch", 1), ("short", 0)]
    {
        let lag = Stage::clocks(shape.lag_lines).enabled_by("step").reset_to(reset);
        let lagged = top.delay(&format!("lagged_{name}"), format!("line_{name}"), lag);
        let late = top.delay(&format!("late_{name}"), lagged, wait.clone());
        top.delay(&format!("pin_{name}"), late, Stage::when("late_step").reset_to(reset));
    }
    let [loads, off] = ["loads", "off"]
        .map(|name| top.delay(&format!("late_{name}"), format!("line_{name}"), wait.clone()));
    top.add("fill", Part::new("fill", Fill::new(shape)))
        .with("fill", loads & "late_step")
        .with("off", off)
        .with("background", from_rgb565(&"colour".into()))
        .share(&["data"]);
    top.add("strobes", Part::new("strobes", Strobes::default()))
        .with("line_opens", Net::named("lagged_vmask") & "armed")
        .share(&[
            "early_pcg",
            "early_enb",
            "early_sth",
            "early_ckh",
            "column_dot",
            "pixel_request",
        ]);
    for name in ["pcg", "enb", "sth", "ckh"] {
        let late = top.delay(&format!("late_{name}"), format!("early_{name}"), clocks(latency));
        top.delay(&format!("pin_{name}"), late, clocks(1));
    }
    for (name, doc) in shape.control_pins() {
        top.output(name, format!("pin_{name}"), doc);
    }
    if !shape.has_link {
        for (name, low) in [("red", 12), ("green", 6), ("blue", 0)] {
            let doc =
                format!("The {name} level for the column that CKH selects; during PCG, for all.");
            top.output(name, Net::named("data").slice(low, 6), &doc);
        }
    }
    if shape.gate.one_hot {
        one_hot::attach(top, shape.screen.height, &"late_enb".into());
    }
}
