//! The base regions.

use panelgen_config::Config;
use panelgen_verilog::prelude::*;

/// Tells whether a row's base region is on. Latency: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Region<const W: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// The first panel's region is on.
    first_on: Signal<In, Bit>,
    /// The second panel's region is on.
    second_on: Signal<In, Bit>,
    /// The screen row.
    y: Signal<In, Bits<W>>,
    /// The row shows the base picture.
    on: Signal<Out, Bit>,
    result: Reg<Bit>,
    two_panels: Setting<Bit>,
    second_panel_row: Setting<Bits<W>>,
}

impl<const W: usize> Region<W> {
    pub fn new(config: &Config) -> Self {
        let row = config.second_panel_row();
        Self {
            two_panels: Setting::new(row.is_some()),
            second_panel_row: Setting::bits(row.unwrap_or(0)),
            ..Self::default()
        }
    }
}

impl<const W: usize> Logic for Region<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, result);
        self.on.next = self.result.q.val();
        if self.two_panels.val() && self.y.val() >= self.second_panel_row.val() {
            self.result.d.next = self.second_on.val();
        } else {
            self.result.d.next = self.first_on.val();
        }
    }
}

/// Brings the two pixels to the ALU together, each blanked where it does not show.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Operands {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// The base pixel, one clock ahead of the overlay's.
    early_base: Signal<In, Bits<18>>,
    /// With it: its region is on.
    base_on: Signal<In, Bit>,
    /// What the memory gives.
    overlay: Signal<In, Bits<18>>,
    /// With it: that answers an overlay's read.
    overlay_valid: Signal<In, Bit>,
    /// The base pixel, or black.
    under: Signal<Out, Bits<18>>,
    /// The overlay pixel, or one with code 000.
    over: Signal<Out, Bits<18>>,
    held: Reg<Bits<18>>,
}

impl Logic for Operands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, held);
        self.under.next = self.held.q.val();
        self.over.next = self.overlay.val();
        if !self.overlay_valid.val() {
            self.over.next = self.overlay.val() & 0x3EFBE;
        }
        if self.base_on.val() {
            self.held.d.next = self.early_base.val();
        } else {
            self.held.d.next = 0.into();
        }
    }
}
