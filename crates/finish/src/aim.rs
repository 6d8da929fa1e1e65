//! What a row costs, once the roster misses as little as it can.

use selfroster_core::{
    ledger::{self, Account, Burdens},
    outcome::top_up_days,
    problem::{Edit, Slot},
    rules::Track,
};

use selfroster_search::Effect;

use crate::{limits::Limits, state::SwapState, targets::Misses};

/// The harm of a changed day, on the scale of the wishes and soft rules. It is the same as in `plan`.
pub(crate) const DAY: i64 = 4;
/// Someone who has had this many changed days more than their share pays one unit more for the next.
const CHANGES_A_UNIT: f64 = 2.0;
/// The least and the most that the ledger makes of a changed day.
const DAY_RANGE: (i64, i64) = (1, 10);
/// The most for one weekend day, night or holiday. It stays near a discomfort, so that neither drowns the other.
const DEAREST_BURDEN: i64 = 12;
/// How many weekends, nights or holidays above the share make the first unit of their price. Nights come often and
/// holidays seldom.
const WEEKENDS_A_UNIT: f64 = 0.6;
const NIGHTS_A_UNIT: f64 = 4.0;
const HOLIDAYS_A_UNIT: f64 = 0.25;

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

/// What a changed day costs one person, and what comes on top when it brings a burden that they did not propose.
pub(crate) struct Prices {
    day: i64,
    weekend: i64,
    night: i64,
    holiday: i64,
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
    /// The ledger includes the start of this period, so that what people offered counts as borne.
    pub fn harm(limits: &Limits, prefers_own_hours: bool) -> Self {
        let ledger = ledger::with(limits.problem, &limits.problem.current());
        let weekends = burden_prices(&ledger, |own| own.weekends, WEEKENDS_A_UNIT);
        let nights = burden_prices(&ledger, |own| own.nights, NIGHTS_A_UNIT);
        let holidays = burden_prices(&ledger, |own| own.holidays, HOLIDAYS_A_UNIT);
        let prices = |(person, own): (usize, &Burdens)| Prices {
            day: (DAY + (own.changes.ahead() / CHANGES_A_UNIT).round() as i64).clamp(DAY_RANGE.0, DAY_RANGE.1),
            weekend: weekends[person],
            night: nights[person],
            holiday: holidays[person],
            totals: TotalPrices::new(limits, person, prefers_own_hours),
        };
        Self::Harm(ledger.iter().enumerate().map(prices).collect())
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

    /// Of one day's entry, the soft rules aside.
    pub fn of_entry(&self, limits: &Limits, person: usize, slot: Slot) -> i64 {
        let change = i64::from(limits.is_change(person, slot));
        let prices = match self {
            Self::Breaches => return limits.is_unavailable(person, slot).into(),
            Self::Cover => return 0,
            Self::ChangedDays => return change,
            Self::Harm(prices) => prices,
        };
        let (calendar, prices, day) = (&limits.problem.calendar, &prices[person], slot.day as i32);
        let burdens = |cell| {
            let works = calendar.is_work(cell);
            [
                works && calendar.is_weekend_work(day, cell),
                works && calendar.facts(cell).is_night,
                works && calendar.is_holiday(day),
            ]
        };
        let unasked = burdens(slot.cell)
            .into_iter()
            .zip(burdens(limits.people[person].baseline[slot.day]))
            .map(|(is, was)| is && !was);
        let extra: i64 =
            unasked.zip([prices.weekend, prices.night, prices.holiday]).map(|(is, price)| i64::from(is) * price).sum();
        change * (prices.day + extra) + limits.problem.members[person].wish_cost(calendar, slot.day, slot.cell)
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
            return 0;
        }
        let added =
            |edit: &Edit| calendar.worked(edit.day as i32, edit.cell) - calendar.worked(edit.day as i32, row[edit.day]);
        let minutes = calendar.worked_in(row) - calendar.worked_in(state.limits.start[person].row());
        totals.of(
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

/// By person: nothing for whoever is furthest below their share. The root keeps a few people who are far below
/// theirs from hiding the differences among the rest.
fn burden_prices(ledger: &[Burdens], account: impl Fn(&Burdens) -> Account, per_unit: f64) -> Vec<i64> {
    let standing = |own: &Burdens| {
        let ahead = account(own).ahead() / per_unit;
        // Within one of the share it is a straight line, so that small differences stay small.
        (ahead.abs().min(ahead.abs().sqrt())).copysign(ahead)
    };
    let lowest = ledger.iter().map(standing).fold(0.0, f64::min);
    ledger.iter().map(|own| ((standing(own) - lowest) as i64).min(DEAREST_BURDEN)).collect()
}
