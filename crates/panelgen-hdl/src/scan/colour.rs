//! The colour modes that DCS commands set.

use panelgen_config::Config;
use panelgen_verilog::prelude::*;

/// Inversion, idle mode and display off, each from a frame boundary. Latency: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Colour {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse between frames.
    scan_frame: Signal<In, Bit>,
    /// Awake and on.
    display_on: Signal<In, Bit>,
    /// INVON.
    invert: Signal<In, Bit>,
    /// IDMON: eight colours, from each level's top bit.
    idle_mode: Signal<In, Bit>,
    /// in_pixel is a pixel.
    in_valid: Signal<In, Bit>,
    /// Red on top.
    in_pixel: Signal<In, Bits<18>>,
    /// out_pixel is a pixel.
    out_valid: Signal<Out, Bit>,
    /// Red on top.
    out_pixel: Signal<Out, Bits<18>>,
    /// display_on, as it stands for this frame.
    showing: Signal<Out, Bit>,
    off: Reg<Bit>,
    inverting: Reg<Bit>,
    idle: Reg<Bit>,
    valid: Reg<Bit>,
    pixel: Reg<Bits<18>>,
    /// The pixel in idle mode.
    saturated: Signal<Local, Bits<18>>,
    /// The pixel before inversion.
    chosen: Signal<Local, Bits<18>>,
    module_inverted: Setting<Bit>,
}

impl Colour {
    pub fn new(config: &Config) -> Self {
        Self { module_inverted: Setting::new(config.module.inverted), ..Self::default() }
    }
}

impl Logic for Colour {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, off, inverting, idle, valid, pixel);
        self.out_valid.next = self.valid.q.val();
        self.out_pixel.next = self.pixel.q.val();
        self.showing.next = !self.off.q.val();

        self.saturated.next = 0.into();
        for colour in 0..3 {
            for bit in 0..6 {
                self.saturated.next = self
                    .saturated
                    .val()
                    .replace_bit(6 * colour + bit, self.in_pixel.val().get_bit(6 * colour + 5));
            }
        }
        self.chosen.next = self.in_pixel.val();
        if self.idle.q.val() {
            self.chosen.next = self.saturated.val();
        }

        if self.scan_frame.val() {
            self.off.d.next = !self.display_on.val();
            self.inverting.d.next = self.invert.val() ^ self.module_inverted.val();
            self.idle.d.next = self.idle_mode.val();
        }
        self.valid.d.next = self.in_valid.val();
        if self.off.q.val() {
            self.pixel.d.next = 0.into();
        } else if self.inverting.q.val() {
            self.pixel.d.next = !self.chosen.val();
        } else {
            self.pixel.d.next = self.chosen.val();
        }
        if self.rst.val() {
            self.off.d.next = true;
            self.valid.d.next = false;
        }
    }
}
