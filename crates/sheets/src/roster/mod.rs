//! Rosters in four shapes: codes by person and date, names by shift and date, a list with a row for each shift, and
//! one person's calendar. `detect` proposes a `plan` for each table, and `table` applies it.

mod by_person;
mod by_shift;
mod calendar;
mod colours;
mod columns;
mod details;
mod detect;
mod doubts;
mod folding;
mod labels;
mod legend;
mod legends;
mod lines;
mod list;
mod name_cells;
mod plan;
mod rows;
mod sense;
mod spans;
mod table;

use std::collections::HashSet;

use selfroster_core::{
    Error, Result,
    model::{Date, SheetLines, limits},
};

use self::{
    lines::{Lines, Remarked},
    plan::Plan,
};
use crate::{
    Answers, Asked, Part,
    cells::{amounts, vocabulary::Field},
    layout::{Block, Coverage, headers},
    open::Table,
    people::People,
    reader::{Period, Reader},
};
pub use lines::Terms;
pub use rows::could_be_skipped;

/// What the tables so far have given.
#[derive(Default)]
struct Progress {
    lines: Lines,
    coverage: Coverage,
    /// The dates of the blocks that were skipped.
    outside: Coverage,
    previous: Option<Period>,
    has_several: bool,
    /// The row of dates of a sheet that holds only a few days.
    short_header: Option<usize>,
    tally: doubts::Tally,
}

/// Reads the tables as one roster, and gives its period.
pub fn read(reader: &mut Reader, tables: &[&Table], people: &People) -> Result<(Lines, Period)> {
    let lines = Lines { sheets: tables.iter().filter_map(|table| table.sheet.clone()).collect(), ..Lines::default() };
    let (mut progress, file) =
        (Progress { lines, has_several: tables.len() > 1, ..Progress::default() }, &tables[0].file);
    let result = tables.iter().try_for_each(|table| {
        progress.short_header = tables
            .iter()
            .take(2)
            .filter(|other| !std::ptr::eq(**other, *table))
            .find_map(|other| headers::like_that_of(other, table));
        table::read(reader, table, people, &mut progress)
    });
    let Progress { mut lines, coverage, outside, tally, .. } = progress;
    if result.is_ok() || !reader.unknown.is_empty() {
        doubts::check(reader, file, (&lines, people), &tally)?;
    }
    result?;
    lines.note_doubled(reader);
    if reader.period.is_none() && !coverage.is_empty() {
        period_of(reader, coverage.dates(), file)?;
    }
    // A sheet for other dates makes its codes beside the point.
    let period = if coverage.is_empty() { outside } else { coverage }
        .check(reader, file)
        .inspect_err(|_| reader.drop_questions())?;
    if lines.list.is_empty() && people.list.is_empty() {
        return Err(Error::new(
            file,
            "it has dates but no people",
            "Check that it is the roster, or say where the names are with --layout.",
        ));
    }
    let has_no_text = lines.list.iter().all(|line| line.entries.is_empty())
        || reader.answers.codes.iter().any(|answer| answer.code.starts_with('#'))
            && tally.read < 3 * lines.list.len() + period.days();
    for (colour, (cells, place)) in reader.colours.clone() {
        if has_no_text {
            (0..cells).try_for_each(|_| reader.entry(&colour, || place.clone()).map(drop))?;
        } else {
            reader.warn(place, format!("{cells} empty cells with the colour {colour} were read as days off. A colour can be given a meaning like a code."));
        }
    }
    Ok((lines, period))
}

/// Whether the table is a list of shifts worked, or has a roster's look without having dates.
pub fn is_other_kind(table: &Table) -> bool {
    let answers = Answers::default();
    let mut reader = Reader::new(&answers);
    reader.codes.is_open = true;
    let best = detect::best(
        &detect::Judge { reader: &reader, people: &People::default(), timed: HashSet::new() },
        table,
        &Plan::default(),
    );
    let cells = || table.rows.iter().flatten().filter(|cell| !cell.is_empty());
    let is_demand = || 5 * cells().filter(|cell| amounts::need(cell).is_some()).count() > 2 * cells().count();
    best.is_some_and(|detect::Best { plan, fit, .. }| {
        (fit > 0.3 * cells().count() as f64 || plan.beside(Field::Week).is_some())
            && (plan.is_list() || (crate::layout::blocks(table).is_empty() && !is_demand()))
    })
}

/// What is worth keeping of the planner's pointing. Rows move from month to month, so those that are left out go by name.
pub fn lasting(
    lines: &SheetLines,
    table: Option<&Table>,
    used: Option<&SheetLines>,
    skip: &mut Vec<String>,
) -> SheetLines {
    let names = used.and_then(|used| Plan::read(used).ok()?.line(Field::Name));
    if let (Ok(plan), Some(table), Some(names)) = (Plan::read(lines), table, names) {
        let grid = if names.is_column { table.grid() } else { table.turned() };
        let is_alone = |name: &&str| {
            !name.is_empty()
                && (0..grid.height()).all(|at| {
                    grid.get(at, names.at) != *name
                        || plan.left_out.contains(&plan::Line { is_column: !names.is_column, at })
                })
        };
        let labels = plan
            .left_out
            .iter()
            .filter(|line| line.is_column != names.is_column)
            .map(|line| grid.get(line.at, names.at));
        let new: Vec<_> = labels.filter(is_alone).map(str::to_owned).filter(|name| !skip.contains(name)).collect();
        skip.extend(new);
    }
    SheetLines { sheet: None, person: None, left_out: Vec::new(), legend: Vec::new(), ..lines.clone() }
}

/// The period, where these dates are to be cut down to it: because the planner named it, or they hold all of it.
fn wanted_part(reader: &mut Reader, dates: &[Date]) -> Option<Period> {
    let period = reader.period.filter(|period| dates.iter().any(|&date| !period.contains(date)))?;
    let is_named = reader.answers.start.is_some() && reader.answers.days.is_some();
    let holds_all = [period.first, period.last].iter().all(|date| dates.contains(date));
    if (is_named || holds_all) && dates.iter().any(|&date| period.contains(date)) {
        reader.warn("The roster".into(), format!("Only the days from {period} were read."));
    }
    (is_named || holds_all).then_some(period)
}

/// Asks for a part of a sheet that is longer than a period can be.
fn period_of(reader: &mut Reader, dates: impl Iterator<Item = Date> + Clone, place: &str) -> Result<Period> {
    let is_long = dates
        .clone()
        .min()
        .zip(dates.clone().max())
        .is_some_and(|(first, last)| last.days_since(first) as usize >= limits::DAYS);
    Period::round(dates, place).map_err(|error| match is_long {
        true => reader.ask(
            Asked::Period,
            Error { next: "Check the first and last dates, or take a part with --start and --days.".into(), ..error },
        ),
        false => error,
    })
}

/// Reads one entry of a grid, and marks its cells.
fn entry(reader: &mut Reader, block: &Block, row: usize, column: usize) -> Result<Remarked> {
    let (grid, text) = (block.grid, block.get(row, column));
    let entry = reader.entry_with_remark(text, || grid.place(row, column))?;
    let part = if reader.question_about(text).is_some() { Part::Unknown } else { Part::Entry };
    let width = if row == block.header { 1 } else { block.stride() };
    (0..width).for_each(|more| reader.marks.cell(grid, row, column + more, part));
    Ok(entry)
}
