//! Divides the core clock into dots.

use panelgen_config::Config;
use panelgen_config::scan::Edge;
use panelgen_verilog::prelude::*;

/// `delay` is the core clocks from a dot's `tick` to its `late_tick`. A dot has two clocks or more.
pub fn part(config: &Config, delay: usize) -> Part {
    match config.clocks_per_dot() {
        ..=4 => Part::new("dot_clock", DotClock::<2>::new(config, delay)),
        5..=16 => Part::new("dot_clock", DotClock::<4>::new(config, delay)),
        _ => Part::new("dot_clock", DotClock::<8>::new(config, delay)),
    }
}

/// Clock enables at the dot rate, and the panel's pixel clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct DotClock<const N: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// High for one clock of each dot.
    tick: Signal<Out, Bit>,
    /// High when a dot's pixel reaches the output stage.
    late_tick: Signal<Out, Bit>,
    /// Its sampling edge is half a dot after the pins change.
    pclk: Signal<Out, Bit>,
    phase: Reg<Bits<N>>,
    ticking: Reg<Bit>,
    late: Reg<Bit>,
    level: Reg<Bit>,
    last_phase: Setting<Bits<N>>,
    late_phase: Setting<Bits<N>>,
    sample_phase: Setting<Bits<N>>,
    sample_level: Setting<Bit>,
}

impl<const N: usize> DotClock<N> {
    fn new(config: &Config, delay: usize) -> Self {
        let period = config.clocks_per_dot();
        Self {
            last_phase: Setting::bits(period - 1),
            late_phase: Setting::bits((delay + period - 1) % period),
            sample_phase: Setting::bits((delay + period / 2) % period),
            sample_level: Setting::new(config.rgb.sample_edge == Edge::Rising),
            ..Self::default()
        }
    }
}

impl<const N: usize> Logic for DotClock<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, phase, ticking, late, level);
        self.tick.next = self.ticking.q.val();
        self.late_tick.next = self.late.q.val();
        self.pclk.next = self.level.q.val();

        if self.phase.q.val() == self.last_phase.val() {
            self.phase.d.next = 0.into();
        } else {
            self.phase.d.next = self.phase.q.val() + 1;
        }
        self.ticking.d.next = self.phase.q.val() == self.last_phase.val();
        self.late.d.next = self.phase.q.val() == self.late_phase.val();
        if self.late.q.val() {
            self.level.d.next = !self.sample_level.val();
        } else if self.phase.q.val() == self.sample_phase.val() {
            self.level.d.next = self.sample_level.val();
        }
        if self.rst.val() {
            self.phase.d.next = 0.into();
            self.ticking.d.next = false;
            self.late.d.next = false;
            self.level.d.next = self.sample_level.val();
        }
    }
}
