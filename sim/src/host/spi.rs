//! The host's end of SPI.

use crate::{Bench, Error, Model, Pin, Time};
use panelgen_config::Config;
use panelgen_config::host::Bus;

pub(super) struct Port {
    sck: Pin,
    data_out: Pin,
    /// 3-wire SPI has none.
    dc: Option<Pin>,
    /// The chip's data output and its enable.
    reply: Option<[Pin; 2]>,
    idle_high: bool,
}

impl Port {
    pub fn new(model: &Model, config: &Config) -> Result<Self, Error> {
        let host = &config.host;
        let (data_out, reply) = if host.shared_data_pin {
            ("spi_sda_i", ["spi_sda_o", "spi_sda_oe"])
        } else {
            ("spi_mosi", ["spi_miso", "spi_miso_oe"])
        };
        Ok(Self {
            sck: model.pin("spi_sck")?,
            data_out: model.pin(data_out)?,
            dc: (host.bus == Bus::Spi4).then(|| model.pin("spi_dc")).transpose()?,
            reply: host.reads.then(|| model.pins(reply)).transpose()?,
            idle_high: false,
        })
    }

    pub fn set_idle(&mut self, bench: &mut Bench, high: bool) {
        self.idle_high = high;
        self.rest(bench);
    }

    /// Sends a word, or its first `most_bits`.
    #[inline]
    pub fn write(&self, bench: &mut Bench, half: Time, is_data: bool, byte: u8, most_bits: usize) {
        self.dc.inspect(|dc| bench.model.set(*dc, is_data));
        let word = u16::from(is_data) << 8 | u16::from(byte);
        let length = if self.dc.is_some() { 8 } else { 9 };
        for bit in (0..length).rev().take(most_bits) {
            self.clock(bench, half, word >> bit & 1 == 1);
        }
        self.rest(bench);
    }

    /// Takes up to eight bits.
    pub fn read(&self, bench: &mut Bench, half: Time, bits: usize) -> u8 {
        let byte =
            (0..bits).fold(0, |byte, _| byte << 1 | u8::from(self.clock(bench, half, false)));
        self.rest(bench);
        byte
    }

    /// One period. Returns what the chip sent, as it was just before the rising edge.
    #[inline]
    fn clock(&self, bench: &mut Bench, half: Time, bit: bool) -> bool {
        bench.model.set(self.sck, false);
        bench.model.set(self.data_out, bit);
        bench.eval();
        bench.wait(half);
        let model = &mut bench.model;
        let seen =
            self.reply.is_none_or(|[data, enable]| model.is_high(data) || !model.is_high(enable));
        model.set(self.sck, true);
        bench.eval();
        bench.wait(half);
        seen
    }

    #[inline]
    fn rest(&self, bench: &mut Bench) {
        if bench.model.is_high(self.sck) != self.idle_high {
            bench.model.set(self.sck, self.idle_high);
            bench.eval();
        }
    }
}
