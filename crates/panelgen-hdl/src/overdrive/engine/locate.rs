//! Where a level lies among the knots.
//!
//! Of the two knots round a level, one has an even number and one an odd. They are in different
//! banks, so both can be read at once.

use panelgen_config::overdrive::Settings;
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::rom;

/// The most that two knots can be apart.
const WIDEST: u64 = 32;

/// Adds the places of the even and the odd knot in their banks, one clock after `level`.
pub fn cell(top: &mut Assembly, name: &str, level: &Net, settings: &Settings) -> [Net; 2] {
    let name = format!("{name}_cell");
    if settings.evenly_spaced() {
        let cell = top.add(&name, Part::new("cell", Locate::default()));
        return cell.with("level", level).outs(["even", "odd"]);
    }
    let words = by_level(settings, |below, _| (below.div_ceil(2) << 2) | (below / 2));
    let doc = "For each level: the place of its even knot, above that of its odd knot.";
    let cell = top.add(&name, rom("cell", doc, 5, &words)).with("read_address", level);
    [cell.out("read_data").slice(2, 3), cell.out("read_data").slice(0, 2)]
}

/// Adds the `picks` of a blend, one clock after `level`.
pub fn picks(top: &mut Assembly, name: &str, level: &Net, settings: &Settings) -> Net {
    let name = format!("{name}_weights");
    if settings.evenly_spaced() {
        let weights = top.add(&name, Part::new("weights", Locate::default()));
        return weights.with("level", level).out("picks");
    }
    let words = by_level(settings, |below, share| (share << 1) ^ ((below % 2) * 63));
    let doc = "For each level: which terms of its blend take the odd knot.";
    top.add(&name, rom("weights", doc, 6, &words)).with("read_address", level).out("read_data")
}

/// A word for each level, from the knot below it and its share of the way to the next, in 32nds.
fn by_level(settings: &Settings, word: impl Fn(u64, u64) -> u64) -> Vec<u64> {
    let gaps = (0..).zip(settings.knots.windows(2).map(|pair| u64::from(pair[1] - pair[0])));
    let places = gaps.flat_map(|(below, gap)| (0..gap).map(move |at| (below, at * WIDEST / gap)));
    places.map(|(below, share)| word(below, share)).collect()
}

/// Places a level among knots that are eight apart. Latency: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Locate {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// A target or a state.
    level: Signal<In, Bits<6>>,
    /// Half the number of the even knot beside it.
    even: Signal<Out, Bits<3>>,
    /// Half the number of the odd knot beside it.
    odd: Signal<Out, Bits<2>>,
    /// Which terms of the blend take the odd knot.
    picks: Signal<Out, Bits<4>>,
    even_place: Reg<Bits<3>>,
    odd_place: Reg<Bits<2>>,
    odd_terms: Reg<Bits<4>>,
}

impl Logic for Locate {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, even_place, odd_place, odd_terms);
        self.even.next = self.even_place.q.val();
        self.odd.next = self.odd_place.q.val();
        self.picks.next = self.odd_terms.q.val();

        self.odd_place.d.next = self.level.val().get_bits::<2>(4);
        self.even_place.d.next = bit_cast::<3, 2>(self.level.val().get_bits::<2>(4))
            + bit_cast::<3, 1>(self.level.val().get_bits::<1>(3));
        if self.level.val().get_bit(3) {
            self.odd_terms.d.next = !(self.level.val().get_bits::<4>(0) << 1);
        } else {
            self.odd_terms.d.next = self.level.val().get_bits::<4>(0) << 1;
        }
    }
}
