//! The FIFO that every bus and the video input cross the clocks through.

use panelgen_testbenches::formal::{Clocks, Proof};
use panelgen_testbenches::{block_design, config};

fn proof(harness: &str, clocks: Clocks) -> Proof<'_> {
    let config = config("[host]\nbus = '8080'\nreads = false");
    Proof { design: block_design("parallel-host", Some(&config)), harness, clocks }
}

#[test]
fn no_word_is_lost_repeated_or_changed_unless_overflow_says_so() {
    let proof = proof(include_str!("fifo.sv"), Clocks::Ticks);
    proof.assert_holds_by_induction(32);
    proof.assert_catches("popped + 4'd1", "popped + 4'd2");
}

#[test]
fn the_pointer_changes_by_one_bit_at_a_time() {
    let proof = proof(include_str!("gray.sv"), Clocks::One);
    proof.assert_holds();
    proof.assert_catches("change = 4'd4", "change = 4'd5");
}
