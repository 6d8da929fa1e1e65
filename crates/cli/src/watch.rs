//! The user's side of a long search: lines of progress, and Ctrl-C as the Stop button.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use selfroster_core::words;
use selfroster_fill::{FillProgress, Filler};
use signal_hook::{consts::SIGINT, flag};

use crate::report;

const BETWEEN_LINES: Duration = Duration::from_secs(2);
/// A filler's work between two looks at Ctrl-C: about a tenth of a second.
const SLICE: u64 = 1_000_000;

pub struct Watch {
    is_stopped: Arc<AtomicBool>,
    began: Instant,
    lines: u32,
}

impl Watch {
    /// From now on the first Ctrl-C asks the search to stop, and the second ends the program.
    pub fn start() -> Self {
        let is_stopped = Arc::<AtomicBool>::default();
        // Where no handler can be set, Ctrl-C ends the program as usual.
        let _ = flag::register_conditional_default(SIGINT, is_stopped.clone())
            .and_then(|_| flag::register(SIGINT, is_stopped.clone()));
        Self { is_stopped, began: Instant::now(), lines: 0 }
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped.load(Ordering::Relaxed)
    }

    /// Prints a line of progress if one is due.
    pub fn tell(&mut self, progress: impl FnOnce() -> String) {
        let elapsed = self.began.elapsed();
        if elapsed >= BETWEEN_LINES * (self.lines + 1) {
            let hint = if self.lines == 0 { " Ctrl-C stops and writes the best so far." } else { "" };
            report::note(format!("{} s: {}.{hint}", elapsed.as_secs(), progress()));
            self.lines = (elapsed.as_secs() / BETWEEN_LINES.as_secs()) as u32;
        }
    }
}

/// Runs a planner until it is done or stopped.
pub fn fill(planner: &mut impl Filler) {
    let mut watch = Watch::start();
    while !planner.advance(SLICE) && !watch.is_stopped() {
        let FillProgress { done, unfilled } = planner.progress();
        watch.tell(|| format!("{:.0}% done, {} open", 100.0 * done, words::count(unfilled, "shift")));
    }
}
