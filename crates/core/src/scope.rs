use crate::{
    Error, Problem, Result,
    model::{Date, PersonId},
};

/// The people and dates that a planner may change. The default is all of them.
#[apply(exchanged!)]
#[derive(Default)]
pub struct Scope {
    pub people: Option<Vec<PersonId>>,
    pub first: Option<Date>,
    pub last: Option<Date>,
}

impl Scope {
    /// By person and day: inside the scope, not pinned and not an absence.
    pub fn changeable(&self, problem: &Problem) -> Result<Vec<Vec<bool>>> {
        let ward = &problem.ward;
        if let Some(id) = self.people.iter().flatten().find(|&&id| ward.person_index(id).is_none()) {
            return Err(Error::new(
                "the people to plan",
                format!("nobody has the id {id}"),
                "Choose people from the team.",
            ));
        }
        let is_inside =
            |date| self.first.is_none_or(|first| first <= date) && self.last.is_none_or(|last| date <= last);
        let days: Vec<bool> = ward.dates().map(is_inside).collect();
        if !days.contains(&true) {
            return Err(Error::new(
                "the dates to plan",
                "none of them is in the period",
                "Choose dates within the period.",
            ));
        }
        let rows = ward.people.iter().zip(&problem.members).map(|(person, member)| {
            let chosen = self.people.as_ref().is_none_or(|people| people.contains(&person.id));
            days.iter().zip(&member.fixed).map(|(&inside, &fixed)| chosen && inside && !fixed).collect()
        });
        Ok(rows.collect())
    }
}
