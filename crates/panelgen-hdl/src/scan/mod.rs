//! Scan-out: which pixel to fetch, what to do to its colour, and the RGB output.

mod colour;
mod dot_clock;
mod fetch;
mod partial;
mod rgb_out;
mod scroll;
mod video_timing;

use crate::wiring::{Pixels, from_rgb565, register};
use crate::{Standalone, memory};
use panelgen_config::Config;
use panelgen_config::scan::{Edge, Polarity};
use panelgen_driver::registers::host::BACKGROUND;
use panelgen_verilog::prelude::*;

pub const BLOCKS: &[Standalone] = &[Standalone {
    name: "video-timing",
    summary: "DE, syncs, pixel clock and pixels for an RGB panel; 1080p60 alone",
    default_toml: include_str!("video-timing.toml"),
    part: standalone,
}];

/// Reads the picture from memory, `request_clocks` after each `scan_dot`.
pub fn fetch(chip: &mut Assembly, config: &Config, request_clocks: usize) -> Pixels {
    chip.add(
        "scroll",
        with_coordinates!(config, W => Part::new("scroll", scroll::Scroll::<W>::new(config))),
    )
    .name("row", "scrolled_row");
    // The new row must wait for the scroll arithmetic, and for the last read of the row before.
    chip.delay(
        "fetch_row",
        "scan_row",
        Stage::clocks(scroll::LATENCY.max(request_clocks)).reset_to(0),
    );
    chip.delay("base_read", "scan_dot", Stage::clocks(request_clocks).reset_to(0));
    chip.add(
        "fetch",
        with_coordinates!(config, W => Part::new("fetch", fetch::Fetch::<W>::new(config))),
    )
    .share(&["base_column", "base_row"]);
    let latency = memory::read_latency(config);
    let valid = chip.delay("base_valid", "base_read", Stage::clocks(latency).reset_to(0));
    Pixels { valid, pixel: "memory_pixel".into(), latency: request_clocks + latency }
}

/// Applies inversion, idle mode and display off. Defines `showing`: `display_on` for this frame.
pub fn colour(chip: &mut Assembly, config: &Config, pixels: &Pixels) -> Pixels {
    let stage = chip.add("colour", Part::new("colour", colour::Colour::new(config)));
    pixels.through(
        &stage.with("in_valid", &pixels.valid).with("in_pixel", &pixels.pixel).share(&["showing"]),
        1,
    )
}

/// Makes the RGB timing the chip's scan source, and sends it `pixels`. Returns them with the
/// background filled in.
pub fn rgb_out(chip: &mut Assembly, config: &Config, pixels: &Pixels) -> Pixels {
    let outside = chip.add("partial", with_coordinates!(config, W => Part::new("partial", partial::Partial::<W>::new(config)))).out("outside");
    let background = from_rgb565(&register(BACKGROUND));
    drive_panel(chip, config, pixels, outside & "showing", background);
    let valid = chip.delay("panel_valid", &pixels.valid, Stage::clocks(1).reset_to(0));
    Pixels { valid, pixel: Net::concat(["red", "green", "blue"]), latency: pixels.latency + 1 }
}

/// High on the first clock of the HSYNC pin's pulse. `name` is for the register that finds it.
pub fn hsync_start(chip: &mut Assembly, config: &Config, name: &str) -> Net {
    let pin = Net::named("hsync");
    let sync = if config.rgb.hsync_active == Polarity::High { pin } else { !pin };
    let was_sync = chip.delay(name, &sync, Stage::clocks(1).reset_to(0));
    sync & !was_sync
}

fn drive_panel(top: &mut Assembly, config: &Config, pixels: &Pixels, fill: Net, background: Net) {
    // `scan_dot` is one clock behind its tick.
    let (period, delay) = (config.clocks_per_dot(), pixels.latency + 1);
    let pclk_doc = "Pixel clock.";
    if period == 1 {
        top.wire("tick", true, "");
        top.wire("late_tick", true, "");
        let clk = Net::named("clk");
        top.output(
            "pclk",
            if config.rgb.sample_edge == Edge::Rising { !clk } else { clk },
            pclk_doc,
        );
    } else {
        let pclk = top
            .add("dot_clock", dot_clock::part(config, delay))
            .share(&["tick", "late_tick"])
            .out("pclk");
        top.output("pclk", pclk, pclk_doc);
    }
    let timing = top.add("timing", video_timing::part(config));
    let timing = timing.share(&[
        "scan_frame",
        "scan_row",
        "scan_dot",
        "scan_x",
        "scan_y",
        "scan_vblank",
        "scan_hblank",
    ]);
    let [in_hsync, in_vsync] = timing.outs(["in_hsync", "in_vsync"]);
    let wait = Stage::clocks(delay.div_ceil(period)).enabled_by("tick").reset_to(0);
    let [in_hsync, in_vsync, fill] =
        [("late_hsync", in_hsync), ("late_vsync", in_vsync), ("late_fill", fill)]
            .map(|(name, net)| top.delay(name, net, wait.clone()));
    top.add("rgb_out", Part::new("rgb_out", rgb_out::RgbOut::new(config)))
        .with("in_hsync", in_hsync)
        .with("in_vsync", in_vsync)
        .with("fill", fill)
        .with("background", background)
        .with("in_valid", &pixels.valid)
        .with("in_pixel", &pixels.pixel)
        .export(&["de", "hsync", "vsync", "red", "green", "blue"]);
}

fn standalone(config: &Config) -> Part {
    let screen = config.screen();
    let doc = format!(
        "RGB timing for {}x{}. It asks for each pixel, and takes it one clock later.",
        screen.width, screen.height
    );
    let mut block = Assembly::clocked("video_timing", &doc);
    let bits = |count| panelgen_verilog::primitives::address_bits(count);
    block.output("frame_start", "scan_frame", "Pulse at the start of VSYNC.");
    block.output("request", "scan_dot", "Pulse: the pixel at x, y is wanted on the next clock.");
    block.output(
        "x",
        Net::named("scan_x").resize(bits(screen.width)),
        "Column, while request is high.",
    );
    block.output(
        "y",
        Net::named("scan_y").resize(bits(screen.height)),
        "Row, while request is high.",
    );
    let pixel = block.input("pixel", 18, "Six bits a colour, red on top; one clock after request.");
    let valid = block.delay("pixel_valid", "scan_dot", Stage::clocks(1).reset_to(0));
    drive_panel(
        &mut block,
        config,
        &Pixels { valid, pixel, latency: 1 },
        false.into(),
        0_u64.into(),
    );
    block.into()
}
