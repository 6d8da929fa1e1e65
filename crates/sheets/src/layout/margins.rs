//! What stands beside a block's dates and is not read.

use selfroster_core::{Error, Result};

use super::Block;
use crate::{
    Part,
    cells::{amounts, vocabulary},
    quoting::{quoted, some_of},
    reader::Reader,
};

impl Block<'_> {
    /// Checks that the `rows` that were read line up with the dates, and says which columns were left out.
    /// `used` are the columns that label the rows, and `is_entry` knows what belongs under a date.
    pub fn check_rest(
        &self,
        reader: &mut Reader,
        rows: &[usize],
        used: &[usize],
        is_entry: impl Fn(&Reader, &str) -> bool,
    ) -> Result<()> {
        let grid = self.grid;
        let (first, last) = (self.cells[0].column, self.cells[self.cells.len() - 1].column);
        if grid.is_turned {
            let days: Vec<_> = self.cells.iter().map(|cell| cell.column).collect();
            reader.check_lengths(grid.table, used[0], &days, rows.last().map_or(0, |row| row + 1))?;
        } else {
            reader.check_lengths(grid.table, self.header, rows, last + 1)?;
        }
        let mut skipped = Vec::new();
        for column in self.other_columns().filter(|column| !used.contains(column)) {
            let texts = rows.iter().map(|&row| grid.get(row, column)).filter(|text| !text.is_empty());
            let Some(example) = texts.clone().next() else { continue };
            let heading = grid.get(self.header, column);
            let could_be_date = heading.is_empty()
                || (heading.contains(|c: char| c.is_ascii_digit()) && !vocabulary::is_heading(heading));
            let is_among_days = column + 1 >= first && column <= last + 1;
            if is_among_days && could_be_date && texts.clone().all(|text| is_entry(reader, text)) {
                let problem = format!("{} is not a date, but {} stands with it", quoted(heading), quoted(example));
                return Err(Error::new(
                    grid.place(self.header, column),
                    problem,
                    "Write the date there, or clear those cells.",
                ));
            }
            // Weeks side by side may each have their own names.
            let is_label = |text| rows.iter().take(50).any(|&row| grid.get(row, used[0]) == text);
            let differs = |&&row: &&usize| grid.get(row, column) != grid.get(row, used[0]);
            if let Some(&row) =
                rows.iter().find(differs).filter(|_| (first..last).contains(&column) && is_label(example))
            {
                let problem = format!(
                    "the row starts with {} but goes on with {}",
                    quoted(grid.get(row, used[0])),
                    quoted(grid.get(row, column))
                );
                return Err(Error::new(
                    grid.place(row, column),
                    problem,
                    "Put the weeks below one another, or in one order.",
                ));
            }
            let part = if texts.clone().all(amounts::is_figure) { Part::Totals } else { Part::Remark };
            rows.iter().for_each(|&row| reader.marks.cell(grid, row, column, part));
            skipped.push((column, if heading.is_empty() { example } else { heading }));
        }
        if let Some(&(column, _)) = skipped.first() {
            let names: Vec<_> = skipped.iter().map(|(_, name)| name).collect();
            let (place, text) = (grid.column_place(column), format!("Skipped what has no date: {}.", some_of(&names)));
            // Before the dates stand contracts and roles, and after them totals.
            if column < first { reader.warn(place, text) } else { reader.note(place, text) }
        }
        Ok(())
    }
}
