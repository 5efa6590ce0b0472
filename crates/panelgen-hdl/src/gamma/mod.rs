//! The reference-voltage selector.

use crate::Standalone;
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[];

pub fn attach(_: &mut Assembly, _: &Config) {}
