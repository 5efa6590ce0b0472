//! The last step of both filters.

use panelgen_verilog::prelude::*;

/// Core clocks through [`attach`].
pub const LATENCY: usize = 2;

/// Moves one colour's level. The net `finishing` must be high one clock after each.
pub fn attach(top: &mut Assembly, colour: &str, level: Net, change: Net, down: Net) -> Net {
    let nudge = top.add(&format!("{colour}_nudge"), Part::new("nudge", Nudge::default()));
    nudge.with("level", level).with("change", change).with("down", down).out("moved")
}

/// Moves a level up or down, and clamps it to 0..63. Latency: two clocks.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Nudge {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// The level to move.
    level: Signal<In, Bits<6>>,
    /// How far.
    change: Signal<In, Bits<7>>,
    /// Which way.
    down: Signal<In, Bit>,
    /// One clock later: this is a pixel.
    finishing: Signal<In, Bit>,
    /// The result, which holds between pixels.
    moved: Signal<Out, Bits<6>>,
    /// Down is up on the inverted scale, so one adder and one clamp serve for both.
    upright: Signal<Local, Bits<6>>,
    raised: Reg<Bits<8>>,
    inverted: Reg<Bit>,
    clamped: Signal<Local, Bits<6>>,
    result: Reg<Bits<6>>,
}

impl Logic for Nudge {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, raised, inverted, result);
        self.moved.next = self.result.q.val();
        if self.down.val() {
            self.upright.next = !self.level.val();
        } else {
            self.upright.next = self.level.val();
        }
        if self.raised.q.val().get_bits::<2>(6).any() {
            self.clamped.next = 63.into();
        } else {
            self.clamped.next = self.raised.q.val().get_bits::<6>(0);
        }

        self.raised.d.next =
            bit_cast::<8, 6>(self.upright.val()) + bit_cast::<8, 7>(self.change.val());
        self.inverted.d.next = self.down.val();
        if self.finishing.val() {
            if self.inverted.q.val() {
                self.result.d.next = !self.clamped.val();
            } else {
                self.result.d.next = self.clamped.val();
            }
        }
        if self.rst.val() {
            self.result.d.next = 0.into();
        }
    }
}
