//! The `best` and `gentle` methods: the least of each [`Tier`] in turn, and then fewest changed days or least harm.
//!
//! They work from cheap to dear and stop at a proof. Single moves come first ([`descent`]). Where only heads count,
//! [`counting`] gives a bound, which swaps that waste nothing ([`greedy`]) and chains of swaps ([`chains`]) usually
//! meet. A search over whole [`rows`] closes what is left or tightens the bounds, and harm that stays far from
//! its bound is lowered by [`anneal`]. Last, changes are handed down the
//! ranking ([`polish`]).

mod anneal;
mod chains;
mod counting;
mod descent;
mod greedy;
mod mend;
mod polish;
mod rows;
pub(crate) mod swaps;
mod verdict;

use rand::seq::SliceRandom;
use selfroster_core::rng::seeded;

use self::counting::Counts;
use crate::{
    Bound,
    aim::Aim,
    explain::Journal,
    lagrange::LONG_PERIOD,
    limits::Limits,
    pace::Pace,
    score,
    state::SwapState,
    targets::{Misses, Tier},
};

/// Further tries with the swaps, each in another order.
const RETRIES: usize = 6;
/// Changed days above the counting bound that another try may save.
const NEAR: i32 = 2;
/// So many people who are next to each other in the ranking are shuffled for a try.
const NEIGHBOURS: usize = 8;
/// Work, in ticks of about a nanosecond, for each person and day. Past `LARGE` cells it grows with their root.
const TICKS_A_CELL: f64 = 290_000.0;
const LARGE: f64 = 5_000.0;
const WORK_RANGE: (f64, f64) = (4e8, 6e9);
/// A long period gets this many times as much, since each of its rows is dearer to find.
const LONG_FACTOR: f64 = 1.27;
/// The same for a run that is not plain, which has more aims to see to.
const WHOLE_FACTOR: f64 = 1.5;
/// Harm is annealed when it is one part in this many above its bound, and one part in this many of it is discomfort.
const FAR_FROM_BOUND: i64 = 10;
const ROUGH: i64 = 3;
/// That takes one part in this many of the work on top.
const ANNEALING_PART: u64 = 2;
/// Up to this limit on the work, there is time for a second search for open places.
const SMALL_LIMIT: u64 = 1_000_000_000;
/// The chains get one part in this many.
const CHAINS_PART: u64 = 30;
/// A forced excess may grow by one place more for each so many of its places, and for each so many people.
const SPARE_EXCESS: (i32, i32) = (4, 8);
/// By tier: the percentage of the work by which its search ends.
const TIERS_END_AT: [u64; 4] = [25, 35, 80, 90];

/// What no roster within the limits can beat.
#[derive(Clone, Copy, Default)]
struct Least {
    /// Each for rosters that miss no more of the earlier tiers than the one in hand.
    misses: Misses,
    /// These two are for rosters that miss no more than the one in hand.
    changed_days: i32,
    harm: i64,
}

pub(crate) struct Engine<'a, 'b> {
    limits: &'a Limits<'a>,
    start: SwapState<'a>,
    /// The start with its rules mended. No later row breaks a rule further than it does here.
    centre: SwapState<'a>,
    /// Whether every roster that mends as much is as open to the search as the centre is.
    is_centre_free: bool,
    pub state: SwapState<'a>,
    least: Least,
    /// The fewest open places by counting.
    counted_open: i32,
    order: Vec<usize>,
    /// By person: from 0 for the first to be changed, to nearly 1.
    ranks: Vec<f64>,
    pace: &'b Pace,
    /// The pace's ticks at the outset, and the work from there on.
    began: u64,
    limit: u64,
    /// The targets' prices for an open place that costs 1, once those have been searched by prices.
    multipliers: Vec<f64>,
}

impl<'a, 'b> Engine<'a, 'b> {
    /// Lowers each tier in turn. Both methods do the same here.
    pub async fn cover(limits: &'a Limits<'a>, journal: &Journal<'a>, pace: &'b Pace) -> Self {
        let (start, order) = (SwapState::new(limits), journal.order());
        let mut ranks = vec![0.0; order.len()];
        order.iter().enumerate().for_each(|(place, &person)| ranks[person] = place as f64 / order.len() as f64);
        let counted_open = if counting::holds(limits) { Counts::new(&start).bound().0 as i32 } else { 0 };
        let mut engine = Self {
            least: Least { misses: Misses([0, 0, counted_open, 0]), ..Least::default() },
            centre: start.clone(),
            state: start.clone(),
            is_centre_free: true,
            began: pace.ticks.get(),
            limit: work_limit(limits),
            multipliers: Vec::new(),
            limits,
            start,
            counted_open,
            order,
            ranks,
            pace,
        };
        if !engine.has_least(Tier::Broken) {
            engine.mend_rules().await;
        }
        engine.by_swaps().await;
        for tier in [Tier::Excess, Tier::Open, Tier::Wanted] {
            if !engine.lower(tier, engine.ticks_at(TIERS_END_AT[tier as usize])).await && !pace.is_stopped.get() {
                engine.by_swaps_alone(journal.clone()).await;
                break;
            }
            if tier == Tier::Open {
                engine.try_again_for_open_places().await;
            }
            // Hardly any roster has the very least of a forced excess, so holding to it would cost all comfort.
            if let (Tier::Excess, forced @ 1..) = (tier, engine.state.misses()[tier]) {
                limits
                    .tolerated_excess
                    .set(forced + forced / SPARE_EXCESS.0 + limits.people.len() as i32 / SPARE_EXCESS.1);
            }
        }
        engine
    }

    /// Lowers the cost, and gives the roster with its bound.
    pub async fn finish(mut self, aim: &Aim) -> (SwapState<'a>, Bound) {
        self.least.raise(None, &Aim::ChangedDays, self.counted_changes(self.state.misses()[Tier::Open]).into());
        self.least.raise(None, aim, aim.cheapest_day() * i64::from(self.least.changed_days));
        let until = self.ticks_at(100).max(self.pace.ticks.get() + self.limit / 3);
        self.lower_cost(aim, until).await;
        if aim.counts_soft_rules() && self.is_worth_annealing(aim) {
            anneal::run(&mut self.state, aim, self.pace, self.limit / ANNEALING_PART).await;
        }
        if self.limits.fills_in() && !aim.counts_soft_rules() {
            // Their rows have no changed days, so nothing has yet made them pleasant.
            let (days, people) = (0..self.limits.problem.days(), self.limits.people.iter().map(|own| own.is_filled_in));
            let until = self.pace.ticks.get() + self.limit / 4;
            self.lower_cost_of(&Aim::harm(self.limits, false), days, people.collect(), until).await;
        }
        polish::run(&mut self.state, aim, &self.order);
        self.limits.tolerated_excess.set(0);
        let bound = verdict::of(&self.state, aim, self.least, self.is_centre_free);
        (self.state, bound)
    }

    /// They matter most, so while they are above their bound they get work on top of the limit.
    async fn try_again_for_open_places(&mut self) {
        let now = self.pace.ticks.get();
        if !self.has_least(Tier::Open) && self.limit <= SMALL_LIMIT {
            self.lower(Tier::Open, now + self.limit / 2).await;
            self.began += self.pace.ticks.get() - now;
        }
    }

    async fn mend_rules(&mut self) {
        descent::run(&mut self.state, &Aim::harm(self.limits, false), Tier::Broken, &self.order, self.pace).await;
        let least = self.least_breaches();
        self.least.misses[Tier::Broken] = least.iter().sum();
        self.lower(Tier::Broken, self.ticks_at(TIERS_END_AT[0])).await;
        self.centre = self.state.clone();
        let had_no_choice = |person: usize| {
            let (before, after) = (self.start.breaches[person], self.centre.breaches[person]);
            let mended = self.start.rows[person].cost().hard - self.centre.rows[person].cost().hard;
            (after == 0 || least[person] == before) && mended == i64::from(before - after)
        };
        let in_pairings = self.centre.misses()[Tier::Broken] - self.centre.breaches.iter().sum::<i32>();
        self.is_centre_free = in_pairings == 0 && (0..least.len()).all(had_no_choice);
    }

    /// Where only heads count, a result that is near the bound is worth a few more tries in another order.
    async fn by_swaps(&mut self) {
        let (limits, until) = (self.limits, self.began + self.limit / CHAINS_PART);
        let (mut order, mut rng, (open, changed_days)) =
            (self.order.clone(), seeded(0), Counts::new(&self.centre).bound());
        for attempt in 0..=RETRIES {
            let mut state = self.centre.clone();
            if limits.targets.is_heads_only {
                greedy::run(&mut state, &order);
                chains::run(&mut state, &order, self.pace, until.saturating_sub(self.pace.ticks.get())).await;
            }
            if !limits.targets.is_plain {
                descent::run(&mut state, &Aim::ChangedDays, Tier::Wanted, &order, self.pace).await;
            }
            if attempt == 0 || state.result() < self.state.result() {
                self.state = state;
            }
            let (misses, changed) = self.state.result();
            let is_near = misses[Tier::Open] == open as i32
                && (changed_days + 1..=changed_days + NEAR + changed_days / 100).contains(&changed);
            if !limits.targets.is_plain || !is_near || self.pace.ticks.get() >= until {
                break;
            }
            // Shuffling among neighbours leaves the ranking as it is in the large.
            order.chunks_mut(NEIGHBOURS).for_each(|neighbours| neighbours.shuffle(&mut rng));
        }
    }

    /// Swaps are all that a very large roster has time for.
    async fn by_swaps_alone(&mut self, mut journal: Journal<'a>) {
        let mut state = self.state.clone();
        self.fill(&mut state, &Aim::ChangedDays, self.ticks_at(100).saturating_sub(self.pace.ticks.get())).await;
        self.offer(&Aim::ChangedDays, state);
        journal.record_roster(&self.centre);
        let (by_score, _) = score::run(&self.centre, &mut journal, self.pace).await;
        self.offer(&Aim::ChangedDays, by_score);
    }

    /// Fills what chains and single moves can.
    async fn fill(&self, state: &mut SwapState<'a>, aim: &Aim, limit: u64) {
        if self.limits.targets.is_heads_only {
            chains::run(state, &self.order, self.pace, limit).await;
        }
        if !self.limits.targets.is_plain {
            descent::run(state, aim, Tier::Wanted, &self.order, self.pace).await;
        }
    }

    fn offer(&mut self, aim: &Aim, state: SwapState<'a>) {
        if aim.result(&state) < aim.result(&self.state) {
            self.state = state;
            self.pace.reached(&self.state);
        }
    }

    /// By counting: the fewest changed days that leave so many places open.
    fn counted_changes(&self, open: i32) -> i32 {
        if counting::holds(self.limits) { Counts::new(&self.start).changes_leaving(open) } else { 0 }
    }

    fn ticks_at(&self, percent: u64) -> u64 {
        self.began + self.limit * percent / 100
    }

    fn has_least(&self, tier: Tier) -> bool {
        self.state.misses()[tier] <= self.least.misses[tier]
    }

    /// A bound may be far off only because it is weak. A roster that is rough as well can be bettered.
    fn is_worth_annealing(&self, aim: &Aim) -> bool {
        let (harm, soft) = (aim.result(&self.state).1, self.state.rows.iter().map(|row| row.cost().soft).sum::<i64>());
        harm > self.least.harm + self.least.harm / FAR_FROM_BOUND && ROUGH * soft > harm
    }

    fn has_least_cost(&self, aim: &Aim) -> bool {
        aim.result(&self.state).1 <= self.least.cost(aim)
    }
}

fn work_limit(limits: &Limits) -> u64 {
    let cells = (limits.problem.people() * limits.problem.days()) as f64;
    let factor = if limits.problem.days() > LONG_PERIOD { LONG_FACTOR } else { 1.0 };
    let work = (factor * TICKS_A_CELL * cells.min((LARGE * cells).sqrt())).clamp(WORK_RANGE.0, WORK_RANGE.1);
    (work * if limits.targets.is_plain { 1.0 } else { WHOLE_FACTOR }) as u64
}

impl Least {
    fn cost(&self, aim: &Aim) -> i64 {
        match aim {
            Aim::Breaches | Aim::Cover => 0,
            Aim::ChangedDays => self.changed_days.into(),
            Aim::Harm(_) => self.harm,
        }
    }

    /// Raises the bound of a tier or, without one, of the aim's cost.
    fn raise(&mut self, tier: Option<Tier>, aim: &Aim, least: i64) {
        match (tier, aim) {
            (Some(tier), _) => self.misses[tier] = self.misses[tier].max(least.max(0) as i32),
            (None, Aim::Breaches | Aim::Cover) => {}
            (None, Aim::ChangedDays) => self.changed_days = self.changed_days.max(least.max(0) as i32),
            (None, Aim::Harm(_)) => self.harm = self.harm.max(least),
        }
    }
}
