//! The checks that all generated Verilog must pass.

use crate::ok;
use panelgen_sim::tool::{IVERILOG, VERILATOR, write_sources};
use panelgen_verilog::Design;

/// Asserts that `verilator --lint-only -Wall` and `iverilog -g2005` have nothing to say, and
/// that no waiver made it so.
#[track_caller]
pub fn assert_lint_clean(design: &Design) {
    // The lint is of the original, so it could only slow a mutant's run.
    if crate::mutant::is_running() {
        return;
    }
    let folder = ok(tempfile::tempdir());
    let files = ok(write_sources(design, folder.path()));
    assert!(
        design.files.iter().all(|file| !file.text.contains("lint_off")),
        "{} has a waiver",
        design.top
    );
    let said = ok(VERILATOR.run(
        folder.path(),
        ["--lint-only", "-Wall", "--top-module", &design.top].iter().chain(&files),
    ));
    assert!(!said.contains("%Warning"), "{said}");
    let said = ok(IVERILOG.run(
        folder.path(),
        ["-g2005", "-Wall", "-o", "out", "-s", &design.top].iter().chain(&files),
    ));
    assert!(said.is_empty(), "{said}");
}
