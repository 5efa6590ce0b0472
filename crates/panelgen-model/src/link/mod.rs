//! The source driver, a word at a time.
//!
//! ```
//! use panelgen_config::{Config, link::Framing};
//! use panelgen_model::link::{Drive, SourceDriver};
//!
//! let mut driver = SourceDriver::new(&Config::parse("[link]", "link.toml")?);
//! for word in [0x100D0, 0x10001, 0] {
//!     driver.word(Framing::Multiplexed, word);
//! }
//! driver.end_line(Framing::Multiplexed);
//! assert_eq!([0, 1].map(|block| driver.drive(block, 0)), [Drive::Level, Drive::Vcom]);
//! # Ok::<(), panelgen_config::Error>(())
//! ```

mod decoder;
mod driver;

pub use decoder::{Controls, Decoder};
pub use driver::{Drive, SourceDriver};
