//! The one meaning of "no worse than the starting row". A row may come with broken rules, and no solver has to mend
//! them. But no hard rule may be broken further than it was, on any day or in any window. A gain under one rule, or
//! in one place, pays for no loss in another.

use super::RowState;

/// How far one hard rule may be broken on one day or in one window.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Tolerance(pub i32);

impl Tolerance {
    #[inline]
    pub fn allows(self, breach: i32) -> bool {
        breach <= self.0
    }
}

/// A starting row, as the measure for other rows. Tracks go by their index in [`RowState::tracks`].
#[derive(Clone, Copy)]
pub struct Baseline<'a>(pub &'a RowState<'a>);

impl Baseline<'_> {
    /// For a track without windows.
    #[inline]
    pub fn on_day(self, track: usize, day: usize) -> Tolerance {
        Tolerance(self.0.emitted(track, day).amount)
    }

    #[inline]
    pub fn in_window(self, track: usize, window: usize) -> Tolerance {
        Tolerance(self.0.tracks()[track].windows[window].breach(self.0.sums(track)[window]))
    }
}
