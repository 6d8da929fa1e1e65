//! When shifts really start and end. Days count from the period's first, so the past has negative days.

use rustc_hash::FxHashMap;

use super::{Cell, ShiftFacts, Span, shift_facts::Timing, zone::Zone};
use crate::{
    Result,
    model::{Date, MINUTES_A_DAY, Shift, Times, Ward, Weekday, Weekend},
};

/// Days kept on both sides, so that a calendar week round any day can be measured.
const MARGIN: i32 = 8;

pub struct Calendar {
    pub start: Date,
    pub days: usize,
    pub week_start: Weekday,
    weekend: Weekend,
    /// The weekdays over which contract hours are spread, Monday first.
    pub workdays: Vec<Weekday>,
    /// Whether the period repeats for ever.
    pub cyclic: bool,
    /// The day of the tables' first entries.
    first: i32,
    entries: Vec<DayFacts>,
    /// By cell. The first table is for ordinary days; each day near a clock change has its own.
    timings: Vec<Vec<Timing>>,
    shifts: Vec<ShiftFacts>,
    /// By cell: the two that it stands for, if any.
    parts: Vec<Vec<Cell>>,
    by_code: FxHashMap<String, Cell>,
}

struct DayFacts {
    midnight: i32,
    weekday: Weekday,
    is_holiday: bool,
    timings: u16,
}

impl Calendar {
    pub(super) fn new(ward: &Ward, past: usize, cyclic: bool) -> Result<Self> {
        let zone = Zone::named(ward.time_zone.as_deref())?;
        let zone = zone.map(|zone| (zone.utc_minute(ward.start, 0), zone));
        let elapsed = |day: i32, minutes: i32| match &zone {
            Some((first, zone)) => (zone.utc_minute(ward.start, day * MINUTES_A_DAY + minutes) - first) as i32,
            None => day * MINUTES_A_DAY + minutes,
        };
        let shifts: Vec<_> = [ShiftFacts::default()]
            .into_iter()
            .chain(ward.shifts.iter().map(|shift| ShiftFacts::new(shift, ward)))
            .collect();
        let table = |elapsed: &dyn Fn(i32) -> i32| -> Vec<_> {
            let shifts = ward.shifts.iter().map(|shift| Timing::new(shift, ward, elapsed));
            [Timing::default()].into_iter().chain(shifts).collect()
        };
        let mut timings = vec![table(&|minute| minute)];
        let first = -(past as i32) - MARGIN;
        let midnights: Vec<_> = (first..i32::from(ward.days) + MARGIN + 2).map(|day| elapsed(day, 0)).collect();
        let mut entries = Vec::new();
        for (day, next) in (first..).zip(midnights.windows(3)) {
            let (midnight, ordinary) = (next[0], next[2] - next[0] == 2 * MINUTES_A_DAY);
            if !ordinary {
                timings.push(table(&|minute| elapsed(day, minute) - midnight));
            }
            entries.push(DayFacts {
                midnight,
                weekday: ward.start.weekday().plus(day),
                is_holiday: false,
                timings: if ordinary { 0 } else { timings.len() as u16 - 1 },
            });
        }
        for holiday in &ward.holidays {
            let entry = usize::try_from(holiday.days_since(ward.start) - first).ok().and_then(|at| entries.get_mut(at));
            entry.into_iter().for_each(|entry| entry.is_holiday = true);
        }
        let codes = ward.shifts.iter().map(|shift| shift.code.clone());
        let by_code: FxHashMap<_, _> = [String::new()].into_iter().chain(codes).zip((0..).map(Cell)).collect();
        let parts_of = |shift: &Shift| shift.parts.iter().filter_map(|code| by_code.get(code).copied()).collect();
        let parts = [Vec::new()].into_iter().chain(ward.shifts.iter().map(parts_of)).collect();
        let (week_start, workdays) = (ward.week_start.unwrap_or_default(), ward.days_worked());
        Ok(Self {
            start: ward.start,
            days: ward.days.into(),
            week_start,
            weekend: ward.weekend,
            workdays,
            cyclic,
            first,
            entries,
            timings,
            shifts,
            parts,
            by_code,
        })
    }

    /// Days of history that the tables reach back.
    pub fn past(&self) -> usize {
        (-self.first - MARGIN) as usize
    }

    /// How many different cells there are, the day off included.
    #[inline]
    pub fn cells(&self) -> usize {
        self.shifts.len()
    }

    #[inline]
    pub fn all_cells(&self) -> impl Iterator<Item = Cell> + use<> {
        (0..self.cells() as u16).map(Cell)
    }

    #[inline]
    pub fn work_cells(&self) -> impl Iterator<Item = Cell> {
        self.all_cells().filter(|&cell| self.is_work(cell))
    }

    /// The cell for a code; `""` is the day off.
    pub fn cell(&self, code: &str) -> Option<Cell> {
        self.by_code.get(code).copied()
    }

    #[inline]
    pub fn facts(&self, cell: Cell) -> &ShiftFacts {
        &self.shifts[cell.index()]
    }

    #[inline]
    pub fn is_work(&self, cell: Cell) -> bool {
        self.facts(cell).is_work
    }

    #[inline]
    pub fn is_worked(&self, cell: Cell) -> bool {
        self.facts(cell).is_worked
    }

    pub fn parts(&self, cell: Cell) -> &[Cell] {
        &self.parts[cell.index()]
    }

    /// Whether `cell` is this shift, or has it as a part.
    pub fn includes(&self, cell: Cell, shift: Cell) -> bool {
        cell == shift || self.parts(cell).contains(&shift)
    }

    #[inline]
    pub fn is_absence(&self, cell: Cell) -> bool {
        self.facts(cell).is_absence
    }

    #[inline]
    pub fn is_illness(&self, cell: Cell) -> bool {
        self.facts(cell).is_illness
    }

    #[inline]
    pub fn is_weekend_work(&self, day: i32, cell: Cell) -> bool {
        self.facts(cell).weekend[self.weekday(day) as usize]
    }

    /// Whether the day as a whole is part of the team's weekend.
    pub fn is_weekend(&self, day: i32) -> bool {
        self.weekend.covers(self.weekday(day))
    }

    /// Whether a cell on this day is its weekend's first half, and whether it is the second.
    #[inline]
    pub fn weekend_halves(&self, day: i32, cell: Cell) -> [bool; 2] {
        self.facts(cell).weekend_halves.map_or([false; 2], |halves| halves.map(|half| half == self.weekday(day)))
    }

    /// The first and the last weekday on which half a weekend can start.
    pub fn days_of_halves(&self) -> [Weekday; 2] {
        let days = || self.shifts.iter().flat_map(|facts| facts.weekend_halves).flatten();
        let since_friday = |day: &Weekday| day.since(Weekday::Fri);
        [
            days().min_by_key(since_friday).unwrap_or(Weekday::Sat),
            days().max_by_key(since_friday).unwrap_or(Weekday::Sun),
        ]
    }

    /// Whether a cell on this day belongs to a public holiday, which may be tomorrow's.
    #[inline]
    pub fn is_on_holiday(&self, day: i32, cell: Cell) -> bool {
        self.is_holiday(day + self.facts(cell).days_to_holiday)
    }

    /// Whether any cell on this day does.
    pub fn has_holiday_work(&self, day: i32) -> bool {
        self.all_cells().any(|cell| self.is_on_holiday(day, cell))
    }

    #[inline]
    pub fn weekday(&self, day: i32) -> Weekday {
        self.entry(day).weekday
    }

    /// How many days of its calendar week lie before this one.
    #[inline]
    pub fn day_of_week(&self, day: i32) -> i32 {
        self.weekday(day).since(self.week_start)
    }

    /// The workdays from the Monday of the period's first day up to this day, which may be any.
    pub fn workdays_before(&self, day: i32) -> i32 {
        let since_monday = day + self.weekday(0).index();
        let in_last_week = self.workdays.partition_point(|weekday| weekday.index() < since_monday.rem_euclid(7));
        since_monday.div_euclid(7) * self.workdays.len() as i32 + in_last_week as i32
    }

    #[inline]
    pub fn is_holiday(&self, day: i32) -> bool {
        self.entry(day).is_holiday
    }

    /// Elapsed minutes from the start of the period to the start of the day.
    #[inline]
    pub fn midnight(&self, day: i32) -> i32 {
        self.entry(day).midnight
    }

    #[inline]
    pub fn day_length(&self, day: i32) -> i32 {
        self.midnight(day + 1) - self.midnight(day)
    }

    /// Whether a clock change falls on this day or the next, so that its shifts may differ from [`ShiftFacts`].
    #[inline]
    pub fn is_near_clock_change(&self, day: i32) -> bool {
        self.entry(day).timings != 0
    }

    #[inline]
    pub fn span(&self, day: i32, cell: Cell) -> Span {
        self.timing(day, cell).span
    }

    /// The same with any stand-by on top of the shift.
    #[inline]
    pub fn span_with_standby(&self, day: i32, cell: Cell) -> Span {
        self.timing(day, cell).with_standby
    }

    /// The minutes off between two duties on one day.
    #[inline]
    pub fn rest_between_duties(&self, day: i32, cell: Cell) -> i32 {
        self.timing(day, cell).gap.length()
    }

    /// The span in minutes from the start of the period.
    #[inline]
    pub fn absolute(&self, day: i32, cell: Cell) -> Span {
        let (span, midnight) = (self.span(day, cell), self.midnight(day));
        Span { start: midnight + span.start, end: midnight + span.end }
    }

    /// The day's [`ShiftFacts::working_time`], which is what the law limits.
    #[inline]
    pub fn working_time(&self, day: i32, cell: Cell) -> i32 {
        self.timing(day, cell).working_time
    }

    /// The day's [`ShiftFacts::paid`], which counts for the contract. Zero for a day off or an absence.
    #[inline]
    pub fn worked(&self, day: i32, cell: Cell) -> i32 {
        self.timing(day, cell).paid
    }

    /// The same for a row of the period.
    pub fn worked_in(&self, row: &[Cell]) -> i32 {
        row.iter().zip(0..).map(|(&cell, day)| self.worked(day, cell)).sum()
    }

    /// The most that the clocks move, in minutes: what a bound from ordinary days must allow for.
    pub fn clock_slack(&self) -> i32 {
        self.entries
            .windows(2)
            .map(|pair| (pair[1].midnight - pair[0].midnight - MINUTES_A_DAY).abs())
            .max()
            .unwrap_or(0)
    }

    #[inline]
    fn timing(&self, day: i32, cell: Cell) -> &Timing {
        &self.timings[usize::from(self.entry(day).timings)][cell.index()]
    }

    #[inline]
    fn entry(&self, day: i32) -> &DayFacts {
        &self.entries[(day - self.first) as usize]
    }
}

impl Ward {
    /// When these times start and end on a date, in minutes since 1970 UTC. None without a valid time zone.
    pub fn instants(&self, date: Date, times: Times) -> Option<(i64, i64)> {
        let zone = Zone::named(self.time_zone.as_deref()).ok()??;
        let (start, end) = times.bounds();
        Some((zone.utc_minute(date, start), zone.utc_minute(date, end)))
    }
}
