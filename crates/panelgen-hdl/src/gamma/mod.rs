//! The reference-voltage selector, and the encoder that sends it each colour's codes.

mod adjustments;
mod encoder;
mod phases;
mod selector;
mod sender;
mod switches;
mod walker;

use crate::Standalone;
use crate::wiring::{field, register};
use panelgen_config::Config;
use panelgen_config::gamma::BANKS;
use panelgen_driver::registers::{gamma::GAMMA_ADDRESS, host::HOLD};
use panelgen_verilog::prelude::*;

const DEFAULT_TOML: &str = "[gamma]\n";

pub const BLOCKS: &[Standalone] = &[
    Standalone {
        name: "vref-encoder",
        summary: "Sends each colour's twelve ladder codes, with the host's trims, over a serial link",
        default_toml: DEFAULT_TOML,
        part: encoder::part,
    },
    Standalone {
        name: "vref-selector",
        summary: "Receives the ladder codes and drives twelve switch banks, break before make",
        default_toml: DEFAULT_TOML,
        part: selector::standalone,
    },
];

/// Adds the encoder and the selector, on the `phase_*` nets of the source link or of its own.
pub fn attach(chip: &mut Assembly, config: &Config) {
    let Some(gamma) = &config.gamma else { return };
    if let Some(plan) = config.gamma_phases() {
        phases::attach(chip, config, plan);
    }
    let (panels, polarities) = config.gamma_sets();
    let optional = [
        (polarities == 2, "polarity", "phase_polarity"),
        (panels == 2, "second_panel", "phase_panel"),
        (gamma.levels == 32, "halfway", "phase_middle"),
    ];
    let colour = crate::link::ladder_colour(chip, config, "phase_colour".into());
    let encoder = chip
        .add("vref_encoder", encoder::part(config))
        .with("frame_start", "scan_frame")
        .with("hold", field(HOLD))
        .with("send", "phase_next")
        .with("colour", colour)
        .with("apply", "phase_start")
        .with("clear", "host_rst")
        .with("address", register(GAMMA_ADDRESS))
        .with("write", "ext_gamma_data_write")
        .with("write_data", Net::named("ext_write_data").fit())
        .name("read_data", "ext_gamma_data");
    let present = optional.into_iter().filter(|(present, ..)| *present);
    let encoder = present.fold(encoder, |encoder, (_, port, net)| encoder.with(port, net));
    let link: Vec<_> = link_wires(config).map(|(wire, _)| (wire, encoder.out(wire))).collect();

    let selector = chip.add("vref_selector", selector::assembly(config));
    let selector = link.into_iter().fold(selector, |part, (wire, net)| part.with(wire, net));
    let selector = selector.export(&["vref_colour"]).export(&BANKS);
    if gamma.levels == 32 {
        selector.export(&["vref_half"]);
    }
}

/// The wires from the encoder to the selector, and what each means.
fn link_wires(config: &Config) -> impl Iterator<Item = (&'static str, &'static str)> {
    let wires = [
        ("link_data", "The colour, then the codes of VG back to VRT's top tap; high bit first."),
        ("link_shift", "link_data holds a bit."),
        ("link_load", "Pulse: switch to the last 74 bits."),
        ("link_half", "Pulse: the second half of this colour's time begins."),
    ];
    wires.into_iter().take(if config.gamma_levels() == 32 { 4 } else { 3 })
}

/// The number of each set of codes that the design has: its panel, polarity and colour side by side.
fn set_numbers(config: &Config) -> Vec<Setting<Bits<4>>> {
    let (panels, polarities) = config.gamma_sets();
    (0..4 * panels * polarities).filter(|set| set % 4 != 3).map(Setting::bits).collect()
}
