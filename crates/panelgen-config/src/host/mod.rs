//! `[host]`: the bus that the host is on, and what it can do there.

mod limits;

use crate::module::Controller;
use crate::registers::Slot;
use crate::scan::{Edge, Polarity};
use crate::{Config, Problem};
pub(crate) use limits::facts;
use panelgen_driver::{opcode, registers::host as map};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The host interface.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Host")]
#[non_exhaustive]
pub struct Settings {
    /// The bus that carries commands and pixels.
    pub bus: Bus,
    /// Data lines of the 8080 bus: 8, 9, 16 or 18.
    pub bus_bits: usize,
    /// Register, ID and memory reads.
    pub reads: bool,
    /// SPI replies on the pin that it listens on, in place of MISO.
    pub shared_data_pin: bool,
    /// Shrinking pictures as they are written, and the start address.
    pub thinning: bool,
    /// The tearing-effect output, `te`.
    pub te_pin: bool,
    /// The PWM output, `backlight`.
    pub backlight_pin: bool,
    /// The frequency of that PWM; the chip has the nearest that the core clock allows.
    pub backlight_hz: f64,
    /// An RGB video input, which can write the memory in the host's place.
    pub video_in: bool,
    /// The level of `video_hsync` during the sync.
    pub video_hsync_active: Polarity,
    /// The level of `video_vsync` during the sync.
    pub video_vsync_active: Polarity,
    /// The level of `video_de` during pixels.
    pub video_de_active: Polarity,
    /// The edge of `video_clk` on which the chip samples.
    pub video_sample_edge: Edge,
}

/// The bus that carries commands and pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "HostBus")]
#[non_exhaustive]
pub enum Bus {
    /// SPI with a D/C pin.
    Spi4,
    /// SPI in words of 9 bits, D/C first.
    Spi3,
    /// The 8080 parallel bus.
    #[serde(rename = "8080")]
    Parallel,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            bus: Bus::Spi4,
            bus_bits: 8,
            reads: true,
            shared_data_pin: false,
            thinning: true,
            te_pin: true,
            backlight_pin: true,
            backlight_hz: 20_000.0,
            video_in: false,
            video_hsync_active: Polarity::Low,
            video_vsync_active: Polarity::Low,
            video_de_active: Polarity::High,
            video_sample_edge: Edge::Rising,
        }
    }
}

impl Config {
    /// The commands that the chip answers.
    pub fn read_opcodes(&self) -> Vec<u8> {
        let mut opcodes = vec![opcode::RDDID, opcode::RAMRD, opcode::GSCAN, opcode::EXT_READ];
        opcodes.extend(opcode::RDDST..=opcode::RDDSDR);
        opcodes.extend([opcode::RDDISBV, opcode::RDCTRLD]);
        opcodes.extend(opcode::RDID1..=opcode::RDID3);
        opcodes.extend((self.module.controller == Controller::Ili9341).then_some(opcode::RDID4));
        opcodes.retain(|_| self.host.reads);
        opcodes.sort_unstable();
        opcodes
    }
}

pub(crate) fn check(config: &Config) -> Result<(), Problem> {
    let host = &config.host;
    let (parallel, bits) = (host.bus == Bus::Parallel, host.bus_bits);
    let problems = [
        (
            ![8, 9, 16, 18].contains(&bits),
            "host.bus_bits",
            format!("an 8080 bus cannot have {bits} data lines; use 8, 9, 16 or 18"),
        ),
        (
            !parallel && bits != 8,
            "host.bus_bits",
            "is only for the parallel bus; remove it, or set bus = \"8080\"".into(),
        ),
        (
            parallel && host.shared_data_pin,
            "host.shared_data_pin",
            "is only for SPI; remove it, or set bus to \"spi4\" or \"spi3\"".into(),
        ),
        (
            !host.reads && host.shared_data_pin,
            "host.shared_data_pin",
            "has nothing to send without reads; remove it, or set reads = true".into(),
        ),
    ];
    match problems.into_iter().find(|(found, ..)| *found) {
        Some((_, key, cause)) => Err(Problem::new(key, cause)),
        None => Problem::check_range("host.backlight_hz", host.backlight_hz, 100.0..=1e6),
    }
}

pub(crate) fn registers(config: &Config) -> Vec<Slot> {
    let (host, overlay) = (&config.host, config.overlay.is_some());
    let optional = [
        (true, map::KEY),
        (host.reads, map::STATUS),
        (host.thinning, map::THINNING),
        (host.thinning, map::START_X),
        (host.thinning, map::START_Y),
        (overlay || config.memory.spare_rows > 0, map::WRITE_TARGET),
        (overlay, map::WRITE_FORMAT),
        (host.video_in, map::WRITE_SOURCE),
        (true, map::FRAME_HOLD),
    ];
    let present = optional.into_iter().filter(|(present, _)| *present);
    let slots = present.map(|(_, register)| Slot::new(register, 0));
    slots.chain([Slot::new(map::BACKGROUND, 0xFFFF)]).collect()
}
