//! A row for each shift worked, as rostering systems export it: a date, a name, and a code or two times.

use std::{collections::HashSet, hash::Hash};

use selfroster_core::{Error, Result, model::Date};

use super::{
    detect::Judge,
    lines::Lines,
    plan::{Line, Plan},
};
use crate::{
    Part,
    cells::{
        calendar,
        dates::{Detail, Spelled},
        times,
        vocabulary::Field,
    },
    layout::{Coverage, DateCell, Dates, Records, Series, Title},
    open::Table,
    parts::shifts::times_in,
    people::{NAME, Named},
    quoting::quoted,
    reader::Reader,
};

const DATE: &[Field] = &[Field::Date, Field::Joins, Field::Weekday, Field::Start];
const SHIFT: &[Field] = &[Field::Code, Field::Shift, Field::Description];
const UNTIL: &[Field] = &[Field::Leaves];

/// How many rows tell what a column holds.
const SAMPLE: usize = 200;

/// With headings that we know.
pub fn find(table: &Table) -> Option<Records<'_>> {
    let what = &[Field::Code, Field::Shift, Field::Description, Field::Times, Field::End];
    let has_dates = |records: &Records| {
        let dated = (0..table.rows.len().min(60)).filter(|&row| Spelled::read(records.get(row, DATE)).is_some());
        // A staff list's "start" and "end" are dates without times.
        dated.take(3).any(|row| {
            records.column(&what[..4]).is_some()
                || records.get(row, &[Field::End]).contains(':')
                || times::clock(records.get(row, &[Field::End])).is_some()
        })
    };
    Records::find(table, &[DATE, NAME, what]).filter(has_dates)
}

fn with_columns(given: &Plan, date: usize, columns: &[(Field, Option<usize>)]) -> Plan {
    let mut plan = given.clone();
    if plan.dates.is_empty() {
        plan.dates.push(Line { is_column: true, at: date });
    }
    columns.iter().for_each(|&(field, column)| {
        plan.propose(field, true, column.filter(|&column| column != plan.dates[0].at || field == Field::Start))
    });
    plan
}

fn may_be_list(given: &Plan) -> bool {
    given.person.is_none()
        && given.dates.iter().chain(given.parts.iter().map(|(_, line)| line)).all(|line| line.is_column)
}

pub fn by_headings(table: &Table, given: &Plan) -> Option<Plan> {
    let records = find(table).filter(|_| may_be_list(given))?;
    let named = [
        (Field::Name, NAME),
        (Field::FirstName, &[Field::FirstName]),
        (Field::Id, &[Field::Id]),
        (Field::Shift, SHIFT),
        (Field::Start, &[Field::Start]),
        (Field::End, &[Field::End]),
        (Field::Shift, &[Field::Times]),
    ];
    Some(with_columns(given, records.column(DATE)?, &named.map(|(field, fields)| (field, records.column(fields)))))
}

/// In any language: a column of dates, or of weeks and weekdays; one of codes or two of times; and one of people.
pub fn by_content(judge: &Judge, table: &Table, given: &Plan) -> Option<(Plan, f64)> {
    let grid = table.grid();
    let all: Vec<_> =
        (0..grid.height()).filter(|&row| grid.filled(row).nth(2).is_some() && may_be_list(given)).collect();
    let rows = &all[all.len().min(1)..all.len().min(SAMPLE)];
    let texts = |column: usize| rows.iter().map(move |&row| grid.get(row, column)).filter(|text| !text.is_empty());
    let mostly = |column: usize, fits: &dyn Fn(&str) -> bool| {
        3 * texts(column).filter(|text| fits(text)).count() > 2 * texts(column).count()
    };
    let columns = || (0..grid.width().min(24)).filter(|&column| 4 * texts(column).count() >= rows.len().max(1));
    let is_date = |text: &str| {
        Spelled::read(text).is_some_and(|spelled| spelled.detail() > Detail::Day) && times::range(text).is_none()
    };
    let is_weekday = |text: &str| calendar::weekdays(text) != 0;
    let is_week = |text: &str| week_in(text).is_some();
    let dated = given.dates.first().map(|line| line.at).or_else(|| columns().find(|&column| mostly(column, &is_date)));
    let date = dated.or_else(|| columns().find(|&column| mostly(column, &is_weekday)))?;
    let week = given
        .at(Field::Week)
        .or_else(|| columns().find(|&column| mostly(column, &is_week)).filter(|_| mostly(date, &is_weekday)));
    let is_time = |text: &str| text.contains(':') && times::clock(text).is_some();
    let mut clocks = columns().filter(|&column| column != date && mostly(column, &is_time));
    let times = given.at(Field::Start).zip(given.at(Field::End)).or_else(|| clocks.next().zip(clocks.next()));
    let is_other = |&column: &usize| {
        column != date
            && Some(column) != week
            && !mostly(column, &is_time)
            && !mostly(column, &is_date)
            && !mostly(column, &is_weekday)
    };
    let choices = |field| given.at(field).map_or_else(|| columns().filter(is_other).collect(), |column| vec![column]);
    let mean = |column: usize, worth: &dyn Fn(&str) -> f64| {
        texts(column).map(worth).sum::<f64>() / texts(column).count().max(1) as f64
    };
    // The rows that have only one day each are a grid with its days down.
    let days = texts(date).collect::<HashSet<_>>().len();
    let weight =
        if days < texts(date).count() || texts(date).count() < rows.len() || given.is_list() { 1.0 } else { 0.7 };
    let timed: Vec<_> =
        columns().filter(|&column| mostly(column, &|text| is_time(text) || judge.is_entry(text))).collect();
    let mut best: Option<(Plan, f64)> = None;
    for name in choices(Field::Name) {
        let shifts = choices(Field::Shift).into_iter().filter(|&shift| shift != name).map(Some);
        for shift in shifts.chain([None].into_iter().filter(|_| times.is_some() && given.line(Field::Shift).is_none()))
        {
            let cell = |row: usize, column: Option<usize>| column.map_or("", |column| grid.get(row, column));

            let people = distinct(rows, |row| grid.get(row, name));
            // A column that always goes with the same times names the shift, and nobody is there twice on a day.
            let is_label = people > 1
                && 3 * people < rows.len()
                && timed
                    .iter()
                    .any(|&other| distinct(rows, |row| [grid.get(row, name), grid.get(row, other)]) == people)
                && mean(name, &|text| judge.name(text)) < 0.8;
            let once = distinct(rows, |row| [grid.get(row, name), grid.get(row, date), cell(row, week)]) as f64
                / rows.len() as f64;
            let as_name = if is_label {
                0.0
            } else {
                // Numbers may stand for people where each comes back on other days.
                let least = if days < texts(date).count() && 2 * people <= rows.len() { 0.3 } else { 0.1 };
                mean(name, &|text| judge.name(text)).max(least)
                    * if texts(date).count() < rows.len() { 1.0 } else { once }
            };
            let as_shift = shift.map_or(0.95, |shift| mean(shift, &|text| judge.entry(text)));
            let fit = 3.0 * weight * all.len() as f64 * as_name * as_shift;
            if best.as_ref().is_none_or(|(_, most)| fit > *most) {
                let columns = [
                    (Field::Name, Some(name)),
                    (Field::Week, week),
                    (Field::Shift, shift),
                    (Field::Start, times.map(|times| times.0)),
                    (Field::End, times.map(|times| times.1)),
                ];
                best = Some((with_columns(given, date, &columns), fit));
            }
        }
    }
    best.filter(|_| given.is_list() || ((dated.is_some() || week.is_some()) && texts(date).nth(1).is_some()))
}

fn distinct<Key: Eq + Hash>(rows: &[usize], key: impl Fn(usize) -> Key) -> usize {
    rows.iter().map(|&row| key(row)).collect::<HashSet<_>>().len()
}

fn week_in(text: &str) -> Option<i32> {
    calendar::week_number(text).or_else(|| text.parse().ok().filter(|week| (1..=53).contains(week)))
}

/// The plan's columns, and those that only a heading can tell.
pub fn records<'a>(table: &'a Table, plan: &Plan) -> Records<'a> {
    let (grid, date) = (table.grid(), plan.dates[0].at);
    let is_day = |row: usize| {
        Spelled::at_any_rate(grid.get(row, date)).is_some() || calendar::weekdays(grid.get(row, date)) != 0
    };
    let headed = find(table);
    let above =
        (0..grid.height()).filter(|&row| grid.filled(row).nth(2).is_some()).take_while(|&row| !is_day(row)).last();
    let mut columns: Vec<_> =
        [(Field::Date, date)].into_iter().chain(plan.parts.iter().map(|&(field, line)| (field, line.at))).collect();
    let more = headed
        .iter()
        .flat_map(|records| &records.columns)
        .filter(|(field, at)| matches!(field, Field::Times | Field::Leaves) && plan.at(Field::Shift) != Some(*at));
    columns.extend(more);
    Records::with_columns(table, headed.and_then(|records| records.header).or(above), columns)
}

/// Dates from week numbers and weekdays. The first week is the one that the period starts in.
fn by_week(reader: &mut Reader, records: &Records, rows: &[usize]) -> Result<Dates> {
    let (mut weeks, column) = (Vec::new(), records.column(DATE).unwrap_or(0));
    for &row in rows {
        let own = records.value(row, &[Field::Week], "a week's number", week_in)?.or(weeks.last().copied());
        weeks.push(
            own.ok_or_else(|| Error::new(records.place(row, &[Field::Week]), "the week is missing", "Fill it in."))?,
        );
    }
    let unknown =
        || Error::new(records.grid.column_place(column), "not all of it is weekdays", "Correct them, or use dates.");
    let days = calendar::weekdays_of(&rows.iter().map(|&row| records.get(row, DATE)).collect::<Vec<_>>())
        .ok_or_else(unknown)?;
    let (least, most) = (weeks.iter().copied().min().unwrap_or(1), weeks.iter().copied().max().unwrap_or(1));
    // Week 1 may follow week 52 or 53.
    let first = weeks
        .iter()
        .copied()
        .filter(|week| most - least < 40 || weeks.len() > 200 || *week > 26)
        .min()
        .unwrap_or(least);
    let cell = |((&row, week), day): ((&usize, i32), usize)| DateCell {
        row,
        column,
        spelled: Spelled::in_weeks((week - first).rem_euclid(most.max(52)), day),
    };
    let cells: Vec<_> = rows.iter().zip(weeks.iter().copied()).zip(days).map(cell).collect();
    let title = Title { week: Some(first), ..records.title() };
    let dates =
        Series { grid: records.grid, cells: &cells, title: &title, previous: None, are_days: true }.resolve(reader)?;
    Ok(Dates { cells, dates })
}

pub fn read(reader: &mut Reader, records: &Records, lines: &mut Lines, coverage: &mut Coverage) -> Result<()> {
    let used = [
        DATE,
        UNTIL,
        NAME,
        &[Field::FirstName],
        &[Field::Id],
        SHIFT,
        &[Field::Start],
        &[Field::End],
        &[Field::Times],
        &[Field::Week],
    ];
    let rows = records.rows(reader, &used)?;
    let dates = if records.column(&[Field::Week]).is_some() {
        by_week(reader, records, &rows)?
    } else {
        records.dates(reader, &rows, DATE, true)?
    };
    let (grid, ends) = (records.grid, records.dates(reader, &rows, UNTIL, true)?);
    let part = super::wanted_part(reader, &dates.dates);
    let is_wanted = |date: Date| part.is_none_or(|period| period.contains(date));
    dates
        .cells
        .iter()
        .zip(&dates.dates)
        .filter(|(_, date)| is_wanted(**date))
        .for_each(|(cell, date)| coverage.add(grid, &[*cell], &[*date]));
    records.header.into_iter().for_each(|row| reader.marks.row(grid, row, Part::Title));
    coverage.may_skip_days = true;
    reader.codes.has_lates |= rows.iter().any(|&row| records.get(row, SHIFT).eq_ignore_ascii_case("l"));
    for &row in &rows {
        let date = dates.at_or_above(records, row, DATE)?;
        if !is_wanted(date) {
            reader.marks.row(grid, row, Part::Outside);
            continue;
        }
        let code = records.get(row, SHIFT);
        let text = match times_in(records, row)?.map(times::written) {
            Some(range) if code.is_empty() => range,
            Some(range)
                if reader
                    .codes
                    .find(code)
                    .is_none_or(|shift| reader.codes.shifts[usize::from(shift)].times.is_some()) =>
            {
                format!("{code} {range}")
            }
            _ => code.to_owned(),
        };
        let (entry, remark) = reader.entry_with_remark(&text, || {
            records.place(row, &[Field::Code, Field::Shift, Field::Times, Field::Start])
        })?;
        for &(field, column) in &records.columns {
            let part = match field {
                Field::Date | Field::Week | Field::Leaves => Part::Dates,
                Field::Name | Field::FirstName | Field::Id => Part::Names,
                Field::Shift if reader.question_about(&text).is_some() => Part::Unknown,
                Field::Shift | Field::Start | Field::End | Field::Times => Part::Entry,
                _ => Part::Remark,
            };
            reader.marks.cell(grid, row, column, part);
        }
        reader.marks.row(grid, row, Part::Remark);
        // A night ends on the next date, so only an absence may span several.
        let is_absence = entry.is_none_or(|shift| reader.codes.shifts[usize::from(shift)].times.is_some());
        let more = ends.on(row).map_or(0, |end| end.days_since(date));
        if !(0..=if is_absence { 400 } else { 1 }).contains(&more) {
            let problem = format!("{} does not fit a shift on {date}", quoted(records.get(row, UNTIL)));
            return Err(Error::new(records.place(row, UNTIL), problem, "Give each day a row of its own."));
        }
        let named = Named::in_record(records, row)?;
        for day in 0..=if is_absence { more } else { 0 } {
            lines.put(reader, named.clone(), date.plus(day), (entry, remark.clone()))?;
        }
    }
    Ok(())
}
