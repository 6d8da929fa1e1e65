//! One person's calendar: weeks below one another, with each day's shift beside or under its date.

use selfroster_core::{
    Result,
    model::{Date, EntrySide},
};

use super::{
    detect::{Judge, with_dates},
    folding,
    lines::Lines,
    plan::Plan,
};
use crate::{
    Part,
    cells::{
        calendar,
        vocabulary::{self, Field},
    },
    layout::{Block, DateCell},
    people::Named,
    reader::Reader,
};

/// The row and column of a day's entry. None where the block has no such cell.
fn place(block: &Block, cell: &DateCell, side: EntrySide) -> Option<(usize, usize)> {
    match side {
        EntrySide::Under => block.body.clone().next().map(|row| (row, cell.column)),
        EntrySide::Left => Some((cell.row, cell.column.checked_sub(1)?)),
        EntrySide::Right => Some((cell.row, cell.column + 1)),
    }
}

/// The sides that the entries may be on, the likeliest first. An entry between two dates could be either's, so the
/// ends of the weeks tell, or else the columns that the weekdays stand over.
fn sides(judge: &Judge, blocks: &[Block]) -> Vec<EntrySide> {
    use EntrySide::{Left, Right, Under};
    let (first, grid) = (&blocks[0], blocks[0].grid);
    let text = |block: &Block, cell: &DateCell, side| {
        place(block, cell, side)
            .filter(|&(row, column)| !grid.is_covered(row, column))
            .map_or("", |(row, column)| grid.get(row, column))
    };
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
            !outer.is_empty() && judge.is_entry(outer)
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
    let unnamed = (given.is_calendar() || !given.parts.is_empty()).then_some(&*grid.table.file);
    let Some(person) = given.person.as_deref().or(titled).or(unnamed) else { return Vec::new() };
    let with_fit = |side| {
        let places =
            blocks.iter().flat_map(|block| block.cells.iter().filter_map(move |cell| place(block, cell, side)));
        let entries = places.map(|(row, column)| grid.get(row, column)).filter(|text| !text.is_empty());
        let fit = 0.6 * entries.map(|text| if judge.is_entry(text) { 1.0 } else { 0.2 }).sum::<f64>();
        (Plan { person: Some(person.to_owned()), entries: Some(side), ..with_dates(given, blocks) }, fit)
    };
    given.entries.map_or_else(|| sides(judge, blocks), |side| vec![side]).into_iter().map(with_fit).collect()
}

pub fn read(
    reader: &mut Reader,
    mut block: Block,
    plan: &Plan,
    dates: &[Option<Date>],
    lines: &mut Lines,
) -> Result<()> {
    let (grid, person) = (block.grid, plan.person.as_deref().unwrap_or_default());
    let side = plan.entries.unwrap_or(EntrySide::Under);
    if side == EntrySide::Under {
        folding::columns(reader, &mut block, plan);
    }
    let block = &block;
    for (cell, &date) in block.cells.iter().zip(dates) {
        let Some((row, column)) = place(block, cell, side) else { continue };
        let Some(date) = date else {
            reader.marks.cell(grid, row, column, Part::Outside);
            continue;
        };
        let entry = super::entry(reader, block, row, column)?;
        lines.put(reader, Named::new(person, "", grid.place(row, column)), date, entry)?;
    }
    Ok(())
}
