//! RGB video in.

use super::fifo::{fifo, write_reset};
use panelgen_config::Config;
use panelgen_config::scan::{Edge, Polarity};
use panelgen_verilog::prelude::*;

/// The input's pins.
pub const PINS: &[&str] = &["video_clk", "video_hsync", "video_vsync", "video_de", "video_pixel"];

/// The pins to `video_valid`, `video_sync`, `video_data` and `video_overflow`.
pub fn part(config: &Config) -> Part {
    let host = &config.host;
    let mut block = Assembly::clocked(
        "video_in",
        "RGB video to a stream on the core clock. Each dot of VSYNC travels with the pixels, as a marker.",
    );
    let rising = host.video_sample_edge == Edge::Rising;
    let edge = if rising { "rising" } else { "falling" };
    let clock = block.input("video_clk", 1, &format!("Dot clock, sampled on its {edge} edge."));
    let [hsync, vsync, de] = [
        ("video_hsync", host.video_hsync_active, "between lines"),
        ("video_vsync", host.video_vsync_active, "between frames"),
        ("video_de", host.video_de_active, "with each pixel; ignored during a sync"),
    ]
    .map(|(name, active, when)| {
        let high = active == Polarity::High;
        let pin = block.input(name, 1, &format!("{} {when}.", if high { "High" } else { "Low" }));
        if high { pin } else { !pin }
    });
    let pixel = block.input("video_pixel", 18, "Six bits a colour, red on top.");
    write_reset(&mut block);
    let [valid, data, overflow] = block
        .add("fifo", fifo(19, config.clocks_per_host_word()))
        .with("write_clk", if rising { clock } else { !clock })
        .with("push", (de & !hsync) | &vsync)
        .with("write_data", Net::concat([vsync, pixel]))
        .outs(["valid", "data", "overflow"]);
    block.output("video_valid", valid, "Pulse: a pixel or a marker.");
    block.output("video_sync", data.bit(18), "It is a marker.");
    block.output("video_data", data.slice(0, 18), "The pixel.");
    block.output("video_overflow", overflow, "Pulse: pixels were lost.");
    block.into()
}
