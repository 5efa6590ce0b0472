//! The expressions that come out wrong when widths are left to Verilog.

use panelgen_sim::PowerOn;
use panelgen_testbenches::*;
use panelgen_verilog::prelude::*;

#[derive(LogicBlock, Default)]
struct Traps {
    a: Signal<In, Bits<6>>,
    b: Signal<In, Bits<6>>,
    sum: Signal<Out, Bits<8>>,
    wraps: Signal<Out, Bit>,
    inverse: Signal<Out, Bits<8>>,
    masked: Signal<Out, Bit>,
}

impl Logic for Traps {
    #[hdl_gen]
    fn update(&mut self) {
        self.sum.next = bit_cast::<8, 6>(self.a.val() + self.b.val());
        self.wraps.next = (self.a.val() + 1) == 0;
        self.inverse.next = bit_cast::<8, 6>(!self.a.val());
        self.masked.next = self.a.val() & 6 == 6;
    }
}

#[test]
fn widths_and_precedence_are_rusts() {
    let design = ok(Part::undocumented("traps", &Traps::default()).print("traps", "A test."));
    assert_lint_clean(&design);
    let mut model = compile(&design).start(PowerOn::Zero);
    let [a, b] = ok(model.pins(["a", "b"]));
    let outputs = ok(model.pins(["sum", "wraps", "inverse", "masked"]));
    for (input, expected) in [(63_u8, [62, 1, 0, 1]), (5, [10, 0, 58, 0])] {
        model.set(a, input);
        model.set(b, input);
        model.eval();
        assert_eq!(outputs.map(|pin| model.get(pin)), expected);
    }
}
