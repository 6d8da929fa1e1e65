//! Open shifts (Hast 2017): hands out the slots that are below their minimum, for the greatest utility. Shifts that
//! are already in the roster stay where they are.
//!
//! Hast's greedy start and annealing ([`hast`]) are the base. Between the two the default method lets people choose
//! shifts at a price ([`auction`]), which finds the long exchanges that swaps and switches miss.

mod auction;
mod diagram;
mod hast;
mod market;
mod report;
mod response;
#[cfg(test)]
mod tests;
mod utility;

use selfroster_core::{
    Error, Problem, Result, Scope,
    problem::{Cell, Roster, Slot},
};
use selfroster_search::{Chance, Search, cooled};

use self::{auction::Auction, market::Market};
use crate::{FillProgress, progress::TICKS_A_UNIT, trial::TrialRoster};
pub use report::{OpenShift, OpenShiftPlan, open_shifts};

/// The work for each open place at an effort of 1, and its limits in all.
const WORK_A_PLACE: u64 = 15_000;
const WORK: std::ops::RangeInclusive<u64> = 200_000..=1_000_000_000;
const MOST_EFFORT: u32 = 1_000;
/// After the auction, annealing gets one part in this many of the work.
const POLISHING_PART: u64 = 6;
/// Temperatures, as what an ordinary shift's worth is divided by. After the auction, annealing only polishes.
const HOT: i64 = 3;
const HOT_AFTER_AUCTION: i64 = 20;
const COLD: i64 = 1000;

#[apply(exchanged!)]
#[derive(Copy, Eq, Default)]
pub enum OpenShiftMethod {
    /// Greedy, prices, and then annealing with more moves.
    #[default]
    Best,
    /// The baseline: greedy, and then annealing with swaps and switches.
    Hast,
    /// The greedy start alone.
    Greedy,
}

#[apply(exchanged!)]
#[derive(Copy, Default)]
#[serde(default)]
pub struct OpenShiftOptions {
    pub method: OpenShiftMethod,
    pub seed: u32,
    /// Searches this many times as long as it otherwise would.
    pub effort: Option<u32>,
}

pub struct OpenShiftPlanner<'a> {
    market: Market<'a>,
    method: OpenShiftMethod,
    chance: Chance,
    stage: Stage,
    /// The trial roster's work when the stage began.
    began: u64,
    /// The work for the auction and for annealing.
    lengths: [u64; 2],
}

enum Stage {
    /// The slots still to fill, and whether the auction is over.
    Greedy(Vec<Slot>, bool),
    Auction(Box<Auction>),
    Annealing,
    /// A last greedy pass over the best roster, so that no shift stays open that someone could simply take.
    /// One shift can make room for another, so it is repeated until as many are open as this, when it began.
    Closing(Vec<Slot>, i64),
    Done,
}

impl<'a> OpenShiftPlanner<'a> {
    pub fn new(problem: &'a Problem, options: OpenShiftOptions, scope: &Scope) -> Result<Self> {
        let effort = options.effort.unwrap_or(1);
        if !(1..=MOST_EFFORT).contains(&effort) {
            return Err(Error::new(
                "the effort",
                format!("{effort} is out of range"),
                format!("Use 1 to {MOST_EFFORT}."),
            ));
        }
        let problem = problem.by_shift();
        let mut free = scope.changeable(problem)?;
        for (free, member) in free.iter_mut().zip(&problem.members) {
            free.iter_mut().zip(&member.current).for_each(|(free, &cell)| *free &= cell == Cell::OFF);
        }
        let days: Vec<bool> = (0..problem.days()).map(|day| free.iter().any(|free| free[day])).collect();
        let market = Market::new(TrialRoster::new(problem, free, |slot| days[slot.day]))?;
        let places = market.slots.iter().map(|&slot| (market.trial.room(slot) as usize).min(market.takers(slot).len()));
        let work = (WORK_A_PLACE * places.sum::<usize>() as u64).clamp(*WORK.start(), *WORK.end()) * u64::from(effort);
        let lengths = match options.method {
            _ if market.people.is_empty() => [0, 0],
            OpenShiftMethod::Best => [work - work / POLISHING_PART, work / POLISHING_PART],
            OpenShiftMethod::Hast => [0, work],
            OpenShiftMethod::Greedy => [0, 0],
        };
        let stage = Stage::Greedy(hast::greedy_order(&market), lengths[0] == 0);
        Ok(Self { market, method: options.method, chance: Chance::new(options.seed), stage, began: 0, lengths })
    }

    /// The best roster so far, unchecked, for showing progress.
    pub fn roster(&self) -> &Roster {
        &self.market.best
    }

    /// The best roster so far, checked and explained.
    pub fn result(&self) -> Result<OpenShiftPlan> {
        OpenShiftPlan::new(self.market.trial.problem, &self.market.best)
    }
}

impl Search for OpenShiftPlanner<'_> {
    type Progress = FillProgress;
    const TICKS_A_UNIT: u64 = TICKS_A_UNIT;

    fn ticks(&self) -> u64 {
        self.market.trial.work
    }

    fn step(&mut self) {
        let (market, chance) = (&mut self.market, &mut self.chance);
        let (done, [auction_length, annealing_length]) = (market.trial.work - self.began, self.lengths);
        let next = match &mut self.stage {
            Stage::Greedy(slots, _) | Stage::Closing(slots, _) if !slots.is_empty() => {
                slots.pop().into_iter().for_each(|slot| hast::fill(market, slot));
                return market.remember_if_best();
            }
            Stage::Greedy(_, false) => Stage::Auction(Box::new(Auction::new(market, auction_length))),
            Stage::Greedy(_, true) => Stage::Annealing,
            Stage::Auction(auction) if done < auction_length => {
                return auction.step(market, chance, done, auction_length);
            }
            Stage::Auction(_) => {
                auction::close(market);
                Stage::Greedy(hast::greedy_order(market), true)
            }
            Stage::Annealing if done < annealing_length => {
                let is_best = self.method == OpenShiftMethod::Best;
                let hot = market.ordinary / if is_best { HOT_AFTER_AUCTION } else { HOT };
                let temperature = cooled(hot, market.ordinary / COLD, done, annealing_length);
                return hast::try_move(market, chance, temperature, is_best);
            }
            Stage::Annealing => {
                market.trial.load(&market.best);
                market.settle(i64::MAX);
                Stage::Closing(hast::greedy_order(market), market.trial.missing())
            }
            Stage::Closing(_, missing) if market.trial.missing() < *missing => {
                Stage::Closing(hast::greedy_order(market), market.trial.missing())
            }
            Stage::Closing(..) | Stage::Done => Stage::Done,
        };
        (self.stage, self.began) = (next, self.market.trial.work);
    }

    fn is_done(&self) -> bool {
        matches!(self.stage, Stage::Done)
    }

    fn progress(&self) -> FillProgress {
        let part = self.market.trial.work as f64 / self.lengths.iter().sum::<u64>().max(1) as f64;
        FillProgress {
            done: if self.is_done() { 1.0 } else { part.min(0.99) },
            unfilled: self.market.best_missing as u32,
        }
    }
}
