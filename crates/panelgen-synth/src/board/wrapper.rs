//! The top module on a board. It is the one place for vendor primitives, so it is written as text.

use super::Board;
use super::pll::Pll;
use super::wiring::{Kind, Signal, Wiring, tri_state};
use crate::target::Family;
use panelgen_verilog::{Design, Direction, Port};

const RESET: &str = "    // Reset lasts until the PLL has locked, and while the button is down.
    reg [2:0] resetting = 3'b111;
    always @(posedge clk) resetting <= {resetting[1:0], ~(locked & button_n)};
    wire rst = resetting[2];
";

pub(super) fn verilog(
    board: Board,
    top: &str,
    chip: &Design,
    pll: &Pll,
    wiring: &Wiring,
) -> String {
    let pins = wiring.wired().map(|(signal, site)| {
        let direction = match signal.kind {
            Kind::In => "input ",
            Kind::Out => "output",
            Kind::TriState => "inout ",
        };
        format!(",\n    {direction} wire {} /* {} */", signal.port(), site.label)
    });
    let pins: String = pins.collect();
    let inner = chip.ports.iter().filter(|port| !is_direct(chip, port));
    let wires: String = inner
        .map(|port| match port.width {
            1 => format!("    wire {};\n", net(chip, port)),
            width => format!("    wire [{}:0] {};\n", width - 1, net(chip, port)),
        })
        .collect();
    let joints: String = wiring.0.iter().map(|signal| joint(board, chip, signal)).collect();
    let connections: Vec<_> = chip
        .ports
        .iter()
        .map(|port| format!("        .{}({})", port.name, net(chip, port)))
        .collect();
    format!(
        "// {} on the {board} board. It has not been tried on one.

`default_nettype none

module {top} (
    input  wire oscillator,
    input  wire button_n{pins}
);

{}
{RESET}
{wires}
{joints}
    {} u_chip (
{}
    );

endmodule

`default_nettype wire
",
        chip.top,
        pll.verilog(),
        chip.top,
        connections.join(",\n")
    )
}

/// Clocks and the reset keep their names, so that timing reports use them.
fn is_direct(chip: &Design, port: &Port) -> bool {
    port.name == "rst" || (port.is_clock && tri_state(chip, port).is_none())
}

fn net(chip: &Design, port: &Port) -> String {
    if is_direct(chip, port) { port.name.clone() } else { format!("chip_{}", port.name) }
}

/// What joins a bit of the chip to its pin.
fn joint(board: Board, chip: &Design, signal: &Signal) -> String {
    let bit_of = |direction: Direction| {
        let suffix = if direction == Direction::In { "_i" } else { "_o" };
        let names = [signal.name.clone(), signal.name.clone() + suffix];
        let mut ports = names.iter().filter_map(|name| chip.port(name));
        let port = ports.find(|port| port.direction == direction && !is_direct(chip, port));
        port.map(|port| net(chip, port) + &signal.index())
    };
    let (pin, input, output) = (signal.port(), bit_of(Direction::In), bit_of(Direction::Out));
    match (signal.site, signal.kind, input, output) {
        (Some(_), Kind::TriState, input, output) => {
            let (input, output) = (input.unwrap_or_default(), output.unwrap_or_default());
            let enable = format!("chip_{}_oe", signal.name);
            match board.target().family() {
                Family::Ice40 => format!(
                    "    SB_IO #(.PIN_TYPE(6'b1010_01)) u_{pin} (.PACKAGE_PIN({pin}), \
                     .OUTPUT_ENABLE({enable}), .D_OUT_0({output}), .D_IN_0({input}));\n"
                ),
                _ => format!(
                    "    BB u_{pin} (.B({pin}), .T(~{enable}), .I({output}), .O({input}));\n"
                ),
            }
        }
        (Some(_), _, Some(input), _) => format!("    assign {input} = {pin};\n"),
        (Some(_), _, _, Some(output)) => format!("    assign {pin} = {output};\n"),
        (None, _, Some(input), _) => {
            format!("    assign {input} = 1'b{};\n", u8::from(signal.tied_high()))
        }
        _ => String::new(),
    }
}
