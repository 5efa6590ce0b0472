//! A large dual-port RAM, in banks so that no clock has to cross all of it.

use super::quad::{self, QUAD};
use panelgen_config::Config;
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle, address_bits};

/// The banks whose words are joined in one clock: two levels of LUTs. More go by quads first.
const GROUP: usize = 16;
const BANK_BITS: usize = 6;
const MOST_BANKS: usize = 1 << BANK_BITS;

/// A block RAM's output takes half of a fast clock. A bank this shallow needs no multiplexer behind
/// its block RAMs, so each has a register beside it.
const FAST_BANK: usize = 2048;
/// Deeper banks take fewer flip-flops, and simulate faster.
const SLOW_BANK: usize = 8192;

fn bank_depth(config: &Config, depth: usize) -> usize {
    let split = |most: usize, least: usize| depth.div_ceil(most).next_power_of_two().max(least);
    let fast = split(MOST_BANKS, FAST_BANK);
    if config.fast_banks() && fast < SLOW_BANK { fast } else { split(GROUP, SLOW_BANK) }
}

/// Core clocks from `read` to the word.
pub fn read_latency(config: &Config, depth: usize) -> usize {
    match depth.div_ceil(bank_depth(config, depth)) {
        1 => 3,
        2..=GROUP => 4,
        _ => 5,
    }
}

/// Adds `depth` words of `width` bits, on the nets `write`, `write_address`, `write_data`, `read`
/// and `read_address`. Returns the word read, which is zero when there was no read.
pub fn attach(top: &mut Assembly, config: &Config, width: usize, depth: usize) -> Net {
    let bank_depth = bank_depth(config, depth);
    let (count, offset_bits) = (depth.div_ceil(bank_depth), address_bits(bank_depth.min(depth)));
    let [(write, write_offset), (read, read_offset)] = ["write", "read"].map(|port| {
        let address = Net::from(format!("{port}_address")).resize(address_bits(depth));
        let decoder = if count <= GROUP {
            Part::new("bank_decoder", BankDecoder::<GROUP>::default())
        } else {
            Part::new("bank_decoder", BankDecoder::<MOST_BANKS>::default())
        };
        let enables = format!("{port}_bank");
        top.add(&format!("{port}_decoder"), decoder)
            .with("valid", port)
            .with("bank", address.resize(offset_bits + BANK_BITS).slice(offset_bits, BANK_BITS))
            .name("enables", &enables);
        let offset = address.resize(offset_bits);
        (Net::from(enables), top.delay(&format!("{port}_offset"), offset, Stage::clocks(1)))
    });
    let data = top.delay("bank_data", "write_data", Stage::clocks(1));
    let words: Vec<_> = (0..count)
        .map(|bank| {
            let depth = bank_depth.min(depth - bank * bank_depth);
            top.add(
                &format!("bank_{bank}"),
                Ram { width, depth, style: RamStyle::Block }.dual_port(),
            )
            .with("write", write.bit(bank))
            .with("write_address", write_offset.fit())
            .with("write_data", &data)
            .with("read", read.bit(bank))
            .with("read_address", read_offset.fit())
            .out("read_data")
        })
        .collect();
    if count <= GROUP {
        let word = gather(top, "gather", &read, &words).resize(width);
        return top.delay("read_word", word, Stage::clocks(usize::from(count > 1)));
    }
    let quads = words.chunks(QUAD).enumerate().map(|(number, words)| {
        let read = read.slice(number * QUAD, QUAD);
        quad::attach(top, &format!("quad_{number}"), read, words).resize(width)
    });
    let word = quads.reduce(|all, word| all | word).expect("there are five quads or more");
    top.delay("read_word", word, Stage::clocks(1))
}

/// Of several RAMs' `words`, that of the one whose bit of `read` was high two clocks ago, as 18 bits.
pub(super) fn gather(top: &mut Assembly, name: &str, read: &Net, words: &[Net]) -> Net {
    let block = Gather {
        data: vec![Signal::default(); words.len()],
        held: vec![Reg::default(); words.len()],
        ..Gather::default()
    };
    let mut gather = top.add(name, Part::new("bank_gather", block)).with("read", read.fit());
    for (index, word) in words.iter().enumerate() {
        gather = gather.with(&format!("data_{index}"), word.fit());
    }
    gather.out("word")
}

/// Turns a bank's number into its enable. Latency: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct BankDecoder<const N: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Pulse: an access.
    valid: Signal<In, Bit>,
    /// The top of its address.
    bank: Signal<In, Bits<BANK_BITS>>,
    /// A bit for each bank.
    enables: Signal<Out, Bits<N>>,
    allowed: Signal<Local, Bits<N>>,
    chosen: Reg<Bits<N>>,
}

impl<const N: usize> Logic for BankDecoder<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, chosen);
        self.enables.next = self.chosen.q.val();
        self.allowed.next = 0.into();
        for i in 0..N {
            self.allowed.next = self.allowed.val().replace_bit(i, self.valid.val());
        }
        self.chosen.d.next = (bits::<N>(1) << self.bank.val()) & self.allowed.val();
    }
}

/// Registers each bank's data straight from the RAM, as zero unless that bank was read, and
/// joins them with an OR.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Gather {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Each bank's read enable.
    read: Signal<In, Bits<GROUP>>,
    /// A bank's output.
    data: Vec<Signal<In, Bits<18>>>,
    /// Two clocks after a read.
    word: Signal<Out, Bits<18>>,
    /// Active high, to suit a flip-flop's own reset; the other way costs a LUT a bit.
    unread: Reg<Bits<GROUP>>,
    held: Vec<Reg<Bits<18>>>,
}

impl Logic for Gather {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, unread);
        self.unread.d.next = !self.read.val();
        self.word.next = 0.into();
        for i in 0..self.held.len() {
            self.held[i].clock.next = self.clk.val();
            if self.unread.q.val().get_bit(i) {
                self.held[i].d.next = 0.into();
            } else {
                self.held[i].d.next = self.data[i].val();
            }
            self.word.next = self.word.val() | self.held[i].q.val();
        }
    }
}
