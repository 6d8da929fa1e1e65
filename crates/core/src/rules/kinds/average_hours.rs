use std::ops::Range;

use super::{contract_hours::CountedMinutes, *};

/// Hours a week on average over blocks of calendar weeks. Absences count for the hours that their code gives.
#[apply(stored!)]
pub struct AverageHours {
    /// The most minutes a week.
    pub minutes: i32,
    /// The length of a block.
    pub weeks: i32,
    /// A block starts in the period's first week, and every so many weeks before and after it.
    pub every: i32,
}

impl Kind for AverageHours {
    fn describe(&self) -> String {
        let every = if self.every > 1 { format!(", counted every {} weeks", self.every) } else { String::new() };
        let block = words::count(self.weeks, "calendar week");
        format!("At most {} a week on average over {block}{every}", words::hours(self.minutes))
    }

    fn validate(&self) -> Validity {
        within("the minutes a week", self.minutes, 0, 7 * MINUTES_A_DAY)?;
        within("the number of weeks", self.weeks, 1, LONGEST_WINDOW / 7)?;
        within("the weeks from one block to the next", self.every, 1, self.weeks)
    }

    fn lookback(&self) -> i32 {
        7 * self.weeks
    }

    fn rolls(&self) -> bool {
        self.every < self.weeks
    }

    fn per(&self) -> i32 {
        60
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let sum =
            |days: Range<i32>| Tally::from(days.map(|day| line.calendar.counted(day, line.cell(day))).sum::<i32>());
        let word = |actual: i32, limit: i32| {
            let hours = say::in_stretch(say::hours(actual), say::calendar_weeks(self.weeks));
            say::has(hours, the_limit(actual, limit, say::hours(limit)))
        };
        check_windows(line, self.windows(line), Unit::Minutes, sum, word)
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(CountedMinutes))
    }

    fn windows(&self, line: &Line) -> Option<Vec<Window>> {
        // Lap after lap, the blocks of a cycle come to start at every multiple of the common divisor.
        let divides_laps = |step: &i32| self.every % step == 0 && (!line.calendar.cyclic || line.end() / 7 % step == 0);
        let step = (1..=self.every).rfind(divides_laps).unwrap_or(1);
        let mondays = (-self.weeks..=line.end() / 7 + 1).filter(|week| week % step == 0);
        let blocks =
            mondays.map(|week| 7 * week - line.calendar.weekday(0).index()).map(|from| from..from + 7 * self.weeks);
        // A block whose known days all lie in its neighbour would only repeat that one's breach.
        let first_block_end = 7 * self.weeks - line.calendar.weekday(0).index();
        let last_end = if line.calendar.cyclic { line.end() } else { first_block_end.max(line.end() + 7 * step - 1) };
        let counts = |days: &Range<i32>| (1..=last_end).contains(&days.end) && days.start + 7 * step > line.first();
        Some(
            blocks.filter(counts).map(|days| Window::over(line, days, None, Some(self.minutes * self.weeks))).collect(),
        )
    }
}
