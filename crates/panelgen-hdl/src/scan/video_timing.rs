//! The position of the scan, for RGB panels.

use panelgen_config::Config;
use panelgen_verilog::prelude::*;

/// The assembly of two axes and the pulses that follow from them.
pub fn part(config: &Config) -> Part {
    let (screen, rgb) = (config.screen(), &config.rgb);
    let mut timing =
        Assembly::clocked("timing", "Walks the dots of a line and the lines of a frame.");
    timing.input("tick", 1, "High for one clock of each dot.");
    let across = [rgb.h_sync_dots, rgb.h_back_porch_dots, screen.width, rgb.h_front_porch_dots];
    let down = [rgb.v_sync_lines, rgb.v_back_porch_lines, screen.height, rgb.v_front_porch_lines];
    let in_hsync = timing
        .add("across", axis("line", across))
        .with("step", "tick")
        .name("active", "h_active")
        .name("wrap", "line_end")
        .out("sync");
    let in_vsync = timing
        .add("down", axis("frame", down))
        .with("step", "line_end")
        .name("active", "v_active")
        .name("wrap", "frame_end")
        .out("sync");
    timing.output("in_hsync", in_hsync, "The next tick is in HSYNC.");
    timing.output("in_vsync", in_vsync, "The next tick is in VSYNC.");
    timing
        .add(
            "position",
            with_coordinates!(config, W => Part::new("position", Position::<W>::default())),
        )
        .export(&[
            "scan_frame",
            "scan_row",
            "scan_dot",
            "scan_x",
            "scan_y",
            "scan_vblank",
            "scan_hblank",
        ]);
    timing.into()
}

fn axis(name: &str, lengths: [usize; 4]) -> Part {
    match lengths.into_iter().max() {
        Some(..=513) => Part::new(name, Axis::<10>::new(lengths)),
        Some(..=2049) => Part::new(name, Axis::<12>::new(lengths)),
        _ => Part::new(name, Axis::<13>::new(lengths)),
    }
}

/// One axis of the scan: sync, back porch, active, front porch, and round again.
///
/// Each interval counts down from its length less two, so that the counter's top bit marks its
/// last step and no comparator is needed. Reset leaves it on the last step of the front porch.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Axis<const N: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// Moves on by one dot or line.
    step: Signal<In, Bit>,
    /// In the sync.
    sync: Signal<Out, Bit>,
    /// In the picture.
    active: Signal<Out, Bit>,
    /// This step leaves the front porch.
    wrap: Signal<Out, Bit>,
    in_sync: Reg<Bit>,
    in_back: Reg<Bit>,
    in_active: Reg<Bit>,
    in_front: Reg<Bit>,
    /// Steps left in this interval, less two.
    remaining: Reg<Bits<N>>,
    /// On the interval's last step.
    last: Signal<Local, Bit>,
    sign: Setting<Bits<4>>,
    sync_start: Setting<Bits<N>>,
    back_start: Setting<Bits<N>>,
    active_start: Setting<Bits<N>>,
    front_start: Setting<Bits<N>>,
    expired: Setting<Bits<N>>,
}

impl<const N: usize> Axis<N> {
    fn new(lengths: [usize; 4]) -> Self {
        let [sync_start, back_start, active_start, front_start] =
            lengths.map(|length| Setting::new(length.to_bits::<N>() - 2));
        Self {
            sign: Setting::bits(N - 1),
            sync_start,
            back_start,
            active_start,
            front_start,
            expired: Setting::new(Bits::mask()),
            ..Self::default()
        }
    }
}

impl<const N: usize> Logic for Axis<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, in_sync, in_back, in_active, in_front, remaining);
        self.last.next = self.remaining.q.val().get_bit(self.sign.val().index());
        self.sync.next = self.in_sync.q.val();
        self.active.next = self.in_active.q.val();
        self.wrap.next = self.step.val() && self.last.val() && self.in_front.q.val();

        if self.step.val() {
            self.remaining.d.next = self.remaining.q.val() - 1;
            if self.last.val() {
                self.in_sync.d.next = self.in_front.q.val();
                self.in_back.d.next = self.in_sync.q.val();
                self.in_active.d.next = self.in_back.q.val();
                self.in_front.d.next = self.in_active.q.val();
                if self.in_sync.q.val() {
                    self.remaining.d.next = self.back_start.val();
                } else if self.in_back.q.val() {
                    self.remaining.d.next = self.active_start.val();
                } else if self.in_active.q.val() {
                    self.remaining.d.next = self.front_start.val();
                } else {
                    self.remaining.d.next = self.sync_start.val();
                }
            }
        }
        if self.rst.val() {
            self.in_sync.d.next = false;
            self.in_back.d.next = false;
            self.in_active.d.next = false;
            self.in_front.d.next = true;
            self.remaining.d.next = self.expired.val();
        }
    }
}

/// Turns the state of the two axes into pulses and coordinates.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Position<const W: usize> {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// High for one clock of each dot.
    tick: Signal<In, Bit>,
    /// This dot is in the picture's columns.
    h_active: Signal<In, Bit>,
    /// This line is in the picture's rows.
    v_active: Signal<In, Bit>,
    /// The last tick of a line.
    line_end: Signal<In, Bit>,
    /// The last tick of a frame.
    frame_end: Signal<In, Bit>,
    /// Pulse at the start of VSYNC.
    scan_frame: Signal<Out, Bit>,
    /// Pulse at the start of HSYNC before each row.
    scan_row: Signal<Out, Bit>,
    /// Pulse for each pixel, one clock after its tick.
    scan_dot: Signal<Out, Bit>,
    /// The column of scan_dot.
    scan_x: Signal<Out, Bits<W>>,
    /// The row of scan_dot.
    scan_y: Signal<Out, Bits<W>>,
    /// Between frames.
    scan_vblank: Signal<Out, Bit>,
    /// Between rows.
    scan_hblank: Signal<Out, Bit>,
    frame: Reg<Bit>,
    line_start: Reg<Bit>,
    row: Reg<Bit>,
    dot: Reg<Bit>,
    x: Reg<Bits<W>>,
    y: Reg<Bits<W>>,
}

impl<const W: usize> Logic for Position<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, frame, line_start, row, dot, x, y);
        self.scan_frame.next = self.frame.q.val();
        self.scan_row.next = self.row.q.val();
        self.scan_dot.next = self.dot.q.val();
        self.scan_x.next = self.x.q.val();
        self.scan_y.next = self.y.q.val();
        self.scan_vblank.next = !self.v_active.val();
        self.scan_hblank.next = !self.h_active.val();

        self.frame.d.next = self.frame_end.val();
        self.line_start.d.next = self.line_end.val();
        self.row.d.next = self.line_start.q.val() && self.v_active.val();
        self.dot.d.next = self.tick.val() && self.h_active.val() && self.v_active.val();
        if self.line_start.q.val() {
            self.x.d.next = 0.into();
        } else if self.dot.q.val() {
            self.x.d.next = self.x.q.val() + 1;
        }
        if !self.v_active.val() {
            self.y.d.next = 0.into();
        } else if self.line_end.val() {
            self.y.d.next = self.y.q.val() + 1;
        }
        if self.rst.val() {
            self.frame.d.next = false;
            self.line_start.d.next = true;
            self.row.d.next = false;
            self.dot.d.next = false;
        }
    }
}
