//! A row for each person, with a code under each date.

use selfroster_core::{Error, Result, model::Date};

use super::{labels::Labels, lines::Lines, rows};
use crate::{
    cells::amounts,
    layout::Block,
    people::{Named, People},
    reader::{Period, Reader},
};

pub fn read(
    reader: &mut Reader,
    block: &Block,
    dates: &[Date],
    span: Period,
    people: &People,
    lines: &mut Lines,
) -> Result<()> {
    let grid = block.grid;
    let Some(labels) = Labels::find(block) else {
        if block.body.clone().all(|row| block.entries(row).next().is_none()) {
            return Ok(());
        }
        return Err(Error::new(
            grid.row_place(block.header),
            "there are dates but no names",
            "Put the names beside the shifts.",
        ));
    };
    let rows = rows::of_people(reader, block, &labels, people)?;
    let used: Vec<_> = [labels.name].into_iter().chain(labels.first_name).chain(labels.id).collect();
    block.check_rest(reader, &rows, &used, |reader, text| reader.codes.is_shift(text) && !amounts::is_figure(text))?;
    reader.codes.has_lates |= reader.codes.is_open
        && rows.iter().flat_map(|&row| block.entries(row)).any(|text| text.eq_ignore_ascii_case("l"));
    for row in rows {
        let number = labels.id.map_or("", |column| grid.get(row, column));
        let named = Named::new(&labels.name(block, row), number, grid.place(row, labels.name));
        let line = lines.for_row(reader, named, span, &grid.table.sheet)?;
        for (cell, &date) in block.cells.iter().zip(dates) {
            if let Some(shift) = reader.entry(grid.get(row, cell.column), || grid.place(row, cell.column))? {
                lines.list[line].entries.insert(date, shift);
            }
        }
    }
    Ok(())
}
