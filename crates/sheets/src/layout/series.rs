//! From spelled dates to dates. Each order of day and month, from each plausible first date, is one reading.
//! The evidence ranks them, and a tie at the top becomes a question.

use selfroster_core::{Error, Result, model::Date};

use super::Title;
use crate::{
    Asked, DateOrder,
    cells::{
        calendar,
        dates::{Detail, Spelled},
    },
    open::Grid,
    quoting::quoted,
    reader::{Period, Reader},
};

#[derive(Clone, Copy)]
pub struct DateCell {
    pub row: usize,
    pub column: usize,
    pub spelled: Spelled,
}

/// Dates that share a spelling.
pub struct Series<'a> {
    pub grid: Grid<'a>,
    pub cells: &'a [DateCell],
    pub title: &'a Title,
    /// The block that came before, which this one is likely to repeat or continue.
    pub previous: Option<Period>,
    /// False for dates that have nothing to do with the period or each other, such as those of employment.
    pub are_days: bool,
}

impl Series<'_> {
    pub fn resolve(&self, reader: &mut Reader) -> Result<Vec<Date>> {
        let Some(first) = self.cells.first() else { return Ok(Vec::new()) };
        let is_partial = self.cells.iter().any(|cell| cell.spelled.detail() < Detail::Year);
        let starts = if is_partial { self.starts(reader) } else { vec![None] };
        let mut readings: Vec<(_, DateOrder, Vec<Date>)> = Vec::new();
        let mut fault = 0;
        for order in self.orders(reader) {
            for &start in &starts {
                match self.read(order, start) {
                    Ok(dates) if readings.iter().any(|(.., other)| *other == dates) => {}
                    Ok(dates) => readings.push(((self.merit(reader, &dates), order != DateOrder::Ymd), order, dates)),
                    Err(index) => fault = fault.max(index),
                }
            }
        }
        readings.sort_by_key(|(merit, ..)| std::cmp::Reverse(*merit));
        match &readings[..] {
            [] if is_partial && starts == [None] => Err(self.ask_start(reader, first)),
            [] => Err(self.error(&self.cells[fault], "is not a date that fits the others", "Correct it.")),
            [best, next, ..] if best.0 == next.0 && best.1 == next.1 => Err(self.ask_start(reader, first)),
            [best, next, ..] if best.0 == next.0 => Err(self.ask_order(reader, &best.2, &next.2)),
            [(.., dates), ..] => {
                if let Some((cell, date)) = self.wrong_weekday(dates) {
                    let problem = format!("is read as {date}, a {}, but has another weekday", date.weekday().name());
                    return Err(self.error(cell, &problem, "Correct the date or the weekday."));
                }
                if is_partial {
                    let text = format!("The dates were read as {} to {}.", dates[0], dates[dates.len() - 1]);
                    reader.note(self.grid.place(first.row, first.column), text);
                }
                Ok(dates.clone())
            }
        }
    }

    fn orders(&self, reader: &Reader) -> Vec<DateOrder> {
        match reader.answers.date_order {
            Some(order) => vec![order],
            None if !self.cells.iter().any(|cell| cell.spelled.needs_order()) => vec![DateOrder::Dmy],
            None if self.are_days && self.cells.len() > 2 => vec![DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd],
            None => vec![DateOrder::Dmy, DateOrder::Mdy],
        }
    }

    /// The dates from which to look for the first cell's.
    fn starts(&self, reader: &Reader) -> Vec<Option<Date>> {
        if !self.are_days {
            return vec![None];
        }
        if let (Some(start), None) = (reader.answers.start, self.previous) {
            // Where a part of the sheet is wanted, the sheet may begin before it.
            let new_year = Date::new(start.year(), 1, 1)
                .filter(|_| reader.answers.days.is_some() && self.cells[0].spelled.detail() == Detail::Month);
            return [start].into_iter().chain(new_year).map(Some).collect();
        }
        if !self.cells[0].spelled.has_number() {
            return self.starts_for_weekdays(reader);
        }
        let mut known: Vec<_> = self.previous.iter().flat_map(|block| [block.last.plus(1), block.first]).collect();
        known.extend(reader.period.map(|period| period.first));
        // A later sheet may go back over the weeks that an overview had.
        known.extend(
            self.previous
                .filter(|_| self.cells[0].spelled.detail() == Detail::Month)
                .map(|block| block.first.plus(-180)),
        );
        let mut years = self.title.years.clone();
        if years.is_empty() && !self.title.months.is_empty() {
            years.extend(known.first().map(|date| date.year()));
        }
        let months = years.iter().flat_map(|&year| (1..=12).map(move |month| (year, month)).chain([(year - 1, 12)]));
        let starts = known.into_iter().chain(months.filter_map(|(year, month)| Date::new(year, month, 1)));
        starts.map(Some).chain([None]).collect()
    }

    /// Weekdays fit any week, so only what names a day or a week will do.
    fn starts_for_weekdays(&self, reader: &Reader) -> Vec<Option<Date>> {
        let (title, next) = (self.title, self.previous.map(|block| block.last.plus(1)));
        let year =
            title.years.first().copied().or(next.map(Date::year)).or(reader.period.map(|period| period.first.year()));
        // "Week 1" and "Week 2" mostly count the roster's own weeks.
        let numbered =
            year.zip(title.week.filter(|&week| week > 1)).and_then(|(year, week)| calendar::monday_of_week(year, week));
        let known = next.or(reader.period.map(|period| period.first));
        match numbered.filter(|monday| known.is_none_or(|known| monday.days_since(known).abs() <= 62)).or(next) {
            None if !title.dates.is_empty() => title.dates.iter().copied().map(Some).collect(),
            first => vec![first.or(known)],
        }
    }

    /// The error is the index of the first cell that is no date.
    fn read(&self, order: DateOrder, start: Option<Date>) -> std::result::Result<Vec<Date>, usize> {
        let mut dates: Vec<Date> = Vec::with_capacity(self.cells.len());
        for (index, cell) in self.cells.iter().enumerate() {
            dates.push(cell.spelled.date(order, dates.last().copied(), start).ok_or(index)?);
        }
        Ok(dates)
    }

    /// The evidence for a reading, strongest first.
    fn merit(&self, reader: &Reader, dates: &[Date]) -> [usize; 9] {
        if !self.are_days {
            return [0; 9];
        }
        let mut days = dates.to_vec();
        days.sort_unstable();
        days.dedup();
        let (first, last, title) = (days[0], days[days.len() - 1], self.title);
        let is_inside = reader.period.is_some_and(|period| period.contains(first) && period.contains(last));
        let is_header = self.cells.iter().all(|cell| cell.row == self.cells[0].row);
        let in_month = |month: i32| days.iter().filter(|date| date.month() == month).count();
        // A title says nothing about the order of day and month in full dates.
        let titled = usize::from(self.cells.iter().any(|cell| cell.spelled.detail() < Detail::Year));
        let dated =
            |date: &Date| days.iter().filter(|day| (day.year(), day.month()) == (date.year(), date.month())).count();
        [
            usize::from(is_inside && !is_header),
            days.windows(2).filter(|pair| pair[1].days_since(pair[0]) == 1).count(),
            usize::from(self.wrong_weekday(dates).is_none()),
            titled * title.months.iter().filter(|&&month| in_month(month) > 0).count(),
            // The very same day numbers are a second section, sooner than the next month.
            self.previous.map_or(0, |block| match first == block.first {
                true => 1 + 2 * usize::from(last == block.last),
                false => 2 * usize::from(first == block.last.plus(1)),
            }),
            usize::from(is_inside),
            titled * title.years.iter().filter(|&&year| first.year() == year || last.year() == year).count(),
            titled * title.dates.iter().filter(|&&date| date == first || date == last).count(),
            titled
                * (title.months.iter().map(|&month| in_month(month)).sum::<usize>()
                    + title.dates.iter().map(dated).sum::<usize>()),
        ]
    }

    fn wrong_weekday(&self, dates: &[Date]) -> Option<(&DateCell, Date)> {
        let disagrees = |(cell, date): &(&DateCell, Date)| {
            cell.spelled.weekdays != 0 && cell.spelled.weekdays >> date.weekday().index() & 1 == 0
        };
        self.cells.iter().zip(dates.iter().copied()).find(disagrees)
    }

    fn ask_start(&self, reader: &mut Reader, cell: &DateCell) -> Error {
        if !self.are_days {
            return self.error(cell, "or another date in its column has no year", "Write each as 2027-02-01.");
        }
        let next = "Pass the first date, as in --start 2027-02-01.";
        reader.ask(
            Asked::Start,
            self.error(
                cell,
                if cell.spelled.has_number() {
                    "does not tell the month and the year, nor does a title"
                } else {
                    "does not tell the date, nor does a title"
                },
                next,
            ),
        )
    }

    fn ask_order(&self, reader: &mut Reader, one: &[Date], other: &[Date]) -> Error {
        let index = one.iter().zip(other).position(|(one, other)| one != other).unwrap_or(0);
        let (day_first, month_first) = (one[index], other[index]);
        let problem = format!("can be {day_first} or {month_first}");
        let error = self.error(&self.cells[index], &problem, "Pass --date-order dmy or --date-order mdy.");
        reader.ask(Asked::DateOrder { day_first, month_first }, error)
    }

    fn error(&self, cell: &DateCell, problem: &str, next: &str) -> Error {
        let text = quoted(self.grid.get(cell.row, cell.column));
        Error::new(self.grid.place(cell.row, cell.column), format!("{text} {problem}"), next)
    }
}
