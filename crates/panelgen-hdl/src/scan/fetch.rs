//! The position of the picture's next read.

use panelgen_config::Config;
use panelgen_verilog::prelude::*;

/// Steps along one row of the memory, a column a read.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Fetch<const W: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Pulse: starts a row.
    fetch_row: Signal<In, Bit>,
    /// The memory row to start.
    scrolled_row: Signal<In, Bits<W>>,
    /// Pulse: the present position is being read.
    base_read: Signal<In, Bit>,
    /// The memory column.
    base_column: Signal<Out, Bits<W>>,
    /// The memory row.
    base_row: Signal<Out, Bits<W>>,
    column: Reg<Bits<W>>,
    row: Reg<Bits<W>>,
    first_column: Setting<Bits<W>>,
}

impl<const W: usize> Fetch<W> {
    pub fn new(config: &Config) -> Self {
        Self { first_column: Setting::bits(config.screen().x), ..Self::default() }
    }
}

impl<const W: usize> Logic for Fetch<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, column, row);
        self.base_column.next = self.column.q.val();
        self.base_row.next = self.row.q.val();
        if self.fetch_row.val() {
            self.column.d.next = self.first_column.val();
            self.row.d.next = self.scrolled_row.val();
        } else if self.base_read.val() {
            self.column.d.next = self.column.q.val() + 1;
        }
    }
}
