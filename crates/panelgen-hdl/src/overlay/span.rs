//! One overlay, along one axis.

use panelgen_driver::registers::overlay::POSITION_BITS;
use panelgen_verilog::prelude::*;

/// Core clocks from `position` to `covered` and `address`.
pub const LATENCY: usize = 2;

/// Finds whether an overlay covers a screen column (or row), and which memory column (or row) it
/// shows there. Latency: two clocks.
///
/// Before the overlay's start the offset wraps to 4096 or more, which no size reaches, so one
/// comparison clips both ends.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Span<const W: usize, const A: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// The overlay shows.
    enable: Signal<In, Bit>,
    /// Where it starts on the screen, in two's complement.
    start: Signal<In, Bits<POSITION_BITS>>,
    /// Where it starts in memory.
    source: Signal<In, Bits<W>>,
    /// Its length.
    size: Signal<In, Bits<W>>,
    /// The place on the screen.
    position: Signal<In, Bits<W>>,
    /// The overlay covers that place.
    covered: Signal<Out, Bit>,
    /// The place in memory. The top bit is set past the last coordinate.
    address: Signal<Out, Bits<A>>,
    offset: Reg<Bits<POSITION_BITS>>,
    in_span: Reg<Bit>,
    sum: Reg<Bits<A>>,
}

impl<const W: usize, const A: usize> Logic for Span<W, A> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, offset, in_span, sum);
        self.covered.next = self.in_span.q.val();
        self.address.next = self.sum.q.val();

        self.offset.d.next = bit_cast::<13, W>(self.position.val()) - self.start.val();
        self.in_span.d.next =
            self.enable.val() && self.offset.q.val() < bit_cast::<13, W>(self.size.val());
        self.sum.d.next = bit_cast::<A, W>(self.source.val())
            + bit_cast::<A, W>(bit_cast::<W, 13>(self.offset.q.val()));
    }
}
