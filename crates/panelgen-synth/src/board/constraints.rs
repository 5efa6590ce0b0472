//! Pin and clock constraints: PCF for the iCE40, LPF for the ECP5.

use super::Board;
use super::wiring::{Kind, Wiring};
use crate::target::Family;

/// An input that is left open is pulled to the level that it has without a pin, where the FPGA can.
pub(super) fn text(board: Board, wiring: &Wiring, goals: &[(String, f64)]) -> String {
    let fixtures = board.fixtures();
    let mut pins = vec![
        ("oscillator".to_owned(), fixtures.oscillator, None),
        ("button_n".to_owned(), fixtures.button, Some(true)),
    ];
    pins.extend(wiring.wired().map(|(signal, site)| {
        (signal.port(), site.pin, (signal.kind == Kind::In).then(|| signal.tied_high()))
    }));
    let is_ice40 = board.target().family() == Family::Ice40;
    let pins = pins.iter().map(|(port, pin, pull_up)| {
        if is_ice40 {
            let pull = if *pull_up == Some(true) { "-pullup yes " } else { "" };
            return format!("set_io {pull}{port} {pin}\n");
        }
        let pull = pull_up.map_or("NONE", |up| if up { "UP" } else { "DOWN" });
        format!(
            "LOCATE COMP \"{port}\" SITE \"{pin}\";\nIOBUF PORT \"{port}\" IO_TYPE=LVCMOS33 PULLMODE={pull};\n"
        )
    });
    // nextpnr works the core clock out from the oscillator and the PLL.
    let host_clocks = goals.iter().filter(|(clock, _)| clock != "clk").map(|(c, mhz)| (&**c, *mhz));
    let clocks = [("oscillator", fixtures.oscillator_mhz)].into_iter().chain(host_clocks);
    let clocks = clocks.map(|(clock, mhz)| {
        if is_ice40 {
            format!("set_frequency {clock} {mhz:.3}\n")
        } else {
            format!("FREQUENCY PORT \"{clock}\" {mhz:.3} MHZ;\n")
        }
    });
    pins.chain(clocks).collect()
}
