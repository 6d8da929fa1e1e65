//! What a row costs, once the roster misses as little as it can.

use selfroster_core::{
    outcome::top_up_days,
    problem::{Edit, Slot},
    rules::Track,
};

use selfroster_search::Effect;

use crate::{
    limits::Limits,
    prices::{self, Added, BurdenPrice},
    state::SwapState,
    targets::Misses,
};

/// The harm of a changed day, on the scale of the wishes and soft rules. It is the same as in `plan`.
pub(crate) const DAY: i64 = 4;

/// Other hours than were proposed cost this, where they are a last resort. With a changed day it is more than a swap.
const OTHER_HOURS: i64 = DAY + 1;
/// Each so many minutes of them cost one unit more.
const MINUTES_A_UNIT: i32 = 120;
/// For each person of whom a remedy asks more than the ordinary limits do, so that they are few. Each day or
/// hour more costs one unit on top.
const EXCEPTION: i64 = 6 * DAY;

pub(crate) enum Aim {
    /// How far the row breaks the rules that are to be mended.
    Breaches,
    /// Nothing costs anything.
    Cover,
    ChangedDays,
    /// Changed days, discomforts, wishes, soft rules and the price of fairness. The prices are by person.
    Harm(Vec<Prices>),
}

/// What a changed day costs one person, and what comes on top for burdens that they did not propose.
pub(crate) struct Prices {
    day: i64,
    burdens: Vec<BurdenPrice>,
    pub totals: TotalPrices,
}

/// What a row costs for its changed days, and for the minutes that it has more than at the start, each as a whole.
#[derive(Clone, Copy, Default)]
pub(crate) struct TotalPrices {
    /// The minutes that cost nothing. None where all do.
    free_minutes: Option<(i32, i32)>,
    /// The most changed days and minutes that make no exception.
    pub ordinary: Option<(i32, i32)>,
}

impl TotalPrices {
    /// Without `minutes` they are taken to cost nothing.
    #[inline]
    pub fn of(&self, changed: i32, minutes: Option<i32>) -> i64 {
        let other =
            self.free_minutes.zip(minutes).map_or(0, |((least, most), minutes)| (least - minutes).max(minutes - most));
        let past = self.ordinary.map_or(0, |(days, most)| {
            let hours = minutes.map_or(0, |minutes| (minutes.saturating_sub(most).max(0) + 59) / 60);
            i64::from(changed.saturating_sub(days).max(0) + hours)
        });
        (if past > 0 { EXCEPTION + past } else { 0 })
            + if other > 0 { OTHER_HOURS + i64::from(other / MINUTES_A_UNIT) } else { 0 }
    }

    fn new(limits: &Limits, person: usize, prefers_own_hours: bool) -> Self {
        let (problem, member) = (limits.problem, &limits.problem.members[person]);
        let owed = member.hours.aim() - problem.calendar.worked_in(&member.current);
        let free_minutes = match limits.people[person].is_filled_in {
            true => Some((owed - MINUTES_A_UNIT, owed + MINUTES_A_UNIT)),
            false if !prefers_own_hours => None,
            false if top_up_days(problem, person) > 0 => Some((0, owed.max(0))),
            false => Some((0, 0)),
        };
        Self { free_minutes, ordinary: None }
    }
}

impl Aim {
    pub fn harm(limits: &Limits, prefers_own_hours: bool) -> Self {
        let of_person = |(person, (day, burdens)): (usize, _)| Prices {
            day,
            // They have a track for their share instead.
            burdens: if limits.people[person].is_filled_in { Vec::new() } else { burdens },
            totals: TotalPrices::new(limits, person, prefers_own_hours),
        };
        let prices = prices::of_days(limits.problem).into_iter().zip(prices::of_burdens(limits.problem));
        Self::Harm(prices.enumerate().map(of_person).collect())
    }

    pub fn counts_soft_rules(&self) -> bool {
        matches!(self, Self::Harm(_))
    }

    /// About what a changed day costs or, for the earlier aims, what one miss does.
    pub fn unit(&self) -> f64 {
        if self.counts_soft_rules() { DAY as f64 } else { 1.0 }
    }

    /// No changed day costs less.
    pub fn cheapest_day(&self) -> i64 {
        match self {
            Self::Breaches | Self::Cover => 0,
            Self::ChangedDays => 1,
            Self::Harm(prices) => prices.iter().map(|own| own.day).min().unwrap_or(DAY),
        }
    }

    /// Of one day's entry, the soft rules and burdens aside.
    pub fn of_entry(&self, limits: &Limits, person: usize, slot: Slot) -> i64 {
        let change = i64::from(limits.is_change(person, slot));
        let prices = match self {
            Self::Breaches => return limits.is_unavailable(person, slot).into(),
            Self::Cover => return 0,
            Self::ChangedDays => return change,
            Self::Harm(prices) => prices,
        };
        change * prices[person].day
            + limits.problem.members[person].wish_cost(&limits.problem.calendar, slot.day, slot.cell)
    }

    #[inline]
    pub fn burdens(&self, person: usize) -> &[BurdenPrice] {
        if let Self::Harm(prices) = self { &prices[person].burdens } else { &[] }
    }

    #[inline]
    pub fn added_burdens(&self, limits: &Limits, person: usize, slot: Slot) -> Added {
        let chosen = Slot { cell: limits.people[person].baseline[slot.day], ..slot };
        prices::added_by(limits.problem, self.burdens(person), slot, chosen)
    }

    /// Of the row with these edits.
    pub fn of_burdens(&self, state: &SwapState, person: usize, edits: &[Edit]) -> i64 {
        let (prices, row, chosen) = (self.burdens(person), state.row(person), state.limits.people[person].baseline);
        let changed = (0..row.len()).filter(|&day| !prices.is_empty() && row[day] != chosen[day]);
        let kept =
            changed.filter(|&day| edits.iter().all(|edit| edit.day != day)).map(|day| Slot { day, cell: row[day] });
        let mut all = Added::default();
        for slot in kept.chain(edits.iter().copied()) {
            all.iter_mut().zip(self.added_burdens(state.limits, person, slot)).for_each(|(all, one)| *all += one);
        }
        prices.iter().zip(all).map(|(price, added)| price.of(added.into())).sum()
    }

    pub fn totals(&self, person: usize) -> TotalPrices {
        if let Self::Harm(prices) = self { prices[person].totals } else { TotalPrices::default() }
    }

    /// Of one day's or one window's breach of a track.
    #[inline]
    pub fn of_breach(&self, limits: &Limits, person: usize, track: &Track, breach: i32) -> i64 {
        match self {
            Self::Breaches if limits.people[person].to_mend.contains(&track.rule) => track.cost(breach).hard,
            Self::Harm(_) => track.cost(breach).soft,
            _ => 0,
        }
    }

    /// The same for all that an automaton's tracks emit on a day. `track` gives the person's own for a place.
    #[inline]
    pub fn of_effect<'t>(
        &self,
        limits: &Limits,
        person: usize,
        effect: &Effect,
        day: usize,
        track: impl Fn(usize) -> &'t Track,
    ) -> i64 {
        let of_breach = |&(place, breach): &(usize, i32)| self.of_breach(limits, person, track(place), breach.abs());
        if matches!(self, Self::Breaches) {
            effect.breaches.iter().map(of_breach).sum()
        } else {
            effect.cost(day, track).soft
        }
    }

    fn of_totals(&self, state: &SwapState, person: usize, edits: &[Edit]) -> i64 {
        let (totals, calendar, row) = (self.totals(person), &state.limits.problem.calendar, state.row(person));
        if totals.free_minutes.is_none() && totals.ordinary.is_none() {
            return self.of_burdens(state, person, edits);
        }
        let added =
            |edit: &Edit| calendar.worked(edit.day as i32, edit.cell) - calendar.worked(edit.day as i32, row[edit.day]);
        let minutes = calendar.worked_in(row) - calendar.worked_in(state.limits.start[person].row());
        self.of_burdens(state, person, edits)
            + totals.of(
                state.changed[person] + state.added_changes(person, edits),
                Some(minutes + edits.iter().map(added).sum::<i32>()),
            )
    }

    pub fn of_row(&self, state: &SwapState, person: usize) -> i64 {
        if matches!(self, Self::Breaches) {
            return state.breaches[person].into();
        }
        let entries = state
            .row(person)
            .iter()
            .enumerate()
            .map(|(day, &cell)| self.of_entry(state.limits, person, Slot { day, cell }));
        entries.sum::<i64>()
            + self.of_totals(state, person, &[])
            + if self.counts_soft_rules() { state.rows[person].cost().soft } else { 0 }
    }

    /// Misses and then cost: the lower the better.
    pub fn result(&self, state: &SwapState) -> (Misses, i64) {
        (state.misses(), (0..state.rows.len()).map(|person| self.of_row(state, person)).sum())
    }

    /// What the edits add to the cost of the person's row.
    pub fn added(&self, state: &SwapState, person: usize, edits: &[Edit]) -> i64 {
        if matches!(self, Self::Breaches) {
            return state.added_breaches(person, edits).into();
        }
        let (row, cost) = (state.row(person), |slot| self.of_entry(state.limits, person, slot));
        let entries: i64 = edits.iter().map(|&edit| cost(edit) - cost(Slot { cell: row[edit.day], ..edit })).sum();
        entries + self.of_totals(state, person, edits) - self.of_totals(state, person, &[])
            + if self.counts_soft_rules() { state.rows[person].soft_change(edits) } else { 0 }
    }
}
