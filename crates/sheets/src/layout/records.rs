//! Tables with named columns and a record on each row.

use selfroster_core::{Error, Result, model::Date};

use super::{DateCell, Series, Title};
use crate::{
    Part,
    cells::{
        dates::Spelled,
        key,
        vocabulary::{self, Field},
    },
    open::{Grid, Table},
    quoting::{quoted, some_of},
    reader::Reader,
};

/// How far down a header may stand.
const HEADER_ROWS: usize = 40;

pub struct Records<'a> {
    pub grid: Grid<'a>,
    /// None where the columns were told by what they hold.
    pub header: Option<usize>,
    pub columns: Vec<(Field, usize)>,
}

impl<'a> Records<'a> {
    /// The row with the most known headings, among those that have one field of each of the `required` groups.
    pub fn find(table: &'a Table, required: &[&[Field]]) -> Option<Self> {
        let grid = table.grid();
        let at = |row| {
            let columns = grid.filled(row).take(100).filter_map(|(column, text)| Some((Field::of(text)?, column)));
            Self { grid, header: Some(row), columns: columns.collect() }
        };
        let rows = (0..grid.height()).filter(|&row| !grid.is_blank(row)).take(HEADER_ROWS).map(at);
        let fitting = rows.filter(|records| required.iter().all(|fields| records.column(fields).is_some()));
        fitting.min_by_key(|records| std::cmp::Reverse(records.columns.len()))
    }

    pub fn with_columns(table: &'a Table, header: Option<usize>, columns: Vec<(Field, usize)>) -> Self {
        Self { grid: table.grid(), header, columns }
    }

    /// The column of the first of these fields that the table has.
    pub fn column(&self, fields: &[Field]) -> Option<usize> {
        fields.iter().find_map(|field| self.columns.iter().find(|(own, _)| own == field)).map(|&(_, column)| column)
    }

    pub fn heading(&self, field: Field) -> &'a str {
        self.header.map_or("", |row| self.get(row, &[field]))
    }

    pub fn get(&self, row: usize, fields: &[Field]) -> &'a str {
        self.column(fields).map_or("", |column| self.grid.get(row, column))
    }

    /// The cell, unless it is empty or only says so.
    pub fn text(&self, row: usize, fields: &[Field]) -> Option<&'a str> {
        Some(self.get(row, fields)).filter(|text| !vocabulary::is_in("|-|–|—|n/a|null", &key(text)))
    }

    pub fn place(&self, row: usize, fields: &[Field]) -> String {
        self.grid.place(row, self.column(fields).unwrap_or(0))
    }

    /// Reads a cell that may be empty. `what` completes "… is not".
    pub fn value<T>(
        &self,
        row: usize,
        fields: &[Field],
        what: &str,
        read: impl Fn(&'a str) -> Option<T>,
    ) -> Result<Option<T>> {
        let fail = |text| Error::new(self.place(row, fields), format!("{} is not {what}", quoted(text)), "Correct it.");
        self.text(row, fields).map(|text| read(text).ok_or_else(|| fail(text))).transpose()
    }

    /// The rows that hold records. Says what else there is, and which columns are not among those `used`.
    pub fn rows(&self, reader: &mut Reader, used: &[&[Field]]) -> Result<Vec<usize>> {
        let grid = self.grid;
        let mut rows = Vec::new();
        for row in 0..grid.height() {
            let mut cells = grid.filled(row);
            let Some((column, first)) = cells.next().filter(|_| Some(row) != self.header) else { continue };
            let is_alone = cells.all(|(_, text)| text == first);
            let is_other = Some(row) < self.header
                || self.header.is_some_and(|header| grid.filled(row).eq(grid.filled(header)))
                || (is_alone && (vocabulary::is_remark(first) || vocabulary::is_heading(first)))
                || (column <= 1
                    && vocabulary::is_in("total|totals|sum|totaal|summe", key(first).trim_end_matches(':')));
            if (is_other && !reader.answers.calls_person(first)) || reader.answers.skips(first) {
                reader.marks.row(grid, row, if Some(row) < self.header { Part::Title } else { Part::Remark });
                reader.note(grid.row_place(row), format!("Skipped {}.", quoted(first)));
            } else {
                rows.push(row);
            }
        }
        let used: Vec<_> = used.iter().filter_map(|fields| self.column(fields)).collect();
        if let Some(header) = self.header.or(rows.first().copied()) {
            reader.check_lengths(grid.table, header, &rows, used.iter().max().map_or(0, |last| last + 1))?;
            let others: Vec<_> =
                grid.filled(header).filter(|(column, _)| !used.contains(column)).map(|(_, text)| text).collect();
            if !others.is_empty() {
                reader
                    .warn(grid.row_place(header), format!("Skipped columns that are not used: {}.", some_of(&others)));
            }
        }
        Ok(rows)
    }

    pub fn title(&self) -> Title {
        let above = (0..self.header.unwrap_or(0)).flat_map(|row| self.grid.filled(row)).map(|(_, text)| text);
        Title::read(above.chain(self.grid.table.sheet.as_deref()))
    }

    /// A column's dates, one for each of `rows`. See [`Series::are_days`].
    pub fn dates(&self, reader: &mut Reader, rows: &[usize], fields: &[Field], are_days: bool) -> Result<Dates> {
        let column = self.column(fields).unwrap_or(0);
        let mut cells = Vec::new();
        for &row in rows {
            let spelled = self.value(row, fields, "a date such as 2027-02-01", Spelled::read)?;
            cells.extend(spelled.map(|spelled| DateCell { row, column, spelled }));
        }
        let title = self.title();
        let dates =
            Series { grid: self.grid, cells: &cells, title: &title, previous: None, are_days }.resolve(reader)?;
        Ok(Dates { cells, dates })
    }
}

/// The dates of a column, in order of row.
pub struct Dates {
    pub cells: Vec<DateCell>,
    pub dates: Vec<Date>,
}

impl Dates {
    pub fn on(&self, row: usize) -> Option<Date> {
        self.cells.binary_search_by_key(&row, |cell| cell.row).ok().map(|index| self.dates[index])
    }

    /// The row's date or, since lists often give a date once for several rows, the nearest above it.
    pub fn at_or_above(&self, records: &Records, row: usize, fields: &[Field]) -> Result<Date> {
        let index = self.cells.partition_point(|cell| cell.row <= row).checked_sub(1);
        index
            .map(|index| self.dates[index])
            .ok_or_else(|| Error::new(records.place(row, fields), "the date is missing", "Fill it in."))
    }
}
