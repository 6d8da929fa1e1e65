use std::ops::Range;

use super::*;

/// How many long runs the period has: one long break at least, or one long stretch of work at most.
///
/// A run counts on the day it reaches its length. An absence ends a run.
#[apply(stored!)]
pub struct LongRuns {
    pub of: ShiftSet,
    /// Runs of this many days or more count.
    pub length: i32,
    /// Holds only for someone who is employed for the whole period.
    pub min: Option<i32>,
    pub max: Option<i32>,
}

impl LongRuns {
    fn in_words(&self, runs: i32) -> Message {
        say::long_runs(runs, self.of.count(self.length))
    }
}

impl Kind for LongRuns {
    fn describe(&self) -> String {
        describe_bounds(self.min, self.max, |runs| runs.to_string(), |runs| self.in_words(runs))
    }

    fn validate(&self) -> Validity {
        within("the length of a run", self.length, 1, LONGEST_WINDOW - 1)?;
        valid_bounds(self.min, self.max, limits::AMOUNT)
    }

    fn shift_sets(&self) -> Vec<&ShiftSet> {
        vec![&self.of]
    }

    fn lookback(&self) -> i32 {
        self.length + 1
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let of = self.of.compile(line.calendar);
        let inside = |day: i32| day >= line.first() && of[line.cell(day)] && !line.calendar.is_absence(line.cell(day));
        let reaches_length = |&day: &i32| (0..self.length).all(|back| inside(day - back)) && !inside(day - self.length);
        let sum = |days: Range<i32>| (days.filter(reaches_length).count() as i32).into();
        let word = |actual, limit| say::has(self.in_words(actual), the_limit(actual, limit, say::number(limit)));
        check_windows(line, self.windows(line), Unit::Count, sum, word)
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(LongRunReader { of: self.of.compile(calendar), length: self.length as State }))
    }

    fn windows(&self, line: &Line) -> Option<Vec<Window>> {
        let min = self.min.filter(|_| line.is_employed_for(0..line.end()));
        Some(vec![Window::over(line, 0..line.end(), min, self.max)])
    }
}

/// The state is the run so far, up to the length that counts.
struct LongRunReader {
    of: CellSet,
    length: State,
}

impl Reader for LongRunReader {
    fn step(&self, calendar: &Calendar, state: State, _: i32, cell: Cell) -> (State, Tally) {
        let run = if self.of[cell] && !calendar.is_absence(cell) { state + 1 } else { 0 };
        (run.min(self.length), (run == self.length).into())
    }

    fn most(&self, days: i32) -> i32 {
        days / (self.length as i32 + 1) + 1
    }
}
