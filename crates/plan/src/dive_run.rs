//! A dive from start to end, in steps small enough to stop between.

use crate::{
    dive::Dive,
    subproblem::{SearchState, Subproblem},
    task::{Patch, Solution, Task},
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
    /// For a first roster that is good, if not the best, in a third of the time.
    pub const ROUGH: Self = Self { opening: 0, ramp: 26, between: 1, share: 4, cutoff: f64::INFINITY };
    /// For a relaxation that is solved already.
    pub const WHOLE: Self = Self { opening: 0, ramp: 60, between: 3, share: 10, cutoff: f64::INFINITY };
    pub const PART: Self = Self { opening: 10, ramp: 10, between: 2, share: 4, cutoff: 0.5 };
}

pub struct DiveRun {
    dive: Dive,
    /// People whose subproblem is still to be built.
    waiting: Vec<usize>,
    pace: Pace,
    sweeps: usize,
}

pub enum DiveStatus {
    Busy,
    GivenUp,
    Done(Patch),
}

impl DiveRun {
    pub fn new(dive: Dive, waiting: Vec<usize>, pace: Pace) -> Self {
        Self { dive, waiting, pace, sweeps: 0 }
    }

    pub fn step(&mut self, task: &Task, solution: &Solution, state: &mut SearchState) -> DiveStatus {
        let Pace { opening, ramp, between, share, cutoff } = self.pace;
        if let Some(person) = self.waiting.pop() {
            let subproblem = Subproblem::new(task, solution, person, &self.dive.days, state);
            self.dive.add(task, subproblem);
            return DiveStatus::Busy;
        }
        if self.sweeps == opening {
            self.dive.remember(task, state);
        }
        let is_time_to_fix = self.sweeps.checked_sub(opening + ramp).is_some_and(|since| since % between == 0);
        if is_time_to_fix && !self.dive.fix_some(share, &mut state.rng) {
            return DiveStatus::Done(self.dive.finish(task, state));
        }
        self.sweeps += 1;
        // The pull grows with the square, which leaves the blends free for most of the ramp.
        let grown = self.sweeps.saturating_sub(opening).min(ramp) as f64 / ramp as f64;
        let estimate = self.dive.sweep(task, PULL * task.scale * grown * grown, state);
        // The first sweeps know too few rows to judge by.
        if self.sweeps <= 2 || estimate <= cutoff {
            return DiveStatus::Busy;
        }
        if self.sweeps <= opening {
            self.dive.remember(task, state);
        }
        DiveStatus::GivenUp
    }
}
