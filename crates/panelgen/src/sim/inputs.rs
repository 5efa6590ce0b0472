//! The files that a simulation reads.

use crate::output;
use anyhow::{Result, bail, ensure};
use panelgen_config::Config;
use panelgen_config::module::Controller;
use panelgen_driver::opcode::{COLMOD, LCMCTRL, MADCTL};
use panelgen_model::Picture;
use panelgen_sim::host::{draw_commands, wake_commands};
use panelgen_sim::picture_file;
use panelgen_sim::script::Script;
use std::path::Path;

const LCMCTRL_AT_RESET: u8 = 0x2C;

/// The script's steps, then those that draw the image.
pub fn traffic(config: &Config, script: Option<&Path>, image: Option<&Path>) -> Result<Script> {
    let mut traffic = script.map(Script::load).transpose()?.unwrap_or_default();
    if let Some(image) = image {
        // Power and inversion are left to a script, so that the picture tests them.
        let mut setup = wake_commands(config);
        setup.retain(|(opcode, _)| script.is_none() || [COLMOD, MADCTL].contains(opcode));
        if script.is_some() && config.module.controller == Controller::St7789 {
            // The script may have reversed the meaning of BGR, to suit a MADCTL that is replaced here.
            setup.push((LCMCTRL, vec![LCMCTRL_AT_RESET]));
        }
        traffic.extend(setup);
        traffic.extend(draw_commands(config, &fitted(config, image)?));
    }
    Ok(traffic)
}

/// A picture file, at the size of the screen.
pub fn fitted(config: &Config, path: &Path) -> Result<Picture> {
    let screen = config.screen();
    let fitted = picture_file::load(path, screen.width, screen.height)?;
    let (width, height) = fitted.original;
    if (width, height) != (screen.width, screen.height) {
        let fits = width <= screen.width && height <= screen.height;
        output::note(format_args!(
            "note: {} is {width}x{height}, and is {} the screen of {}x{}",
            path.display(),
            if fits { "centred on" } else { "shrunk to fit" },
            screen.width,
            screen.height
        ));
    }
    Ok(fitted.picture)
}

/// The picture of `--expect`.
pub struct Expected<'a> {
    path: &'a Path,
    picture: Picture,
}

impl<'a> Expected<'a> {
    pub fn load(path: &'a Path, config: &Config) -> Result<Self> {
        let screen = config.screen();
        let file = picture_file::load(path, screen.width, screen.height)?;
        let (width, height) = file.original;
        ensure!(
            (width, height) == (screen.width, screen.height),
            "{}: is {width}x{height}; --expect takes a picture of the screen's size, {}x{}",
            path.display(),
            screen.width,
            screen.height
        );
        Ok(Self { path, picture: file.picture })
    }

    pub fn compare(&self, frame: &Picture) -> Result<()> {
        let pairs = frame.pixels().iter().zip(self.picture.pixels());
        let mut wrong = pairs.enumerate().filter(|(_, (seen, wanted))| seen != wanted);
        let Some((at, (seen, wanted))) = wrong.next() else { return Ok(()) };
        bail!(
            "{}: the frame differs in {} of {} pixels; the first, at x {} y {}, is {:?} and not {:?}",
            self.path.display(),
            1 + wrong.count(),
            frame.pixels().len(),
            at % frame.width(),
            at / frame.width(),
            seen.rgb888(),
            wanted.rgb888()
        )
    }
}
