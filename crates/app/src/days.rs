//! What the planner does to single days.

use std::collections::BTreeMap;

use selfroster_core::{
    Error, Result, edit,
    model::{AgencyCover, Approval, Date, Person, PersonId, Ward},
    rules::Who,
};
use selfroster_rounds::Team;

use crate::{App, Applied, Changed, Command, command::set_date};

#[apply(exchanged!)]
pub struct CellEntry {
    pub person: PersonId,
    pub date: Date,
    /// `""` is a day off.
    pub code: String,
}

#[apply(exchanged!)]
#[derive(Copy)]
pub struct PersonDay {
    pub person: PersonId,
    pub date: Date,
}

#[apply(exchanged!)]
#[derive(Copy)]
pub enum Mark {
    Pin,
    InCharge,
}

impl Command {
    /// For a command that changes nothing but some people's days: those people, in order of id.
    pub(crate) fn people_with_days(&self) -> Option<Vec<PersonId>> {
        let mut people: Vec<_> = match self {
            Self::SetCells(entries) => entries.iter().map(|entry| entry.person).collect(),
            Self::Mark { cells, .. } => cells.iter().map(|cell| cell.person).collect(),
            _ => return None,
        };
        people.sort_unstable();
        people.dedup();
        Some(people)
    }
}

impl App {
    /// Runs the command on a team of these people alone, so that a key takes no longer in a large team than in a small one.
    pub(crate) fn apply_to_people(&mut self, people: Vec<PersonId>, command: Command) -> Result<Applied> {
        let Team { ward, later, .. } = &mut self.team;
        let later = later.iter_mut().map(|period| with_only(period, &people)).collect();
        let mut few = Self { team: Team { earlier: Vec::new(), ward: with_only(ward, &people), later }, ..*self };
        let mut applied = few.apply_to_team(command)?;
        if applied.changed != Changed::Nothing {
            let earlier = self.team.earlier.len();
            for (whole, part) in self.periods_mut().skip(earlier).zip(few.periods_mut()) {
                let mut changed: BTreeMap<_, _> = part.people.drain(..).map(|person| (person.id, person)).collect();
                for person in &mut whole.people {
                    changed.remove(&person.id).into_iter().for_each(|new| *person = new);
                }
            }
            applied.changed = Changed::People(people);
        }
        Ok(applied)
    }
}

/// The period without anyone else, and without what names them. `ward` is only borrowed so, to copy it without its people.
fn with_only(ward: &mut Ward, people: &[PersonId]) -> Ward {
    let (everyone, is_chosen) = (std::mem::take(&mut ward.people), |id: &PersonId| people.binary_search(id).is_ok());
    let chosen = everyone.iter().filter(|person| is_chosen(&person.id)).cloned().collect();
    let mut part = Ward { people: chosen, pairings: Vec::new(), ..ward.clone() };
    ward.people = everyone;
    part.rules.retain(|rule| !matches!(&rule.who, Who::Person(id) if !is_chosen(id)));
    part.round.answers.retain(|answer| is_chosen(&answer.person));
    part.round.edition = None;
    part
}

fn day_of(ward: &Ward, date: Date) -> Result<usize> {
    let next = || format!("Choose a date from {} to {}.", ward.start, ward.last_date());
    ward.day_of(date).ok_or_else(|| Error::new(date.to_string(), "it is not in the open period", next()))
}

pub(crate) fn set_cells(ward: &mut Ward, entries: Vec<CellEntry>) -> Result<()> {
    let mut by_person = BTreeMap::<_, Vec<_>>::new();
    for CellEntry { person, date, code } in entries {
        let cells = by_person.entry(person).or_default();
        let day = day_of(ward, date)?;
        // Of two entries for one day, the last counts.
        cells.retain(|(other, _)| *other != day);
        cells.push((day, code));
    }
    for (person, cells) in by_person {
        edit::set_cells(ward, ward.index_of(person)?, &cells);
    }
    Ok(())
}

pub(crate) fn mark(ward: &mut Ward, mark: Mark, cells: &[PersonDay], on: Option<bool>) -> Result<()> {
    fn dates(person: &mut Person, mark: Mark) -> &mut Vec<Date> {
        match mark {
            Mark::Pin => &mut person.pins,
            Mark::InCharge => &mut person.in_charge,
        }
    }
    let found = cells
        .iter()
        .map(|cell| day_of(ward, cell.date).and(ward.index_of(cell.person)).map(|person| (person, cell.date)));
    let found = found.collect::<Result<Vec<_>>>()?;
    let on =
        on.unwrap_or_else(|| found.iter().any(|(person, date)| !dates(&mut ward.people[*person], mark).contains(date)));
    found.into_iter().for_each(|(person, date)| set_date(dates(&mut ward.people[person], mark), date, on));
    Ok(())
}

pub(crate) fn approve(ward: &mut Ward, violation: Approval, is_approved: bool) -> Result<()> {
    ward.index_of(violation.person)?;
    ward.approvals.retain(|old| {
        (old.person, &old.rule) != (violation.person, &violation.rule)
            || violation.first < old.first
            || old.last < violation.last
    });
    ward.approvals.extend(is_approved.then_some(violation));
    Ok(())
}

pub(crate) fn book_agency(ward: &mut Ward, cover: AgencyCover) -> Result<()> {
    day_of(ward, cover.date)?;
    if !ward.is_work(&cover.shift) {
        let problem = format!("there is no shift \"{}\"", cover.shift);
        return Err(Error::new("the agency cover", problem, "Give the code of a shift with times."));
    }
    let name = crate::details::filled(Some(cover.name.clone())).unwrap_or_else(|| "Agency".into());
    ward.agency.push(AgencyCover { name, ..cover });
    Ok(())
}
