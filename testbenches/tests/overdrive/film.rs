//! A small chip whose every frame is held against the model of the overdrive stage.

use panelgen_config::Config;
use panelgen_model::overdrive::Stage;
use panelgen_model::{Picture, Pixel};
use panelgen_sim::PowerOn;
use panelgen_testbenches::chip::Rig;
use panelgen_testbenches::*;

pub struct Film {
    pub rig: Rig,
    /// The model of the stage. A test changes it along with the chip's registers.
    pub stage: Stage,
    /// What goes into the stage in the coming frame, or `None` while the display is off.
    input: Option<Picture>,
}

impl Film {
    /// A chip from random power-on values, with its display off.
    pub fn new(config: &Config) -> Self {
        let rig = Rig::powered_on(config, PowerOn::Random(8));
        let mut film = Self { rig, stage: Stage::new(config), input: None };
        film.frame();
        film.frame();
        film
    }

    /// Runs one frame, asserts that it is the model's, and returns it.
    #[track_caller]
    pub fn frame(&mut self) -> Picture {
        self.frame_while(|_| {})
    }

    /// The same, with `traffic` sent as the frame begins. It must not show before the next.
    #[track_caller]
    pub fn frame_while(&mut self, traffic: impl FnOnce(&mut Rig)) -> Picture {
        let expected = self.expect();
        ok(self.rig.host.bench.start_frame());
        let number = self.rig.host.bench.screen().frames_ended();
        traffic(&mut self.rig);
        assert_eq!(self.rig.host.bench.screen().frames_ended(), number, "the traffic is too long");
        let seen = ok(self.rig.host.bench.next_frame());
        assert_same_picture(&format!("overdrive frame {number}"), &expected, &seen);
        seen
    }

    /// One frame while `traffic` changes what the next will show.
    #[track_caller]
    pub fn change(&mut self, traffic: impl FnOnce(&mut Rig)) {
        self.frame_while(traffic);
        self.input = Some(self.rig.model.picture());
    }

    /// One frame while `traffic` turns the display off.
    #[track_caller]
    pub fn blank(&mut self, traffic: impl FnOnce(&mut Rig)) {
        self.frame_while(traffic);
        self.input = None;
    }

    /// With the display off, fills the memory and wakes the chip.
    #[track_caller]
    pub fn show(&mut self, picture: &Picture) {
        assert!(self.input.is_none());
        self.rig.wake();
        self.rig.command(panelgen_driver::opcode::DISPOFF, &[]);
        self.rig.draw(picture);
        ok(self.rig.host.bench.next_picture());
        if self.rig.config().charge_reset() {
            self.frame();
        }
        self.change(|rig| rig.command(panelgen_driver::opcode::DISPON, &[]));
    }

    fn expect(&mut self) -> Picture {
        let screen = self.rig.config().screen();
        let black = Picture::filled(screen.width, screen.height, Pixel::BLACK);
        let is_black_scan = self.rig.config().charge_reset() && !self.rig.host.bench.ended_black();
        match &self.input {
            _ if is_black_scan => black,
            Some(input) => self.stage.frame(input),
            // A display that is off is driven with plain black, and the state follows.
            None => {
                self.stage.state = None;
                self.stage.frame(&black);
                black
            }
        }
    }
}
