//! A large dual-port RAM, in banks so that no clock has to cross all of it.

use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle, address_bits};

const MOST_BANKS: usize = 16;
const SMALLEST_BANK: usize = 8192;

fn bank_depth(depth: usize) -> usize {
    depth.div_ceil(MOST_BANKS).next_power_of_two().max(SMALLEST_BANK)
}

/// Core clocks from `read` to the word.
pub fn read_latency(depth: usize) -> usize {
    if depth > bank_depth(depth) { 4 } else { 3 }
}

/// Adds `depth` words of `width` bits, on the nets `write`, `write_address`, `write_data`, `read`
/// and `read_address`. Returns the word read, which is zero when there was no read.
pub fn attach(top: &mut Assembly, width: usize, depth: usize) -> Net {
    let bank_depth = bank_depth(depth);
    let (count, offset_bits) = (depth.div_ceil(bank_depth), address_bits(bank_depth.min(depth)));
    for port in ["write", "read"] {
        let address = Net::from(format!("{port}_address"));
        let bank =
            address.resize(address_bits(depth)).resize(offset_bits + 4).slice(offset_bits, 4);
        let decoder = BankDecoder {
            select: vec![Signal::default(); count],
            chosen: vec![Reg::default(); count],
            ..BankDecoder::default()
        };
        let mut decoder = top
            .add(&format!("{port}_decoder"), Part::new("bank_decoder", decoder))
            .with("valid", port)
            .with("bank", bank);
        for bank in 0..count {
            decoder = decoder.name(&format!("select_{bank}"), &format!("{port}_bank_{bank}"));
        }
        top.delay(&format!("{port}_offset"), address.resize(offset_bits), Stage::clocks(1));
    }
    let data = top.delay("bank_data", "write_data", Stage::clocks(1));
    let words: Vec<_> = (0..count)
        .map(|bank| {
            let ram = Ram {
                width,
                depth: bank_depth.min(depth - bank * bank_depth),
                style: RamStyle::Block,
            };
            top.add(&format!("bank_{bank}"), ram.dual_port())
                .with("write", format!("write_bank_{bank}"))
                .with("write_address", Net::named("write_offset").fit())
                .with("write_data", &data)
                .with("read", format!("read_bank_{bank}"))
                .with("read_address", Net::named("read_offset").fit())
                .out("read_data")
        })
        .collect();
    let word = gather(
        top,
        words
            .iter()
            .enumerate()
            .map(|(bank, word)| (format!("read_bank_{bank}").into(), word.clone()))
            .collect(),
    );
    if count > 1 {
        top.delay("read_word", word.resize(width), Stage::clocks(1))
    } else {
        word.resize(width)
    }
}

/// Of several RAMs, each a read enable and its data, the word of the one that was read. It comes
/// two clocks after the enable, as 18 bits.
pub fn gather(top: &mut Assembly, rams: Vec<(Net, Net)>) -> Net {
    let count = rams.len();
    let block = Gather {
        read: vec![Signal::default(); count],
        data: vec![Signal::default(); count],
        was_read: vec![Reg::default(); count],
        held: vec![Reg::default(); count],
        ..Gather::default()
    };
    let mut gather = top.add("gather", Part::new("bank_gather", block));
    for (index, (read, data)) in rams.into_iter().enumerate() {
        gather =
            gather.with(&format!("read_{index}"), read).with(&format!("data_{index}"), data.fit());
    }
    gather.out("word")
}

/// Turns a bank's number into its enable. Latency: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct BankDecoder {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Pulse: an access.
    valid: Signal<In, Bit>,
    /// The top of its address.
    bank: Signal<In, Bits<4>>,
    select: Vec<Signal<Out, Bit>>,
    chosen: Vec<Reg<Bit>>,
}

impl Logic for BankDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.select.len() {
            self.chosen[i].clock.next = self.clk.val();
            self.chosen[i].d.next = self.valid.val() && self.bank.val() == i.to_bits::<4>();
            self.select[i].next = self.chosen[i].q.val();
        }
    }
}

/// Registers each bank's data straight from the RAM, as zero unless that bank was read, and
/// joins them with an OR.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Gather {
    /// Core clock.
    clk: Signal<In, Clock>,
    read: Vec<Signal<In, Bit>>,
    data: Vec<Signal<In, Bits<18>>>,
    /// Two clocks after a read.
    word: Signal<Out, Bits<18>>,
    was_read: Vec<Reg<Bit>>,
    held: Vec<Reg<Bits<18>>>,
}

impl Logic for Gather {
    #[hdl_gen]
    fn update(&mut self) {
        self.word.next = 0.into();
        for i in 0..self.held.len() {
            self.was_read[i].clock.next = self.clk.val();
            self.held[i].clock.next = self.clk.val();
            self.was_read[i].d.next = self.read[i].val();
            if self.was_read[i].q.val() {
                self.held[i].d.next = self.data[i].val();
            } else {
                self.held[i].d.next = 0.into();
            }
            self.word.next = self.word.val() | self.held[i].q.val();
        }
    }
}
