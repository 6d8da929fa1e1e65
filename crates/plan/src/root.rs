//! The relaxation of the whole task. Each round makes it more exact and starts a dive from it. The first is rough, so
//! that a search which is stopped early has a good roster. The others prove a bound too.

use selfroster_core::rules::Cost;

use crate::{
    dive::Dive,
    subproblem::{SearchState, Subproblem},
    task::{Solution, Task},
};

const ROUGH_SWEEPS: usize = 20;
const LATER_SWEEPS: usize = 30;
/// About how many sweeps the mean prices remember.
const MEAN_OVER: f64 = 7.0;

enum Phase {
    Building,
    Relaxing { sweeps: usize },
    Bounding { subproblem: usize, sum: f64 },
}

pub struct RootRelaxation {
    pub dive: Dive,
    /// The cost of the roster that it began from.
    pub base: Cost,
    /// How much less that roster costs by the tempered quotas, which the dive counts from.
    tempering: i64,
    pub bound: Option<Cost>,
    /// By quota. Prices swing round their best values, so their recent mean gives a better bound than any of them.
    mean_prices: Vec<f64>,
    phase: Phase,
    /// Those that have ended.
    rounds: u32,
}

impl RootRelaxation {
    pub fn new(task: &Task, solution: &Solution, state: &SearchState) -> Self {
        let dive = Dive::new(task, solution, task.days.clone(), state);
        let less = |at: usize| task.penalties[at].cost(solution.have[at]) - task.tempered[at].cost(solution.have[at]);
        let tempering = task.quotas().on(&task.days).map(less).sum();
        Self {
            tempering,
            mean_prices: dive.master.prices.clone(),
            dive,
            base: solution.cost,
            bound: None,
            phase: Phase::Building,
            rounds: 0,
        }
    }

    /// True when this step ends a round. `draft` may not change during the first round.
    pub fn step(&mut self, task: &Task, solution: &Solution, state: &mut SearchState) -> bool {
        let dive = &mut self.dive;
        self.phase = match self.phase {
            Phase::Building => match task.planned.get(dive.subproblems.len()) {
                Some(&person) => {
                    dive.add(task, Subproblem::new(task, solution, person, &task.days, state));
                    Phase::Building
                }
                None => Phase::Relaxing { sweeps: ROUGH_SWEEPS },
            },
            Phase::Relaxing { sweeps: 0 } if self.rounds == 0 => return self.end_round(),
            Phase::Relaxing { sweeps: 0 } => Phase::Bounding { subproblem: 0, sum: dive.dual(&self.mean_prices) },
            Phase::Relaxing { sweeps } => {
                dive.sweep(task, 0.0, state);
                let means = self.mean_prices.iter_mut().zip(&dive.master.prices);
                means.for_each(|(mean, price)| *mean += (price - *mean) / MEAN_OVER);
                Phase::Relaxing { sweeps: sweeps - 1 }
            }
            Phase::Bounding { subproblem, sum } if subproblem < dive.subproblems.len() => Phase::Bounding {
                subproblem: subproblem + 1,
                sum: sum + dive.subproblems[subproblem].bound(task, &self.mean_prices, &mut state.scratch),
            },
            Phase::Bounding { sum, .. } => {
                self.prove((self.base.soft - self.tempering) as f64 + sum);
                return self.end_round();
            }
        };
        false
    }

    fn end_round(&mut self) -> bool {
        (self.rounds, self.phase) = (self.rounds + 1, Phase::Relaxing { sweeps: LATER_SWEEPS });
        true
    }

    /// Whether no round has ended but the rough one.
    pub fn is_rough(&self) -> bool {
        self.rounds <= 1
    }

    /// Costs are whole numbers, so the bound rounds up, after room is made for the sums' rounding errors.
    fn prove(&mut self, least: f64) {
        // Rounding grows with the size of the terms, and a broken hard rule brings terms of the size of `HARD`.
        let error = 1e-4 + 1e-9 * self.base.soft as f64 + 1e-3 * self.base.hard as f64;
        if least - error > 0.0 {
            self.bound = self.bound.max(Some(Cost { soft: (least - error).ceil() as i64, ..self.base }));
        }
    }
}
