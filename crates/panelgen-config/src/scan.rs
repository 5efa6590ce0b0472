//! `[clock]` and `[rgb]`: how fast the panel is scanned, and the timing of the RGB output.

use crate::{Config, Fact, Problem, gate};
use schemars::JsonSchema;
use serde::Deserialize;

/// The least number of core clocks from `scan_row` to the row's first `scan_dot`.
pub const ROW_LEAD: usize = 8;
/// The least number of core clocks from a frame's last dot to `scan_frame`, and from there to the
/// first `scan_row`. No pixel is in flight when settings change.
pub const FRAME_GUARD: usize = 64;

const MOST_CLOCKS_PER_DOT: usize = 256;
const LONGEST_INTERVAL: usize = 4095;

/// The core clock and the dot rate.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Clock {
    /// The frequency of `clk`.
    pub core_mhz: f64,
    /// Pixels leave at this rate. It must divide `core_mhz`.
    pub dot_mhz: f64,
}

impl Default for Clock {
    fn default() -> Self {
        Self { core_mhz: 25.0, dot_mhz: 6.25 }
    }
}

/// Porches and polarities. A line is sync, back porch, pixels, front porch; so is a frame.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Rgb {
    /// From a line's last pixel to HSYNC.
    pub h_front_porch_dots: usize,
    /// The length of HSYNC.
    pub h_sync_dots: usize,
    /// From the end of HSYNC to the first pixel.
    pub h_back_porch_dots: usize,
    /// From a frame's last line to VSYNC.
    pub v_front_porch_lines: usize,
    /// The length of VSYNC.
    pub v_sync_lines: usize,
    /// From the end of VSYNC to the first line.
    pub v_back_porch_lines: usize,
    /// The level of `hsync` during the sync.
    pub hsync_active: Polarity,
    /// The level of `vsync` during the sync.
    pub vsync_active: Polarity,
    /// The level of `de` during pixels.
    pub de_active: Polarity,
    /// The edge of `pclk` on which the panel samples. The other pins change on the opposite one.
    pub sample_edge: Edge,
}

/// The level at which a pin is active.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Polarity {
    /// Active at 0.
    Low,
    /// Active at 1.
    High,
}

/// An edge of a clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Edge {
    /// From 0 to 1.
    Rising,
    /// From 1 to 0.
    Falling,
}

impl Default for Rgb {
    fn default() -> Self {
        Self {
            h_front_porch_dots: 20,
            h_sync_dots: 10,
            h_back_porch_dots: 40,
            v_front_porch_lines: 8,
            v_sync_lines: 2,
            v_back_porch_lines: 6,
            hsync_active: Polarity::Low,
            vsync_active: Polarity::Low,
            de_active: Polarity::High,
            sample_edge: Edge::Rising,
        }
    }
}

impl Config {
    /// Core clocks in a dot, at the full dot rate.
    pub fn clocks_per_dot(&self) -> usize {
        (self.clock.core_mhz / self.clock.dot_mhz).round() as usize
    }

    /// Dots in a line of the RGB output, blanking included.
    pub fn rgb_line_dots(&self) -> usize {
        self.screen().width
            + self.rgb.h_front_porch_dots
            + self.rgb.h_sync_dots
            + self.rgb.h_back_porch_dots
    }

    /// Lines in a frame of the RGB output, blanking included.
    pub fn rgb_frame_lines(&self) -> usize {
        self.screen().height
            + self.rgb.v_front_porch_lines
            + self.rgb.v_sync_lines
            + self.rgb.v_back_porch_lines
    }

    /// Core clocks in one scan of the panel, in normal mode.
    pub fn frame_clocks(&self) -> u64 {
        gate::frame_clocks(self).unwrap_or_else(|| {
            self.rgb_line_dots() as u64
                * self.rgb_frame_lines() as u64
                * self.clocks_per_dot() as u64
        })
    }

    /// Scans of the panel a second, in normal mode.
    pub fn frame_rate_hz(&self) -> f64 {
        self.clock.core_mhz * 1e6 / self.frame_clocks() as f64
    }
}

pub(crate) fn check_clock(config: &Config) -> Result<(), Problem> {
    let Clock { core_mhz, dot_mhz } = config.clock;
    Problem::check_range("clock.core_mhz", core_mhz, 0.01..=1000.0)?;
    Problem::check_range(
        "clock.dot_mhz",
        dot_mhz,
        core_mhz / MOST_CLOCKS_PER_DOT as f64..=core_mhz,
    )
    .map_err(|problem| {
        Problem::new(problem.key, format!("{}, for a clock.core_mhz of {core_mhz}", problem.cause))
    })?;
    let nearest = core_mhz / config.clocks_per_dot() as f64;
    if (dot_mhz / nearest - 1.0).abs() > 1e-3 {
        let cause = format!(
            "{dot_mhz} MHz does not divide clock.core_mhz, {core_mhz} MHz; the nearest that does is {nearest:.4}"
        );
        return Err(Problem::new("clock.dot_mhz", cause));
    }
    Ok(())
}

pub(crate) fn check_rgb(config: &Config) -> Result<(), Problem> {
    let rgb = &config.rgb;
    let intervals = [
        ("rgb.h_front_porch_dots", rgb.h_front_porch_dots),
        ("rgb.h_sync_dots", rgb.h_sync_dots),
        ("rgb.h_back_porch_dots", rgb.h_back_porch_dots),
        ("rgb.v_front_porch_lines", rgb.v_front_porch_lines),
        ("rgb.v_sync_lines", rgb.v_sync_lines),
        ("rgb.v_back_porch_lines", rgb.v_back_porch_lines),
    ];
    intervals
        .into_iter()
        .try_for_each(|(key, length)| Problem::check_range(key, length, 1..=LONGEST_INTERVAL))?;
    if config.gate.is_some() || config.stream.is_some() {
        return Ok(());
    }
    let dot = config.clocks_per_dot();
    let line = config.rgb_line_dots() * dot;
    let gaps = [
        (
            "rgb.h_back_porch_dots",
            "the sync and back porch",
            (rgb.h_sync_dots + rgb.h_back_porch_dots) * dot,
            ROW_LEAD,
        ),
        ("rgb.v_front_porch_lines", "the front porch", rgb.v_front_porch_lines * line, FRAME_GUARD),
        (
            "rgb.v_back_porch_lines",
            "the sync and back porch",
            (rgb.v_sync_lines + rgb.v_back_porch_lines) * line,
            FRAME_GUARD,
        ),
    ];
    match gaps.into_iter().find(|(.., have, need)| have < need) {
        Some((key, what, have, need)) => Err(Problem::new(
            key,
            format!(
                "{have} core clocks pass in {what}, but the scan needs {need} there; make it longer"
            ),
        )),
        None => Ok(()),
    }
}

pub(crate) fn facts(config: &Config) -> Vec<Fact> {
    let screen = config.screen();
    let clocks = format!("{} MHz, {} a dot", config.clock.core_mhz, config.clocks_per_dot());
    vec![
        Fact { name: "screen", value: format!("{}x{}", screen.width, screen.height) },
        Fact { name: "core clock", value: clocks },
        Fact { name: "frame rate", value: format!("{:.2} Hz", config.frame_rate_hz()) },
    ]
}
