//! Which rows of a grid are runs of dates.

use std::collections::BTreeSet;

use selfroster_core::model::Date;

use super::DateCell;
use crate::{
    DateOrder,
    cells::{
        calendar,
        dates::{Detail, Spelled},
        vocabulary::Field,
    },
    open::{Grid, Table},
};

pub type Header = Vec<DateCell>;

/// With days across or else down.
pub fn detected(table: &Table) -> (Grid<'_>, Vec<Header>) {
    let across = headers(table.grid());
    let detail = |headers: &[Header]| headers.first().map(|cells| detail(cells));
    // Bare numbers across may be something else, such as the numbers of teams.
    let down = if detail(&across) > Some(Detail::Day) { Vec::new() } else { headers(table.turned()) };
    let (grid, mut found) =
        if detail(&down) > detail(&across) { (table.turned(), down) } else { (table.grid(), across) };
    if found.is_empty() {
        found.extend(single_day(grid));
    }
    (grid, with_short_ones(grid, found))
}

pub fn in_grid(grid: Grid) -> Vec<Header> {
    with_short_ones(grid, headers(grid))
}

/// For a sheet without dates: the rows that are weekdays in order.
pub fn of_weekdays(grid: Grid) -> Vec<Header> {
    (0..grid.height()).filter_map(|row| weekday_header(grid, row)).collect()
}

fn weekday_header(grid: Grid, row: usize) -> Option<Header> {
    let cells = without_repeats(grid.filled(row).filter(|(_, text)| calendar::weekdays(text) != 0));
    let days = calendar::run_of_weekdays(&cells.iter().map(|&(_, text)| text).collect::<Vec<_>>())
        .filter(|days| days.len() >= 5)?;
    Some(
        cells
            .iter()
            .zip(days)
            .map(|(&(column, _), days)| DateCell { row, column, spelled: Spelled::next(days) })
            .collect(),
    )
}

/// These rows are said to be dates, in whatever language. Rows that begin like the first of them are too.
pub fn pointed(grid: Grid, rows: &[usize], labels: &[usize]) -> Vec<Header> {
    let read = |row: usize| {
        let cells = without_repeats(grid.filled(row).filter(|(column, _)| !labels.contains(column)));
        let dated =
            |&(column, text): &(usize, &str)| Some(DateCell { row, column, spelled: Spelled::at_any_rate(text)? });
        let numbered = of_one_kind(cells.iter().filter_map(dated).collect());
        if 2 * numbered.len() >= cells.len() {
            return header(grid, row)
                .filter(|known| known.len() >= numbered.len())
                .or(Some(numbered))
                .filter(|cells| !cells.is_empty());
        }
        let after_labels = cells.iter().filter(|&&(column, _)| column > labels.iter().copied().min().unwrap_or(0));
        let words: Vec<_> =
            after_labels.map(|&(column, _)| DateCell { row, column, spelled: Spelled::next(0) }).collect();
        let different = cells.iter().map(|(_, text)| text).collect::<BTreeSet<_>>().len();
        header(grid, row).or_else(|| weekday_header(grid, row)).or((different >= 5).then_some(words))
    };
    let Some(first) = rows.iter().find_map(|&row| read(row)).filter(|cells| !cells.is_empty()) else {
        return Vec::new();
    };
    let (top, left) = (first[0].row, first[0].column);
    let is_alike = |row: usize| {
        let label = |row| (0..left).map(move |column| grid.get(row, column));
        let has_label = label(top).any(|text| !text.is_empty());
        let is_same_kind = |cells: &Header| {
            detail(cells) == detail(&first) && cells[0].spelled.has_number() == first[0].spelled.has_number()
        };
        header(grid, row).is_some_and(|cells| is_same_kind(&cells))
            || (label(row).eq(label(top))
                && (has_label || grid.get(row, left) == grid.get(top, left))
                && read(row).is_some_and(|cells| !cells.is_empty() && is_same_kind(&cells)))
    };
    let found = (0..grid.height()).filter(|&row| rows.contains(&row) || (row > top && is_alike(row))).filter_map(read);
    with_short_ones(grid, found.filter(|cells| !cells.is_empty()).collect())
}

/// A date that is merged or repeated over several columns is one date.
fn without_repeats<'a>(cells: impl Iterator<Item = (usize, &'a str)>) -> Vec<(usize, &'a str)> {
    let all: Vec<_> = cells.collect();
    let mut distinct = all.clone();
    distinct.dedup_by_key(|(_, text)| *text);
    // A single repeat is a mistake, which is reported later.
    if 3 * distinct.len() <= 2 * all.len() { distinct } else { all }
}

/// A month's first or last days may be too few for a run, but go on where another run stops.
fn with_short_ones(grid: Grid, mut found: Vec<Header>) -> Vec<Header> {
    let Some(model) = found.first().cloned() else { return found };
    for cells in like(grid, &model, grid) {
        let Err(place) = found.binary_search_by_key(&cells[0].row, |cells| cells[0].row) else { continue };
        let is_next =
            place.checked_sub(1).is_some_and(|before| follows(&found[before][found[before].len() - 1], &cells[0]));
        if is_next || (place == 0 && follows(&cells[cells.len() - 1], &found[0][0])) {
            found.insert(place, cells);
        }
    }
    found
}

/// The row of a sheet that has too few dates for a run, but a header like another sheet's.
pub fn like_that_of(other: &Table, table: &Table) -> Option<usize> {
    let (grid, found) = detected(other);
    let model = found.first().filter(|model| {
        !grid.is_turned && (0..model[0].column).any(|column| !grid.get(model[0].row, column).is_empty())
    })?;
    like(grid, model, table.grid()).next().filter(|cells| cells.len() < 5).map(|cells| cells[0].row)
}

/// The rows of `grid` that begin like the `model` row of `own`, and go on with days in order.
fn like<'a>(own: Grid<'a>, model: &'a [DateCell], grid: Grid<'a>) -> impl Iterator<Item = Header> + 'a {
    let label = move |grid: Grid<'a>, row| (0..model[0].column).map(move |column| grid.get(row, column));
    let is_alike = move |&row: &usize| {
        label(grid, row).eq(label(own, model[0].row))
            || label(grid, row).any(|text| calendar::week_number(text).is_some())
    };
    (0..grid.height()).filter(is_alike).filter_map(move |row| {
        let span = model[0].column..=model[model.len() - 1].column;
        let mut texts = without_repeats(grid.filled(row).filter(|(column, _)| span.contains(column)));
        // The heading of a total moves up to the last day.
        texts.retain(|(_, text)| {
            own.filled(model[0].row).all(|(column, other)| span.contains(&column) || other != *text)
        });
        let read = |&(column, text): &(usize, &str)| {
            let spelled = Spelled::read(text)?;
            Some(DateCell {
                row,
                column,
                spelled: if detail(model) == Detail::Day { spelled.as_weekday() } else { spelled },
            })
        };
        let cells: Header = texts.iter().map(read).collect::<Option<_>>()?;
        (!cells.is_empty()
            && detail(&cells) == detail(model)
            && cells.windows(2).all(|pair| follows(&pair[0], &pair[1])))
        .then_some(cells)
    })
}

fn follows(before: &DateCell, cell: &DateCell) -> bool {
    let day = |cell: &DateCell| [DateOrder::Dmy, DateOrder::Mdy].map(|order| cell.spelled.parts(order).day);
    day(before).into_iter().zip(day(cell)).any(|(a, b)| b == a + 1 || (a >= 28 && b == 1))
}

fn detail(cells: &[DateCell]) -> Detail {
    let mut all: Vec<_> = cells.iter().map(|cell| cell.spelled.detail()).collect();
    all.sort_unstable();
    all[all.len() / 2]
}

/// The rows that are runs of dates. Only those with the fullest dates count: the others number the days or hold data.
fn headers(grid: Grid) -> Vec<Vec<DateCell>> {
    let mut found: Vec<_> = (0..grid.height()).filter_map(|row| header(grid, row)).collect();
    let best = found.iter().map(|cells| detail(cells)).max();
    found.retain(|cells| Some(detail(cells)) == best);
    found
}

fn header(grid: Grid, row: usize) -> Option<Vec<DateCell>> {
    // Under a date, its cell may hold a holiday's name or a calendar's entry.
    let spelled = |text: &str| Spelled::read(text).or_else(|| Spelled::read(text.split_once('\n')?.0));
    let read = |(column, text)| Some(DateCell { row, column, spelled: spelled(text)? });
    let cells = of_one_kind(
        without_repeats(grid.filled(row).filter(|(_, text)| spelled(text).is_some()))
            .into_iter()
            .filter_map(read)
            .collect(),
    );
    let main = cells.first().map(|_| detail(&cells))?;
    let is_run = match main {
        Detail::Day => {
            let days: Vec<_> = cells.iter().map(|cell| cell.spelled.parts(DateOrder::Dmy).day).collect();
            let steps = days.windows(2).filter(|pair| pair[1] == pair[0] + 1 || (pair[0] >= 28 && pair[1] == 1));
            // A count that goes on past 31 numbers the people.
            days.len() >= 5
                && 4 * steps.count() >= 3 * (days.len() - 1)
                && grid.filled(row).all(|(_, text)| text != "32")
        }
        _ => [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd]
            .into_iter()
            .any(|order| are_neighbours(&cells, order, main)),
    };
    is_run.then_some(cells)
}

fn of_one_kind(mut cells: Header) -> Header {
    let count = |detail| cells.iter().filter(|cell| cell.spelled.detail() == detail).count();
    let main = [Detail::Day, Detail::Month, Detail::Year]
        .into_iter()
        .max_by_key(|&detail| count(detail))
        .unwrap_or(Detail::Day);
    // Among day numbers, "1 Mar" marks a new month. Among full dates, a number is a week's.
    cells.retain(|cell| cell.spelled.detail() == main || (main, cell.spelled.detail()) == (Detail::Day, Detail::Month));
    if main == Detail::Day && cells.iter().any(|cell| cell.spelled.weekdays != 0) {
        cells.iter_mut().for_each(|cell| cell.spelled = cell.spelled.as_weekday());
    }
    cells
}

/// Whether the dates are mostly different, and many follow one another.
fn are_neighbours(cells: &[DateCell], order: DateOrder, detail: Detail) -> bool {
    let leap_year = Date::new(2028, 1, 1);
    let dates: BTreeSet<_> = cells.iter().filter_map(|cell| cell.spelled.parts(order).date(leap_year)).collect();
    let followed = dates.iter().filter(|date| dates.contains(&date.plus(1))).count();
    match detail {
        Detail::Year => followed > 0 && 3 * followed >= dates.len() && 2 * dates.len() >= cells.len(),
        _ => followed > 1 && 3 * followed >= dates.len() && 5 * dates.len() >= 4 * cells.len(),
    }
}

/// A header with one date, after a word such as "name".
fn single_day(grid: Grid) -> Option<Vec<DateCell>> {
    (0..grid.height().min(8)).find_map(|row| {
        let spelled = Spelled::read(grid.get(row, 1)).filter(|spelled| spelled.detail() == Detail::Year)?;
        let is_labelled = matches!(Field::of(grid.get(row, 0)), Some(Field::Name | Field::Shift | Field::Code));
        is_labelled.then(|| vec![DateCell { row, column: 1, spelled }])
    })
}
