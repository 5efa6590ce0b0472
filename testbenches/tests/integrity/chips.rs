//! Small chips that between them have every feature.

use panelgen_config::Config;
use panelgen_driver::opcode::{VSCRDEF, VSCSAD};
use panelgen_testbenches::chip::Rig;
use panelgen_testbenches::{config, noise, rng};

pub fn plain() -> Config {
    config(include_str!("chips/plain.toml"))
}

pub fn all() -> Vec<Config> {
    let others = [
        include_str!("chips/video.toml"),
        include_str!("chips/phone.toml"),
        include_str!("chips/glass.toml"),
    ];
    [plain()].into_iter().chain(others.map(config)).collect()
}

pub fn name(config: &Config) -> &str {
    config.name.as_deref().unwrap_or_default()
}

/// Wakes the chip, fills its screen with noise, and scrolls it.
pub fn draw_scene(rig: &mut Rig, seed: u64) {
    let (screen, rows) = (rig.config().screen(), rig.config().module.height as u16);
    rig.wake();
    rig.draw(&noise(&mut rng(seed), screen.width, screen.height));
    if screen.height == usize::from(rows) {
        rig.command16(VSCRDEF, &[0, rows, 0]);
        rig.command16(VSCSAD, &[rows / 3]);
    }
}
