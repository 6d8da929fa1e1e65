//! The user's side of a long search: lines of progress, and Ctrl-C as the Stop button.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use selfroster_app::jobs::{Running, Solved};
use selfroster_core::{Result, words};
use selfroster_fill::FillProgress;
use signal_hook::{consts::SIGINT, flag};

use crate::report;

const BETWEEN_LINES: Duration = Duration::from_secs(2);
/// Units of work between two looks at Ctrl-C and the clock.
pub const SLICE: u32 = 10;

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

/// Runs a search until it is done, stopped or past `limit`. `advance` does one slice, and gives the progress in words
/// unless the search is done.
pub fn run(limit: Option<Duration>, mut advance: impl FnMut(u32) -> Option<String>) {
    let mut watch = Watch::start();
    while let Some(progress) = advance(SLICE)
        && !watch.is_stopped()
        && limit.is_none_or(|limit| watch.began.elapsed() < limit)
    {
        watch.tell(|| progress);
    }
}

pub fn job<P: Clone, R>(job: &mut Running<P, R>, in_words: impl Fn(P) -> String) -> Result<&Solved<R>> {
    run(None, |units| (!job.advance(units)).then(|| in_words(job.progress())));
    job.result()
}

pub fn filling(FillProgress { done, unfilled }: FillProgress) -> String {
    format!("{:.0}% done, {} open", 100.0 * done, words::count(unfilled, "shift"))
}
