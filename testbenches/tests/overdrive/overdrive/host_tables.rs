//! Tables that the host loads.

use super::{use_tables, with_sets};
use crate::engine::*;
use panelgen_model::overdrive::Overdrive;

#[test]
fn nothing_is_overdriven_until_the_built_in_tables_are_in_place() {
    let mut engine = Engine::just_reset(&with_sets());
    let inputs = &all_pairs()[..6 * 81];
    for input in inputs {
        assert_eq!(engine.get("ready"), 0);
        // The host's port is deaf meanwhile.
        engine.set("knot_restart", true);
        engine.pulse("knot_write", Some(*input));
        engine.set("knot_restart", false);
    }
    let untouched: Vec<_> = inputs.iter().map(|(_, target)| (*target, *target)).collect();
    assert_eq!(engine.drain(), untouched);
    assert_eq!([engine.get("ready"), engine.get("knot_position")], [1, 0]);
    engine.assert_all_pairs(&Overdrive::sets(&with_sets())[0]);
}

#[test]
fn a_table_is_used_only_when_whole_and_from_the_next_frame() {
    let config = with_sets();
    let mut engine = Engine::new(&config);
    engine.set("use_host", true);
    engine.set("manual", true);
    let mut in_use = Overdrive::sets(&config).swap_remove(0);
    for seed in 0..3 {
        let tables = random_tables(20 + seed, -30, 30);
        engine.load(&tables, 0..80);
        assert_eq!(engine.get("knot_position"), 0x88);
        engine.pulse("frame_start", None);
        engine.assert_all_pairs(&in_use);
        engine.load(&tables, 80..81);
        engine.assert_all_pairs(&in_use);
        assert_eq!(engine.get("host_in_use"), u64::from(seed > 0));
        in_use = model_with(&config, &tables);
        for _ in 0..2 {
            engine.pulse("frame_start", None);
            engine.assert_all_pairs(&in_use);
            assert_eq!(engine.get("host_in_use"), 1);
        }
    }
}

#[test]
fn a_load_can_be_started_again_and_leaves_the_built_in_sets_alone() {
    let config = with_sets();
    let mut engine = Engine::new(&config);
    let tables = random_tables(31, -30, 30);
    for place in 0..77 {
        assert_eq!(engine.get("knot_position"), (place / 9 * 16 + place % 9) as u64);
        engine.load(&random_tables(30, -128, 127), place..place + 1);
    }
    engine.pulse("knot_restart", None);
    use_tables(&mut engine, &tables);
    use_tables(&mut engine, &tables);
    engine.assert_all_pairs(&model_with(&config, &tables));

    engine.set("use_host", false);
    engine.set("manual", true);
    for (set, model) in (0_u8..).zip(Overdrive::sets(&config)) {
        engine.set("manual_set", set);
        engine.pulse("frame_start", None);
        engine.assert_all_pairs(&model);
        assert_eq!([engine.get("host_in_use"), engine.get("set_in_use")], [0, set.into()]);
    }
}

#[test]
fn a_second_load_within_a_frame_never_shows_half_written() {
    let config = with_sets();
    let mut engine = Engine::new(&config);
    let [old, skipped, new] = [40, 41, 42].map(|seed| random_tables(seed, -30, 30));
    use_tables(&mut engine, &old);
    engine.load(&skipped, 0..81);
    // The frame starts on the very clock on which the first knot overwrites the whole table.
    engine.set("knot_data", knots(&new)[0]);
    engine.pulse("knot_write", None);
    engine.pulse("frame_start", None);
    engine.load(&new, 1..40);
    engine.assert_all_pairs(&model_with(&config, &old));
    engine.load(&new, 40..81);
    engine.pulse("frame_start", None);
    engine.assert_all_pairs(&model_with(&config, &new));
}
