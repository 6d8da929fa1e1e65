//! A search by prices, for rosters whose relaxation is too large for the simplex or too loose for a quick proof.
//!
//! It goes in cycles. First the [`blend`] relaxes towards the optimum of the linear programme, whose prices give a
//! bound. Then a copy is hardened until everyone holds one whole row, and stiffened wherever a slot is out of
//! bounds until none is, which gives a roster.

mod blend;
mod schedule;

use rand::seq::SliceRandom;
use selfroster_core::rng::{Rng, seeded};

use self::{
    blend::{Blend, Look},
    schedule::{FOR_COST, FOR_SHORTAGES, Schedule},
};
use crate::{
    aim::Aim,
    choose::{Column, GAIN},
    pace::Pace,
    pricing::{Depth, RowPricer},
    state::SwapState,
};

/// Over more days than this the exact search for a row is too dear to do most of the looking.
pub(crate) const LONG_PERIOD: usize = 35;
/// The part of the looking that is done nearby: over a long period, and otherwise.
const NEARBY: (f64, f64) = (0.95, 0.25);
/// Everyone looks everywhere once in so many sweeps at most, and nearby for so many ticks a day in each.
const SWEEPS_A_LOOK: u64 = 25;
const NEARBY_TICKS: f64 = 300.0;
/// The work must be enough to look everywhere for everyone this many times. A bound may take as large a part of it.
const LEAST_PASSES: u64 = 8;
/// The reward for a gap starts at so many changed days, and follows a lack of at most so many gaps.
const FIRST_REWARD: f64 = 20.0;
const MOST_LACK: f64 = 3.0;
/// After a sound pick the stiffness is multiplied by this, so that people go on to try other rows.
const LOOSENING: f64 = 0.8;
/// Harm within this factor of its bound is settled.
const NEAR_ENOUGH: f64 = 1.01;
/// It gives up after so many cycles in vain: the second number if the best roster costs the factor below more than
/// the relaxation.
const CYCLES_IN_VAIN: (u32, u32) = (2, 6);
const PROMISING: f64 = 1.05;
/// Room for rounding errors in a bound, before it is rounded to a whole number.
const ROUNDING: f64 = 1e-6;

/// The work that each sweep may spend on one way of finding new rows.
struct Purse {
    look: Look,
    allowance: u64,
    saved: i64,
    /// Who looked last.
    turn: usize,
}

/// What holds a search to the gaps that its first roster fills.
pub(crate) enum Opening<'o> {
    /// Bounds for the rows that leave no other choice.
    Bounds(Vec<(i32, i32)>),
    /// A reward that finds its own level. The multipliers are those for a reward of 1, if they are known.
    Multipliers(&'o [f64]),
}

/// Minus the gain, the cost and the tie of a pick. The least is best.
type Value = (i32, i64, f64);

pub(crate) struct PriceSearch<'a, 'b> {
    pricer: RowPricer<'a, 'b>,
    pace: &'b Pace,
    schedule: Schedule,
    /// By person.
    best: Vec<Column>,
    value: Value,
    /// The whole pick that came nearest to the goal, sound or not, and how many people it is away from it.
    nearest: Option<(f64, Vec<Column>)>,
    /// No roster fills more gaps.
    pub most_gain: i32,
    /// No roster that fills as many as the best one costs less.
    pub least_cost: i64,
    work: u64,
    limit: u64,
    /// The work that the pace has been told of.
    told: u64,
    order: Vec<usize>,
    rng: Rng,
    purses: [Purse; 2],
}

impl<'a, 'b> PriceSearch<'a, 'b> {
    /// Starts from `state`, with `work` already spent of `limit`. None where that leaves too little to be of use.
    pub fn new(
        mut pricer: RowPricer<'a, 'b>,
        state: &SwapState,
        pace: &'b Pace,
        work: u64,
        limit: u64,
    ) -> Option<Self> {
        let schedule = if matches!(pricer.frame.aim, Aim::Shortages) { FOR_SHORTAGES } else { FOR_COST };
        pricer.depth = Depth::Quick;
        let (a_pass, left, people) = (pricer.table_work(), limit.saturating_sub(work), state.rows.len());
        (left >= LEAST_PASSES * a_pass).then_some(())?;
        let best: Vec<_> = (0..people).map(|person| pricer.column(person, state.row(person))).collect();
        let a_sweep =
            left as f64 * schedule.looking / (schedule.relaxing.0 + schedule.hardening + schedule.whole) as f64;
        let days = pricer.frame.stretch.map_or(state.limits.problem.days(), |(days, _)| days.len());
        let nearby = a_sweep * if days > LONG_PERIOD { NEARBY.0 } else { NEARBY.1 };
        let purse = |look, allowance: u64| Purse { look, allowance, saved: 0, turn: 0 };
        let purses = [
            purse(Look::Everywhere, (a_pass / SWEEPS_A_LOOK).min((a_sweep - nearby) as u64)),
            purse(Look::Nearby, nearby.min(NEARBY_TICKS * (people * days) as f64) as u64),
        ];
        Some(Self {
            value: value_of(best.iter()),
            best,
            nearest: None,
            most_gain: pricer.frame.rows.bounds[GAIN as usize].1,
            least_cost: 0,
            order: (0..people).collect(),
            pricer,
            pace,
            schedule,
            work,
            limit,
            told: 0,
            rng: seeded(0),
            purses,
        })
    }

    /// Returns the multipliers, and each person's pool of rows.
    pub async fn run(&mut self, opening: Opening<'_>) -> (Vec<f64>, Vec<Vec<Column>>) {
        let bounds = if let Opening::Bounds(bounds) = &opening { bounds } else { &self.pricer.frame.rows.bounds };
        let mut blend = Blend::new(&self.pricer, bounds, &self.best, self.stiffness());
        if let Opening::Multipliers(multipliers) = opening {
            blend.reward = if self.seeks_gain() { 1.0 } else { FIRST_REWARD * self.pricer.frame.aim.unit() };
            blend.start_from(multipliers, blend.reward);
        } else {
            self.schedule.reward_speed = 0.0;
        }
        blend.update_multipliers(0.0, &mut self.work);
        let (mut sweeps, mut in_vain) = (self.schedule.relaxing.0, 0);
        while !self.is_settled()
            && let Some(is_promising) = self.relax(&mut blend, sweeps).await
            && !self.is_settled()
        {
            let (mut hard, before) = (blend.clone(), (self.value.0, self.value.1));
            self.harden(&mut hard).await;
            blend.learn_from(hard);
            sweeps = self.schedule.relaxing.1;
            in_vain = if before == (self.value.0, self.value.1) { in_vain + 1 } else { 0 };
            // The next stretch has more to gain from the work than this one.
            let moves_on = in_vain == 0 && self.pricer.frame.stretch.is_some();
            if moves_on || in_vain >= if is_promising { CYCLES_IN_VAIN.1 } else { CYCLES_IN_VAIN.0 } {
                break;
            }
        }
        (blend.multipliers().collect(), blend.into_columns().collect())
    }

    pub fn roster(&self) -> SwapState<'a> {
        self.pricer.roster(self.best.iter())
    }

    /// A roster that may be better than the best one, once its slots are brought within their bounds.
    pub fn near_miss(&self) -> Option<SwapState<'a>> {
        let open = self.nearest.as_ref().filter(|(distance, _)| *distance > 0.5 && !self.is_settled());
        open.map(|(_, columns)| self.pricer.roster(columns.iter()))
    }

    fn seeks_gain(&self) -> bool {
        matches!(self.pricer.frame.aim, Aim::Shortages)
    }

    fn gain(&self) -> i32 {
        -self.value.0
    }

    fn stiffness(&self) -> f64 {
        self.schedule.stiffness * self.pricer.frame.aim.unit()
    }

    fn is_settled(&self) -> bool {
        match self.pricer.frame.aim {
            Aim::Shortages => self.gain() >= self.most_gain,
            Aim::ChangedDays => self.value.1 <= self.least_cost,
            Aim::Harm(_) => self.value.1 as f64 <= NEAR_ENOUGH * self.least_cost as f64,
        }
    }

    /// Says whether the relaxation is clearly better than the best roster. None when the work has run out.
    async fn relax(&mut self, blend: &mut Blend, sweeps: usize) -> Option<bool> {
        // The multipliers swing round their optimum, so the bound is taken at their mean over the last quarter.
        let (mut prices, mut reward, averaged) = (vec![0.0; self.pricer.frame.rows.bounds.len()], 0.0, sweeps / 4);
        for left in (0..sweeps).rev() {
            self.sweep(blend, self.schedule.shares.0).await.then_some(())?;
            if left < averaged {
                prices.iter_mut().zip(blend.multipliers()).for_each(|(mean, now)| *mean += now / averaged as f64);
                reward += blend.reward / averaged as f64;
            }
        }
        let hoped = blend.bound(&prices, reward, None, &mut self.work);
        let hoped = self.with_bound(hoped, reward);
        self.pricer.depth = Depth::Thorough;
        let may_bound = self.pricer.frame.stretch.is_none() && hoped != (self.most_gain, self.least_cost);
        if may_bound && LEAST_PASSES * self.pricer.table_work() < self.limit {
            let bound = blend.bound(&prices, reward, Some(&mut self.pricer), &mut self.work);
            (self.most_gain, self.least_cost) = self.with_bound(bound, reward);
        }
        Some(if self.seeks_gain() { hoped.0 > self.gain() } else { self.value.1 as f64 > PROMISING * hoped.1 as f64 })
    }

    /// The most gain and the least cost, given this bound on cost less reward times gain.
    fn with_bound(&self, bound: f64, reward: f64) -> (i32, i64) {
        if self.seeks_gain() {
            (self.most_gain.min((-bound / reward + ROUNDING).floor() as i32), 0)
        } else {
            (self.most_gain, self.least_cost.max((bound + reward * f64::from(self.gain()) - ROUNDING).ceil() as i64))
        }
    }

    async fn harden(&mut self, blend: &mut Blend) {
        let (Schedule { hardening, whole, stiffening, .. }, softest) = (self.schedule, self.stiffness());
        blend.tie_weight = self.schedule.ties * self.pricer.frame.aim.unit();
        let mut has_roster = false;
        for sweep in 1..=hardening + 3 * whole {
            blend.hardness = (sweep as f64 / hardening as f64).min(1.0);
            blend.update_multipliers(0.0, &mut self.work);
            if !self.sweep(blend, self.schedule.shares.1).await
                || self.is_settled()
                || (sweep > hardening + whole && has_roster)
            {
                break;
            } else if sweep < hardening {
                continue;
            }
            let goal = if self.seeks_gain() { self.most_gain } else { self.gain() };
            let distance = blend.overshoot() + (f64::from(goal) - blend.gain()).max(0.0);
            if self.nearest.as_ref().is_none_or(|nearest| distance < nearest.0) {
                self.nearest = Some((distance, blend.pick().cloned().collect()));
            }
            if blend.overshoot() > 0.5 {
                blend.set_stiffness(|stiffness, is_out| stiffness * if is_out { stiffening.0 } else { stiffening.1 });
                continue;
            }
            let value = value_of(blend.pick());
            has_roster |= self.seeks_gain() || distance < 0.5;
            if value < self.value {
                (self.value, self.best) = (value, blend.pick().cloned().collect());
                if self.seeks_gain() {
                    self.pace.reached(self.pricer.frame.start.cover.shortages() - self.gain() as u32);
                }
            }
            blend.set_stiffness(|stiffness, _| (stiffness * LOOSENING).max(softest));
        }
    }

    /// Visits everyone once. Says whether to go on.
    async fn sweep(&mut self, blend: &mut Blend, share: f64) -> bool {
        for purse in &mut self.purses {
            purse.saved += purse.allowance as i64;
            while purse.saved > 0 {
                let before = self.work;
                purse.turn = (purse.turn + 1) % self.order.len();
                blend.visit(purse.turn, Some((&mut self.pricer, purse.look)), &mut self.work);
                purse.saved -= (self.work - before) as i64;
            }
        }
        self.order.shuffle(&mut self.rng);
        self.order.iter().for_each(|&person| blend.visit(person, None, &mut self.work));
        let lack = (f64::from(self.gain()) - blend.gain()).clamp(-MOST_LACK, MOST_LACK);
        blend.reward = (blend.reward + self.schedule.reward_speed * share * self.stiffness() * lack).max(0.0);
        blend.update_multipliers(share, &mut self.work);
        let since = self.work - std::mem::replace(&mut self.told, self.work);
        self.pace.go_on(since).await && self.work < self.limit
    }
}

fn value_of<'c>(columns: impl Iterator<Item = &'c Column>) -> Value {
    columns.fold((0, 0, 0.0), |sum, column| (sum.0 - column.gain(), sum.1 + column.cost, sum.2 + column.tie))
}
