//! `[overdrive]`.

use crate::registers::Slot;
use crate::{Config, Fact, Problem};
use schemars::JsonSchema;
use serde::Deserialize;

pub(crate) const PRESETS: &[crate::Preset] = &[];

/// Settings.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Overdrive")]
#[non_exhaustive]
pub struct Settings {
    /// Follows each scan of the picture with a scan of level 0.
    pub charge_reset: bool,
}

impl Config {
    /// Whether every second scan is black. The net `black_scan` is high during those.
    pub fn charge_reset(&self) -> bool {
        self.overdrive.as_ref().is_some_and(|overdrive| overdrive.charge_reset)
    }
}

/// Settings.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "EdgeFilter")]
#[non_exhaustive]
pub struct EdgeFilter {}

/// Settings.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Dispersion")]
#[non_exhaustive]
pub struct Dispersion {}

/// Settings.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Stream")]
#[non_exhaustive]
pub struct Stream {}

pub(crate) fn load_files(_: &mut crate::Settings, _: &std::path::Path) -> Result<(), Problem> {
    Ok(())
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
