//! A row for each shift, with the names of its people under each date.

use std::collections::{HashMap, HashSet};

use selfroster_core::{Error, Result, model::Date};

use super::lines::Lines;
use crate::{
    Part,
    cells::{amounts, key, vocabulary},
    codes::Codebook,
    layout::Block,
    people::{Named, People},
    quoting::quoted,
    reader::Reader,
};

const SEPARATORS: [&str; 6] = ["\n", ";", "/", " & ", " + ", "|"];

/// "Night 2" is the second place on the night shift.
fn shift_label<'a>(label: &'a str, codes: &Codebook) -> &'a str {
    let stem = label.trim_end_matches(|c: char| c.is_ascii_digit() || " #()".contains(c));
    if !codes.is_shift(label) && codes.is_shift(stem) { stem } else { label }
}

pub fn read(
    reader: &mut Reader,
    block: &Block,
    column: usize,
    dates: &[Option<Date>],
    people: &People,
    lines: &mut Lines,
) -> Result<()> {
    let grid = block.grid;
    let mut rows = Vec::new();
    let mut above = None;
    let widest = block.cells.windows(2).map(|pair| pair[1].column - pair[0].column).max().unwrap_or(1);
    // A day may take several columns, with its date over the first or over all.
    let span = |place: usize| {
        let first = block.cells[place].column;
        let is_same_day = move |&next: &usize| {
            next < grid.width() && ["", grid.get(block.header, first)].contains(&grid.get(block.header, next))
        };
        let end = block.cells.get(place + 1).map_or(first + widest, |next| next.column);
        [first].into_iter().chain((first + 1..end).take_while(is_same_day))
    };
    let under = |row: usize| {
        (0..block.cells.len()).flat_map(span).map(move |column| grid.get(row, column)).filter(|text| !text.is_empty())
    };
    for row in block.body.clone() {
        // Rows without a label carry on the shift above.
        let at = if grid.get(row, column).is_empty() && !grid.is_blank(row) { above.unwrap_or(row) } else { row };
        above = Some(at).filter(|&at| !grid.get(at, column).is_empty());
        let label = grid.get(at, column);
        let is_other = !reader.is_code(label) && (vocabulary::is_remark(label) || vocabulary::is_total(label));
        match under(row).next() {
            None => reader.marks.cell(grid, row, column, Part::Entry),
            Some(first)
                if is_other
                    || block.entries(row).all(amounts::is_figure)
                    || block.is_weekday_row(row)
                    || reader.answers.skip.iter().any(|name| key(name) == key(label)) =>
            {
                reader.marks.row(grid, row, Part::Remark);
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
    let used: Vec<_> = [column].into_iter().chain((0..block.cells.len()).flat_map(span)).collect();
    block.check_rest(reader, &read, &used, |_, _| false)?;
    let splitter = Splitter::new(read.iter().flat_map(|&row| under(row)), people);
    if splitter.splits_at_commas {
        reader.note(grid.table.place(), "Commas were taken to separate names; check the list of people.");
    }
    let shifts = rows
        .iter()
        .map(|&(_, at)| reader.entry(shift_label(grid.get(at, column), &reader.codes), || grid.place(at, column)));
    let shifts = shifts.collect::<Result<Vec<_>>>()?;
    for (place, &date) in dates.iter().enumerate() {
        for (own, (&(row, at), &entry)) in
            span(place).flat_map(|own| rows.iter().zip(&shifts).map(move |row| (own, row)))
        {
            let is_asked = reader.question_about(grid.get(at, column)).is_some();
            reader.marks.cell(grid, row, column, if is_asked { Part::Unknown } else { Part::Entry });
            reader.marks.cell(grid, row, own, if date.is_some() { Part::Names } else { Part::Outside });
            for (name, date) in splitter.names(grid.get(row, own)).into_iter().filter_map(|name| Some((name, date?))) {
                lines.put(reader, Named::new(&name, "", grid.place(row, own)), date, (entry, None))?;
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
