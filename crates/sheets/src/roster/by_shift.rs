//! A row for each shift, with the names of its people under each date.

use std::collections::{HashMap, HashSet};

use selfroster_core::{Error, Result, model::Date};

use super::lines::Lines;
use crate::{
    cells::{amounts, key, vocabulary},
    codes::Codebook,
    layout::Block,
    people::{Named, People},
    quoting::quoted,
    reader::Reader,
};

const SEPARATORS: [&str; 6] = ["\n", ";", "/", " & ", " + ", "|"];

/// The column that names the shifts, if most rows with text under the dates are shifts with names.
pub fn label_column(block: &Block, codes: &Codebook) -> Option<usize> {
    let is_name = |text: &str| !amounts::is_figure(text) && !codes.is_entry(text);
    let has_names = |&row: &usize| {
        2 * block.entries(row).take(9).filter(|text| is_name(text)).count() > block.entries(row).take(9).count()
    };
    let rows = block.body.clone().filter(|&row| block.entries(row).any(|text| !amounts::is_figure(text)));
    let (with_names, with_codes): (Vec<_>, Vec<_>) = rows.take(200).partition(has_names);
    block.other_columns().take_while(|&column| column < block.cells[0].column).take(40).find(|&column| {
        let labels = with_names.iter().map(|&row| block.grid.get(row, column)).filter(|label| !label.is_empty());
        let shifts = labels.clone().filter(|label| codes.is_shift(shift_label(label, codes))).count();
        shifts > with_codes.len() && 2 * shifts >= labels.count()
    })
}

/// "Night 2" is the second place on the night shift.
fn shift_label<'a>(label: &'a str, codes: &Codebook) -> &'a str {
    let stem = label.trim_end_matches(|c: char| c.is_ascii_digit() || " #()".contains(c));
    if !codes.is_shift(label) && codes.is_shift(stem) { stem } else { label }
}

pub fn read(
    reader: &mut Reader,
    block: &Block,
    column: usize,
    dates: &[Date],
    people: &People,
    lines: &mut Lines,
) -> Result<()> {
    let grid = block.grid;
    let mut rows = Vec::new();
    let mut above = None;
    for row in block.body.clone() {
        // Rows without a label carry on the shift above.
        let at = if grid.get(row, column).is_empty() && !grid.is_blank(row) { above.unwrap_or(row) } else { row };
        above = Some(at).filter(|&at| !grid.get(at, column).is_empty());
        let label = grid.get(at, column);
        let is_other = !reader.codes.is_shift(label) && (vocabulary::is_remark(label) || vocabulary::is_total(label));
        match block.entries(row).next() {
            None => {}
            Some(first)
                if is_other
                    || block.entries(row).all(amounts::is_figure)
                    || block.is_weekday_row(row)
                    || reader.answers.skip.iter().any(|name| key(name) == key(label)) =>
            {
                reader.note(
                    grid.row_place(row),
                    format!("Skipped {}.", quoted(if label.is_empty() { first } else { label })),
                );
            }
            Some(_) if label.is_empty() => {
                return Err(Error::new(
                    grid.place(row, column),
                    "there are names here but no shift",
                    "Fill in the shift.",
                ));
            }
            Some(_) => rows.push((row, at)),
        }
    }
    let read: Vec<_> = rows.iter().map(|&(row, _)| row).collect();
    block.check_rest(reader, &read, &[column], |_, _| false)?;
    let splitter = Splitter::new(read.iter().flat_map(|&row| block.entries(row)), people);
    if splitter.splits_at_commas {
        reader.note(grid.table.place(), "Commas were taken to separate names; check the list of people.");
    }
    let shifts = rows
        .iter()
        .map(|&(_, at)| reader.entry(shift_label(grid.get(at, column), &reader.codes), || grid.place(at, column)));
    let shifts = shifts.collect::<Result<Vec<_>>>()?;
    for (cell, &date) in block.cells.iter().zip(dates) {
        for (&row, &entry) in read.iter().zip(&shifts) {
            for name in splitter.names(grid.get(row, cell.column)) {
                lines.put(reader, Named::new(&name, "", grid.place(row, cell.column)), date, entry)?;
            }
        }
    }
    Ok(())
}

/// Splits cells into names. A comma may part two people or one person's names, as in "O'Neill, Pat".
struct Splitter<'a> {
    splits_at_commas: bool,
    /// The pieces on both sides of a comma that are one person.
    pairs: HashSet<(&'a str, &'a str)>,
}

impl<'a> Splitter<'a> {
    fn new(cells: impl Iterator<Item = &'a str> + Clone, people: &People) -> Self {
        let has_other_separator = cells.clone().any(|cell| cell.contains(['\n', ';']));
        let (mut alone, mut together) = (HashMap::<_, usize>::new(), HashMap::<_, usize>::new());
        for part in cells.flat_map(parts) {
            let pieces: Vec<_> = part.split(',').map(str::trim).collect();
            pieces.iter().for_each(|&piece| *alone.entry(piece).or_default() += 1);
            pieces.windows(2).for_each(|pair| *together.entry((pair[0], pair[1])).or_default() += 1);
        }
        let is_one_person = |(last, first): (&str, &str), times: usize| {
            if people.has(last) || people.has(&format!("{last}, {first}")) {
                return !people.has(last);
            }
            let are_full_names = last.contains(' ') && first.contains(' ');
            let (always_followed, always_preceded) = (alone[last] == times, alone[first] == times);
            has_other_separator || (always_followed && always_preceded && !are_full_names)
        };
        let pairs: HashSet<_> =
            together.iter().filter(|&(&pair, &times)| is_one_person(pair, times)).map(|(&pair, _)| pair).collect();
        Self { splits_at_commas: pairs.len() < together.len(), pairs }
    }

    fn names(&self, cell: &'a str) -> Vec<String> {
        let mut names = Vec::new();
        for part in parts(cell) {
            let mut pieces = part.split(',').map(str::trim).peekable();
            while let Some(piece) = pieces.next() {
                let first = pieces.next_if(|&next| self.pairs.contains(&(piece, next)));
                names.push(first.map_or_else(|| piece.to_owned(), |first| format!("{piece}, {first}")));
            }
        }
        names.retain(|name| name.contains(char::is_alphanumeric));
        names
    }
}

fn parts(cell: &str) -> Vec<&str> {
    SEPARATORS.iter().fold(vec![cell], |parts, separator| parts.iter().flat_map(|part| part.split(separator)).collect())
}
