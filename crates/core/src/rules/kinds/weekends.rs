use std::ops::Range;

use super::*;

/// So many worked weekends. The ward says which shifts are weekend work.
#[apply(stored!)]
pub struct Weekends {
    pub most: i32,
    /// In any this many weekends in a row. None means in the period.
    pub out_of: Option<i32>,
    /// It shrinks with the part of the weekends in which someone is away.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub least: Option<i32>,
}

impl Weekends {
    pub fn at_most(most: i32, out_of: Option<i32>) -> Self {
        Self { most, out_of, least: None }
    }

    fn least_for(&self, line: &Line, days: Range<i32>) -> Option<i32> {
        let saturdays = || line.known(days.clone()).filter(|&day| line.calendar.weekday(day) == Weekday::Sat);
        let present = saturdays()
            .filter(|&day| line.is_employed_for(day..day + 1) && !line.is_absent_in(day..day + 2))
            .count() as i32;
        self.least.map(|least| (least * present / (saturdays().count() as i32).max(1)).min(present))
    }

    fn stretch(&self) -> Message {
        self.out_of.map_or_else(say::in_the_period, say::out_of)
    }
}

/// The first day after a weekend is over.
fn boundary(calendar: &Calendar) -> Weekday {
    let monday = -calendar.weekday(0).index();
    if calendar.work_cells().any(|cell| calendar.is_weekend_work(monday, cell)) { Weekday::Tue } else { Weekday::Mon }
}

impl Kind for Weekends {
    fn describe(&self) -> String {
        let bounds =
            describe_bounds(self.least, Some(self.most), |least| least, |most| words::count(most, "worked weekend"));
        format!("{bounds} {}", self.stretch())
    }

    fn validate(&self) -> Validity {
        within("the number of weeks", self.out_of.unwrap_or(1), 1, LONGEST_WINDOW / 7)?;
        valid_bounds(self.least, Some(self.most), limits::AMOUNT)
    }

    fn lookback(&self) -> i32 {
        7 * (self.out_of.unwrap_or(1) - 1) + 1
    }

    fn history_needed(&self, _: &Calendar) -> i32 {
        self.lookback() - 1
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let counts = |day: i32| line.calendar.is_weekend_work(day, line.cell(day));
        let opens_weekend = |&day: &i32| counts(day) && !line.known(day - 3..day).any(counts);
        let opened: Vec<_> = line.days().filter(opens_weekend).collect();
        let sum = |days: Range<i32>| (opened.iter().filter(|day| days.contains(day)).count() as i32).into();
        let word =
            |actual, limit| say::works_weekends(actual, self.stretch(), the_limit(actual, limit, say::number(limit)));
        check_windows(line, self.windows(line), Unit::Count, sum, word)
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(WeekendReader { last: boundary(calendar).plus(-1) }))
    }

    fn windows(&self, line: &Line) -> Option<Vec<Window>> {
        let stretches = match self.out_of {
            Some(weeks) => rolling_weeks(line, weeks, boundary(line.calendar)),
            None => std::iter::once(0..line.end()).collect(),
        };
        Some(
            stretches
                .into_iter()
                .map(|days| Window::over(line, days.clone(), self.least_for(line, days), Some(self.most)))
                .collect(),
        )
    }
}

/// Emits 1 on a weekend's first shift. The state is whether this weekend has had one.
struct WeekendReader {
    last: Weekday,
}

impl Reader for WeekendReader {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let (earlier, today) = (state == 1, calendar.is_weekend_work(day, cell));
        (State::from((earlier || today) && calendar.weekday(day) != self.last), (today && !earlier).into())
    }

    fn most(&self, days: i32) -> i32 {
        (days + 9) / 7
    }
}
