//! A row for each shift worked, as rostering systems export it: a date, a name, and a code or two times.

use selfroster_core::{
    Error, Result,
    model::{ClockTime, Date, MINUTES_A_DAY, Times, limits},
};

use super::{
    by_shift::UNNAMED,
    lines::{Lines, Remarked, Terms},
    name_cells::{self, Mention, Splitter},
    plan::Plan,
    spans,
};
use crate::{
    Meaning, Part,
    cells::{
        calendar,
        dates::{Detail, Spelled},
        items, key, times,
        vocabulary::{self, Field},
    },
    layout::{Coverage, DateCell, Dates, Records, Series, Title},
    open::Table,
    parts::{contracts::Contracts, shifts::times_in, skills},
    people::{NAME, Named, People},
    quoting::quoted,
    reader::Reader,
};

pub const DATE: &[Field] = &[Field::Date, Field::Joins, Field::Weekday, Field::Start];
pub const SHIFT: &[Field] = &[Field::Code, Field::Shift, Field::Description];
const UNTIL: &[Field] = &[Field::Leaves];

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
    // A start and an end under each of many dates are a grid's.
    let is_list = |records: &Records| {
        records.column(&DATE[..3]).is_some()
            || records.columns.iter().filter(|(field, _)| *field == Field::Start).count() < 2
    };
    Records::find(table, &[DATE, NAME, what]).filter(is_list).filter(has_dates)
}

/// The plan's columns, and those that only a heading can tell.
pub fn records<'a>(table: &'a Table, plan: &Plan) -> Records<'a> {
    let (grid, date) = (table.grid(), plan.dates[0].at);
    let is_day = |row: usize| {
        Spelled::at_any_rate(grid.get(row, date)).is_some() || calendar::weekdays(grid.get(row, date)) != 0
    };
    let headed = find(table);
    let above = (0..grid.height())
        .filter(|&row| grid.filled(row).nth(plan.parts.len().clamp(1, 2)).is_some())
        .take_while(|&row| !is_day(row))
        .last();
    let columns: Vec<_> =
        [(Field::Date, date)].into_iter().chain(plan.parts.iter().map(|&(field, line)| (field, line.at))).collect();
    let header = headed.as_ref().and_then(|records| records.header).or(above);
    let mut records = Records::with_columns(table, header, columns);
    let headings: Vec<_> = header.into_iter().flat_map(|row| grid.filled(row)).take(100).collect();
    for &(column, heading) in &headings {
        let is_wanted = |field: &Field| match field {
            Field::Times => headed.is_some(),
            Field::Hours => vocabulary::is_contract(heading),
            _ => matches!(field, Field::Share | Field::Skills | Field::Occupation),
        };
        let is_free = records.columns.iter().all(|&(_, used)| used != column);
        records.columns.extend(Field::of(heading).filter(is_wanted).filter(|_| is_free).map(|field| (field, column)));
    }
    let later = later_times(&records);
    records
        .columns
        .extend(later.into_iter().flat_map(|start| [(Field::LaterStart, start), (Field::LaterEnd, start + 1)]));
    records
}

/// Where a second duty starts: under headings like the first's, with times that mostly follow it.
fn later_times(records: &Records) -> Option<usize> {
    let (grid, header) = (records.grid, records.header?);
    let (start, end) = (records.column(&[Field::Start])?, records.column(&[Field::End])?);
    let word = |column| key(grid.get(header, column).trim_matches(|c: char| !c.is_alphabetic()));
    let later = (end + 1..grid.width().min(100))
        .find(|&column| [word(column), word(column + 1)] == [word(start), word(end)])?;
    let follows = |row| {
        let first = spans::between(grid.get(row, start), grid.get(row, end))?;
        Some(spans::between(grid.get(row, later), grid.get(row, later + 1))?.bounds().0 >= first.bounds().1)
    };
    let all: Vec<_> = (header + 1..grid.height()).filter_map(follows).take(200).collect();
    (2 * all.iter().filter(|&&follows| follows).count() > all.len()).then_some(later)
}

/// Dates from week numbers and weekdays. The first week is the one that the period starts in.
fn by_week(reader: &mut Reader, records: &Records, rows: &[usize]) -> Result<Dates> {
    let (mut weeks, column) = (Vec::new(), records.column(DATE).unwrap_or(0));
    for &row in rows {
        let own = records.value(row, &[Field::Week], "a week's number", calendar::week_in)?.or(weeks.last().copied());
        weeks.push(
            own.ok_or_else(|| Error::new(records.place(row, &[Field::Week]), "the week is missing", "Fill it in."))?,
        );
    }
    let unknown =
        || Error::new(records.grid.column_place(column), "not all of it is weekdays", "Correct them, or use dates.");
    let days = calendar::weekdays_of(&rows.iter().map(|&row| records.get(row, DATE)).collect::<Vec<_>>())
        .ok_or_else(unknown)?;
    let (first, offsets) = calendar::weeks_from_first(&weeks);
    let cell = |((&row, week), day)| DateCell { row, column, spelled: Spelled::in_weeks(week, day) };
    let cells: Vec<_> = rows.iter().zip(offsets).zip(days).map(cell).collect();
    let title = Title { week: Some(first), ..records.title() };
    let dates =
        Series { grid: records.grid, cells: &cells, title: &title, previous: None, are_days: true }.resolve(reader)?;
    Ok(Dates { cells, dates })
}

pub fn is_full_date(text: &str) -> bool {
    Spelled::read(text).is_some_and(|spelled| spelled.detail() == Detail::Year)
}

/// A row's times. A spreadsheet shows midnight as a date alone, and two dates alone are whole days.
fn times_of(records: &Records, row: usize) -> Result<Option<Times>> {
    let texts = [Field::Start, Field::End].map(|field| records.get(row, &[field]));
    let midnight = ClockTime::from_minutes(0);
    match (texts.map(times::clock), texts.map(is_full_date)) {
        ([Some(start), None], [_, true]) => Ok(Some(Times { start, end: midnight })),
        ([None, Some(end)], [true, _]) => Ok(Some(Times { start: midnight, end })),
        ([None, None], [true, is_dated]) if is_dated || texts[1].is_empty() => Ok(None),
        ([None, None], _) if !texts[0].is_empty() && texts.iter().all(|text| vocabulary::is_off(text)) => Ok(None),
        _ => times_in(records, row),
    }
}

/// The shift of someone in a row, from its code and its times.
fn entry(reader: &mut Reader, records: &Records, row: usize, times: Option<Times>) -> Result<Remarked> {
    let place = || records.place(row, &[Field::Code, Field::Shift, Field::Times, Field::Start, Field::Name]);
    let is_described = records.column(&[Field::Shift, Field::Start, Field::Times]).is_some();
    let heading = Some(records.heading(Field::Name)).filter(|text| !text.is_empty() && Field::of(text).is_none());
    let code = if is_described || times.is_some() { records.get(row, SHIFT) } else { heading.unwrap_or(UNNAMED) };
    let known = reader.codes.find(code).map(|shift| &reader.codes.shifts[usize::from(shift)]);
    let is_no_work = known.is_some_and(|shift| shift.times.is_none())
        || matches!(reader.meaning(code), Some(Meaning::Absence | Meaning::Off));
    let text = match times.map(times::written) {
        Some(range) if code.is_empty() => range,
        Some(_) if is_no_work => code.to_owned(),
        Some(range) => {
            let is_unsaid = known.is_none() && reader.codes.is_open && reader.meaning(code).is_none();
            if is_unsaid && reader.codes.suggest(code).is_some_and(|usual| usual.times.is_none()) {
                let problem = format!("{} is usually an absence, but has the times {range} here", quoted(code));
                reader.marks.cell(records.grid, row, records.column(SHIFT).unwrap_or(0), Part::Unknown);
                return Ok((reader.ask_meaning(code, place(), problem)?, None));
            }
            format!("{code} {range}")
        }
        None => code.to_owned(),
    };
    let entry = reader.entry_with_remark(&text, place)?;
    if let Some(column) = records.column(SHIFT).filter(|_| reader.question_about(&text).is_some()) {
        reader.marks.cell(records.grid, row, column, Part::Unknown);
    }
    Ok(entry)
}

fn mark(reader: &mut Reader, records: &Records, row: usize) {
    for &(field, column) in &records.columns {
        let part = match field {
            Field::Date | Field::Week | Field::Leaves => Part::Dates,
            Field::Name | Field::FirstName | Field::Id => Part::Names,
            Field::Shift | Field::Start | Field::End | Field::Times | Field::LaterStart | Field::LaterEnd => {
                Part::Entry
            }
            Field::Hours | Field::Share => Part::Hours,
            Field::Skills | Field::Occupation => Part::Skills,
            _ => Part::Remark,
        };
        reader.marks.cell(records.grid, row, column, part);
    }
    reader.marks.row(records.grid, row, Part::Remark);
}

/// `person` is whose list it is, where it has no names.
pub fn read(
    reader: &mut Reader,
    records: &Records,
    (person, people): (Option<&str>, &People),
    lines: &mut Lines,
    coverage: &mut Coverage,
) -> Result<()> {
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
    let more = [Field::LaterStart, Field::LaterEnd, Field::Hours, Field::Share, Field::Skills, Field::Occupation];
    let used: Vec<_> = used.into_iter().chain(more.chunks(1)).collect();
    let rows = records.rows(reader, &used)?;
    let dates = if records.column(&[Field::Week]).is_some() {
        by_week(reader, records, &rows)?
    } else {
        records.dates(reader, &rows, DATE, true)?
    };
    let grid = records.grid;
    let dated_ends: Vec<_> =
        rows.iter().copied().filter(|&row| is_full_date(records.get(row, &[Field::End]))).collect();
    let ends = match records.column(UNTIL) {
        Some(_) => records.dates(reader, &rows, UNTIL, true)?,
        None => records.dates(reader, &dated_ends, &[Field::End], true)?,
    };
    let part = super::wanted_part(reader, &dates.dates);
    let is_wanted = |date: &Date| part.is_none_or(|period| period.contains(*date));
    for (cell, &date) in dates.cells.iter().zip(&dates.dates).filter(|(_, date)| is_wanted(date)) {
        coverage.add(grid, &[*cell], &[date]);
    }
    records.header.into_iter().for_each(|row| reader.marks.row(grid, row, Part::Title));
    coverage.may_skip_days = true;
    reader.codes.has_lates |= rows.iter().any(|&row| records.get(row, SHIFT).eq_ignore_ascii_case("l"));
    let contracts =
        Contracts::new(reader, grid, &rows, records.column(&[Field::Hours]), records.column(&[Field::Share]));
    let names = rows.iter().map(|&row| records.get(row, NAME));
    let splitter = (records.column(&[Field::FirstName, Field::Id]).is_none()
        && name_cells::need_parting(names.clone()))
    .then(|| Splitter::new(reader, names, people, &grid.table.place()));
    for &row in &rows {
        let date = dates.at_or_above(records, row, DATE)?;
        let last = ends.on(row).unwrap_or(date);
        if !(0..=limits::DAYS as i32).contains(&last.days_since(date)) {
            let place = records.place(row, &[Field::Leaves, Field::End]);
            return Err(Error::new(
                place,
                format!("{last} cannot be the end of what starts on {date}"),
                "Correct one of the dates.",
            ));
        }
        let days = |more: i32| (0..=more).map(|day| date.plus(day)).filter(is_wanted);
        if days(last.days_since(date)).next().is_none() {
            reader.marks.row(grid, row, Part::Outside);
            continue;
        }
        let place = || records.place(row, NAME);
        let with_place = |Mention { name, times, remark }| (Named::new(&name, "", place()), times, remark);
        let mentions = match (&splitter, person.filter(|_| records.column(NAME).is_none())) {
            (_, Some(person)) => vec![(Named::new(person, "", place()), None, None)],
            (Some(splitter), _) => {
                splitter.mentions(reader, records.get(row, NAME), place).into_iter().map(with_place).collect()
            }
            _ => vec![(Named::in_record(records, row)?, None, None)],
        };
        for (named, own_times, own_remark) in mentions {
            let (entry, remark) = entry(reader, records, row, own_times.or(times_of(records, row)?))?;
            // A night ends on the date after its own.
            let times = entry.and_then(|shift| reader.codes.shifts[usize::from(shift)].times);
            let is_overnight = times.is_some_and(|times| times.bounds().1 >= MINUTES_A_DAY);
            let more = (last.days_since(date) - i32::from(is_overnight)).max(0);
            if more > 0 && times.is_some() {
                let text = format!(
                    "{} was given this shift on each day from {date} to {}.",
                    quoted(&named.name),
                    date.plus(more)
                );
                reader.warn(place(), text);
            }
            for day in days(more) {
                lines.put(reader, named.clone(), day, (entry, remark.clone().or(own_remark.clone())))?;
                // Leave may go on past a period that is known, and lengthens one that is not.
                if reader.period.is_none_or(|period| period.contains(day)) {
                    coverage.add(
                        grid,
                        &[DateCell { row, column: records.column(DATE).unwrap_or(0), spelled: Spelled::on(day) }],
                        &[day],
                    );
                }
            }
            let later = spans::between(records.get(row, &[Field::LaterStart]), records.get(row, &[Field::LaterEnd]));
            if let Some(times) = later.filter(|times| times.start != times.end && is_wanted(&date)) {
                let entry = reader.entry(&times::written(times), || records.place(row, &[Field::LaterStart]))?;
                lines.put(reader, named.clone(), date, (entry, None))?;
            }
            let listed = |field| {
                items(records.text(row, &[field]).unwrap_or_default())
                    .map(move |item| skills::titled(records.heading(field), item))
            };
            let skills = listed(Field::Skills).chain(listed(Field::Occupation)).collect();
            lines.describe(&named, Terms { weekly: contracts.weekly(row), group: None, skills });
        }
        mark(reader, records, row);
    }
    Ok(())
}
