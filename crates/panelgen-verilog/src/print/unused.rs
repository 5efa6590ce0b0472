//! Finds the bits that nothing reads.

use super::expr::range;
use crate::ir::{Expr, Module, Role};
use std::collections::BTreeMap;

/// Each run of unread bits, as Verilog.
pub(super) fn unused_bits(module: &Module, printed: &[&Expr]) -> Vec<String> {
    let mut read: BTreeMap<&str, Vec<bool>> = module
        .signals
        .iter()
        .map(|signal| (signal.name.as_str(), vec![signal.role == Role::Output; signal.width]))
        .collect();
    let mut pending = printed.to_vec();
    while let Some(expr) = pending.pop() {
        let (of, low) =
            if let Expr::Slice { of, low, .. } = expr { (&**of, *low) } else { (expr, 0) };
        match of.as_signal().and_then(|name| read.get_mut(name)) {
            Some(bits) => bits[low..low + expr.width()].fill(true),
            None => pending.extend(expr.operands()),
        }
    }
    let mut runs = vec![];
    for signal in &module.signals {
        let mut low = 0;
        for run in read[signal.name.as_str()].chunk_by(|a, b| a == b) {
            if !run[0] {
                let part =
                    if run.len() == signal.width { String::new() } else { range(low, run.len()) };
                runs.push(format!("{}{part}", signal.name));
            }
            low += run.len();
        }
    }
    runs
}
