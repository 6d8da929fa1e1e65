//! A row for each person, with a code under each date.

use std::collections::{HashMap, HashSet};

use selfroster_core::{
    Error, Result,
    model::{Date, Repeats},
};

use super::{
    colours, folding, labels,
    lines::{Lines, Terms},
    plan::Plan,
    rows,
};
use crate::{
    Part,
    cells::{
        amounts, items, key,
        vocabulary::{self, Field},
    },
    entries::no_value,
    layout::Block,
    open::NO_VALUE,
    people::{Named, People},
    reader::{Period, Reader},
};

const LABELS: [(Field, Part); 6] = [
    (Field::Name, Part::Names),
    (Field::FirstName, Part::Names),
    (Field::Id, Part::Names),
    (Field::Hours, Part::Hours),
    (Field::Group, Part::Group),
    (Field::Skills, Part::Skills),
];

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
            "Put the names beside the shifts.",
        ));
    };
    folding::columns(reader, &mut block);
    let mut seconds = folding::rows(reader, &mut block, names)?;
    colours::fold(reader, &mut block, names);
    let block = &block;
    let rows = rows::of_people(reader, block, plan, people, &seconds.rows)?;
    let used: Vec<_> = LABELS.iter().filter_map(|&(field, _)| plan.at(field)).collect();
    let plain: Vec<_> = rows.iter().map(|&(row, _)| row).collect();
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
        }
        LABELS.iter().for_each(|&(field, part)| {
            plan.at(field).into_iter().for_each(|column| reader.marks.cell(grid, row, column, part))
        });
        lines.list[line].terms.get_or_insert_with(|| terms(block, plan, row, heading));
    }
    if let Some(&first) = again.iter().min() {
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

fn terms(block: &Block, plan: &Plan, row: usize, heading: Option<String>) -> Terms {
    let text = |field| {
        plan.at(field)
            .map(|column| block.grid.get(row, column))
            .filter(|text| !vocabulary::is_off(text) || *text == "0")
    };
    // A bare 5 under "Band" is the skill "Band 5".
    let title = plan.at(Field::Skills).map_or("", |column| block.heading(column));
    let skill = |item: &str| {
        if amounts::is_figure(item) { format!("{title} {item}").trim().to_owned() } else { item.to_owned() }
    };
    Terms {
        weekly: text(Field::Hours).and_then(amounts::hours).filter(|minutes| (0..=7 * 24 * 60).contains(minutes)),
        group: text(Field::Group).map(str::to_owned).or(heading),
        skills: items(text(Field::Skills).unwrap_or_default()).map(skill).collect(),
    }
}
