use std::ops::Range;

use super::*;
use crate::model::Date;

/// Pay or levelling periods that follow one another, before and after a date.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub struct Blocks {
    /// The first day of any one of them.
    pub from: Date,
    pub length: i32,
    pub unit: BlockUnit,
}

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum BlockUnit {
    Weeks,
    Months,
}

impl Blocks {
    pub(super) fn in_words(self) -> Message {
        say::fixed_period(if self.unit == BlockUnit::Weeks {
            say::weeks(self.length)
        } else {
            say::months(self.length)
        })
    }

    pub(super) fn validate(self) -> Validity {
        within("the length of a fixed period", self.length, 1, if self.unit == BlockUnit::Weeks { 53 } else { 12 })
    }

    /// The most days in one.
    pub(super) fn longest(self) -> i32 {
        match self.unit {
            BlockUnit::Weeks => 7 * self.length,
            BlockUnit::Months => (31 * self.length).min(366),
        }
    }

    /// Those that reach into the period. On a cycle, one may start in any week.
    pub(super) fn of(self, line: &Line) -> Vec<Range<i32>> {
        match self.unit {
            BlockUnit::Weeks if line.calendar.cyclic => rolling_weeks(line, self.length, self.from.weekday()),
            BlockUnit::Months if line.calendar.cyclic => rolling_days(line, self.longest()),
            _ => self.onwards(line.calendar).take_while(|days| days.start < line.end()).collect(),
        }
    }

    pub(super) fn days_before(self, calendar: &Calendar) -> i32 {
        self.onwards(calendar).next().map_or(0, |days| -days.start)
    }

    fn onwards(self, calendar: &Calendar) -> impl Iterator<Item = Range<i32>> {
        let (start, from) = (calendar.start, self.from);
        let (units_since, first_day): (_, fn(Date, i32) -> Date) = match self.unit {
            BlockUnit::Weeks => (start.days_since(from).div_euclid(7), |from, weeks| from.plus(7 * weeks)),
            BlockUnit::Months => (12 * (start.year() - from.year()) + start.month() - from.month(), Date::plus_months),
        };
        let day = move |block: i32| first_day(from, block * self.length).days_since(start);
        (units_since.div_euclid(self.length) - 1..)
            .map(move |block| day(block)..day(block + 1))
            .skip_while(|days| days.end <= 0)
    }
}
