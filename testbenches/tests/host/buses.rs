//! Every bus carries a picture.

use crate::designs::*;
use panelgen_sim::PowerOn;
use panelgen_testbenches::chip::Rig;
use panelgen_testbenches::*;

#[test]
fn every_bus_draws_and_reads_back_from_random_power_on() {
    for (seed, config) in (0..).zip(every_bus()) {
        let picture = noise(&mut rng(seed.into()), 13, 11);
        let mut rig = Rig::powered_on(&config, PowerOn::Random(seed));
        rig.wake();
        rig.draw(&picture);
        assert_same_picture(&name(&config), &picture, &rig.capture());
        rig.read(0x2E, 13 * 11 * 3);
        for opcode in config.read_opcodes().into_iter().filter(|o| *o != 0x45) {
            rig.read(opcode, 5);
        }
    }
}

#[test]
fn every_mix_of_options_is_lint_clean() {
    for config in every_bus().into_iter().chain([bare()]).chain(PLAIN_PRESETS.map(preset)) {
        assert_lint_clean(&ok(panelgen_hdl::generate_chip(&config)));
    }
}
