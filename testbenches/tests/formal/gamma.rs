//! The switches of the reference-voltage ladder, whatever comes over the link.

use panelgen_testbenches::formal::{Clocks, Proof};
use panelgen_testbenches::{block_design, config};

const HARNESS: &str = include_str!("gamma.sv");

#[test]
fn no_bank_has_two_switches_closed_and_each_breaks_before_it_makes() {
    let design = block_design("vref-selector", None);
    let proof = Proof { design, harness: HARNESS, clocks: Clocks::One };
    proof.assert_holds_by_induction(8);
    proof.assert_catches("code[5:3] != 3'd7", "code[5:3] != 3'd0");
    proof.assert_catches("breaking <= 1'b1;\n            closed <= 1'b0;", "breaking <= 1'b1;");
}

#[test]
fn a_longer_break_is_never_cut_short() {
    let design = block_design("vref-selector", Some(&config("gamma.break_clocks = 3")));
    let harness = &HARNESS.replace("BREAK_CLOCKS = 1", "BREAK_CLOCKS = 3");
    Proof { design, harness, clocks: Clocks::One }.assert_holds_by_induction(8);
}
