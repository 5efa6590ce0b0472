//! What the stages of the chip share.

use panelgen_config::registers::{Field, Register};
use panelgen_verilog::prelude::*;

/// The pixel stream between two stages.
#[derive(Clone, Debug)]
pub struct Pixels {
    /// `scan_dot`, `latency` clocks later.
    pub valid: Net,
    /// 18 bits, red on top; defined only while `valid` is high.
    pub pixel: Net,
    /// Core clocks since `scan_dot`.
    pub latency: usize,
}

impl Pixels {
    /// The stream at a part's `out_valid` and `out_pixel`, `clocks` later than this one.
    pub fn through(&self, part: &Instance, clocks: usize) -> Self {
        Self {
            valid: part.out("out_valid"),
            pixel: part.out("out_pixel"),
            latency: self.latency + clocks,
        }
    }
}

/// The name of an extension register's net.
pub fn register_net_name(register: &str) -> String {
    format!("ext_{}", register.to_lowercase())
}

/// An extension register, as wide as the design builds it.
pub fn register(register: Register) -> Net {
    register_net_name(register.name).into()
}

/// A field of an extension register.
pub fn field(field: Field) -> Net {
    Net::from(register_net_name(field.register))
        .resize(16)
        .slice(field.low.into(), field.width.into())
}

/// An RGB565 net as 18 bits. A 5-bit level widens by repeating its top bit.
pub fn from_rgb565(word: &Net) -> Net {
    Net::concat([(11, 5), (15, 1), (0, 11), (4, 1)].map(|(low, width)| word.slice(low, width)))
}
