//! How fast the host may go.

use super::Bus;
use crate::memory::Ram;
use crate::{Config, Fact};

/// The share of the core's rate that is promised; the rest is for the tolerance of both clocks.
const PROMISED: f64 = 0.96;
/// Core clocks from the last bit of a read's opcode to the first bit of its reply, with setup time.
const SPI_READ_CLOCKS: f64 = 10.0;
/// Core clocks from one RD to the next, in which a pixel is fetched from the largest memory.
const PARALLEL_READ_CLOCKS: f64 = 24.0;
/// Steps in a period of the backlight's PWM.
const PWM_STEPS: f64 = 255.0;

impl Config {
    /// Core clocks that the chip takes over a word from the host, or a pixel of video.
    pub fn clocks_per_host_word(&self) -> usize {
        if self.memory.ram == Ram::SinglePort { self.scan_reads_per_dot() + 1 } else { 1 }
    }

    /// The fastest SCK or WR at which no word is lost.
    pub fn host_write_mhz(&self) -> f64 {
        let edges_per_word = match self.host.bus {
            Bus::Spi4 => 8.0,
            Bus::Spi3 => 9.0,
            Bus::Parallel => 1.0,
        };
        round_down(self.words_mhz() * edges_per_word)
    }

    /// The fastest SCK or RD of a read.
    pub fn host_read_mhz(&self) -> f64 {
        let parallel = self.host.bus == Bus::Parallel;
        round_down(
            self.clock.core_mhz / if parallel { PARALLEL_READ_CLOCKS } else { SPI_READ_CLOCKS },
        )
    }

    /// The fastest `video_clk` at which no pixel is lost.
    pub fn video_in_mhz(&self) -> f64 {
        round_down(self.words_mhz())
    }

    /// Core clocks in each of the 255 steps of the backlight's PWM.
    pub fn backlight_step_clocks(&self) -> usize {
        (self.clock.core_mhz * 1e6 / (PWM_STEPS * self.host.backlight_hz)).round().max(1.0) as usize
    }

    fn words_mhz(&self) -> f64 {
        PROMISED * self.clock.core_mhz / self.clocks_per_host_word() as f64
    }
}

/// To three significant digits, so that the printed limit is the limit.
fn round_down(mhz: f64) -> f64 {
    let scale = 10_f64.powi((2 - mhz.log10().floor() as i32).max(0));
    (mhz * scale + 1e-6).floor() / scale
}

pub(crate) fn facts(config: &Config) -> Vec<Fact> {
    let host = &config.host;
    let (bus, write, read) = match host.bus {
        Bus::Spi4 => ("4-wire SPI".into(), "SCK", "SCK"),
        Bus::Spi3 => ("3-wire SPI".into(), "SCK", "SCK"),
        Bus::Parallel => (format!("8080, {} bits", host.bus_bits), "WR", "RD"),
    };
    let pwm_hz = config.clock.core_mhz * 1e6 / (PWM_STEPS * config.backlight_step_clocks() as f64);
    let facts = [
        (true, "host bus", bus),
        (true, "fastest host clock", format!("{} MHz ({write})", config.host_write_mhz())),
        (host.reads, "fastest read clock", format!("{} MHz ({read})", config.host_read_mhz())),
        (host.video_in, "fastest video clock", format!("{} MHz", config.video_in_mhz())),
        (host.backlight_pin, "backlight PWM", format!("{pwm_hz:.0} Hz")),
    ];
    let present = facts.into_iter().filter(|(present, ..)| *present);
    present.map(|(_, name, value)| Fact { name, value }).collect()
}
