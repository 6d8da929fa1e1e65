use std::ops::Index;

use crate::{
    message::{Message, say},
    model::{ClockTime, MINUTES_A_DAY, Times},
    problem::{Calendar, Cell},
};

/// The entries that a rule is about.
#[apply(stored!)]
pub enum ShiftSet {
    /// Every shift.
    Work,
    /// Days on which no shift starts.
    Off,
    /// Shifts with more than an hour between 00:00 and 06:00, whatever they are called.
    Nights,
    /// All other shifts.
    NotNights,
    /// Nights that end after this time in the morning.
    NightsEndingAfter(ClockTime),
    /// Nights with more than this many minutes of working time.
    NightsLongerThan(i32),
    /// Nights that end after this time in the morning, with at most so many minutes of working time.
    #[serde(rename_all = "camelCase")]
    ShortNights { ending_after: ClockTime, most: i32 },
    /// Shifts with at least so many minutes between these times, as most laws define night work.
    During { times: Times, least: i32 },
    /// These codes; `""` is a day off.
    Codes(Vec<String>),
}

/// A [`ShiftSet`] as a table by cell.
pub(super) struct CellSet(Vec<bool>);

impl ShiftSet {
    pub fn of(code: &str) -> Self {
        Self::Codes(vec![code.to_owned()])
    }

    pub(super) fn compile(&self, calendar: &Calendar) -> CellSet {
        let named: Vec<_> = self.codes().iter().filter_map(|code| calendar.cell(code)).collect();
        let contains = |cell| {
            let facts = calendar.facts(cell);
            let morning = if facts.span.end > MINUTES_A_DAY { MINUTES_A_DAY } else { 0 };
            let is_night_until = |time: &ClockTime| facts.is_night && facts.span.end > morning + time.minutes();
            match self {
                Self::Work => facts.is_worked,
                Self::Off => !facts.is_worked,
                Self::Nights => facts.is_night,
                Self::NotNights => facts.is_worked && !facts.is_night,
                Self::NightsEndingAfter(time) => is_night_until(time),
                Self::NightsLongerThan(minutes) => facts.is_night && facts.working_time > *minutes,
                Self::ShortNights { ending_after, most } => is_night_until(ending_after) && facts.working_time <= *most,
                Self::During { times, least } => facts.is_worked && facts.minutes_during(*times) >= *least,
                Self::Codes(_) => named.iter().any(|&shift| calendar.includes(cell, shift)),
            }
        };
        CellSet::of(calendar, contains)
    }

    pub(super) fn codes(&self) -> &[String] {
        match self {
            Self::Codes(codes) => codes,
            _ => &[],
        }
    }

    /// "night" or "nights", to follow a number or an article.
    pub(super) fn noun(&self, plural: bool) -> Message {
        self.noun_for(1 + i32::from(plural))
    }

    fn noun_for(&self, count: i32) -> Message {
        let name = |code: &String| if code.is_empty() { say::off() } else { say::verbatim(code) };
        match self {
            Self::Work => say::shifts(count),
            Self::Off => say::days_off(count),
            Self::Nights => say::nights(count),
            Self::NotNights => say::daytime_shifts(count),
            Self::NightsEndingAfter(time) => say::nights_ending_after(count, *time),
            Self::NightsLongerThan(minutes) => say::nights_longer_than(count, *minutes),
            Self::ShortNights { ending_after, most } => say::short_nights(count, *most, *ending_after),
            Self::During { times, least } => say::shifts_during(count, *least, times.start, times.end),
            Self::Codes(codes) => say::coded_shifts(count, codes.iter().map(name).collect()),
        }
    }

    /// "3 nights".
    pub(super) fn count(&self, number: i32) -> Message {
        say::counted(number, self.noun_for(number))
    }
}

impl CellSet {
    pub(super) fn of(calendar: &Calendar, contains: impl Fn(Cell) -> bool) -> Self {
        Self(calendar.all_cells().map(contains).collect())
    }
}

impl Index<Cell> for CellSet {
    type Output = bool;

    #[inline]
    fn index(&self, cell: Cell) -> &bool {
        &self.0[cell.index()]
    }
}
