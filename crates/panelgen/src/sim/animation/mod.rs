//! `panelgen sim --animation`: a moving picture on slow glass, without overdrive and with it.
//!
//! Two copies of the design run, and the host turns one's overdrive off. Each half of the
//! animation is a liquid crystal that is driven by one copy's output pins.

mod canvas;
mod file;
mod scrolling;

pub use scrolling::{Chip, Scrolling, Stream};

use crate::output::{self, Pending};
use crate::progress;
use anyhow::{Result, ensure};
use file::Format;
use panelgen_config::overdrive::ResponseTimes;
use panelgen_config::{Config, Problem};
use panelgen_sim::response::{Crystal, SlowGlass};
use std::path::PathBuf;

const FRAMES: u32 = 20;
const OTHER_RESULTS: [&str; 4] = ["png", "vcd", "rows_csv", "expect"];

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// Where to save the picture scrolling on slow glass, without and with overdrive: .gif or .png.
    #[arg(long, value_name = "OUT", group = "result")]
    #[arg(conflicts_with_all = OTHER_RESULTS)]
    pub animation: Option<PathBuf>,
    /// The rows that the animation's picture moves in each frame [default: 4]
    #[arg(long, value_name = "N", requires = "animation", conflicts_with_all = OTHER_RESULTS)]
    scroll_rows: Option<u16>,
    /// The animation's glass, from 10% to 90% [default: the config's rise_ms and fall_ms, or 25]
    #[arg(long, value_name = "RISE[,FALL]", value_delimiter = ',', requires = "animation")]
    #[arg(conflicts_with_all = OTHER_RESULTS)]
    glass_ms: Vec<f64>,
}

/// An animation that has been checked, and has its file.
pub struct Animation<'a> {
    config: &'a Config,
    path: &'a PathBuf,
    pending: Pending,
    format: Format,
    crystal: Crystal,
    scroll_rows: usize,
}

impl Args {
    /// `None` without `--animation`.
    pub fn prepare<'a>(&'a self, config: &'a Config) -> Result<Option<Animation<'a>>> {
        let Some(path) = &self.animation else { return Ok(None) };
        ensure!(
            config.overdrive.is_some() || config.stream.is_some(),
            "--animation compares overdrive off and on, and this design has none; add an [overdrive] table, as in --preset full-240x320"
        );
        let [rise_ms, fall_ms] = match self.glass_ms[..] {
            [] => config.overdrive_or_default().response_ms(),
            [both] => [both; 2],
            [rise, fall] => [rise, fall],
            _ => anyhow::bail!("--glass-ms takes one time, or a rise and a fall time"),
        };
        for ms in [rise_ms, fall_ms] {
            Problem::check_range("--glass-ms", ms, ResponseTimes::MS)?;
        }
        Ok(Some(Animation {
            config,
            path,
            format: Format::of(path)?,
            pending: Pending::new(path)?,
            crystal: Crystal::new(rise_ms, fall_ms),
            scroll_rows: self.scroll_rows.map_or(4, usize::from),
        }))
    }
}

impl Animation<'_> {
    /// Runs and saves it. `start` gives a copy of the design, with its overdrive off or on.
    pub fn save<S: Scrolling>(
        self,
        frames: Option<u32>,
        start: impl Fn(bool) -> Result<S>,
    ) -> Result<()> {
        let (frames, screen) = (frames.unwrap_or(FRAMES), self.config.screen());
        let scan_ms = 1000.0 / self.config.frame_rate_hz();
        let mut sides = [start(false)?, start(true)?].map(|design| {
            let glass = SlowGlass::at_rest(self.crystal, design.still());
            (design, glass)
        });
        progress::during("running frames", frames as usize, |done| {
            let images = (0..frames as usize).map(|frame| {
                done(frame);
                let offset = (frame + 1) * self.scroll_rows % screen.height;
                for (design, glass) in &mut sides {
                    design.scans(offset)?.iter().for_each(|drive| glass.hold(drive, scan_ms));
                }
                Ok(canvas::draw([&sides[0].1, &sides[1].1], screen))
            });
            self.format.save(self.pending.path(), canvas::size(screen), images)
        })?;
        self.pending.commit()?;
        output::note(format_args!("wrote {} ({frames} frames)", self.path.display()));
        Ok(())
    }
}
