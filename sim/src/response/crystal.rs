//! A first-order liquid crystal.

/// A liquid crystal whose level moves towards its drive at a rate in proportion to the distance.
///
/// ```
/// let crystal = panelgen_sim::response::Crystal::new(25.0, 25.0);
/// assert!((crystal.after(10.0, 100.0, 25.0) - 90.0).abs() < 1e-9);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crystal {
    rise_ms: f64,
    fall_ms: f64,
}

impl Crystal {
    /// One whose level takes these times from 10% to 90% of a step up and of a step down.
    pub fn new(rise_ms: f64, fall_ms: f64) -> Self {
        Self { rise_ms, fall_ms }
    }

    /// The level reached from `level` when `drive` has been held for `ms`.
    pub fn after(&self, level: f64, drive: f64, ms: f64) -> f64 {
        // From 10% to 90%, the distance left falls to a ninth.
        let response_ms = if drive > level { self.rise_ms } else { self.fall_ms };
        drive + (level - drive) * 9_f64.powf(-ms / response_ms)
    }
}
