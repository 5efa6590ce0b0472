//! The source link and the source driver.

use crate::Standalone;
use crate::wiring::Pixels;
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[];

pub fn attach(_: &mut Assembly, _: &Config, _: &Pixels) {}
