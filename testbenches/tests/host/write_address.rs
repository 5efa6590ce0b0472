//! The block `write-address`, against the spec's table and the model.

use panelgen_driver::Panel;
use panelgen_driver::opcode::{CASET, MADCTL, RASET};
use panelgen_driver::registers::host::*;
use panelgen_model::chip::Chip;
use panelgen_sim::{Model, Pin};
use panelgen_testbenches::*;
use rand::Rng as _;

const LATENCY: usize = 3;

/// A memory column and row, or a miss.
type Place = Option<(usize, usize)>;

/// Each pair is for x, then y.
#[derive(Clone, Copy, Debug, Default)]
struct Write {
    first: [u16; 2],
    last: [u16; 2],
    start: [u16; 2],
    remainder: [u16; 2],
    rsz: u16,
    dwp: u16,
    /// MY, MX and MV, from the top.
    orientation: u8,
    spare: bool,
}

/// The block for a module of 240x320 with 64 spare rows, beside the model.
struct Counter {
    block: Model,
    model: Chip,
    pins: [Pin; 8],
    rng: Rng,
}

impl Counter {
    fn new() -> Self {
        let config = config("memory.spare_rows = 64");
        let block = start_block("write-address", Some(&config));
        let names = ["clk", "rst", "restart", "step", "hit", "miss", "column", "row"];
        Self { pins: ok(block.pins(names)), block, model: Chip::new(&config), rng: rng(1) }
    }

    fn set(&mut self, name: &str, value: impl Into<u64>) {
        self.block.set(ok(self.block.pin(name)), value);
    }

    fn orient(&mut self, orientation: u8, spare: bool) {
        for (name, bit) in [("exchange", 0), ("mirror_columns", 1), ("mirror_rows", 2)] {
            self.set(name, orientation >> bit & 1);
        }
        self.set("spare", spare);
        self.model.command(MADCTL, &[orientation << 5]);
        let Ok(()) =
            Panel::new(&mut self.model).write_register(WRITE_TARGET, SPARE.pack(spare.into()));
    }

    /// Gives both the settings, and pulses `restart` as early as the block allows.
    fn begin(&mut self, write: Write) {
        let Write { first, last, start, remainder: [rch, rcv], rsz, dwp, .. } = write;
        for (axis, name, opcode) in [(0, "x", CASET), (1, "y", RASET)] {
            for (end, values) in [("first", first), ("last", last), ("start", start)] {
                self.set(&format!("{name}_{end}"), values[axis]);
            }
            self.model.command(opcode, &[first[axis], last[axis]].map(u16::to_be_bytes).concat());
        }
        for (name, value) in [("rsz", rsz), ("dwp", dwp), ("rch", rch), ("rcv", rcv)] {
            self.set(name, value);
        }
        let thinning = RSZ.pack(rsz) | DWP.pack(dwp) | RCH.pack(rch) | RCV.pack(rcv);
        let mut panel = Panel::new(&mut self.model);
        let Ok(()) = panel.unlock();
        let Ok(()) = panel.write_registers(THINNING, &[thinning, start[0], start[1]]);
        self.orient(write.orientation, write.spare);
        for restart in [false, true] {
            self.set("restart", restart);
            assert_eq!(self.clock(false), None);
        }
        self.set("restart", false);
    }

    /// One clock, and the result that it brings.
    fn clock(&mut self, stepping: bool) -> Option<Place> {
        let [clk, _, _, step, hit, miss, column, row] = self.pins;
        self.block.set(step, stepping);
        self.block.tick(clk);
        let [hit, miss, column, row] =
            [hit, miss, column, row].map(|pin| self.block.get(pin) as usize);
        assert!(hit + miss < 2, "hit and miss together");
        (hit + miss == 1).then_some((hit == 1).then_some((column, row)))
    }

    /// Sends `count` pixels with a few gaps, and checks that each result is on time.
    fn walk(&mut self, count: usize) -> Vec<Place> {
        let (mut steps, mut places, mut sent) = (vec![false; LATENCY - 1], vec![], 0);
        while places.len() < count {
            let stepping = sent < count && self.rng.gen_ratio(7, 8);
            sent += usize::from(stepping);
            steps.push(stepping);
            let result = self.clock(stepping);
            assert_eq!(result.is_some(), steps[steps.len() - LATENCY], "the latency");
            places.extend(result);
        }
        places
    }

    fn check(&mut self, write: Write, count: usize) -> Vec<Place> {
        self.begin(write);
        let places = self.walk(count);
        for (index, place) in (0..).zip(&places) {
            assert_eq!(*place, self.model.position(index), "pixel {index} of {write:?}");
        }
        places
    }
}

#[test]
fn a_9x9_source_in_thirds_gives_the_table_of_the_spec() {
    let table = [
        [0, 3, 6, 30, 33, 36, 60, 63, 66],
        [11, 14, 17, 41, 44, 47, 71, 74, 77],
        [22, 25, 28, 52, 55, 58, 82, 85, 88],
    ];
    let mut counter = Counter::new();
    for dwp in 0..8 {
        counter.begin(Write { last: [2, 2], rsz: 2, dwp, ..Write::default() });
        let stored: Vec<_> = (0..)
            .zip(counter.walk(81))
            .filter_map(|(index, place)| Some((index / 9 * 10 + index % 9, place?)))
            .collect();
        let places = (0..9).map(|at| (at % 3, at / 3));
        let expected: Vec<_> = table[usize::from(dwp).min(2)].into_iter().zip(places).collect();
        assert_eq!(stored, expected, "DWP {dwp}");
    }
}

#[test]
fn every_factor_phase_remainder_and_orientation_matches_the_model_for_two_frames() {
    let (mut counter, mut rng) = (Counter::new(), rng(2));
    for factor in 1..=8 {
        for case in 0..factor * factor * 64 {
            let (orientation, dwp) = (case as u8 % 8, case / 8 % 8);
            let remainder = [case / 64 % factor, case / 64 / factor];
            let size = [0; 2].map(|_| rng.gen_range(1..=3));
            let first = [0; 2].map(|_| rng.gen_range(0..238));
            let last = [0, 1].map(|axis| first[axis] + size[axis] - 1);
            let [width, height] = [0, 1].map(|axis| size[axis] * factor + remainder[axis]);
            let rsz = factor - 1;
            let write = Write { first, last, remainder, rsz, dwp, orientation, ..Write::default() };
            let count = usize::from(width * height);
            let places = counter.check(write, 2 * count);
            assert_eq!(places[..count], places[count..], "the second frame of {write:?}");
            assert_eq!(places.iter().flatten().count(), usize::from(2 * size[0] * size[1]));
        }
    }
}

#[test]
fn a_write_starts_at_the_start_address_and_wraps_to_the_corner() {
    let mut counter = Counter::new();
    let window = Write { first: [4, 7], last: [6, 8], ..Write::default() };
    let round = [(4, 7), (5, 7), (6, 7), (4, 8), (5, 8), (6, 8)].map(Some);
    let starts = [([5, 8], 4), ([6, 7], 2), ([4, 8], 3), ([3, 6], 0), ([7, 9], 0), ([7, 8], 3)];
    for (start, skipped) in starts {
        let expected: Vec<_> = round.into_iter().cycle().skip(skipped).take(15).collect();
        assert_eq!(counter.check(Write { start, ..window }, 15), expected, "from {start:?}");
    }
}

#[test]
fn the_first_pixel_of_each_orientation_is_in_its_corner() {
    let corners = [(0, 0), (0, 0), (239, 0), (239, 0), (0, 319), (0, 319), (239, 319), (239, 319)];
    let mut counter = Counter::new();
    for (orientation, corner) in (0..).zip(corners) {
        let last = if orientation & 1 == 1 { [319, 239] } else { [239, 319] };
        let places = counter.check(Write { last, orientation, ..Write::default() }, 240 * 320);
        assert_eq!(places[0], Some(corner));
        assert_eq!(places[240 * 320 - 1], Some((239 - corner.0, 319 - corner.1)));
    }
}

#[test]
fn windows_anywhere_match_the_model_when_cut_short_at_any_pixel() {
    let (mut counter, mut rng) = (Counter::new(), rng(3));
    // Near an edge of the memory or a carry, perhaps with one more bit set.
    let corner = |rng: &mut Rng| {
        let edge = [240, 320, 384, 1 << rng.gen_range(0..=16), rng.gen_range(0..240)];
        let near = (edge[rng.gen_range(0..5)] - rng.gen_range(0..5_i32)).clamp(0, 0xFFFF) as u16;
        near | u16::from(rng.gen_ratio(1, 6)) << rng.gen_range(0..16)
    };
    let beside = |rng: &mut Rng, first: u16| match rng.gen_range(0..6) {
        0 => first ^ 1 << rng.gen_range(0..16),
        _ => first.saturating_add_signed(rng.gen_range(-1..6)),
    };
    for _ in 0..12_000 {
        let first = [0; 2].map(|_| corner(&mut rng));
        let [last, start] = [0; 2].map(|_| first.map(|first| beside(&mut rng, first)));
        let [rsz, dwp, rch, rcv] =
            [0; 4].map(|_| if rng.gen_ratio(1, 3) { rng.gen_range(0..8) } else { 0 });
        let (orientation, spare) = (rng.gen_range(0..8), rng.r#gen());
        let write =
            Write { first, last, start, remainder: [rch, rcv], rsz, dwp, orientation, spare };
        counter.check(write, rng.gen_range(1..150));
    }
}

#[test]
fn the_widest_window_counts_every_pixel_before_it_wraps() {
    let mut counter = Counter::new();
    for last in [[0xFFFF, 0], [0, 0xFFFF]] {
        let places = counter.check(Write { last, ..Write::default() }, 0x10001);
        assert_eq!(places[0x10000], Some((0, 0)));
    }
}

#[test]
fn the_orientation_may_change_right_after_a_step() {
    let (mut counter, mut rng) = (Counter::new(), rng(4));
    counter.begin(Write { first: [230, 200], last: [245, 330], ..Write::default() });
    let mut expected = vec![None; LATENCY - 1];
    for index in 0..2500 {
        counter.orient(rng.gen_range(0..8), rng.r#gen());
        expected.push(Some(counter.model.position(index)));
        assert_eq!(counter.clock(true), expected[index as usize], "clock {index}");
    }
}

#[test]
fn reset_drops_the_pixels_in_flight_and_goes_back_to_the_start() {
    let mut counter = Counter::new();
    counter.begin(Write { first: [3, 5], last: [9, 9], ..Write::default() });
    for _ in 0..10 {
        counter.clock(true);
    }
    counter.set("rst", true);
    assert_eq!(counter.clock(true), None);
    counter.set("rst", false);
    assert_eq!(counter.walk(2), [Some((3, 5)), Some((4, 5))]);
}
