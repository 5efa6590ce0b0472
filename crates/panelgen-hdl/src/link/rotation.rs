//! The order of the colours in a line.

use panelgen_verilog::prelude::*;

pub fn part() -> Part {
    Part::new("colour_rotation", Rotation::default())
}

/// The colour in one phase of a line: first + phase, modulo 3. It has no clock.
#[derive(LogicBlock, Default, Documented, DocumentedFieldsOpt)]
struct Rotation {
    /// The colour of phase 0; 3 counts as 0.
    first: Signal<In, Bits<2>>,
    /// From 0 to 2.
    phase: Signal<In, Bits<2>>,
    /// 0 red, 1 green, 2 blue.
    colour: Signal<Out, Bits<2>>,
}

impl Logic for Rotation {
    #[hdl_gen]
    fn update(&mut self) {
        self.colour.next = self.phase.val();
        if self.first.val() == 1 {
            match self.phase.val().index() {
                0 => self.colour.next = 1.into(),
                1 => self.colour.next = 2.into(),
                _ => self.colour.next = 0.into(),
            }
        } else if self.first.val() == 2 {
            match self.phase.val().index() {
                0 => self.colour.next = 2.into(),
                1 => self.colour.next = 0.into(),
                _ => self.colour.next = 1.into(),
            }
        }
    }
}
