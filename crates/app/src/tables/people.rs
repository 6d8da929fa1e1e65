//! The table of people. A key, a history and a balance belong to a person and not to a row, so a new name needs care.

use selfroster_core::{
    Result,
    edit::{WardEdit, add_people, withdraw_key},
    model::{Contract, MINUTES_A_DAY, Person, PersonId, Step, Ward},
    typed::amounts,
    words::same_word,
};

use super::{refused, unreadable};
use crate::{App, Applied, Detail, losses::some_of};

#[apply(exchanged!)]
#[derive(Copy)]
pub enum PersonColumn {
    Name,
    Hours,
    Skills,
    Group,
    Contact,
}

#[apply(exchanged!)]
pub struct PersonEntry {
    /// Whose row it was typed or pasted in. None is a new row.
    pub person: Option<PersonId>,
    pub cells: Vec<(PersonColumn, String)>,
    /// Its row in a pasted block, from one.
    pub line: Option<u32>,
}

/// Who a name stands for that was typed over another.
#[apply(exchanged!)]
#[derive(Copy)]
pub enum Renamed {
    SamePerson,
    /// They take over the post and the shifts to come, with a key, a history and a balance of their own.
    NewPerson,
}

impl PersonEntry {
    fn name(&self) -> Option<&str> {
        self.cells.iter().rfind(|(column, _)| *column == PersonColumn::Name).map(|(_, text)| text.trim())
    }

    fn write(&self, ward: &mut Ward, person: usize) -> Result<()> {
        for (column, text) in &self.cells {
            let text = text.trim().to_owned();
            let detail = match column {
                PersonColumn::Name => {
                    ward.people[person].name = text;
                    continue;
                }
                PersonColumn::Hours if text.is_empty() => Detail::Weekly(None),
                PersonColumn::Hours => {
                    let weekly = amounts::hours(&text).filter(|minutes| (0..=7 * MINUTES_A_DAY).contains(minutes));
                    let bad = || unreadable(self.line, "Hours a week", &text, "a number from 0 to 168");
                    Detail::Weekly(Some(weekly.ok_or_else(bad)?))
                }
                PersonColumn::Skills => Detail::Skills(text),
                PersonColumn::Group => Detail::Group(text),
                PersonColumn::Contact => Detail::Contact(text),
            };
            detail.apply(ward, person)?;
        }
        Ok(())
    }
}

impl App {
    pub(crate) fn enter_people(
        &mut self,
        mut entries: Vec<PersonEntry>,
        renamed: Option<Renamed>,
        applied: &mut Applied,
    ) -> Result<()> {
        if let Some(entry) = entries.iter().find(|entry| entry.name().map_or(entry.person.is_none(), str::is_empty)) {
            return Err(refused(entry.line, "Name", "it is empty".into(), "Give the person a name first."));
        }
        let ward = self.ward();
        follow_names(ward, &mut entries);
        let has_been_open = ward.round.closing > 0 || !ward.round.answers.is_empty();
        let is_under_way =
            has_been_open || ward.round.step > Step::SetUp || ward.periods_done > 0 || self.team.periods().count() > 1;
        let old_name = |entry: &PersonEntry| {
            let old = &ward.people[ward.person_index(entry.person?)?];
            (!same_word(&old.name, entry.name()?) && (is_under_way || old.key.sent)).then(|| old.name.clone())
        };
        let old_names: Vec<_> = entries.iter().map(old_name).collect();
        let pairs = entries
            .iter()
            .zip(&old_names)
            .filter_map(|(entry, old)| Some(format!("{} becomes {}", old.as_ref()?, entry.name()?)));
        let pairs: Vec<_> = pairs.collect();
        if renamed.is_none() && !pairs.is_empty() {
            applied.question = Some(format!("{}.", some_of(pairs)));
            return Ok(());
        }
        for (entry, old_name) in entries.iter_mut().zip(old_names).filter(|_| renamed == Some(Renamed::NewPerson)) {
            if let Some((leaver, name)) = entry.person.filter(|_| old_name.is_some()).zip(entry.name()) {
                entry.person = Some(self.replace_person(leaver, name, applied)?);
            }
        }
        let names =
            entries.iter().filter(|entry| entry.person.is_none()).filter_map(|entry| entry.name().map(str::to_owned));
        let (mut ward, mut added) = (self.with_people(names.collect())?, self.ward().people.len());
        for entry in &entries {
            let person = entry.person.map_or(Ok(added), |id| ward.index_of(id))?;
            added += usize::from(entry.person.is_none());
            entry.write(&mut ward, person)?;
        }
        self.replace_ward(ward)
    }

    /// The open period with these people at the end of its list.
    fn with_people(&self, names: Vec<String>) -> Result<Ward> {
        let mut ward = self.ward().clone();
        if !names.is_empty() {
            add_people(&mut ward, &names, None, self.random_number()?);
        }
        Ok(ward)
    }

    /// Gives the newcomer's id. Someone who has worked in this period stays in it, up to yesterday.
    fn replace_person(&mut self, leaver: PersonId, name: &str, applied: &mut Applied) -> Result<PersonId> {
        let (place, mut ward) = (self.ward().index_of(leaver)?, self.with_people(vec![name.to_owned()])?);
        let (old, new) = (ward.people[place].clone(), ward.people.remove(self.ward().people.len()));
        let worked = ward.dates().take_while(|&date| ward.is_locked(date)).count();
        let is_handed_over = |day: usize| day >= worked && ward.is_work(&old.current()[day]);
        let row: Vec<_> = (0..old.current().len())
            .map(|day| if is_handed_over(day) { old.current()[day].clone() } else { String::new() })
            .collect();
        let first = ward.start.plus(worked as i32);
        let contract = old.contract.as_ref().map(|own| Contract {
            weekly: own.weekly_on(first),
            under: own.under,
            over: own.over,
            ..Contract::default()
        });
        let Person { skills, allowed, group, unit, occupation, .. } = old.clone();
        let (id, joins, roster) = (new.id, (worked > 0).then_some(first), (row != new.proposal).then_some(row));
        let told = ward.is_published().then(|| new.proposal.clone());
        ward.people
            .insert(place, Person { told, contract, joins, roster, skills, allowed, group, unit, occupation, ..new });
        let stays = old.current()[..worked].iter().any(|code| !code.is_empty());
        withdraw_key(&mut ward, leaver, self.random_number()?)?;
        let (gone, last) = (&mut ward.people[place + 1], first.plus(-1));
        if stays {
            gone.roster.get_or_insert_with(|| old.proposal.clone())[worked..].fill(String::new());
            gone.leaves = Some(gone.leaves.map_or(last, |leaves| leaves.min(last)));
            gone.joins = gone.joins.filter(|&joins| joins <= last);
            applied.notes.push(format!(
                "{} stays on the roster up to {}, and their key no longer works.",
                old.name,
                last.short()
            ));
        } else {
            ward = WardEdit::RemovePerson(leaver).apply(ward)?;
            applied.notes.push(format!("{} has left the team, with their proposals, wishes and leave.", old.name));
        }
        self.replace_ward(ward).map(|()| id)
    }
}

/// A list that is pasted over the team may be in another order. Its rows then go to the people whom they name.
fn follow_names(ward: &Ward, entries: &mut [PersonEntry]) {
    if entries.len() < 2 || entries.iter().all(|entry| entry.person.is_none()) {
        return;
    }
    let named = |entry: &PersonEntry| {
        let name = entry.name()?;
        let mut namesakes = ward.people.iter().filter(|person| same_word(&person.name, name)).map(|person| person.id);
        let first = namesakes.next()?;
        Some(namesakes.find(|&id| Some(id) == entry.person).unwrap_or(first))
    };
    let mut taken = std::collections::BTreeSet::new();
    let found: Vec<_> = entries.iter().map(|entry| named(entry).filter(|&id| taken.insert(id))).collect();
    for (entry, found) in entries.iter_mut().zip(found) {
        entry.person = found.or(entry.person.filter(|id| !taken.contains(id)));
    }
}
