//! Brings each pixel together with the next in its line.

use super::{edges, nudge};
use crate::overdrive::COLOURS;
use panelgen_verilog::prelude::*;

const FLAT_LATENCY: usize = 2;

/// Core clocks from the next pixel's `in_valid`, or from `flush`, to a pixel's `out_valid`.
pub fn neighbours_latency(filters: bool) -> usize {
    if filters { edges::LATENCY + nudge::LATENCY } else { FLAT_LATENCY }
}

/// Finds the flat colours, and steepens the edges if it `filters`.
pub fn neighbours(filters: bool, carry_bits: usize) -> Part {
    let latency = neighbours_latency(filters);
    let doc = format!(
        "Holds each pixel until the next comes in, or until flush, and compares the two.\n\
         It leaves {latency} clocks after that."
    );
    let mut top = Assembly::clocked("neighbours", &doc);
    top.input("in_valid", 1, "The other inputs are a pixel.");
    top.input("in_last", 1, "It is the last of its line.");
    let next = top.input("in_pixel", 18, "Red on top.");
    let carry = top.input("in_carry", carry_bits, "Travels with it.");
    top.input(
        "flush",
        1,
        "Pulse after a line's last pixel, and no later than the next line's first.",
    );
    top.input("threshold", 6, "The least difference that is an edge.");
    top.input("amount", 6, "What each side of an edge gains or loses.");

    let held = top.delay("held", &next, Stage::when("in_valid"));
    let [paired, flat] =
        top.add("pairs", Part::new("pairs", Pairs::default())).outs(["paired", "flat"]);
    let valid_1 = top.delay("valid_1", paired, Stage::clocks(1).reset_to(0));
    let finishing = top.delay("finishing", &valid_1, Stage::clocks(latency - 2).reset_to(0));
    let pixel = if filters {
        let late = top.delay("late_pixel", &held, Stage::clocks(edges::LATENCY));
        Net::concat(COLOURS.map(|(colour, place)| {
            let [change, down] = top
                .add(&format!("{colour}_edges"), Part::new("edges", edges::Edges::default()))
                .with("level", held.slice(6 * place, 6))
                .with("right", next.slice(6 * place, 6))
                .outs(["change", "down"]);
            nudge::attach(&mut top, colour, late.slice(6 * place, 6), change, down)
        }))
    } else {
        top.delay("late_pixel", held, Stage::clocks(latency))
    };
    let held_carry = top.delay("held_carry", carry, Stage::when("in_valid"));
    let outputs = [
        ("valid", finishing, Stage::clocks(1).reset_to(0), "The other outputs are a pixel."),
        ("last", "flush".into(), Stage::clocks(latency).reset_to(0), "It is the last of its line."),
        ("flat", flat, Stage::clocks(latency - FLAT_LATENCY), "The colours that came in flat."),
        ("carry", held_carry, Stage::clocks(latency), "What came with it."),
    ];
    for (name, net, stage, doc) in outputs {
        let late = top.delay(&format!("late_{name}"), net, stage);
        top.output(&format!("out_{name}"), late, doc);
    }
    top.output("out_pixel", pixel, "Red on top.");
    top.into()
}

/// Says when the held pixel can leave, and which of its colours are flat.
///
/// A colour is flat if it equals its left neighbour's, or in column 0 its right neighbour's.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Pairs {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// in_pixel is a pixel.
    in_valid: Signal<In, Bit>,
    /// It is the last of its line.
    in_last: Signal<In, Bit>,
    /// Red on top.
    in_pixel: Signal<In, Bits<18>>,
    /// The pixel before it.
    held: Signal<In, Bits<18>>,
    /// Pulse: held leaves with no right neighbour.
    flush: Signal<In, Bit>,
    /// paired, one clock later.
    valid_1: Signal<In, Bit>,
    /// Pulse: held leaves.
    paired: Signal<Out, Bit>,
    /// Two clocks after paired: a bit a colour, red on top.
    flat: Signal<Out, Bits<3>>,
    /// held waits for its right neighbour.
    waiting: Reg<Bit>,
    /// held is in column 0.
    first: Reg<Bit>,
    first_1: Reg<Bit>,
    equal: Signal<Local, Bits<3>>,
    like_right: Reg<Bits<3>>,
    like_left: Reg<Bits<3>>,
    flat_2: Reg<Bits<3>>,
}

impl Logic for Pairs {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, waiting, first, first_1, like_right, like_left, flat_2);
        self.paired.next = (self.in_valid.val() && self.waiting.q.val()) || self.flush.val();
        self.flat.next = self.flat_2.q.val();

        self.equal.next = 0.into();
        for colour in 0..3 {
            self.equal.next = self.equal.val().replace_bit(
                colour,
                self.held.val().get_bits::<6>(6 * colour)
                    == self.in_pixel.val().get_bits::<6>(6 * colour),
            );
        }
        if self.in_valid.val() {
            self.waiting.d.next = !self.in_last.val();
            self.first.d.next = !self.waiting.q.val();
        }
        self.first_1.d.next = self.first.q.val();
        if self.flush.val() {
            self.like_right.d.next = 0.into();
        } else {
            self.like_right.d.next = self.equal.val();
        }
        if self.valid_1.val() {
            self.like_left.d.next = self.like_right.q.val();
        }
        if self.first_1.q.val() {
            self.flat_2.d.next = self.like_right.q.val();
        } else {
            self.flat_2.d.next = self.like_left.q.val();
        }
        if self.rst.val() {
            self.waiting.d.next = false;
        }
    }
}
