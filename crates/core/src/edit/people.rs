//! Adding and removing people, and withdrawing their keys.
//!
//! Copies of a team know nothing of each other, so whatever must be unique among them is drawn and not counted.
//! `random` must come from the system.

use crate::{
    Result,
    model::{Contract, FIRST_DRAWN_ID, KeyState, Person, PersonId, Ward},
    rules::Who,
};

const DRAWN_IDS: PersonId = 900_000_000;

/// `weekly` is their contract's minutes a week, if they have one.
pub fn add_people(ward: &mut Ward, names: &[String], weekly: Option<i32>, random: u64) {
    let names = names.iter().map(|name| name.trim()).filter(|name| !name.is_empty());
    for (name, (id, key)) in names.zip(newcomers(ward, random)) {
        let contract = weekly.map(|weekly| Contract { weekly, ..Contract::default() });
        ward.people.push(Person { contract, key, ..Person::new(id, name, ward.days.into()) });
    }
    ward.retire_ids();
}

/// Ids and keys for people who join. The ids run on from a drawn one, which keeps links short.
pub fn newcomers(ward: &Ward, random: u64) -> impl Iterator<Item = (PersonId, KeyState)> + use<> {
    let used: Vec<_> = ward.keys().map(|(id, _)| id).collect();
    let ids = (FIRST_DRAWN_ID + (random >> 32) as PersonId % DRAWN_IDS..).filter(move |id| !used.contains(id));
    ids.map(move |id| (id, KeyState { salt: salt(random), ..KeyState::default() }))
}

/// The person gets a key that no copy of the team has had.
pub fn withdraw_key(ward: &mut Ward, id: PersonId, random: u64) -> Result<()> {
    let person = ward.index_of(id)?;
    let key = &mut ward.people[person].key;
    *key = KeyState { withdrawn: key.withdrawn.saturating_add(1), salt: salt(random), sent: false };
    Ok(())
}

fn salt(random: u64) -> u32 {
    (random as u32).max(1)
}

pub(super) fn remove_person(ward: &mut Ward, id: PersonId) {
    ward.retire_ids();
    let removed = ward.people.extract_if(.., |person| person.id == id);
    ward.round.absent_keys.extend(removed.map(|person| (id, person.key)));
    ward.rules.retain(|rule| rule.who != Who::Person(id));
    ward.approvals.retain(|approval| approval.person != id);
    ward.notes.retain(|note| note.person != Some(id));
    ward.round.forget(id);
    ward.tidy_pairings();
}
