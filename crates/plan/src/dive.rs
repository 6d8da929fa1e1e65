//! Plans some people over some days anew: column generation on the relaxation, then people are fixed a few at a time.

use std::{ops::Range, thread};

use rand::RngExt;
use selfroster_core::rng::Rng;

use crate::{
    effort::Effort,
    master::{Column, Master, forget_idle},
    pricer::Scratch,
    subproblem::{SearchState, Subproblem},
    task::{Patch, Solution, Task},
};

/// How much a quota's price moves for each person that it misses by, at the default weights.
const STIFFNESS: f64 = 10.0;
/// Rounds of the master for each pricing, which costs far more.
const ROUNDS: usize = 10;
/// The part of the way to its price that a multiplier goes in a round.
const FOLLOWING: f64 = 0.2;
/// A blend with this much weight on one row is as good as decided.
const SURE: f64 = 0.98;
/// The most by which chance raises a blend's sureness, so that dives from one relaxation differ.
const FIXING_NOISE: f64 = 0.2;
/// Turns that each person gets to respond to the others, at most, when all are fixed.
const CLOSING_TURNS: usize = 3;
/// A new row must be this much cheaper than the known ones, or pricing would chase rounding errors.
const LEAST_GAIN: f64 = 0.02;

/// A thread is started for graphs of so many bytes in all, and for so many people at the least and most.
const BYTES_A_BATCH: usize = 1 << 20;
const LEAST_BATCH: usize = 5;
const LARGEST_BATCH: usize = 25;

#[derive(Clone)]
pub struct Dive {
    pub days: Range<usize>,
    pub subproblems: Vec<Subproblem>,
    pub master: Master,
    /// Head counts of the people outside the dive.
    others: Vec<i32>,
    /// What cover on these days cost before. Bounds are given relative to the roster that the dive began from.
    present: f64,
}

impl Dive {
    pub fn new(task: &Task, solution: &Solution, days: Range<usize>, state: &SearchState) -> Self {
        let on = task.quotas().on(&days);
        let (quotas, have) = (&task.tempered[on.clone()], &solution.have[on.clone()]);
        let master = Master::new(quotas, have, &state.quota_multipliers[on], STIFFNESS * task.scale);
        let present = quotas.iter().zip(have).map(|(quota, &have)| quota.cost(have)).sum::<i64>() as f64;
        Self { days, subproblems: Vec::new(), master, others: have.to_vec(), present }
    }

    pub fn add(&mut self, task: &Task, subproblem: Subproblem) {
        task.quotas().count(&mut self.others, task.member(subproblem.person), &subproblem.pool[0].cells, -1);
        self.subproblems.push(subproblem);
    }

    /// Prices everyone who is not fixed once, and settles the blends. Gives an estimate of the relaxation's value.
    /// A row's cost falls by `pull` for each day that it shares with the person's blend.
    pub fn sweep(&mut self, task: &Task, pull: f64, state: &mut SearchState) -> f64 {
        let mut free: Vec<_> = self.subproblems.iter_mut().filter(|subproblem| !subproblem.is_fixed).collect();
        // Those in one batch see the same prices, which is only worth it where pricing is dear.
        let size = free.first().map_or(1, |first| (BYTES_A_BATCH / first.pricer.graph.bytes().max(1)).max(LEAST_BATCH));
        let helpers = if size <= LARGEST_BATCH { &mut state.helpers[..] } else { &mut [] };
        let (scratch, mut gained) = (&mut state.scratch, 0.0);
        for batch in free.chunks_mut(if helpers.is_empty() { 1 } else { size * (1 + helpers.len()) }) {
            gained += add_columns(task, batch, (&self.master.prices, pull), scratch, helpers);
            batch.iter_mut().for_each(|subproblem| scratch.spend(self.master.balance(&mut subproblem.pool)));
        }
        for _ in 0..ROUNDS {
            self.subproblems.iter_mut().for_each(|subproblem| scratch.spend(self.master.balance(&mut subproblem.pool)));
            self.master.follow_prices(FOLLOWING);
            scratch.spend(3 * self.master.prices.len());
        }
        let plain = |column: &Column| column.value(&self.master.prices) + column.bonus;
        let least = |subproblem: &Subproblem| subproblem.pool.iter().map(plain).fold(f64::INFINITY, f64::min);
        // What this pricing gained is a guess at what the next ones will.
        self.dual(&self.master.prices) + self.subproblems.iter().map(least).sum::<f64>() - gained / 2.0
    }

    /// The quotas' part of a lower bound at these prices.
    pub fn dual(&self, prices: &[f64]) -> f64 {
        self.master.dual(prices, &self.others) - self.present
    }

    /// Fixes one in `share` of the undecided people, the surest first. Those who have decided stay free to make
    /// room, until everyone has. False when all are fixed.
    pub fn fix_some(&mut self, share: usize, rng: &mut Rng) -> bool {
        let free = self.subproblems.iter().enumerate().filter(|(_, subproblem)| !subproblem.is_fixed);
        let mut free: Vec<_> =
            free.map(|(index, subproblem)| (subproblem.pool[subproblem.heaviest()].weight, index)).collect();
        if free.iter().any(|&(weight, _)| weight < SURE) {
            free.retain(|&(weight, _)| weight < SURE);
            free.iter_mut().for_each(|(weight, _)| *weight *= 1.0 + FIXING_NOISE * rng.random::<f64>());
            free.sort_by(|a, b| b.0.total_cmp(&a.0));
            free.truncate(free.len().div_ceil(share));
        }
        for (_, index) in free {
            let subproblem = &mut self.subproblems[index];
            let heaviest = subproblem.heaviest();
            self.master.fix(&mut subproblem.pool, heaviest);
            subproblem.is_fixed = true;
        }
        self.subproblems.iter().any(|subproblem| !subproblem.is_fixed)
    }

    /// Once all are fixed: lets each in turn take their best row against the others, until nobody gains.
    pub fn finish(&mut self, task: &Task, state: &mut SearchState) -> Patch {
        let mut have = self.others.clone();
        self.subproblems.iter().for_each(|subproblem| {
            task.quotas().count(&mut have, task.member(subproblem.person), &subproblem.pool[0].cells, 1)
        });
        for _ in 0..CLOSING_TURNS {
            let gains = self
                .subproblems
                .iter_mut()
                .map(|subproblem| subproblem.respond(task, &mut have, false, Effort::CLOSING, state));
            if gains.filter(|&gained| gained).count() == 0 {
                break;
            }
        }
        let rows =
            self.subproblems.iter().map(|subproblem| (subproblem.person, subproblem.pool[0].cells.clone())).collect();
        Patch { days: self.days.clone(), rows }
    }

    /// Leaves the multipliers for later dives to start from.
    pub fn remember(&self, task: &Task, state: &mut SearchState) {
        let kept = &mut state.quota_multipliers[task.quotas().on(&self.days)];
        kept.iter_mut().zip(self.master.multipliers()).for_each(|(kept, multiplier)| *kept = multiplier);
        self.subproblems
            .iter()
            .for_each(|subproblem| subproblem.pricer.remember(&mut state.window_multipliers[subproblem.person]));
    }
}

/// [`add_column`] for each, spread over the threads. The work that counts is the first thread's.
fn add_columns(
    task: &Task,
    batch: &mut [&mut Subproblem],
    (prices, pull): (&[f64], f64),
    scratch: &mut Scratch,
    helpers: &mut [Scratch],
) -> f64 {
    let price = move |part: &mut [&mut Subproblem], scratch: &mut Scratch| -> f64 {
        part.iter_mut().map(|subproblem| add_column(task, subproblem, prices, pull, scratch)).sum()
    };
    if helpers.is_empty() {
        return price(batch, scratch);
    }
    let size = batch.len().div_ceil(1 + helpers.len());
    let (own, others) = batch.split_at_mut(size);
    thread::scope(|scope| {
        let running: Vec<_> = others
            .chunks_mut(size)
            .zip(helpers)
            .map(|(part, scratch)| scope.spawn(move || price(part, scratch)))
            .collect();
        running
            .into_iter()
            .fold(price(own, scratch), |sum, helper| sum + helper.join().expect("pricing does not panic"))
    })
}

/// Looks for a row that is cheaper than those the person has, and gives how much cheaper it is.
fn add_column(task: &Task, subproblem: &mut Subproblem, prices: &[f64], pull: f64, scratch: &mut Scratch) -> f64 {
    forget_idle(&mut subproblem.pool);
    let (per_day, mut pulled) = (task.quotas().per_day(), Vec::new());
    if pull > 0.0 {
        pulled = prices.to_vec();
        for column in subproblem.pool.iter().filter(|column| column.weight > 0.0) {
            column.slots(per_day).for_each(|slot| pulled[slot] -= pull * column.weight);
        }
        scratch.spend(prices.len() + 2 * subproblem.pool.len() * subproblem.pool[0].cells.len());
    }
    let bonus = |column: &Column| match pull > 0.0 {
        true => column.slots(per_day).map(|slot| prices[slot] - pulled[slot]).sum(),
        false => 0.0,
    };
    subproblem.pool.iter_mut().for_each(|column| column.bonus = bonus(column));
    let least = subproblem.least(prices);
    let (found, _) =
        subproblem.price(task, if pull > 0.0 { &pulled } else { prices }, least - LEAST_GAIN, Effort::SWEEP, scratch);
    let Some(mut column) = found else { return 0.0 };
    column.bonus = bonus(&column);
    let gain = least - column.value(prices);
    subproblem.pool.push(column);
    gain
}
