//! The `panelgen` command line.

mod design;
mod gamma;
mod generate;
mod output;
mod overdrive;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Generates a display driver chip as synthesizable Verilog.
#[derive(Parser)]
#[command(name = "panelgen", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Generate(generate::Args),
    Overdrive(overdrive::Args),
    Gamma(gamma::Args),
}

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Generate(args) => generate::run(&args),
        Command::Overdrive(args) => overdrive::run(&args),
        Command::Gamma(args) => gamma::run(&args),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
