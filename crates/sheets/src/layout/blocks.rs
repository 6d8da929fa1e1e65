//! Blocks: a run of dates with the rows that belong to it. A sheet may have several, such as one for each week.

use std::{collections::BTreeSet, ops::Range};

use selfroster_core::{Error, Result, model::Date};

use super::{DateCell, Series, Title};
use crate::{
    DateOrder,
    cells::{
        dates::{Detail, Spelled},
        vocabulary::{self, Field},
    },
    open::{Grid, Table},
    quoting::{quoted, some_of},
    reader::{Period, Reader},
};

/// More than a header for each day of the longest period is no roster.
const BLOCKS: usize = 800;

pub struct Block<'a> {
    pub grid: Grid<'a>,
    pub header: usize,
    pub cells: Vec<DateCell>,
    /// The rows under the header, without its row of weekdays.
    pub body: Range<usize>,
    is_first: bool,
}

/// The blocks of a table, with days across or else down.
pub fn blocks(table: &Table) -> Vec<Block<'_>> {
    let across = headers(table.grid());
    let detail = |headers: &[Vec<DateCell>]| headers.first().map(|cells| detail(cells));
    // Bare numbers across may be something else, such as the numbers of teams.
    let down = if detail(&across) > Some(Detail::Day) { Vec::new() } else { headers(table.turned()) };
    let (grid, mut found) =
        if detail(&down) > detail(&across) { (table.turned(), down) } else { (table.grid(), across) };
    if found.is_empty() {
        found.extend(single_day(grid));
    }
    found.truncate(BLOCKS);
    let ends: Vec<_> = found.iter().skip(1).map(|cells| cells[0].row).chain([grid.height()]).collect();
    found
        .into_iter()
        .zip(ends)
        .enumerate()
        .map(|(index, (cells, end))| Block::new(grid, cells, end, index == 0))
        .collect()
}

fn detail(cells: &[DateCell]) -> Detail {
    cells[cells.len() / 2].spelled.detail()
}

/// The rows that are runs of dates. Only those with the fullest dates count: the others number the days or hold data.
fn headers(grid: Grid) -> Vec<Vec<DateCell>> {
    let mut found: Vec<_> = (0..grid.height()).filter_map(|row| header(grid, row)).collect();
    let best = found.iter().map(|cells| detail(cells)).max();
    found.retain(|cells| Some(detail(cells)) == best);
    found
}

fn header(grid: Grid, row: usize) -> Option<Vec<DateCell>> {
    let read = |(column, text)| Some(DateCell { row, column, spelled: Spelled::read(text)? });
    let mut cells: Vec<_> = grid.filled(row).filter_map(read).collect();
    let main = [Detail::Day, Detail::Month, Detail::Year]
        .into_iter()
        .max_by_key(|&detail| cells.iter().filter(|cell| cell.spelled.detail() == detail).count())?;
    // Among day numbers, "1 Mar" marks a new month. Among full dates, a number is a week's.
    cells.retain(|cell| cell.spelled.detail() == main || (main, cell.spelled.detail()) == (Detail::Day, Detail::Month));
    let is_run = match main {
        Detail::Day => {
            let days: Vec<_> = cells.iter().map(|cell| cell.spelled.parts(DateOrder::Dmy).day).collect();
            let steps = days.windows(2).filter(|pair| pair[1] == pair[0] + 1 || (pair[0] >= 28 && pair[1] == 1));
            // A count that goes on past 31 numbers the people.
            days.len() >= 5
                && 4 * steps.count() >= 3 * (days.len() - 1)
                && grid.filled(row).all(|(_, text)| text != "32")
        }
        _ => [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd]
            .into_iter()
            .any(|order| are_neighbours(&cells, order, main)),
    };
    is_run.then_some(cells)
}

/// Whether the dates are mostly different, and many follow one another.
fn are_neighbours(cells: &[DateCell], order: DateOrder, detail: Detail) -> bool {
    let leap_year = Date::new(2028, 1, 1);
    let dates: BTreeSet<_> = cells.iter().filter_map(|cell| cell.spelled.parts(order).date(leap_year)).collect();
    let followed = dates.iter().filter(|date| dates.contains(&date.plus(1))).count();
    match detail {
        Detail::Year => followed > 0 && 3 * followed >= dates.len() && 2 * dates.len() >= cells.len(),
        _ => followed > 1 && 3 * followed >= dates.len() && 5 * dates.len() >= 4 * cells.len(),
    }
}

/// A header with one date, after a word such as "name".
fn single_day(grid: Grid) -> Option<Vec<DateCell>> {
    (0..grid.height().min(8)).find_map(|row| {
        let spelled = Spelled::read(grid.get(row, 1)).filter(|spelled| spelled.detail() == Detail::Year)?;
        let is_labelled = matches!(Field::of(grid.get(row, 0)), Some(Field::Name | Field::Shift | Field::Code));
        is_labelled.then(|| vec![DateCell { row, column: 1, spelled }])
    })
}

impl<'a> Block<'a> {
    fn new(grid: Grid<'a>, cells: Vec<DateCell>, end: usize, is_first: bool) -> Self {
        let header = cells[0].row;
        let mut block = Self { grid, header, cells, body: header + 1..end, is_first };
        let beside = [Some(header + 1).filter(|&row| row < end), header.checked_sub(1)];
        if let Some(row) = beside.into_iter().flatten().find(|&row| block.is_weekday_row(row)) {
            for cell in &mut block.cells {
                cell.spelled.weekdays |= vocabulary::weekdays(grid.get(row, cell.column));
            }
            block.body.start = header.max(row) + 1;
        }
        block
    }

    pub fn is_weekday_row(&self, row: usize) -> bool {
        let week: Vec<_> = self.cells.iter().take(7).map(|cell| self.grid.get(row, cell.column)).collect();
        week.iter().all(|word| vocabulary::weekdays(word) != 0) && week.windows(2).all(|pair| pair[0] != pair[1])
    }

    /// A row's cells under the dates that are not empty.
    pub fn entries(&self, row: usize) -> impl Iterator<Item = &'a str> + Clone {
        let grid = self.grid;
        self.cells.iter().map(move |cell| grid.get(row, cell.column)).filter(|text| !text.is_empty())
    }

    /// The columns without a date, from the left.
    pub fn other_columns(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.grid.width()).filter(|column| self.cells.binary_search_by_key(column, |cell| cell.column).is_err())
    }

    /// What stands over a column, in the header or in a row of weekdays or months beside it.
    pub fn heading(&self, column: usize) -> &'a str {
        let rows = (self.header..self.body.start).chain(self.header.checked_sub(1));
        let texts = rows.map(|row| self.grid.get(row, column));
        texts.clone().find(|text| Field::of(text).is_some()).unwrap_or(self.grid.get(self.header, column))
    }

    /// The dates of [`Block::cells`], each different.
    pub fn dates(&self, reader: &mut Reader, previous: Option<Period>) -> Result<Vec<Date>> {
        let series = Series { grid: self.grid, cells: &self.cells, title: &self.title(), previous, are_days: true };
        let dates = series.resolve(reader)?;
        let mut seen = BTreeSet::new();
        match self.cells.iter().zip(&dates).find(|(_, date)| !seen.insert(**date)) {
            Some((cell, date)) => Err(Error::new(
                self.grid.place(cell.row, cell.column),
                format!("{date} is there twice"),
                "Correct one of them.",
            )),
            None => Ok(dates),
        }
    }

    fn title(&self) -> Title {
        let grid = self.grid;
        let top = if self.is_first { 0 } else { self.header.saturating_sub(2) };
        let above = (top..self.header).filter(|&row| !self.is_weekday_row(row)).flat_map(|row| grid.filled(row));
        // Above a later block stand people, and Jan or May is not a month there.
        let above = above.map(|(_, text)| text).filter(|text| self.is_first || vocabulary::is_heading(text));
        let before = (0..self.cells[0].column.min(8)).filter(|_| grid.is_turned);
        let lines = before.map(|column| Grid { is_turned: false, ..grid }.filled(column).take(2).collect::<Vec<_>>());
        let lines = lines.flatten().map(|(_, text)| text).filter(|text| vocabulary::is_heading(text));
        let beside = self.other_columns().map(|column| grid.get(self.header, column));
        Title::read(grid.table.sheet.as_deref().into_iter().chain(beside).chain(lines).chain(above))
    }

    /// Says what stands above the first header.
    pub fn note_title(&self, reader: &mut Reader) {
        for row in (0..self.header).filter(|&row| self.is_first && !self.is_weekday_row(row)) {
            if let Some((_, text)) = self.grid.filled(row).next() {
                reader.note(self.grid.row_place(row), format!("Skipped {} before the dates.", quoted(text)));
            }
        }
    }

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
            skipped.push((column, if heading.is_empty() { example } else { heading }));
        }
        if let Some(&(column, _)) = skipped.first() {
            let names: Vec<_> = skipped.iter().map(|(_, name)| name).collect();
            reader.note(grid.column_place(column), format!("Skipped what has no date: {}.", some_of(&names)));
        }
        Ok(())
    }
}
