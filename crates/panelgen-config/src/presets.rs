//! The built-in designs.

use crate::{Error, gamma, gate, overdrive, overlay, text};

/// The preset that stands for "no design given".
pub const DEFAULT_PRESET: &str = "st7789-240x320";

/// A built-in design.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Preset {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its commented TOML.
    pub toml: &'static str,
}

/// The preset in `presets/NAME.toml`.
macro_rules! preset {
    ($name:literal) => {
        $crate::Preset {
            name: $name,
            toml: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/presets/", $name, ".toml")),
        }
    };
}
#[allow(unused_imports)]
pub(crate) use preset;

const PLAIN: &[Preset] = &[
    preset!("st7789-240x320"),
    preset!("st7789-240x240"),
    preset!("st7789-135x240"),
    preset!("ili9341-240x320"),
    preset!("up5k-240x240"),
];

/// Every preset.
pub fn presets() -> impl Iterator<Item = &'static Preset> {
    [PLAIN, overlay::PRESETS, gate::PRESETS, gamma::PRESETS, overdrive::PRESETS]
        .into_iter()
        .flatten()
}

impl Preset {
    /// The preset called `name`, in any case.
    ///
    /// # Errors
    /// If there is none.
    pub fn find(name: &str) -> Result<&'static Self, Error> {
        presets().find(|preset| preset.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = presets().map(|preset| preset.name).collect();
            Error::new(
                format!("preset {name}"),
                format!("there is no such preset; {}", text::choices(name, &names)),
            )
        })
    }

    /// What it is, in a line: the comment that opens its TOML.
    pub fn summary(&self) -> &'static str {
        self.toml.lines().next().unwrap_or_default().trim_start_matches("# ")
    }
}
