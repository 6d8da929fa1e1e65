//! Running a search in slices, so that it can show progress and be stopped without a clock of its own.

use std::task::{Context, Poll, Waker};

/// A search counts its own work. A unit of work takes one to two milliseconds on a server's core, and the same number
/// of units gives the same result on every machine, however it is cut into slices.
pub trait Search {
    type Progress;

    /// How many of the search's own ticks make a unit.
    const TICKS_A_UNIT: u64;

    /// The work so far.
    fn ticks(&self) -> u64;

    /// The least work that can be done before stopping.
    fn step(&mut self);

    fn is_done(&self) -> bool;

    fn progress(&self) -> Self::Progress;

    /// Works until it is done or has done `units` since its start, and says whether it is done.
    fn run_until(&mut self, units: u32) -> bool {
        while self.ticks() < u64::from(units) * Self::TICKS_A_UNIT && !self.is_done() {
            self.step();
        }
        self.is_done()
    }

    /// The same for so many more units. A step can overshoot, so where it stops depends on the earlier slices.
    fn advance(&mut self, units: u32) -> bool {
        self.run_until(self.units().saturating_add(units))
    }

    /// Whole units of work so far.
    fn units(&self) -> u32 {
        u32::try_from(self.ticks() / Self::TICKS_A_UNIT).unwrap_or(u32::MAX)
    }
}

/// Ends the current step of a search that is written as an `async` function and polled once a step.
pub fn pause() -> impl Future<Output = ()> {
    let mut has_paused = false;
    std::future::poll_fn(
        move |_| if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending },
    )
}

/// Runs such a function to its end in one go.
pub fn without_pausing<T>(search: impl Future<Output = T>) -> T {
    let mut search = std::pin::pin!(search);
    loop {
        if let Poll::Ready(result) = search.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}
