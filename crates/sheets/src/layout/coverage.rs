//! Whether the dates that a file has are the period's.

use std::collections::BTreeMap;

use selfroster_core::{
    Error, Result,
    model::{Date, Weekday},
    words,
};

use super::DateCell;
use crate::{
    open::Grid,
    reader::{Period, Reader},
};

/// The dates seen so far, each with where it first stood.
#[derive(Default)]
pub struct Coverage {
    places: BTreeMap<Date, String>,
    /// A list leaves out the days on which nothing happens; a grid has a place for each.
    pub may_skip_days: bool,
}

impl Coverage {
    pub fn add(&mut self, grid: Grid, cells: &[DateCell], dates: &[Date]) {
        for (cell, &date) in cells.iter().zip(dates) {
            self.places.entry(date).or_insert_with(|| grid.place(cell.row, cell.column));
        }
    }

    pub fn dates(&self) -> impl Iterator<Item = Date> + Clone {
        self.places.keys().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// Holds the dates to the reader's period, or else to their own, and gives that period. `file` is for messages.
    pub fn check(&self, reader: &mut Reader, file: &str) -> Result<Period> {
        let period = reader.period.map_or_else(|| Period::round(self.places.keys().copied(), file), Ok)?;
        let next = "Correct the date, or use files for the same period.";
        if let Some((date, at)) = self.places.iter().find(|(date, _)| !period.contains(**date)) {
            return Err(Error::new(at, format!("the date {date} is outside the period, {period}"), next));
        }
        let missing: Vec<_> = period.dates().filter(|date| !self.places.contains_key(date)).collect();
        let Some(&first) = missing.first().filter(|_| !self.may_skip_days) else { return Ok(period) };
        if let Some(weekdays) = self.closed_weekdays(&missing) {
            reader.note(file.to_owned(), format!("It has no {}; nobody works then.", words::list(&weekdays, "or")));
            return Ok(period);
        }
        let beside = self.places.range(first..).next().or(self.places.last_key_value());
        let place = beside.map_or(file.to_owned(), |(_, at)| at.clone());
        Err(Error::new(place, format!("the date {first} is missing from the period, {period}"), next))
    }

    /// The missing days' weekdays, if the sheet leaves those out week after week, as a clinic's does its weekends.
    fn closed_weekdays(&self, missing: &[Date]) -> Option<Vec<&'static str>> {
        let times = |weekday: Weekday| missing.iter().filter(|date| date.weekday() == weekday).count();
        let closed: Vec<_> = Weekday::ALL.into_iter().filter(|&weekday| times(weekday) > 0).collect();
        let is_regular = closed == [Weekday::Sat, Weekday::Sun] || closed.iter().all(|&weekday| times(weekday) > 1);
        let never_occur = self.places.keys().all(|date| !closed.contains(&date.weekday()));
        (is_regular && never_occur).then(|| closed.into_iter().map(Weekday::name).collect())
    }
}
