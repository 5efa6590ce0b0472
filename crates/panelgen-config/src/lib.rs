//! Settings, presets and validation for panelgen designs.
//!
//! [`Settings`] is a TOML file as it was written. [`Config`] is settings that have passed every
//! check; the rest of panelgen takes only that.
//!
//! ```
//! let config = panelgen_config::Config::parse("[module]\nwidth = 128\nheight = 160", "small.toml")?;
//! assert_eq!(config.screen().width, 128);
//! # Ok::<(), panelgen_config::Error>(())
//! ```

mod config;
mod error;
pub mod gamma;
pub mod gate;
pub mod host;
pub mod link;
pub mod memory;
pub mod module;
mod names;
pub mod overdrive;
pub mod overlay;
mod parse;
mod presets;
pub mod registers;
pub mod scan;
mod settings;
pub mod sheet;
pub mod text;

pub use config::{Config, Fact};
pub use error::{Error, Problem};
pub use names::check_identifier;
pub use presets::{DEFAULT_PRESET, Preset, presets};
pub use settings::{FORMAT, Settings};
