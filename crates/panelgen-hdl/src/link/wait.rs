//! Places the pixels and the commands in a line.

use panelgen_verilog::prelude::*;

/// `clocks` has the wait for each framing, by its number.
pub fn part(name: &str, clocks: [usize; 4]) -> Part {
    match clocks.into_iter().max() {
        Some(..=64) => Part::new(name, Wait::<7>::new(clocks)),
        Some(..=512) => Part::new(name, Wait::<10>::new(clocks)),
        _ => Part::new(name, Wait::<15>::new(clocks)),
    }
}

/// Delays a pulse by one clock, and by a number more that depends on the framing.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Wait<const N: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous, active high. Drops a pulse that is waiting.
    cancel: Signal<In, Bit>,
    /// The pulse.
    go: Signal<In, Bit>,
    /// The framing.
    mode: Signal<In, Bits<2>>,
    /// The pulse, later.
    due: Signal<Out, Bit>,
    waiting: Reg<Bit>,
    /// Clocks left, less one, so that the top bit marks the end.
    remaining: Reg<Bits<N>>,
    expired: Signal<Local, Bit>,
    sign: Setting<Bits<4>>,
    plain: Setting<Bits<N>>,
    serial: Setting<Bits<N>>,
    multiplexed: Setting<Bits<N>>,
    timed: Setting<Bits<N>>,
}

impl<const N: usize> Wait<N> {
    fn new(clocks: [usize; 4]) -> Self {
        let [plain, serial, multiplexed, timed] =
            clocks.map(|clocks| Setting::new(clocks.to_bits::<N>() - 1));
        Self { sign: Setting::bits(N - 1), plain, serial, multiplexed, timed, ..Self::default() }
    }
}

impl<const N: usize> Logic for Wait<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, waiting, remaining);
        self.expired.next = self.remaining.q.val().get_bit(self.sign.val().index());
        self.due.next = self.waiting.q.val() && self.expired.val();

        if self.waiting.q.val() {
            self.remaining.d.next = self.remaining.q.val() - 1;
            self.waiting.d.next = !self.expired.val();
        } else {
            match self.mode.val().index() {
                0 => self.remaining.d.next = self.plain.val(),
                1 => self.remaining.d.next = self.serial.val(),
                2 => self.remaining.d.next = self.multiplexed.val(),
                _ => self.remaining.d.next = self.timed.val(),
            }
            self.waiting.d.next = self.go.val();
        }
        if self.cancel.val() {
            self.waiting.d.next = false;
        }
    }
}
