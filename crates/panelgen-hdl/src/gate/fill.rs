//! The register on the data pins.

use super::Shape;
use panelgen_config::gate::OffColour;
use panelgen_verilog::prelude::*;

/// Puts a line's colour on the data pins at its start, for PCG and for rows of one colour, and
/// then the picture's pixels, if it has any. Otherwise the pins hold. Latency: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Fill {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse at the start of a line that loads the columns.
    fill: Signal<In, Bit>,
    /// Chooses the off colour.
    off: Signal<In, Bit>,
    /// Low makes the colour black.
    lit: Signal<In, Bit>,
    /// Red on top.
    background: Signal<In, Bits<18>>,
    /// in_pixel is a pixel.
    in_valid: Signal<In, Bit>,
    /// Red on top.
    in_pixel: Signal<In, Bits<18>>,
    /// Red on top.
    data: Signal<Out, Bits<18>>,
    pixel: Reg<Bits<18>>,
    off_colour: Setting<Bits<18>>,
}

impl Fill {
    pub fn new(shape: &Shape) -> Self {
        let white = shape.gate.off_colour == OffColour::White;
        Self { off_colour: Setting::bits(if white { 0x3FFFF } else { 0 }), ..Self::default() }
    }
}

impl Logic for Fill {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, pixel);
        self.data.next = self.pixel.q.val();
        if self.in_valid.val() || self.fill.val() {
            if self.in_valid.val() {
                self.pixel.d.next = self.in_pixel.val();
            } else if self.off.val() {
                self.pixel.d.next = self.off_colour.val();
            } else {
                self.pixel.d.next = self.background.val();
            }
        }
        if self.rst.val() || (self.fill.val() && !self.lit.val()) {
            self.pixel.d.next = 0.into();
        }
    }
}
