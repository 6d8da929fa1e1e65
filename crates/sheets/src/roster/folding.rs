//! Some sheets spread an entry over several cells: a start and an end under each date, or two rows for a person.

use std::collections::{HashMap, HashSet};

use selfroster_core::{Error, Result, model::Repeats};

use crate::{
    Asked, Part,
    cells::{amounts, times, vocabulary},
    layout::Block,
    quoting::quoted,
    reader::Reader,
};

/// What is left over from a person's second rows.
#[derive(Default)]
pub struct Seconds {
    pub rows: HashSet<usize>,
    /// By the first row and the column.
    pub notes: HashMap<(usize, usize), String>,
}

fn as_range(start: &str, end: &str, may_be_bare: bool) -> Option<String> {
    let is_clear = may_be_bare
        || [start, end].iter().any(|text| text.contains(':') || (text.len() == 4 && amounts::whole(text).is_some()));
    is_clear.then(|| Some(format!("{}-{}", times::clock(start)?, times::clock(end)?))).flatten()
}

/// Makes one entry of the columns that each date has.
pub fn columns(reader: &mut Reader, block: &mut Block) {
    let (grid, stride) = (block.grid, block.stride());
    if stride == 1 {
        return;
    }
    let span = |row, first: usize| (first..first + stride).map(move |column| grid.get(row, column));
    let top = block.body.start;
    let has_titles = block.cells.iter().all(|cell| span(top, cell.column).eq(span(top, block.cells[0].column)))
        && span(top, block.cells[0].column)
            .filter(|text| !text.is_empty() && !reader.codes.is_entry(text) && times::clock(text).is_none())
            .count()
            > 1;
    if has_titles && !block.body.is_empty() {
        reader.marks.row(grid, top, Part::Dates);
        block.body.start += 1;
    }
    for (row, first) in
        block.body.clone().flat_map(|row| block.cells.iter().map(move |cell| (row, cell.column))).collect::<Vec<_>>()
    {
        let mut texts: Vec<_> = span(row, first).filter(|text| !text.is_empty()).collect();
        let range = texts.windows(2).find_map(|pair| as_range(pair[0], pair[1], has_titles));
        let is_word = |text: &&str| !amounts::is_figure(text) && times::clock(text).is_none();
        if range.is_some() || texts.iter().any(is_word) {
            texts.retain(is_word);
        }
        texts.dedup();
        let text = match range {
            Some(_) if texts.len() == 1 && reader.codes.is_shift(texts[0]) => texts[0].to_owned(),
            Some(range) => [&range[..]].into_iter().chain(texts).collect::<Vec<_>>().join(" "),
            None if texts.iter().all(|text| vocabulary::is_off(text) || *text == "00:00") => String::new(),
            None => texts.join("/"),
        };
        block.folded.insert((row, first), text);
    }
}

/// Where a name is merged over several rows, or every other row lacks one, makes one row of them.
pub fn rows(reader: &mut Reader, block: &mut Block, names: usize) -> Result<Seconds> {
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
            let (text, part) = match as_range(first, second, false) {
                Some(range) => (Some(range), Part::Entry),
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
                None => match reader.answers.repeats {
                    Some(Repeats::First) => (None, Part::Repeated),
                    Some(Repeats::Last) => (Some(second.to_owned()), Part::Entry),
                    _ => {
                        let problem = format!(
                            "{} has both {} and {} on one day",
                            quoted(grid.get(upper, names)),
                            quoted(first),
                            quoted(second)
                        );
                        return Err(ask_which(reader, grid.place(row, column), problem));
                    }
                },
            };
            (0..block.stride()).for_each(|more| reader.marks.cell(grid, row, column + more, part));
            block.folded.extend(text.map(|text| ((upper, column), text)));
        }
        reader.marks.row(grid, row, Part::Repeated);
    }
    Ok(seconds)
}

pub fn ask_which(reader: &mut Reader, place: String, problem: String) -> Error {
    reader.ask(
        Asked::Repeats,
        Error::new(place, problem, "Say which row counts, with --repeats first or --repeats last."),
    )
}
