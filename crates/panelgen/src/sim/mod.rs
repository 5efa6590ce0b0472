//! `panelgen sim`.

mod animation;
mod inputs;
mod stream;

use crate::design::{Chosen, DesignArgs};
use crate::output::{self, Pending};
use crate::progress;
use anyhow::{Context, Result, ensure};
use clap::ArgGroup;
use panelgen_config::Config;
use panelgen_model::Picture;
use panelgen_sim::host::Host;
use panelgen_sim::script::{Delays, Script};
use panelgen_sim::{Bench, BuildOptions, Compiled, Model, PowerOn, picture_file};
use std::path::PathBuf;

const MOST_FRAMES: usize = 10_000;
/// The most simulated time that the frames may take.
const MOST_SECONDS: f64 = 600.0;

/// Drives a chip's pins under Verilator, and saves the frame that its output pins then draw.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    panelgen sim --preset st7789-240x320 --image photo.jpg --png frame.png\n  \
    panelgen sim panel.toml --script traffic.txt --png frame.png --vcd pins.vcd\n  \
    panelgen sim --preset full-240x320 --image photo.jpg --animation moving.gif")]
#[command(group(ArgGroup::new("input").required(true).multiple(true)))]
#[command(group(ArgGroup::new("result").required(true).multiple(true)))]
pub struct Args {
    #[command(flatten)]
    design: DesignArgs,
    /// Bus traffic: a panel-mipi-dbi text script, or its firmware .bin.
    #[arg(long, value_name = "FILE", group = "input")]
    script: Option<PathBuf>,
    /// A PNG, JPEG, BMP or GIF to draw: after the script, or else after waking the chip.
    #[arg(long, value_name = "FILE", group = "input")]
    image: Option<PathBuf>,
    /// Where to save the last frame.
    #[arg(long, value_name = "OUT", group = "result")]
    png: Option<PathBuf>,
    /// Whole frames to run after the traffic [default: 1, once overdrive has settled; 20 for an animation]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=MOST_FRAMES as i64))]
    frames: Option<u32>,
    /// Where to save every signal's waveform.
    #[arg(long, value_name = "OUT", group = "result")]
    vcd: Option<PathBuf>,
    /// Where to log the rows that the glass had written in those frames; needs a gate scanner.
    #[arg(long, value_name = "OUT", group = "result")]
    rows_csv: Option<PathBuf>,
    /// Fail unless the last frame is this picture.
    #[arg(long, value_name = "FILE", group = "result")]
    expect: Option<PathBuf>,
    /// Simulate all of each delay, however long.
    #[arg(long)]
    exact_delays: bool,
    #[command(flatten)]
    animation: animation::Args,
}

pub fn run(args: &Args) -> Result<()> {
    let chosen = args.design.load()?;
    let config = &chosen.config;
    ensure!(
        chosen.block.is_none(),
        "a block alone has no host bus or panel to simulate; name a FILE.toml or a --preset, without --block"
    );
    args.check(config)?;
    if config.stream.is_some() {
        return stream::run(args, &chosen);
    }
    let script = inputs::traffic(config, args.script.as_deref(), args.image.as_deref())?;
    if let Some(animation) = args.animation.prepare(config)? {
        return animation.save(args.frames, |overdrive| {
            animation::Chip::new(send(args, start(&chosen, None)?, config, &script)?, overdrive)
        });
    }
    let expected = args.expect.as_deref().map(|path| inputs::Expected::load(path, config));
    let expected = expected.transpose()?;
    let [png, vcd, rows] =
        [&args.png, &args.vcd, &args.rows_csv].map(|path| path.as_deref().map(Pending::new));
    let (png, vcd, rows) = (png.transpose()?, vcd.transpose()?, rows.transpose()?);

    let mut bench = send(args, start(&chosen, vcd.as_ref())?, config, &script)?.bench;
    let picture = run_frames(&mut bench, args.frames)?;
    if let Some(png) = &png {
        picture_file::save_png(&picture, png.path())?;
    }
    if let Some(rows) = &rows {
        let end = bench.screen().frames_ended();
        let log = bench.screen().rows_csv(end - u64::from(args.frames.unwrap_or(1))..end);
        rows.write(log.context("--rows-csv: this design's panel keeps no log of its rows")?)?;
    }
    // This closes the waveform file.
    drop(bench);
    [png, vcd, rows].into_iter().flatten().try_for_each(Pending::commit)?;

    if let Some(path) = &args.png {
        let (width, height) = (picture.width(), picture.height());
        output::note(format_args!("wrote {} ({width}x{height})", path.display()));
    }
    if picture.pixels().windows(2).all(|pair| pair[0] == pair[1]) {
        for cause in script.blank_causes(config) {
            output::note(format_args!("warning: the picture is blank: {cause}"));
        }
    }
    expected.map_or(Ok(()), |expected| expected.compare(&picture))
}

impl Args {
    fn check(&self, config: &Config) -> Result<()> {
        ensure!(
            self.rows_csv.is_none() || config.gate.is_some(),
            "--rows-csv needs a gate scanner, and this design has RGB out; add a [gate] table, as in --preset partial-100x100"
        );
        let frames = self.frames.unwrap_or(1);
        let seconds = f64::from(frames) / config.frame_rate_hz();
        ensure!(
            seconds <= MOST_SECONDS,
            "--frames {frames} is {seconds:.0} s of this panel's time; the limit is {MOST_SECONDS} s"
        );
        let outputs =
            [&self.png, &self.vcd, &self.rows_csv, &self.animation.animation].into_iter().flatten();
        for (place, path) in outputs.clone().enumerate() {
            let inputs = [&self.script, &self.image, &self.expect].into_iter().flatten();
            let mut others = outputs.clone().take(place).chain(inputs);
            ensure!(
                !others.any(|other| output::same_file(other, path)),
                "{} is named twice; give each output a file of its own",
                path.display()
            );
        }
        Ok(())
    }
}

/// Builds the design if it is not in the cache, and powers it on with its memory black.
/// Its thermometer, if it has one, reads the temperature of the first table set.
fn start(chosen: &Chosen, vcd: Option<&Pending>) -> Result<Model> {
    let design = &chosen.generate()?;
    let options = BuildOptions { trace: vcd.is_some(), progress: Some(&|step| output::note(step)) };
    let compiled = progress::during("building", 0, |_| Compiled::new(design, options))?;
    let mut model = compiled.start(PowerOn::Zero);
    if let Ok(pin) = model.pin("temperature") {
        model.set(pin, chosen.config.table_sets()[0].temperature_c.unwrap_or(0).cast_unsigned());
    }
    if let Some(vcd) = vcd {
        model.record_vcd(vcd.path())?;
    }
    Ok(model)
}

fn send(args: &Args, model: Model, config: &Config, script: &Script) -> Result<Host> {
    let mut host = Host::new(Bench::new(model, config)?)?;
    let delays = if args.exact_delays { Delays::Exact } else { Delays::Shortened };
    let steps = script.steps().len();
    if progress::during("sending steps", steps, |done| script.play(&mut host, delays, done)) {
        output::note("note: a long delay was cut short; --exact-delays simulates all of it");
    }
    Ok(host)
}

/// The last of `count` whole frames, or else the first that is still.
fn run_frames(bench: &mut Bench, count: Option<u32>) -> Result<Picture> {
    let Some(count) = count else {
        return Ok(progress::during("running frames", 0, |_| bench.capture_still())?);
    };
    progress::during("running frames", count as usize, |done| {
        let mut picture = bench.capture()?;
        for frame in 1..count as usize {
            done(frame);
            picture = bench.next_frame()?;
        }
        Ok(picture)
    })
}
