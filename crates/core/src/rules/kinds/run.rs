use super::*;

/// The shortest and longest run of work, of days off or of some shifts.
///
/// An absence ends a run. A run that touches one, or either end of what is known, has no minimum.
#[apply(stored!)]
pub struct Run {
    pub of: ShiftSet,
    pub min: Option<i32>,
    pub max: Option<i32>,
    /// Only runs with at least one of these count.
    pub containing: Option<ShiftSet>,
}

impl Run {
    pub fn new(of: ShiftSet, min: Option<i32>, max: Option<i32>) -> Self {
        Self { of, min, max, containing: None }
    }

    fn in_a_row(&self, length: i32) -> Message {
        match &self.containing {
            Some(set) => say::in_a_row_with(self.of.count(length), set.noun(false)),
            None => say::in_a_row(self.of.count(length)),
        }
    }

    fn compile(&self, calendar: &Calendar) -> RunReader {
        let containing = self.containing.as_ref().unwrap_or(&self.of).compile(calendar);
        RunReader { of: self.of.compile(calendar), containing, min: self.min.unwrap_or(0), max: self.max }
    }
}

impl Kind for Run {
    fn describe(&self) -> String {
        describe_bounds(self.min, self.max, |length| length.to_string(), |length| self.in_a_row(length))
    }

    fn validate(&self) -> Validity {
        valid_bounds(self.min, self.max, limits::DAYS as i32)
    }

    fn shift_sets(&self) -> Vec<&ShiftSet> {
        self.containing.iter().chain([&self.of]).collect()
    }

    fn lookback(&self) -> i32 {
        2 * self.min.max(self.max).unwrap_or(0) + 2
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let RunReader { of, containing, min, .. } = self.compile(line.calendar);
        let absent = |day: i32| line.calendar.is_absence(line.cell(day));
        let inside = |day: i32| of[line.cell(day)] && !absent(day);
        let mut breaches = Vec::new();
        for first in line.days().filter(|&day| inside(day) && (day == line.first() || !inside(day - 1))) {
            let end = (first..line.end()).find(|&day| !inside(day)).unwrap_or(line.end());
            let Some(counts_from) = (first..end).find(|&day| containing[line.cell(day)]) else { continue };
            let length = end - first;
            let closed = first > line.first() && (0..line.end()).contains(&end) && !absent(first - 1) && !absent(end);
            let (limit, amount) = match self.max {
                Some(max) if length > max => (max, end - (first + max).max(counts_from).max(0)),
                _ => (min, if closed { min - length } else { 0 }),
            };
            if amount > 0 {
                let text = say::has(self.in_a_row(length), the_limit(length, limit, say::number(limit)));
                breaches.push(Breach::new(first..=end - 1, Unit::Count, length, limit, amount, text));
            }
        }
        breaches
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        (self.max.is_some() || self.min > Some(1)).then(|| Arc::new(self.compile(calendar)) as _)
    }
}

/// The state is the run's length as far as it matters, and two flags.
struct RunReader {
    of: CellSet,
    containing: CellSet,
    min: i32,
    max: Option<i32>,
}

/// The run began after a known day that was no absence, and is still too short.
const BOUND: i32 = 1;
const COUNTS: i32 = 2;

impl Reader for RunReader {
    fn step(&self, calendar: &Calendar, state: State, _: i32, cell: Cell) -> (State, Tally) {
        let (mut flags, length) = unpack(state);
        if calendar.is_absence(cell) {
            return (0, Tally::default());
        }
        if !self.of[cell] {
            let lack = if flags == BOUND | COUNTS { self.min - length } else { 0 };
            return (pack(if self.min > 1 { BOUND } else { 0 }, 0), Tally::lack(lack));
        }
        if self.containing[cell] {
            flags |= COUNTS;
        }
        if length + 1 >= self.min {
            flags &= !BOUND;
        }
        let too_long = flags & COUNTS != 0 && self.max.is_some_and(|max| length >= max);
        let remembered = self.max.unwrap_or(if flags & BOUND != 0 { self.min } else { 0 });
        (pack(flags, remembered.min(length + 1)), too_long.into())
    }
}
