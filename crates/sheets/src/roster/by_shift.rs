//! Names under each date. Their shift stands beside their row or over their column, or their times stand with them.

use selfroster_core::{Error, Result, model::Date};

use super::{
    lines::Lines,
    name_cells::{self, Splitter},
    plan::Plan,
};
use crate::{
    Part,
    cells::{
        amounts, times,
        vocabulary::{self, Field},
    },
    codes::Codebook,
    layout::Block,
    people::{Named, People},
    quoting::quoted,
    reader::Reader,
};

/// The code of a shift that the sheet gives no name.
pub const UNNAMED: &str = "Duty";

/// "Night 2" is the second place on the night shift.
fn shift_label<'a>(label: &'a str, codes: &Codebook) -> &'a str {
    let stem = label.trim_end_matches(|c: char| c.is_ascii_digit() || " #()".contains(c));
    if !codes.is_shift(label) && codes.is_shift(stem) { stem } else { label }
}

pub fn read(
    reader: &mut Reader,
    block: &Block,
    plan: &Plan,
    dates: &[Option<Date>],
    people: &People,
    lines: &mut Lines,
) -> Result<()> {
    let (grid, column) = (block.grid, plan.beside(Field::Shift));
    // A row of shifts stands as far under each row of dates as it does under its own.
    let over = plan.along(Field::Shift).map(|row| {
        let own = plan.dates.iter().map(|line| line.at).filter(|&header| header < row).max();
        own.map_or(row, |own| block.header + row - own)
    });
    let beside = |row| column.map_or("", |column| grid.get(row, column));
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
    over.into_iter().for_each(|row| reader.marks.row(grid, row, Part::Entry));
    let has_capitals = block.body.clone().flat_map(under).any(|text| text.starts_with(char::is_uppercase));
    let is_sentence = |text: &str| has_capitals && text.starts_with(char::is_lowercase) && text.contains(' ');
    for row in block.body.clone().filter(|&row| Some(row) != over) {
        // Rows without a label carry on the shift above.
        let at = if beside(row).is_empty() && !grid.is_blank(row) { above.unwrap_or(row) } else { row };
        above = Some(at).filter(|&at| !beside(at).is_empty());
        let label = beside(at);
        let is_other = !reader.is_code(label) && (vocabulary::is_remark(label) || vocabulary::is_total(label));
        let is_commentary =
            beside(row).is_empty() && 2 * under(row).filter(|text| is_sentence(text)).count() > under(row).count();
        match under(row).next() {
            None => column.into_iter().for_each(|column| reader.marks.cell(grid, row, column, Part::Entry)),
            Some(first)
                if is_other
                    || is_commentary
                    || under(row).all(amounts::is_figure)
                    || block.is_weekday_row(row)
                    || block.repeats_dates(row)
                    || reader.answers.skips(label) =>
            {
                reader.marks.row(grid, row, Part::Remark);
                let text = if beside(row).is_empty() { first } else { label };
                reader.warn(grid.row_place(row), format!("Skipped {}, and the rest of its line.", quoted(text)));
            }
            Some(_) if column.is_some() && label.is_empty() && !under(row).all(name_cells::is_timed) => {
                let place = grid.place(row, column.unwrap_or(0));
                return Err(Error::new(
                    place,
                    "there are names here but no shift",
                    "Fill in the shift, or say with --layout what the row holds.",
                ));
            }
            Some(_) => rows.push((row, at)),
        }
    }
    let read: Vec<_> = rows.iter().map(|&(row, _)| row).collect();
    let used: Vec<_> =
        column.into_iter().chain((0..block.cells.len()).flat_map(span)).chain(plan.beside(Field::Week)).collect();
    block.check_rest(reader, &read, &used, |_, _| false)?;
    let splitter = Splitter::new(reader, read.iter().flat_map(|&row| under(row)), people, &grid.table.place());
    let label_of = |at: usize, own: usize| match (column, over) {
        (Some(column), _) => Some((at, column)),
        (None, over) => {
            over.map(|row| (row, (0..=own).rev().find(|&left| !grid.get(row, left).is_empty()).unwrap_or(own)))
        }
    };
    let shift = |reader: &mut Reader, at: usize, own: usize| {
        let (row, column) = label_of(at, own).unwrap_or((at, own));
        let label = label_of(at, own).map_or(UNNAMED, |_| shift_label(grid.get(row, column), &reader.codes));
        let entry = reader.entry(label, || grid.place(row, column));
        reader.marks.cell(
            grid,
            row,
            column,
            if reader.question_about(label).is_some() { Part::Unknown } else { Part::Entry },
        );
        entry
    };
    // In the sheet's order, and also where nobody has the shift. A label over names with times is only a place.
    for &(row, at) in rows.iter().filter(|&&(row, _)| column.is_some() && !under(row).any(name_cells::is_timed)) {
        shift(reader, at, row)?;
    }
    for (place, &date) in dates.iter().enumerate() {
        for (own, &(row, at)) in span(place).flat_map(|own| rows.iter().map(move |row| (own, row))) {
            reader.marks.cell(grid, row, own, if date.is_some() { Part::Names } else { Part::Outside });
            let Some(date) = date else { continue };
            for mention in splitter.mentions(reader, grid.get(row, own), || grid.place(row, own)) {
                let label =
                    label_of(at, own).map(|(row, column)| grid.get(row, column)).filter(|label| !label.is_empty());
                let entry = match mention.times {
                    Some(times) => (
                        reader.entry(&times::written(times), || grid.place(row, own))?,
                        mention.remark.or(label.map(str::to_owned)),
                    ),
                    None => (shift(reader, at, own)?, mention.remark),
                };
                lines.put(reader, Named::new(&mention.name, "", grid.place(row, own)), date, entry)?;
            }
        }
    }
    column.into_iter().for_each(|column| read.iter().for_each(|&row| reader.marks.cell(grid, row, column, Part::Note)));
    Ok(())
}
