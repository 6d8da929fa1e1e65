//! What a row costs, once the shortages are as few as they can be.

use selfroster_core::{
    ledger::{self, Account, Burdens},
    problem::{Edit, Slot},
};

use crate::{limits::Limits, state::SwapState};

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

pub(crate) enum Aim {
    /// Nothing costs anything.
    Shortages,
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
}

impl Aim {
    /// The ledger includes the start of this period, so that what people offered counts as borne.
    pub fn harm(limits: &Limits) -> Self {
        let ledger = ledger::with(limits.problem, &limits.problem.current());
        let weekends = burden_prices(&ledger, |own| own.weekends, WEEKENDS_A_UNIT);
        let nights = burden_prices(&ledger, |own| own.nights, NIGHTS_A_UNIT);
        let holidays = burden_prices(&ledger, |own| own.holidays, HOLIDAYS_A_UNIT);
        let prices = |(person, own): (usize, &Burdens)| Prices {
            day: (DAY + (own.changes.ahead() / CHANGES_A_UNIT).round() as i64).clamp(DAY_RANGE.0, DAY_RANGE.1),
            weekend: weekends[person],
            night: nights[person],
            holiday: holidays[person],
        };
        Self::Harm(ledger.iter().enumerate().map(prices).collect())
    }

    pub fn counts_soft_rules(&self) -> bool {
        matches!(self, Self::Harm(_))
    }

    /// About what a changed day costs or, for shortages, what a filled gap earns.
    pub fn unit(&self) -> f64 {
        if self.counts_soft_rules() { DAY as f64 } else { 1.0 }
    }

    /// No changed day costs less.
    pub fn cheapest_day(&self) -> i64 {
        match self {
            Self::Shortages => 0,
            Self::ChangedDays => 1,
            Self::Harm(prices) => prices.iter().map(|own| own.day).min().unwrap_or(DAY),
        }
    }

    /// Of one day's entry, the soft rules aside.
    pub fn of_entry(&self, limits: &Limits, person: usize, slot: Slot) -> i64 {
        let change = i64::from(limits.is_change(person, slot));
        let Self::Harm(prices) = self else { return if matches!(self, Self::Shortages) { 0 } else { change } };
        let (calendar, prices, day) = (&limits.problem.calendar, &prices[person], slot.day as i32);
        let burdens = |cell| {
            let works = calendar.is_work(cell);
            [
                works && calendar.is_weekend_work(day, cell),
                works && calendar.facts(cell).is_night,
                works && calendar.is_holiday(day),
            ]
        };
        let unasked =
            burdens(slot.cell).into_iter().zip(burdens(limits.baseline[person][slot.day])).map(|(is, was)| is && !was);
        let extra: i64 =
            unasked.zip([prices.weekend, prices.night, prices.holiday]).map(|(is, price)| i64::from(is) * price).sum();
        change * (prices.day + extra) + limits.problem.members[person].wish_cost(calendar, slot.day, slot.cell)
    }

    pub fn of_row(&self, state: &SwapState, person: usize) -> i64 {
        let entries = state
            .row(person)
            .iter()
            .enumerate()
            .map(|(day, &cell)| self.of_entry(state.limits, person, Slot { day, cell }));
        entries.sum::<i64>() + if self.counts_soft_rules() { state.rows[person].cost().soft } else { 0 }
    }

    /// Shortages and then cost: the lower the better.
    pub fn result(&self, state: &SwapState) -> (u32, i64) {
        (state.cover.shortages(), (0..state.rows.len()).map(|person| self.of_row(state, person)).sum())
    }

    /// What the edits add to the cost of the person's row.
    pub fn added(&self, state: &SwapState, person: usize, edits: &[Edit]) -> i64 {
        let (row, cost) = (state.row(person), |slot| self.of_entry(state.limits, person, slot));
        let entries: i64 = edits.iter().map(|&edit| cost(edit) - cost(Slot { cell: row[edit.day], ..edit })).sum();
        entries + if self.counts_soft_rules() { state.rows[person].soft_change(edits) } else { 0 }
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
