//! The arithmetic of shrinking a picture.

use crate::Window;
use crate::registers::host::{DWP, RCH, RCV, RSZ};

/// A source picture's size, and how much it is shrunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thinning {
    width: u16,
    height: u16,
    factor: u16,
    kept: u16,
}

impl Thinning {
    /// Keeps the first pixel of every `factor`, across and down, of a source of `width` by `height`.
    ///
    /// `None` unless `factor` is from 1 to 8, and the source is at least that wide and high.
    pub const fn new(width: u16, height: u16, factor: u16) -> Option<Self> {
        if factor < 1 || factor > 8 || width < factor || height < factor {
            return None;
        }
        Some(Self { width, height, factor, kept: 0 })
    }

    /// Keeps pixel `position` of each group instead, counted from 0; the last, if there is no such pixel.
    #[must_use]
    pub const fn keeping(self, position: u16) -> Self {
        Self { kept: if position < self.factor { position } else { self.factor - 1 }, ..self }
    }

    /// The window that the shrunken picture fills, with its corner at `x`, `y`.
    pub const fn window(self, x: u16, y: u16) -> Window {
        Window { x, y, width: self.width / self.factor, height: self.height / self.factor }
    }

    /// The value for the `THINNING` register.
    pub const fn register_value(self) -> u16 {
        RSZ.pack(self.factor - 1)
            | DWP.pack(self.kept)
            | RCH.pack(self.width % self.factor)
            | RCV.pack(self.height % self.factor)
    }
}
