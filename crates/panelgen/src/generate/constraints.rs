//! Timing constraints, in the part of SDC that all common tools read.

use super::BANNER;
use panelgen_config::Config;
use panelgen_verilog::Design;

/// Inputs that reach the core clock only through a synchronizer.
const SYNCHRONIZED: [&str; 3] = ["reset_n", "bus_cs_n", "bus_rd_n"];

/// A clock input, at the fastest that the design allows.
pub struct Clock<'a> {
    pub port: &'a str,
    pub mhz: f64,
}

impl Clock<'_> {
    /// Rounded down to a picosecond, so that a design that meets it is fast enough.
    pub fn period_ns(&self) -> f64 {
        (1e6 / self.mhz + 1e-6).floor() / 1e3
    }
}

pub fn clocks<'a>(design: &'a Design, config: &Config) -> Vec<Clock<'a>> {
    let ports = design.ports.iter().filter(|port| port.is_clock);
    let clock = |port: &'a str| {
        let mhz = match port {
            "spi_sck" | "bus_wr_n" => config.host_write_mhz(),
            "video_clk" => config.video_in_mhz(),
            _ => config.clock.core_mhz,
        };
        Clock { port, mhz }
    };
    ports.map(|port| clock(&port.name)).collect()
}

pub fn sdc(design: &Design, config: &Config) -> String {
    let clocks = clocks(design, config);
    let mut text = format!(
        "# {BANNER}
# For {} as the top level; inside a larger design, name the pins that feed it.
# Input and output delays depend on the board, and are left to you.

",
        design.top
    );
    if clocks.len() > 1 {
        text += "# Each host clock is at the fastest that the design takes. Give your real rate if it is lower.\n";
    }
    for clock in &clocks {
        let (port, period) = (clock.port, clock.period_ns());
        text += &format!("create_clock -name {port} -period {period:.3} [get_ports {{{port}}}]\n");
    }
    if clocks.len() > 1 {
        text += "
# The clocks are unrelated. Their crossings are bounded, not cut: the bits of a Gray-coded pointer must
# arrive less than a period apart, and a FIFO's word before its pointer. Do not add set_clock_groups or
# a false path for setup, which would override the bounds. In Vivado, add -datapath_only to each bound.
";
    }
    for from in &clocks {
        for to in clocks.iter().filter(|to| to.port != from.port) {
            let path =
                format!("-from [get_clocks {{{}}}] -to [get_clocks {{{}}}]", from.port, to.port);
            let bound = from.period_ns().min(to.period_ns());
            text += &format!("set_max_delay {bound:.3} {path}\nset_false_path -hold {path}\n");
        }
    }
    for port in SYNCHRONIZED.into_iter().filter(|port| design.port(port).is_some()) {
        text += &format!(
            "\n# {port} is synchronized to clk.\nset_false_path -from [get_ports {{{port}}}] -to [get_clocks {{clk}}]\n"
        );
    }
    text
}
