//! Why synthesis failed.

use crate::Target;

/// Why a design could not be synthesized, placed or routed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A tool is missing or failed, or one of its files could not be used.
    #[error(transparent)]
    Tool(#[from] panelgen_sim::Error),
    /// The Verilog holds latches.
    #[error("the design holds a latch for {}; assign each on every path", signals.join(", "))]
    Latch {
        /// The latched signals.
        signals: Vec<String>,
    },
    /// The device has too few of something.
    #[error(
        "the design does not fit {target}: it needs {needed} {what}, and the device has {available}"
    )]
    DoesNotFit {
        /// The device.
        target: Target,
        /// What it runs out of.
        what: String,
        /// How many the design takes.
        needed: u64,
        /// How many there are.
        available: u64,
    },
}
