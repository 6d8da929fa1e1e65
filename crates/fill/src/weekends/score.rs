//! The planner's aims, and the best score that a roster could have.

use std::{
    cmp::Reverse,
    collections::BinaryHeap,
    iter::Sum,
    ops::{Add, Sub},
};

use selfroster_core::model::Weekday;
use selfroster_core::problem::{Cell, Slot};

use super::{
    WeekendWeights,
    layout::{Layout, fair_shares, heads},
};
use crate::trial::TrialRoster;

/// The `share` of a person of average load who is one weekend away from their fair share.
pub const ONE: i64 = 256;
/// People on call bear no share. They count as this much of an average load, so they are asked last.
const LEAST_LOAD: f64 = 1.0 / 32.0;

/// Lower is better. The fields compare in order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// Missing people and skills, and vetoes for a shift that are not granted.
    pub unfilled: i64,
    pub halves: i64,
    /// The squared distance from the fair share, over the load. That makes any surplus fall in proportion too.
    pub share: i64,
    /// Wishes and soft rules.
    pub wishes: i64,
    /// Weekends with more than one type of shift.
    pub mixed: i64,
    /// Pairs of a person's weekends with the same type of shift, beyond those that cannot be avoided.
    pub repeats: i64,
}

impl Score {
    /// Everything but `unfilled`, in [`ONE`]ths of a soft rule's weight.
    pub fn weighted(self, weights: WeekendWeights) -> i64 {
        let WeekendWeights { half, share, mixed, types } = weights;
        let whole = self.halves * i64::from(half) + self.mixed * i64::from(mixed) + self.repeats * i64::from(types);
        (whole + self.wishes) * ONE + self.share * i64::from(share)
    }

    fn zip(self, other: Self, join: impl Fn(i64, i64) -> i64) -> Self {
        Self {
            unfilled: join(self.unfilled, other.unfilled),
            halves: join(self.halves, other.halves),
            share: join(self.share, other.share),
            wishes: join(self.wishes, other.wishes),
            mixed: join(self.mixed, other.mixed),
            repeats: join(self.repeats, other.repeats),
        }
    }
}

impl Add for Score {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.zip(other, i64::add)
    }
}

impl Sub for Score {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.zip(other, i64::sub)
    }
}

impl Sum for Score {
    fn sum<I: Iterator<Item = Self>>(scores: I) -> Self {
        scores.fold(Self::default(), Add::add)
    }
}

pub struct Scorer {
    pub layout: Layout,
    pub loads: Vec<f64>,
    /// By person and number of weekends worked.
    share_costs: Vec<Vec<i64>>,
    /// By person: how many of the weekend's types of shift they work.
    types: Vec<i64>,
    /// By cell. All zero between calls.
    counts: Vec<i64>,
}

impl Scorer {
    pub fn new(trial: &TrialRoster, layout: Layout) -> Self {
        let problem = trial.problem;
        let loads = layout.loads(problem);
        let total = layout.weekends_needed(problem, |slot| final_heads(trial, slot));
        let shares = fair_shares(problem, &loads, total, layout.weekends.len());
        let costs = |(share, load): (&f64, &f64)| {
            let distances = (0..=layout.weekends.len()).map(|worked| worked as f64 - share);
            distances.map(|distance| (distance * distance / load.max(LEAST_LOAD) * ONE as f64) as i64).collect()
        };
        let types = problem
            .members
            .iter()
            .map(|member| layout.types.iter().filter(|cell| member.qualified[cell.index()]).count().max(1) as i64);
        Self {
            share_costs: shares.iter().zip(&loads).map(costs).collect(),
            types: types.collect(),
            counts: vec![0; problem.calendar.cells()],
            loads,
            layout,
        }
    }

    /// One person's score, without their soft rules.
    pub fn own(&mut self, trial: &TrialRoster, person: usize) -> Score {
        let (problem, row) = (trial.problem, &trial.rows()[person]);
        let (mut score, mut worked, mut stints) = (Score::default(), 0, 0);
        for weekend in &self.layout.weekends {
            let stint = weekend.stint(problem, row);
            if stint.shifts > 0 {
                worked += 1;
                score.halves += i64::from(stint.is_half);
                score.mixed += i64::from(stint.is_mixed());
                for cell in stint.types() {
                    score.repeats += self.counts[cell.index()];
                    self.counts[cell.index()] += 1;
                    stints += 1;
                }
            }
        }
        self.counts.fill(0);
        // Spread evenly, each type has `each` weekends and `extra` types one more. Those pairs cannot be avoided.
        let (each, extra) = (stints / self.types[person], stints % self.types[person]);
        score.repeats = (score.repeats - self.types[person] * each * (each - 1) / 2 - extra * each).max(0);
        score.share = self.share_costs[person][worked];
        for wish in &problem.members[person].wishes {
            if trial.is_free(person, wish.day) && wish.is_denied_by(&problem.calendar, row[wish.day]) {
                score.unfilled += i64::from(wish.is_veto);
                score.wishes += if wish.is_veto { 0 } else { i64::from(wish.weight) };
            }
        }
        score
    }

    /// Whether this person alone shows that the roster might be better.
    pub fn is_wanting(&self, person: usize, score: Score) -> bool {
        let mut nearest = [i64::MAX; 2];
        for &cost in &self.share_costs[person] {
            nearest = [nearest[0].min(cost), nearest[1].min(nearest[0].max(cost))];
        }
        // A share that is not a whole number can be rounded either way.
        let fair = if nearest[0] == 0 { 0 } else { nearest[1] };
        score.share > fair || Score { share: 0, ..score } != Score::default()
    }

    /// No roster that fills every shift scores less. It takes only the days that may change into account.
    pub fn bound(&self, trial: &TrialRoster) -> Score {
        let (problem, people) = (trial.problem, |slot| final_heads(trial, slot));
        let mut bound = Score::default();
        for weekend in self.layout.weekends.iter().filter(|weekend| weekend.has_both_halves) {
            let on = |half: usize, cell: Cell| {
                let days = weekend.days.clone().filter(|&day| problem.calendar.weekend_halves(day as i32, cell)[half]);
                days.map(|day| i64::from(people(Slot { day, cell }))).sum::<i64>()
            };
            let cells = || problem.calendar.work_cells();
            let [first, second] = [0, 1].map(|half| cells().map(|cell| on(half, cell)).sum::<i64>());
            let busiest = weekend.days.clone().map(|day| heads(problem, day, people)).max().unwrap_or(0) as i64;
            bound.halves += (busiest - first.min(second)).max(0);
            // Where the halves overlap in days, two people of different types need not be one.
            if problem.calendar.days_of_halves() == [Weekday::Sat, Weekday::Sun] {
                bound.mixed += first.min(second) - cells().map(|cell| on(0, cell).min(on(1, cell))).sum::<i64>();
            }
        }
        bound.share = self.least_share(trial, self.layout.weekends_needed(problem, people));
        bound
    }

    /// Hands out `total` weekends one by one, each to the person for whom it costs least.
    fn least_share(&self, trial: &TrialRoster, total: usize) -> i64 {
        let (mut least, mut left, mut steps) = (0, total, BinaryHeap::new());
        for (person, costs) in self.share_costs.iter().enumerate() {
            let fixed = trial.rows()[person].iter().enumerate();
            let fixed: Vec<_> =
                fixed.map(|(day, &cell)| if trial.is_free(person, day) { Cell::OFF } else { cell }).collect();
            let weekends = self.layout.weekends.iter();
            let (worked, others): (Vec<_>, Vec<_>) =
                weekends.partition(|weekend| weekend.stint(trial.problem, &fixed).shifts > 0);
            let may_work = |day| self.layout.types.iter().any(|&cell| trial.may(person, Slot { day, cell }));
            let possible = others.iter().filter(|weekend| weekend.days.clone().any(may_work)).count();
            least += costs[worked.len()];
            left = left.saturating_sub(worked.len());
            steps.extend(costs[worked.len()..].windows(2).take(possible).map(|pair| Reverse(pair[1] - pair[0])));
        }
        least + std::iter::from_fn(|| steps.pop()).take(left).map(|Reverse(step)| step).sum::<i64>()
    }
}

/// The people that a slot ends up with when it is filled.
fn final_heads(trial: &TrialRoster, slot: Slot) -> u16 {
    trial.wanted(slot).max(trial.cover.have(slot))
}
