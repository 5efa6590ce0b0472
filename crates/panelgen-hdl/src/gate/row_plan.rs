//! What the next row gets.

use panelgen_verilog::prelude::*;

/// Sorts the planned row into picture, guard, sweep or idle, and says what it is written with.
/// Latency: three clocks from the areas.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct RowPlan {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Pulse: the planned line begins.
    step: Signal<In, Bit>,
    /// It is in the back porch.
    plan_back: Signal<In, Bit>,
    /// It is a row.
    plan_row: Signal<In, Bit>,
    /// It is the last row.
    last_row: Signal<In, Bit>,
    /// Line inversion turns its polarity round.
    inverted: Signal<In, Bit>,
    /// It is in a partial area.
    covered: Signal<In, Bit>,
    /// The row after it is an area's first.
    area_next: Signal<In, Bit>,
    /// Its panel is switched off.
    idle: Signal<In, Bit>,
    /// Such a panel is written in this frame.
    idle_turn: Signal<In, Bit>,
    /// If it is swept, it is written in this frame.
    chosen: Signal<In, Bit>,
    /// If it is swept, it is the sweep's next row.
    foremost: Signal<In, Bit>,
    /// Its polarity, before line inversion.
    phase: Signal<In, Bit>,
    /// This scan writes only the picture's rows.
    black_scan: Signal<In, Bit>,
    /// Partial mode.
    partial: Signal<In, Bit>,
    /// The areas get the background too.
    flash: Signal<In, Bit>,
    /// The row after an area is a guard row.
    guards_after: Signal<In, Bit>,
    /// The row before an area is a guard row.
    guards_before: Signal<In, Bit>,
    /// Guard rows get the background.
    guards_coloured: Signal<In, Bit>,
    /// The background looks the same as the off colour.
    plain: Signal<In, Bit>,
    /// The row takes part in the sweep.
    swept: Signal<Out, Bit>,
    /// The row is written in every frame.
    every_frame: Signal<Out, Bit>,
    /// It gets the picture.
    plan_picture: Signal<Out, Bit>,
    /// It gets one colour.
    plan_fill: Signal<Out, Bit>,
    /// That is the off colour, not the background.
    plan_off: Signal<Out, Bit>,
    /// It is a swept row that follows an area.
    plan_ahead: Signal<Out, Bit>,
    /// Its polarity; for a swept row that is skipped, that of the sweep's next row.
    plan_polarity: Signal<Out, Bit>,
    /// The row before was in an area.
    after_area: Reg<Bit>,
    /// The polarity of the row at which the sweep stopped.
    resume_polarity: Reg<Bit>,
    /// Stage 1.
    shown: Reg<Bit>,
    bordering: Reg<Bit>,
    /// Stage 2.
    is_area: Reg<Bit>,
    is_guard: Reg<Bit>,
    is_swept: Reg<Bit>,
    /// Stage 3.
    picture: Reg<Bit>,
    fill: Reg<Bit>,
    off: Reg<Bit>,
    polarity: Reg<Bit>,
    /// A row of a panel that is on.
    live: Signal<Local, Bit>,
    /// A row of a panel that is off, in a picture scan.
    dormant: Signal<Local, Bit>,
}

impl Logic for RowPlan {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, after_area, resume_polarity, shown, bordering, is_area, is_guard);
        dff_setup!(self, clk, is_swept, picture, fill, off, polarity);
        self.swept.next = self.is_swept.q.val();
        self.every_frame.next = self.is_area.q.val() || self.is_guard.q.val();
        self.plan_picture.next = self.picture.q.val();
        self.plan_fill.next = self.fill.q.val();
        self.plan_off.next = self.off.q.val();
        self.plan_ahead.next = self.is_swept.q.val() && self.after_area.q.val();
        self.plan_polarity.next = self.polarity.q.val();
        self.live.next = self.plan_row.val() && !self.idle.val();
        self.dormant.next = self.plan_row.val() && self.idle.val() && !self.black_scan.val();

        self.shown.d.next = !self.partial.val() || self.covered.val();
        self.bordering.d.next = (self.guards_after.val() && self.after_area.q.val())
            || (self.guards_before.val() && self.area_next.val() && !self.last_row.val());

        self.is_area.d.next = self.live.val() && self.shown.q.val();
        self.is_guard.d.next = false;
        self.is_swept.d.next = false;
        if self.live.val() && !self.shown.q.val() && !self.black_scan.val() {
            self.is_guard.d.next = self.bordering.q.val();
            self.is_swept.d.next = !self.bordering.q.val();
        }

        self.picture.d.next = self.is_area.q.val() && (self.black_scan.val() || !self.flash.val());
        self.fill.d.next = (self.is_area.q.val() && self.flash.val() && !self.black_scan.val())
            || self.is_guard.q.val()
            || (self.is_swept.q.val() && self.chosen.val())
            || (self.dormant.val() && self.idle_turn.val());
        self.off.d.next = !self.plain.val()
            && (self.dormant.val()
                || (self.is_guard.q.val() && !self.guards_coloured.val() && !self.flash.val()));
        if self.is_swept.q.val() && !self.foremost.val() {
            self.polarity.d.next = self.resume_polarity.q.val();
        } else {
            self.polarity.d.next = self.phase.val() ^ self.inverted.val();
        }

        if self.step.val() {
            if self.plan_row.val() || self.plan_back.val() {
                self.after_area.d.next = self.plan_row.val() && self.shown.q.val();
            }
            if self.is_swept.q.val() {
                self.resume_polarity.d.next = self.polarity.q.val();
            }
        }
    }
}
