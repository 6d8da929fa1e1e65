//! The record of why the roster differs from the proposals.

use selfroster_core::{
    Error, Problem, Result,
    edit::accept,
    message::say,
    model::{Change, Date, DatedShift, LoggedChange, Ward},
    outcome::Outcome,
    problem::Cell,
};

/// The ward after changes such as a [`super::Replacement`]'s, if they still fit the roster and break no hard rule.
pub fn apply_changes(problem: &Problem, changes: &[Change]) -> Result<Ward> {
    let mut roster = problem.current();
    for change in changes {
        let person = problem.ward.index_of(change.person)?;
        let stale =
            || Error::new(problem.name(person), "the roster has changed meanwhile", "Look at the options again.");
        if let Some(from) = &change.from {
            let from = from.slot(problem).filter(|from| roster[person][from.day] == from.cell).ok_or_else(stale)?;
            roster[person][from.day] = Cell::OFF;
        }
        if let Some(to) = &change.to {
            let to = to.slot(problem).filter(|to| roster[person][to.day] == Cell::OFF).ok_or_else(stale)?;
            roster[person][to.day] = to.cell;
        }
    }
    let outcome = Outcome::checked(problem, &roster, changes.to_vec())?;
    let mut ward = problem.ward.clone();
    accept(&mut ward, &outcome.rows, &outcome.changes);
    Ok(ward)
}

/// What differs between one person's proposal and their roster, in order of date, each with its reason.
/// Someone who proposed no shift has had none changed.
pub fn changes_of(ward: &Ward, person: usize) -> Vec<Change> {
    let someone = &ward.people[person];
    let mut changes: Vec<Change> = Vec::new();
    if !someone.proposal.iter().any(|code| ward.is_work(code)) {
        return changes;
    }
    for ((date, was), is) in ward.dates().zip(&someone.proposal).zip(someone.current()) {
        // Being away on a day off changes no shift.
        if was == is || !(ward.is_work(was) || ward.is_work(is)) {
            continue;
        }
        let change = logged_for(ward, person, date).map(|logged| logged.change.clone()).unwrap_or_else(|| {
            let [from, to] = [was, is].map(|code| (!code.is_empty()).then(|| DatedShift { date, shift: code.clone() }));
            Change::of(someone.id, from, to, say::changed_by_planner())
        });
        if !changes.contains(&change) {
            changes.push(change);
        }
    }
    changes
}

/// The last change to this day, unless the day has been edited by hand since.
pub(crate) fn logged_for(ward: &Ward, person: usize, date: Date) -> Option<&LoggedChange> {
    let someone = &ward.people[person];
    let now = someone.current().get(ward.day_of(date)?)?;
    let on_date = |end: &Option<DatedShift>| end.as_ref().is_some_and(|end| end.date == date);
    let last = ward.round.changes.iter().rfind(|logged| {
        logged.change.person == someone.id && (on_date(&logged.change.from) || on_date(&logged.change.to))
    })?;
    let left = last.change.to.as_ref().filter(|to| to.date == date).map_or("", |to| &to.shift);
    (left == now).then_some(last)
}
