//! A RAM with one port for reads and writes.

use super::banks::gather;
use panelgen_config::Config;
use panelgen_verilog::prelude::*;
use panelgen_verilog::primitives::{Ram, RamStyle};

/// Core clocks from `read` to the word.
pub const LATENCY: usize = 3;

/// As `banks::attach`, for writes far enough apart that each finds a clock with no read.
pub fn attach(top: &mut Assembly, config: &Config, width: usize, depth: usize) -> Net {
    let port = with_coordinates!(config, W => Part::new("shared_port", SharedPort::<{ 2 * W }>::default()));
    let [write, read, address, data] = top
        .add("port", port)
        .with("write_data", Net::named("write_data").fit())
        .outs(["ram_write", "ram_read", "ram_address", "ram_data"]);
    let ram = Ram { width, depth, style: RamStyle::Huge }.single_port();
    let word = top
        .add("ram", ram)
        .with("write", write)
        .with("address", address.fit())
        .with("write_data", data.fit())
        .out("read_data");
    gather(top, "gather", &read, &[word]).resize(width)
}

/// Holds a write until a clock with no read. Latency of a read: one clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct SharedPort<const A: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse: a write.
    write: Signal<In, Bit>,
    write_address: Signal<In, Bits<A>>,
    write_data: Signal<In, Bits<18>>,
    /// Pulse: a read.
    read: Signal<In, Bit>,
    read_address: Signal<In, Bits<A>>,
    /// The RAM writes on this clock.
    ram_write: Signal<Out, Bit>,
    /// The RAM reads on this clock.
    ram_read: Signal<Out, Bit>,
    ram_address: Signal<Out, Bits<A>>,
    ram_data: Signal<Out, Bits<18>>,
    waiting: Reg<Bit>,
    waiting_address: Reg<Bits<A>>,
    waiting_data: Reg<Bits<18>>,
    writing: Reg<Bit>,
    reading: Reg<Bit>,
    address: Reg<Bits<A>>,
    data: Reg<Bits<18>>,
}

impl<const A: usize> Logic for SharedPort<A> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clk,
            waiting,
            waiting_address,
            waiting_data,
            writing,
            reading,
            address,
            data
        );
        self.ram_write.next = self.writing.q.val();
        self.ram_read.next = self.reading.q.val();
        self.ram_address.next = self.address.q.val();
        self.ram_data.next = self.data.q.val();

        self.waiting.d.next = self.write.val() || (self.waiting.q.val() && self.read.val());
        if self.write.val() {
            self.waiting_address.d.next = self.write_address.val();
            self.waiting_data.d.next = self.write_data.val();
        }
        self.reading.d.next = self.read.val();
        self.writing.d.next = self.waiting.q.val() && !self.read.val();
        self.data.d.next = self.waiting_data.q.val();
        if self.read.val() {
            self.address.d.next = self.read_address.val();
        } else {
            self.address.d.next = self.waiting_address.q.val();
        }
        if self.rst.val() {
            self.waiting.d.next = false;
        }
    }
}
