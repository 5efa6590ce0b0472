//! `[memory]`: the frame memory.

use crate::module::{Area, MOST_PIXELS};
use crate::{Config, Fact, Problem};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The core clock that deep banks reach with room to spare.
const DEEP_BANKS_MHZ: f64 = 80.0;

/// What the frame memory stores, and in what.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Memory")]
#[non_exhaustive]
pub struct Settings {
    /// Rows below the module's last, for overlay pictures.
    pub spare_rows: usize,
    /// The bits kept of each pixel.
    pub format: Format,
    /// The kind of RAM.
    pub ram: Ram,
    /// Store only the pixels that are on the glass. The others read as black, also when they scroll into view.
    pub visible_only: bool,
    /// Build dual-port RAM from shallow banks, each with its own output register: a much faster clock for
    /// more flip-flops, and a slower simulation. If left out, it is on when `clock.core_mhz` is above 80.
    pub fast_banks: Option<bool>,
}

/// The bits kept of each pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "MemoryFormat")]
#[non_exhaustive]
pub enum Format {
    /// Six bits a colour.
    #[default]
    Rgb666,
    /// Red and blue lose their lowest bit, and get their highest in its place when read.
    Rgb565,
}

/// The kind of RAM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Ram {
    /// Block RAM with a write port and a read port.
    #[default]
    DualPort,
    /// One port for both, such as the iCE40 UP5K's SPRAM. Writes wait for a clock with no read.
    SinglePort,
}

impl Format {
    /// Bits in a stored pixel.
    pub fn bits(self) -> usize {
        match self {
            Self::Rgb666 => 18,
            Self::Rgb565 => 16,
        }
    }
}

impl Config {
    /// The module's rows and the spare rows.
    pub fn memory_rows(&self) -> usize {
        self.module.height + self.memory.spare_rows
    }

    /// The pixels that are really stored.
    pub fn stored_area(&self) -> Area {
        if self.memory.visible_only {
            self.screen()
        } else {
            Area { x: 0, y: 0, width: self.module.width, height: self.memory_rows() }
        }
    }

    /// Whether dual-port RAM is built for speed.
    pub fn fast_banks(&self) -> bool {
        self.memory.fast_banks.unwrap_or(self.clock.core_mhz > DEEP_BANKS_MHZ)
    }

    /// The core clocks of each dot in which the scan reads the memory.
    pub fn scan_reads_per_dot(&self) -> usize {
        1 + usize::from(self.overlay.is_some())
    }
}

pub(crate) fn check(config: &Config) -> Result<(), Problem> {
    let memory = &config.memory;
    Problem::check_range(
        "memory.spare_rows",
        memory.spare_rows,
        0..=MOST_PIXELS - config.module.height,
    )?;
    if memory.visible_only && memory.spare_rows > 0 {
        return Err(Problem::new(
            "memory.visible_only",
            "leaves no room for spare rows; set it to false, or spare_rows to 0",
        ));
    }
    if config.stream.is_some() {
        return Ok(());
    }
    let users = [
        (true, "the picture"),
        (config.overlay.is_some(), "overlays"),
        (config.host.reads, "host reads (host.reads)"),
        (memory.ram == Ram::SinglePort, "writes to single-port RAM"),
    ];
    let users: Vec<_> =
        users.into_iter().filter_map(|(present, user)| present.then_some(user)).collect();
    let (have, need) = (config.clocks_per_dot(), users.len());
    if have < need {
        let cause = format!(
            "a dot lasts {have} core clock(s), but the memory needs {need}, one each for {}; raise it to {} MHz or more, or lower clock.dot_mhz",
            users.join(", "),
            config.clock.dot_mhz * need as f64
        );
        return Err(Problem::new("clock.core_mhz", cause));
    }
    Ok(())
}

pub(crate) fn facts(config: &Config) -> Vec<Fact> {
    let (Area { width, height, .. }, bits) = (config.stored_area(), config.memory.format.bits());
    let total = width * height * bits;
    vec![Fact {
        name: "frame memory",
        value: format!("{width}x{height}x{bits} = {total} bits ({:.1} KiB)", total as f64 / 8192.0),
    }]
}
