//! What became of each cell of a roster's sheet.

use selfroster_core::model::SheetLines;

use crate::open::{Grid, Table, colour_code};

/// More than a screen shows.
const PICTURED: (usize, usize) = (200, 70);
pub const MOST_PICTURES: usize = 60;

#[apply(reported!)]
#[derive(Copy, Eq, Default)]
pub enum Part {
    Title,
    Dates,
    Names,
    Entry,
    /// An entry whose meaning is asked.
    Unknown,
    Legend,
    Hours,
    Group,
    Skills,
    /// Kept as a note on someone's day.
    Note,
    /// This and the rest are left out. A row or column of figures.
    Totals,
    Remark,
    /// Its days are not in the period.
    Outside,
    Repeated,
    /// The planner said so.
    Skipped,
    /// It belongs to no date and name.
    #[default]
    Apart,
}

#[apply(reported!)]
pub struct Picture {
    pub file: String,
    pub sheet: Option<String>,
    /// The top left of a large sheet.
    pub rows: Vec<Vec<PictureCell>>,
    pub is_cut: bool,
    /// Of all the sheet's filled cells.
    pub read: usize,
    pub left_out: usize,
    pub lines: SheetLines,
}

#[apply(reported!)]
pub struct PictureCell {
    pub text: String,
    /// None for an empty cell.
    pub part: Option<Part>,
    pub colour: Option<String>,
}

/// For one table. The first mark on a cell stays.
#[derive(Default)]
pub struct Marks(Vec<Vec<Part>>);

impl Part {
    pub fn is_read(self) -> bool {
        (self as u8) < Self::Totals as u8
    }
}

impl Marks {
    pub fn new(table: &Table) -> Self {
        Self(table.rows.iter().map(|row| vec![Part::Apart; row.len()]).collect())
    }

    pub fn cell(&mut self, grid: Grid, row: usize, column: usize, part: Part) {
        let (row, column) = grid.in_table(row, column);
        if let Some(mark @ Part::Apart) = self.0.get_mut(row).and_then(|marks| marks.get_mut(column)) {
            *mark = part;
        }
    }

    pub fn row(&mut self, grid: Grid, row: usize, part: Part) {
        (0..grid.width()).for_each(|column| self.cell(grid, row, column, part));
    }

    /// The row, column, text and part of each cell that is not empty.
    pub fn filled<'a>(&'a self, table: &'a Table) -> impl Iterator<Item = (usize, usize, &'a str, Part)> + Clone {
        let rows = table.rows.iter().zip(&self.0).enumerate();
        let cells = rows.flat_map(|(row, (texts, parts))| {
            texts.iter().zip(parts).enumerate().map(move |(column, (text, &part))| (row, column, text.as_str(), part))
        });
        cells.filter(|(_, _, text, _)| !text.is_empty())
    }

    pub fn picture(&self, table: &Table, lines: SheetLines) -> Picture {
        let grid = table.grid();
        let cell = |row: usize, column: usize| PictureCell {
            text: grid.get(row, column).chars().take(if grid.is_covered(row, column) { 0 } else { 60 }).collect(),
            part: self.0[row].get(column).copied().filter(|_| !grid.get(row, column).is_empty()),
            colour: grid.colour(row, column).map(colour_code),
        };
        let (height, width) = (grid.height().min(PICTURED.0), grid.width().min(PICTURED.1));
        let read = self.filled(table).filter(|(.., part)| part.is_read()).count();
        Picture {
            file: table.file.clone(),
            sheet: table.sheet.clone(),
            rows: (0..height).map(|row| (0..width).map(|column| cell(row, column)).collect()).collect(),
            is_cut: (height, width) != (grid.height(), grid.width()),
            read,
            left_out: self.filled(table).count() - read,
            lines,
        }
    }
}
