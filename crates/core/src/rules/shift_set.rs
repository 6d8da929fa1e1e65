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
            match self {
                Self::Work => facts.is_worked,
                Self::Off => !facts.is_worked,
                Self::Nights => facts.is_night,
                Self::NotNights => facts.is_worked && !facts.is_night,
                Self::NightsEndingAfter(time) => {
                    let morning = if facts.span.end > MINUTES_A_DAY { MINUTES_A_DAY } else { 0 };
                    facts.is_night && facts.span.end > morning + time.minutes()
                }
                Self::During { times, least } => {
                    facts.is_worked && times.daily_overlap(facts.span.start, facts.span.end) >= *least
                }
                Self::Codes(_) => named.iter().any(|&shift| calendar.includes(cell, shift)),
            }
        };
        CellSet(calendar.all_cells().map(contains).collect())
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
            Self::During { times, least } => say::shifts_during(count, *least, times.start, times.end),
            Self::Codes(codes) => say::coded_shifts(count, codes.iter().map(name).collect()),
        }
    }

    /// "3 nights".
    pub(super) fn count(&self, number: i32) -> Message {
        say::counted(number, self.noun_for(number))
    }
}

impl Index<Cell> for CellSet {
    type Output = bool;

    #[inline]
    fn index(&self, cell: Cell) -> &bool {
        &self.0[cell.index()]
    }
}
