use std::ops::Range;

use super::*;

/// Free Sundays or free pairs of days: in so many weeks out of so many, one of some choices is free.
#[apply(stored!)]
pub struct FreeDays {
    /// The weekdays on which a free stretch may start.
    pub starting: Vec<Weekday>,
    /// Its length in days.
    pub length: i32,
    pub least: i32,
    pub out_of: i32,
    /// Whether a night from the day before spoils a free day.
    pub from_midnight: bool,
}

impl FreeDays {
    /// The first day after the last choice is over.
    fn boundary(&self) -> Weekday {
        self.starting.iter().max().map_or(Weekday::Mon, |last| last.plus(self.length))
    }

    fn in_words(&self, weeks: i32) -> Message {
        let name = |&first: &Weekday| match self.length {
            1 => say::weekday(first),
            length => say::weekdays(first, first.plus(length - 1)),
        };
        say::free_in_weeks(self.starting.iter().map(name).collect(), weeks, self.out_of)
    }
}

impl Kind for FreeDays {
    fn describe(&self) -> String {
        format!("{}, or more", self.in_words(self.least))
    }

    fn validate(&self) -> Validity {
        let (Some(first), Some(last)) = (self.starting.iter().min(), self.starting.iter().max()) else {
            return Err("it names no weekday".into());
        };
        within("the number of weekdays", self.starting.len().min(1000) as i32, 1, 7)?;
        within("the number of free days", self.length, 1, 7 - last.index() + first.index())?;
        within("the number of weeks", self.out_of, 1, LONGEST_WINDOW / 7)?;
        within("the number of free weeks", self.least, 1, self.out_of)
    }

    fn lookback(&self) -> i32 {
        7 * (self.out_of - 1) + 1
    }

    fn history_needed(&self, _: &Calendar) -> i32 {
        self.lookback() - 1
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let calendar = line.calendar;
        let spills = |day: i32| line.works(day) && calendar.facts(line.cell(day)).span.end > MINUTES_A_DAY;
        let busy = |&day: &i32| day < line.end() && (line.works(day) || (self.from_midnight && spills(day - 1)));
        // The day on which a week loses its last choice, if it does.
        let lost_on = |week: i32| {
            let spoilt_on = |first: &Weekday| {
                let start = week + (first.index() - self.boundary().index()).rem_euclid(7);
                (start..start + self.length).find(busy)
            };
            self.starting.iter().map(spoilt_on).collect::<Option<Vec<_>>>()?.into_iter().max()
        };
        let first_week =
            line.first() - (calendar.weekday(line.first()).index() - self.boundary().index()).rem_euclid(7);
        let lost: Vec<_> = (first_week..line.end()).step_by(7).filter_map(lost_on).collect();
        let sum = |days: Range<i32>| (lost.iter().filter(|day| days.contains(day)).count() as i32).into();
        let word = |lost, _| say::has(self.in_words(self.out_of - lost), say::least_allowed(say::number(self.least)));
        let mut breaches = check_windows(line, self.windows(line), Unit::Count, sum, word);
        for breach in &mut breaches {
            (breach.actual, breach.limit) = (self.out_of - breach.actual, self.least);
        }
        breaches
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        let spoils = Weekday::ALL.map(|weekday| {
            let covers = |first: &&Weekday| (weekday.index() - first.index()).rem_euclid(7) < self.length;
            self.starting.iter().filter(covers).fold(0, |bits, first| bits | 1 << first.index())
        });
        let all = spoils.iter().fold(0, |all, bits| all | bits);
        Some(Arc::new(FreeDaysReader {
            spoils,
            all,
            last: self.boundary().plus(-1),
            from_midnight: self.from_midnight,
        }))
    }

    fn windows(&self, line: &Line) -> Option<Vec<Window>> {
        let stretches = rolling_weeks(line, self.out_of, self.boundary());
        Some(stretches.into_iter().map(|days| Window::over(line, days, None, Some(self.out_of - self.least))).collect())
    }
}

/// Emits 1 when a week loses its last choice. The state is whether a night runs into today, and the choices lost.
struct FreeDaysReader {
    /// By weekday, a bit for each choice that includes it.
    spoils: [i32; 7],
    all: i32,
    last: Weekday,
    from_midnight: bool,
}

impl Reader for FreeDaysReader {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let (spilled, before) = unpack(state);
        let weekday = calendar.weekday(day);
        let lost =
            if spilled == 1 || calendar.is_worked(cell) { before | self.spoils[weekday as usize] } else { before };
        let spills = self.from_midnight
            && calendar.is_worked(cell)
            && calendar.facts(cell).span.end > MINUTES_A_DAY
            && self.spoils[weekday.plus(1) as usize] != 0;
        (
            pack(spills.into(), if weekday == self.last { 0 } else { lost }),
            (lost == self.all && before != self.all).into(),
        )
    }

    fn most(&self, days: i32) -> i32 {
        (days + 12) / 7
    }
}
