//! A search by prices, for rosters whose relaxation is too large for the simplex or too loose for a quick proof.
//!
//! It goes in cycles. First the [`blend`] relaxes towards the optimum of the linear programme, whose prices give a
//! bound. Then a copy is hardened until everyone holds one whole row, and stiffened wherever a count is out of
//! bounds until none is, which gives a roster.

mod blend;
mod schedule;

use rand::seq::SliceRandom;
use selfroster_core::rng::{Rng, seeded};

use self::{
    blend::{Blend, Look},
    schedule::{FOR_COST, FOR_MISSES, FOR_THE_LAST_MISS, Schedule},
};
use crate::{
    aim::Aim,
    choose::Column,
    pace::Pace,
    pricing::{Depth, RowPricer},
    state::SwapState,
    targets::{Misses, Tier},
};

/// Over more days than this the exact search for a row is too dear to do most of the looking.
pub(crate) const LONG_PERIOD: usize = 35;
/// The part of the looking that is done nearby over a long period.
const NEARBY_WHEN_LONG: f64 = 0.95;
/// In each sweep everyone looks nearby for so many ticks a day at most.
const NEARBY_TICKS: f64 = 300.0;
/// The work must be enough to look everywhere for everyone this many times. A bound may take as large a part of it.
const LEAST_PASSES: u64 = 8;
/// An open place that is under a cap first weighs so many units of the aim. Weights follow at most so many misses.
const FIRST_WEIGHT: f64 = 20.0;
const MOST_LACK: f64 = 3.0;
/// After a sound pick the stiffness is multiplied by this, so that people go on to try other rows.
const LOOSENING: f64 = 0.8;
/// Straying from the best roster takes so many sweeps, starts so many times as stiff as hardening does, and starts
/// over after so many unsound picks.
const STRAYING_SWEEPS: u32 = 500;
const STRAYING_STIFFNESS: f64 = 8.0;
const SWEEPS_ASTRAY: u32 = 20;
/// Harm within this factor of its bound is settled.
const NEAR_ENOUGH: f64 = 1.01;
/// It gives up after so many cycles in vain: the second number if the best roster costs the factor below more than
/// the relaxation.
const CYCLES_IN_VAIN: (u32, u32) = (2, 6);
const PROMISING: f64 = 1.05;
/// About how far a relaxation's prices are from the exact ones, in misses.
const PRICE_ERROR: f64 = 0.05;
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

/// Where a relaxation ended.
struct Relaxed {
    /// By row and by tier.
    prices: Vec<f64>,
    weights: [f64; 4],
    /// Lagrange's bound on the goal, as far as the rows in the pools go.
    bound: f64,
}

/// The misses, the cost and the tie of a pick. The least is best.
type Value = (Misses, i64, f64);

pub(crate) struct PriceSearch<'a, 'b> {
    pricer: RowPricer<'a, 'b>,
    pace: &'b Pace,
    schedule: Schedule,
    /// By person.
    best: Vec<Column>,
    value: Value,
    /// The whole pick that came nearest to the goal, sound or not, and how many people it is away from it.
    nearest: Option<(f64, Vec<Column>)>,

    /// The tier that is to be lowered. None for the cost.
    goal: Option<Tier>,
    /// No roster within the rows' bounds and caps gets its goal lower.
    pub least: i64,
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
        (goal, least): (Option<Tier>, i64),
        pace: &'b Pace,
        work: u64,
        limit: u64,
    ) -> Option<Self> {
        let schedule = if goal.is_some() { FOR_MISSES } else { FOR_COST };
        pricer.depth = Depth::Quick;
        let (a_pass, left, people) = (pricer.table_work(), limit.saturating_sub(work), state.rows.len());
        (left >= LEAST_PASSES * a_pass).then_some(())?;
        let best: Vec<_> = (0..people).map(|person| pricer.column(person, state.row(person))).collect();
        let a_sweep =
            left as f64 * schedule.looking / (schedule.relaxing.0 + schedule.hardening + schedule.whole) as f64;
        let days = pricer.frame.part.map_or(state.limits.problem.days(), |part| part.days.len());
        let nearby = a_sweep * if days > LONG_PERIOD { NEARBY_WHEN_LONG } else { schedule.nearby };
        let purse = |look, allowance: u64| Purse { look, allowance, saved: 0, turn: 0 };
        let purses = [
            purse(Look::Everywhere, (a_pass / schedule.sweeps_a_look).min((a_sweep - nearby) as u64)),
            purse(Look::Nearby, nearby.min(NEARBY_TICKS * (people * days) as f64) as u64),
        ];
        Some(Self {
            value: value_of(&pricer, best.iter()).0,
            best,
            nearest: None,
            goal,
            least,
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

    /// `multipliers` are those for an open place that costs 1, if they are known. Returns the multipliers, and each person's pool of rows.
    pub async fn run(&mut self, multipliers: &[f64]) -> (Vec<f64>, Vec<Vec<Column>>) {
        let mut blend = Blend::new(&self.pricer, &self.best, self.stiffness());
        let first = FIRST_WEIGHT * self.pricer.frame.aim.unit();
        for (tier, weight) in [(Tier::Open, first), (Tier::Wanted, first / 2.0)] {
            blend.weights[tier as usize] = self.pricer.frame.rows.caps[tier as usize].map_or(0.0, |_| weight);
        }
        blend.start_from(multipliers, blend.weights[Tier::Open as usize]);
        self.follow_caps(&mut blend, 0.0);
        blend.update_multipliers(0.0, &mut self.work);
        let (mut sweeps, mut in_vain) = (self.schedule.relaxing.0, 0);
        while !self.is_settled()
            && let Some(relaxed) = self.relax(&mut blend, sweeps).await
            && !self.is_settled()
        {
            let (mut hard, before) = (blend.clone(), (self.value.0, self.value.1));
            // With less than one miss to lose against the bound, most counts have to be just what its prices ask.
            let room = (self.reached(self.value) - 1) as f64 - relaxed.bound;
            let is_last_step = self.goal.is_some() && room < 1.0 - PRICE_ERROR;
            if is_last_step {
                hard.narrow(self.pricer.frame.rows, (&relaxed.prices, relaxed.weights), room.max(0.0) + PRICE_ERROR);
            }
            let is_promising = self.reached(self.value) as f64
                > relaxed.bound.ceil().max(self.least as f64) * if self.goal.is_some() { 1.0 } else { PROMISING };
            self.harden(&mut hard, if is_last_step { FOR_THE_LAST_MISS } else { self.schedule }).await;
            if self.goal.is_none() && self.value.1 as f64 > PROMISING * relaxed.bound {
                self.stray(&mut hard, &relaxed).await;
            }
            blend.learn_from(hard);
            sweeps = self.schedule.relaxing.1;
            in_vain = if before == (self.value.0, self.value.1) { in_vain + 1 } else { 0 };
            // The next stretch has more to gain from the work than this one.
            let moves_on = in_vain == 0 && self.pricer.frame.part.is_some();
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

    /// How low a pick gets the goal.
    fn reached(&self, (misses, cost, _): Value) -> i64 {
        self.goal.map_or(cost, |tier| misses[tier].into())
    }

    fn stiffness(&self) -> f64 {
        self.schedule.stiffness * self.pricer.frame.aim.unit()
    }

    fn is_settled(&self) -> bool {
        let slack = if matches!(self.pricer.frame.aim, Aim::Harm(_)) { NEAR_ENOUGH } else { 1.0 };
        self.reached(self.value) as f64 <= slack * self.least as f64
    }

    /// None when the work has run out.
    async fn relax(&mut self, blend: &mut Blend, sweeps: usize) -> Option<Relaxed> {
        // The multipliers swing round their optimum, so the bound is taken at their mean over the last quarter.
        let rows = self.pricer.frame.rows;
        let (mut prices, mut weights, averaged) = (vec![0.0; 1 + rows.targets.len()], [0.0; 4], sweeps / 4);
        for left in (0..sweeps).rev() {
            self.sweep(blend, self.schedule.shares.0).await.then_some(())?;
            if left < averaged {
                let now = blend.multipliers().chain(blend.weights);
                prices.iter_mut().chain(&mut weights).zip(now).for_each(|(mean, now)| *mean += now / averaged as f64);
            }
        }
        // Only the goal and the tiers under a cap may weigh in a bound.
        for tier in Tier::ALL.into_iter().filter(|&tier| rows.caps[tier as usize].is_none()) {
            weights[tier as usize] = f64::from(self.goal == Some(tier));
        }
        let part =
            |tier: Tier| weights[tier as usize] * f64::from(rows.base[tier] - rows.caps[tier as usize].unwrap_or(0));
        let constant = Tier::ALL.map(part).iter().sum::<f64>() - ROUNDING;
        let bound = blend.bound(rows, (&prices, weights), None, &mut self.work) + constant;
        self.pricer.depth = Depth::Thorough;
        if self.pricer.frame.part.is_none()
            && bound > self.least as f64
            && LEAST_PASSES * self.pricer.table_work() < self.limit
        {
            let proved = blend.bound(rows, (&prices, weights), Some(&mut self.pricer), &mut self.work) + constant;
            self.least = self.least.max(proved.ceil() as i64);
        }
        Some(Relaxed { prices, weights, bound })
    }

    /// Moves the weight of each tier that is under a cap towards the level that keeps it there.
    fn follow_caps(&self, blend: &mut Blend, share: f64) {
        let rows = self.pricer.frame.rows;
        if rows.caps.iter().any(Option::is_some) {
            let (added, speed) = (blend.added_misses(), self.schedule.weight_speed * share * self.stiffness());
            for (tier, cap) in rows.caps.iter().enumerate().filter_map(|(tier, cap)| Some((tier, (*cap)?))) {
                let lack = (f64::from(rows.base.0[tier] - cap) + added[tier]).clamp(-MOST_LACK, MOST_LACK);
                blend.weights[tier] = (blend.weights[tier] + speed * lack).max(0.0);
            }
        }
        self.goal.inspect(|&tier| blend.weights[tier as usize] = 1.0);
        let [.., open, wanted] = &mut blend.weights;
        *open = open.max(*wanted);
    }

    async fn harden(&mut self, blend: &mut Blend, schedule: Schedule) {
        let (Schedule { hardening, whole, stiffening, .. }, softest) = (schedule, self.stiffness());
        blend.tie_weight = schedule.ties * self.pricer.frame.aim.unit();
        let mut has_roster = false;
        for sweep in 1..=hardening + 3 * whole {
            blend.hardness = (sweep as f64 / hardening as f64).min(1.0);
            if schedule.wanders && sweep > hardening {
                blend.shuffle_ties(&mut self.rng);
            }
            blend.update_multipliers(0.0, &mut self.work);
            if !self.sweep(blend, schedule.shares.1).await
                || self.is_settled()
                || (sweep > hardening + whole && has_roster)
            {
                break;
            } else if sweep < hardening {
                continue;
            }
            let (value, above_caps) = value_of(&self.pricer, blend.pick());
            let from_goal = self.goal.map_or(0, |_| (self.reached(value) - self.least).max(0));
            let distance = blend.overshoot() + f64::from(above_caps) + from_goal as f64;

            if self.nearest.as_ref().is_none_or(|nearest| distance < nearest.0) {
                self.nearest = Some((distance, blend.pick().cloned().collect()));
            }
            if blend.overshoot() > 0.5 {
                blend.set_stiffness(|stiffness, is_out| stiffness * if is_out { stiffening.0 } else { stiffening.1 });
                continue;
            }
            has_roster |= above_caps == 0;
            if value < self.value && above_caps == 0 {
                (self.value, self.best) = (value, blend.pick().cloned().collect());
                self.pace.reached_open(value.0[Tier::Open]);
            }
            blend.set_stiffness(|stiffness, _| (stiffness * LOOSENING).max(softest));
        }
    }

    /// Where sound picks are rare, hardening may find none. This sets out from the best one instead, with prices so
    /// stiff that nobody leaves it, and loosens them until people do. When they do not find back, it starts over.
    async fn stray(&mut self, blend: &mut Blend, relaxed: &Relaxed) {
        let (first, mut astray) = (STRAYING_STIFFNESS * self.stiffness(), SWEEPS_ASTRAY);
        for _ in 0..STRAYING_SWEEPS {
            if astray >= SWEEPS_ASTRAY {
                blend.return_to(&self.best, &relaxed.prices);
                blend.set_stiffness(|_, _| first);
                astray = 0;
            }
            blend.hardness = 1.0;
            blend.update_multipliers(0.0, &mut self.work);
            if !self.sweep(blend, self.schedule.shares.1).await || self.is_settled() {
                return;
            }
            let (value, above_caps) = value_of(&self.pricer, blend.pick());
            if blend.overshoot() > 0.5 || above_caps > 0 {
                astray += 1;
                blend.set_stiffness(|stiffness, is_out| {
                    stiffness * if is_out { self.schedule.stiffening.0 } else { 1.0 }
                });
                continue;
            }
            if value < self.value {
                (self.value, self.best, astray) = (value, blend.pick().cloned().collect(), 0);
            }
            blend.set_stiffness(|stiffness, _| stiffness * LOOSENING);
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
        self.follow_caps(blend, share);
        blend.update_multipliers(share, &mut self.work);
        let since = self.work - std::mem::replace(&mut self.told, self.work);
        self.pace.go_on(since).await && self.work < self.limit
    }
}

/// And how far its totals lie above their caps.
fn value_of<'c>(pricer: &RowPricer, columns: impl Iterator<Item = &'c Column>) -> (Value, i32) {
    let rows = pricer.frame.rows;
    let (mut sums, mut cost, mut tie) = (vec![0; 1 + rows.targets.len()], 0, 0.0);
    for column in columns {
        column.entries.iter().for_each(|&(row, amount)| sums[row as usize] += amount);
        (cost, tie) = (cost + column.cost, tie + column.tie);
    }
    let mut misses = rows.base + rows.targets.iter().zip(&sums[1..]).map(|(row, &sum)| row.change(sum)).sum();
    misses[Tier::Broken] += if matches!(pricer.frame.aim, Aim::Breaches) { cost as i32 } else { 0 };
    ((rows.limits.judged(misses), cost, tie), rows.above_caps(misses))
}
