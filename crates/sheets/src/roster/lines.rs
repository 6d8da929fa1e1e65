//! What has been read of a roster so far, person by person.

use std::collections::{BTreeMap, HashMap};

use selfroster_core::{
    Error, Result,
    model::{Date, Repeats, limits},
};

use crate::{
    Asked,
    cells::key,
    codes::Entry,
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
    /// The stretches for which a grid has given this person a row, each with its sheet.
    rows: Vec<(Period, Option<String>)>,
}

/// What a roster says of someone beside their shifts.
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
                        "{} and others come again from {}, with other entries",
                        quoted(&named.name),
                        first.place
                    );
                    return Err(super::folding::ask_which(reader, named.place, problem));
                } else {
                    return Err(named.repeated(reader, first));
                }
            }
            (None, _) => {
                if !namesakes.is_empty() && named.tag.is_none() {
                    reader.note(named.place.clone(), format!("This is another person called {}.", quoted(&named.name)));
                }
                self.add(named)?
            }
        };
        let line = &mut self.list[index];
        line.rows.push((span, sheet.clone()));
        for (date, (entry, remark)) in days {
            line.entries.extend(entry.map(|shift| (*date, shift)));
            line.notes.extend(remark.clone().map(|text| (*date, text)));
        }
        Ok(index)
    }

    /// Records one shift of a list or a rota, where a name comes back as often as it works.
    pub fn put(&mut self, reader: &mut Reader, named: Named, date: Date, (entry, remark): Remarked) -> Result<()> {
        let place = named.place.clone();
        let mut namesakes = self.by_name.get(&key(&named.name)).into_iter().flatten().copied();
        let index = match namesakes.find(|&index| !self.list[index].named.differs_from(&named)) {
            Some(index) => index,
            None => self.add(named)?,
        };
        let (Some(shift), line) = (entry, &mut self.list[index]) else { return Ok(()) };
        line.notes.extend(remark.map(|text| (date, text)));
        let name = || quoted(&line.named.name);
        match line.entries.insert(date, shift) {
            None => {}
            Some(other) if other == shift => {
                reader.note(place, format!("{} has this shift twice; it counts once.", name()))
            }
            Some(other) if reader.answers.repeats == Some(Repeats::First) => _ = line.entries.insert(date, other),
            Some(_) if reader.answers.repeats == Some(Repeats::Last) => {}
            Some(other) => {
                if let Some(both) = reader.codes.combined([other, shift], false) {
                    line.entries.insert(date, both);
                    reader.note(
                        place,
                        format!("{} has two duties on {date}: {}.", name(), quoted(reader.codes.code(Some(both)))),
                    );
                    return Ok(());
                }
                let [first, second] = [other, shift].map(|shift| quoted(reader.codes.code(Some(shift))));
                let problem = format!("{} has both {first} and {second} on {date}", name());
                let next = "Keep one a day, or pass --repeats first or --repeats last. If they are two people, make the names differ.";
                return Err(reader.ask(Asked::Repeats, Error::new(place, problem, next)));
            }
        }
        Ok(())
    }

    pub fn add(&mut self, named: Named) -> Result<usize> {
        if self.list.len() >= limits::PEOPLE {
            return Err(too_many(&named.place));
        }
        self.by_name.entry(key(&named.name)).or_default().push(self.list.len());
        self.list.push(Line { named, entries: HashMap::new(), notes: BTreeMap::new(), terms: None, rows: Vec::new() });
        Ok(self.list.len() - 1)
    }
}
