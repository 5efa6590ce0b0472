//! The edge filter and dispersion.

mod edges;
mod neighbours;
mod nudge;
mod signs;

pub use neighbours::{neighbours, neighbours_latency};
pub use signs::{DISPERSION_LATENCY, dispersion};

use panelgen_config::Config;
use panelgen_config::overdrive::{Dispersion, EdgeFilter, Pattern};
use panelgen_verilog::prelude::*;

const PIXEL_DOC: &str = "Six bits a colour, red on top.";

/// Pixels that mark the ends of their own lines, and may pause anywhere.
pub struct Marked {
    pub valid: Net,
    pub pixel: Net,
    /// With `valid`: a line's last pixel.
    pub last: Net,
    /// Anything else that travels with the pixel.
    pub carry: Net,
}

/// Passes `input` through the edge filter, if there is one. Returns the result and the
/// colours that were flat.
pub fn filter_marked(
    top: &mut Assembly,
    filter: Option<&EdgeFilter>,
    input: Marked,
    carry_bits: usize,
) -> (Marked, Net) {
    let (threshold, amount) = filter.map_or((0, 0), |f| (f.threshold_levels, f.amount_levels));
    let ended = input.valid.clone() & &input.last;
    top.delay("flush", ended, Stage::clocks(1).reset_to(0));
    let [valid, pixel, last, carry, flat] = top
        .add("neighbours", neighbours(filter.is_some(), carry_bits))
        .with("in_valid", input.valid)
        .with("in_pixel", input.pixel)
        .with("in_last", input.last)
        .with("in_carry", input.carry)
        .with("threshold", u64::from(threshold))
        .with("amount", u64::from(amount))
        .outs(["out_valid", "out_pixel", "out_last", "out_carry", "out_flat"]);
    (Marked { valid, pixel, last, carry }, flat)
}

/// Disperses `input`, whose `carry` is ignored. Returns `valid` and the pixel.
pub fn disperse_marked(
    top: &mut Assembly,
    settings: &Dispersion,
    input: &Marked,
    first: &Net,
    flat: Net,
) -> [Net; 2] {
    let frame_start = input.valid.clone() & first;
    top.add("parity", Part::new("parity", signs::Parity::default()))
        .with("valid", &input.valid)
        .with("first", first)
        .with("last", &input.last)
        .share(&["odd_column", "odd_row"]);
    top.add("disperse", dispersion())
        .with("frame_start", frame_start)
        .with("in_valid", &input.valid)
        .with("in_pixel", &input.pixel)
        .with("flat", flat)
        .with("random", settings.pattern == Pattern::Random)
        .with("amount", u64::from(settings.amount_levels))
        .outs(["out_valid", "out_pixel"])
}

fn marked_inputs(block: &mut Assembly, pixel_doc: &str, carry: Net) -> Marked {
    Marked {
        valid: block.input("in_valid", 1, "The other inputs are a pixel."),
        last: block.input("in_last", 1, "It is the last of its line."),
        pixel: block.input("in_pixel", 18, pixel_doc),
        carry,
    }
}

fn latency_doc(clocks: usize) -> String {
    format!(
        "A pixel leaves {clocks} clocks after the next one comes in; a line's last, {} after itself.",
        clocks + 1
    )
}

/// The block `edge-filter`.
pub fn edge_filter_alone(config: &Config) -> Part {
    let filter = config.edge_filter.clone().unwrap_or_default();
    let doc = format!(
        "Where neighbours in a line differ by {} or more, the higher gains {1} and the lower loses {1}.\n{2}",
        filter.threshold_levels,
        filter.amount_levels,
        latency_doc(neighbours_latency(true))
    );
    let mut block = Assembly::clocked("edge_filter", &doc);
    let input = marked_inputs(&mut block, PIXEL_DOC, false.into());
    let (output, _) = filter_marked(&mut block, Some(&filter), input, 1);
    block.output("out_valid", output.valid, "out_pixel is a pixel.");
    block.output("out_last", output.last, "It is the last of its line.");
    block.output("out_pixel", output.pixel, PIXEL_DOC);
    block.into()
}

/// The block `dispersion`.
pub fn dispersion_alone(config: &Config) -> Part {
    let settings = config.dispersion.clone().unwrap_or_default();
    let doc = format!(
        "Moves the drive up or down by {} where the picture is flat.\n{}",
        settings.amount_levels,
        latency_doc(neighbours_latency(false) + DISPERSION_LATENCY)
    );
    let mut block = Assembly::clocked("dispersion", &doc);
    let carry = Net::concat(["in_first", "in_drive"]);
    let input = marked_inputs(&mut block, "The unfiltered picture, red on top.", carry);
    block.input("in_first", 1, "It is the first of its frame.");
    block.input(
        "in_drive",
        18,
        "What is to be dispersed; in_pixel again if there is no overdrive.",
    );
    let (late, flat) = filter_marked(&mut block, None, input, 19);
    let (first, pixel) = (late.carry.bit(18), late.carry.slice(0, 18));
    let late = Marked { pixel, ..late };
    let [valid, pixel] = disperse_marked(&mut block, &settings, &late, &first, flat);
    let last = block.delay("ended", late.last, Stage::clocks(DISPERSION_LATENCY).reset_to(0));
    block.output("out_valid", valid, "out_pixel is a pixel.");
    block.output("out_last", last, "It is the last of its line.");
    block.output("out_pixel", pixel, "The dispersed drive.");
    block.into()
}
