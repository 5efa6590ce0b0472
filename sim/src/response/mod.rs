//! How liquid crystal follows its drive.

mod crystal;

pub use crystal::Crystal;
