//! One person's calendar: weeks below one another, with each day's shift beside or under its date.

use selfroster_core::{Result, model::Date};

use super::{
    detect::{Judge, with_dates},
    lines::Lines,
    plan::Plan,
};
use crate::{
    Part,
    cells::{calendar, vocabulary},
    layout::Block,
    people::Named,
    reader::Reader,
};

/// For each day: the row and column of its entry.
fn places<'a>(block: &'a Block) -> impl Iterator<Item = (usize, usize)> + 'a {
    let is_beside = block.stride() > 1
        && block.cells.iter().any(|cell| {
            !block.grid.get(cell.row, cell.column + 1).is_empty() && !block.grid.is_covered(cell.row, cell.column + 1)
        });
    block.cells.iter().map(move |cell| {
        if is_beside || block.body.is_empty() { (cell.row, cell.column + 1) } else { (block.body.start, cell.column) }
    })
}

pub fn propose(judge: &Judge, blocks: &[Block], given: &Plan) -> Option<(Plan, f64)> {
    let first = blocks.first().filter(|_| given.parts.is_empty())?;
    let grid = first.grid;
    let is_name =
        |text: &&str| judge.name(text) > 0.4 && !vocabulary::is_heading(text) && calendar::weekdays(text) == 0;
    let titled = (0..first.header)
        .flat_map(|row| grid.filled(row))
        .map(|(_, text)| text)
        .chain(grid.table.sheet.as_deref())
        .find(is_name);
    let person = given.person.clone().or(titled.map(str::to_owned))?;
    let entries = blocks.iter().flat_map(places).map(|(row, column)| grid.get(row, column));
    let fit = 0.6 * entries.filter(|text| !text.is_empty() && judge.is_entry(text)).count() as f64;
    Some((Plan { person: Some(person), ..with_dates(given, blocks) }, fit))
}

pub fn read(reader: &mut Reader, block: &Block, person: &str, dates: &[Option<Date>], lines: &mut Lines) -> Result<()> {
    let grid = block.grid;
    for ((row, column), &date) in places(block).zip(dates) {
        let Some(date) = date else {
            reader.marks.cell(grid, row, column, Part::Outside);
            continue;
        };
        let entry = super::entry(reader, block, row, column)?;
        lines.put(reader, Named::new(person, "", grid.place(row, column)), date, entry)?;
    }
    Ok(())
}
