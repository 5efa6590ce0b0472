//! Dispersion, once the flat colours are known.

use super::nudge;
use crate::overdrive::{COLOURS, gated};
use panelgen_verilog::prelude::*;

/// Core clocks through [`dispersion`].
pub const DISPERSION_LATENCY: usize = 1 + nudge::LATENCY;

/// Moves the flat colours of each pixel up or down.
pub fn dispersion() -> Part {
    let doc = format!("Moves flat colours up or down. Latency: {DISPERSION_LATENCY} clocks.");
    let mut top = Assembly::clocked("disperse", &doc);
    let valid = top.input("in_valid", 1, "in_pixel is a pixel.");
    let pixel = top.input("in_pixel", 18, "Red on top.");
    let flat = top.input("flat", 3, "The colours to move, red on top.");
    let amount = top.input("amount", 6, "How far.");
    let down = top
        .add("signs", Part::new("signs", Signs::new()))
        .import(&["frame_start", "odd_column", "odd_row", "random"])
        .out("down");
    let pixel = top.delay("pixel_1", pixel, Stage::clocks(1));
    let flat = top.delay("flat_1", flat, Stage::clocks(1));
    let finishing = top.delay("finishing", valid, Stage::clocks(2).reset_to(0));
    let levels = COLOURS.map(|(colour, place)| {
        let change = gated(amount.clone(), 6, &flat.bit(place)).resize(7);
        nudge::attach(&mut top, colour, pixel.slice(6 * place, 6), change, down.clone())
    });
    let done = top.delay("done", finishing, Stage::clocks(1).reset_to(0));
    top.output("out_valid", done, "out_pixel is a pixel.");
    top.output("out_pixel", Net::concat(levels), "Red on top.");
    top.into()
}

/// Which way each pixel moves. Latency: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Signs {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse with or before a frame's first pixel.
    frame_start: Signal<In, Bit>,
    /// Pulse for each pixel.
    in_valid: Signal<In, Bit>,
    /// The pixel's column is odd.
    odd_column: Signal<In, Bit>,
    /// The pixel's row is odd.
    odd_row: Signal<In, Bit>,
    /// Pseudo-random signs in place of the checkerboard.
    random: Signal<In, Bit>,
    /// The pixel moves down.
    down: Signal<Out, Bit>,
    /// x^16 + x^14 + x^13 + x^11 + 1. It starts again each frame, so that nothing flickers.
    noise: Reg<Bits<16>>,
    noise_now: Signal<Local, Bits<16>>,
    loses: Reg<Bit>,
    seed: Setting<Bits<16>>,
    taps: Setting<Bits<16>>,
}

impl Signs {
    fn new() -> Self {
        Self { seed: Setting::bits(0xACE1), taps: Setting::bits(0xB400), ..Self::default() }
    }
}

impl Logic for Signs {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, noise, loses);
        self.down.next = self.loses.q.val();
        self.noise_now.next = self.noise.q.val();
        if self.frame_start.val() {
            self.noise_now.next = self.seed.val();
        }

        if !self.in_valid.val() {
            self.noise.d.next = self.noise_now.val();
        } else if self.noise_now.val().get_bit(0) {
            self.noise.d.next = (self.noise_now.val() >> 1) ^ self.taps.val();
        } else {
            self.noise.d.next = self.noise_now.val() >> 1;
        }
        if self.random.val() {
            self.loses.d.next = !self.noise_now.val().get_bit(0);
        } else {
            self.loses.d.next = self.odd_column.val() ^ self.odd_row.val();
        }
        if self.rst.val() {
            self.noise.d.next = self.seed.val();
        }
    }
}

/// Follows the checkerboard through pixels that mark their own lines and frames.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Parity {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse for each pixel.
    valid: Signal<In, Bit>,
    /// It is the first of its frame.
    first: Signal<In, Bit>,
    /// It is the last of its line.
    last: Signal<In, Bit>,
    /// Its column is odd.
    odd_column: Signal<Out, Bit>,
    /// Its row is odd.
    odd_row: Signal<Out, Bit>,
    column: Reg<Bit>,
    row: Reg<Bit>,
}

impl Logic for Parity {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, column, row);
        self.odd_column.next = self.column.q.val() && !self.first.val();
        self.odd_row.next = self.row.q.val() && !self.first.val();
        if self.valid.val() {
            self.column.d.next = !self.odd_column.val() && !self.last.val();
            self.row.d.next = self.odd_row.val() ^ self.last.val();
        }
        if self.rst.val() {
            self.column.d.next = false;
            self.row.d.next = false;
        }
    }
}
