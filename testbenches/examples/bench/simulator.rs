//! Times chips under Verilator: from a plain C++ loop, and from Rust.

use crate::{median, page};
use anyhow::Result;
use cpu_time::ThreadTime;
use panelgen_config::{Config, DEFAULT_PRESET};
use panelgen_sim::tool::{VERILATOR, write_sources};
use panelgen_sim::{Bench, BuildOptions, Compiled, PowerOn};
use panelgen_verilog::Design;
use std::path::Path;
use std::process::Command;

const CLOCKS: u64 = 1_000_000;
const ROUNDS: usize = 15;
const FLAGS: &str = "--cc --exe --build -O3 --x-assign fast --x-initial fast --prefix Vtop --Mdir . \
                     -MAKEFLAGS OPT_FAST=-O2 -MAKEFLAGS OPT_GLOBAL=-O2 plain_loop.cpp";

fn build_plain_loop(design: &Design, folder: &Path) -> Result<()> {
    std::fs::write(folder.join("plain_loop.cpp"), include_str!("plain_loop.cpp"))?;
    let flags = FLAGS.split_whitespace().chain(["--top-module", &design.top]);
    VERILATOR.run(folder, flags.chain(write_sources(design, folder)?))?;
    Ok(())
}

fn cpu_seconds(work: impl FnOnce()) -> f64 {
    let start = ThreadTime::now();
    work();
    start.elapsed().as_secs_f64()
}

fn row(preset: &str) -> Result<String> {
    eprintln!("{preset}: simulating");
    let config = Config::preset(preset)?;
    let design = panelgen_hdl::generate_chip(&config)?;
    let folder = tempfile::tempdir()?;
    build_plain_loop(&design, folder.path())?;
    let compiled = Compiled::new(&design, BuildOptions::default())?;
    let reset = || Bench::new(compiled.start(PowerOn::Zero), &config);

    // The three take turns, and each is compared with the C++ loop of its own round.
    let mut rounds = vec![];
    for _ in 0..ROUNDS {
        let plain = Command::new(folder.path().join("Vtop")).arg(CLOCKS.to_string()).output()?;
        let plain: f64 = String::from_utf8(plain.stdout)?.trim().parse()?;
        let (mut model, mut bench) = (reset()?.model, reset()?);
        let clk = model.pin("clk")?;
        let ticks = cpu_seconds(|| (0..CLOCKS).for_each(|_| model.tick(clk)));
        rounds.push([plain, ticks, cpu_seconds(|| bench.wait_clocks(CLOCKS))]);
    }
    let of_rounds = |figure: &dyn Fn(&[f64; 3]) -> f64| median(rounds.iter().map(figure).collect());
    let rate = |way: usize| of_rounds(&|seconds| CLOCKS as f64 / 1e6 / seconds[way]);
    let [ticks, bench] = [1, 2].map(|way| {
        let share = of_rounds(&|seconds| 100.0 * seconds[0] / seconds[way]);
        format!("{:.1} ({share:.0}%)", rate(way))
    });
    Ok(page::row(&[format!("`{preset}`"), format!("{:.1}", rate(0)), ticks, bench]))
}

pub fn table() -> Result<String> {
    let heading = ["design", "C++ loop", "Rust loop", "Rust, with a panel checking each dot"];
    Ok(page::table(&heading, [row(DEFAULT_PRESET)?, row("full-240x320")?]))
}
