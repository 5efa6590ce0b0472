//! Pairs each pixel with its state.

use panelgen_verilog::prelude::*;

/// Takes a pixel and a state together, and brings the two streams back into step at each frame.
///
/// If the pixels start a frame first, states are dropped until theirs starts. If the states do,
/// they wait, and pixels pass without overdrive. States that never mark a frame are just paired.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
pub struct Join {
    /// Core clock.
    clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    rst: Signal<In, Bit>,
    /// High as a frame begins: that frame is not overdriven, and its states are taken and ignored.
    bypass: Signal<In, Bit>,
    /// The outputs have room for one more pixel.
    room: Signal<In, Bit>,
    /// A pixel is waiting.
    video_valid: Signal<In, Bit>,
    /// It is the first of its frame.
    video_first: Signal<In, Bit>,
    /// A state is waiting.
    state_valid: Signal<In, Bit>,
    /// It is the first of its frame.
    state_first: Signal<In, Bit>,
    /// Takes the pixel.
    video_take: Signal<Out, Bit>,
    /// Takes the state.
    state_take: Signal<Out, Bit>,
    /// One clock after video_take.
    joined: Signal<Out, Bit>,
    /// With joined: do not overdrive this pixel.
    untouched: Signal<Out, Bit>,
    both: Signal<Local, Bit>,
    state_ahead: Signal<Local, Bit>,
    state_behind: Signal<Local, Bit>,
    /// The states have marked a frame since reset.
    marked: Reg<Bit>,
    taken: Reg<Bit>,
    unpaired: Reg<Bit>,
    bypassing: Reg<Bit>,
}

impl Logic for Join {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, marked, taken, unpaired, bypassing);
        self.both.next = self.room.val() && self.video_valid.val() && self.state_valid.val();
        self.state_ahead.next = self.state_first.val() && !self.video_first.val();
        self.state_behind.next =
            self.video_first.val() && !self.state_first.val() && self.marked.q.val();
        self.video_take.next = self.both.val() && !self.state_behind.val();
        self.state_take.next = self.both.val() && !self.state_ahead.val();
        self.joined.next = self.taken.q.val();
        self.untouched.next = self.unpaired.q.val() || self.bypassing.q.val();

        self.taken.d.next = self.video_take.val();
        self.unpaired.d.next = self.state_ahead.val();
        if self.video_valid.val() && self.video_first.val() {
            self.bypassing.d.next = self.bypass.val();
        }
        if self.state_valid.val() && self.state_first.val() {
            self.marked.d.next = true;
        }
        if self.rst.val() {
            self.marked.d.next = false;
            self.taken.d.next = false;
            self.bypassing.d.next = false;
        }
    }
}
