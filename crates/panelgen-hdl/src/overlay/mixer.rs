//! The position logic, the blink timers and the ALU, joined.

use super::base::{Blanker, Region};
use super::blink::Blink;
use super::picker::{self, Picker};
use super::span::{self, Span};
use super::{alu, settings};
use panelgen_config::Config;
use panelgen_config::registers::Register;
use panelgen_driver::registers::overlay::{BASE_ENABLE, BLINK1_FRAMES, BLINK2_FRAMES, OVERLAYS};
use panelgen_verilog::prelude::*;

/// Core clocks from `in_valid` to `overlay_read`.
pub const REQUEST_LATENCY: usize = span::LATENCY + picker::LATENCY;

/// When the mixer's two pixels arrive.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// Core clocks from `in_valid` to `base`, which must come before `overlay`.
    pub base_clocks: usize,
    /// Core clocks from `overlay_read` to `overlay`.
    pub read_clocks: usize,
}

impl Timing {
    /// Core clocks from `in_valid` to `overlay`.
    fn overlay_clocks(self) -> usize {
        REQUEST_LATENCY + self.read_clocks
    }

    /// Core clocks from `in_valid` to `out_valid`.
    pub fn latency(self) -> usize {
        self.overlay_clocks() + alu::LATENCY
    }
}

/// The input that carries a register's value.
pub fn port(register: Register) -> String {
    register.name.to_lowercase()
}

pub fn part(config: &Config, timing: Timing) -> Part {
    let base = match timing.base_clocks {
        0 => ", base".to_owned(),
        clock => format!(" (base: clock {clock})"),
    };
    let doc = format!(
        "Blends three overlays into a stream of up to one pixel a clock. Where they overlap, the\n\
         highest is blended with the base. Change the settings only between frames.\n\n  \
         clock 0: in_valid, x, y{base}\n  clock {REQUEST_LATENCY}: overlay_read, overlay_column, overlay_row\n  \
         clock {}: overlay\n  clock {}: out_valid, out_pixel",
        timing.overlay_clocks(),
        timing.latency()
    );
    let mut mixer = Assembly::clocked("overlay_mixer", &doc);
    for slot in settings(config).registers(config) {
        mixer.input(&port(slot.register), slot.width, slot.register.doc);
    }
    mixer.input("frame_start", 1, "Pulse between frames: steps the blink timers.");
    mixer.input("in_valid", 1, "Starts a pixel.");
    mixer.input("x", config.coordinate_bits(), "Its screen column.");
    mixer.input("y", config.coordinate_bits(), "Its screen row.");
    mixer.input("base", 18, "Its colour in the base picture, red on top.");
    mixer.input("overlay", 18, "The answer to overlay_read: R4..0 a2 G4..0 a1 B4..0 a0.");
    request(&mut mixer, config);
    blend(&mut mixer, config, timing);
    mixer.into()
}

/// From `x` and `y` to `overlay_read`.
fn request(mixer: &mut Assembly, config: &Config) {
    let axes = [(0, "x", "column"), (1, "y", "row")];
    let covered = [0, 1, 2].map(|number| {
        let overlay = OVERLAYS[number];
        let [across, down] = axes.map(|(axis, position, _)| {
            let span = with_coordinates!(config, W => Part::new("span", Span::<W>::default()));
            mixer
                .add(&format!("{position}_span{number}"), span)
                .with("start", port(overlay.position[axis]))
                .with("size", port(overlay.size[axis]))
                .with("position", position)
                .name("offset", &format!("{position}_offset{number}"))
                .out("covered")
        });
        let both = across & down & port(overlay.enable);
        mixer.delay(&format!("covered{number}"), both, Stage::clocks(1))
    });
    let valid = mixer.delay("span_valid", "in_valid", Stage::clocks(span::LATENCY).reset_to(0));
    let [first, second, third] = covered;
    let any = valid & (first | second | third);
    let wanted = mixer.delay("wanted", any, Stage::clocks(picker::LATENCY - 1).reset_to(0));

    let [[column, past_right], [row, past_bottom]] = axes.map(|(axis, position, name)| {
        let part =
            with_coordinates!(config, W => Part::new("picker", Picker::<W, { W + 1 }>::new()));
        let mut picker = mixer.add(&format!("{name}_picker"), part);
        for (number, overlay) in OVERLAYS.iter().enumerate() {
            picker = picker
                .with(&format!("offset{number}"), format!("{position}_offset{number}"))
                .with(&format!("source{number}"), port(overlay.source[axis]));
        }
        picker.outs(["address", "overflow"])
    });
    // A picture that runs past the last coordinate is clear there; it does not wrap.
    let stored = wanted & !past_right & !past_bottom;
    let read = mixer.delay("reading", stored, Stage::clocks(1).reset_to(0));
    mixer.output("overlay_read", read, "Pulse: an overlay covers the pixel; reads its colour.");
    mixer.output("overlay_column", column, "The memory column, while overlay_read is high.");
    mixer.output("overlay_row", row, "The memory row, while overlay_read is high.");
}

/// From `base` and `overlay` to `out_pixel`.
fn blend(mixer: &mut Assembly, config: &Config, timing: Timing) {
    let blinks = [("blink2", BLINK2_FRAMES), ("blink1", BLINK1_FRAMES)].map(|(name, period)| {
        mixer
            .add(name, Part::new("blink", Blink::default()))
            .with("period", port(period))
            .out("high")
    });
    let enables = Net::from(port(BASE_ENABLE)).resize(2);
    let region = with_coordinates!(config, W => Part::new("base_region", Region::<W>::new(config)));
    let off = mixer
        .add("region", region)
        .with("first_on", enables.bit(0))
        .with("second_on", enables.bit(1))
        .out("off");

    // The base pixel waits for the overlay's, and is blanked on its last clock of waiting.
    let early = timing.overlay_clocks() - 1;
    mixer.delay("base_off", off, Stage::clocks(early - 1));
    mixer.delay("early_base", "base", Stage::clocks(early - timing.base_clocks));
    let under = mixer.add("blanker", Part::new("base_blanker", Blanker::default())).out("shown");
    mixer.delay("overlay_valid", "overlay_read", Stage::clocks(timing.read_clocks));
    let wait = Stage::clocks(timing.overlay_clocks() - span::LATENCY).reset_to(0);
    let valid = mixer.delay("operands_valid", "span_valid", wait);
    let [valid, pixel] = mixer
        .add("alu", alu::part(settings(config).rounding, alu::Overlay::Sometimes))
        .with("in_valid", valid)
        .with("base", under)
        .with("blink", Net::concat(blinks))
        .outs(["out_valid", "out_pixel"]);
    mixer.output("out_valid", valid, &format!("in_valid, {} clocks later.", timing.latency()));
    mixer.output("out_pixel", pixel, "The blend, red on top, while out_valid is high.");
}
