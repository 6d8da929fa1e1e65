use std::ops::Range;

use super::*;
use crate::{
    model::Date,
    problem::{Credit, Ground},
};

/// Even after a long absence an average is taken over this part of its block, since a few days have no average.
const LEAST_PART: i32 = 4;

/// Working time a week on average over blocks of calendar weeks. Leave and illness count as the hours that they are worth.
#[apply(stored!)]
pub struct AverageHours {
    /// The most minutes a week.
    pub minutes: i32,
    /// The length of a block.
    pub weeks: i32,
    /// A block starts every so many weeks.
    pub every: i32,
    /// The first day of any one block. None is the first day of the period's first week.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from: Option<Date>,
    /// Leave and illness are left out of the average, and do not count as worked.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub neutral: bool,
    /// The limit holds only for blocks that reach this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only_with: Option<Threshold>,
}

impl AverageHours {
    /// Over any so many calendar weeks in a row.
    pub fn rolling(minutes: i32, weeks: i32) -> Self {
        Self { minutes, weeks, every: 1, from: None, neutral: false, only_with: None }
    }

    /// What the windows sum.
    fn work(&self) -> Total {
        Total {
            only_with: self.only_with.clone(),
            ..Total::at_most(0, Measure::Minutes, ShiftSet::Work, Stretch::Period)
        }
    }

    fn blocks(&self, line: &Line) -> Vec<Range<i32>> {
        let (calendar, length) = (line.calendar, 7 * self.weeks);
        // Lap after lap, the blocks of a cycle come to start at every multiple of the common divisor.
        let divides_laps = |step: &i32| self.every % step == 0 && (!calendar.cyclic || line.end() / 7 % step == 0);
        let step = 7 * (1..=self.every).rfind(divides_laps).unwrap_or(1);
        let anchor = self.from.map_or(-calendar.day_of_week(0), |from| from.days_since(calendar.start));
        let ends = ((anchor + length - 1).rem_euclid(step) + 1..).step_by(step as usize);
        let last_end = if calendar.cyclic { line.end() } else { line.end() + step - 1 };
        // A block whose known days all lie in the next would only repeat that one's breach.
        let adds_something = |&end: &i32| end - length + step > line.first() || end >= line.end();
        ends.take_while(|&end| end <= last_end).filter(adds_something).map(|end| end - length..end).collect()
    }

    /// A block's bound on work, and the minutes that its absences count for.
    fn window(&self, line: &Line, days: Range<i32>) -> (Window, i32) {
        let whole = self.minutes * self.weeks;
        let absences = line.member.hours.absences_in(line.known(days.clone()));
        let (most, credit) = if self.neutral {
            // A missed shift takes exactly its own hours off the limit, so that falling ill changes no verdict.
            let share = |credit: &Credit| match credit.ground {
                Ground::Missed => credit.away,
                _ => self.minutes * credit.away / credit.week,
            };
            let left_out: i32 = absences.map(share).sum();
            ((whole - left_out).max(whole / LEAST_PART), 0)
        } else {
            (whole, absences.map(|credit| credit.away).sum())
        };
        let gate = self.only_with.as_ref().map_or(0, |gate| gate.least);
        (Window { gate, ..Window::over(line, days, None, Some(most)) }.less(credit), credit)
    }

    fn in_block(&self, what: Message) -> Message {
        let text = say::in_stretch(
            what,
            if self.weeks == 1 { say::a_calendar_week() } else { say::calendar_weeks(self.weeks) },
        );
        self.only_with.iter().fold(text, |text, gate| say::with_at_least(text, gate.of.count(gate.least)))
    }
}

impl Kind for AverageHours {
    fn describe(&self) -> String {
        let what = if self.weeks > 1 { " a week on average" } else { "" };
        let mut text =
            self.in_block(say::verbatim(&format!("At most {}{what}", words::hours(self.minutes)))).to_string();
        if self.every > 1 {
            text += &format!(", counted every {} weeks", self.every);
        }
        text.extend(self.from.map(|from| format!(" from {from}")));
        text + if self.neutral { ", leave and illness left out" } else { ", leave and illness included" }
    }

    fn validate(&self) -> Validity {
        within("the minutes a week", self.minutes, 0, 7 * MINUTES_A_DAY)?;
        within("the number of weeks", self.weeks, 1, LONGEST_WINDOW / 7)?;
        self.only_with.iter().try_for_each(Threshold::validate)?;
        within("the weeks from one block to the next", self.every, 1, self.weeks)
    }

    fn shift_sets(&self) -> Vec<&ShiftSet> {
        self.only_with.iter().map(|gate| &gate.of).collect()
    }

    fn lookback(&self) -> i32 {
        7 * self.weeks
    }

    fn history_needed(&self, calendar: &Calendar) -> i32 {
        let since = self.from.map_or(0, |from| calendar.start.days_since(from).rem_euclid(7 * self.every));
        since + 7 * (self.weeks - self.every)
    }

    fn per(&self) -> i32 {
        60
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let work = self.work();
        let sum = work.sums(line);
        let check = |days: Range<i32>| {
            let (window, credit) = self.window(line, days);
            let word = |actual: i32, limit: i32| {
                let (has, most) = (self.in_block(say::hours(actual)), say::most_allowed(say::hours(limit)));
                let has = if credit > 0 { say::with_absence(has, credit) } else { has };
                say::has(has, if limit < self.minutes * self.weeks { say::without_absence(most) } else { most })
            };
            window.check(line, (Unit::Minutes, credit), &sum, word)
        };
        self.blocks(line).into_iter().filter_map(check).collect()
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        self.work().reader(calendar)
    }

    fn windows(&self, line: &Line) -> Option<Vec<Window>> {
        Some(self.blocks(line).into_iter().map(|days| self.window(line, days).0).collect())
    }
}
