//! Finds which columns of a list hold its dates, names and shifts.

use std::{collections::HashSet, hash::Hash};

use super::{
    detect::Judge,
    list::{self, DATE, SHIFT},
    name_cells,
    plan::{Line, Plan},
};
use crate::{
    cells::{
        calendar,
        dates::{Detail, Spelled},
        times,
        vocabulary::Field,
    },
    open::Table,
    people::NAME,
};

/// How many rows tell what a column holds.
const SAMPLE: usize = 200;
/// The most minutes by which a clocked time differs from the planned one, as a rule.
const CLOCKED_WITHIN: i32 = 60;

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
    given.entries.is_none()
        && (given.person.is_none() || !given.parts.is_empty())
        && given.dates.iter().chain(given.parts.iter().map(|(_, line)| line)).all(|line| line.is_column)
}

pub fn by_headings(table: &Table, given: &Plan) -> Option<Plan> {
    let records = list::find(table).filter(|_| may_be_list(given))?;
    let named = [
        (Field::Name, NAME),
        (Field::FirstName, &[Field::FirstName]),
        (Field::Id, &[Field::Id]),
        (Field::Shift, SHIFT),
        (Field::Start, &[Field::Start]),
        (Field::End, &[Field::End]),
        (Field::Shift, &[Field::Times]),
        (Field::Leaves, &[Field::Leaves]),
    ];
    Some(with_columns(given, records.column(DATE)?, &named.map(|(field, fields)| (field, records.column(fields)))))
}

/// In any language: a column of dates, or of weeks and weekdays; one of codes or two of times; and one of people.
/// Gives the best plan for each column that could be the people.
pub fn by_content(judge: &Judge, table: &Table, given: &Plan) -> Option<Vec<(Plan, f64)>> {
    let (grid, least) = (table.grid(), if given.is_list() { 1 } else { 2 });
    let all: Vec<_> =
        (0..grid.height()).filter(|&row| grid.filled(row).nth(least).is_some() && may_be_list(given)).collect();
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
    let is_week = |text: &str| calendar::week_in(text).is_some();
    // Hours such as 3.2 look like dates.
    let holds_hours =
        |column: usize| all.iter().take(SAMPLE).any(|&row| Field::of(grid.get(row, column)) == Some(Field::Hours));
    let by_content = || columns().find(|&column| mostly(column, &is_date) && !holds_hours(column));
    let dated = given.dates.first().map(|line| line.at).or_else(by_content);
    let date = dated.or_else(|| columns().find(|&column| mostly(column, &is_weekday)))?;
    let week = given
        .at(Field::Week)
        .or_else(|| columns().find(|&column| mostly(column, &is_week)).filter(|_| mostly(date, &is_weekday)));
    let is_time = |text: &str| text.contains(':') && times::clock(text).is_some();
    let clocks: Vec<_> = columns().filter(|&column| column != date && mostly(column, &is_time)).collect();
    // Beside the planned times may stand the clocked ones, which are much the same but vary more.
    let is_near = |pair: &&[usize; 2]| {
        let minutes = |row: usize, column: usize| Some(times::clock(grid.get(row, column))?.minutes());
        let near = |&&row: &&usize| {
            minutes(row, pair[0]).zip(minutes(row, clocks[0])).is_some_and(|(a, b)| (a - b).abs() <= CLOCKED_WITHIN)
        };
        2 * rows.iter().filter(near).count() > texts(pair[0]).count()
    };
    let variety = |pair: &&[usize; 2]| distinct(rows, |row| pair.map(|column| grid.get(row, column)));
    let planned = clocks.as_chunks().0.iter().filter(is_near).min_by_key(variety).map(|&[start, end]| (start, end));
    let times = given.at(Field::Start).zip(given.at(Field::End)).or(planned);
    // A column of dates that mostly are the row's own, and otherwise later, holds the last days.
    let is_end = |&column: &usize| {
        let same = rows.iter().filter(|&&row| grid.get(row, column) == grid.get(row, date)).count();
        column > date
            && mostly(column, &list::is_full_date)
            && !clocks.contains(&column)
            && 2 * same > texts(column).count()
    };
    let last_days = columns().find(is_end);
    let is_other = |&column: &usize| {
        column != date
            && [Field::Hours, Field::Skills].iter().all(|&field| given.at(field) != Some(column))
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
    let plan = |name: Option<usize>, shift: Option<usize>| {
        let columns = [
            (Field::Name, name),
            (Field::Week, week),
            (Field::Shift, shift),
            (Field::Start, times.map(|times| times.0)),
            (Field::End, times.map(|times| times.1)),
            (Field::Leaves, last_days),
        ];
        with_columns(given, date, &columns)
    };
    if given.person.is_some() && given.line(Field::Name).is_none() {
        return Some(vec![(plan(None, None), f64::INFINITY)]);
    }
    let mut found: Vec<(usize, Plan, f64)> = Vec::new();
    for name in choices(Field::Name) {
        let has_times = times.is_some() || mostly(name, &name_cells::is_timed);
        let shifts = choices(Field::Shift).into_iter().filter(|&shift| shift != name).map(Some);
        for shift in shifts
            .chain([None].into_iter().filter(|_| (has_times || given.is_list()) && given.line(Field::Shift).is_none()))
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
                // What comes back every single day is a place on the rota, sooner than a person.
                let is_daily = days >= 7
                    && people > 1
                    && 10 * distinct(rows, |row| [grid.get(row, name), grid.get(row, date)]) > 9 * people * days;
                (if is_daily { 0.5 } else { 1.0 })
                    * mean(name, &|text| judge.name(text)).max(least)
                    * if texts(date).count() < rows.len() { 1.0 } else { once }
            };
            let as_shift =
                shift.map_or(if has_times { 0.95 } else { 0.35 }, |shift| mean(shift, &|text| judge.entry(text)));
            let fit = 3.0 * weight * all.len() as f64 * as_name * as_shift;
            // Names beside staff numbers part the rows alike, so they are one reading.
            let is_alike = |other: usize| {
                distinct(rows, |row| grid.get(row, other)) == people
                    && distinct(rows, |row| [grid.get(row, name), grid.get(row, other)]) == people
            };
            match found.iter_mut().find(|(other, ..)| is_alike(*other)) {
                Some(best) if fit > best.2 => *best = (name, plan(Some(name), shift), fit),
                Some(_) => {}
                None => found.push((name, plan(Some(name), shift), fit)),
            }
        }
    }
    let is_dated = given.is_list() || ((dated.is_some() || week.is_some()) && texts(date).nth(1).is_some());
    is_dated.then(|| found.into_iter().map(|(_, plan, fit)| (plan, fit)).collect())
}

fn distinct<Key: Eq + Hash>(rows: &[usize], key: impl Fn(usize) -> Key) -> usize {
    rows.iter().map(|&row| key(row)).collect::<HashSet<_>>().len()
}
