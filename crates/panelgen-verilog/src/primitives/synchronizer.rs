//! The way into a clock domain.

use crate::Part;
use crate::ir::{Module, Role, Signal, Stmt};

/// Two registers in a row on `clk`, from `async_in` to `sync_out`.
///
/// Several bits may share one only if at most one changes at a time, or they are unrelated.
pub fn synchronizer(width: usize) -> Part {
    let mut module = Module::new(
        "synchronizer",
        "Brings a signal into this clock's domain through two registers.",
    );
    let clk = Signal::new("clk", 1, Role::Input, "The receiving clock.");
    let input = Signal::new("async_in", width, Role::Input, "Straight from a register or a pin.");
    let [output, metastable] = [
        ("sync_out", Role::Output, "Two or three clocks later."),
        ("metastable", Role::Named, "Read by nothing else."),
    ]
    .map(|(name, role, doc)| {
        let mut stage = Signal::new(name, width, role, doc).clocked_by(clk.expr());
        stage
            .storage
            .iter_mut()
            .for_each(|storage| storage.attribute = Some("async_reg = \"true\""));
        stage
    });
    module.body.0 = vec![
        Stmt::assign(&metastable.name, input.expr()),
        Stmt::assign(&output.name, metastable.expr()),
    ];
    module.signals = vec![clk, input, output, metastable];
    Part(Ok(module))
}
