//! Rewrites that keep a module's behaviour at its outputs.

mod fold;
mod prune;
mod tidy;

use crate::ir::Module;

/// Specialises the design under `top`, whose own ports all stay.
pub(crate) fn specialise(top: &mut Module) {
    tidy::inline_links(top);
    while fold::fold(top) {}
    let ports = top
        .signals
        .iter()
        .filter(|signal| signal.is_port())
        .map(|port| port.name.clone())
        .collect();
    while prune::prune(top, &ports) {}
    tidy::tidy(top);
}
