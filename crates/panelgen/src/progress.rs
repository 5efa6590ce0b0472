//! Shows that a long step is still at work.

use crate::output;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_secs(3);

/// Runs `work`, with a line on standard error every few seconds. `work` may report how many of
/// `total` parts are done; a step that cannot be counted has a `total` of 0.
pub fn during<T>(what: &str, total: usize, work: impl FnOnce(&dyn Fn(usize)) -> T) -> T {
    let (done, start) = (&AtomicUsize::new(0), Instant::now());
    std::thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let count = match total {
                    0 => String::new(),
                    _ => format!("{} of {total} done, ", done.load(Relaxed)),
                };
                output::note(format_args!("{what}: {count}{} s", start.elapsed().as_secs()));
            }
        });
        work(&|count| done.store(count, Relaxed))
    })
}
