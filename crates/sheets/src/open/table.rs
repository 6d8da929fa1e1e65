use selfroster_core::Error;
use unicode_normalization::UnicodeNormalization;

use crate::quoting::quoted;

/// Rows times columns, over all of a file's sheets: three times the largest roster.
pub const CELLS: usize = 6_000_000;
/// The most that Excel puts in a cell.
const CELL_BYTES: usize = 32_767;

/// One sheet, or one text file. Rows keep their own lengths, and empty rows their places.
pub struct Table {
    pub file: String,
    /// None for a text file.
    pub sheet: Option<String>,
    pub rows: Vec<Vec<String>>,
    width: usize,
}

/// A table as it is, or turned so that its columns are rows. One reader then serves days across and days down.
#[derive(Clone, Copy)]
pub struct Grid<'a> {
    pub table: &'a Table,
    pub is_turned: bool,
}

impl Table {
    pub fn new(file: &str, sheet: Option<&str>, rows: Vec<Vec<String>>) -> Self {
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        Self { file: file.to_owned(), sheet: sheet.map(str::to_owned), rows, width }
    }

    pub fn grid(&self) -> Grid<'_> {
        Grid { table: self, is_turned: false }
    }

    pub fn turned(&self) -> Grid<'_> {
        Grid { table: self, is_turned: true }
    }

    pub fn place(&self) -> String {
        match &self.sheet {
            Some(sheet) => format!("{}, sheet {}", self.file, quoted(sheet)),
            None => self.file.clone(),
        }
    }
}

impl<'a> Grid<'a> {
    pub fn height(self) -> usize {
        if self.is_turned { self.table.width } else { self.table.rows.len() }
    }

    pub fn width(self) -> usize {
        if self.is_turned { self.table.rows.len() } else { self.table.width }
    }

    pub fn get(self, row: usize, column: usize) -> &'a str {
        let (row, column) = self.in_table(row, column);
        self.table.rows.get(row).and_then(|cells| cells.get(column)).map_or("", String::as_str)
    }

    /// A row's cells that are not empty, with their columns.
    pub fn filled(self, row: usize) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        (0..self.width()).map(move |column| (column, self.get(row, column))).filter(|(_, cell)| !cell.is_empty())
    }

    pub fn is_blank(self, row: usize) -> bool {
        self.filled(row).next().is_none()
    }

    pub fn place(self, row: usize, column: usize) -> String {
        let (row, column) = self.in_table(row, column);
        format!("{}, row {}, {}", self.table.place(), row + 1, column_name(column))
    }

    pub fn row_place(self, row: usize) -> String {
        let line = if self.is_turned { column_name(row) } else { format!("row {}", row + 1) };
        format!("{}, {line}", self.table.place())
    }

    pub fn column_place(self, column: usize) -> String {
        Self { is_turned: !self.is_turned, ..self }.row_place(column)
    }

    fn in_table(self, row: usize, column: usize) -> (usize, usize) {
        if self.is_turned { (column, row) } else { (row, column) }
    }
}

/// "column 28 (AB)": the number for a text editor, the letters for a spreadsheet.
fn column_name(column: usize) -> String {
    let mut letters = String::new();
    let mut rest = column + 1;
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    format!("column {} ({letters})", column + 1)
}

pub fn too_large(name: &str) -> Error {
    let problem = format!("it spans more than {} million cells", CELLS / 1_000_000);
    Error::new(name, problem, "Copy the part that you need to a new sheet.")
}

/// Takes away what nobody sees: outer spaces, invisible characters, and accents stored apart from their letters.
pub fn tidy(cell: &str) -> String {
    let cell = &cell[..(0..=CELL_BYTES.min(cell.len())).rfind(|&end| cell.is_char_boundary(end)).unwrap_or(0)];
    if cell.is_ascii() {
        return cell.trim().to_owned();
    }
    let visible = cell.chars().filter(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{ad}'));
    let spaced = visible.map(|c| if matches!(c, '\u{a0}' | '\u{202f}') { ' ' } else { c });
    spaced.nfc().collect::<String>().trim().to_owned()
}
