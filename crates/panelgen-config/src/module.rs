//! `[module]`: the display module that the chip stands in for.

use crate::{Config, Problem};
use schemars::JsonSchema;
use serde::Deserialize;

/// The most columns or rows, spare rows included. One less than 12 bits can count, so that a
/// saturated coordinate is always outside.
pub const MOST_PIXELS: usize = 4095;

/// With the host's driver set up for this module, the pins carry true colours, the right way round.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Module")]
#[non_exhaustive]
pub struct Settings {
    /// The controller whose IDs and quirks the chip has.
    pub controller: Controller,
    /// Columns that the host can address.
    pub width: usize,
    /// Rows that the host can address.
    pub height: usize,
    /// The first column that is on the glass.
    pub visible_x: usize,
    /// The first row that is on the glass.
    pub visible_y: usize,
    /// Columns on the glass; by default, all from `visible_x`.
    pub visible_width: Option<usize>,
    /// Rows on the glass; by default, all from `visible_y`.
    pub visible_height: Option<usize>,
    /// Colours are true after INVON.
    pub inverted: bool,
    /// Colours are true with MADCTL's BGR bit set.
    pub bgr: bool,
    /// The picture is the right way round with MADCTL's MX bit set.
    pub mirror_x: bool,
}

/// A controller that host drivers know.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Controller {
    /// Sitronix ST7789.
    St7789,
    /// Ilitek ILI9341.
    Ili9341,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            controller: Controller::St7789,
            width: 240,
            height: 320,
            visible_x: 0,
            visible_y: 0,
            visible_width: None,
            visible_height: None,
            inverted: false,
            bgr: false,
            mirror_x: false,
        }
    }
}

/// A rectangle of the frame memory, which holds the picture as it is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// Its first column.
    pub x: usize,
    /// Its first row.
    pub y: usize,
    /// Its columns.
    pub width: usize,
    /// Its rows.
    pub height: usize,
}

impl Config {
    /// The part of the memory that is on the glass.
    pub fn screen(&self) -> Area {
        let module = &self.module;
        Area {
            x: module.visible_x,
            y: module.visible_y,
            width: module.visible_width.unwrap_or(module.width - module.visible_x),
            height: module.visible_height.unwrap_or(module.height - module.visible_y),
        }
    }

    /// The width of every column and row number in the chip: 9 bits or 12. The all-ones value is
    /// outside the memory.
    pub fn coordinate_bits(&self) -> usize {
        if self.module.width.max(self.memory_rows()) < 1 << 9 { 9 } else { 12 }
    }
}

pub(crate) fn check(config: &Config) -> Result<(), Problem> {
    let module = &config.module;
    Problem::check_range("module.width", module.width, 1..=MOST_PIXELS)?;
    Problem::check_range("module.height", module.height, 1..=MOST_PIXELS)?;
    Problem::check_range("module.visible_x", module.visible_x, 0..=module.width - 1)?;
    Problem::check_range("module.visible_y", module.visible_y, 0..=module.height - 1)?;
    let screen = config.screen();
    Problem::check_range("module.visible_width", screen.width, 1..=module.width - screen.x)?;
    Problem::check_range("module.visible_height", screen.height, 1..=module.height - screen.y)
}
