//! Bounds on what a stretch of days may add up to.

use std::ops::Range;

use super::{Tally, Unit, check::Breach, line::Line};
use crate::{message::Message, model::Weekday};

/// The days `from..to` must sum to between `min` and `max`, once their gate count reaches `gate`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Window {
    pub from: i32,
    pub to: i32,
    pub min: i32,
    pub max: i32,
    pub gate: i32,
}

impl Window {
    /// No upper bound, with room left to subtract from.
    pub const UNBOUNDED: i32 = i32::MAX / 2;

    /// The known part of `days`. A minimum holds only where all of them are known.
    pub(super) fn over(line: &Line, days: Range<i32>, min: Option<i32>, max: Option<i32>) -> Self {
        let known = line.known(days.clone());
        let min = min.filter(|_| known == days).unwrap_or(0);
        Self { from: known.start, to: known.end, min, max: max.unwrap_or(Self::UNBOUNDED), gate: 0 }
    }

    /// How far a sum lies outside the bounds.
    #[inline]
    pub fn breach(&self, sum: Tally) -> i32 {
        if sum.gate < self.gate { 0 } else { (sum.amount - self.max).max(self.min - sum.amount).max(0) }
    }

    /// The same, negative for a sum below the minimum.
    #[inline]
    pub fn signed_breach(&self, sum: Tally) -> i32 {
        if sum.amount > self.max { self.breach(sum) } else { -self.breach(sum) }
    }

    /// What is left for work once absences have counted for `credit`.
    pub(super) fn less(self, credit: i32) -> Self {
        Self { min: self.min - credit, max: self.max - credit, ..self }
    }

    /// The plain check. `sum` adds up a stretch of days; `word` words an actual value and a limit. Both are given
    /// with the `credit` that [`Window::less`] took off.
    pub(super) fn check(
        self,
        line: &Line,
        (unit, credit): (Unit, i32),
        sum: impl Fn(Range<i32>) -> Tally,
        word: impl Fn(i32, i32) -> Message,
    ) -> Option<Breach> {
        let total = sum(self.from..self.to);
        let limit = total.amount.max(self.min).min(self.max);
        let mut amount = (total.amount - limit).abs();
        if total.amount > limit && !line.calendar.cyclic {
            amount = amount.min(total.amount - sum(self.from..self.from.max(0)).amount);
        }
        let (actual, limit) = (total.amount + credit, limit + credit);
        (amount > 0 && total.gate >= self.gate).then(|| Breach {
            slides: true,
            ..Breach::new(self.from..=self.to - 1, unit, actual, limit, amount, word(actual, limit))
        })
    }

    /// What is left for the period once the days before it have added `past`. The period is not blamed for a
    /// maximum that the past broke alone, except on a cycle, which is its own past.
    pub(super) fn after(self, past: Tally, cyclic: bool) -> Self {
        let max = self.max - past.amount;
        let max = if cyclic { max } else { max.max(0) };
        Self { from: self.from.max(0), min: self.min - past.amount, max, gate: self.gate - past.gate, ..self }
    }
}

/// Stretches of `length` days that end in the period, one for each day.
pub(super) fn rolling_days(line: &Line, length: i32) -> Vec<Range<i32>> {
    sliding(line, length, 1, 1)
}

/// Stretches of `weeks` weeks that start on `boundary` and reach into the period.
pub(super) fn rolling_weeks(line: &Line, weeks: i32, boundary: Weekday) -> Vec<Range<i32>> {
    let first_end = (boundary.index() - line.calendar.weekday(0).index() - 1).rem_euclid(7) + 1;
    sliding(line, 7 * weeks, 7, first_end)
}

fn sliding(line: &Line, length: i32, step: i32, first_end: i32) -> Vec<Range<i32>> {
    // A stretch whose known days all lie in the next one would only repeat its breach.
    let adds_something = |end: i32| end - length + step > line.first() || end >= line.end();
    let last_end = if line.calendar.cyclic { line.end() } else { line.end() + step - 1 };
    (first_end..=last_end)
        .step_by(step as usize)
        .filter(|&end| adds_something(end))
        .map(|end| end - length..end)
        .collect()
}

/// [`Window::check`] for each window of a rule in which absences count for nothing.
pub(super) fn check_windows(
    line: &Line,
    windows: Option<Vec<Window>>,
    unit: Unit,
    sum: impl Fn(Range<i32>) -> Tally,
    word: impl Fn(i32, i32) -> Message,
) -> Vec<Breach> {
    windows.into_iter().flatten().filter_map(|window| window.check(line, (unit, 0), &sum, &word)).collect()
}
