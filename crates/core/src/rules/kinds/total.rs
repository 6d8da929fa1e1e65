use std::ops::Range;

use super::*;
use crate::{model::Date, problem::ShiftFacts};

/// Working time or shifts in a stretch of days. Absences count for nothing. A shift counts on the day it starts.
#[apply(stored!)]
pub struct Total {
    pub measure: Measure,
    pub of: ShiftSet,
    pub over: Stretch,
    /// Holds only for stretches that are wholly known, within employment and, the period aside, free of absence.
    pub min: Option<i32>,
    pub max: Option<i32>,
    /// The limits hold only for stretches that reach this.
    pub only_with: Option<Threshold>,
    /// Only these days count. The minimum then shrinks with the part of them on which someone is away.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only_on: Option<ChosenDays>,
}

#[apply(stored!)]
pub enum ChosenDays {
    Weekdays(Vec<Weekday>),
    /// The shifts that are weekend work for the team.
    Weekends,
    /// The shifts that are holiday work for the team.
    Holidays,
}

impl ChosenDays {
    fn include(&self, calendar: &Calendar, day: i32, cell: Cell) -> bool {
        match self {
            Self::Weekdays(weekdays) => weekdays.contains(&calendar.weekday(day)),
            Self::Weekends => {
                calendar.is_weekend_work(day, cell) || (!calendar.is_worked(cell) && calendar.is_weekend(day))
            }
            Self::Holidays => calendar.is_on_holiday(day, cell),
        }
    }

    fn in_words(&self) -> Message {
        match self {
            Self::Weekdays(weekdays) => say::any_of(weekdays.iter().map(|&weekday| say::a_weekday(weekday)).collect()),
            Self::Weekends => say::a_weekend(),
            Self::Holidays => say::a_holiday(),
        }
    }
}

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Measure {
    Minutes,
    Shifts,
}

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Stretch {
    /// Any so many days in a row.
    Days(i32),
    CalendarWeek,
    Period,
    Fixed(Blocks),
    /// Once, such as over Christmas.
    Dates {
        first: Date,
        last: Date,
    },
}

#[apply(stored!)]
pub struct Threshold {
    pub least: i32,
    pub of: ShiftSet,
}

impl Threshold {
    pub(super) fn validate(&self) -> Validity {
        within("the threshold", self.least, 1, LONGEST_WINDOW)
    }
}

impl Total {
    pub fn at_most(max: i32, measure: Measure, of: ShiftSet, over: Stretch) -> Self {
        Self { measure, of, over, min: None, max: Some(max), only_with: None, only_on: None }
    }

    fn number(&self, value: i32) -> Message {
        if self.measure == Measure::Minutes { say::hours(value) } else { say::number(value) }
    }

    fn in_words(&self, value: i32) -> Message {
        let what = match (self.measure, &self.of) {
            (Measure::Shifts, of) => of.count(value),
            (Measure::Minutes, ShiftSet::Work) => say::hours_of_work(value),
            (Measure::Minutes, of) => say::hours_of(value, of.noun(true)),
        };
        let stretch = match self.over {
            Stretch::Days(days) if days > 7 && days % 7 == 0 => say::weeks(days / 7),
            Stretch::Days(days) => say::days(days),
            Stretch::CalendarWeek => say::a_calendar_week(),
            Stretch::Period => say::the_period(),
            Stretch::Fixed(blocks) => blocks.in_words(),
            Stretch::Dates { first, last } => say::dates(first, last),
        };
        let what = match &self.only_on {
            Some(days) => say::on_days(what, days.in_words()),
            None => what,
        };
        match &self.only_with {
            Some(gate) => say::with_at_least(say::in_stretch(what, stretch), gate.of.count(gate.least)),
            None => say::in_stretch(what, stretch),
        }
    }

    pub(super) fn sums(&self, line: &Line) -> impl Fn(Range<i32>) -> Tally {
        let reader = self.compile(line.calendar);
        let TotalReader { of, gate, .. } = &reader;
        let size = |day: i32| reader.size(line.calendar, day, line.cell(day));
        // Running sums keep a year of long windows cheap enough to check on every edit.
        let (first, mut running) = (line.first(), vec![Tally::default()]);
        for day in line.days() {
            let amount =
                if of[line.cell(day)] && self.counts(line.calendar, day, line.cell(day)) { size(day) } else { 0 };
            let gate = gate.as_ref().is_some_and(|gate| gate[line.cell(day)]).into();
            running.push(running[running.len() - 1] + Tally { amount, gate });
        }
        move |days| running[(days.end - first) as usize] - running[(days.start - first) as usize]
    }

    fn counts(&self, calendar: &Calendar, day: i32, cell: Cell) -> bool {
        self.only_on.as_ref().is_none_or(|days| days.include(calendar, day, cell))
    }

    /// The part of the minimum that falls to the chosen days on which someone can work.
    fn least_for(&self, line: &Line, days: Range<i32>) -> Option<i32> {
        let of = self.of.compile(line.calendar);
        let can_count =
            |&day: &i32| line.calendar.all_cells().any(|cell| of[cell] && self.counts(line.calendar, day, cell));
        let chosen = || line.known(days.clone()).filter(can_count);
        let present = chosen()
            .filter(|&day| line.is_employed_for(day..day + 1) && !line.is_absent_in(day..day + 1))
            .count() as i32;
        let share = self.min? * present / (chosen().count() as i32).max(1);
        Some(if self.measure == Measure::Shifts && self.of != ShiftSet::Off { share.min(present) } else { share })
    }

    fn compile(&self, calendar: &Calendar) -> TotalReader {
        let of = self.of.compile(calendar);
        let is_standby = |cell| calendar.is_work(cell) && !calendar.is_worked(cell);
        let names_standby = self.of.codes().iter().filter_map(|code| calendar.cell(code)).any(is_standby);
        let minutes = |facts: &ShiftFacts| if names_standby { facts.paid } else { facts.working_time };
        let longest = calendar.work_cells().filter(|&cell| of[cell]).map(|cell| minutes(calendar.facts(cell))).max();
        TotalReader {
            gate: self.only_with.as_ref().map(|gate| gate.of.compile(calendar)),
            most_a_day: if self.measure == Measure::Shifts { 1 } else { longest.unwrap_or(0) + calendar.clock_slack() },
            measure: self.measure,
            names_standby,
            only_on: self.only_on.clone(),
            of,
        }
    }
}

impl Kind for Total {
    fn describe(&self) -> String {
        describe_bounds(self.min, self.max, |value| self.number(value), |value| self.in_words(value))
    }

    fn validate(&self) -> Validity {
        if let Stretch::Fixed(blocks) = self.over {
            blocks.validate()?;
        }
        if matches!(&self.only_on, Some(ChosenDays::Weekdays(days)) if !(1..=7).contains(&days.len())) {
            return Err("it needs one to seven weekdays".into());
        }
        within("the number of days", self.lookback(), 1, LONGEST_WINDOW)?;
        self.only_with.iter().try_for_each(Threshold::validate)?;
        valid_bounds(self.min, self.max, limits::AMOUNT)
    }

    fn shift_sets(&self) -> Vec<&ShiftSet> {
        self.only_with.iter().map(|gate| &gate.of).chain([&self.of]).collect()
    }

    fn lookback(&self) -> i32 {
        match self.over {
            Stretch::Days(days) => days,
            Stretch::CalendarWeek => 7,
            Stretch::Period => 1,
            Stretch::Fixed(blocks) => blocks.longest(),
            Stretch::Dates { first, last } => last.days_since(first) + 1,
        }
    }

    fn history_needed(&self, calendar: &Calendar) -> i32 {
        match self.over {
            Stretch::Days(days) => days - 1,
            Stretch::Fixed(blocks) => blocks.days_before(calendar),
            Stretch::CalendarWeek | Stretch::Period | Stretch::Dates { .. } => 0,
        }
    }

    fn per(&self) -> i32 {
        if self.measure == Measure::Minutes { 60 } else { 1 }
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let sum = self.sums(line);
        let word = |actual, limit| say::has(self.in_words(actual), the_limit(actual, limit, self.number(limit)));
        let unit = if self.measure == Measure::Minutes { Unit::Minutes } else { Unit::Count };
        check_windows(line, self.windows(line), unit, sum, word)
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(self.compile(calendar)))
    }

    fn windows(&self, line: &Line) -> Option<Vec<Window>> {
        let stretches = match self.over {
            Stretch::Days(days) => rolling_days(line, days),
            Stretch::CalendarWeek => line.weeks().collect(),
            Stretch::Period => std::iter::once(0..line.end()).collect(),
            Stretch::Fixed(blocks) => blocks.of(line),
            Stretch::Dates { first, last } => {
                let days = first.days_since(line.calendar.start)..last.days_since(line.calendar.start) + 1;
                Vec::from_iter((!line.calendar.cyclic && days.end > 0 && days.start < line.end()).then_some(days))
            }
        };
        let window = |days: Range<i32>| {
            let min = self.min.filter(|_| {
                line.is_employed_for(days.clone()) && (self.over == Stretch::Period || !line.is_absent_in(days.clone()))
            });
            let is_chosen = self.only_on.is_some() || matches!(self.over, Stretch::Dates { .. });
            let min = if is_chosen { self.least_for(line, days.clone()) } else { min };
            Window {
                gate: self.only_with.as_ref().map_or(0, |gate| gate.least),
                ..Window::over(line, days, min, self.max)
            }
        };
        Some(stretches.into_iter().map(window).collect())
    }
}

struct TotalReader {
    measure: Measure,
    /// A limit on stand-by itself would count nothing in working time, so it counts the hours that are paid.
    names_standby: bool,
    only_on: Option<ChosenDays>,
    of: CellSet,
    gate: Option<CellSet>,
    most_a_day: i32,
}

impl TotalReader {
    #[inline]
    fn size(&self, calendar: &Calendar, day: i32, cell: Cell) -> i32 {
        match self.measure {
            Measure::Minutes if self.names_standby => calendar.worked(day, cell),
            Measure::Minutes => calendar.working_time(day, cell),
            Measure::Shifts => 1,
        }
    }
}

impl Reader for TotalReader {
    fn step(&self, calendar: &Calendar, _: State, day: i32, cell: Cell) -> (State, Tally) {
        let counts = self.of[cell] && self.only_on.as_ref().is_none_or(|days| days.include(calendar, day, cell));
        let amount = if counts { self.size(calendar, day, cell) } else { 0 };
        (0, Tally { amount, gate: self.gate.as_ref().is_some_and(|gate| gate[cell]).into() })
    }

    fn most(&self, days: i32) -> i32 {
        days * self.most_a_day
    }
}
