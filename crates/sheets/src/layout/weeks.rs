//! Weeks below one another under a single row of weekdays, each with its number or one of its dates at the side.

use selfroster_core::model::Date;

use super::{Block, DateCell, blocks::BLOCKS};
use crate::{
    DateOrder,
    cells::{
        calendar,
        dates::{Detail, Spelled},
        times,
    },
    reader::Period,
};

/// All the weeks of a sheet.
#[derive(Clone, Copy)]
pub struct Weeks {
    /// Its number, if they have numbers.
    pub first: Option<i32>,
    count: i32,
}

/// A week's first row, and how many weeks it comes after the first.
type Start = (usize, i32);

impl Block<'_> {
    /// Parts the rows by the weeks in a column. A row without one is in the week above it.
    pub fn by_weeks(&self, column: usize) -> Vec<Self> {
        let (mut starts, first, anchor) = match self.dated_weeks(column) {
            Some((starts, anchor)) => (starts, None, anchor),
            None => {
                let (starts, first) = self.numbered_weeks(column);
                (starts, Some(first), None)
            }
        };
        starts.dedup_by_key(|(_, week)| *week);
        starts.truncate(BLOCKS);
        let weeks = Weeks { first, count: starts.iter().map(|(_, week)| week + 1).max().unwrap_or(0) };
        // The week may begin on another day than Monday.
        let weekday = |cell: &DateCell| cell.spelled.weekdays.trailing_zeros() as i32 % 7;
        let opening = weekday(&self.cells[0]);
        let opening_date = anchor.map(|date| date.plus(-(date.weekday().index() - opening).rem_euclid(7)));
        let block = |(place, &(top, week)): (usize, &Start)| {
            let end = starts.get(place + 1).map_or(self.body.end, |next| next.0);
            let is_heading = self.grid.filled(top).all(|(_, text)| text == self.grid.get(top, column)) && top + 1 < end;
            let dated = |cell: &DateCell| {
                let spelled = match opening_date {
                    Some(date) => Spelled::on(date.plus(7 * week + (weekday(cell) - opening).rem_euclid(7))),
                    None => Spelled::in_weeks(week + i32::from(weekday(cell) < opening), weekday(cell) as usize),
                };
                DateCell { spelled, ..*cell }
            };
            let (cells, body) = (self.cells.iter().map(dated).collect(), top + usize::from(is_heading)..end);
            Self { cells, body, weeks: Some(weeks), is_first: place == 0, ..self.clone() }
        };
        starts.iter().enumerate().map(block).collect()
    }

    /// With the number of the first.
    fn numbered_weeks(&self, column: usize) -> (Vec<Start>, i32) {
        let is_known = self.body.clone().any(|row| calendar::week_in(self.grid.get(row, column)).is_some());
        let number = |text| if is_known { calendar::week_in(text) } else { Some(calendar::word_and_week(text)?.1) };
        let numbered = |row| Some((row, number(self.grid.get(row, column))?));
        let (rows, numbers): (Vec<_>, Vec<_>) = self.body.clone().filter_map(numbered).unzip();
        let (first, offsets) = calendar::weeks_from_first(&numbers);
        (rows.into_iter().zip(offsets).collect(), first)
    }

    /// Where the column's dates are a week apart. With the first of them, if they have a year.
    pub fn dated_weeks(&self, column: usize) -> Option<(Vec<Start>, Option<Date>)> {
        let spelled = |row| {
            let text = self.grid.get(row, column);
            let is_date = |spelled: &Spelled| spelled.detail() > Detail::Day && times::range(text).is_none();
            Some((row, Spelled::read(text).filter(is_date)?))
        };
        let cells: Vec<_> = self.body.clone().filter_map(spelled).collect();
        let (_, head) = cells.first()?;
        // Without a year, a leap year and another show the distances.
        let readings = [DateOrder::Dmy, DateOrder::Mdy].into_iter().flat_map(|order| [(order, 2026), (order, 2028)]);
        readings.into_iter().find_map(|(order, year)| {
            let first = head.parts(order).date(Date::new(year, 1, 1))?;
            let days: Vec<_> = cells
                .iter()
                .map(|(_, cell)| Some(cell.parts(order).date(Some(first))?.days_since(first)))
                .collect::<Option<_>>()?;
            let mut steps = days.clone();
            steps.sort_unstable();
            steps.dedup();
            let are_weeks = steps.len() > 1 && steps.iter().zip(0..).all(|(&day, week)| day == 7 * week);
            let starts = cells.iter().zip(days).map(|(&(row, _), day)| (row, day / 7));
            are_weeks.then(|| (starts.collect(), Some(first).filter(|_| head.detail() == Detail::Year)))
        })
    }

    /// The dates, where the numbers are the calendar's weeks and reach the period. Otherwise the first week is the period's.
    pub(super) fn dates_by_the_calendar(&self, period: Period) -> Option<Vec<Date>> {
        let Weeks { first, count } = self.weeks?;
        let reaches = |monday: &Date| (0..7 * count).contains(&period.first.days_since(*monday));
        let years = [period.first.year(), period.first.year() - 1];
        let monday = years.into_iter().filter_map(|year| calendar::monday_of_week(year, first?)).find(reaches)?;
        // Weeks 1 to 4 for a period of four weeks count its own.
        let is_own_count = first == Some(1) && 7 * count as usize <= period.days() + 6;
        // A Sunday that opens the week comes before its Monday.
        let opens_on_sunday = self.cells[0].spelled.weekdays == 1 << 6;
        let monday = monday.plus(if opens_on_sunday { -7 } else { 0 });
        self.cells
            .iter()
            .map(|cell| cell.spelled.date(DateOrder::Dmy, None, Some(monday)).filter(|_| !is_own_count))
            .collect()
    }
}
