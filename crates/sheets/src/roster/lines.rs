//! What has been read of a roster so far, person by person.

use std::collections::{BTreeMap, HashMap, HashSet, hash_map};

use selfroster_core::{
    Error, Result,
    model::{Date, Repeats, Shift, limits},
    words,
};

use crate::{
    Asked,
    cells::key,
    codes::Entry,
    parts::skills,
    people::{Named, too_many},
    quoting::quoted,
    reader::{Period, Reader},
};

/// One person's shifts and absences.
pub struct Line {
    pub named: Named,
    pub entries: HashMap<Date, u16>,
    pub notes: BTreeMap<Date, String>,
    pub terms: Option<Terms>,
    /// How often a cell named them, where that and not a row of their own makes them a person.
    pub mentions: usize,
    /// The stretches for which a grid has given this person a row, each with its sheet.
    rows: Vec<(Period, Option<String>)>,
}

/// What a roster says of someone beside their shifts.
#[derive(Default)]
pub struct Terms {
    /// Contract minutes a week.
    pub weekly: Option<i32>,
    pub group: Option<String>,
    pub skills: Vec<String>,
}

/// An entry, and what its cell says besides.
pub type Remarked = (Entry, Option<String>);

/// Everyone in a roster, in order of appearance.
#[derive(Default)]
pub struct Lines {
    pub list: Vec<Line>,
    pub(super) by_name: HashMap<String, Vec<usize>>,
    /// The names of the sheets that might each be the roster.
    pub sheets: Vec<String>,
    /// Where a day first had two duties, what they were, and how many such days there are.
    pub(super) doubled: Option<(String, String, usize)>,
    /// Names that the planner has said are no people.
    pub(super) skipped: HashSet<String>,
}

impl Lines {
    /// Whether a grid has given this person a row for some of these days.
    pub fn has_row(&self, named: &Named, span: Period) -> bool {
        let mut namesakes = self.by_name.get(&key(&named.name)).into_iter().flatten().map(|&index| &self.list[index]);
        namesakes.any(|line| !line.named.differs_from(named) && line.rows.iter().any(|(other, _)| other.overlaps(span)))
    }

    /// Takes a grid's row. A name that already has a row for these days is a namesake, unless it `is_again` with others.
    pub fn for_row(
        &mut self,
        reader: &mut Reader,
        named: Named,
        (span, sheet): (Period, &Option<String>),
        days: &[(Date, Remarked)],
        is_again: bool,
    ) -> Result<usize> {
        let place = named.place.clone();
        let namesakes = self.by_name.get(&key(&named.name)).map_or(&[][..], Vec::as_slice);
        let overlap = |&index: &usize| self.list[index].rows.iter().find(|(other, _)| other.overlaps(span));
        let is_same = |index: &&usize| !self.list[**index].named.differs_from(&named);
        // Row numbers may change from week to week, so a number only counts where the name is shared.
        let is_shared = namesakes.len() > 1 || named.tag.is_some();
        let free = namesakes.iter().filter(|index| overlap(index).is_none()).find(|index| !is_shared || is_same(index));
        let index = match (free, namesakes.iter().find(is_same)) {
            (Some(&index), _) => index,
            (None, Some(twin)) if !reader.answers.namesakes => {
                let (line, first) = (&self.list[*twin], &self.list[*twin].named);
                let is_covered = |date: &Date| line.rows.iter().any(|(other, _)| other.contains(*date));
                let differs = |(date, (entry, _)): &(Date, Remarked)| {
                    is_covered(date) && line.entries.get(date) != entry.as_ref()
                };
                let is_elsewhere = overlap(twin).is_some_and(|(_, other)| other != sheet);
                let says_nothing =
                    !days.iter().any(differs) || (!is_elsewhere && days.iter().all(|(_, (entry, _))| entry.is_none()));
                if (is_again || is_elsewhere) && (says_nothing || (!is_elsewhere && reader.answers.repeats.is_some())) {
                    *twin
                } else if is_elsewhere {
                    let problem = format!("{} has these days at {} too", quoted(&named.name), first.place);
                    let error = Error::new(&named.place, problem, "Name the sheet to read with --sheet.");
                    return Err(reader.ask(Asked::Sheet { names: self.sheets.clone() }, error));
                } else if is_again {
                    let problem = format!(
                        "{} and others come again from {}, with other entries. If these are another week's, say where the week numbers are",
                        quoted(&named.name),
                        first.place
                    );
                    return Err(ask_which(reader, named.place, problem));
                } else {
                    return Err(named.repeated(reader, first));
                }
            }
            (None, _) => {
                if !namesakes.is_empty() && named.tag.is_none() {
                    reader.warn(named.place.clone(), format!("This is another person called {}.", quoted(&named.name)));
                }
                self.add(named)?
            }
        };
        self.list[index].rows.push((span, sheet.clone()));
        for (date, (entry, remark)) in days {
            let new = entry.filter(|shift| self.list[index].entries.get(date) != Some(shift));
            if new.is_some() || remark.is_some() {
                self.enter(reader, index, place.clone(), *date, (new, remark.clone()))?;
            }
        }
        Ok(index)
    }

    /// Records one shift of a list or a rota, where a name comes back as often as it works.
    pub fn put(&mut self, reader: &mut Reader, named: Named, date: Date, entry: Remarked) -> Result<()> {
        let place = named.place.clone();
        if reader.answers.skips(&named.name) {
            if self.skipped.insert(key(&named.name)) {
                reader.warn_of_name(
                    place,
                    format!("Left out {}, here and elsewhere.", quoted(&named.name)),
                    &named.name,
                    false,
                );
            }
            return Ok(());
        }
        let index = match self.find(&named) {
            Some(index) => index,
            None => self.add(named)?,
        };
        self.list[index].mentions += 1;
        self.enter(reader, index, place, date, entry)
    }

    /// Adds what a list's row says of the person whom it names.
    pub fn describe(&mut self, named: &Named, terms: Terms) {
        let Some(index) = self.find(named) else { return };
        let own = self.list[index].terms.get_or_insert_default();
        own.weekly = own.weekly.or(terms.weekly);
        terms
            .skills
            .into_iter()
            .take(20_usize.saturating_sub(own.skills.len()))
            .for_each(|skill| skills::add(&mut own.skills, skill));
    }

    fn find(&self, named: &Named) -> Option<usize> {
        self.by_name.get(&key(&named.name))?.iter().copied().find(|&index| !self.list[index].named.differs_from(named))
    }

    /// Gives someone an entry on a day that may have one already. Whatever gives way is told.
    pub fn enter(
        &mut self,
        reader: &mut Reader,
        index: usize,
        place: String,
        date: Date,
        (entry, remark): Remarked,
    ) -> Result<()> {
        let line = &mut self.list[index];
        remark.into_iter().for_each(|text| line.note(date, text));
        let Some(shift) = entry else { return Ok(()) };
        let other = match line.entries.entry(date) {
            hash_map::Entry::Occupied(other) => *other.get(),
            hash_map::Entry::Vacant(free) => {
                free.insert(shift);
                return Ok(());
            }
        };
        let (name, repeats) = (quoted(&line.named.name), reader.answers.repeats);
        let [first, second] = [other, shift].map(|shift| reader.codes.code(Some(shift)).to_owned());
        let both = format!("{name} has both {} and {} on {date}", quoted(&first), quoted(&second));
        if other == shift || reader.codes.shifts[usize::from(other)].parts.contains(&second) {
            reader.note(place, format!("{name} has this shift twice; it counts once."));
        } else if repeats == Some(Repeats::First) {
            reader.warn(place, format!("{both}. {} was left out.", quoted(&second)));
        } else if repeats == Some(Repeats::Last) {
            line.entries.insert(date, shift);
            reader.warn(place, format!("{both}. {} was left out.", quoted(&first)));
        } else if let Some(combined) = reader.codes.combined([other, shift], repeats.is_some()) {
            line.entries.insert(date, combined);
            self.doubled.get_or_insert((place, both, 0)).2 += 1;
        } else {
            let [one, other] = [other, shift].map(|shift| &reader.codes.shifts[usize::from(shift)]);
            let why = Shift::combining(one, other).err().map(|why| format!(", which cannot share a day: {why}"));
            let problem = both + &why.unwrap_or_default();
            if repeats.is_none() {
                return Err(ask_which(reader, place, problem));
            }
            reader.warn(
                place,
                format!("{problem}. {} is kept as a note on that day, and counts no hours.", quoted(&second)),
            );
            line.note(date, format!("Also {second}"));
        }
        Ok(())
    }

    pub(super) fn note_doubled(&mut self, reader: &mut Reader) {
        if let Some((place, both, days)) = self.doubled.take() {
            let more =
                if days > 1 { format!(" So it is on {} in all.", words::count(days, "day")) } else { String::new() };
            reader.warn(place, format!("{both}, and these two duties were both kept.{more}"));
        }
    }

    pub fn add(&mut self, named: Named) -> Result<usize> {
        if self.list.len() >= limits::PEOPLE {
            return Err(too_many(&named.place));
        }
        self.by_name.entry(key(&named.name)).or_default().push(self.list.len());
        self.list.push(Line {
            named,
            entries: HashMap::new(),
            notes: BTreeMap::new(),
            terms: None,
            mentions: 0,
            rows: Vec::new(),
        });
        Ok(self.list.len() - 1)
    }
}

impl Line {
    fn note(&mut self, date: Date, text: String) {
        let own = self.notes.entry(date).or_default();
        if !own.contains(&text) && own.len() < 200 {
            *own += &if own.is_empty() { text } else { format!("; {text}") };
        }
    }
}

pub fn ask_which(reader: &mut Reader, place: String, problem: String) -> Error {
    let next = "If they are two people, make the names differ. Otherwise pass --repeats both to keep both. \
        With --repeats first or --repeats last only one counts, and each that is left out is listed.";
    reader.ask(Asked::Repeats, Error::new(place, problem, next))
}
