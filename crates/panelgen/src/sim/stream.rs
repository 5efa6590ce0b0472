//! `panelgen sim` on a stream core, which takes pictures in place of bus traffic.

use super::{Args, animation, inputs, start};
use crate::design::Chosen;
use crate::output::{self, Pending};
use crate::progress;
use anyhow::{Result, bail};
use panelgen_sim::picture_file;
use panelgen_sim::stream::StreamBench;

pub fn run(args: &Args, chosen: &Chosen) -> Result<()> {
    let config = &chosen.config;
    let (None, Some(image)) = (&args.script, &args.image) else {
        bail!("a stream core has no host bus to run a --script on; send it a picture with --image");
    };
    let picture = inputs::fitted(config, image)?;
    if let Some(animation) = args.animation.prepare(config)? {
        return animation.save(args.frames, |overdrive| {
            animation::Stream::new(
                StreamBench::new(start(chosen, None)?, config)?,
                &picture,
                overdrive,
            )
        });
    }
    let expected = args.expect.as_deref().map(|path| inputs::Expected::load(path, config));
    let expected = expected.transpose()?;
    let [png, vcd] = [&args.png, &args.vcd].map(|path| path.as_deref().map(Pending::new));
    let (png, vcd) = (png.transpose()?, vcd.transpose()?);

    let mut bench = StreamBench::new(start(chosen, vcd.as_ref())?, config)?;
    let frames = args.frames.unwrap_or(1) as usize;
    let drive = progress::during("running frames", frames, |done| {
        (1..frames).try_fold(bench.frame(&picture)?, |_, frame| {
            done(frame);
            bench.frame(&picture)
        })
    })?;
    if let Some(png) = &png {
        picture_file::save_png(&drive, png.path())?;
    }
    // This closes the waveform file.
    drop(bench);
    [png, vcd].into_iter().flatten().try_for_each(Pending::commit)?;
    if let Some(path) = &args.png {
        output::note(format_args!(
            "wrote {} ({}x{})",
            path.display(),
            drive.width(),
            drive.height()
        ));
    }
    expected.map_or(Ok(()), |expected| expected.compare(&drive))
}
