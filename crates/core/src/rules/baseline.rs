//! The one meaning of "no worse than the starting row". A row may come with broken rules, and no solver has to mend
//! them. But no hard rule may be broken further than it was, on any day or in any window. A gain under one rule, or
//! in one place, pays for no loss in another. Too little and too much are different breaches: neither excuses the other.

use super::RowState;

/// How far one hard rule may be broken on one day or in one window. Like the breaches that it judges, it is negative
/// on the side of too little.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Tolerance(pub i32);

impl Tolerance {
    #[inline]
    pub fn allows(self, breach: i32) -> bool {
        -self.under() <= breach && breach <= self.over()
    }

    #[inline]
    pub fn under(self) -> i32 {
        (-self.0).max(0)
    }

    #[inline]
    pub fn over(self) -> i32 {
        self.0.max(0)
    }
}

/// A starting row, as the measure for other rows. Tracks go by their index in [`RowState::tracks`].
#[derive(Clone, Copy)]
pub struct Baseline<'a>(pub &'a RowState<'a>);

impl Baseline<'_> {
    /// For a track without windows.
    #[inline]
    pub fn on_day(self, track: usize, day: usize) -> Tolerance {
        Tolerance(self.0.emitted(track, day).signed())
    }

    #[inline]
    pub fn in_window(self, track: usize, window: usize) -> Tolerance {
        Tolerance(self.0.tracks()[track].windows[window].signed_breach(self.0.sums(track)[window]))
    }
}
