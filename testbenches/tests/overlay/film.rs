//! Records every frame on the RGB pins, also while the host is busy.

use panelgen_model::Picture;
use panelgen_sim::{Bench, Model, RgbScreen, Screen, Watcher};
use panelgen_testbenches::ok;

struct Film {
    screen: RgbScreen,
    frames: Vec<Picture>,
}

impl Watcher for Film {
    fn sample(&mut self, model: &Model) {
        self.screen.sample(model);
        if self.screen.frames_ended() > self.frames.len() as u64 {
            self.frames.push(self.screen.picture());
        }
    }
}

/// Starts a new recording. Call it right after a frame has ended.
pub fn start(bench: &mut Bench) {
    let screen = ok(RgbScreen::new(&bench.model, bench.config()));
    bench.watch(Film { screen, frames: vec![] });
}

/// The frames since [`start`].
pub fn frames(bench: &mut Bench) -> Vec<Picture> {
    let film = bench.get_mut::<Film>().expect("the recording was started");
    assert_eq!(film.screen.fault(), None);
    film.frames.clone()
}
