//! Holds each block to the size in `sizes.toml`. `make sizes` renews that file.

use panelgen_synth::{Error, Netlist, Target};
use panelgen_testbenches::{block_design, ok};
use std::collections::BTreeMap;

const RECORD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/synthesis/sizes.toml");
const HEADER: &str = "# Each block on an ECP5, by Yosys's count. `make sizes` writes this file.\n";
const MOST_GROWTH_PERCENT: u64 = 5;

type Size = BTreeMap<String, u64>;

/// Synthesis fails on a latch, a loop or a net with two drivers.
fn size(block: &str) -> Size {
    let used = ok(Netlist::synthesize(&block_design(block, None), Target::Ecp5_85f)).resources();
    let counts = [used.luts, used.ffs, used.brams, used.multipliers];
    ["luts", "ffs", "brams", "multipliers"].map(String::from).into_iter().zip(counts).collect()
}

fn growth(block: &str, size: &Size, recorded: Option<&Size>) -> Vec<String> {
    let complaint = |(what, now): (&String, &u64)| match recorded.and_then(|size| size.get(what)) {
        None => Some(format!("{block} has no record of its {what}")),
        Some(was) if now * 100 <= was * (100 + MOST_GROWTH_PERCENT) => None,
        Some(was) => Some(format!("{block} has grown from {was} {what} to {now}")),
    };
    size.iter().filter_map(complaint).collect()
}

fn line(block: &str, size: &Size) -> String {
    let counts: Vec<_> = size.iter().map(|(what, count)| format!("{what} = {count}")).collect();
    format!("{block} = {{ {} }}\n", counts.join(", "))
}

#[test]
fn each_synthesizes_and_none_has_grown() {
    let sizes: Vec<_> =
        panelgen_hdl::blocks().map(|block| (block.name, size(block.name))).collect();
    if std::env::var_os("PANELGEN_RENEW").is_some() {
        let lines: String = sizes.iter().map(|(block, size)| line(block, size)).collect();
        ok(std::fs::write(RECORD, HEADER.to_owned() + &lines));
    }
    let record: BTreeMap<String, Size> = ok(toml::from_str(&ok(std::fs::read_to_string(RECORD))));
    let grown: Vec<_> =
        sizes.iter().flat_map(|(block, size)| growth(block, size, record.get(*block))).collect();
    assert!(grown.is_empty(), "{}\nIf that is meant, run `make sizes`.", grown.join("\n"));
}

#[test]
fn growth_counts_from_just_over_five_percent() {
    let luts = |count| Size::from([("luts".into(), count)]);
    assert!(growth("b", &luts(210), Some(&luts(200))).is_empty());
    assert_eq!(growth("b", &luts(211), Some(&luts(200))), ["b has grown from 200 luts to 211"]);
    assert_eq!(growth("b", &luts(1), None), ["b has no record of its luts"]);
}

#[test]
fn a_latch_is_refused_by_name() {
    let mut design = block_design("alpha-alu", None);
    let top = &mut design.files.last_mut().unwrap().text;
    *top = top.replace("endmodule", "reg kept;\nalways @* if (rst) kept = in_valid;\nendmodule");
    let refusal = Netlist::synthesize(&design, Target::Ecp5_85f).unwrap_err();
    assert!(
        matches!(&refusal, Error::Latch { signals } if signals == &["alpha_alu.kept"]),
        "{refusal}"
    );
}
