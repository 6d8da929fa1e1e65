use super::{fortnight::OverTwoWeeks, *};

/// One long unbroken rest in every week.
#[apply(stored!)]
pub struct WeeklyRest {
    pub minutes: i32,
    /// The rest must be over within this many days of starting work after the last one.
    /// None means that it must lie within each calendar week.
    pub within_days: Option<i32>,
    /// With `within_days`: what may be had in its place within twice as many days.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub or_fortnight: Option<Fortnight>,
}

/// So many minutes of rest in all, in one piece or in several of at least `part` minutes.
#[apply(stored!)]
#[derive(Copy)]
pub struct Fortnight {
    pub minutes: i32,
    pub part: i32,
}

impl Kind for WeeklyRest {
    fn describe(&self) -> String {
        let when = match self.within_days {
            Some(days) => format!("within {} of starting work", words::count(days, "day")),
            None => "in each calendar week".into(),
        };
        let choice = self.within_days.zip(self.or_fortnight).map(|(days, Fortnight { minutes, part })| {
            format!(
                ", or {} within {} days in parts of {} or more",
                words::hours(minutes),
                2 * days,
                words::hours(part)
            )
        });
        format!("An unbroken rest of {} {when}{}", words::hours(self.minutes), choice.unwrap_or_default())
    }

    fn validate(&self) -> Validity {
        let days = self.within_days.unwrap_or(7);
        within("the number of days", days, 2, LONGEST_WINDOW)?;
        within("the rest in minutes", self.minutes, 1, (days - 1) * MINUTES_A_DAY)?;
        let Some(Fortnight { minutes, part }) = self.or_fortnight else { return Ok(()) };
        within("with a longer rest as a choice, the days from starting work", self.within_days.unwrap_or(0), 2, 14)?;
        within("the longer rest in minutes", minutes, self.minutes, days * MINUTES_A_DAY)?;
        within("its shortest part in minutes", part, 1, minutes)
    }

    fn lookback(&self) -> i32 {
        self.within_days.unwrap_or(7) * if self.or_fortnight.is_some() { 4 } else { 1 } + 2
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        match (self.within_days, self.or_fortnight) {
            (Some(days), Some(longer)) => OverTwoWeeks { rest: self.minutes, days, longer }.check(line),
            (Some(days), None) => self.check_stretches(line, days),
            (None, _) => line.weeks().filter_map(|week| self.check_week(line, week)).collect(),
        }
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(match (self.within_days, self.or_fortnight) {
            (Some(days), Some(longer)) => Arc::new(OverTwoWeeks { rest: self.minutes, days, longer }),
            (Some(days), None) => {
                Arc::new(FromStartOfWork { rest: self.minutes, stretch: days * MINUTES_A_DAY - self.minutes })
            }
            (None, _) => Arc::new(InCalendarWeek { rest: self.minutes }),
        })
    }
}

impl WeeklyRest {
    /// The amount is the number of shifts that end too late for the rest to fit.
    fn check_stretches(&self, line: &Line, days: i32) -> Vec<Breach> {
        let longest = days * MINUTES_A_DAY - self.minutes;
        let mut breaches = Vec::new();
        for stretch in line.shifts().chunk_by(|(_, shift), (_, next)| next.start - shift.end < self.minutes) {
            let ((first_day, first), (last_day, last)) = (stretch[0], stretch[stretch.len() - 1]);
            let late = stretch.iter().filter(|(day, shift)| *day >= 0 && shift.end - first.start > longest).count();
            if late > 0 {
                let length = last.end - first.start;
                let text = say::goes_without_rest(length, self.minutes, say::most_allowed(say::hours(longest)));
                breaches.push(Breach::new(first_day..=last_day, Unit::Minutes, length, longest, late as i32, text));
            }
        }
        breaches
    }

    /// Days that are not known count as free.
    fn check_week(&self, line: &Line, week: std::ops::Range<i32>) -> Option<Breach> {
        let calendar = line.calendar;
        let (mut free_from, mut longest) = (calendar.midnight(week.start), 0);
        for day in (week.start - 1..week.end).filter(|&day| line.works(day)) {
            let shift = calendar.absolute(day, line.cell(day));
            longest = longest.max(shift.start - free_from);
            free_from = shift.end.max(calendar.midnight(week.start));
        }
        longest = longest.max(calendar.midnight(week.end) - free_from);
        (longest < self.minutes).then(|| {
            let text = say::has(say::longest_rest(longest), say::least_allowed(say::hours(self.minutes)));
            let known = line.known(week);
            Breach::new(known.start..=known.end - 1, Unit::Minutes, longest, self.minutes, 1, text)
        })
    }
}

/// The state is when work must be over, and when a rest that began after the last shift would be complete.
struct FromStartOfWork {
    rest: i32,
    stretch: i32,
}

impl Reader for FromStartOfWork {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let (mut deadline, mut rested) = unpack(state);
        let mut late = false;
        if calendar.is_worked(cell) {
            let span = calendar.span(day, cell);
            if span.start >= rested {
                deadline = span.start + self.stretch;
            }
            (late, rested) = (span.end > deadline, span.end + self.rest);
        }
        let length = calendar.day_length(day);
        (if rested > length { pack((deadline - length).max(-1), rested - length) } else { 0 }, late.into())
    }
}

/// The state is whether the week has had its rest, and the free minutes up to midnight, negative during a night.
struct InCalendarWeek {
    rest: i32,
}

impl Reader for InCalendarWeek {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        const OWED: i32 = 1;
        const HAD: i32 = 2;
        let (first, is_last) = (day - calendar.day_of_week(day), calendar.day_of_week(day) == 6);
        let (status, mut free) = unpack(state);
        if state == 0 {
            free = calendar.midnight(day) - calendar.midnight(first);
        }
        let (mut had, length) = (status == HAD, calendar.day_length(day));
        if calendar.is_worked(cell) {
            let span = calendar.span(day, cell);
            had |= free + span.start >= self.rest;
            free = length - span.end;
        } else {
            free += length;
        }
        had |= free >= self.rest;
        let ends = is_last || (day + 1 == calendar.days as i32 && !calendar.cyclic);
        let lacks = ends && !had && free + calendar.midnight(first + 7) - calendar.midnight(day + 1) < self.rest;
        let next = if is_last {
            pack(OWED, free.min(0))
        } else if had {
            pack(HAD, 0)
        } else {
            pack(OWED, free)
        };
        (next, lacks.into())
    }
}
