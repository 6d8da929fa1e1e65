//! What one period hands to the next.

use selfroster_core::{
    Error, Problem, Result,
    cover::Cover,
    edit::bring_in_leave,
    model::{Carried, Date, DatedShift, OftenShort, Person, PersonId, Round, Ward, Weekday, WishDays, limits},
    outcome::kept_days,
    problem::{Ground, Slot},
    rules::Who,
};

const DAYS_A_YEAR: usize = 365;

/// The period that follows, at its first step. It is `days` long; without that, as long as this one, or the next
/// calendar month after a calendar month.
pub fn next_period(problem: &Problem, days: Option<u16>) -> Result<Ward> {
    let old = &problem.ward;
    let start = old.start.plus(old.days.into());
    let days = days.unwrap_or_else(|| usual_length(old, start));
    let last = start.plus(i32::from(days));
    if Date::new(last.year(), last.month(), last.day()).is_none() {
        return Err(Error::new(
            "the next period",
            "it ends after the last supported year",
            "Check the period's dates.",
        ));
    }
    let staying =
        (0..problem.people()).filter(|&person| old.people[person].leaves.is_none_or(|leaves| leaves >= start));
    let mut ward = Ward {
        start,
        days,
        periods_done: old.periods_done.saturating_add(1),
        people: staying.map(|person| carried_over(problem, person, start, days.into())).collect(),
        approvals: Vec::new(),
        fixed_points: None,
        round: Round { was_short: often_short(problem), ..old.round.restarted() },
        last_id: old.people.iter().map(|person| person.id).fold(old.last_id, PersonId::max),
        ..old.clone()
    };
    let people = &ward.people;
    ward.rules.retain(|rule| !matches!(rule.who, Who::Person(id) if people.iter().all(|person| person.id != id)));
    ward.notes.retain(|note| note.date >= start);
    ward.agency.retain(|cover| cover.date >= start);
    ward.holidays.retain(|&date| start.days_since(date) <= DAYS_A_YEAR as i32);
    ward.demands_mut().for_each(|demand| demand.exceptions.retain(|day| day.date >= start));
    ward.tidy_pairings();
    bring_in_leave(&mut ward, |_| true);
    Ok(Problem::new(ward)?.ward)
}

/// Where the first proposals fell short. Nothing is learnt from a period in which few proposed.
fn often_short(problem: &Problem) -> Vec<OftenShort> {
    let first: Vec<_> = problem.members.iter().map(|member| member.original.clone()).collect();
    let proposed = problem.members.iter().filter(|member| member.has_proposed(&problem.calendar)).count();
    let cover = Cover::new(problem, &first);
    let of_shift = |cell| {
        let is_often_short = |weekday: &Weekday| {
            let days = || (0..problem.days()).filter(|&day| problem.calendar.weekday(day as i32) == *weekday);
            2 * days().filter(|&day| cover.shortage(Slot { day, cell }) > 0).count() >= days().count().max(1)
        };
        OftenShort {
            code: problem.code(cell).to_owned(),
            weekdays: Weekday::ALL.into_iter().filter(is_often_short).collect(),
        }
    };
    problem
        .calendar
        .work_cells()
        .map(of_shift)
        .filter(|short| !short.weekdays.is_empty() && 2 * proposed >= problem.people())
        .collect()
}

fn usual_length(old: &Ward, start: Date) -> u16 {
    let is_month = old.start.day() == 1 && start.day() == 1 && old.days <= 31;
    // Four weeks from Monday 1 February are four weeks, not a month.
    let is_weeks = old.days == 28 && old.start.weekday().index() == 0;
    if is_month && !is_weeks {
        (28..=31).find(|&days| start.plus(days.into()).day() == 1).unwrap_or(31)
    } else {
        old.days
    }
}

fn carried_over(problem: &Problem, person: usize, start: Date, days: usize) -> Person {
    let (old, member) = (&problem.ward.people[person], &problem.members[person]);
    let mut next =
        Person { proposal: vec![String::new(); days], original: None, roster: None, told: None, ..old.clone() };
    next.history.extend_from_slice(old.current());
    keep_last(&mut next.history, limits::HISTORY);
    next.carried.push(burden(problem, person));
    keep_last(&mut next.carried, (DAYS_A_YEAR / problem.days()).max(1));
    next.in_charge.retain(|&date| date >= start);
    next.pins.retain(|&date| date >= start);
    next.wishes.retain(|wish| !matches!(wish.days, WishDays::On(date) if date < start));
    let known_from = start.plus(-(limits::HISTORY as i32));
    next.leave.retain(|leave| leave.last >= known_from);
    // The proposal is not kept, so what it told about days of illness is.
    for credit in
        member.hours.credits_in(0..problem.days() as i32).iter().filter(|credit| credit.ground == Ground::Missed)
    {
        let date = problem.date(credit.day as usize);
        if old.missed.iter().all(|missed| missed.date != date) {
            next.missed.push(DatedShift { date, shift: old.proposal[credit.day as usize].clone() });
        }
    }
    next.missed.retain(|missed| missed.date >= known_from);
    if let Some(contract) = &mut next.contract {
        contract.balance = problem.balance_after(person, &member.current);
        contract.forget_before(known_from);
    }
    next
}

/// The days that were changed for this person, leaving out absences and trades that they chose.
fn burden(problem: &Problem, person: usize) -> Carried {
    let (days, changed) = kept_days(problem, person, &problem.members[person].current);
    Carried { days: days as u16, changed: changed as u16 }
}

fn keep_last<T>(items: &mut Vec<T>, most: usize) {
    items.drain(..items.len().saturating_sub(most));
}
