//! Why a script shows nothing.

use super::play::Power;
use super::{Script, Step};
use panelgen_config::Config;
use panelgen_config::module::Area;
use panelgen_driver::opcode::{RAMWR, RAMWRC};
use panelgen_driver::registers::host::{VIDEO, WRITE_SOURCE};
use panelgen_model::Pixel;
use panelgen_model::chip::Chip;

/// A reason for a blank screen. Its text says what to send.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Blank {
    /// No SLPOUT at all.
    #[error("the chip was never woken; send SLPOUT (`command 0x11`)")]
    NeverWoken,
    /// SLPIN or a reset came after the last SLPOUT.
    #[error("a reset or SLPIN put the chip back to sleep; send SLPOUT (`command 0x11`) after it")]
    AsleepAgain,
    /// DISPON is not in force.
    #[error("the display is off; send DISPON (`command 0x29`) after any reset or DISPOFF")]
    DisplayOff,
    /// No memory write had data.
    #[error("no pixels were sent; send them after RAMWR (`command 0x2C`), or give --image")]
    NoPixels,
    /// The host's pixels were ignored.
    #[error("the video input owns the write path; clear VIDEO in the register WRITE_SOURCE")]
    VideoOwnsWrites,
    /// Pixels were sent, but none landed on the screen.
    #[error(
        "the window is outside the visible area, which is columns {} to {} of rows {} to {} of the \
         memory; check CASET (0x2A), RASET (0x2B) and MADCTL (0x36)",
        .0.x, .0.x + .0.width - 1, .0.y, .0.y + .0.height - 1
    )]
    OutsideScreen(Area),
}

impl Script {
    /// Each reason why this script leaves the chip of `config` showing none of its pixels.
    pub fn blank_causes(&self, config: &Config) -> Vec<Blank> {
        let mut chip = Chip::new(config);
        let mut power = Power::default();
        let (mut was_woken, mut writing, mut pixel_bytes) = (false, false, 0);
        for step in &self.steps {
            power.follow(step);
            was_woken |= power.awake;
            let bytes = match step {
                Step::Command(opcode, bytes) => {
                    writing = [RAMWR, RAMWRC].contains(opcode);
                    chip.command(*opcode, &[]);
                    bytes
                }
                Step::Data(bytes) => bytes,
                Step::Reset => {
                    writing = false;
                    chip.reset();
                    continue;
                }
                Step::Delay(_) => continue,
            };
            if writing {
                // White in place of every pixel marks where they land, black ones too.
                pixel_bytes += bytes.len();
                chip.data(&vec![0xFF; bytes.len()]);
            } else {
                chip.data(bytes);
            }
        }
        let asleep = if was_woken { Blank::AsleepAgain } else { Blank::NeverWoken };
        let undrawn = match pixel_bytes {
            0 | 1 => Blank::NoPixels,
            _ if VIDEO.unpack(chip.register(WRITE_SOURCE)) == 1 => Blank::VideoOwnsWrites,
            _ => Blank::OutsideScreen(config.screen()),
        };
        let is_undrawn = chip.base_picture().pixels().iter().all(|pixel| *pixel == Pixel::BLACK);
        [(!power.awake, asleep), (!power.on, Blank::DisplayOff), (is_undrawn, undrawn)]
            .into_iter()
            .filter_map(|(applies, cause)| applies.then_some(cause))
            .collect()
    }
}
