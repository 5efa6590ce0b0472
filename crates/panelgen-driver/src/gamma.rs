//! Trims the reference-voltage ladder.
//!
//! ```
//! use panelgen_driver::gamma::{Adjustments, Colour, Set, Trim};
//! use panelgen_driver::{Panel, Transport};
//!
//! /// Moves the white of all three colours by `steps` fine steps, in the same frame.
//! fn trim_white<T: Transport>(panel: &mut Panel<T>, steps: i8) -> Result<(), T::Error> {
//!     let white = Trim { fine: steps, ..Trim::default() };
//!     let change = Adjustments { white, ..Adjustments::default() };
//!     panel.unlock()?;
//!     panel.in_one_frame(|panel| {
//!         Colour::ALL.into_iter().try_for_each(|colour| panel.adjust_gamma(Set::of(colour), &change))
//!     })
//! }
//! ```

use crate::registers::gamma::{
    GAMMA_ADDRESS, GAMMA_CODE, GAMMA_COLOUR, GAMMA_DATA, GAMMA_PANEL, GAMMA_POLARITY,
};
use crate::{Panel, Transport};

/// In a middle code's adjustment: the six bits below replace the factory code.
const REPLACE: u8 = 64;

/// A colour that has codes of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// Colour 0.
    Red,
    /// Colour 1.
    Green,
    /// Colour 2.
    Blue,
}

impl Colour {
    /// Red, green and blue.
    pub const ALL: [Self; 3] = [Self::Red, Self::Green, Self::Blue];
}

/// Names one set of twelve codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set {
    /// Its colour.
    pub colour: Colour,
    /// The level of FRP; false on an RGB panel.
    pub polarity: bool,
    /// It is for the second of two panels.
    pub second_panel: bool,
}

impl Set {
    /// A colour's only set on an RGB panel, and its first otherwise.
    pub const fn of(colour: Colour) -> Self {
        Self { colour, polarity: false, second_panel: false }
    }

    fn address(self, code: u16) -> u16 {
        GAMMA_CODE.pack(code)
            | GAMMA_COLOUR.pack(self.colour as u16)
            | GAMMA_POLARITY.pack(self.polarity.into())
            | GAMMA_PANEL.pack(self.second_panel.into())
    }
}

/// What is added to the three factory codes of one end. Each sum stops at 0 and 63.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trim {
    /// Added to the upper coarse tap.
    pub top: i8,
    /// Added to the lower coarse tap.
    pub bottom: i8,
    /// Added to the tap between those two.
    pub fine: i8,
}

/// The host's changes to one set. The default leaves the factory codes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Adjustments {
    /// The trim of VRT.
    pub black: Trim,
    /// The trim of VRB.
    pub white: Trim,
    /// Codes in place of the factory's for VB to VG. One above 63 counts as 63.
    pub middle: [Option<u8>; 6],
}

impl Adjustments {
    fn words(&self) -> impl Iterator<Item = u8> {
        let trims = [self.black, self.white].into_iter();
        let trims = trims.flat_map(|trim| [trim.top, trim.bottom, trim.fine]);
        let middle = self.middle.map(|code| code.map_or(0, |code| REPLACE | code.min(63)));
        trims.map(|trim| trim.clamp(-64, 63).cast_unsigned() & 0x7F).chain(middle)
    }

    fn from_words([a, b, c, d, e, f, middle @ ..]: [u8; 12]) -> Self {
        let [black, white] = [[a, b, c], [d, e, f]].map(|words| {
            let [top, bottom, fine] = words.map(|word| (word << 1).cast_signed() >> 1);
            Trim { top, bottom, fine }
        });
        Self { black, white, middle: middle.map(|word| word.checked_sub(REPLACE)) }
    }
}

#[allow(clippy::missing_errors_doc)]
impl<T: Transport> Panel<T> {
    /// Replaces all of a set's adjustments, on an unlocked chip. Inside [`Panel::in_one_frame`],
    /// no frame shows only some of them.
    pub fn adjust_gamma(&mut self, set: Set, adjustments: &Adjustments) -> Result<(), T::Error> {
        (0..).zip(adjustments.words()).try_for_each(|(code, word)| {
            self.write_registers(GAMMA_ADDRESS, &[set.address(code), word.into()])
        })
    }

    /// Reads a set's adjustments from an unlocked chip. Trims come back within -64 to 63.
    pub fn gamma_adjustments(&mut self, set: Set) -> Result<Adjustments, T::Error> {
        let mut words = [0; 12];
        for (code, word) in (0..).zip(&mut words) {
            self.write_register(GAMMA_ADDRESS, set.address(code))?;
            [*word, _] = self.read_register(GAMMA_DATA)?.to_le_bytes();
        }
        Ok(Adjustments::from_words(words))
    }
}
