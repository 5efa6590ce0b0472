//! Gives a state to the rows of a panel that is off from reset.

use panelgen_config::Config;
use panelgen_config::gate::{OffColour, Panel};
use panelgen_verilog::prelude::*;

/// `None` if every row is scanned after reset, and so gets its state from its pixels.
pub fn part(config: &Config) -> Option<Part> {
    let (gate, second, screen) =
        (config.gate.as_ref()?, config.second_panel_row()?, config.screen());
    let rows =
        if gate.panels.as_ref()?.off? == Panel::First { 0..second } else { second..screen.height };
    let level = if gate.off_colour == OffColour::White { 0x3FFFF } else { 0 };
    Some(with_coordinates!(config, W => Part::new("wipe", Wipe::<W> {
        first_row: Setting::bits(rows.start),
        last_row: Setting::bits(rows.end - 1),
        last_column: Setting::bits(screen.width - 1),
        off_colour: Setting::bits(level),
        ..Wipe::default()
    })))
}

/// After reset, writes the off colour as that panel's state, in the clocks that no pixel needs.
///
/// Otherwise its first picture would be overdriven from whatever the memory held at power-on.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Wipe<const W: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse: a pixel's write.
    in_valid: Signal<In, Bit>,
    /// Its column.
    in_column: Signal<In, Bits<W>>,
    /// Its row.
    in_row: Signal<In, Bits<W>>,
    /// Its state.
    in_state: Signal<In, Bits<18>>,
    /// Pulse: that write, or one of the off colour.
    valid: Signal<Out, Bit>,
    /// Its column.
    column: Signal<Out, Bits<W>>,
    /// Its row.
    row: Signal<Out, Bits<W>>,
    /// Its state.
    state: Signal<Out, Bits<18>>,
    wiping: Reg<Bit>,
    x: Reg<Bits<W>>,
    y: Reg<Bits<W>>,
    first_row: Setting<Bits<W>>,
    last_row: Setting<Bits<W>>,
    last_column: Setting<Bits<W>>,
    off_colour: Setting<Bits<18>>,
}

impl<const W: usize> Logic for Wipe<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, wiping, x, y);
        self.valid.next = self.in_valid.val() || self.wiping.q.val();
        self.column.next = self.in_column.val();
        self.row.next = self.in_row.val();
        self.state.next = self.in_state.val();

        if self.wiping.q.val() && !self.in_valid.val() {
            self.column.next = self.x.q.val();
            self.row.next = self.y.q.val();
            self.state.next = self.off_colour.val();
            self.x.d.next = self.x.q.val() + 1;
            if self.x.q.val() == self.last_column.val() {
                self.x.d.next = 0.into();
                self.y.d.next = self.y.q.val() + 1;
                self.wiping.d.next = self.y.q.val() != self.last_row.val();
            }
        }
        if self.rst.val() {
            self.wiping.d.next = true;
            self.x.d.next = 0.into();
            self.y.d.next = self.first_row.val();
        }
    }
}
