//! The blocks that can be generated alone.

use crate::{chip, gamma, gate, host, link, overdrive, overlay, scan};
use panelgen_config::{Config, text};
use panelgen_verilog::{Design, Error, Part};

/// A block that can be generated alone.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Standalone {
    /// Its name on the command line.
    pub name: &'static str,
    /// What it is, in a line.
    pub summary: &'static str,
    /// Its settings, as TOML, when no design is given.
    pub default_toml: &'static str,
    /// Builds it. A config without the block's table gives it that table's defaults.
    pub part: fn(&Config) -> Part,
}

/// Every block, in the order of the pixels.
pub fn blocks() -> impl Iterator<Item = &'static Standalone> {
    [
        host::BLOCKS,
        overlay::BLOCKS,
        overdrive::BLOCKS,
        scan::BLOCKS,
        gate::BLOCKS,
        link::BLOCKS,
        gamma::BLOCKS,
    ]
    .into_iter()
    .flatten()
}

impl Standalone {
    /// The block called `name`, in any case.
    ///
    /// # Errors
    /// If there is none.
    pub fn find(name: &str) -> Result<&'static Self, panelgen_config::Error> {
        blocks().find(|block| block.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = blocks().map(|block| block.name).collect();
            panelgen_config::Error::new(
                format!("block {name}"),
                format!("there is no such block; {}", text::choices(name, &names)),
            )
        })
    }

    /// The block's settings when no design is given.
    ///
    /// # Errors
    /// Never, for a block from [`blocks`].
    pub fn default_config(&self) -> Result<Config, panelgen_config::Error> {
        Config::parse(self.default_toml, &format!("the defaults of block {}", self.name))
    }

    /// The block as Verilog. Its top module has the block's name, after the config's if it has one.
    ///
    /// # Errors
    /// If that name is also a signal's.
    pub fn generate(&self, config: &Config) -> Result<Design, Error> {
        let own = self.name.replace('-', "_");
        let top = config.verilog_name().map_or_else(|| own.clone(), |name| format!("{name}_{own}"));
        (self.part)(config).print(&top, &chip::header(config))
    }
}
