//! Block `command-decoder`.

use super::command_latch::{CommandLatch, CommandShifter};
use super::{controls, receiver};
use panelgen_config::Config;
use panelgen_config::link::LAST_STEP;
use panelgen_verilog::prelude::*;

const DOC: &str =
    "Finds the commands on a source link, and puts them in force when their line ends.

link_lp    . 1 . . . . .
new_line   . . . . 1 . .
settings   old-------new";

pub fn part(config: &Config) -> Part {
    let mut top = receiver("command_decoder", DOC);
    let [commands, execute] = top
        .add("shifter", Part::new("command_shifter", CommandShifter::new()))
        .share(&["line_end", "plain_end"])
        .export(&["is_pixel"])
        .outs(["commands", "execute"]);
    let latches = [0, 1, 2].map(|age| {
        top.add(&format!("latch_{age}"), Part::new("command_latch", CommandLatch::default()))
            .with("command", commands.slice(16 * age, 16))
            .with("execute", execute.bit(age))
            .outs(["sets", "value"])
    });
    top.delay("restore", "plain_end", Stage::clocks(1).reset_to(1));
    top.delay("commit", "line_end", Stage::clocks(2).reset_to(0));
    top.output("new_line", "commit", "Pulse: the next line's settings appear on the next clock.");

    let settings = [("partial", 0xFFF), ("output", 0xFFF), ("timing", LAST_STEP)];
    let [partial, output, timing] = std::array::from_fn(|index| {
        let (name, default) = settings[index];
        let part = Control { default_value: Setting::bits(default), ..Control::default() };
        let sets = Net::concat(latches.iter().rev().map(|[sets, _]| sets.bit(index)));
        let values = Net::concat(latches.iter().rev().map(|[_, value]| value));
        let module = if name == "timing" { "timing_control" } else { "mask_control" };
        let control = top.add(&format!("{name}_control"), Part::new(module, part));
        control.with("sets", sets).with("values", values).out("value")
    });
    let nets = [partial, output, timing.slice(6, 6), timing];
    for ((name, width, doc), net) in controls(config).into_iter().zip(nets) {
        top.output(name, net.resize(width), doc);
    }
    top.into()
}

/// One setting: what this line's commands have made of it, and what is in force.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Control {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse: each of three commands sets it. Bit 0 came last, and wins.
    sets: Signal<In, Bits<3>>,
    /// Their values.
    values: Signal<In, Bits<36>>,
    /// Pulse, after reset or a plain line: return to the default.
    restore: Signal<In, Bit>,
    /// Pulse: the line ends.
    commit: Signal<In, Bit>,
    /// The setting in force.
    value: Signal<Out, Bits<12>>,
    pending: Reg<Bits<12>>,
    in_force: Reg<Bits<12>>,
    default_value: Setting<Bits<12>>,
}

impl Logic for Control {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, pending, in_force);
        self.value.next = self.in_force.q.val();
        if self.restore.val() {
            self.pending.d.next = self.default_value.val();
        } else if self.sets.val().get_bit(0) {
            self.pending.d.next = self.values.val().get_bits::<12>(0);
        } else if self.sets.val().get_bit(1) {
            self.pending.d.next = self.values.val().get_bits::<12>(12);
        } else if self.sets.val().get_bit(2) {
            self.pending.d.next = self.values.val().get_bits::<12>(24);
        }
        if self.rst.val() {
            self.in_force.d.next = self.default_value.val();
        } else if self.commit.val() {
            self.in_force.d.next = self.pending.q.val();
        }
    }
}
