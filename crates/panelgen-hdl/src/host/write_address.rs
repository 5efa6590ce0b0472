//! From a stream of pixels to places in the memory.

use super::axis::Axis;
use panelgen_config::Config;
use panelgen_verilog::prelude::*;

/// Core clocks from `step` to `hit`.
pub const LATENCY: usize = 3;

/// The block `write-address`.
pub fn part(config: &Config) -> Part {
    let mut block = Assembly::clocked(
        "write_address",
        "Walks the window, a pixel a clock, and says where each is stored. Latency: three clocks.\n\n\
         The window and the thinning must hold still from the clock before restart to the last step.",
    );
    let restart =
        block.input("restart", 1, "Pulse, without step: back to the start of the window.");
    block.wire("rewind", restart | "rst", "");
    let step = block.input("step", 1, "Pulse: a source pixel.");
    let setting = |block: &mut Assembly, name: &str, width: usize, doc: &str| {
        if config.host.thinning { block.input(name, width, doc) } else { Net::constant(0, width) }
    };
    let rsz = setting(&mut block, "rsz", 3, "One pixel in N = rsz + 1 is kept, across and down.");
    let dwp = setting(&mut block, "dwp", 3, "Which of the N, from 0; N or more counts as N - 1.");

    let mut axis_step = step;
    for (axis, remainder, dropped) in [
        ("x", "rch", "Pixels dropped at the end of each line."),
        ("y", "rcv", "Lines dropped at the end."),
    ] {
        let [first, last] = ["first", "last"].map(|end| {
            block.input(&format!("{axis}_{end}"), 16, &format!("The window's {end} {axis}."))
        });
        let entry_doc = format!("The {axis} to start at, if it is inside the window.");
        let entry = setting(&mut block, &format!("{axis}_start"), 16, &entry_doc);
        let remainder = setting(&mut block, remainder, 3, dropped);
        let at_start = block
            .add(&format!("{axis}_axis"), Part::new("axis", Axis::new(config)))
            .with("restart", "rewind")
            .with("step", &axis_step)
            .with("first", first)
            .with("last", last)
            .with("entry", entry)
            .with("rsz", &rsz)
            .with("dwp", &dwp)
            .with("remainder", remainder)
            .name("position", axis)
            .name("keep", &format!("{axis}_keep"))
            .out("at_start");
        // A line is one sample of y, taken at its first pixel.
        axis_step = axis_step & at_start;
    }

    let orient = with_coordinates!(config, W => Part::new("orient", Orient::<W>::new(config)));
    let orient = block.add("orient", orient).import(&["exchange", "mirror_columns", "mirror_rows"]);
    let spare = config.memory.spare_rows > 0;
    let orient = if spare { orient.import(&["spare"]) } else { orient.with("spare", false) };
    orient.export(&["hit", "miss", "column", "row"]);
    block.into()
}

/// Turns x and y into a column and a row, and clips them. Latency: two clocks after x and y.
///
/// The settings travel with each pixel, so they may change right after its step.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Orient<const W: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse: a source pixel.
    step: Signal<In, Bit>,
    /// MV: x selects the row, and y the column.
    exchange: Signal<In, Bit>,
    /// MX: then, columns count from the right.
    mirror_columns: Signal<In, Bit>,
    /// MY: then, rows count from the bottom.
    mirror_rows: Signal<In, Bit>,
    /// The memory ends after the spare rows, not before them.
    spare: Signal<In, Bit>,
    /// The pixel's place in the window's coordinates, a clock after step.
    x: Signal<In, Bits<16>>,
    y: Signal<In, Bits<16>>,
    /// Thinning keeps it across, and down.
    x_keep: Signal<In, Bit>,
    y_keep: Signal<In, Bit>,
    /// Pulse: the pixel is stored.
    hit: Signal<Out, Bit>,
    /// Pulse: it is thinned out, or lies outside the memory.
    miss: Signal<Out, Bit>,
    /// The memory column, with hit.
    column: Signal<Out, Bits<W>>,
    /// The memory row, with hit.
    row: Signal<Out, Bits<W>>,
    /// Each of these has stage 1 in bit 0, and stage 2 in bit 1.
    busy: Reg<Bits<2>>,
    flip_columns: Reg<Bits<2>>,
    flip_rows: Reg<Bits<2>>,
    tall: Reg<Bits<2>>,
    turned: Reg<Bit>,
    /// Stage 2.
    across: Reg<Bits<W>>,
    down: Reg<Bits<W>>,
    wanted: Reg<Bit>,
    /// Stage 3.
    stored: Reg<Bit>,
    finished: Reg<Bit>,
    final_column: Reg<Bits<W>>,
    final_row: Reg<Bits<W>>,
    bottom: Signal<Local, Bits<W>>,
    coordinate_bits: Setting<Bits<4>>,
    last_column: Setting<Bits<W>>,
    last_row: Setting<Bits<W>>,
    last_spare_row: Setting<Bits<W>>,
    has_spare_rows: Setting<Bit>,
}

impl<const W: usize> Orient<W> {
    fn new(config: &Config) -> Self {
        Self {
            coordinate_bits: Setting::bits(W),
            last_column: Setting::bits(config.module.width - 1),
            last_row: Setting::bits(config.module.height - 1),
            last_spare_row: Setting::bits(config.memory_rows() - 1),
            has_spare_rows: Setting::new(config.memory.spare_rows > 0),
            ..Self::default()
        }
    }
}

impl<const W: usize> Logic for Orient<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, busy, flip_columns, flip_rows, tall, turned, across, down, wanted);
        dff_setup!(self, clk, stored, finished, final_column, final_row);
        self.hit.next = self.stored.q.val();
        self.miss.next = self.finished.q.val() && !self.stored.q.val();
        self.column.next = self.final_column.q.val();
        self.row.next = self.final_row.q.val();
        self.bottom.next = self.last_row.val();
        if self.has_spare_rows.val() && self.tall.q.val().get_bit(1) {
            self.bottom.next = self.last_spare_row.val();
        }

        self.busy.d.next = (self.busy.q.val() << 1).replace_bit(0, self.step.val());
        self.flip_columns.d.next =
            (self.flip_columns.q.val() << 1).replace_bit(0, self.mirror_columns.val());
        self.flip_rows.d.next =
            (self.flip_rows.q.val() << 1).replace_bit(0, self.mirror_rows.val());
        self.tall.d.next = (self.tall.q.val() << 1).replace_bit(0, self.spare.val());
        self.turned.d.next = self.exchange.val();

        if self.turned.q.val() {
            self.across.d.next = bit_cast::<W, 16>(self.y.val());
            self.down.d.next = bit_cast::<W, 16>(self.x.val());
        } else {
            self.across.d.next = bit_cast::<W, 16>(self.x.val());
            self.down.d.next = bit_cast::<W, 16>(self.y.val());
        }
        self.wanted.d.next = self.busy.q.val().get_bit(0)
            && self.x_keep.val()
            && self.y_keep.val()
            && !((self.x.val() | self.y.val()) >> self.coordinate_bits.val()).any();

        self.finished.d.next = self.busy.q.val().get_bit(1);
        self.stored.d.next = self.wanted.q.val()
            && self.across.q.val() <= self.last_column.val()
            && self.down.q.val() <= self.bottom.val();
        self.final_column.d.next = self.across.q.val();
        if self.flip_columns.q.val().get_bit(1) {
            self.final_column.d.next = self.last_column.val() - self.across.q.val();
        }
        self.final_row.d.next = self.down.q.val();
        if self.flip_rows.q.val().get_bit(1) {
            self.final_row.d.next = self.bottom.val() - self.down.q.val();
        }
        if self.rst.val() {
            self.busy.d.next = 0.into();
            self.wanted.d.next = false;
            self.stored.d.next = false;
            self.finished.d.next = false;
        }
    }
}
