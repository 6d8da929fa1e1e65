use std::ops::Range;

use super::*;

/// The start times within a calendar week lie at most this far apart.
#[apply(stored!)]
pub struct StartSpread {
    pub minutes: i32,
}

impl Kind for StartSpread {
    fn describe(&self) -> String {
        format!("Start times in a calendar week at most {} apart", words::hours(self.minutes))
    }

    fn validate(&self) -> Validity {
        within("the spread in minutes", self.minutes, 0, MINUTES_A_DAY)
    }

    fn lookback(&self) -> i32 {
        7
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let spread = |days: Range<i32>| {
            let starts = days.filter(|&day| line.works(day)).map(|day| line.calendar.facts(line.cell(day)).span.start);
            starts.clone().max().unwrap_or(0) - starts.min().unwrap_or(0)
        };
        let check = |week: Range<i32>| {
            let (known, actual) = (line.known(week.clone()), spread(week.clone()));
            (actual > self.minutes && (line.calendar.cyclic || spread(week.start..0) <= self.minutes)).then(|| {
                let text = say::has(say::starts_apart(actual), say::most_allowed(say::hours(self.minutes)));
                Breach::new(known.start..=known.end - 1, Unit::Minutes, actual, self.minutes, 1, text)
            })
        };
        line.weeks().filter_map(check).collect()
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(self.clone()))
    }
}

/// The state is the week's earliest start, counted back from its day's end so that 0 means none, and the latest.
impl Reader for StartSpread {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        const BROKEN: State = State::MAX;
        let mut next = state;
        if calendar.is_worked(cell) && state != BROKEN {
            let ((before_end, latest), start) = (unpack(state), calendar.facts(cell).span.start);
            let (earliest, latest) = (start.min(MINUTES_A_DAY - before_end), start.max(latest));
            next = if latest - earliest > self.minutes { BROKEN } else { pack(MINUTES_A_DAY - earliest, latest) };
        }
        (if calendar.day_of_week(day) == 6 { 0 } else { next }, (next == BROKEN && state != BROKEN).into())
    }
}
