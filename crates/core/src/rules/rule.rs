use rustc_hash::FxHashSet;

use super::RuleKind;
use crate::{
    Error, Result,
    model::{Person, PersonId, limits},
};

#[cfg_attr(feature = "typescript", tsify::declare)]
pub type RuleId = String;

#[apply(stored!)]
pub struct Rule {
    /// Unique in the ward.
    pub id: RuleId,
    /// Shown in place of the description when it is not empty.
    pub name: String,
    pub who: Who,
    /// None for a hard rule. A soft rule costs this much for each day, shift or started hour past its limit.
    pub weight: Option<u32>,
    pub kind: RuleKind,
}

#[apply(stored!)]
pub enum Who {
    Everyone,
    Group(String),
    Person(PersonId),
}

impl Rule {
    /// A hard rule for everyone.
    pub fn hard(id: &str, kind: impl Into<RuleKind>) -> Self {
        Self { id: id.to_owned(), name: String::new(), who: Who::Everyone, weight: None, kind: kind.into() }
    }

    /// A soft rule for everyone.
    pub fn soft(id: &str, weight: u32, kind: impl Into<RuleKind>) -> Self {
        Self { weight: Some(weight), ..Self::hard(id, kind) }
    }

    /// The name, or else the rule in words.
    pub fn label(&self) -> String {
        if self.name.is_empty() { self.kind.describe() } else { self.name.clone() }
    }

    pub fn applies_to(&self, person: &Person) -> bool {
        match &self.who {
            Who::Everyone => true,
            Who::Group(group) => person.is_in_group(group),
            Who::Person(id) => person.id == *id,
        }
    }

    pub(crate) fn validate(&self, codes: &FxHashSet<&str>, people: &FxHashSet<PersonId>) -> Result<()> {
        let fail = |problem: String, next: &str| {
            Err(Error::new(
                format!("rule \"{}\"", if self.name.is_empty() { &self.id } else { &self.name }),
                problem,
                next,
            ))
        };
        if matches!(self.who, Who::Person(id) if !people.contains(&id)) {
            return fail("it is for someone who is not in the team".into(), "Choose a person, or remove the rule.");
        }
        if self.weight > Some(limits::WEIGHT) {
            return fail(format!("its weight is above {}", limits::WEIGHT), "Lower it, or make the rule hard.");
        }
        let kind = self.kind.inner();
        let sets = kind.shift_sets();
        if let Some(code) =
            sets.iter().flat_map(|set| set.codes()).find(|code| !code.is_empty() && !codes.contains(code.as_str()))
        {
            return fail(format!("there is no shift \"{code}\""), "Take it out of the rule, or add the shift.");
        }
        kind.validate().or_else(|problem| fail(problem, "Correct the rule."))
    }
}
