//! Rosters in three shapes: codes by person and date, names by shift and date, and a list with a row for each shift.

mod by_person;
mod by_shift;
mod labels;
mod lines;
mod list;
mod rows;

use selfroster_core::{Error, Result};

use self::lines::Lines;
use crate::{
    layout::{Coverage, blocks},
    open::Table,
    people::People,
    reader::{Period, Reader},
};
pub use list::find as find_list;
pub use rows::could_be_skipped;

/// Reads the tables as one roster, and gives its period.
pub fn read(reader: &mut Reader, tables: &[&Table], people: &People) -> Result<(Lines, Period)> {
    let mut lines =
        Lines { sheets: tables.iter().filter_map(|table| table.sheet.clone()).collect(), ..Lines::default() };
    let (mut coverage, mut outside) = (Coverage::default(), Coverage::default());
    let mut previous = None;
    for table in tables {
        if let Some(records) = list::find(table, &reader.codes) {
            list::read(reader, &records, &mut lines, &mut coverage)?;
            continue;
        }
        let blocks = blocks(table);
        if blocks.is_empty() {
            let next = "Give it a row or a column of dates, or the columns date, name and shift.";
            return Err(Error::new(table.place(), "no header with dates was found", next));
        }
        for block in &blocks {
            let dates = block.dates(reader, previous)?;
            let span = Period::round(dates.iter().copied(), &table.place())?;
            previous = Some(span);
            if tables.len() > 1 && reader.period.is_some_and(|period| dates.iter().all(|&date| !period.contains(date)))
            {
                reader.note(table.place(), format!("Skipped {span}, which is outside the period."));
                outside.add(block.grid, &block.cells, &dates);
                continue;
            }
            block.note_title(reader);
            coverage.add(block.grid, &block.cells, &dates);
            match by_shift::label_column(block, &reader.codes) {
                Some(column) => by_shift::read(reader, block, column, &dates, people, &mut lines)?,
                None => by_person::read(reader, block, &dates, span, people, &mut lines)?,
            }
        }
    }
    let period = if coverage.is_empty() { outside } else { coverage }.check(reader, &tables[0].file)?;
    if lines.list.is_empty() && people.list.is_empty() {
        return Err(Error::new(&tables[0].file, "it has dates but no people", "Check that it is the roster."));
    }
    Ok((lines, period))
}
