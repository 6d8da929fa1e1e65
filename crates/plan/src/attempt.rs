//! A dive from start to end, in steps small enough to stop between.

use crate::{
    dive::Dive,
    seat::{Seat, Workshop},
    task::{Draft, Patch, Task},
};

/// The most that a row's cost falls for each day that it shares with the person's blend.
const PULL: f64 = 4.0;

/// How much care a dive takes. It relaxes, then pulls the blends towards single rows, then fixes people.
#[derive(Clone, Copy)]
pub struct Pace {
    /// Sweeps on the plain relaxation.
    opening: usize,
    /// Sweeps over which the pull grows.
    ramp: usize,
    /// Sweeps between two fixings.
    between: usize,
    /// One in this many of the undecided people is fixed at a time.
    share: usize,
    /// The dive is given up when it looks like costing this much more than the roster it began from.
    cutoff: f64,
}

impl Pace {
    /// For a relaxation that is solved already.
    pub const WHOLE: Self = Self { opening: 0, ramp: 60, between: 3, share: 10, cutoff: f64::INFINITY };
    pub const PART: Self = Self { opening: 10, ramp: 10, between: 2, share: 4, cutoff: 0.5 };
}

pub struct Attempt {
    dive: Dive,
    /// People who have no seat yet.
    waiting: Vec<usize>,
    pace: Pace,
    sweeps: usize,
}

pub enum Step {
    Busy,
    GivenUp,
    Done(Patch),
}

impl Attempt {
    pub fn new(dive: Dive, waiting: Vec<usize>, pace: Pace) -> Self {
        Self { dive, waiting, pace, sweeps: 0 }
    }

    pub fn step(&mut self, task: &Task, draft: &Draft, shop: &mut Workshop) -> Step {
        let Pace { opening, ramp, between, share, cutoff } = self.pace;
        if let Some(person) = self.waiting.pop() {
            let seat = Seat::new(task, draft, person, &self.dive.days, shop);
            self.dive.seat(task, seat);
            return Step::Busy;
        }
        if self.sweeps == opening {
            self.dive.remember(task, shop);
        }
        let is_time_to_fix = self.sweeps.checked_sub(opening + ramp).is_some_and(|since| since % between == 0);
        if is_time_to_fix && !self.dive.fix_some(share, &mut shop.rng) {
            return Step::Done(self.dive.finish(task, shop));
        }
        self.sweeps += 1;
        let grown = self.sweeps.saturating_sub(opening).min(ramp) as f64 / ramp as f64;
        let estimate = self.dive.sweep(task, PULL * task.scale * grown * grown, shop);
        // The first sweeps know too few rows to judge by.
        if self.sweeps <= 2 || estimate <= cutoff {
            return Step::Busy;
        }
        if self.sweeps <= opening {
            self.dive.remember(task, shop);
        }
        Step::GivenUp
    }
}
