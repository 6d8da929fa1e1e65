//! A row for each person, with a code under each date.

use std::collections::{HashMap, HashSet};

use selfroster_core::{
    Error, Result,
    model::{Date, Repeats},
};

use super::{
    colours,
    details::Details,
    folding, labels,
    lines::{Lines, ask_which},
    plan::Plan,
    rows,
};
use crate::{
    Part,
    cells::{amounts, key, vocabulary::Field},
    entries::no_value,
    layout::Block,
    open::NO_VALUE,
    people::{Named, People},
    quoting::{quoted, some_of},
    reader::{Period, Reader},
};

const LABELS: [(Field, Part); 3] =
    [(Field::Name, Part::Names), (Field::FirstName, Part::Names), (Field::Id, Part::Names)];

/// A date is None where it is left out.
pub fn read(
    reader: &mut Reader,
    mut block: Block,
    plan: &Plan,
    (dates, span): (&[Option<Date>], Period),
    people: &People,
    lines: &mut Lines,
) -> Result<()> {
    let grid = block.grid;
    let Some(names) = plan.at(Field::Name) else {
        if block.body.clone().all(|row| block.entries(row).next().is_none()) {
            return Ok(());
        }
        return Err(Error::new(
            grid.row_place(block.header),
            "there are dates but no names",
            "Say where the names are, or whose calendar it is, with --layout.",
        ));
    };
    folding::columns(reader, &mut block, plan);
    let mut seconds = folding::rows(reader, &mut block, plan, names);
    colours::fold(reader, &mut block, names);
    let block = &block;
    let rows = rows::of_people(reader, block, plan, people, &seconds.rows)?;
    let plain: Vec<_> = rows.iter().map(|&(row, _)| row).collect();
    let details = Details::new(reader, block, plan, &plain);
    let labels: Vec<_> =
        LABELS.iter().filter_map(|&(field, part)| Some((plan.at(field)?, part))).chain(details.columns()).collect();
    let used: Vec<_> =
        labels.iter().map(|&(column, _)| column).chain(seconds.headings).chain(plan.at(Field::Week)).collect();
    let entries: HashSet<_> = plain.iter().flat_map(|&row| block.entries(row)).collect();
    // A tally such as "12-7" only looks like times.
    let is_entry = |reader: &Reader, text: &str| {
        reader.codes.is_shift(text)
            && !amounts::is_figure(text)
            && (entries.contains(text) || !text.starts_with(|c: char| c.is_ascii_digit()) || text.contains(':'))
    };
    block.check_rest(reader, &plain, &used, is_entry)?;
    reader.codes.has_lates |= reader.codes.is_open && (entries.contains("L") || entries.contains("l"));
    let named = |row| {
        Named::new(
            &labels::name(plan, block, row),
            plan.at(Field::Id).map_or("", |column| grid.get(row, column)),
            grid.place(row, names),
        )
    };
    let again = said_again(reader, &plain, named, |named| lines.has_row(named, span));
    for (row, heading) in rows {
        if grid.get(row, names) == NO_VALUE {
            return Err(no_value(grid.place(row, names)));
        }
        let mut own = Vec::new();
        let is_left_out = again.contains(&row) && reader.answers.repeats == Some(Repeats::First);
        for (cell, &date) in block.cells.iter().zip(dates).filter(|_| !is_left_out) {
            let Some(date) = date else {
                (0..block.stride()).for_each(|more| reader.marks.cell(grid, row, cell.column + more, Part::Outside));
                continue;
            };
            let (entry, remark) = super::entry(reader, block, row, cell.column)?;
            own.push((date, (entry, remark.or(seconds.notes.remove(&(row, cell.column))))));
        }
        let line = lines.for_row(reader, named(row), (span, &grid.table.sheet), &own, again.contains(&row))?;
        if is_left_out {
            reader.marks.row(grid, row, Part::Repeated);
            if let entries @ [_, ..] = &block.entries(row).collect::<Vec<_>>()[..] {
                let text =
                    format!("Left out this later row of {}, with {}.", quoted(&named(row).name), some_of(entries));
                reader.warn(grid.row_place(row), text);
            }
        }
        for &(_, column, lower) in seconds.duties.iter().filter(|duty| duty.0 == row) {
            let place = block.cells.iter().position(|cell| cell.column == column);
            if let Some(date) = place.and_then(|place| dates[place]) {
                // The lower row may as well be what was really worked.
                if reader.answers.repeats.is_none() {
                    let [name, one, other] =
                        [&named(row).name, block.get(row, column), block.get(lower, column)].map(quoted);
                    let problem = format!("{name} has both {one} and {other} on {date}");
                    return Err(ask_which(reader, grid.place(lower, column), problem));
                }
                let entry = super::entry(reader, block, lower, column)?;
                lines.enter(reader, line, grid.place(lower, column), date, entry)?;
            }
        }
        labels.iter().for_each(|&(column, part)| reader.marks.cell(grid, row, column, part));
        lines.list[line].terms.get_or_insert_with(|| details.terms(row, heading));
    }
    if let Some(&first) = again.iter().min().filter(|_| reader.answers.repeats != Some(Repeats::Both)) {
        reader.note(grid.row_place(first), "The same people come again from here, and were not counted twice.");
    }
    colours::gather(reader, block, &plain);
    Ok(())
}

/// The rows of a second section: where many names come again, they are no namesakes.
fn said_again(
    reader: &Reader,
    rows: &[usize],
    named: impl Fn(usize) -> Named,
    has_row: impl Fn(&Named) -> bool,
) -> HashSet<usize> {
    let mut seen = HashMap::<_, Named>::new();
    let is_again = |&row: &usize| {
        let own = named(row);
        let is_known = has_row(&own) || seen.get(&key(&own.name)).is_some_and(|first| !first.differs_from(&own));
        seen.entry(key(&own.name)).or_insert(own);
        is_known
    };
    let again: HashSet<_> = rows.iter().copied().filter(is_again).collect();
    let is_section = !reader.answers.namesakes
        && (again.len() > 2 || (again.len() == seen.len()) || (again.len() == 2 && seen.len() <= 4));
    if is_section || reader.answers.repeats.is_some() && !reader.answers.namesakes { again } else { HashSet::new() }
}
