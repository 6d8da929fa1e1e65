//! The plain check of what a person can do at all: employment, skills, allowed shifts and vetoes.

use super::{Unit, check::Breach};
use crate::{
    Problem,
    message::{Message, say},
    model::Stance,
    problem::Cell,
};

pub(super) const ID: &str = "availability";
pub(super) const NAME: &str = "Availability";

pub(super) fn check(problem: &Problem, person: usize, row: &[Cell]) -> Vec<Breach> {
    let breach = |(&cell, day): (&Cell, i32)| {
        obstacle(problem, person, day as usize, cell).map(|text| Breach::new(day..=day, Unit::Count, 1, 0, 1, text))
    };
    row.iter().zip(0..).filter_map(breach).collect()
}

fn obstacle(problem: &Problem, index: usize, day: usize, cell: Cell) -> Option<Message> {
    let person = &problem.ward.people[index];
    if let Some(shift) = problem.shift(cell).filter(|shift| shift.times.is_some()) {
        let label = shift.label();
        let missing: Vec<_> = shift.skills.iter().filter(|skill| !person.has_skill(skill)).collect();
        if !person.is_employed_on(problem.date(day)) {
            return Some(say::not_employed());
        } else if !missing.is_empty() {
            return Some(say::lacks_skills(missing.into_iter().map(|skill| say::verbatim(skill)).collect(), label));
        } else if !person.is_allowed(shift) {
            return Some(say::does_not_work(label));
        }
    }
    problem.members[index].broken_veto(&problem.calendar, day, cell).map(|veto| match veto.stance {
        _ if veto.is_illness => say::overlaps_illness(),
        _ if veto.is_leave => say::overlaps_leave(),
        Stance::Against => say::veto_against(),
        Stance::For => say::veto_for(),
    })
}
