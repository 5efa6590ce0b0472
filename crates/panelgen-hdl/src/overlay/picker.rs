//! Which overlay to read.

use panelgen_verilog::prelude::*;

/// Asks for the pixel of the highest overlay that covers a dot. Latency: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Picker<const W: usize, const A: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// The other inputs describe a dot.
    valid: Signal<In, Bit>,
    /// The overlays that cover it.
    covered: Signal<In, Bits<3>>,
    /// Each overlay's memory column. The top bit is set past the last coordinate.
    column0: Signal<In, Bits<A>>,
    column1: Signal<In, Bits<A>>,
    column2: Signal<In, Bits<A>>,
    /// Each overlay's memory row, likewise.
    row0: Signal<In, Bits<A>>,
    row1: Signal<In, Bits<A>>,
    row2: Signal<In, Bits<A>>,
    /// Pulse: an overlay covers the pixel, and its own is wanted from memory.
    overlay_read: Signal<Out, Bit>,
    /// The memory column, while overlay_read is high.
    overlay_column: Signal<Out, Bits<W>>,
    /// The memory row, while overlay_read is high.
    overlay_row: Signal<Out, Bits<W>>,
    top_column: Signal<Local, Bits<A>>,
    top_row: Signal<Local, Bits<A>>,
    reading: Reg<Bit>,
    column: Reg<Bits<W>>,
    row: Reg<Bits<W>>,
    carry_bit: Setting<Bits<4>>,
}

impl<const W: usize, const A: usize> Picker<W, A> {
    pub fn new() -> Self {
        Self { carry_bit: Setting::bits(W), ..Self::default() }
    }
}

impl<const W: usize, const A: usize> Logic for Picker<W, A> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, reading, column, row);
        self.overlay_read.next = self.reading.q.val();
        self.overlay_column.next = self.column.q.val();
        self.overlay_row.next = self.row.q.val();

        if self.covered.val().get_bit(2) {
            self.top_column.next = self.column2.val();
            self.top_row.next = self.row2.val();
        } else if self.covered.val().get_bit(1) {
            self.top_column.next = self.column1.val();
            self.top_row.next = self.row1.val();
        } else {
            self.top_column.next = self.column0.val();
            self.top_row.next = self.row0.val();
        }

        self.column.d.next = bit_cast::<W, A>(self.top_column.val());
        self.row.d.next = bit_cast::<W, A>(self.top_row.val());
        comment!("A picture that runs past the last coordinate is clear there; it does not wrap.");
        self.reading.d.next = self.valid.val()
            && self.covered.val().any()
            && !self.top_column.val().get_bit(self.carry_bit.val().index())
            && !self.top_row.val().get_bit(self.carry_bit.val().index());
        if self.rst.val() {
            self.reading.d.next = false;
        }
    }
}
