//! What the designs are meant to reach.

use panelgen_synth::Placed;

#[derive(Clone, Copy)]
enum Goal {
    Mhz(&'static str, f64),
    Luts(u64),
    LogicCells(u64),
    NoMultiplier,
}

fn goals(design: &str) -> &'static [Goal] {
    use Goal::{LogicCells, Luts, Mhz, NoMultiplier};
    match design {
        "video-timing" => &[Mhz("clk", 200.0), Luts(125)],
        "overlay-mixer" => &[Mhz("clk", 180.0), Luts(645), NoMultiplier],
        "spi-host" => &[Mhz("spi_sck", 230.0)],
        "alpha-alu" | "write-address" | "gate-scanner" | "edge-filter" | "dispersion"
        | "command-decoder" | "vref-selector" => &[Mhz("clk", 180.0)],
        "overdrive-1080p" => &[Mhz("clk", 148.5)],
        "full-240x320" => &[Mhz("clk", 125.0)],
        "up5k-240x240" => &[Mhz("clk", 36.0), Mhz("spi_sck", 62.5), LogicCells(2000)],
        _ => &[],
    }
}

/// The design's goals, with each one that it misses marked. A clock's names its slowest path.
pub fn verdict(design: &str, placed: &Placed) -> String {
    let used = &placed.resources;
    let missed = |is_missed: bool| is_missed.then(String::new);
    let verdicts = goals(design).iter().map(|goal| {
        let (text, miss) = match *goal {
            Goal::Mhz(clock, mhz) => {
                let label = if clock == "clk" { String::new() } else { format!("`{clock}` ") };
                (format!("{label}{mhz} MHz"), too_slow(placed, clock, mhz))
            }
            Goal::Luts(most) => (format!("{most} LUTs"), missed(used.luts > most)),
            Goal::LogicCells(most) => {
                (format!("{most} cells"), missed(used.logic_cells.is_none_or(|n| n > most)))
            }
            Goal::NoMultiplier => ("no multiplier".into(), missed(used.multipliers > 0)),
        };
        miss.map_or_else(|| text.clone(), |cause| format!("{text} (**missed**{cause})"))
    });
    verdicts.collect::<Vec<_>>().join(", ")
}

fn too_slow(placed: &Placed, name: &str, mhz: f64) -> Option<String> {
    let Some(clock) = placed.clocks.iter().find(|clock| clock.name == name) else {
        return Some(": no such clock".into());
    };
    let named = || clock.critical_path.iter().filter_map(|step| step.signal.as_deref());
    let [from, to] = [named().next(), named().next_back()].map(|end| end.unwrap_or("?"));
    (clock.fmax_mhz < mhz).then(|| format!(": `{from}` to `{to}`"))
}
