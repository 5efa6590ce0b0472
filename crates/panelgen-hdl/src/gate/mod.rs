//! The gate scanner: timing for glass with shift-register drivers, partial mode and two panels.

mod area;
mod column_plan;
mod dot_rate;
mod drivers;
mod fill;
mod frame_timer;
mod line_timer;
mod one_hot;
mod phase;
mod row_plan;
mod scanner;
mod settings;
mod sweep;

use crate::Standalone;
use crate::wiring::{Pixels, field, register};
use panelgen_config::gate::{Line, Lock, Settings};
use panelgen_config::{Config, module};
use panelgen_driver::registers::{gate as map, host::BACKGROUND};
use panelgen_verilog::prelude::*;
use scanner::{clocks, scanner};

pub const BLOCKS: &[Standalone] = &[Standalone {
    name: "gate-scanner",
    summary: "Gate and source timing for shift-register glass, with partial mode and two panels",
    default_toml: include_str!("gate-scanner.toml"),
    part: standalone,
}];

/// What the scanner's blocks need of a config.
struct Shape {
    gate: Settings,
    screen: module::Area,
    line: Line,
    /// The length of a skipped row under method 4, if that is built.
    short_dots: Option<usize>,
    dot_clocks: usize,
    slow_dot_clocks: usize,
    second_row: Option<usize>,
    has_link: bool,
    lag_lines: usize,
}

impl Shape {
    fn new(config: &Config) -> Self {
        let (gate, screen) = (config.gate.clone().unwrap_or_default(), config.screen());
        let slowdown = if config.can_skip_fast() { gate.partial.slowdown } else { 1 };
        Self {
            screen,
            line: gate.line(screen.width),
            short_dots: config.can_skip_fast().then_some(gate.partial.skipped_dots),
            dot_clocks: config.clocks_per_dot(),
            slow_dot_clocks: config.clocks_per_dot() * slowdown,
            second_row: config.second_panel_row(),
            has_link: config.link.is_some(),
            lag_lines: config.gate_lag_lines(),
            gate,
        }
    }

    /// The registers that a level needs to be read `latency` clocks after its line began. It holds
    /// for the line, so there are none unless the next line could have begun by then.
    fn late_wait(&self, latency: usize) -> Stage {
        let full = self.line.dots * self.dot_clocks;
        let shortest = self.short_dots.map_or(full, |dots| full.min(dots * self.slow_dot_clocks));
        clocks((latency + 1).saturating_sub(shortest))
    }

    /// The one-bit outputs, each with its comment.
    fn control_pins(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let columns = !self.has_link;
        [
            (true, "stv", "Starts the token down the rows, on a rising edge of ckv."),
            (true, "ckv", "Each edge moves the token on by a row."),
            (true, "enb", "Opens the gate of the row that has the token."),
            (columns, "sth", "Starts the token along the columns, on a rising edge of ckh."),
            (columns, "ckh", "Each edge selects the next column."),
            (columns, "pcg", "Connects every column to the data pins."),
            (true, "frp", "The polarity of the columns."),
            (true, "vmask", "High on the rows that are written."),
            (self.second_row.is_some(), "msc", "High for the second panel."),
        ]
        .into_iter()
        .filter_map(|(built, name, doc)| built.then_some((name, doc)))
    }
}

/// The start of a counter whose top bit is set on the last of `length` steps.
fn countdown<const N: usize>(length: usize) -> Setting<Bits<N>> {
    Setting::new(length.to_bits::<N>() - 2)
}

/// Makes the gate scanner the chip's scan source, and sends it `pixels`. Returns them with the
/// background filled in, in step with the pins and with the `gate_*` nets.
pub fn attach(chip: &mut Assembly, config: &Config, pixels: Pixels) -> Pixels {
    let shape = Shape::new(config);
    let mut scanner = chip
        .add("scanner", in_chip(config, &shape, pixels.latency))
        .with("in_valid", &pixels.valid)
        .with("in_pixel", &pixels.pixel)
        .with("display_on", "showing")
        .with("background", register(BACKGROUND));
    for (port, net) in register_inputs(&shape) {
        scanner = scanner.with(port, net);
    }
    for (_, name, _) in SHARED {
        scanner = scanner.share(&[name]);
    }
    let mut outputs: Vec<_> = shape.control_pins().map(|(name, _)| name).collect();
    outputs.extend(["red", "green", "blue"].into_iter().filter(|_| !shape.has_link));
    outputs.extend(shape.gate.one_hot.then_some("gates"));
    let syncs: &[_] = match shape.gate.lock {
        Lock::Line => &["lock_hsync", "lock_vsync"],
        Lock::Frame => &["lock_vsync"],
        _ => &[],
    };
    pixels.through(&scanner.import(syncs).export(&outputs), 1)
}

/// The scanner's nets that the rest of the chip reads: their names inside and outside.
const SHARED: [(&str, &str, &str); 15] = [
    ("new_frame", "scan_frame", "Pulse at the start of the back porch."),
    ("new_row", "scan_row", "Pulse at the start of each row, written or not."),
    ("line_y", "scan_y", "The screen row."),
    ("pixel_request", "scan_dot", "Pulse for each pixel to fetch."),
    ("line_blank", "scan_vblank", "In the front or back porch."),
    ("off_pixels", "scan_hblank", "Outside the time for pixels."),
    ("pin_line", "gate_line", "High on the first clock of each line."),
    ("pin_tick", "gate_tick", "High on the first clock of each dot."),
    ("pin_short", "gate_short", "This line is short."),
    ("pin_porch", "gate_porch", "This line is in a porch."),
    ("pin_vmask", "gate_written", "This line's row is written."),
    ("pin_frp", "gate_polarity", "Its polarity."),
    ("pin_msc", "gate_panel", "Its panel."),
    ("next_frp", "gate_next_polarity", "The next line's polarity, if its row is written."),
    ("next_msc", "gate_next_panel", "The next line's panel."),
];

fn in_chip(config: &Config, shape: &Shape, latency: usize) -> Assembly {
    let doc = "Gate and source timing: asks for the pixels, and drives the glass when they arrive.";
    let mut top = with_coordinates!(config, W => scanner::<W>(shape, latency, doc));
    top.input("black_scan", 1, "This scan writes only the picture's rows.");
    top.input("in_valid", 1, &format!("The pixel that was asked for {latency} clocks ago."));
    top.input("in_pixel", 18, "Red on top.");
    let valid = top.delay("column_valid", "column_dot", clocks(latency + 1));
    top.output("out_valid", valid, "out_pixel is a pixel of the picture or the background.");
    top.output("out_pixel", "data", "Red on top.");
    top.wire("off_pixels", !Net::named("in_shift"), "");
    top.delay("pin_tick", "new_dot", clocks(latency + 2));
    for (name, planned) in [("frp", "plan_polarity"), ("msc", "plan_second")] {
        let next = format!("next_{name}");
        let Some(lines) = shape.lag_lines.checked_sub(1) else {
            top.wire(&next, planned, "");
            continue;
        };
        let lag = Stage::clocks(lines).enabled_by("step").reset_to(0);
        let coming = top.delay(&format!("coming_{name}"), format!("line_{name}"), lag);
        let late = top.delay(&format!("late_next_{name}"), coming, shape.late_wait(latency));
        top.delay(&next, late, Stage::when("late_step").reset_to(0));
    }
    for (net, name, doc) in SHARED {
        top.output(name, net, doc);
    }
    top
}

/// The scanner's inputs that come from its own registers.
fn register_inputs(shape: &Shape) -> Vec<(&'static str, Net)> {
    let mut inputs = vec![
        ("guard_after", field(map::GUARD_AFTER)),
        ("guard_before", field(map::GUARD_BEFORE)),
        ("guard_background", field(map::GUARD_BACKGROUND)),
        ("flash_entry", field(map::FLASH_ENTRY)),
        ("second_area", field(map::SECOND_AREA)),
        ("second_start", register(map::SECOND_START)),
        ("second_end", register(map::SECOND_END)),
        ("sweep_rows", register(map::SWEEP_ROWS)),
    ];
    inputs.extend((!shape.has_link).then(|| ("method", field(map::METHOD))));
    inputs.extend(shape.short_dots.map(|_| ("fast_skip", field(map::FAST_SKIP))));
    if shape.second_row.is_some() {
        inputs.extend([
            ("first_off", field(map::FIRST_OFF)),
            ("second_off", field(map::SECOND_OFF)),
            ("middle_porch", field(map::MIDDLE_PORCH)),
            ("idle_frames", register(map::IDLE_FRAMES)),
        ]);
    }
    inputs
}

fn standalone(config: &Config) -> Part {
    let shape = Shape::new(config);
    let module::Area { width, height, .. } = shape.screen;
    let doc = format!(
        "Gate and source timing for {width}x{height}. It asks for each pixel, and takes it one clock later.\n\
         Settings are read within eight clocks of frame_start."
    );
    let mut block = with_coordinates!(config, W => scanner::<W>(&shape, 1, &doc));
    if config.charge_reset() {
        block.input(
            "black_scan",
            1,
            "High in every second scan, from one clock after frame_start.",
        );
    } else {
        block.wire("black_scan", false, "");
    }
    let y = Net::named("line_y").resize(panelgen_verilog::primitives::address_bits(height));
    block.output("frame_start", "new_frame", "Pulse at the start of the back porch.");
    block.output("row_start", "new_row", "Pulse at the start of each row, written or not.");
    block.output("y", y, "The row, from row_start.");
    block.output(
        "request",
        "pixel_request",
        "Pulse: the row's next pixel is wanted on the next clock.",
    );
    let pixel = block.input("pixel", 18, "Six bits a colour, red on top; one clock after request.");
    block.wire("in_pixel", pixel, "");
    block.delay("in_valid", "pixel_request", clocks(1));
    if shape.has_link {
        let valid = block.delay("column_valid", "column_dot", clocks(2));
        block.output("out_line", "pin_line", "High on the first clock of each line.");
        block.output("out_valid", valid, "out_pixel is a pixel for the source link.");
        block.output("out_pixel", "data", "Red on top.");
    }
    block.into()
}
