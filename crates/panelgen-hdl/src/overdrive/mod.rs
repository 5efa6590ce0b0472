//! Edge filter, overdrive and dispersion.

mod engine;
mod filters;
mod in_chip;
mod raster;
mod scans;
mod state;
mod stream;
mod tables;
mod wipe;

pub use in_chip::attach;
pub use stream::stream_core;

use crate::Standalone;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[
    Standalone {
        name: "edge-filter",
        summary: "Steepens the edges along a line, a pixel a clock",
        default_toml: "[edge_filter]",
        part: filters::edge_filter_alone,
    },
    Standalone {
        name: "overdrive",
        summary: "A pixel and its state in, the drive and the new state out, from interpolated tables",
        default_toml: "[overdrive]",
        part: engine::alone,
    },
    Standalone {
        name: "dispersion",
        summary: "Moves the drive of flat areas up and down, in a checkerboard or pseudo-randomly",
        default_toml: "[dispersion]",
        part: filters::dispersion_alone,
    },
];

/// Each colour's name and its place in a pixel, from the bottom.
const COLOURS: [(&str, usize); 3] = [("red", 2), ("green", 1), ("blue", 0)];

/// `width` bits of each colour from bit `low` up, where a colour has `stride` bits.
fn colour_fields(word: &Net, stride: usize, low: usize, width: usize) -> [Net; 3] {
    COLOURS.map(|(_, place)| word.slice(place * stride + low, width))
}

/// The upper `bits` of each colour of a state, side by side.
fn pack_state(state: &Net, bits: usize) -> Net {
    Net::concat(colour_fields(state, 6, 6 - bits, bits))
}

/// The reverse of [`pack_state`].
fn unpack_state(word: &Net, bits: usize) -> Net {
    Net::concat(colour_fields(word, bits, 0, bits).map(|level| append(level, 0, 6 - bits)))
}

/// `net` above a constant of `width` bits, which may be none.
fn append(net: Net, value: u64, width: usize) -> Net {
    if width == 0 { net } else { Net::concat([net, Net::constant(value, width)]) }
}

/// `net`, of `width` bits, or zero while `enable` is low.
fn gated(net: Net, width: usize, enable: &Net) -> Net {
    net & Net::concat(vec![enable; width])
}
