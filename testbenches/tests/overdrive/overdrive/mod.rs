//! The block `overdrive`.

mod arithmetic;
mod host_tables;
mod sets;

use crate::engine::*;
use panelgen_config::Config;
use panelgen_testbenches::config;

/// The temperature and the frame period in clocks of each of [`with_sets`]' sets. The first is in
/// the middle, so that reset has to tell it from the coldest and the fastest.
const SETS: [(i8, usize); 6] = [(20, 400), (-10, 400), (45, 400), (20, 200), (-10, 200), (45, 200)];

/// Six random sets, chosen every third frame, and the host's tables.
fn with_sets() -> Config {
    let sets = SETS.iter().zip(0..).map(|((temperature, clocks), seed)| {
        let (hz, tables) = (25e6 / *clocks as f64, table_keys(&random_tables(seed, -30, 30)));
        format!("[[overdrive.set]]\ntemperature_c = {temperature}\nframe_hz = {hz:?}\n{tables}")
    });
    let sets: String = sets.collect();
    config(&format!(
        "[overdrive]\nhost_tables = true\nchoose_every_frames = 3\nhysteresis_percent = 10\n{sets}"
    ))
}

/// Loads the host's tables, and starts a frame that uses them.
fn use_tables(engine: &mut Engine, tables: &[panelgen_config::overdrive::Table; 2]) {
    engine.set("use_host", true);
    engine.load(tables, 0..81);
    engine.pulse("frame_start", None);
}
