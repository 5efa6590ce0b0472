//! `[overlay]`.

use crate::registers::Slot;
use crate::{Config, Fact, Problem};
use schemars::JsonSchema;
use serde::Deserialize;

pub(crate) const PRESETS: &[crate::Preset] = &[];

/// Settings.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Overlay")]
#[non_exhaustive]
pub struct Settings {}

pub(crate) fn check(_: &Config) -> Result<(), Problem> {
    Ok(())
}

pub(crate) fn facts(_: &Config) -> Vec<Fact> {
    vec![]
}

pub(crate) fn registers(_: &Config) -> Vec<Slot> {
    vec![]
}
