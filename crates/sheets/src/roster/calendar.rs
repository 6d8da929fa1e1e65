//! A calendar: weeks below one another, with one person's shift beside or under each date, or with who is on duty.

use selfroster_core::{
    Result,
    model::{Date, EntrySide},
};

use super::{
    by_shift::UNNAMED,
    detect::{Judge, with_dates},
    folding, labels,
    lines::Lines,
    name_cells::{self, Mention, Splitter},
    plan::Plan,
};
use crate::{
    Part,
    cells::{
        calendar,
        dates::Spelled,
        is_full_name, times,
        vocabulary::{self, Field},
    },
    layout::{Block, DateCell},
    people::{Named, People},
    reader::Reader,
};

/// The row and column of a day's entry. None where the block has no such cell.
fn place(block: &Block, cell: &DateCell, side: EntrySide) -> Option<(usize, usize)> {
    match side {
        EntrySide::Under if second_line(block, cell).is_some() => Some((cell.row, cell.column)),
        EntrySide::Under => block.body.clone().next().map(|row| (row, cell.column)),
        EntrySide::Left => Some((cell.row, cell.column.checked_sub(1)?)),
        EntrySide::Right => Some((cell.row, cell.column + 1)),
    }
}

/// What stands under the date in its own cell, where the row under it is empty.
fn second_line<'a>(block: &Block<'a>, cell: &DateCell) -> Option<&'a str> {
    let (date, rest) = block.grid.get(cell.row, cell.column).split_once('\n')?;
    let is_alone = block.body.is_empty() || block.entries(block.body.start).next().is_none();
    let is_of_the_date = calendar::weekdays(rest.trim()) != 0 || calendar::month(rest.trim()).is_some();
    (is_alone && !is_of_the_date && Spelled::read(date).is_some()).then_some(rest.trim())
}

fn text<'a>(block: &Block<'a>, cell: &DateCell, side: EntrySide) -> &'a str {
    match place(block, cell, side) {
        Some(own) if own == (cell.row, cell.column) => second_line(block, cell).unwrap_or_default(),
        Some((row, column)) if side == EntrySide::Under || !block.grid.is_covered(row, column) => {
            block.grid.get(row, column)
        }
        _ => "",
    }
}

/// The sides that the entries may be on, the likeliest first. An entry between two dates could be either's, so the
/// ends of the weeks tell, or else the columns that the weekdays stand over.
fn sides(judge: &Judge, blocks: &[Block]) -> Vec<EntrySide> {
    use EntrySide::{Left, Right, Under};
    let (first, grid) = (&blocks[0], blocks[0].grid);
    let is_beside = |block: &Block| {
        block.stride() > 1
            && block.cells.iter().any(|cell| {
                [Left, Right]
                    .iter()
                    .any(|&side| judge.is_entry(text(block, cell, side)) && !text(block, cell, side).is_empty())
                    || !text(block, cell, Right).is_empty()
            })
    };
    if !blocks.iter().any(is_beside) {
        return vec![Under];
    }
    let has_outer = |side| {
        blocks.iter().any(|block| {
            let outer = text(block, &block.cells[if side == Left { 0 } else { block.cells.len() - 1 }], side);
            !outer.is_empty() && (judge.is_entry(outer) || (side == Right && judge.name(outer) > 0.4))
        })
    };
    let is_headed = |side| {
        let column = if side == Left { first.cells[0].column.checked_sub(1) } else { Some(first.cells[0].column) };
        column.is_some_and(|column| {
            (0..first.header).any(|row| calendar::weekdays(grid.get(row, column)) != 0 && !grid.is_covered(row, column))
        })
    };
    match [Left, Right].map(|side| (has_outer(side), is_headed(side))) {
        [left, right] if left > right => vec![Left],
        [left, right] if left < right || first.cells[0].column == 0 => vec![Right],
        _ => vec![Right, Left],
    }
}

pub fn propose(judge: &Judge, blocks: &[Block], given: &Plan) -> Vec<(Plan, f64)> {
    let is_free = given.is_calendar() || given.parts.iter().all(|(field, _)| *field == Field::Week);
    let Some(first) = blocks.first().filter(|_| is_free) else { return Vec::new() };
    let grid = first.grid;
    let is_name =
        |text: &&str| judge.name(text) > 0.4 && !vocabulary::is_heading(text) && calendar::weekdays(text) == 0;
    let titled = (0..first.header)
        .flat_map(|row| grid.filled(row))
        .map(|(_, text)| text)
        .chain(grid.table.sheet.as_deref())
        .find(is_name);
    let has_names = first.other_columns().take(8).any(|column| labels::has_labels(given, first, column));
    let unnamed = (given.is_calendar() || (!given.parts.is_empty() && !has_names)).then_some(&*grid.table.file);
    let person = given.person.as_deref().or(titled).or(unnamed);
    // Words that we do not know are sooner someone's shifts where a title names that someone.
    let unknown = if titled.is_some_and(is_full_name) { 0.45 } else { 0.2 };
    let are_within = blocks.iter().any(|block| block.cells.iter().any(|cell| second_line(block, cell).is_some()));
    let mut found = Vec::new();
    for side in given.entries.map_or_else(|| sides(judge, blocks), |side| vec![side]) {
        let texts = blocks.iter().flat_map(|block| block.cells.iter().map(move |cell| text(block, cell, side)));
        let texts = texts.filter(|text| !text.is_empty());
        let plan = |person: Option<&str>| Plan {
            person: person.map(str::to_owned),
            entries: Some(side),
            ..with_dates(given, blocks)
        };
        let as_shifts: f64 =
            texts.clone().map(|text| if judge.is_entry(name_cells::bare(text)) { 1.0 } else { unknown }).sum();
        found.extend(person.map(|person| (plan(Some(person)), 0.6 * as_shifts)));
        // Names under their dates are a grid's.
        if given.person.is_none() && (side != EntrySide::Under || given.entries.is_some() || are_within) {
            found
                .push((plan(None), 0.6 * texts.map(|text| judge.name(text)).filter(|&worth| worth > 0.4).sum::<f64>()));
        }
    }
    found
}

pub fn read(
    reader: &mut Reader,
    mut block: Block,
    plan: &Plan,
    dates: &[Option<Date>],
    people: &People,
    lines: &mut Lines,
) -> Result<()> {
    let (grid, side) = (block.grid, plan.entries.unwrap_or(EntrySide::Under));
    if side == EntrySide::Under {
        folding::columns(reader, &mut block, plan);
    }
    let days: Vec<_> = block
        .cells
        .iter()
        .zip(dates)
        .filter_map(|(cell, &date)| Some((place(&block, cell, side)?, text(&block, cell, side), date)))
        .collect();
    // In the row of dates, an entry may be only a part of its cell.
    block.folded.extend(
        days.iter().filter(|((row, _), ..)| *row == block.header).map(|&(cell, text, _)| (cell, text.to_owned())),
    );
    let texts = days.iter().map(|&(_, text, _)| text).filter(|_| plan.person.is_none());
    let splitter = Splitter::new(reader, texts, people, &grid.table.place());
    for &((row, column), text, date) in &days {
        let place = || grid.place(row, column);
        match (date, &plan.person) {
            (None, _) => reader.marks.cell(grid, row, column, Part::Outside),
            (Some(date), Some(person)) => {
                let entry = super::entry(reader, &block, row, column)?;
                lines.put(reader, Named::new(person, "", place()), date, entry)?;
            }
            (Some(date), None) => {
                reader.marks.cell(grid, row, column, Part::Names);
                for Mention { name, times, remark } in splitter.mentions(reader, text, place) {
                    let entry = reader.entry(&times.map_or(UNNAMED.into(), times::written), place)?;
                    lines.put(reader, Named::new(&name, "", place()), date, (entry, remark))?;
                }
            }
        }
    }
    Ok(())
}
