use super::{fortnight::OverTwoWeeks, *};
use crate::problem::Span;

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
    /// Whether stand-by interrupts this rest even where it is not work.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub without_standby: bool,
}

/// So many minutes of rest in all, in one piece or in several of at least `part` minutes.
#[apply(stored!)]
#[derive(Copy)]
pub struct Fortnight {
    pub minutes: i32,
    pub part: i32,
}

/// What interrupts a weekly rest.
#[derive(Clone, Copy)]
pub(super) enum Busy {
    Working,
    AlsoOnStandby,
}

impl Busy {
    #[inline]
    pub fn on(self, calendar: &Calendar, day: i32, cell: Cell) -> Option<Span> {
        match self {
            Self::Working => calendar.is_worked(cell).then(|| calendar.span(day, cell)),
            Self::AlsoOnStandby => calendar.is_work(cell).then(|| calendar.span_with_standby(day, cell)),
        }
    }

    /// Each busy day, and its span from the start of the period. Stand-by can outlast the next day's shift.
    pub fn spans(self, line: &Line) -> Vec<(i32, Span)> {
        let mut end = i32::MIN;
        let absolute = |day: i32| {
            let (span, midnight) = (self.on(line.calendar, day, line.cell(day))?, line.calendar.midnight(day));
            end = end.max(midnight + span.end);
            Some((day, Span { start: midnight + span.start, end }))
        };
        line.days().filter_map(absolute).collect()
    }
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
        let standby = if self.without_standby { ", free of stand-by" } else { "" };
        format!("An unbroken rest of {} {when}{}{standby}", words::hours(self.minutes), choice.unwrap_or_default())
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
        let (rest, busy) = (self.minutes, self.busy());
        let spans = busy.spans(line);
        let mut breaches = match (self.within_days, self.or_fortnight) {
            (Some(days), Some(longer)) => OverTwoWeeks { rest, days, longer, busy }.check(&spans),
            (Some(days), None) => self.check_stretches(&spans, days),
            (None, _) => line.weeks().filter_map(|week| self.check_week(line, &spans, week)).collect(),
        };
        let has_standby = |day: i32| {
            let on = |busy: Busy| busy.on(line.calendar, day, line.cell(day));
            on(busy) != on(Busy::Working)
        };
        for breach in breaches.iter_mut().filter(|breach| breach.days.clone().any(has_standby)) {
            breach.text = say::sentences(breach.text.clone(), say::standby_is_no_rest());
        }
        breaches
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        let (rest, busy) = (self.minutes, self.busy());
        Some(match (self.within_days, self.or_fortnight) {
            (Some(days), Some(longer)) => Arc::new(OverTwoWeeks { rest, days, longer, busy }),
            (Some(days), None) => Arc::new(FromStartOfWork { rest, stretch: days * MINUTES_A_DAY - rest, busy }),
            (None, _) => Arc::new(InCalendarWeek { rest, busy }),
        })
    }
}

impl WeeklyRest {
    /// With no longer rest as a choice, and with stand-by as rest.
    pub fn new(minutes: i32, within_days: Option<i32>) -> Self {
        Self { minutes, within_days, or_fortnight: None, without_standby: false }
    }

    fn busy(&self) -> Busy {
        if self.without_standby { Busy::AlsoOnStandby } else { Busy::Working }
    }

    /// The amount is the number of shifts that end too late for the rest to fit.
    fn check_stretches(&self, spans: &[(i32, Span)], days: i32) -> Vec<Breach> {
        let longest = days * MINUTES_A_DAY - self.minutes;
        let mut breaches = Vec::new();
        for stretch in spans.chunk_by(|(_, shift), (_, next)| next.start - shift.end < self.minutes) {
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
    fn check_week(&self, line: &Line, spans: &[(i32, Span)], week: std::ops::Range<i32>) -> Option<Breach> {
        let calendar = line.calendar;
        let (mut free_from, mut longest) = (calendar.midnight(week.start), 0);
        for (_, shift) in spans.iter().filter(|(day, _)| (week.start - 1..week.end).contains(day)) {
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
    busy: Busy,
}

impl Reader for FromStartOfWork {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let (mut deadline, mut rested) = unpack(state);
        let mut late = false;
        if let Some(span) = self.busy.on(calendar, day, cell) {
            if span.start >= rested {
                deadline = span.start + self.stretch;
            }
            rested = rested.max(span.end + self.rest);
            late = rested - self.rest > deadline;
        }
        let length = calendar.day_length(day);
        (if rested > length { pack((deadline - length).max(-1), rested - length) } else { 0 }, late.into())
    }
}

/// The state is whether the week has had its rest, and the free minutes up to midnight, negative during a night.
struct InCalendarWeek {
    rest: i32,
    busy: Busy,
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
        if let Some(span) = self.busy.on(calendar, day, cell) {
            had |= free + span.start >= self.rest;
            free = length + free.min(-span.end);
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
