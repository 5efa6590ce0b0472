//! A gate output for each row.

use panelgen_verilog::prelude::*;

const BANK: usize = 16;

/// Adds the output `gates`. `enable` is ENB, one clock early.
pub fn attach(top: &mut Assembly, rows: usize, enable: &Net) {
    let before = top.delay("ckv_before", "ckv", Stage::clocks(1).reset_to(0));
    let ckv = Net::named("ckv");
    top.wire("ckv_edge", (ckv.clone() & !before.clone()) | (!ckv.clone() & before), "");
    let mut token = ckv & "stv";
    let mut banks = vec![];
    for index in 0..rows.div_ceil(BANK) {
        let bank = top.add(&format!("gates_{index}"), Part::new("gate_bank", GateBank::default()));
        let [token_out, gates] =
            bank.with("token_in", token).with("enable", enable).outs(["token_out", "gates"]);
        token = token_out;
        banks.push(gates);
    }
    let gates = Net::concat(banks.into_iter().rev()).resize(rows);
    top.output("gates", gates, "A bit for each row, high while its gate is open.");
}

/// Sixteen stages of the row shift register. It needs no reset: ENB stays low until a whole frame
/// has passed through it.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct GateBank {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse: moves the token on.
    ckv_edge: Signal<In, Bit>,
    /// The stage before these has the token.
    token_in: Signal<In, Bit>,
    /// Opens the gate that has the token, on the next clock.
    enable: Signal<In, Bit>,
    /// The last stage has the token.
    token_out: Signal<Out, Bit>,
    /// High while open.
    gates: Signal<Out, Bits<16>>,
    token: Reg<Bits<16>>,
    opened: Reg<Bits<16>>,
}

impl Logic for GateBank {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, token, opened);
        self.token_out.next = self.token.q.val().get_bit(15);
        self.gates.next = self.opened.q.val();
        if self.ckv_edge.val() {
            self.token.d.next = (self.token.q.val() << 1).replace_bit(0, self.token_in.val());
        }
        self.opened.d.next = self.token.q.val();
        if self.rst.val() || !self.enable.val() {
            self.opened.d.next = 0.into();
        }
    }
}
