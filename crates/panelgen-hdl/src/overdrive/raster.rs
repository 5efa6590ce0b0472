//! Where on the screen a pixel belongs, some way down the pipeline.

use panelgen_config::Config;
use panelgen_config::scan::ROW_LEAD;
use panelgen_verilog::prelude::*;

/// A pixel's place, defined while `valid` is high.
pub struct Place {
    pub valid: Net,
    pub column: Net,
    pub row: Net,
    /// It is the last of its row.
    pub last: Net,
}

/// Adds `dotted_row`, which [`follow`] needs. It holds from a row's first dot to the next row's.
pub fn attach(chip: &mut Assembly) {
    chip.delay("dotted_row", "scan_y", Stage::when("scan_dot"));
}

/// The place of the pixels that `valid` marks, `latency` clocks (two or more) after `scan_dot`.
pub fn follow(
    chip: &mut Assembly,
    config: &Config,
    name: &str,
    valid: Net,
    latency: usize,
) -> Place {
    let width = config.screen().width;
    // Only where rows are shorter than the pipeline does the row have to be delayed.
    let shortest_row = (width - 1) * config.clocks_per_dot() + 1 + ROW_LEAD;
    let wait = Stage::clocks((latency - 1).saturating_sub(shortest_row));
    let coming = chip.delay(&format!("{name}_coming_row"), "dotted_row", wait);
    let raster = with_coordinates!(config, W => Part::new("raster", Raster::<W>::new(width)));
    let raster = chip.add(name, raster).with("valid", &valid).with("coming_row", coming);
    let [column, row, last] = raster.outs(["column", "row", "last"]);
    Place { valid, column, row, last }
}

/// Counts the pixels of each row. A row has all of its pixels or none, so it needs no marks.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Raster<const W: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Pulse for each pixel.
    valid: Signal<In, Bit>,
    /// The row, on the clock before its first pixel.
    coming_row: Signal<In, Bits<W>>,
    /// The pixel's column.
    column: Signal<Out, Bits<W>>,
    /// The pixel's row.
    row: Signal<Out, Bits<W>>,
    /// The pixel is the last of its row.
    last: Signal<Out, Bit>,
    x: Reg<Bits<W>>,
    y: Reg<Bits<W>>,
    at_first: Reg<Bit>,
    at_last: Reg<Bit>,
    one_column: Setting<Bit>,
    last_but_one: Setting<Bits<W>>,
}

impl<const W: usize> Raster<W> {
    fn new(width: usize) -> Self {
        Self {
            one_column: Setting::new(width == 1),
            last_but_one: Setting::bits(width.saturating_sub(2)),
            ..Self::default()
        }
    }
}

impl<const W: usize> Logic for Raster<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, x, y, at_first, at_last);
        self.column.next = self.x.q.val();
        self.row.next = self.y.q.val();
        self.last.next = self.at_last.q.val();

        if self.valid.val() {
            self.x.d.next = self.x.q.val() + 1;
            self.at_first.d.next = false;
            self.at_last.d.next = self.x.q.val() == self.last_but_one.val();
        } else if self.at_first.q.val() {
            self.y.d.next = self.coming_row.val();
        }
        if self.rst.val() || (self.valid.val() && self.at_last.q.val()) {
            self.x.d.next = 0.into();
            self.at_first.d.next = true;
            self.at_last.d.next = self.one_column.val();
        }
    }
}
