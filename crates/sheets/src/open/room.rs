//! The limits of a workbook. Shared strings, repeats and merges let a small file stand for a vast table, so each cell
//! is counted before it takes any memory.

use selfroster_core::{Error, Result};

use super::table::{CELLS, Looks, Table, column_letters};

pub const UNPACKED_BYTES: u64 = 200 << 20;
const SHEETS: usize = 400;
/// The most cells of a sheet whose colour or merge is kept.
pub const COLOURED: usize = 500_000;

/// A row and a column, from zero.
pub type Cell = (usize, usize);

/// What is left of a file's limits.
pub struct Room<'a> {
    pub name: &'a str,
    sheets: usize,
    cells: usize,
    bytes: usize,
}

/// A sheet while it is read.
#[derive(Default)]
pub struct Rows {
    rows: Vec<Vec<String>>,
    width: usize,
    pub looks: Looks,
}

impl<'a> Room<'a> {
    pub fn new(name: &'a str) -> Self {
        Self { name, sheets: SHEETS, cells: CELLS, bytes: UNPACKED_BYTES as usize }
    }

    pub fn put(&mut self, rows: &mut Rows, cell: Cell, value: &str) -> Result<()> {
        self.fill(rows, cell, cell, value)
    }

    /// Puts the value in every cell from the first to the last.
    pub fn fill(&mut self, rows: &mut Rows, (top, left): Cell, (bottom, right): Cell, value: &str) -> Result<()> {
        if value.is_empty() || bottom < top || right < left {
            return Ok(());
        }
        let height = rows.rows.len().max(bottom.saturating_add(1));
        rows.width = rows.width.max(right.saturating_add(1));
        if height.saturating_mul(rows.width) > self.cells {
            let cell = format!("{}{}", column_letters(right.min(CELLS)), bottom.saturating_add(1));
            return Err(Error::new(
                format!("{}, cell {cell}", self.name),
                format!("to reach it, the sheet spans more than {} million cells", CELLS / 1_000_000),
                "Clear that cell if it is a stray, or copy the part that you need to a new sheet.",
            ));
        }
        let size = ((bottom - top + 1) * (right - left + 1)).saturating_mul(value.len());
        self.bytes = self.bytes.checked_sub(size).ok_or_else(|| too_large_unpacked(self.name))?;
        rows.rows.resize(height, Vec::new());
        for cells in &mut rows.rows[top..=bottom] {
            cells.resize(cells.len().max(right + 1), String::new());
            cells[left..=right].fill(value.to_owned());
        }
        Ok(())
    }

    /// Repeats the first cell up to the last, as far as the sheet goes.
    pub fn merge(&mut self, rows: &mut Rows, first @ (top, left): Cell, last: Cell) -> Result<()> {
        let Some(value) = rows.rows.get(top).and_then(|row| row.get(left)).filter(|value| !value.is_empty()).cloned()
        else {
            return Ok(());
        };
        let (bottom, right) = (last.0.min(rows.rows.len() - 1), last.1.min(rows.width - 1));
        self.fill(rows, first, (bottom, right), &value)?;
        let covered = (top..=bottom).flat_map(|row| (left..=right).map(move |column| (row, column)));
        let kept = COLOURED.saturating_sub(rows.looks.covered.len());
        rows.looks.covered.extend(covered.skip(1).take(if left <= right { kept } else { 0 }));
        Ok(())
    }

    pub fn table(&mut self, sheet: &str, Rows { rows, width, looks }: Rows) -> Result<Table> {
        let too_many =
            || Error::new(self.name, format!("it has more than {SHEETS} sheets"), "Keep those that you need.");
        self.sheets = self.sheets.checked_sub(1).ok_or_else(too_many)?;
        self.cells -= rows.len() * width;
        let mut table = Table::new(self.name, Some(sheet), rows);
        table.looks = looks;
        Ok(table)
    }
}

pub fn too_large_unpacked(name: &str) -> Error {
    let problem = format!("it unpacks to more than {} MB", UNPACKED_BYTES >> 20);
    Error::new(name, problem, "Copy the part that you need to a new workbook.")
}
