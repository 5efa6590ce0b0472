//! Charge-reset in a chip: a scan of the picture, then a scan of level 0.

use crate::film::Film;
use crate::lines::patchy;
use panelgen_config::Config;
use panelgen_driver::opcode::{INVOFF, INVON};
use panelgen_sim::response::{Crystal, SlowGlass};
use panelgen_testbenches::*;

/// 120 scans a second.
fn rgb_chip() -> Config {
    config(
        "module = { width = 12, height = 9 }
        clock = { core_mhz = 0.192, dot_mhz = 0.096 }
        rgb = { h_front_porch_dots = 1, h_sync_dots = 2, h_back_porch_dots = 5, \
        v_front_porch_lines = 2, v_sync_lines = 1, v_back_porch_lines = 28 }
        overdrive = { charge_reset = true, rise_ms = 8, fall_ms = 12 }
        dispersion = {}",
    )
}

#[test]
fn rgb_out_alternates_the_overdriven_picture_with_plain_black() {
    let config = rgb_chip();
    assert_lint_clean(&ok(panelgen_hdl::generate_chip(&config)));
    let mut film = Film::new(&config);
    film.show(&patchy(&mut rng(13), 12, 9));
    // Changes fall before picture scans and before black ones.
    for frame in 0..15 {
        film.change(|rig| rig.command([INVON, INVOFF][frame / 3 % 2], &[]));
    }
}

#[test]
fn each_picture_scan_brings_the_glass_to_its_target_from_what_the_black_scan_left() {
    let mut film = Film::new(&rgb_chip());
    let level = |x: usize, y: usize| ((12 * y + x) / 2) as u8;
    let picture = panelgen_model::Picture::from_fn(12, 9, |x, y| {
        panelgen_model::Pixel::new([level(x, y); 3])
    });
    film.frame_while(|rig| {
        rig.write_register(panelgen_driver::registers::overdrive::DISPERSION, 0)
    });
    film.stage.dispersion = None;
    film.show(&picture);
    let mut glass = SlowGlass::at_rest(Crystal::new(8.0, 12.0), &film.frame());
    for _ in 0..5 {
        glass.hold(&film.frame(), 1000.0 / 120.0);
        for (x, y) in (0..108).map(|at| (at % 12, at / 12)) {
            let reached = glass.levels(x, y)[0];
            assert!((reached - f64::from(level(x, y))).abs() < 1.0, "{reached} at {x}, {y}");
        }
        glass.hold(&film.frame(), 1000.0 / 120.0);
    }
}
