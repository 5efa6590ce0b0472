//! `[host]`.

use crate::registers::Slot;
use crate::{Config, Fact, Problem};
use schemars::JsonSchema;
use serde::Deserialize;

/// Settings.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Host")]
#[non_exhaustive]
pub struct Settings {
    /// Register, ID and memory reads.
    pub reads: bool,
}

pub(crate) fn check(_: &Config) -> Result<(), Problem> {
    Ok(())
}

pub(crate) fn facts(_: &Config) -> Vec<Fact> {
    vec![]
}

pub(crate) fn registers(_: &Config) -> Vec<Slot> {
    vec![Slot::new(panelgen_driver::registers::host::BACKGROUND, 0xFFFF)]
}
