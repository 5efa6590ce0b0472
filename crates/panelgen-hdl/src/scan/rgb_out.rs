//! The registers on the RGB pins.

use panelgen_config::Config;
use panelgen_config::scan::Polarity;
use panelgen_verilog::prelude::*;

/// Holds each dot on the pins, with the panel's polarities. Pixels are black during blanking.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct RgbOut {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// High for one clock of each dot; the other inputs count only then.
    late_tick: Signal<In, Bit>,
    /// This dot is in HSYNC.
    in_hsync: Signal<In, Bit>,
    /// This dot is in VSYNC.
    in_vsync: Signal<In, Bit>,
    /// This dot is a pixel.
    in_valid: Signal<In, Bit>,
    /// Red on top.
    in_pixel: Signal<In, Bits<18>>,
    /// Shows background in place of in_pixel.
    fill: Signal<In, Bit>,
    /// Red on top.
    background: Signal<In, Bits<18>>,
    /// Data enable.
    de: Signal<Out, Bit>,
    /// Line sync.
    hsync: Signal<Out, Bit>,
    /// Frame sync.
    vsync: Signal<Out, Bit>,
    /// Red level.
    red: Signal<Out, Bits<6>>,
    /// Green level.
    green: Signal<Out, Bits<6>>,
    /// Blue level.
    blue: Signal<Out, Bits<6>>,
    de_pin: Reg<Bit>,
    hsync_pin: Reg<Bit>,
    vsync_pin: Reg<Bit>,
    pixel: Reg<Bits<18>>,
    de_idle: Setting<Bit>,
    hsync_idle: Setting<Bit>,
    vsync_idle: Setting<Bit>,
}

impl RgbOut {
    pub fn new(config: &Config) -> Self {
        let rgb = &config.rgb;
        let [de_idle, hsync_idle, vsync_idle] = [rgb.de_active, rgb.hsync_active, rgb.vsync_active]
            .map(|active| Setting::new(active == Polarity::Low));
        Self { de_idle, hsync_idle, vsync_idle, ..Self::default() }
    }
}

impl Logic for RgbOut {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, de_pin, hsync_pin, vsync_pin, pixel);
        self.de.next = self.de_pin.q.val();
        self.hsync.next = self.hsync_pin.q.val();
        self.vsync.next = self.vsync_pin.q.val();
        self.red.next = self.pixel.q.val().get_bits::<6>(12);
        self.green.next = self.pixel.q.val().get_bits::<6>(6);
        self.blue.next = self.pixel.q.val().get_bits::<6>(0);

        if self.late_tick.val() {
            self.de_pin.d.next = self.in_valid.val() ^ self.de_idle.val();
            self.hsync_pin.d.next = self.in_hsync.val() ^ self.hsync_idle.val();
            self.vsync_pin.d.next = self.in_vsync.val() ^ self.vsync_idle.val();
            if !self.in_valid.val() {
                self.pixel.d.next = 0.into();
            } else if self.fill.val() {
                self.pixel.d.next = self.background.val();
            } else {
                self.pixel.d.next = self.in_pixel.val();
            }
        }
        if self.rst.val() {
            self.de_pin.d.next = self.de_idle.val();
            self.hsync_pin.d.next = self.hsync_idle.val();
            self.vsync_pin.d.next = self.vsync_idle.val();
            self.pixel.d.next = 0.into();
        }
    }
}
