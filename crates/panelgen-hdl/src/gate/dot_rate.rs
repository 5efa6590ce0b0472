//! Divides the core clock into dots, at one of two rates.

use super::Shape;
use panelgen_verilog::prelude::*;

pub fn part(shape: &Shape) -> Part {
    match shape.slow_dot_clocks {
        ..=9 => Part::new("dot_rate", DotRate::<4>::new(shape)),
        10..=65 => Part::new("dot_rate", DotRate::<7>::new(shape)),
        _ => Part::new("dot_rate", DotRate::<13>::new(shape)),
    }
}

/// A clock enable at the dot rate, which method 4 lowers.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct DotRate<const N: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Chooses the lower rate, from the next dot.
    slow: Signal<In, Bit>,
    /// High on the last clock of each dot.
    tick: Signal<Out, Bit>,
    /// Clocks left in this dot, less two.
    remaining: Reg<Bits<N>>,
    sign: Setting<Bits<4>>,
    full_rate: Setting<Bits<N>>,
    slow_rate: Setting<Bits<N>>,
}

impl<const N: usize> DotRate<N> {
    fn new(shape: &Shape) -> Self {
        let [full_rate, slow_rate] =
            [shape.dot_clocks, shape.slow_dot_clocks].map(super::countdown);
        Self { sign: Setting::bits(N - 1), full_rate, slow_rate, ..Self::default() }
    }
}

impl<const N: usize> Logic for DotRate<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, remaining);
        self.tick.next = self.remaining.q.val().get_bit(self.sign.val().index());
        if !self.tick.val() {
            self.remaining.d.next = self.remaining.q.val() - 1;
        } else if self.slow.val() {
            self.remaining.d.next = self.slow_rate.val();
        } else {
            self.remaining.d.next = self.full_rate.val();
        }
        if self.rst.val() {
            self.remaining.d.next = self.full_rate.val();
        }
    }
}
