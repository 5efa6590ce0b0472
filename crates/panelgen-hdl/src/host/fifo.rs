//! The clock crossing for every stream that enters the chip.

use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle, synchronizer};

const DEPTH: usize = 8;

/// A FIFO of `width` bits that gives out at most one word in `pace` core clocks.
///
/// Ports: `write_clk`, `write_reset`, `push`, `write_data`; `clk`, `rst`, `valid`, `data`, `overflow`.
pub fn fifo(width: usize, pace: usize) -> Assembly {
    let mut fifo = Assembly::clocked(
        "fifo",
        "Carries words from a clock that may stop at any edge into the core. Latency: four or five clocks.\n\n\
         The writer cannot be made to wait, so it has no full flag that could go stale. The reader sees\n\
         how far behind it is; if too far, it drops what is waiting and pulses overflow.",
    );
    fifo.input("write_clk", 1, "The writer's clock.");
    fifo.input("write_data", width, "Stored with push.");
    let pointer = fifo
        .add("writer", Part::new("fifo_writer", Writer::default()))
        .import(&["write_reset", "push"])
        .share(&["write_address"])
        .out("pointer");
    fifo.add("crossing", synchronizer(4)).with("async_in", pointer).name("sync_out", "pointer");
    let reader = Reader { rest: Setting::bits((1 << (pace - 1)) - 1), ..Reader::default() };
    fifo.add("reader", Part::new("fifo_reader", reader))
        .share(&["read", "read_address"])
        .export(&["valid", "overflow"]);
    let data = fifo
        .add("ram", Ram { width, depth: DEPTH, style: RamStyle::Auto }.dual_clock())
        .with("write", "push")
        .with("read_clk", "clk")
        .out("read_data");
    fifo.output("data", data, "The word, while valid is high.");
    fifo
}

/// The net `write_reset`: `rst` from a register of its own, so that it has no glitches.
pub fn write_reset(top: &mut Assembly) -> Net {
    top.delay("write_reset", "rst", Stage::clocks(1))
}

/// Counts the pushes in Gray code, so that one bit changes at a time.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Writer {
    /// The writer's clock.
    write_clk: Signal<In, Clock>,
    /// Asynchronous, because write_clk may stand still: rst, one core clock later.
    write_reset: Signal<In, Bit>,
    /// Stores write_data on this edge of write_clk.
    push: Signal<In, Bit>,
    /// Pushes so far, in Gray code.
    pointer: Signal<Out, Bits<4>>,
    /// Where the next word goes, in Gray code.
    write_address: Signal<Out, Bits<3>>,
    gray: AsyncReg<Bits<4>>,
    binary: Signal<Local, Bits<4>>,
    /// Apart from gray, so that each of its bits is one LUT with push as the only enable.
    change: Signal<Local, Bits<4>>,
}

impl Logic for Writer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, write_clk, gray);
        self.gray.reset.next = self.write_reset.val();
        self.pointer.next = self.gray.q.val();
        self.binary.next = self.gray.q.val()
            ^ (self.gray.q.val() >> 1)
            ^ (self.gray.q.val() >> 2)
            ^ (self.gray.q.val() >> 3);
        comment!("The RAM is addressed in Gray code too, which takes one LUT and not a chain.");
        self.write_address.next =
            bit_cast::<3, 4>(self.gray.q.val()).replace_bit(2, self.binary.val().get_bit(2));

        comment!("The bit that changes is the binary count's lowest 0, or else the top one.");
        if !self.binary.val().get_bit(0) {
            self.change.next = 1.into();
        } else if !self.binary.val().get_bit(1) {
            self.change.next = 2.into();
        } else if !self.binary.val().get_bit(2) {
            self.change.next = 4.into();
        } else {
            self.change.next = 8.into();
        }
        if self.push.val() {
            self.gray.d.next = self.gray.q.val() ^ self.change.val();
        }
    }
}

/// Follows the writer's pointer.
///
/// A writer that keeps to the reader's pace is never seen more than two words ahead. Four is an
/// overflow: with the three or four pushes that are not seen yet, the RAM could then be full.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Reader {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// The writer's Gray count, synchronized.
    pointer: Signal<In, Bits<4>>,
    /// Reads the RAM.
    read: Signal<Out, Bit>,
    /// Where the oldest word is, in Gray code.
    read_address: Signal<Out, Bits<3>>,
    /// Pulse: data is a word.
    valid: Signal<Out, Bit>,
    /// Pulse: words were dropped.
    overflow: Signal<Out, Bit>,
    pushed: Reg<Bits<4>>,
    popped: Reg<Bits<4>>,
    /// Empties after reset, while the writer's reset pointer comes through the synchronizer.
    settling: Reg<Bits<4>>,
    /// Empties after each word, to keep the pace.
    resting: Reg<Bits<2>>,
    delivered: Reg<Bit>,
    dropped: Reg<Bit>,
    backlog: Signal<Local, Bits<4>>,
    behind: Signal<Local, Bit>,
    pop: Signal<Local, Bit>,
    rest: Setting<Bits<2>>,
}

impl Logic for Reader {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, pushed, popped, settling, resting, delivered, dropped);
        self.backlog.next = self.pushed.q.val() - self.popped.q.val();
        self.behind.next = (self.backlog.val() >> 2).any();
        self.pop.next = self.pushed.q.val() != self.popped.q.val()
            && !(self.rest.val().any() && self.resting.q.val().get_bit(0));
        self.read.next = self.pop.val();
        self.read_address.next =
            bit_cast::<3, 4>(self.popped.q.val()) ^ (bit_cast::<3, 4>(self.popped.q.val()) >> 1);
        self.valid.next = self.delivered.q.val();
        self.overflow.next = self.dropped.q.val();

        self.pushed.d.next = self.pointer.val()
            ^ (self.pointer.val() >> 1)
            ^ (self.pointer.val() >> 2)
            ^ (self.pointer.val() >> 3);
        self.settling.d.next = self.settling.q.val() >> 1;
        self.resting.d.next = self.resting.q.val() >> 1;
        self.delivered.d.next = false;
        self.dropped.d.next = false;
        if self.rst.val() {
            self.settling.d.next = 15.into();
            self.resting.d.next = 0.into();
        } else if self.settling.q.val().get_bit(0) || self.behind.val() {
            self.popped.d.next = self.pushed.q.val();
            self.dropped.d.next = !self.settling.q.val().get_bit(0);
        } else if self.pop.val() {
            self.popped.d.next = self.popped.q.val() + 1;
            self.resting.d.next = self.rest.val();
            self.delivered.d.next = true;
        }
    }
}
