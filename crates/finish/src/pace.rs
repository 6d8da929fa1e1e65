//! What a running finisher and its caller know of each other.

use std::cell::Cell;

use selfroster_search::pause;

use crate::{state::SwapState, targets::Tier};

/// The methods are `async` only so that they can pause at [`Pace::go_on`].
#[derive(Default)]
pub(crate) struct Pace {
    /// Work in ticks of about a nanosecond.
    pub ticks: Cell<u64>,
    /// Those of the best roster so far.
    pub open_places: Cell<Option<u32>>,
    pub is_stopped: Cell<bool>,
}

impl Pace {
    /// Counts the work since the last call and pauses. False when the method is to end with its best so far.
    pub async fn go_on(&self, ticks: u64) -> bool {
        self.ticks.set(self.ticks.get() + ticks);
        pause().await;
        !self.is_stopped.get()
    }

    pub fn reached(&self, state: &SwapState) {
        self.reached_open(state.misses()[Tier::Open]);
    }

    pub fn reached_open(&self, open: i32) {
        self.open_places.set(Some(self.open_places.get().map_or(open as u32, |known| known.min(open as u32))));
    }
}
