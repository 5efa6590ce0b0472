//! The extension registers that one design has.

use crate::{Config, gamma, gate, host, link, overdrive, overlay};
pub use panelgen_driver::registers::{Access, Field, Register};

/// A register as one design builds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slot {
    /// Its row of the register map.
    pub register: Register,
    /// The bits that are built; the others read as 0.
    pub width: usize,
    /// Its value after reset.
    pub reset: u16,
}

impl Slot {
    /// A register as wide as its fields, or 16 bits if it has none.
    pub fn new(register: Register, reset: u16) -> Self {
        let width = register.fields.iter().map(|field| usize::from(field.low + field.width)).max();
        Self { register, width: width.unwrap_or(16), reset }
    }

    /// The same register with only its low `width` bits.
    #[must_use]
    pub fn with_width(self, width: usize) -> Self {
        Self { width, ..self }
    }
}

impl Config {
    /// The design's extension registers, in index order. A stream core has none.
    pub fn registers(&self) -> Vec<Slot> {
        if self.stream.is_some() {
            return vec![];
        }
        let groups = [
            host::registers,
            overlay::registers,
            gate::registers,
            overdrive::registers,
            link::registers,
            gamma::registers,
        ];
        let mut slots: Vec<_> = groups.iter().flat_map(|group| group(self)).collect();
        slots.sort_by_key(|slot| slot.register.index);
        slots
    }
}
