//! The three steps inside a chip, where pixels must keep a fixed latency.

use super::filters::{self, DISPERSION_LATENCY};
use super::raster::{self, Place};
use super::scans::Scans;
use super::tables::controls;
use super::{engine, gated, state, wipe};
use crate::wiring::{Pixels, field, register_net_name};
use panelgen_config::Config;
use panelgen_config::overdrive::Settings;
use panelgen_config::registers::{Field, Register};
use panelgen_config::scan::FRAME_GUARD;
use panelgen_driver::registers::overdrive::*;
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle};

/// Core clocks after `scan_frame` by which every setting has its value for the new frame.
const SETTINGS_CLOCKS: usize = 4;

/// Adds those of the three steps that the config has. Defines `black_scan`, which changes one clock
/// after `scan_frame`.
pub fn attach(chip: &mut Assembly, config: &Config, mut pixels: Pixels) -> Pixels {
    if config.charge_reset() {
        chip.add("scans", Part::new("scans", Scans::default())).share(&["black_scan"]);
    } else {
        chip.wire("black_scan", false, "");
    }
    raster::attach(chip);
    let mut flat = None;
    if config.edge_filter.is_some() || config.dispersion.is_some() {
        let (filtered, colours) = compare_neighbours(chip, config, &pixels);
        flat = config.dispersion.is_some().then_some((colours, filtered.latency));
        pixels = filtered;
    }
    if config.overdrive.is_some() {
        pixels = overdrive(chip, config, pixels);
    }
    let place = raster::follow(chip, config, "driven", pixels.valid.clone(), pixels.latency);
    if config.overdrive.is_some() {
        chip.wire("driven_column", &place.column, "");
        chip.wire("driven_row", &place.row, "");
    }
    match flat {
        Some((flat, since)) => {
            let flat = chip.delay("driven_flat", flat, Stage::clocks(pixels.latency - since));
            disperse(chip, &pixels, &place, flat)
        }
        None => pixels,
    }
}

/// The start of a frame, for a step that ends `latency` clocks after `scan_dot`.
///
/// With slow dots, the last pixels of a frame can still be in the step when `scan_frame` comes.
/// Its settings then wait for them in registers of their own.
struct Boundary {
    step: &'static str,
    /// The pulse that loads those registers, if they are needed.
    load: Option<Net>,
    /// Pulse once the settings are those of the new frame.
    start: Net,
}

impl Boundary {
    fn new(chip: &mut Assembly, step: &'static str, latency: usize) -> Self {
        let overrun = latency.saturating_sub(FRAME_GUARD - 1);
        let wait = Stage::clocks(SETTINGS_CLOCKS + overrun).reset_to(0);
        let load = chip.delay(&format!("{step}_load"), "scan_frame", wait);
        let start = chip.delay(&format!("{step}_frame"), &load, Stage::clocks(1).reset_to(0));
        Self { step, load: (overrun > 0).then_some(load), start }
    }

    fn hold(&self, chip: &mut Assembly, name: &str, setting: Net) -> Net {
        let stage = self.load.as_ref().map_or(Stage::clocks(0), Stage::when);
        chip.delay(&format!("{}_{name}", self.step), setting, stage)
    }

    /// A field of six bits that counts as 0 while `enable` is low.
    fn amount(&self, chip: &mut Assembly, amount: Field, enable: &Net) -> Net {
        let stage = self.load.as_ref().map_or(Stage::clocks(1), Stage::when);
        chip.delay(&format!("{}_amount", self.step), gated(field(amount), 6, enable), stage)
    }
}

/// The edge filter, if there is one, and which colours are flat.
fn compare_neighbours(chip: &mut Assembly, config: &Config, pixels: &Pixels) -> (Pixels, Net) {
    let filters = config.edge_filter.is_some();
    let (dot, slowest) = (config.clocks_per_dot(), config.slowest_clocks_per_dot());
    // A pixel waits for the next. At one dot rate, a row's last waits just as long.
    let wait = if dot == slowest { dot } else { 1 };
    let clocks = filters::neighbours_latency(filters);
    let last = raster::follow(chip, config, "incoming", pixels.valid.clone(), pixels.latency).last;
    let flush =
        chip.delay("row_flush", last.clone() & &pixels.valid, Stage::clocks(wait).reset_to(0));
    let (threshold, amount) = if filters {
        let frame = Boundary::new(chip, "edge", pixels.latency + wait + clocks);
        let threshold = frame.hold(chip, "threshold", field(EDGE_THRESHOLD));
        (threshold, frame.amount(chip, EDGE_AMOUNT, &field(EDGE_ENABLE)))
    } else {
        (0_u64.into(), 0_u64.into())
    };
    let step = chip
        .add("neighbours", filters::neighbours(filters, 1))
        .with("in_valid", &pixels.valid)
        .with("in_pixel", &pixels.pixel)
        .with("in_last", last)
        .with("in_carry", false)
        .with("flush", flush)
        .with("threshold", threshold)
        .with("amount", amount);
    let (filtered, flat) = (pixels.through(&step, slowest + clocks), step.out("out_flat"));
    if dot == slowest {
        return (filtered, flat);
    }
    // At two rates pixels leave early by varying amounts, and wait here for their fixed time.
    let due =
        chip.delay("retime_due", &pixels.valid, Stage::clocks(slowest + clocks + 1).reset_to(0));
    let depth = (slowest / dot + 3).next_power_of_two();
    let [write_address, read_address] =
        [("write", &filtered.valid), ("read", &due)].map(|(port, step)| {
            let pointer =
                chip.add(&format!("retime_{port}"), Part::new("pointer", Pointer::default()));
            pointer.with("step", step).out("address").fit()
        });
    let word = chip
        .add("retime", Ram { width: 21, depth, style: RamStyle::Auto }.dual_port())
        .with("write", filtered.valid)
        .with("write_address", write_address)
        .with("write_data", Net::concat([flat, filtered.pixel]))
        .with("read", &due)
        .with("read_address", read_address)
        .out("read_data");
    let valid = chip.delay("retimed_valid", due, Stage::clocks(1).reset_to(0));
    (Pixels { valid, pixel: word.slice(0, 18), latency: filtered.latency + 2 }, word.slice(18, 3))
}

fn overdrive(chip: &mut Assembly, config: &Config, pixels: Pixels) -> Pixels {
    // The state is read ahead, so that it arrives with its pixel.
    let lead = state::read_latency(config);
    let wait = (lead + 2).saturating_sub(pixels.latency);
    let pixels = Pixels {
        valid: chip.delay("target_valid", pixels.valid, Stage::clocks(wait).reset_to(0)),
        pixel: chip.delay("target_pixel", pixels.pixel, Stage::clocks(wait)),
        latency: pixels.latency + wait,
    };
    let early = pixels.latency - lead;
    let valid = chip.delay("state_wanted", "scan_dot", Stage::clocks(early).reset_to(0));
    let read = raster::follow(chip, config, "wanted", valid, early);

    let frame = Boundary::new(chip, "overdrive", pixels.latency + engine::LATENCY);
    let picture = frame.hold(chip, "picture", !Net::named("black_scan"));
    let showing = frame.hold(chip, "showing", "showing".into());
    let enable = frame.hold(chip, "enable", field(OD_ENABLE));
    let start = chip.wire("picture_start", frame.start.clone() & &picture, "");
    // The state is worth reading after one whole frame with overdrive enabled and its tables loaded.
    let at_start = Stage::when(&start).reset_to(0);
    let learning = chip.delay("state_learning", enable.clone() & "tables_ready", at_start.clone());
    let known = chip.delay("state_known", enable & learning, at_start);
    let active =
        chip.delay("overdriving", known & showing & &picture, Stage::clocks(1).reset_to(0));

    let settings = config.overdrive_or_default();
    let choices = [("manual", OD_MANUAL), ("manual_set", OD_SET), ("use_host", OD_USE_HOST)]
        .map(|(port, setting)| (port, frame.hold(chip, port, field(setting))));
    let events = [
        ("frame_start", start),
        ("line_start", chip.delay("overdrive_line", "scan_row", Stage::clocks(1).reset_to(0))),
        ("knot_restart", Net::from(strobe(OD_POSITION)) | "host_rst"),
        ("knot_write", strobe(OD_KNOT).into()),
        ("knot_data", "ext_write_data".into()),
    ];
    let target =
        if config.charge_reset() { gated(pixels.pixel, 18, &picture) } else { pixels.pixel };
    let step = chip.add("overdrive", engine::part(config));
    let step = controls::connect(step, &settings, &[&choices[..], &events].concat())
        .with("in_valid", &pixels.valid)
        .with("in_pixel", target)
        .with("in_state", "read_state")
        .with("bypass", !active.clone());
    let [valid, drive, state] = step.outs(["out_valid", "out_drive", "out_state"]);
    for (name, net) in table_reports(&settings, &step) {
        chip.wire(&name, net, "");
    }

    let mut write = [picture & &valid, "driven_column".into(), "driven_row".into(), state];
    if let Some(wipe) = wipe::part(config) {
        let [valid, column, row, state] = write;
        write = chip
            .add("wipe", wipe)
            .with("in_valid", valid)
            .with("in_column", column)
            .with("in_row", row)
            .with("in_state", state)
            .outs(["valid", "column", "row", "state"]);
    }
    let [write_valid, write_column, write_row, write_state] = write;
    chip.add("state_memory", state::memory(config))
        .with("read_valid", read.valid & active)
        .with("read_column", read.column)
        .with("read_row", read.row)
        .with("write_valid", write_valid)
        .with("write_column", write_column)
        .with("write_row", write_row)
        .with("write_state", write_state)
        .share(&["read_state"]);
    if settings.host_tables {
        let written = Net::from(strobe(OD_KNOT)) | "host_rst";
        let data = gated("ext_write_data".into(), 16, &!Net::named("host_rst"));
        chip.delay(&register_net_name(OD_KNOT.name), data, Stage::when(written));
    }
    Pixels { valid, pixel: drive, latency: pixels.latency + engine::LATENCY }
}

fn strobe(register: Register) -> String {
    format!("{}_write", register_net_name(register.name))
}

/// The nets that come back from the engine, by name.
fn table_reports(settings: &Settings, engine: &Instance) -> Vec<(String, Net)> {
    let reports = controls::reports(settings);
    let report = |name, absent| if reports.contains(&name) { engine.out(name) } else { absent };
    let mut nets = vec![("tables_ready".into(), report("ready", true.into()))];
    if !reports.is_empty() {
        let status =
            [report("host_in_use", false.into()), report("set_in_use", Net::constant(0, 4))];
        nets.push((register_net_name(OD_STATUS.name), Net::concat(status)));
    }
    if settings.host_tables {
        nets.push((register_net_name(OD_POSITION.name), engine.out("knot_position")));
    }
    nets
}

fn disperse(chip: &mut Assembly, pixels: &Pixels, place: &Place, flat: Net) -> Pixels {
    let frame = Boundary::new(chip, "dispersion", pixels.latency + DISPERSION_LATENCY);
    // Black must stay black while the display is off, and in a black scan.
    let enable = field(DISPERSION_ENABLE) & "showing" & !Net::named("black_scan");
    let amount = frame.amount(chip, DISPERSION_AMOUNT, &enable);
    let random = frame.hold(chip, "random", field(DISPERSION_RANDOM));
    let step = chip
        .add("dispersion", filters::dispersion())
        .with("in_valid", &pixels.valid)
        .with("in_pixel", &pixels.pixel)
        .with("flat", flat)
        .with("odd_column", place.column.bit(0))
        .with("odd_row", place.row.bit(0))
        .with("frame_start", frame.start)
        .with("random", random)
        .with("amount", amount);
    pixels.through(&step, DISPERSION_LATENCY)
}

/// One end of a ring buffer.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Pointer {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse: moves on by a word.
    step: Signal<In, Bit>,
    /// The buffer takes the low bits.
    address: Signal<Out, Bits<9>>,
    count: Reg<Bits<9>>,
}

impl Logic for Pointer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, count);
        self.address.next = self.count.q.val();
        if self.rst.val() {
            self.count.d.next = 0.into();
        } else if self.step.val() {
            self.count.d.next = self.count.q.val() + 1;
        }
    }
}
