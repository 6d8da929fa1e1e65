//! What has been read of a roster so far, person by person.

use std::collections::HashMap;

use selfroster_core::{
    Error, Result,
    model::{Date, limits},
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
    /// The stretches for which a grid has given this person a row, each with its sheet.
    rows: Vec<(Period, Option<String>)>,
}

/// Everyone in a roster, in order of appearance.
#[derive(Default)]
pub struct Lines {
    pub list: Vec<Line>,
    pub(super) by_name: HashMap<String, Vec<usize>>,
    /// The names of the sheets that might each be the roster.
    pub sheets: Vec<String>,
}

impl Lines {
    /// The line for a grid's row. A name that already has a row for these days is a namesake or a mistake.
    pub fn for_row(
        &mut self,
        reader: &mut Reader,
        named: Named,
        span: Period,
        sheet: &Option<String>,
    ) -> Result<usize> {
        let namesakes = self.by_name.get(&key(&named.name)).map_or(&[][..], Vec::as_slice);
        let overlap = |&index: &usize| {
            self.list[index].rows.iter().find(|(other, _)| other.first <= span.last && span.first <= other.last)
        };
        let is_same = |index: &&usize| !self.list[**index].named.differs_from(&named);
        // Row numbers may change from week to week, so a number only counts where the name is shared.
        let is_shared = namesakes.len() > 1 || named.tag.is_some();
        let free = namesakes.iter().filter(|index| overlap(index).is_none()).find(|index| !is_shared || is_same(index));
        let index = match (free, namesakes.iter().find(is_same)) {
            (Some(&index), _) => index,
            (None, Some(twin)) if !reader.answers.namesakes => {
                let first = &self.list[*twin].named;
                if overlap(twin).is_some_and(|(_, other)| other != sheet) {
                    let problem = format!("{} has these days at {} too", quoted(&named.name), first.place);
                    let error = Error::new(&named.place, problem, "Name the sheet to read with --sheet.");
                    return Err(reader.ask(Asked::Sheet { names: self.sheets.clone() }, error));
                }
                return Err(named.repeated(reader, first));
            }
            (None, _) => {
                if !namesakes.is_empty() && named.tag.is_none() {
                    reader.note(named.place.clone(), format!("This is another person called {}.", quoted(&named.name)));
                }
                self.add(named)?
            }
        };
        self.list[index].rows.push((span, sheet.clone()));
        Ok(index)
    }

    /// Records one shift of a list or a rota, where a name comes back as often as it works.
    pub fn put(&mut self, reader: &mut Reader, named: Named, date: Date, entry: Entry) -> Result<()> {
        let place = named.place.clone();
        let mut namesakes = self.by_name.get(&key(&named.name)).into_iter().flatten().copied();
        let index = match namesakes.find(|&index| !self.list[index].named.differs_from(&named)) {
            Some(index) => index,
            None => self.add(named)?,
        };
        let (Some(shift), line) = (entry, &mut self.list[index]) else { return Ok(()) };
        let name = || quoted(&line.named.name);
        match line.entries.insert(date, shift) {
            None => {}
            Some(other) if other == shift => {
                reader.note(place, format!("{} has this shift twice; it counts once.", name()))
            }
            Some(other) => {
                let [first, second] = [other, shift].map(|shift| quoted(reader.codes.code(Some(shift))));
                let problem = format!("{} has both {first} and {second} on {date}", name());
                return Err(Error::new(
                    place,
                    problem,
                    "Keep one a day. If they are two people, make the names differ.",
                ));
            }
        }
        Ok(())
    }

    pub fn add(&mut self, named: Named) -> Result<usize> {
        if self.list.len() >= limits::PEOPLE {
            return Err(too_many(&named.place));
        }
        self.by_name.entry(key(&named.name)).or_default().push(self.list.len());
        self.list.push(Line { named, entries: HashMap::new(), rows: Vec::new() });
        Ok(self.list.len() - 1)
    }
}
