//! Makes the core clock from a board's oscillator.

use super::Board;
use crate::Error;
use crate::target::Family;

/// How far from the config's core clock the board's may be.
const TOLERANCE: f64 = 0.015;
/// The most halvings after the PLL, for clocks below its range.
const MOST_HALVINGS: u32 = 12;

/// The oscillator's frequency times `multiply`, over `before`, `after` and 2 to the `halvings`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pll {
    board: Board,
    before: u32,
    multiply: u32,
    after: u32,
    halvings: u32,
}

impl Pll {
    pub fn nearest(board: Board, wanted_mhz: f64) -> Result<Self, Error> {
        let error = |pll: &Self| (pll.mhz() / wanted_mhz - 1.0).abs();
        let choices = || (0..=MOST_HALVINGS).map(|halvings| Self::choices(board, halvings));
        let best = |plls: Vec<Self>| plls.into_iter().min_by(|a, b| error(a).total_cmp(&error(b)));
        let nearest: Vec<_> = choices().filter_map(best).collect();
        nearest.iter().copied().find(|pll| error(pll) <= TOLERANCE).ok_or_else(|| {
            let nearest_mhz = best(nearest).map_or(0.0, |pll| pll.mhz());
            Error::CoreClock { board, wanted_mhz, nearest_mhz }
        })
    }

    /// Every setting that keeps the phase detector, the VCO and the output in their ranges.
    fn choices(board: Board, halvings: u32) -> Vec<Self> {
        let (befores, afters, vco, output): (_, Vec<u32>, _, _) = match board.target().family() {
            Family::Ice40 => {
                (1..=1, (1..=6).map(|q| 1 << q).collect(), 533.0..=1066.0, 16.0..=275.0)
            }
            _ => (1..=2, (1..=128).collect(), 400.0..=800.0, 10.0..=400.0),
        };
        let mut choices = vec![];
        for (before, multiply) in befores.flat_map(|before| (1..=128).map(move |m| (before, m))) {
            let plls =
                afters.iter().map(|&after| Self { board, before, multiply, after, halvings });
            choices.extend(
                plls.filter(|pll| {
                    vco.contains(&pll.vco_mhz()) && output.contains(&pll.output_mhz())
                }),
            );
        }
        choices
    }

    fn vco_mhz(&self) -> f64 {
        self.board.fixtures().oscillator_mhz * f64::from(self.multiply) / f64::from(self.before)
    }

    fn output_mhz(&self) -> f64 {
        self.vco_mhz() / f64::from(self.after)
    }

    /// The core clock.
    pub fn mhz(&self) -> f64 {
        self.output_mhz() / f64::from(1 << self.halvings)
    }

    /// Verilog that declares and drives `clk` and `locked`, from `oscillator`.
    pub fn verilog(&self) -> String {
        let Self { before, multiply, after, halvings, .. } = *self;
        let output = if halvings == 0 { "clk" } else { "pll_clk" };
        let pll = match self.board.target().family() {
            Family::Ice40 => format!(
                "    SB_PLL40_PAD #(
        .FEEDBACK_PATH(\"SIMPLE\"),
        .DIVR(4'd{}), .DIVF(7'd{}), .DIVQ(3'd{}), .FILTER_RANGE(3'd1)
    ) u_pll (
        .PACKAGEPIN(oscillator), .RESETB(1'b1), .BYPASS(1'b0),
        .PLLOUTGLOBAL({output}), .LOCK(locked)
    );\n",
                before - 1,
                multiply - 1,
                after.ilog2()
            ),
            // CLKOP only closes the loop, which leaves CLKOS any divisor of the VCO.
            _ => format!(
                "    wire feedback;
    (* ICP_CURRENT = \"12\", LPF_RESISTOR = \"8\", MFG_ENABLE_FILTEROPAMP = \"1\", MFG_GMCREF_SEL = \"2\" *)
    EHXPLLL #(
        .CLKI_DIV({before}), .CLKFB_DIV(1), .FEEDBK_PATH(\"CLKOP\"),
        .CLKOP_ENABLE(\"ENABLED\"), .CLKOP_DIV({multiply}), .CLKOP_CPHASE({}),
        .CLKOS_ENABLE(\"ENABLED\"), .CLKOS_DIV({after}), .CLKOS_CPHASE({})
    ) u_pll (
        .CLKI(oscillator), .CLKFB(feedback), .RST(1'b0), .STDBY(1'b0),
        .CLKOP(feedback), .CLKOS({output}), .LOCK(locked)
    );\n",
                multiply - 1,
                after - 1
            ),
        };
        let divider = match halvings {
            0 => String::new(),
            1 => "\n    reg clk = 1'b0;\n    always @(posedge pll_clk) clk <= ~clk;\n".into(),
            _ => format!(
                "\n    reg clk = 1'b0;\n    reg [{}:0] phase = 0;\n    \
                 always @(posedge pll_clk) {{clk, phase}} <= {{clk, phase}} + 1'b1;\n",
                halvings - 2
            ),
        };
        let (from, to) = (self.board.fixtures().oscillator_mhz, self.mhz());
        format!(
            "    // {from} MHz to {to:.3} MHz.\n    wire {output};\n    wire locked;\n{pll}{divider}"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_icebreaker_gets_what_icepll_gives() {
        // `icepll -i 12 -o 36`, and `-o 25`, which it rounds to 25.125.
        for (mhz, settings) in [(36.0, ".DIVF(7'd47), .DIVQ(3'd4)"), (25.0, "(7'd66), .DIVQ(3'd5)")]
        {
            assert!(Pll::nearest(Board::Icebreaker, mhz).unwrap().verilog().contains(settings));
        }
    }

    #[test]
    fn every_clock_in_range_is_within_tolerance() {
        for board in Board::ALL {
            for mhz in (0..56).map(|step| 0.01 * 1.2_f64.powi(step)) {
                let pll = Pll::nearest(*board, mhz).unwrap();
                assert!((pll.mhz() / mhz - 1.0).abs() <= TOLERANCE, "{pll:?} for {mhz}");
                assert!(mhz < 17.0 || pll.halvings == 0, "{pll:?} for {mhz}");
            }
            assert!(matches!(Pll::nearest(*board, 500.0), Err(Error::CoreClock { .. })));
        }
    }
}
