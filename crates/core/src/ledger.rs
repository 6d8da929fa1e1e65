//! Who has borne the weekends, nights, public holidays and changes of the past twelve months, against their share.
//!
//! It is worked out from each person's history and earlier periods, so there is nothing more to store.

use crate::{Problem, model::Person, outcome::kept_days, problem::Cell};

const DAYS_A_YEAR: usize = 365;

#[apply(exchanged!)]
#[derive(Copy, Default)]
pub struct Account {
    pub borne: u32,
    /// What the team bore, divided by contract and days of employment among those who can bear it.
    pub share: f64,
}

/// One person's accounts.
#[apply(exchanged!)]
#[derive(Copy, Default)]
pub struct Burdens {
    pub weekends: Account,
    pub nights: Account,
    pub holidays: Account,
    /// Days changed by the planner.
    pub changes: Account,
}

impl Account {
    /// Negative for someone who has borne less than their share.
    pub fn ahead(self) -> f64 {
        f64::from(self.borne) - self.share
    }
}

/// By person: the part of the twelve months that lies before this period.
pub fn before(problem: &Problem) -> Vec<Burdens> {
    ledger(problem, |_| &[])
}

/// By person: the twelve months that end with this roster.
pub fn with(problem: &Problem, roster: &[Vec<Cell>]) -> Vec<Burdens> {
    ledger(problem, |person| &roster[person])
}

/// What someone has borne, and their weight in sharing it out.
type Entry = (u32, f64);

fn ledger<'r>(problem: &Problem, row: impl Fn(usize) -> &'r [Cell]) -> Vec<Burdens> {
    let weekly =
        |person: &Person| person.contract.as_ref().map(|contract| f64::from(contract.weekly_on(problem.ward.start)));
    let stated: Vec<f64> = problem.ward.people.iter().filter_map(weekly).filter(|&minutes| minutes > 0.0).collect();
    let average = if stated.is_empty() { 1.0 } else { stated.iter().sum::<f64>() / stated.len() as f64 };
    let entries: Vec<[Entry; 4]> = (problem.ward.people.iter().enumerate())
        .map(|(index, person)| entries(problem, index, row(index), weekly(person).unwrap_or(average)))
        .collect();
    let rates: [f64; 4] = std::array::from_fn(|burden| {
        let (borne, weight) = entries.iter().fold((0, 0.0), |sum, own| (sum.0 + own[burden].0, sum.1 + own[burden].1));
        if weight > 0.0 { f64::from(borne) / weight } else { 0.0 }
    });
    let burdens = |own: &[Entry; 4]| {
        let [weekends, nights, holidays, changes] =
            std::array::from_fn(|burden| Account { borne: own[burden].0, share: own[burden].1 * rates[burden] });
        Burdens { weekends, nights, holidays, changes }
    };
    entries.iter().map(burdens).collect()
}

/// The weekends, nights and public holidays that are worked on these days.
pub fn count<'a>(problem: &Problem, days: impl Iterator<Item = (&'a Cell, i32)>) -> (u32, u32, u32) {
    let calendar = &problem.calendar;
    let (mut weekends, mut nights, mut holidays, mut last_weekend_day) = (0, 0, 0, None);
    for (&cell, day) in days.filter(|(cell, _)| calendar.is_worked(**cell)) {
        if calendar.is_weekend_work(day, cell) {
            // Friday to Monday is the longest that one weekend lasts.
            weekends += u32::from(last_weekend_day.replace(day).is_none_or(|last| day - last > 3));
        }
        nights += u32::from(calendar.facts(cell).is_night);
        holidays += u32::from(calendar.is_holiday(day));
    }
    (weekends, nights, holidays)
}

fn entries(problem: &Problem, index: usize, row: &[Cell], size: f64) -> [Entry; 4] {
    let (calendar, member, person) = (&problem.calendar, &problem.members[index], &problem.ward.people[index]);
    let since_joining = person.joins.map_or(usize::MAX, |joins| problem.ward.start.days_since(joins).max(0) as usize);
    let past = member.history.len().min(DAYS_A_YEAR.saturating_sub(problem.days())).min(since_joining);
    let cells = member.history[member.history.len() - past..].iter().chain(row);
    let (weekends, nights, holidays) = count(problem, cells.zip(-(past as i32)..));
    let weight = size * (past + member.employed.len().min(row.len())) as f64;
    let can_work = |only_nights: bool| {
        calendar
            .work_cells()
            .any(|cell| member.qualified[cell.index()] && (!only_nights || calendar.facts(cell).is_night))
    };
    let [any, at_night] = [false, true].map(|only_nights| if can_work(only_nights) { weight } else { 0.0 });
    let now = if row.is_empty() { (0, 0) } else { kept_days(problem, index, row) };
    let earlier = person.carried.iter().map(|period| (u32::from(period.days), u32::from(period.changed)));
    let (days, changed) = earlier.fold(now, |sum, period| (sum.0 + period.0, sum.1 + period.1));
    [(weekends, any), (nights, at_night), (holidays, any), (changed, size * f64::from(days))]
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
