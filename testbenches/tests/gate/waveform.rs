//! A record of the scanner's pins.

use panelgen_config::Config;
use panelgen_sim::glass::{GlassPins, Levels};
use panelgen_sim::{Model, Pin, Watcher};
use panelgen_testbenches::ok;
use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sample {
    pub pins: Levels,
    pub vmask: bool,
}

pub type Signal = (&'static str, fn(&Sample) -> bool);

pub const STV: Signal = ("STV", |sample| sample.pins.stv);
pub const CKV: Signal = ("CKV", |sample| sample.pins.ckv);
pub const ENB: Signal = ("ENB", |sample| sample.pins.enb);
pub const STH: Signal = ("STH", |sample| sample.pins.sth);
pub const CKH: Signal = ("CKH", |sample| sample.pins.ckh);
pub const PCG: Signal = ("PCG", |sample| sample.pins.pcg);
pub const FRP: Signal = ("FRP", |sample| sample.pins.frp);
pub const MSC: Signal = ("MSC", |sample| sample.pins.msc);
pub const VMASK: Signal = ("VMASK", |sample| sample.vmask);

pub struct Waveform {
    pins: GlassPins,
    vmask: Pin,
    pub clocks: usize,
    /// Each sample that differs from the one before, with its clock.
    pub changes: Vec<(usize, Sample)>,
    /// When STV rose.
    pub frames: Vec<usize>,
}

impl Waveform {
    pub fn new(model: &Model, config: &Config) -> Self {
        let (pins, vmask) = (ok(GlassPins::new(model, config)), ok(model.pin("vmask")));
        Self { pins, vmask, clocks: 0, changes: vec![(0, Sample::default())], frames: vec![] }
    }

    pub fn latest(&self) -> Sample {
        self.changes[self.changes.len() - 1].1
    }

    pub fn frame(&self, frame: u64) -> Range<usize> {
        self.frames[frame as usize]..self.frames[frame as usize + 1]
    }

    pub fn at(&self, clock: usize) -> Sample {
        self.changes[self.changes.partition_point(|(at, _)| *at <= clock) - 1].1
    }

    /// The clocks on which a signal differs from the clock before.
    pub fn edges(&self, (_, level): Signal, clocks: Range<usize>) -> Vec<usize> {
        let [start, end] = [clocks.start, clocks.end]
            .map(|clock| self.changes.partition_point(|(at, _)| *at < clock).max(1));
        let pairs = self.changes[start - 1..end].windows(2);
        pairs.filter(|pair| level(&pair[0].1) != level(&pair[1].1)).map(|pair| pair[1].0).collect()
    }
}

impl Watcher for Waveform {
    fn sample(&mut self, model: &Model) {
        let before = self.latest();
        let now = Sample { pins: self.pins.read(model), vmask: model.is_high(self.vmask) };
        if now != before {
            self.changes.push((self.clocks, now));
            self.frames.extend((now.pins.stv && !before.pins.stv).then_some(self.clocks));
        }
        self.clocks += 1;
    }
}
