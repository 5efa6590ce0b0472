//! `[edge_filter]` and `[dispersion]`.

use crate::registers::Slot;
use crate::{Config, Problem};
use panelgen_driver::registers::overdrive::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Steepens the edges along a line, in each colour.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct EdgeFilter {
    /// A chip starts with the filter on. The host can change this and the other keys.
    pub enabled: bool,
    /// The least difference between neighbours that is an edge: 1 to 63.
    pub threshold_levels: u8,
    /// What the higher side gains and the lower side loses: 0 to 63.
    pub amount_levels: u8,
}

impl Default for EdgeFilter {
    fn default() -> Self {
        Self { enabled: true, threshold_levels: 8, amount_levels: 5 }
    }
}

/// Breaks up flat areas, whose borders show as false contours when they move.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Dispersion {
    /// A chip starts with dispersion on. The host can change this and the other keys.
    pub enabled: bool,
    /// What a flat pixel gains or loses: 0 to 63.
    pub amount_levels: u8,
    /// Which pixels gain.
    pub pattern: Pattern,
}

impl Default for Dispersion {
    fn default() -> Self {
        Self { enabled: true, amount_levels: 1, pattern: Pattern::Checkerboard }
    }
}

/// Which flat pixels gain; the others lose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "DispersionPattern")]
#[non_exhaustive]
pub enum Pattern {
    /// Those whose column and row add up to an even number.
    Checkerboard,
    /// A pseudo-random half, the same in every frame.
    Random,
}

pub(super) fn check(config: &Config) -> Result<(), Problem> {
    if let Some(filter) = &config.edge_filter {
        Problem::check_range("edge_filter.threshold_levels", filter.threshold_levels, 1..=63)?;
        Problem::check_range("edge_filter.amount_levels", filter.amount_levels, 0..=63)?;
    }
    config.dispersion.iter().try_for_each(|dispersion| {
        Problem::check_range("dispersion.amount_levels", dispersion.amount_levels, 0..=63)
    })
}

pub(super) fn registers(config: &Config) -> Vec<Slot> {
    let filter = config.edge_filter.iter().map(|filter| {
        let reset = EDGE_ENABLE.pack(filter.enabled.into())
            | EDGE_THRESHOLD.pack(filter.threshold_levels.into())
            | EDGE_AMOUNT.pack(filter.amount_levels.into());
        Slot::new(EDGE_FILTER, reset)
    });
    let dispersion = config.dispersion.iter().map(|dispersion| {
        let reset = DISPERSION_ENABLE.pack(dispersion.enabled.into())
            | DISPERSION_RANDOM.pack((dispersion.pattern == Pattern::Random).into())
            | DISPERSION_AMOUNT.pack(dispersion.amount_levels.into());
        Slot::new(DISPERSION, reset)
    });
    filter.chain(dispersion).collect()
}
