//! The record of why the roster differs from the proposals.

use selfroster_core::{
    Error, Problem, Result,
    edit::accept,
    message::say,
    model::{Change, DatedShift, LoggedChange, Person, Ward},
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
        let change =
            ward.last_change(someone, date).map(|logged| still_standing(ward, someone, logged)).unwrap_or_else(|| {
                let [from, to] =
                    [was, is].map(|code| (!code.is_empty()).then(|| DatedShift { date, shift: code.clone() }));
                Change::of(someone.id, from, to, say::changed_by_planner())
            });
        if !changes.contains(&change) {
            changes.push(change);
        }
    }
    changes
}

/// A change without the end that a later one has undone, such as a shift that was given away since.
fn still_standing(ward: &Ward, person: &Person, logged: &LoggedChange) -> Change {
    let holds = |end: &DatedShift| ward.last_change(person, end.date).is_some_and(|last| std::ptr::eq(last, logged));
    let Change { from, to, .. } = &logged.change;
    match (from.clone().filter(holds), to.clone().filter(holds)) {
        (Some(from), None) if to.is_some() => {
            Change::of(person.id, Some(from.clone()), None, say::gives_up(&person.name, ward.shift_name(&from)))
        }
        (None, Some(to)) if from.is_some() => {
            Change::of(person.id, None, Some(to.clone()), say::takes(&person.name, ward.shift_name(&to)))
        }
        _ => logged.change.clone(),
    }
}
