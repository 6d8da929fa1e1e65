use std::collections::{HashMap, HashSet};

use selfroster_core::Error;
use unicode_normalization::UnicodeNormalization;

use crate::quoting::quoted;

/// Rows times columns, over all of a file's sheets: three times the largest roster.
pub const CELLS: usize = 6_000_000;
/// The most that Excel puts in a cell.
const CELL_BYTES: usize = 32_767;

/// Stands in a cell whose formula was saved without its result.
pub const NO_VALUE: &str = "=(no value)";

/// What a workbook knows of a sheet besides its text. Cells go by row and column.
#[derive(Clone, Default)]
pub struct Looks {
    /// The cells that a merge covers, but for its first.
    pub covered: HashSet<(usize, usize)>,
    /// None where the format's colours are not read.
    pub colours: Option<HashMap<(usize, usize), u32>>,
    pub hidden_rows: Vec<usize>,
    pub hidden_columns: Vec<usize>,
}

/// One sheet, or one text file. Rows keep their own lengths, and empty rows their places.
#[derive(Clone)]
pub struct Table {
    pub file: String,
    /// None for a text file.
    pub sheet: Option<String>,
    pub rows: Vec<Vec<String>>,
    pub looks: Looks,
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
        Self { file: file.to_owned(), sheet: sheet.map(str::to_owned), rows, looks: Looks::default(), width }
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

    pub fn colour(self, row: usize, column: usize) -> Option<u32> {
        self.table.looks.colours.as_ref()?.get(&self.in_table(row, column)).copied()
    }

    /// Whether the cell only repeats a merged one.
    pub fn is_covered(self, row: usize, column: usize) -> bool {
        self.table.looks.covered.contains(&self.in_table(row, column))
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

    pub fn in_table(self, row: usize, column: usize) -> (usize, usize) {
        if self.is_turned { (column, row) } else { (row, column) }
    }
}

/// "column 28 (AB)": the number for a text editor, the letters for a spreadsheet.
fn column_name(column: usize) -> String {
    format!("column {} ({})", column + 1, column_letters(column))
}

pub fn colour_code(colour: u32) -> String {
    format!("#{colour:06X}")
}

pub fn column_letters(column: usize) -> String {
    let mut letters = String::new();
    let mut rest = column + 1;
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    letters
}

pub fn too_large(name: &str) -> Error {
    let problem = format!("it spans more than {} million cells", CELLS / 1_000_000);
    Error::new(name, problem, "Copy the part that you need to a new sheet.")
}

/// Takes away what nobody sees: outer spaces, invisible characters, and accents stored apart from their letters.
/// Wide and Arabic digits become plain ones.
pub fn tidy(cell: &str) -> String {
    let cell = &cell[..(0..=CELL_BYTES.min(cell.len())).rfind(|&end| cell.is_char_boundary(end)).unwrap_or(0)];
    let is_hidden = |c: char| {
        (c.is_control() && !c.is_whitespace())
            || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{ad}')
    };
    if cell.is_ascii() && !cell.contains(|c: char| c.is_control()) {
        return cell.trim().to_owned();
    }
    let from = |c: char, zero: char, plain: char| char::from_u32(c as u32 + plain as u32 - zero as u32).unwrap_or(c);
    let spaced = cell.chars().filter(|&c| !is_hidden(c)).map(|c| match c {
        '\n' => c,
        '－'..='：' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' | '～' => from(c, '０', '0'),
        '٠'..='٩' => from(c, '٠', '0'),
        '۰'..='۹' => from(c, '۰', '0'),
        _ if c.is_whitespace() => ' ',
        _ => c,
    });
    spaced.nfc().collect::<String>().trim().to_owned()
}

/// Undoes [`column_letters`].
pub fn column_of(letters: &str) -> Option<usize> {
    let is_column = (1..=3).contains(&letters.len()) && letters.bytes().all(|letter| letter.is_ascii_alphabetic());
    is_column.then(|| {
        letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter.to_ascii_uppercase() - b'A') + 1) - 1
    })
}
