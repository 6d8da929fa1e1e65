use super::{PersonId, Ward};
use crate::words;

/// People who must, or must not, be on the same shift.
#[apply(stored!)]
pub struct Pairing {
    pub kind: PairingKind,
    pub people: Vec<PersonId>,
    /// None for a hard rule. A soft one costs this much for each shift that breaks it.
    pub weight: Option<u32>,
}

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum PairingKind {
    /// At most one of them is on a shift.
    Apart,
    /// They work the same shifts, but for days on which one is away.
    Together,
    /// The first works only with at least one of the others.
    Mentored,
    /// At most one of them is at work at any moment, whatever their shifts.
    NotAtOnce,
}

impl Pairing {
    /// For approvals.
    pub fn id(&self) -> String {
        self.people.iter().fold(format!("{:?}", self.kind).to_lowercase(), |id, person| format!("{id}-{person}"))
    }

    pub fn label(&self, ward: &Ward) -> String {
        let name = |&id: &PersonId| Some(&*ward.people[ward.person_index(id)?].name);
        let names: Vec<_> = self.people.iter().filter_map(name).collect();
        match (self.kind, &names[..]) {
            (PairingKind::Apart, _) => format!("{} do not work together", words::list(&names, "and")),
            (PairingKind::NotAtOnce, _) => format!("{} are never at work at the same time", words::list(&names, "and")),
            (PairingKind::Mentored, [learner, mentors @ ..]) => {
                format!("{learner} works only with {}", words::list(mentors, "or"))
            }
            _ => format!("{} work together", words::list(&names, "and")),
        }
    }
}

impl Ward {
    /// Takes those who have gone out of the pairings, and drops the pairings that then mean nothing.
    pub fn tidy_pairings(&mut self) {
        let is_here = |id: &PersonId| self.people.iter().any(|person| person.id == *id);
        self.pairings.retain_mut(|pairing| {
            let has_learner = pairing.kind != PairingKind::Mentored || pairing.people.first().is_some_and(is_here);
            pairing.people.retain(is_here);
            has_learner && pairing.people.len() > 1
        });
    }
}
