//! Chooses the panel that a chip is made for.

use crate::{Error, Model, RgbScreen, Screen};
use panelgen_config::Config;

pub(crate) fn for_config(model: &Model, config: &Config) -> Result<Box<dyn Screen>, Error> {
    Ok(Box::new(RgbScreen::new(model, config)?))
}
