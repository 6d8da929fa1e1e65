//! Who has borne the weekends, nights, public holidays, shared shifts and changes of the past twelve months, against
//! their share.
//!
//! It is worked out from each person's history and earlier periods, so there is nothing more to store.

use crate::{
    Problem,
    model::Person,
    outcome::kept_days,
    problem::{Calendar, Cell},
};

const DAYS_A_YEAR: usize = 365;

#[apply(exchanged!)]
#[derive(Copy, Default)]
pub struct Account {
    pub borne: u32,
    /// What the team bore, divided by contract and days of employment among those who can bear it.
    pub share: f64,
}

/// Work that a team shares out evenly.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Burden {
    Weekend,
    Night,
    Holiday,
    /// A post, or another shift that the team shares.
    Shift(Cell),
}

impl Burden {
    pub fn all(problem: &Problem) -> impl Iterator<Item = Self> {
        let is_shared = |&cell: &Cell| problem.shift(cell).is_some_and(|shift| problem.ward.is_shared(shift));
        [Self::Weekend, Self::Night, Self::Holiday]
            .into_iter()
            .chain(problem.calendar.work_cells().filter(is_shared).map(Self::Shift))
    }

    #[inline]
    pub fn is_in(self, calendar: &Calendar, day: i32, cell: Cell) -> bool {
        match self {
            Self::Weekend => calendar.is_weekend_work(day, cell),
            Self::Night => calendar.facts(cell).is_night,
            Self::Holiday => calendar.is_worked(cell) && calendar.is_on_holiday(day, cell),
            Self::Shift(shift) => calendar.includes(cell, shift),
        }
    }

    /// How many shifts of a row in the period are such work.
    pub fn in_row(self, calendar: &Calendar, row: &[Cell]) -> i32 {
        row.iter().zip(0..).filter(|&(&cell, day)| self.is_in(calendar, day, cell)).count() as i32
    }

    /// As the ledger counts it, to which a weekend is one however many of its shifts are worked.
    pub fn borne<'a>(self, calendar: &Calendar, days: impl Iterator<Item = (&'a Cell, i32)>) -> u32 {
        let mut last = None;
        // Friday to Monday is the longest that one weekend lasts.
        let is_new =
            |&(_, day): &(&Cell, i32)| self != Self::Weekend || last.replace(day).is_none_or(|last| day - last > 3);
        days.filter(|&(&cell, day)| self.is_in(calendar, day, cell)).filter(is_new).count() as u32
    }

    /// Whether the person's allowed shifts and skills let them bear it.
    pub fn can_fall_to(self, problem: &Problem, person: usize) -> bool {
        let mut cells = problem.calendar.work_cells().filter(|cell| problem.members[person].qualified[cell.index()]);
        cells.any(|cell| matches!(self, Self::Weekend | Self::Holiday) || self.is_in(&problem.calendar, 0, cell))
    }

    /// By person: the twelve months that end with this roster or, without one, the part of them before this period.
    pub fn accounts(self, problem: &Problem, roster: Option<&[Vec<Cell>]>) -> Vec<Account> {
        shared_out(problem, |index| {
            let (member, row) = (&problem.members[index], roster.map_or(&[][..], |roster| &roster[index]));
            let joins = problem.ward.people[index].joins;
            let since_joining = joins.map_or(usize::MAX, |joins| problem.ward.start.days_since(joins).max(0) as usize);
            let past = member.history.len().min(DAYS_A_YEAR.saturating_sub(problem.days())).min(since_joining);
            let cells = member.history[member.history.len() - past..].iter().chain(row);
            let days = if self.can_fall_to(problem, index) { past + member.employed.len().min(row.len()) } else { 0 };
            (self.borne(&problem.calendar, cells.zip(-(past as i32)..)), days as u32)
        })
    }
}

/// One person's accounts.
#[apply(exchanged!)]
#[derive(Default)]
pub struct Burdens {
    pub weekends: Account,
    pub nights: Account,
    pub holidays: Account,
    /// Days changed by the planner.
    pub changes: Account,
    /// For each shift that the team shares: its name and the account.
    pub shifts: Vec<(String, Account)>,
}

impl Account {
    /// Negative for someone who has borne less than their share.
    pub fn ahead(self) -> f64 {
        f64::from(self.borne) - self.share
    }
}

/// By person: the part of the twelve months that lies before this period.
pub fn before(problem: &Problem) -> Vec<Burdens> {
    ledger(problem, None)
}

/// By person: the twelve months that end with this roster.
pub fn with(problem: &Problem, roster: &[Vec<Cell>]) -> Vec<Burdens> {
    ledger(problem, Some(roster))
}

/// By person: the days that the planner changed. `roster` is as for [`Burden::accounts`].
pub fn changes(problem: &Problem, roster: Option<&[Vec<Cell>]>) -> Vec<Account> {
    shared_out(problem, |index| {
        let (days, changed) = roster.map_or((0, 0), |roster| kept_days(problem, index, &roster[index]));
        let earlier = problem.ward.people[index].carried.iter();
        earlier.fold((changed, days), |sum, period| (sum.0 + u32::from(period.changed), sum.1 + u32::from(period.days)))
    })
}

fn ledger(problem: &Problem, roster: Option<&[Vec<Cell>]>) -> Vec<Burdens> {
    let start = |changes| Burdens { changes, ..Burdens::default() };
    let mut all: Vec<_> = changes(problem, roster).into_iter().map(start).collect();
    for burden in Burden::all(problem) {
        for (own, account) in all.iter_mut().zip(burden.accounts(problem, roster)) {
            match burden {
                Burden::Weekend => own.weekends = account,
                Burden::Night => own.nights = account,
                Burden::Holiday => own.holidays = account,
                Burden::Shift(cell) => {
                    own.shifts.extend(problem.shift(cell).map(|shift| (shift.label().to_owned(), account)))
                }
            }
        }
    }
    all
}

/// `entry` gives what a person has borne, and on how many days they could have.
fn shared_out(problem: &Problem, entry: impl Fn(usize) -> (u32, u32)) -> Vec<Account> {
    let weekly =
        |person: &Person| person.contract.as_ref().map(|contract| f64::from(contract.weekly_on(problem.ward.start)));
    let stated: Vec<f64> = problem.ward.people.iter().filter_map(weekly).filter(|&minutes| minutes > 0.0).collect();
    let average = if stated.is_empty() { 1.0 } else { stated.iter().sum::<f64>() / stated.len() as f64 };
    let weighed = |(index, person): (usize, &Person)| {
        let (borne, days) = entry(index);
        (borne, weekly(person).unwrap_or(average) * f64::from(days))
    };
    let entries: Vec<_> = problem.ward.people.iter().enumerate().map(weighed).collect();
    let (borne, weight) = entries.iter().fold((0, 0.0), |sum, own| (sum.0 + own.0, sum.1 + own.1));
    let rate = if weight > 0.0 { f64::from(borne) / weight } else { 0.0 };
    entries.into_iter().map(|(borne, weight)| Account { borne, share: weight * rate }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        model::{Carried, Contract},
        testing::*,
    };

    #[test]
    fn shares_follow_contracts_and_employment_among_those_who_can() {
        let mut ward = ward(&[".....NN", ".......", "......."]);
        for (person, (hours, history)) in
            ward.people.iter_mut().zip([(40, "D....NN"), (20, "......D"), (40, ".......")])
        {
            person.contract = Some(Contract { weekly: hours * HOUR, ..Contract::default() });
            person.history = row(history);
        }
        ward.holidays = vec![ward.start.plus(-7)];
        ward.people[1].allowed = Some(row("D"));
        ward.people[2].joins = Some(ward.start);
        ward.people[0].carried = vec![Carried { days: 7, changed: 3 }];
        let problem = problem(&ward);
        let shown = |ledger: Vec<Burdens>, pick: fn(Burdens) -> Account| {
            ledger.into_iter().map(pick).map(|own| format!("{} of {:.2}", own.borne, own.share)).collect::<Vec<_>>()
        };
        let whole = || with(&problem, &problem.current());
        assert_eq!(shown(before(&problem), |own| own.weekends), ["1 of 1.33", "1 of 0.67", "0 of 0.00"]);
        assert_eq!(shown(whole(), |own| own.weekends), ["2 of 1.50", "1 of 0.75", "0 of 0.75"]);
        assert_eq!(shown(whole(), |own| own.nights), ["4 of 2.67", "0 of 0.00", "0 of 1.33"]);
        assert_eq!(shown(whole(), |own| own.holidays), ["1 of 0.50", "0 of 0.25", "0 of 0.25"]);
        assert_eq!(shown(whole(), |own| own.changes), ["3 of 1.71", "0 of 0.43", "0 of 0.86"]);
    }
}
