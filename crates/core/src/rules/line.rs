use std::ops::Range;

use crate::problem::{Calendar, Cell, Member, Span};

/// One person's known days: their history and then a row for the period.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub calendar: &'a Calendar,
    pub member: &'a Member,
    pub row: &'a [Cell],
}

impl Line<'_> {
    /// The first day that is known.
    pub fn first(&self) -> i32 {
        -((if self.calendar.cyclic { self.calendar.past() } else { self.member.history.len() }) as i32)
    }

    pub fn end(&self) -> i32 {
        self.row.len() as i32
    }

    pub fn days(&self) -> Range<i32> {
        self.first()..self.end()
    }

    /// The part of `days` that is known.
    pub fn known(&self, days: Range<i32>) -> Range<i32> {
        days.start.max(self.first())..days.end.min(self.end())
    }

    pub fn cell(&self, day: i32) -> Cell {
        if day >= 0 || self.calendar.cyclic {
            self.row[day.rem_euclid(self.end()) as usize]
        } else {
            self.member.history[(day - self.first()) as usize]
        }
    }

    pub fn works(&self, day: i32) -> bool {
        self.days().contains(&day) && self.calendar.is_worked(self.cell(day))
    }

    pub fn is_employed_for(&self, days: Range<i32>) -> bool {
        let employed = &self.member.employed;
        (employed.start == 0 || employed.start as i32 <= days.start) && days.end <= employed.end as i32
    }

    pub fn is_absent_in(&self, days: Range<i32>) -> bool {
        self.known(days).any(|day| self.calendar.is_absence(self.cell(day)))
    }

    pub fn is_ill_throughout(&self, mut days: Range<i32>) -> bool {
        days.all(|day| self.calendar.is_illness(self.cell(day)))
    }

    /// Each shift's day, and its span from the start of the period.
    pub fn shifts(&self) -> Vec<(i32, Span)> {
        self.days()
            .filter(|&day| self.works(day))
            .map(|day| (day, self.calendar.absolute(day, self.cell(day))))
            .collect()
    }

    /// The calendar weeks that reach into the period.
    pub fn weeks(&self) -> impl Iterator<Item = Range<i32>> + use<> {
        // On a cycle, a week that the end cuts short is the first week again.
        let end = if self.calendar.cyclic { self.end() - 6 } else { self.end() };
        (-self.calendar.day_of_week(0)..end).step_by(7).map(|first| first..first + 7)
    }
}
