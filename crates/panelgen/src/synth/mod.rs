//! `panelgen synth`.

mod figures;

use crate::design::DesignArgs;
use crate::output::{Pending, note, print};
use anyhow::{Context, Result, anyhow};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use figures::Figures;
use panelgen_synth::{Netlist, Placer, Target};
use std::path::{Path, PathBuf};

/// Synthesizes a design, and prints its size and speed.
///
/// Runs Yosys, then nextpnr where it is installed. For timing, each port gets a register, which
/// the counts leave out.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  panelgen synth --block video-timing --target ecp5-85f --critical-path"
)]
pub struct Args {
    #[command(flatten)]
    design: DesignArgs,
    /// The device; xilinx7 and gowin stop after Yosys.
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = target_parser())]
    target: Target,
    /// Prints the figures as JSON.
    #[arg(long)]
    json: bool,
    /// Stops after Yosys, and gives figures even if the design does not fit.
    #[arg(long, conflicts_with_all = ["seed", "critical_path"])]
    no_place: bool,
    /// The placer's seed.
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(..=i64::from(i32::MAX)))]
    seed: u32,
    /// Also prints each clock's slowest path.
    #[arg(long)]
    critical_path: bool,
    /// A folder for the netlist and the tools' logs.
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

fn target_parser() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.iter().map(|target| target.name()))
        .try_map(|name| Target::find(&name).ok_or("there is no such target"))
}

pub fn run(args: &Args) -> Result<()> {
    let design = args.design.load()?.generate()?;
    let target = args.target;
    note(format!("synthesizing {} for {target} with yosys", design.top));
    let netlist = Netlist::synthesize(&design, target)?;
    let mut figures = Figures { resources: netlist.resources(), clocks: vec![] };
    if !args.no_place {
        figures.resources.fit(target).map_err(|error| {
            anyhow!("{error}; choose a larger target, or pass --no-place for the figures alone")
        })?;
        match Placer::find(target) {
            Ok(Some(placer)) => {
                note(format!("placing and routing with {}", placer.program()));
                let placed = netlist.place(placer, args.seed)?;
                figures = Figures { resources: placed.resources, clocks: placed.clocks };
            }
            Ok(None) => {}
            Err(missing) => note(format!("note: stopping after Yosys, with no timing: {missing}")),
        }
    }
    if let Some(out) = &args.out {
        copy_files(netlist.folder(), out)?;
    }
    let text = if args.json {
        figures.json(args.critical_path)?
    } else {
        format!("{} on {target}\n{}", design.top, figures.text(args.critical_path))
    };
    print(text + "\n")
}

fn copy_files(from: &Path, to: &Path) -> Result<()> {
    std::fs::create_dir_all(to).with_context(|| format!("{}: cannot be created", to.display()))?;
    let copy = |entry: std::io::Result<std::fs::DirEntry>| {
        let entry = entry?;
        Pending::with(&to.join(entry.file_name()), std::fs::read(entry.path())?)
    };
    let files = std::fs::read_dir(from)?.map(copy).collect::<Result<Vec<_>>>()?;
    files.into_iter().try_for_each(Pending::commit)
}
