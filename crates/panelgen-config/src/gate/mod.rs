//! `[gate]`.

use crate::registers::Slot;
use crate::{Config, Fact, Problem};
use schemars::JsonSchema;
use serde::Deserialize;

pub(crate) const PRESETS: &[crate::Preset] = &[];

/// Settings.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Gate")]
#[non_exhaustive]
pub struct Settings {}

pub(crate) fn frame_clocks(_: &Config) -> Option<u64> {
    None
}

impl Config {
    /// The first screen row of the second panel, if there are two.
    pub fn second_panel_row(&self) -> Option<usize> {
        None
    }
}

pub(crate) fn check(_: &Config) -> Result<(), Problem> {
    Ok(())
}

pub(crate) fn facts(_: &Config) -> Vec<Fact> {
    vec![]
}

pub(crate) fn registers(_: &Config) -> Vec<Slot> {
    vec![]
}
