//! The search over whole rows, one for each person: by branch and price where the slots are few, else by prices.

use selfroster_core::problem::Slot;

use super::{
    Least, chains,
    counting::{Counts, tight_bounds},
    mend,
};
use crate::{
    aim::Aim,
    choose::{self, ALL_TIES, Choice, Column, GAIN, SlotRows},
    lagrange::{LONG_PERIOD, Opening, PriceSearch},
    pace::Pace,
    pricing::{Depth, Frame, RowPricer},
    state::SwapState,
};

/// Up to so many rows the simplex, whose pivots take their square, is the quicker way to a proof.
const FEW_ROWS: usize = 150;
/// With more people times days times shifts than this, setting up the pricer would use up the work.
const MOST_ENTRIES: usize = 2_000_000;
/// Branch and price must be able to look at everyone this many times.
const LEAST_PASSES: u64 = 20;
/// Ticks for a first try at a proof of the least harm.
const GLANCE: u64 = 5_000_000;
/// The percentage of the work by which the search for the fewest shortages ends.
const SHORTAGES_END_AT: u64 = 65;

/// Completing a near miss, or trying for a proof of the least harm, may take one part in this many on top.
const CLOSING_PART: u64 = 30;
/// A long period is searched in stretches of at most so many days.
const STRETCH: usize = 21;

pub(super) struct RowSearch<'a, 'b> {
    start: &'b SwapState<'a>,
    rows: SlotRows,
    /// By person: from 0 for the first to be changed, to nearly 1.
    ranks: Vec<f64>,
    order: &'b [usize],
    pace: &'b Pace,
    limit: u64,
    pub state: SwapState<'a>,
    pub least: Least,
    /// The slots' prices for a gap that earns 1, once the shortages have been searched by prices.
    multipliers: Vec<f64>,
}

impl<'a, 'b> RowSearch<'a, 'b> {
    pub fn new(
        start: &'b SwapState<'a>,
        order: &'b [usize],
        pace: &'b Pace,
        limit: u64,
        state: SwapState<'a>,
        least: Least,
    ) -> Self {
        let mut ranks = vec![0.0; order.len()];
        order.iter().enumerate().for_each(|(place, &person)| ranks[person] = place as f64 / order.len() as f64);
        Self {
            start,
            rows: SlotRows::new(start, in_play(start)),
            ranks,
            order,
            pace,
            limit,
            state,
            least,
            multipliers: Vec::new(),
        }
    }

    pub fn offer(&mut self, aim: &Aim, state: SwapState<'a>) {
        if aim.result(&state) < aim.result(&self.state) {
            self.state = state;
        }
    }

    /// Both methods do the same here. False when the roster is too large for it.
    pub async fn fewest_shortages(&mut self) -> bool {
        let until = self.limit * SHORTAGES_END_AT / 100;
        if !self.has_fewest_shortages() && self.rows.bounds.len() <= FEW_ROWS {
            self.branch_and_price(&Aim::ChangedDays, Vec::new(), until / 2).await;
        }
        self.has_fewest_shortages() || self.by_prices(&Aim::Shortages, until).await.is_some()
    }

    pub async fn least_cost(&mut self, aim: &Aim) {
        let gain = self.gain_with(self.state.cover.shortages());
        self.least.raise(&Aim::ChangedDays, Counts::new(self.start).changes_for(gain as u32).into());
        self.least.raise(aim, aim.cheapest_day() * i64::from(self.least.changed_days));
        let is_small = self.rows.bounds.len() <= FEW_ROWS && self.has_fewest_shortages();
        if is_small && !self.has_least_cost(aim) {
            // For harm it is only worth a glance, which is enough for a handful of people.
            let until = if aim.counts_soft_rules() {
                self.pace.ticks.get() + GLANCE
            } else {
                self.limit * SHORTAGES_END_AT / 100
            };
            self.branch_and_price(aim, Vec::new(), until).await;
        }
        if self.start.limits.problem.days() > LONG_PERIOD && !is_small {
            self.stretch_by_stretch(aim).await;
        } else if !self.has_least_cost(aim) {
            let pools = self.by_prices(aim, self.limit).await;
            if is_small && aim.counts_soft_rules() && !self.has_least_cost(aim) {
                self.branch_and_price(
                    aim,
                    pools.unwrap_or_default(),
                    self.pace.ticks.get() + self.limit / CLOSING_PART,
                )
                .await;
            }
        }
    }

    /// Works until the pace has counted `until` ticks. Returns the rows that it met, or None if it did not run.
    async fn by_prices(&mut self, aim: &Aim, until: u64) -> Option<Vec<Vec<Column>>> {
        let mut work = 0;
        self.is_within_reach().then_some(())?;
        self.rows.cap_gain(self.gain_with(self.least.shortages));
        let frame = Frame { start: self.start, rows: &self.rows, aim, stretch: None };
        let pricer = RowPricer::new(frame, |person, slot| self.tie(aim, person, slot), &mut work);
        let mut search =
            PriceSearch::new(pricer, &self.state, self.pace, work, until.saturating_sub(self.pace.ticks.get()))?;
        search.least_cost = self.least.cost(aim);
        let meets_count = self.state.cover.shortages() == Counts::new(self.start).bound().0;
        let opening = if meets_count {
            Opening::Bounds(tight_bounds(self.start, &self.rows))
        } else {
            Opening::Multipliers(&self.multipliers)
        };
        let (multipliers, pools) = search.run(opening).await;
        self.state = search.roster();
        self.least.shortages = self.start.cover.shortages() - search.most_gain as u32;
        self.least.raise(aim, search.least_cost);
        let near_miss = search.near_miss();
        self.complete(aim, near_miss).await;
        self.multipliers = if matches!(aim, Aim::Shortages) { multipliers } else { Vec::new() };
        Some(pools)
    }

    /// A long period is too much for one search, so each stretch is searched with the rest held and its gaps kept filled.
    async fn stretch_by_stretch(&mut self, aim: &Aim) {
        let (start, days) = (self.start, self.start.limits.problem.days());
        let count = days.div_ceil(STRETCH);
        let cut = |halves: usize| halves * days / (2 * count);
        // The second round lies across the cuts of the first.
        for (done, first) in (0..2 * count).step_by(2).chain((1..2 * count - 1).step_by(2)).enumerate() {
            if self.has_least_cost(aim) || !self.is_within_reach() {
                return;
            }
            let stretch = cut(first)..cut(first + 2);
            let rows = SlotRows::new(start, in_play(start).filter(|slot| stretch.contains(&slot.day)));
            let mut bounds = rows.bounds.clone();
            for (row, slot) in (1..)
                .map_while(|row| Some((row as usize, rows.slot(row)?)))
                .filter(|(_, slot)| start.surplus(*slot) < 0)
            {
                bounds[row].0 = self.state.surplus(slot) - start.surplus(slot);
            }
            let (frame, mut work) = (Frame { start, rows: &rows, aim, stretch: Some((&stretch, &self.state)) }, 0);
            let pricer = RowPricer::new(frame, |person, slot| self.tie(aim, person, slot), &mut work);
            let limit = self.limit.saturating_sub(self.pace.ticks.get()) / count.saturating_sub(done).max(1) as u64;
            let Some(mut search) = PriceSearch::new(pricer, &self.state, self.pace, work, limit) else { return };
            search.run(Opening::Bounds(bounds)).await;
            let near_miss = search.near_miss();
            self.state = search.roster();
            self.complete(aim, near_miss).await;
        }
    }

    /// Takes back what is wrong in a roster that a search left unfinished, fills its gaps by chains, and keeps it if
    /// it is then the better one.
    async fn complete(&mut self, aim: &Aim, near_miss: Option<SwapState<'a>>) {
        let Some(mut state) = near_miss else { return };
        mend::run(&mut state);
        chains::run(&mut state, self.order, self.pace, self.limit / CLOSING_PART).await;
        self.offer(aim, state);
    }

    /// Changes go to the lowest-ranked people and, where nothing else costs, are few.
    fn tie(&self, aim: &Aim, person: usize, slot: Slot) -> f64 {
        f64::from(self.start.limits.is_change(person, slot))
            * (self.ranks[person] + f64::from(matches!(aim, Aim::Shortages)))
    }

    /// `pools` may hold rows to start with, by person.
    async fn branch_and_price(&mut self, aim: &Aim, mut pools: Vec<Vec<Column>>, until: u64) {
        if !self.is_within_reach() {
            return;
        }
        let (start, problem, gain) =
            (self.start, self.start.limits.problem, self.gain_with(self.state.cover.shortages()));
        self.rows.cap_gain(self.gain_with(self.least.shortages));
        // Where wishes are no part of the cost, they settle ties.
        let wishes =
            |person: usize| problem.members[person].wishes.iter().map(|wish| f64::from(wish.weight)).sum::<f64>();
        let units: Vec<_> =
            (0..problem.people()).map(|person| ALL_TIES / wishes(person).max(1.0) / problem.people() as f64).collect();
        let tie = |person: usize, slot: Slot| {
            let cost = if aim.counts_soft_rules() {
                0
            } else {
                problem.members[person].wish_cost(&problem.calendar, slot.day, slot.cell)
            };
            units[person] * cost as f64
        };
        let mut pricer = RowPricer::new(Frame { start, rows: &self.rows, aim, stretch: None }, tie, &mut 0);
        let limit = until.saturating_sub(self.pace.ticks.get());
        pricer.depth = Depth::Thorough;
        if !pricer.is_exact() || LEAST_PASSES * pricer.table_work() > limit {
            return;
        }
        pools.resize(problem.people(), Vec::new());
        let group = |(person, pool): (usize, Vec<Column>)| {
            let known = [&self.state, start].map(|state| pricer.column(person, state.row(person)));
            known.into_iter().chain(pool.into_iter().map(|column| Column { tie: 0.0, ..column })).collect()
        };
        let (mut rows, mut dearest) =
            (self.rows.bounds.clone(), start.limits.budget.iter().map(|&days| i64::from(days)).sum());
        if aim.counts_soft_rules() {
            // Harm has no useful ceiling, but with the gain held nothing dearer than the roster in hand matters.
            (rows[GAIN as usize].0, dearest) = (gain, aim.result(&self.state).1);
        }
        let counted = if aim.counts_soft_rules() {
            0
        } else {
            Counts::new(start).changes_for(rows[GAIN as usize].1 as u32).into()
        };
        let choice = Choice {
            rows,
            implied_from: self.rows.implied_from(),
            groups: pools.into_iter().enumerate().map(group).collect(),
            start: vec![0; problem.people()],
            cost_range: (0, dearest),
            least_cost_at_most_gain: self.least.cost(aim).max(counted),
        };
        let picked = choose::solve(choice, Some(&mut pricer), limit, self.pace).await;
        if let Some(columns) = &picked.columns {
            self.state = pricer.roster(columns.iter());
        }
        self.least.shortages = start.cover.shortages() - picked.most_gain as u32;
        self.least.raise(aim, picked.least_cost);
    }

    fn is_within_reach(&self) -> bool {
        let problem = self.start.limits.problem;
        (1..=MOST_ENTRIES).contains(&(problem.people() * problem.days() * problem.calendar.cells()))
            && !self.pace.is_stopped.get()
    }

    fn gain_with(&self, shortages: u32) -> i32 {
        (self.start.cover.shortages() - shortages) as i32
    }

    fn has_fewest_shortages(&self) -> bool {
        self.state.cover.shortages() == self.least.shortages
    }

    fn has_least_cost(&self, aim: &Aim) -> bool {
        aim.result(&self.state).1 <= self.least.cost(aim)
    }
}

/// The slots that someone holds or could take.
fn in_play(start: &SwapState) -> impl Iterator<Item = Slot> {
    start.limits.problem.slots().filter(|&slot| start.cover.have(slot) > 0 || start.surplus(slot) < 0)
}

impl Least {
    fn cost(&self, aim: &Aim) -> i64 {
        match aim {
            Aim::Shortages => 0,
            Aim::ChangedDays => self.changed_days.into(),
            Aim::Harm(_) => self.harm,
        }
    }

    fn raise(&mut self, aim: &Aim, cost: i64) {
        match aim {
            Aim::Shortages => {}
            Aim::ChangedDays => self.changed_days = self.changed_days.max(cost as i32),
            Aim::Harm(_) => self.harm = self.harm.max(cost),
        }
    }
}
