//! The first step in joining the words of many banks.

use panelgen_verilog::prelude::*;

/// The banks that one multiplexer serves.
pub const QUAD: usize = 4;

/// Of up to four RAMs' `words`, that of the one whose bit of `read` was high three clocks ago, as
/// 18 bits. Zero if there was none.
pub fn attach(top: &mut Assembly, name: &str, read: Net, words: &[Net]) -> Net {
    let block = Quad {
        data: vec![Signal::default(); words.len()],
        held: vec![Reg::default(); words.len()],
        ..Quad::default()
    };
    let mut quad = top.add(name, Part::new("bank_quad", block)).with("read", read);
    for (index, word) in words.iter().enumerate() {
        quad = quad.with(&format!("data_{index}"), word.fit());
    }
    quad.out("word")
}

/// Registers each bank's data straight from the RAM, then picks the bank that was read.
///
/// Those first registers have no enable or clear, and feed a small multiplexer. Any net that tied
/// them to each other would draw them away from block RAMs that lie all over the device.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Quad {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Each bank's read enable.
    read: Signal<In, Bits<QUAD>>,
    /// A bank's output.
    data: Vec<Signal<In, Bits<18>>>,
    /// Three clocks after a read; otherwise zero.
    word: Signal<Out, Bits<18>>,
    read_1: Reg<Bits<QUAD>>,
    held: Vec<Reg<Bits<18>>>,
    /// Which of held was read.
    bank: Reg<Bits<2>>,
    /// None was. Active high, as a flip-flop's own clear is.
    unread: Reg<Bit>,
    picked: Reg<Bits<18>>,
}

impl Logic for Quad {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, read_1, bank, unread, picked);
        self.word.next = self.picked.q.val();

        self.read_1.d.next = self.read.val();
        self.unread.d.next = !self.read_1.q.val().any();
        self.bank.d.next = 0.into();
        self.picked.d.next = self.held[0].q.val();
        for i in 0..self.held.len() {
            self.held[i].clock.next = self.clk.val();
            self.held[i].d.next = self.data[i].val();
        }
        for i in 1..self.held.len() {
            if self.read_1.q.val().get_bit(i) {
                self.bank.d.next = i.to_bits::<2>();
            }
            if self.bank.q.val() == i.to_bits::<2>() {
                self.picked.d.next = self.held[i].q.val();
            }
        }
        if self.unread.q.val() {
            self.picked.d.next = 0.into();
        }
    }
}
