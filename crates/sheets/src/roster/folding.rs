//! Some sheets spread an entry over several cells: a start and an end under each date, or several rows for a person.

use std::collections::{HashMap, HashSet};

use super::{
    plan::Plan,
    spans::{self, Spans},
};
use crate::{
    Part,
    cells::{
        amounts, times,
        vocabulary::{self, Field},
    },
    layout::Block,
    reader::Reader,
};

/// What is left over from a person's second rows.
#[derive(Default)]
pub struct Seconds {
    pub rows: HashSet<usize>,
    /// The column that says what each of them holds.
    pub headings: Option<usize>,
    /// By the first row and the column.
    pub notes: HashMap<(usize, usize), String>,
    /// The first row, the column and the later row of each further entry on a day.
    pub duties: Vec<(usize, usize, usize)>,
}

/// How many days tell what their cells hold.
const SAMPLE: usize = 2_000;

/// What the planner has pointed at among the `width` cells of a day. `place` finds a part among them.
fn pointed(width: usize, place: impl Fn(Field) -> Option<usize>) -> Option<Spans> {
    let place = |field| place(field).filter(|&place| place < width);
    let pair = place(Field::Start).zip(place(Field::End));
    (pair.is_some() || place(Field::Shift).is_some())
        .then(|| Spans { pairs: Vec::from_iter(pair), code: place(Field::Shift) })
}

fn are_headings(reader: &Reader, texts: &[&str]) -> bool {
    texts.iter().filter(|text| !text.is_empty() && !reader.codes.is_entry(text) && times::clock(text).is_none()).count()
        > 1
}

/// Makes one entry of the columns that each date has.
pub fn columns(reader: &mut Reader, block: &mut Block, plan: &Plan) {
    let (grid, stride, left) = (block.grid, block.stride(), block.cells[0].column);
    if stride == 1 {
        return;
    }
    let span = |row, first: usize| (first..first + stride).map(|column| grid.get(row, column)).collect::<Vec<_>>();
    let (top, headings) = (block.body.start, span(block.body.start, left));
    // "AM" and "PM" are shifts too, but not in a row without a person.
    let is_nobodys = plan.beside(Field::Name).is_some_and(|names| {
        let name = grid.get(top, names);
        name.is_empty() || name == grid.get(block.header, names) || Field::of(name).is_some()
    });
    let has_headings = !block.body.is_empty()
        && block.cells.iter().all(|cell| span(top, cell.column) == headings)
        && (are_headings(reader, &headings) || (is_nobodys && headings[0] != headings[1] && !headings.contains(&"")));
    if has_headings {
        reader.marks.row(grid, top, Part::Dates);
        block.body.start += 1;
    }
    let days: Vec<_> =
        block.body.clone().flat_map(|row| block.cells.iter().map(move |cell| (row, cell.column))).collect();
    let spans = pointed(stride, |field| Some(plan.beside(field)?.checked_sub(left)? % stride)).unwrap_or_else(|| {
        let sample: Vec<_> = days.iter().take(SAMPLE).map(|&(row, first)| span(row, first)).collect();
        Spans::find(has_headings.then_some(&headings), &sample)
    });
    block.folded.extend(days.into_iter().map(|(row, first)| ((row, first), spans.text(reader, &span(row, first)))));
}

/// Where each person has a row of starts and one of ends, with headings or as pointed at, makes one row of them.
fn headed_rows(reader: &mut Reader, block: &mut Block, plan: &Plan, names: usize) -> Option<Seconds> {
    let grid = block.grid;
    let begins = |&row: &usize| {
        !grid.get(row, names).is_empty()
            && (row == block.body.start || grid.get(row, names) != grid.get(row - 1, names))
    };
    let firsts: Vec<_> = block.body.clone().filter(begins).collect();
    let height =
        |first: usize| 1 + (first + 1..block.body.end).take_while(|row| !begins(row) && !grid.is_blank(*row)).count();
    let gap = firsts.windows(2).map(|pair| pair[1] - pair[0]).find(|&gap| gap > 1);
    let model = *firsts.iter().find(|&&first| height(first) > 1)?;
    let said = |field| plan.along(field).and_then(|row| Some(row - firsts.iter().rfind(|&&first| first <= row)?));
    let size = if said(Field::Start).is_some() { gap.unwrap_or(height(model)) } else { height(model) }.min(12);
    let texts =
        |first: usize, column: usize| (first..first + size).map(|row| grid.get(row, column)).collect::<Vec<_>>();
    let tall = firsts.iter().filter(|&&first| height(first) > 1).count();
    let is_headed = |&column: &usize| {
        let alike = firsts.iter().filter(|&&first| texts(first, column) == texts(model, column)).count();
        column != names
            && 2 * alike > tall
            && are_headings(reader, &texts(model, column))
            && texts(model, column)[0] != texts(model, column)[1]
    };
    let headings = block.other_columns().take(8).filter(|_| size > 1).find(is_headed);
    let has_room = |&first: &usize| {
        first + size <= block.body.end.max(model + size) && !(first + 1..first + size).any(|row| begins(&row))
    };
    let groups: Vec<_> = firsts.iter().copied().filter(has_room).collect();
    let days: Vec<_> =
        groups.iter().flat_map(|&first| block.cells.iter().map(move |cell| (first, cell.column))).collect();
    let spans = pointed(size, said).or_else(|| {
        let sample: Vec<_> = days.iter().take(SAMPLE).map(|&(first, column)| texts(first, column)).collect();
        Some(Spans::find(Some(&texts(model, headings?)), &sample)).filter(|spans| !spans.pairs.is_empty())
    })?;
    block
        .folded
        .extend(days.into_iter().map(|(first, column)| ((first, column), spans.text(reader, &texts(first, column)))));
    let rows: HashSet<_> = groups.iter().flat_map(|&first| first + 1..first + size).collect();
    for &row in groups.iter().chain(&rows) {
        headings.into_iter().for_each(|column| reader.marks.cell(grid, row, column, Part::Dates));
    }
    for &row in &rows {
        block.cells.iter().for_each(|cell| reader.marks.cell(grid, row, cell.column, Part::Entry));
        reader.marks.cell(grid, row, names, Part::Names);
        reader.marks.row(grid, row, Part::Totals);
    }
    Some(Seconds { rows, headings, ..Seconds::default() })
}

/// Where a name is merged over several rows, or every other row lacks one, makes one row of them.
pub fn rows(reader: &mut Reader, block: &mut Block, plan: &Plan, names: usize) -> Seconds {
    if block.stride() == 1
        && let Some(seconds) = headed_rows(reader, block, plan, names)
    {
        return seconds;
    }
    let (grid, mut seconds) = (block.grid, Seconds::default());
    let named: Vec<_> = block
        .body
        .clone()
        .filter(|&row| !grid.get(row, names).is_empty() && block.entries(row).any(|text| !amounts::is_figure(text)))
        .collect();
    let alternate = named.len() > 1
        && named.iter().all(|&row| grid.get(row + 1, names).is_empty())
        && named.windows(2).any(|pair| pair[1] == pair[0] + 2);
    let mut upper = None;
    for row in block.body.clone() {
        let is_second = (grid.is_covered(row, names) && grid.get(row, names) == grid.get(row - 1, names))
            || (alternate && named.binary_search(&(row - 1)).is_ok());
        let Some(upper) = upper.filter(|_| is_second).or_else(|| {
            upper = Some(row);
            None
        }) else {
            continue;
        };
        seconds.rows.insert(row);
        for column in block.cells.iter().map(|cell| cell.column).collect::<Vec<_>>() {
            let (first, second) = (block.get(upper, column), block.get(row, column));
            let is_free = first.is_empty() || (vocabulary::is_off(first) && !reader.is_code(first));
            let range = spans::between(first, second).filter(|_| spans::is_clear(first) || spans::is_clear(second));
            let (text, part) = match range {
                Some(range) => (Some(times::written(range)), Part::Entry),
                None if second == first || (vocabulary::is_off(second) && !reader.is_code(second)) => {
                    (None, Part::Entry)
                }
                None if amounts::is_figure(second) && !reader.is_code(second) => (None, Part::Totals),
                None if is_free && (reader.is_code(second) || !second.contains(' ')) => {
                    (Some(second.to_owned()), Part::Entry)
                }
                // A code's own times may stand under it.
                None if !reader.is_code(second)
                    || (times::range(second).is_some() && times::range(first).is_none()) =>
                {
                    seconds.notes.insert((upper, column), second.to_owned());
                    (None, Part::Note)
                }
                None => {
                    seconds.duties.push((upper, column, row));
                    (None, Part::Entry)
                }
            };
            (0..block.stride()).for_each(|more| reader.marks.cell(grid, row, column + more, part));
            block.folded.extend(text.map(|text| ((upper, column), text)));
        }
        reader.marks.row(grid, row, Part::Repeated);
    }
    seconds
}
