//! The small chips that these testbenches share, so that few Verilator builds are needed.

use panelgen_config::Config;
use panelgen_testbenches::chip::Rig;
use panelgen_testbenches::{config, noise, ok, rng};

/// The presets that have nothing but a host interface, a memory and an RGB output.
pub const PLAIN_PRESETS: [&str; 5] =
    ["st7789-240x320", "st7789-240x240", "st7789-135x240", "ili9341-240x320", "up5k-240x240"];

/// A chip of 13x11 with more settings. Every one of these takes five clocks a dot.
fn small(toml: &str) -> Config {
    config(&format!(
        "module.width = 13\nmodule.height = 11\nclock.core_mhz = 25\nclock.dot_mhz = 5\n\
         rgb.h_front_porch_dots = 2\nrgb.h_sync_dots = 2\nrgb.h_back_porch_dots = 3\n\
         rgb.v_front_porch_lines = 2\nrgb.v_sync_lines = 1\nrgb.v_back_porch_lines = 2\n{toml}"
    ))
}

/// An ST7789 on 4-wire SPI.
pub fn spi4() -> Config {
    small("")
}

/// An ILI9341 module with all its traits, on 3-wire SPI with one data pin.
pub fn spi3() -> Config {
    small(
        "host.bus = 'spi3'\nhost.shared_data_pin = true\nmodule.controller = 'ili9341'\n\
         module.bgr = true\nmodule.mirror_x = true",
    )
}

/// An 8080 bus. With 9 lines it has single-port RAM; with 16, video, overlays and spare rows; with
/// 18, video of the other polarities.
pub fn parallel(lines: usize) -> Config {
    let more = match lines {
        9 => "memory.ram = 'single-port'",
        16 => "host.video_in = true\nmemory.spare_rows = 5\n[overlay]",
        18 => {
            "host.video_in = true\nhost.video_sample_edge = 'falling'\nhost.video_de_active = 'low'\n\
             host.video_hsync_active = 'high'\nhost.video_vsync_active = 'high'"
        }
        _ => "",
    };
    small(&format!("host.bus = '8080'\nhost.bus_bits = {lines}\n{more}"))
}

/// A chip with every option of the host interface off.
pub fn bare() -> Config {
    small("[host]\nreads = false\nthinning = false\nte_pin = false\nbacklight_pin = false")
}

/// A chip on each bus.
pub fn every_bus() -> Vec<Config> {
    [spi4(), spi3()].into_iter().chain([8, 9, 16, 18].map(parallel)).collect()
}

/// What tells these chips apart, for messages.
pub fn name(config: &Config) -> String {
    let own = || format!("{:?}-{}", config.host.bus, config.host.bus_bits);
    config.name.clone().unwrap_or_else(own)
}

/// A preset.
pub fn preset(name: &str) -> Config {
    ok(Config::preset(name))
}

/// A chip that is awake, with noise on its whole screen.
pub fn showing_noise(config: &Config, seed: u64) -> Rig {
    let mut rig = Rig::new(config);
    rig.wake();
    rig.draw(&noise(&mut rng(seed), config.screen().width, config.screen().height));
    rig
}
