//! Weekends first: Versteegh's Weekend Planner (2009) and the weekend rostering of van der Veen, Hans, Post and
//! Veltman (2012), as one planner.
//!
//! Each weekend's shifts are joined into combinations for one person ([`combine`]), which list scheduling hands out
//! ([`list`]). The papers then improve the roster by descent ([`descent`]); the default method uses ejection chains
//! ([`chains`]), and stops early when it meets a lower bound.

mod chains;
mod combine;
mod descent;
mod indicators;
mod layout;
mod list;
mod options;
mod score;
mod scored;
#[cfg(test)]
mod tests;
mod transport;

use selfroster_core::{
    Error, Problem, Result, Scope,
    message::say,
    model::{Change, Ward},
    outcome::Outcome,
    problem::{Cell, Roster, Slot},
};
use selfroster_search::{Chance, Search};

use self::{
    chains::Chains,
    combine::Order,
    descent::{Descent, Neighbourhood},
    layout::{Layout, is_weekend_work},
    list::List,
    score::Score,
    scored::ScoredRoster,
};
use crate::{FillProgress, progress::TICKS_A_UNIT, trial::TrialRoster};
pub use indicators::{PersonWeekends, WeekendIndicators};
pub use options::{WeekendMethod, WeekendOptions, WeekendWeights};

/// The chains' work for each weekend that someone is to work, and its limits in all.
const WORK_A_DUTY: u64 = 150_000;
const WORK: std::ops::RangeInclusive<u64> = 2_000_000..=600_000_000;

#[apply(reported!)]
pub struct WeekendPlan {
    /// Of the slots that stay short, it lists the weekend's only.
    pub outcome: Outcome,
    pub indicators: WeekendIndicators,
    /// Every shift is filled, and no roster does better on the other aims.
    pub is_optimal: bool,
}

pub struct WeekendPlanner<'a> {
    scored: ScoredRoster<'a>,
    options: WeekendOptions,
    chance: Chance,
    bound: Score,
    /// The roster that each sample starts from.
    blank: Roster,
    orders: Vec<Order>,
    samples_done: u32,
    stage: Stage,
}

enum Stage {
    /// The next weekend whose shifts are to be joined.
    Combining(usize),
    Listing(List),
    Descending(Descent),
    Chaining(Chains),
    Done,
}

impl<'a> WeekendPlanner<'a> {
    pub fn new(problem: &'a Problem, options: WeekendOptions, scope: &Scope) -> Result<Self> {
        options.validate(problem.days())?;
        let problem = problem.by_shift();
        let layout = Layout::new(problem);
        if layout.weekends.is_empty() {
            let next = "Choose a period with a weekend, and add the shifts that are worked then.";
            return Err(Error::new("the period", "it has no weekend shifts", next));
        }
        let mut free = scope.changeable(problem)?;
        for (free, member) in free.iter_mut().zip(&problem.members) {
            for (day, (free, &cell)) in free.iter_mut().zip(&member.current).enumerate() {
                *free &= match cell {
                    Cell::OFF => layout.weekends.iter().any(|weekend| weekend.days.contains(&day)),
                    _ => options.replan && is_weekend_work(problem, Slot { day, cell }),
                };
            }
        }
        let days: Vec<bool> = (0..problem.days()).map(|day| free.iter().any(|free| free[day])).collect();
        let mut trial = TrialRoster::new(problem, free, |slot| days[slot.day] && is_weekend_work(problem, slot));
        if options.cyclic {
            trial.repeat_period()?;
        }
        clear_weekends(&mut trial, &layout);
        let (blank, mut scored) = (trial.rows().clone(), ScoredRoster::new(trial, layout, options.weights));
        let bound = scored.scorer.bound(&scored.trial);
        // The roster as it stands is the one to beat.
        scored.load(&problem.current());
        scored.remember_if_best();
        scored.load(&blank);
        let chance = Chance::new(options.seed);
        Ok(Self {
            scored,
            options,
            chance,
            bound,
            blank,
            orders: Vec::new(),
            samples_done: 0,
            stage: Stage::Combining(0),
        })
    }

    /// The best roster so far, unchecked, for showing progress.
    pub fn roster(&self) -> &Roster {
        &self.scored.best
    }

    /// The best roster so far, checked and explained.
    pub fn result(&mut self) -> Result<WeekendPlan> {
        self.scored.remember_if_best();
        let (problem, roster) = (self.scored.trial.problem, &self.scored.best);
        let indicators = WeekendIndicators::of(problem, roster);
        let reason = |person: usize, from: Option<Slot>, to: Option<Slot>| {
            let (name, PersonWeekends { worked, fair_share, .. }) = (problem.name(person), &indicators.people[person]);
            let change = match [from, to].map(|slot| slot.map(|slot| problem.slot_name(slot))) {
                [Some(from), Some(to)] => say::gives_up_and_takes(name, from, to),
                [Some(from), None] => say::gives_up(name, from),
                [None, Some(to)] => say::takes(name, to),
                [None, None] => unreachable!("a changed day had a shift or has one"),
            };
            let tenths = (10.0 * fair_share).round_ties_even() as i32;
            say::sentences(change, say::weekends_in_all(name, *worked as i32, tenths))
        };
        let mut outcome = Outcome::by_shift(problem, roster, Change::by_day(problem, roster, reason))?;
        outcome.unfilled.retain(|gap| gap.slot.slot(problem).is_some_and(|slot| is_weekend_work(problem, slot)));
        if self.options.cyclic {
            let note = " The rules must also hold when the period repeats, which can stop people who are free.";
            outcome.unfilled.iter_mut().for_each(|gap| gap.why.push_str(note));
        }
        Ok(WeekendPlan {
            is_optimal: self.meets_bound() && outcome.unfilled.is_empty() && outcome.left_out.is_empty(),
            outcome,
            indicators,
        })
    }

    fn meets_bound(&self) -> bool {
        self.scored.best_score == self.bound && self.options.weights.is_none()
    }

    fn start_sample(&mut self) {
        self.scored.load(&self.blank);
        self.stage = Stage::Listing(List::new(&mut self.scored, self.orders.clone(), self.options));
    }

    fn descend(&mut self, neighbourhood: Neighbourhood) {
        self.stage = Stage::Descending(Descent::new(&self.scored, neighbourhood));
    }

    fn end_sample(&mut self) {
        self.scored.remember_if_best();
        self.samples_done += 1;
        if self.samples_done < self.options.samples() {
            self.start_sample();
        } else if self.options.method == WeekendMethod::Best {
            self.scored.load(&self.scored.best.clone());
            let trial = &self.scored.trial;
            let needed = self.scored.scorer.layout.weekends_needed(trial.problem, |slot| trial.wanted(slot));
            let duties = needed.min(trial.problem.people() * self.scored.weekends());
            let work = (WORK_A_DUTY * duties as u64).clamp(*WORK.start(), *WORK.end());
            self.stage = Stage::Chaining(Chains::new(&self.scored, duties, work));
        } else {
            self.stage = Stage::Done;
        }
    }
}

impl Search for WeekendPlanner<'_> {
    type Progress = FillProgress;
    const TICKS_A_UNIT: u64 = TICKS_A_UNIT;

    fn ticks(&self) -> u64 {
        self.scored.trial.work
    }

    fn step(&mut self) {
        let (scored, chance, method) = (&mut self.scored, &mut self.chance, self.options.method);
        match &mut self.stage {
            Stage::Combining(weekend) if *weekend < scored.weekends() => {
                self.orders.extend(combine::orders(scored, *weekend, method != WeekendMethod::VanDerVeen));
                *weekend += 1;
            }
            Stage::Combining(_) => self.start_sample(),
            Stage::Listing(list) => match (list.assign_next(scored, chance), method) {
                (Some(_), _) => {}
                (None, WeekendMethod::Best) => self.end_sample(),
                (None, WeekendMethod::Versteegh) => self.descend(Neighbourhood::WithinWeekend),
                (None, WeekendMethod::VanDerVeen) => self.descend(Neighbourhood::Combinations),
            },
            Stage::Descending(descent) => match (descent.step(scored), descent.neighbourhood) {
                (true, _) => {}
                (false, Neighbourhood::Combinations) => self.descend(Neighbourhood::Shifts),
                (false, _) => self.end_sample(),
            },
            Stage::Chaining(chains) => {
                if !chains.step(scored, chance) {
                    self.stage = Stage::Done;
                }
            }
            Stage::Done => {}
        }
    }

    fn is_done(&self) -> bool {
        matches!(self.stage, Stage::Done) || self.meets_bound()
    }

    fn progress(&self) -> FillProgress {
        let sampled = f64::from(self.samples_done) / f64::from(self.options.samples());
        let done = match &self.stage {
            _ if self.is_done() => 1.0,
            Stage::Chaining(chains) => chains.done(&self.scored),
            _ if self.options.method == WeekendMethod::Best => 0.0,
            _ => sampled,
        };
        FillProgress { done, unfilled: self.scored.best_missing as u32 }
    }
}

/// Takes out the weekends that may change, but for those that a rule needs, such as a contract's least hours.
fn clear_weekends(trial: &mut TrialRoster, layout: &Layout) {
    for person in 0..trial.problem.people() {
        for weekend in &layout.weekends {
            for day in weekend.days.clone() {
                if trial.is_free(person, day) {
                    trial.clear(person, day);
                }
            }
            if trial.mark() > 0 && trial.soft_cost(person).is_none() {
                trial.undo_to(0);
            }
            trial.keep();
        }
    }
}

/// The ward with the weekends in `scope` pinned as they stand, worked or free, so that planning the rest leaves them.
/// A Friday or Monday is pinned only where it holds weekend work.
pub fn pin_weekends(problem: &Problem, scope: &Scope) -> Result<Ward> {
    let mut ward = problem.ward.clone();
    let is_all_weekend = |day| problem.calendar.work_cells().all(|cell| is_weekend_work(problem, Slot { day, cell }));
    let days: Vec<usize> = Layout::new(problem).weekends.into_iter().flat_map(|weekend| weekend.days).collect();
    for ((person, member), free) in ward.people.iter_mut().zip(&problem.members).zip(scope.changeable(problem)?) {
        let is_settled = |&&day: &&usize| {
            free[day] && (is_all_weekend(day) || is_weekend_work(problem, Slot { day, cell: member.current[day] }))
        };
        person.pins.extend(days.iter().filter(is_settled).map(|&day| problem.date(day)));
        person.pins.sort_unstable();
    }
    Ok(ward)
}
