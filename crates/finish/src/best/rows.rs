//! The search over whole rows, one for each person: by branch and price where the targets are few, else by prices.
//!
//! It takes one goal at a time, a tier or the cost, with all earlier tiers held where the roster in hand has them.

use selfroster_core::problem::Slot;

use super::{Engine, counting::tight_ranges, mend};
use crate::{
    aim::Aim,
    choose::{self, ALL_TIES, Choice, Column, GAIN, Pricer, Rows, Slack},
    lagrange::{LONG_PERIOD, PriceSearch},
    pricing::{Depth, Frame, Part, RowPricer},
    targets::{Target, Tier},
};

/// Up to so many rows the simplex, whose pivots take their square, is the quicker way to a proof.
const FEW_ROWS: usize = 150;
/// With more people times days times shifts than this, setting up the pricer would use up the work.
const MOST_ENTRIES: usize = 2_000_000;
/// Branch and price must be able to look at everyone this many times.
const LEAST_PASSES: u64 = 20;
/// Ticks for a first try at a proof of the least harm.
const GLANCE: u64 = 5_000_000;
/// Completing a near miss, or trying for a proof of the least harm, may take one part in this many on top.
const CLOSING_PART: u64 = 30;
/// A long period is searched in stretches of at most so many days.
const STRETCH: usize = 21;
/// Room for rounding errors in a floor, before it is rounded up.
const ROUNDING: f64 = 1e-6;

/// How the tiers before the goal are held.
#[derive(Clone, Copy, PartialEq)]
enum Hold {
    /// Misses may move from one target to another.
    Totals,
    /// No target misses more, but for its excess. That is easier to search, and gives no bound.
    EachTarget,
}

impl<'a> Engine<'a, '_> {
    /// Searches until the pace has counted `until` ticks. False when the roster is too large for it.
    pub(super) async fn lower(&mut self, tier: Tier, until: u64) -> bool {
        let (by_simplex, by_prices) =
            if tier == Tier::Broken { (&Aim::Breaches, &Aim::Breaches) } else { (&Aim::ChangedDays, &Aim::Cover) };
        if !self.has_least(tier) && self.has_few_rows() {
            // Slack slows the simplex, so beyond the plain case it gets only a glance, which is enough for a handful of people.
            let now = self.pace.ticks.get();
            let until = if self.limits.targets.is_plain { until.midpoint(now) } else { now + GLANCE };
            self.branch_and_price(Some(tier), by_simplex, Vec::new(), until).await;
        }
        self.has_least(tier) || self.by_prices(Some(tier), by_prices, None, Hold::Totals, until).await.is_some()
    }

    pub(super) async fn lower_cost(&mut self, aim: &Aim, until: u64) {
        let (is_small, now) = (self.has_few_rows() && self.has_least(Tier::Open), self.pace.ticks.get());
        if is_small && !self.has_least_cost(aim) {
            // For harm it is only worth a glance, which is enough for a handful of people.
            let until = if aim.counts_soft_rules() { now + GLANCE } else { until - until.saturating_sub(now) / 3 };
            self.branch_and_price(None, aim, Vec::new(), until).await;
        }
        if self.limits.problem.days() > LONG_PERIOD && !is_small {
            return self.stretch_by_stretch(aim, until).await;
        }
        let (may_move, mut pools) =
            (self.state.misses()[Tier::Open] > self.counted_open || self.state.misses()[Tier::Wanted] > 0, None);
        if !self.has_least_cost(aim) {
            let reserved = if may_move { until.saturating_sub(self.pace.ticks.get()) / 4 } else { 0 };
            pools = self.by_prices(None, aim, None, Hold::Totals, until - reserved).await;
        }
        // While misses could move, few picks had the right total. With their places settled, most are sound.
        if may_move && !self.has_least_cost(aim) {
            self.by_prices(None, aim, None, Hold::EachTarget, until).await;
        }
        if is_small && aim.counts_soft_rules() && !self.has_least_cost(aim) {
            let until = self.pace.ticks.get() + self.limit / CLOSING_PART;
            self.branch_and_price(None, aim, pools.unwrap_or_default(), until).await;
        }
    }

    /// Lowers the cost of these days of these people, with the rest held.
    pub(super) async fn lower_cost_of(
        &mut self,
        aim: &Aim,
        days: std::ops::Range<usize>,
        people: Vec<bool>,
        until: u64,
    ) {
        let roster = self.state.clone();
        self.by_prices(None, aim, Some(&Part { days, people, roster: &roster }), Hold::EachTarget, until).await;
    }

    /// By person: the least that they could break their rules if cover were no concern.
    pub(super) fn least_breaches(&self) -> Vec<i32> {
        let people: Vec<_> = self.state.breaches.iter().map(|&breaches| breaches > 0).collect();
        if !self.is_within_reach() || !people.contains(&true) {
            return vec![0; people.len()];
        }
        let (rows, mut work) = (Rows::new(self.limits, &self.centre.cover, std::iter::empty(), |_| (0, 0)), 0);
        let part = Part { days: 0..self.limits.problem.days(), people, roster: &self.centre };
        let frame = Frame { start: &self.centre, rows: &rows, aim: &Aim::Breaches, part: Some(&part) };
        let mut pricer = RowPricer::new(frame, |_, _| 0.0, &mut work);
        pricer.depth = Depth::Thorough;
        let least = |(person, &now): (usize, &i32)| match now {
            0 => 0,
            _ => (pricer.cheapest(person, &[0.0], &[], now.into(), &mut work).floor - ROUNDING).ceil().max(0.0) as i32,
        };
        let least = self.state.breaches.iter().enumerate().map(least).collect();
        self.pace.ticks.set(self.pace.ticks.get() + work);
        least
    }

    fn rows(&self, goal: Option<Tier>, part: Option<&Part>, hold: Hold) -> Rows<'a> {
        let (limits, problem, misses) = (self.limits, self.limits.problem, self.state.misses());
        let mut reference = self.centre.cover.clone();
        for (person, day) in (0..problem.people())
            .filter(|_| part.is_some())
            .flat_map(|person| (0..problem.days()).map(move |day| (person, day)))
        {
            let held = part.and_then(|part| part.held(person, day));
            held.inspect(|&cell| reference.shift(person, day, self.centre.row(person)[day], cell));
        }
        let earlier = || Tier::ALL.into_iter().take_while(|&tier| Some(tier) != goal);
        let is_counted = limits.targets.is_heads_only
            && misses[Tier::Open] == self.counted_open
            && goal.is_none_or(|goal| goal > Tier::Open);
        let tight = (is_counted && !limits.fills_in()).then(|| tight_ranges(&self.start));
        // What is mended stays mended.
        let by_target =
            |tier| tier == Tier::Broken || (tier != Tier::Excess && (misses[tier] == 0 || hold == Hold::EachTarget));
        let range = |target: &Target| {
            let [first, have] =
                [&limits.start_cover, &self.state.cover].map(|cover| cover.counts()[target.quota].into());
            let range = limits.targets.range(target, first);
            let range = tight.as_ref().map_or(range, |tight| tight(target, range));
            earlier().filter(|&tier| by_target(tier)).fold(range, |range, tier| target.keeping(tier, have, range))
        };
        let days = part.map_or(0..problem.days(), |part| part.days.clone());
        let mut rows = Rows::new(limits, &reference, problem.quotas.on(&days), range);
        for tier in earlier().filter(|&tier| !by_target(tier) && (tier != Tier::Open || tight.is_none())) {
            rows.caps[tier as usize] = Some(misses[tier]);
        }
        if goal == Some(Tier::Broken) && !limits.excess_may_grow {
            rows.caps[Tier::Excess as usize] = Some(0);
        }
        if limits.targets.is_plain {
            rows.caps[Tier::Excess as usize] = None;
        }
        rows
    }

    /// Returns the rows that it met, or None if it did not run.
    async fn by_prices(
        &mut self,
        goal: Option<Tier>,
        aim: &Aim,
        part: Option<&Part<'a, '_>>,
        hold: Hold,
        until: u64,
    ) -> Option<Vec<Vec<Column>>> {
        self.is_within_reach().then_some(())?;
        let (rows, mut work) = (self.rows(goal, part, hold), 0);
        let frame = Frame { start: &self.centre, rows: &rows, aim, part };
        let pricer = RowPricer::new(frame, |person, slot| self.tie(goal, person, slot), &mut work);
        let least = goal.map_or(self.least.cost(aim), |tier| self.least.misses[tier].into());
        let limit = until.saturating_sub(self.pace.ticks.get());
        let mut search = PriceSearch::new(pricer, &self.state, (goal, least), self.pace, work, limit)?;
        let (multipliers, pools) = search.run(if hold == Hold::Totals { &self.multipliers } else { &[] }).await;
        let (least, roster, near_miss) = (search.least, search.roster(), search.near_miss());
        self.state = roster;
        if hold == Hold::Totals {
            self.least.raise(goal, aim, least);
        }
        if goal == Some(Tier::Open) {
            self.multipliers = multipliers;
        }
        if let Some(mut state) = near_miss {
            mend::run(&mut state, if goal == Some(Tier::Broken) { &self.state } else { &self.centre });
            self.fill(&mut state, aim, self.limit / CLOSING_PART).await;
            self.offer(aim, state);
        }
        Some(pools)
    }

    /// A long period is too much for one search, so each stretch is searched with the rest held and its gaps kept filled.
    async fn stretch_by_stretch(&mut self, aim: &Aim, until: u64) {
        let (people, days) = (self.limits.problem.people(), self.limits.problem.days());
        let count = days.div_ceil(STRETCH);
        let cut = |halves: usize| halves * days / (2 * count);
        // The second round lies across the cuts of the first.
        for (done, first) in (0..2 * count).step_by(2).chain((1..2 * count - 1).step_by(2)).enumerate() {
            let now = self.pace.ticks.get();
            if self.has_least_cost(aim) || now >= until {
                return;
            }
            let share = (until - now) / count.saturating_sub(done).max(1) as u64;
            self.lower_cost_of(aim, cut(first)..cut(first + 2), vec![true; people], now + share).await;
        }
    }

    /// Changes go to the lowest-ranked people and, where nothing else costs, are few.
    fn tie(&self, goal: Option<Tier>, person: usize, slot: Slot) -> f64 {
        f64::from(self.limits.is_change(person, slot)) * (self.ranks[person] + f64::from(goal.is_some()))
    }

    /// `pools` may hold rows to start with, by person.
    async fn branch_and_price(&mut self, goal: Option<Tier>, aim: &Aim, mut pools: Vec<Vec<Column>>, until: u64) {
        if !self.is_within_reach() {
            return;
        }
        let (limits, problem) = (self.limits, self.limits.problem);
        // In the plain case one programme has both aims.
        let gain = if limits.targets.is_plain { Some(Tier::Open) } else { goal.filter(|&tier| tier != Tier::Broken) };
        let rows = self.rows(gain.or(goal), None, Hold::Totals);
        // Where wishes are no part of the cost, they settle ties.
        let wishes =
            |person: usize| problem.members[person].wishes.iter().map(|wish| f64::from(wish.weight)).sum::<f64>();
        let units: Vec<_> =
            (0..problem.people()).map(|person| ALL_TIES / wishes(person).max(1.0) / problem.people() as f64).collect();
        let tie = |person: usize, slot: Slot| match aim {
            Aim::Harm(_) => 0.0,
            _ => units[person] * problem.members[person].wish_cost(&problem.calendar, slot.day, slot.cell) as f64,
        };
        let mut pricer = RowPricer::new(Frame { start: &self.centre, rows: &rows, aim, part: None }, tie, &mut 0);
        let limit = until.saturating_sub(self.pace.ticks.get());
        pricer.depth = Depth::Thorough;
        if !pricer.is_exact() || LEAST_PASSES * pricer.table_work() > limit {
            return;
        }
        pools.resize(problem.people(), Vec::new());
        let group = |(person, pool): (usize, Vec<Column>)| {
            let known = [&self.state, &self.centre].map(|state| pricer.column(person, state.row(person)));
            known.into_iter().chain(pool.into_iter().map(|column| Column { tie: 0.0, ..column })).collect()
        };
        let slack = Slack { rows: &rows, gain, cost: (goal == Some(Tier::Broken)).then_some((Tier::Broken, 1)) };
        let gain_with = |misses: i32| gain.map_or(0, |tier| rows.base[tier] - misses);
        let fewest = gain.map_or(0, |tier| self.least.misses[tier]);
        // Excess may fall below where it began, though that is no aim.
        let most_gain = if gain == Some(Tier::Excess) {
            limits.start_cover.excesses() as i32 + gain_with(0)
        } else {
            gain_with(fewest)
        };
        let mut bounds = slack.bounds(most_gain);
        let dearest = match aim {
            Aim::Breaches => self.centre.breaches.iter().map(|&breaches| i64::from(breaches)).sum(),
            Aim::Harm(_) => {
                // Harm has no useful ceiling, but with the gain held nothing dearer than the roster in hand matters.
                bounds[GAIN as usize].0 = gain_with(self.state.misses()[Tier::Open]);
                aim.result(&self.state).1
            }
            _ => limits.people.iter().map(|own| i64::from(own.budget)).sum(),
        };
        let counted =
            if gain == Some(Tier::Open) && !aim.counts_soft_rules() { self.counted_changes(fewest) } else { 0 };
        let choice = Choice {
            rows: bounds,
            slack,
            groups: pools.into_iter().enumerate().map(group).collect(),
            start: vec![0; problem.people()],
            cost_range: (0, dearest),
            least_cost_at_most_gain: match goal {
                Some(Tier::Broken) => (self.least.misses[Tier::Broken] - rows.base[Tier::Broken]).into(),
                _ => self.least.cost(aim).max(counted.into()),
            },
        };
        let picked = choose::solve(choice, Some(&mut pricer), limit, self.pace).await;
        if let Some(columns) = &picked.columns {
            self.state = pricer.roster(columns.iter());
            self.pace.reached(&self.state);
        }
        if let Some(tier) = gain {
            self.least.raise(gain, aim, (rows.base[tier] - picked.most_gain).into());
        }
        match goal {
            Some(Tier::Broken) => self.least.raise(goal, aim, picked.least_cost + i64::from(rows.base[Tier::Broken])),
            // Less excess than at the start is no aim, so the cost of it says nothing.
            Some(Tier::Excess) => {}
            _ => self.least.raise(None, aim, picked.least_cost),
        }
    }

    fn has_few_rows(&self) -> bool {
        self.limits.targets.all().count() < FEW_ROWS
    }

    fn is_within_reach(&self) -> bool {
        let problem = self.limits.problem;
        (1..=MOST_ENTRIES).contains(&(problem.people() * problem.days() * problem.calendar.cells()))
            && !self.pace.is_stopped.get()
    }
}
