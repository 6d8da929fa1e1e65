//! One sheet: settles its layout, reads it, and accounts for its cells.

use std::{borrow::Cow, collections::HashSet};

use selfroster_core::{Error, Result, model::SheetLines, words};

use super::{
    Progress, by_person, by_shift, calendar,
    detect::{self, Judge},
    labels, legends, list,
    plan::{Line, Plan},
};
use crate::{
    Part,
    cells::{
        amounts, key, tokens,
        vocabulary::{self, Field},
    },
    entries::no_value,
    layout::Block,
    marks::{MOST_PICTURES, Marks},
    open::{Grid, NO_VALUE, Table},
    people::People,
    quoting::quoted,
    reader::{Period, Reader},
};

/// A layout that the team kept gives way to one that fits this much better.
const KEPT_BONUS: f64 = 1.25;

pub fn read(reader: &mut Reader, table: &Table, people: &People, progress: &mut Progress) -> Result<()> {
    reader.marks = Marks::new(table);
    let mut plan = Plan::default();
    let mut result = settle(reader, table, people, progress, &mut plan);
    let marks = std::mem::take(&mut reader.marks);
    let cells = marks.filled(table);
    if let Some((row, column, ..)) =
        cells.clone().find(|(_, _, text, part)| *text == NO_VALUE && *part == Part::Apart).filter(|_| result.is_err())
    {
        reader.drop_questions();
        result = Err(no_value(table.grid().place(row, column)));
    }
    if result.is_ok() {
        let apart = cells.clone().filter(|(.., part)| *part == Part::Apart);
        if let Some((row, column, text, _)) = apart.clone().next() {
            let note = format!(
                "Left out {} with no date or name, such as {}.",
                words::count(apart.count(), "cell"),
                quoted(text)
            );
            reader.warn(table.grid().place(row, column), note);
        }
        note_looks(reader, table, &marks);
        let is_lost = |(_, _, text, part): &(_, _, &str, Part)| {
            matches!(part, Part::Apart | Part::Remark) && !amounts::is_figure(text)
        };
        progress.tally.lost += if plan.is_list() { 0 } else { cells.clone().filter(is_lost).count() };
        let is_entry =
            |text: &str| !amounts::is_figure(text) && reader.codes.settled.get(text).is_some_and(Option::is_some);
        let (mut entries, mut unread) = (0, Vec::new());
        for (row, column, _, part) in cells.clone().filter(|(_, _, text, _)| !plan.is_list() && is_entry(text)) {
            entries += 1;
            unread.extend((part == Part::Apart).then_some((row, column)));
        }
        if unread.len() > 2 && 10 * unread.len() > entries {
            let problem = format!(
                "{} shifts would be left out, from {} on",
                unread.len(),
                table.grid().place(unread[0].0, unread[0].1)
            );
            progress.tally.doubts.push(problem);
        }
        progress.tally.read += cells.clone().filter(|(.., part)| part.is_read() || *part == Part::Outside).count();
        let title = cells.clone().find(|(_, _, text, part)| *part == Part::Title && is_team_name(text));
        reader.title = reader
            .title
            .take()
            .or(title.filter(|_| !plan.is_list() && plan.person.is_none()).map(|(_, _, text, _)| text.to_owned()));
        let own: HashSet<_> = cells
            .clone()
            .filter(|(.., part)| part.is_read() || matches!(part, Part::Outside | Part::Repeated))
            .map(|(row, ..)| row)
            .collect();
        let mut rest: Vec<_> = cells.map(|(row, ..)| row).filter(|row| !own.contains(row)).collect();
        rest.dedup();
        let unlisted: Vec<_> = rest
            .into_iter()
            .map(|at| Line { is_column: false, at })
            .filter(|line| !plan.left_out.contains(line))
            .collect();
        plan.left_out.extend(unlisted);
    }
    if reader.pictures.len() < MOST_PICTURES {
        reader.pictures.push(marks.picture(table, plan.written(table.sheet.clone())));
    }
    result
}

fn lines_for<'a>(all: &'a [SheetLines], table: &Table) -> Option<Cow<'a, SheetLines>> {
    let own = all.iter().find(|lines| lines.sheet.as_deref().map(key) == table.sheet.as_deref().map(key));
    // What is left out on one sheet may be a person on the next.
    let borrowed = || {
        all.first().map(|lines| {
            Cow::Owned(SheetLines { left_out: Vec::new(), legend: Vec::new(), person: None, ..lines.clone() })
        })
    };
    own.or(all.iter().find(|lines| lines.sheet.is_none())).map(Cow::Borrowed).or_else(borrowed)
}

fn settle(reader: &mut Reader, table: &Table, people: &People, progress: &mut Progress, plan: &mut Plan) -> Result<()> {
    let [given, kept] = [&reader.answers.lines[..], reader.kept_lines]
        .map(|all| lines_for(all, table).map(|lines| Plan::read(&lines)).transpose());
    let (given, kept) = (given?, kept.ok().flatten());
    *plan = given.clone().unwrap_or_default();
    if let Some(at) = progress.short_header.filter(|_| plan.dates.is_empty()) {
        plan.dates.push(Line { is_column: false, at });
    }
    let mut table = Cow::Borrowed(table);
    for line in &plan.left_out {
        let grid = Grid { table: &table, is_turned: line.is_column };
        let cells: Vec<_> = grid.filled(line.at).map(|(at, _)| grid.in_table(line.at, at)).collect();
        cells.into_iter().for_each(|cell| clear(reader, &mut table, cell, Part::Skipped));
    }
    let judge = Judge { reader, people, timed: legends::timed_elsewhere(reader, &table) };
    let mut best = detect::best(&judge, &table, plan);
    let mut is_told = plan.main_line().is_some() || plan.entries.is_some();
    progress.tally.trusts_names |= plan.line(Field::Name).is_some();
    if let Some((kept, own)) =
        kept.filter(|_| given.is_none()).and_then(|kept| Some((kept.clone(), detect::best(&judge, &table, &kept)?)))
        && best.as_ref().is_none_or(|other| KEPT_BONUS * own.fit >= other.fit)
    {
        progress.tally.trusts_names |= kept.line(Field::Name).is_some();
        (best, is_told) = (Some(own), true);
    }
    let next = "Give it a row or a column of dates, or the columns date, name and shift. Or say where they are, with --layout.";
    let best = best.ok_or_else(|| Error::new(table.place(), "no header with dates was found", next))?;
    *plan = best.plan;
    let is_headed = || {
        let blocks = detect::blocks_of(&table, plan);
        blocks
            .first()
            .zip(plan.beside(Field::Name))
            .is_some_and(|(block, column)| Field::of(block.heading(column)) == Some(Field::Name))
    };
    if let Some(rival) = best.rival.filter(|_| !is_told && !is_headed()) {
        let problem =
            format!("it was read with {}, but would fit nearly as well with {}", plan.in_words(), rival.in_words());
        progress.tally.doubts.push(problem);
    }
    if let Some(person) = plan.person.as_ref().filter(|_| given.is_none_or(|given| given.person.is_none())) {
        reader.warn(table.place(), format!("It was read as the calendar of one person, {}.", quoted(person)));
    }
    legends::read(reader, &mut table, plan);
    if plan.is_list() {
        let records = list::records(&table, plan);
        progress.tally.trusts_names |= list::find(&table).is_some();
        progress.tally.has_column_of_names = true;
        return list::read(
            reader,
            &records,
            (plan.person.as_deref(), people),
            &mut progress.lines,
            &mut progress.coverage,
        );
    }
    let mut before = HashSet::new();
    for block in detect::blocks_of(&table, plan) {
        let names: HashSet<_> =
            block.body.clone().map(|row| labels::name(plan, &block, row)).filter(|name| !name.is_empty()).collect();
        if let Some(column) = plan.beside(Field::Week) {
            let rows = block.body.start.saturating_sub(1)..block.body.end;
            let is_name = |row: usize| plan.beside(Field::Name) == Some(column) && block.body.contains(&row);
            rows.filter(|&row| !is_name(row)).for_each(|row| reader.marks.cell(block.grid, row, column, Part::Dates));
        }
        // Under weekdays alone, other people have the same week and the same people the next.
        if !block.cells[0].spelled.has_number()
            && !before.is_empty()
            && 2 * names.intersection(&before).count() < names.len()
        {
            progress.previous =
                progress.previous.map(|span| Period { first: span.first.plus(-1), last: span.first.plus(-1) });
        }
        before.extend(names);
        progress.tally.has_only_weekdays |= plan.line(Field::Week).is_none() && !block.cells[0].spelled.has_number();
        let heading = plan.beside(Field::Name).and_then(|column| Field::of(block.heading(column)));
        progress.tally.trusts_names |= matches!(heading, Some(Field::Name | Field::Id));
        read_block(reader, block, plan, people, progress)?;
    }
    Ok(())
}

fn read_block(reader: &mut Reader, block: Block, plan: &Plan, people: &People, progress: &mut Progress) -> Result<()> {
    let grid = block.grid;
    let all = block.dates(reader, progress.previous)?;
    let whole =
        Period { first: all.iter().copied().fold(all[0], Ord::min), last: all.iter().copied().fold(all[0], Ord::max) };
    progress.previous = Some(whole);
    let part = super::wanted_part(reader, &all)
        .or(reader.period.filter(|period| progress.has_several && !period.overlaps(whole)));
    let mut dates: Vec<_> =
        all.iter().map(|&date| Some(date).filter(|&date| part.is_none_or(|period| period.contains(date)))).collect();
    dates.resize(block.cells.len(), None);
    if dates.iter().all(Option::is_none) {
        reader.note(grid.table.place(), format!("Skipped {whole}, which is outside the period."));
        progress.outside.add(grid, &block.cells, &all);
        block.head().chain(block.body.clone()).for_each(|row| reader.marks.row(grid, row, Part::Outside));
        return Ok(());
    }
    if plan.is_calendar() {
        calendar::read(reader, block.clone(), plan, &dates, people, &mut progress.lines)?;
    }
    block.note_title(reader);
    let span = super::period_of(reader, dates.iter().flatten().copied(), &grid.table.place())?;
    block.cells.iter().zip(&dates).for_each(|(cell, date)| progress.coverage.add(grid, &[*cell], date.as_slice()));
    match plan.has_names_in_cells() {
        _ if plan.is_calendar() => Ok(()),
        true => by_shift::read(reader, &block, plan, &dates, people, &mut progress.lines),
        false => by_person::read(reader, block, plan, (&dates, span), people, &mut progress.lines),
    }
}

/// Takes a cell out of the table, so that no reader meets it.
pub fn clear(reader: &mut Reader, table: &mut Cow<Table>, (row, column): (usize, usize), part: Part) {
    reader.marks.cell(table.grid(), row, column, part);
    let text = table.grid().get(row, column).to_owned();
    let merged = (column + 1..table.grid().width())
        .take_while(|&next| table.grid().is_covered(row, next) && table.grid().get(row, next) == text)
        .count();
    for column in column..=column + if part == Part::Legend { merged } else { 0 } {
        reader.marks.cell(table.grid(), row, column, part);
        table.to_mut().rows[row][column].clear();
    }
}

fn is_team_name(text: &str) -> bool {
    let is_dated = tokens(text).any(|word| {
        crate::cells::calendar::month(word).is_some() || word.parse::<u16>().is_ok_and(|number| number > 1999)
    });
    text.chars().count() <= 60
        && text.contains(' ')
        && !is_dated
        && !vocabulary::is_remark(text)
        && crate::cells::calendar::week_number(text).is_none()
        && text.contains(char::is_alphabetic)
}

/// Says what the planner does not see in their sheet, and what we do not.
fn note_looks(reader: &mut Reader, table: &Table, marks: &Marks) {
    let looks = &table.looks;
    for (hidden, grid) in [(&looks.hidden_rows, table.grid()), (&looks.hidden_columns, table.turned())] {
        let hidden: HashSet<_> = hidden.iter().collect();
        let mut read = marks
            .filled(table)
            .filter(|(.., part)| matches!(part, Part::Names | Part::Entry))
            .map(|(row, column, text, _)| (if grid.is_turned { column } else { row }, text))
            .filter(|(line, _)| hidden.contains(line));
        if let Some((line, text)) = read.next() {
            let more = read.map(|(other, _)| other).filter(|&other| other != line).collect::<HashSet<_>>().len();
            let others = if more > 0 { format!(" So were {more} more.") } else { String::new() };
            reader.warn(
                grid.row_place(line),
                format!("It is hidden in the sheet, and was read all the same: {}.{others}", quoted(text)),
            );
        }
    }
    if looks.colours.is_none() && table.sheet.is_some() && reader.pictures.is_empty() {
        reader.note(table.file.clone(), "Cell colours were not read. If they mean something, save it as .xlsx.");
    }
}
