//! Every preset and block, through Yosys.

mod blocks;
mod presets;
