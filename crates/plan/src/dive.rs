//! Plans some people over some days anew: column generation on the relaxation, then people are fixed a few at a time.

use std::ops::Range;

use rand::RngExt;
use selfroster_core::rng::Rng;

use crate::{
    master::{Column, Master, forget_idle},
    pricer::{Desk, Effort},
    seat::{Seat, Workshop},
    task::{Draft, Patch, Task},
};

/// How much a quota's price moves for each person that it misses by, at the default weights.
const STIFFNESS: f64 = 10.0;
/// Rounds of the master for each pricing, which costs far more.
const ROUNDS: usize = 10;
/// The part of the way to its price that a multiplier goes in a round.
const FOLLOWING: f64 = 0.2;
/// A blend with this much weight on one row is as good as decided.
const SURE: f64 = 0.98;

#[derive(Clone)]
pub struct Dive {
    pub days: Range<usize>,
    pub seats: Vec<Seat>,
    pub master: Master,
    /// Head counts of the people outside the dive.
    others: Vec<i32>,
    /// What cover on these days cost before. Bounds are given relative to the roster that the dive began from.
    present: f64,
}

impl Dive {
    pub fn new(task: &Task, draft: &Draft, days: Range<usize>, shop: &Workshop) -> Self {
        let on = task.quotas.on(&days);
        let (quotas, have) = (&task.tempered[on.clone()], &draft.have[on.clone()]);
        let master = Master::new(quotas, have, &shop.quota_multipliers[on], STIFFNESS * task.scale);
        let present = quotas.iter().zip(have).map(|(quota, &have)| quota.cost(have)).sum::<i64>() as f64;
        Self { days, seats: Vec::new(), master, others: have.to_vec(), present }
    }

    pub fn seat(&mut self, task: &Task, seat: Seat) {
        task.quotas.count(&mut self.others, task.mix(seat.person), &seat.pool[0].cells, -1);
        self.seats.push(seat);
    }

    /// Prices everyone who is not fixed once, and settles the blends. Gives an estimate of the relaxation's value.
    /// A row's cost falls by `pull` for each day that it shares with the person's blend.
    pub fn sweep(&mut self, task: &Task, pull: f64, shop: &mut Workshop) -> f64 {
        let (desk, mut gained) = (&mut shop.desk, 0.0);
        for seat in self.seats.iter_mut().filter(|seat| !seat.is_fixed) {
            gained += add_column(task, seat, &self.master.prices, pull, desk);
            desk.spend(self.master.balance(&mut seat.pool));
        }
        for _ in 0..ROUNDS {
            self.seats.iter_mut().for_each(|seat| desk.spend(self.master.balance(&mut seat.pool)));
            self.master.follow_prices(FOLLOWING);
            desk.spend(3 * self.master.prices.len());
        }
        let plain = |column: &Column| column.value(&self.master.prices) + column.bonus;
        let least = |seat: &Seat| seat.pool.iter().map(plain).fold(f64::INFINITY, f64::min);
        // What this pricing gained is a guess at what the next ones will.
        self.dual(&self.master.prices) + self.seats.iter().map(least).sum::<f64>() - gained / 2.0
    }

    /// The quotas' part of a lower bound at these prices.
    pub fn dual(&self, prices: &[f64]) -> f64 {
        self.master.dual(prices, &self.others) - self.present
    }

    /// Fixes one in `share` of the undecided people, the surest first. Those who have decided stay free to make
    /// room, until everyone has. False when all are fixed.
    pub fn fix_some(&mut self, share: usize, rng: &mut Rng) -> bool {
        let free = self.seats.iter().enumerate().filter(|(_, seat)| !seat.is_fixed);
        let mut free: Vec<_> = free.map(|(index, seat)| (seat.pool[seat.heaviest()].weight, index)).collect();
        if free.iter().any(|&(weight, _)| weight < SURE) {
            free.retain(|&(weight, _)| weight < SURE);
            free.iter_mut().for_each(|(weight, _)| *weight *= 1.0 + 0.2 * rng.random::<f64>());
            free.sort_by(|a, b| b.0.total_cmp(&a.0));
            free.truncate(free.len().div_ceil(share));
        }
        for (_, index) in free {
            let seat = &mut self.seats[index];
            let heaviest = seat.heaviest();
            self.master.fix(&mut seat.pool, heaviest);
            seat.is_fixed = true;
        }
        self.seats.iter().any(|seat| !seat.is_fixed)
    }

    /// Once all are fixed: lets each in turn take their best row against the others, until nobody gains.
    pub fn finish(&mut self, task: &Task, shop: &mut Workshop) -> Patch {
        let mut have = self.others.clone();
        self.seats.iter().for_each(|seat| task.quotas.count(&mut have, task.mix(seat.person), &seat.pool[0].cells, 1));
        for _ in 0..3 {
            let effort = Effort { passes: 4, width: 24 };
            let gains = self.seats.iter_mut().map(|seat| seat.respond(task, &mut have, false, effort, shop));
            if gains.filter(|&gained| gained).count() == 0 {
                break;
            }
        }
        let rows = self.seats.iter().map(|seat| (seat.person, seat.pool[0].cells.clone())).collect();
        Patch { days: self.days.clone(), rows }
    }

    /// Leaves the multipliers for later dives to start from.
    pub fn remember(&self, task: &Task, shop: &mut Workshop) {
        let kept = &mut shop.quota_multipliers[task.quotas.on(&self.days)];
        kept.iter_mut().zip(self.master.multipliers()).for_each(|(kept, multiplier)| *kept = multiplier);
        self.seats.iter().for_each(|seat| seat.pricer.remember(&mut shop.window_multipliers[seat.person]));
    }
}

/// Looks for a row that is cheaper than those the person has, and gives how much cheaper it is.
fn add_column(task: &Task, seat: &mut Seat, prices: &[f64], pull: f64, desk: &mut Desk) -> f64 {
    forget_idle(&mut seat.pool);
    let (per_day, mut pulled) = (task.quotas.per_day, Vec::new());
    if pull > 0.0 {
        pulled = prices.to_vec();
        for column in seat.pool.iter().filter(|column| column.weight > 0.0) {
            column.slots(per_day).for_each(|slot| pulled[slot] -= pull * column.weight);
        }
        desk.spend(prices.len() + 2 * seat.pool.len() * seat.pool[0].cells.len());
    }
    let bonus = |column: &Column| match pull > 0.0 {
        true => column.slots(per_day).map(|slot| prices[slot] - pulled[slot]).sum(),
        false => 0.0,
    };
    seat.pool.iter_mut().for_each(|column| column.bonus = bonus(column));
    let (least, effort) = (seat.least(prices), Effort { passes: 4, width: 12 });
    let (found, _) = seat.price(task, if pull > 0.0 { &pulled } else { prices }, least - 0.02, effort, desk);
    let Some(mut column) = found else { return 0.0 };
    column.bonus = bonus(&column);
    let gain = least - column.value(prices);
    seat.pool.push(column);
    gain
}
