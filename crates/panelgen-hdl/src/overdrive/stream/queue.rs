//! A queue whose words can be claimed before they are written.

use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle};

/// The claims that can still come after the one that makes `room` fall.
const CLAIMS_IN_FLIGHT: usize = 4;

/// A queue for an input: it only puts registers on the handshake.
pub fn shallow(width: usize) -> Part {
    part::<5>(width)
}

/// A queue for an output: it can hold every pixel that is in the arithmetic.
pub fn deep(width: usize) -> Part {
    part::<6>(width)
}

fn part<const P: usize>(width: usize) -> Part {
    let depth = 1 << (P - 1);
    let doc = format!("A queue of {depth} words of {width} bits, with registered outputs.");
    let mut queue = Assembly::clocked("queue", &doc);
    queue.input("write_data", width, "The word to write.");
    let control =
        Control::<P> { limit: Setting::bits(depth - CLAIMS_IN_FLIGHT), ..Control::default() };
    let [write_address, read_address, load] = queue
        .add("control", Part::new("queue_control", control))
        .import(&["claim", "write", "take"])
        .export(&["room", "valid"])
        .share(&["read"])
        .outs(["write_pointer", "read_pointer", "load"]);
    let word = queue
        .add("storage", Ram { width, depth, style: RamStyle::Auto }.dual_port())
        .with("write_address", write_address.fit())
        .with("read_address", read_address.fit())
        .out("read_data");
    let word = queue.delay("oldest", word, Stage::when(load).reset_to(0));
    queue.output("head", word, "The oldest word, while valid is high.");
    queue.into()
}

/// The pointers of a queue, and its two output stages: the RAM's register, then the head.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Control<const P: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Sets a word aside. It needs room on this clock or the one before.
    claim: Signal<In, Bit>,
    /// Writes a word that has been claimed, on this clock or earlier.
    write: Signal<In, Bit>,
    /// Takes the head, if there is one.
    take: Signal<In, Bit>,
    /// A word can be claimed.
    room: Signal<Out, Bit>,
    /// There is a head.
    valid: Signal<Out, Bit>,
    /// Counts the words written.
    write_pointer: Signal<Out, Bits<P>>,
    /// Counts the words read.
    read_pointer: Signal<Out, Bits<P>>,
    /// The RAM's read enable.
    read: Signal<Out, Bit>,
    /// The head takes the RAM's word.
    load: Signal<Out, Bit>,
    claims: Reg<Bits<P>>,
    writes: Reg<Bits<P>>,
    reads: Reg<Bits<P>>,
    used: Reg<Bits<P>>,
    spare: Reg<Bit>,
    fetched: Reg<Bit>,
    offered: Reg<Bit>,
    limit: Setting<Bits<P>>,
}

impl<const P: usize> Logic for Control<P> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, claims, writes, reads, used, spare, fetched, offered);
        self.room.next = self.spare.q.val();
        self.valid.next = self.offered.q.val();
        self.write_pointer.next = self.writes.q.val();
        self.read_pointer.next = self.reads.q.val();
        self.read.next = self.take.val() || !self.offered.q.val();
        self.load.next = self.read.val() && self.fetched.q.val();

        if self.claim.val() {
            self.claims.d.next = self.claims.q.val() + 1;
        }
        if self.write.val() {
            self.writes.d.next = self.writes.q.val() + 1;
        }
        self.used.d.next = self.claims.q.val() - self.reads.q.val();
        self.spare.d.next = self.used.q.val() < self.limit.val();
        if self.read.val() {
            self.offered.d.next = self.fetched.q.val();
            self.fetched.d.next = self.reads.q.val() != self.writes.q.val();
            if self.reads.q.val() != self.writes.q.val() {
                self.reads.d.next = self.reads.q.val() + 1;
            }
        }
        if self.rst.val() {
            self.claims.d.next = 0.into();
            self.writes.d.next = 0.into();
            self.reads.d.next = 0.into();
            self.used.d.next = 0.into();
            self.spare.d.next = false;
            self.fetched.d.next = false;
            self.offered.d.next = false;
        }
    }
}
