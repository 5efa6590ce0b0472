//! Sends a script to a chip.

use super::{Script, Step};
use crate::Time;
use crate::host::Host;
use panelgen_config::Config;
use panelgen_driver::opcode::{DISPOFF, DISPON, SLPIN, SLPOUT, SWRESET};

/// Core clocks in which the last byte sent reaches the registers.
const ARRIVAL_CLOCKS: u64 = 256;
/// While the picture can change by itself, a pause runs for the longer of these.
const CHANGING_CLOCKS: u64 = 8_000_000;
const CHANGING_FRAMES: u64 = 4;

/// How much of each pause is simulated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delays {
    /// One frame, after which a chip only repeats itself. While blinking, a partial scan or
    /// overdrive could change the picture: eight million core clocks, or four frames if longer.
    #[default]
    Shortened,
    /// All of it.
    Exact,
}

/// Whether the commands so far let the panel show anything.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Power {
    pub awake: bool,
    pub on: bool,
}

impl Power {
    pub fn follow(&mut self, step: &Step) {
        match step {
            Step::Reset | Step::Command(SWRESET, _) => *self = Self::default(),
            Step::Command(opcode @ (SLPIN | SLPOUT), _) => self.awake = *opcode == SLPOUT,
            Step::Command(opcode @ (DISPOFF | DISPON), _) => self.on = *opcode == DISPON,
            _ => {}
        }
    }
}

impl Script {
    /// Does each step on the chip's pins, and tells `progress` how many are done.
    ///
    /// Returns whether a pause was cut short while the picture could still have changed.
    pub fn play(&self, host: &mut Host, delays: Delays, mut progress: impl FnMut(usize)) -> bool {
        let config = host.bench.config().clone();
        let keeps_time =
            config.overlay.is_some() || config.gate.is_some() || config.overdrive.is_some();
        let (mut power, mut cut_short) = (Power::default(), false);
        // What has passed of this pause, which may be written as several delays.
        let mut paused = Time(0);
        for (done, step) in (1..).zip(&self.steps) {
            power.follow(step);
            match step {
                Step::Command(opcode, bytes) => host.command(*opcode, bytes),
                Step::Data(bytes) => host.data(bytes),
                Step::Reset => host.reset(),
                Step::Delay(ms) => {
                    let changing = keeps_time && power.awake && power.on;
                    let wanted = paused + Time::ms(u64::from(*ms));
                    let until = wanted.min(delays.longest(&config, changing));
                    cut_short |= changing && until < wanted;
                    host.bench.wait(Time(until.0 - paused.0));
                    paused = until;
                }
            }
            if !matches!(step, Step::Delay(_)) {
                paused = Time(0);
            }
            progress(done);
        }
        cut_short
    }
}

impl Delays {
    fn longest(self, config: &Config, changing: bool) -> Time {
        let clocks = match self {
            Self::Exact => return Time::NEVER,
            Self::Shortened if changing => {
                CHANGING_CLOCKS.max(CHANGING_FRAMES * config.frame_clocks())
            }
            Self::Shortened => ARRIVAL_CLOCKS + config.frame_clocks(),
        };
        Time::half_period(config.clock.core_mhz) * (2 * clocks)
    }
}
