//! A screen of liquid crystal.

use super::Crystal;
use panelgen_model::Picture;

/// The level that each colour of each pixel has reached.
#[derive(Clone, Debug)]
pub struct SlowGlass {
    crystal: Crystal,
    width: usize,
    levels: Vec<[f64; 3]>,
}

impl SlowGlass {
    /// A glass that has shown `picture` for a long time.
    pub fn at_rest(crystal: Crystal, picture: &Picture) -> Self {
        let levels = picture.pixels().iter().map(|pixel| pixel.levels().map(f64::from));
        Self { crystal, width: picture.width(), levels: levels.collect() }
    }

    /// Holds each pixel at its level in `drive`, a picture of the same size, for `ms`.
    pub fn hold(&mut self, drive: &Picture, ms: f64) {
        for (levels, drive) in self.levels.iter_mut().zip(drive.pixels()) {
            for (level, drive) in levels.iter_mut().zip(drive.levels()) {
                *level = self.crystal.after(*level, drive.into(), ms);
            }
        }
    }

    /// Red, green and blue of a pixel, from 0 to 63.
    pub fn levels(&self, x: usize, y: usize) -> [f64; 3] {
        self.levels[y * self.width + x]
    }
}
