use super::{Date, DatedShift, Discomfort, Leave, Wish};
use crate::words::same_word;

/// Stays the same when a person is renamed, and keeps namesakes apart.
#[cfg_attr(feature = "typescript", tsify::declare)]
pub type PersonId = u32;

/// Ids from here on were drawn, and mean the same person in every copy of a team. Lower ones were counted.
pub const FIRST_DRAWN_ID: PersonId = 100_000_000;

/// A row holds one shift code a day, and `""` for a day off.
#[apply(stored!)]
#[derive(Default)]
pub struct Person {
    pub id: PersonId,
    pub name: String,
    /// Without one, the hours of the proposal stand for it.
    pub contract: Option<Contract>,
    /// First day of employment.
    pub joins: Option<Date>,
    /// Last day of employment.
    pub leaves: Option<Date>,
    pub skills: Vec<String>,
    /// Codes of the shifts this person may work. None means all.
    pub allowed: Option<Vec<String>>,
    /// Higher is more senior, such as years of service.
    pub seniority: u32,
    pub group: Option<String>,
    /// The preferred unit, for open shifts.
    pub unit: Option<String>,
    /// The preferred occupation, for open shifts.
    pub occupation: Option<String>,
    pub wishes: Vec<Wish>,
    /// What is no discomfort to this person.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub likes: Vec<Discomfort>,
    /// The schedule this person asked for, absences included: one entry for each day of the period.
    pub proposal: Vec<String>,
    /// The proposal when the first round closed. None while it is open.
    pub original: Option<Vec<String>>,
    /// The schedule after the planner's changes. None while it equals the proposal.
    pub roster: Option<Vec<String>>,
    /// Dates whose entries no solver may change.
    pub pins: Vec<Date>,
    /// The days before the period, oldest first. The last entry is the day before it starts.
    pub history: Vec<String>,
    /// What the finisher changed in earlier periods of the past year, oldest first.
    pub carried: Vec<Carried>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub leave: Vec<Leave>,
    /// What was rostered on days of illness, which is what those days are worth. It may be leave, and `""` is a day off.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub missed: Vec<DatedShift>,
    /// A mail address or a phone number, for handing out their key.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contact: Option<String>,
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub key: KeyState,
    /// What tells their calendar events from other people's. None is their id and the team's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub calendar: Option<String>,
    /// The dates on which they are in charge of their shift.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub in_charge: Vec<Date>,
    /// The published schedule as they know it. None until the roster is published.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub told: Option<Vec<String>>,
}

#[apply(stored!)]
#[derive(Default)]
pub struct Contract {
    /// Minutes a week, until the first of `changes`. Zero is an on-call contract: no hours are owed, and the contract sets no maximum.
    pub weekly: i32,
    /// Minutes that a period may fall below the contract, in place of the rule's own band.
    pub under: Option<i32>,
    /// Minutes that a period may go above it.
    pub over: Option<i32>,
    /// Minutes worked above the contract in earlier periods; negative when hours are owed.
    pub balance: i32,
    /// In order of date. Those of the past year stay, since they say what leave was worth then.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<ContractChange>,
}

#[apply(stored!)]
#[derive(Copy)]
pub struct ContractChange {
    pub from: Date,
    /// Minutes a week.
    pub weekly: i32,
}

#[apply(stored!)]
#[derive(Copy, Default)]
pub struct KeyState {
    /// How many keys of theirs have been withdrawn.
    pub withdrawn: u32,
    /// Whether the planner has passed on the key that holds now.
    pub sent: bool,
    /// Drawn when the key is made, so that no other copy of the team makes the same one. Zero for the first key of
    /// someone who has been in the team from its start.
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub salt: u32,
}

/// One earlier period's share of the burden.
#[apply(stored!)]
#[derive(Copy)]
pub struct Carried {
    /// The period's days, absences left out.
    pub days: u16,
    pub changed: u16,
}

impl Person {
    /// Someone with an empty proposal for a period of `days` days.
    pub fn new(id: PersonId, name: &str, days: usize) -> Self {
        Self { id, name: name.to_owned(), proposal: vec![String::new(); days], ..Self::default() }
    }

    /// The schedule as it stands now.
    pub fn current(&self) -> &[String] {
        self.roster.as_deref().unwrap_or(&self.proposal)
    }

    /// By their allowed shifts alone.
    pub fn is_allowed(&self, shift: &super::Shift) -> bool {
        let has_parts =
            |codes: &[String]| !shift.parts.is_empty() && shift.parts.iter().all(|part| codes.contains(part));
        self.allowed.as_ref().is_none_or(|codes| codes.contains(&shift.code) || has_parts(codes))
    }

    pub fn has_skill(&self, skill: &str) -> bool {
        self.skills.iter().any(|own| same_word(own, skill))
    }

    pub fn is_in_group(&self, group: &str) -> bool {
        self.group.as_ref().is_some_and(|own| same_word(own, group))
    }

    pub fn is_employed_on(&self, date: Date) -> bool {
        self.joins.is_none_or(|joins| joins <= date) && self.leaves.is_none_or(|leaves| date <= leaves)
    }
}

impl Contract {
    pub fn weekly_on(&self, date: Date) -> i32 {
        self.changes.iter().rfind(|change| change.from <= date).map_or(self.weekly, |change| change.weekly)
    }

    /// Corrects the hours that are in force on the date, from whenever they began.
    pub fn set_weekly_on(&mut self, date: Date, weekly: i32) {
        let in_force = self.changes.iter_mut().rfind(|change| change.from <= date);
        *in_force.map_or(&mut self.weekly, |change| &mut change.weekly) = weekly;
    }

    pub fn change(&mut self, change: ContractChange) {
        self.changes.retain(|other| other.from != change.from);
        self.changes.insert(self.changes.partition_point(|other| other.from < change.from), change);
    }

    /// Drops the changes that make no difference from `first` on.
    pub fn forget_before(&mut self, first: Date) {
        self.weekly = self.weekly_on(first);
        self.changes.retain(|change| change.from > first);
    }
}
