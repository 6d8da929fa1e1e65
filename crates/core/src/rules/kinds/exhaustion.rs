use super::*;

/// A run is tiring by its hours, so that a fifth shift of 12 hours counts as a seventh of 8 does, and by its nights.
/// It is built in, for comfort. Either part is left out where a hard rule makes it idle.
#[apply(stored!)]
#[derive(Copy)]
pub struct Exhaustion {
    pub by_hours: bool,
    pub by_nights: bool,
}

impl Exhaustion {
    /// The most that is not exhausting: a load of 54 hours, and four nights.
    pub(in crate::rules) const EASY: (i32, i32) = (27, 4);

    /// In steps of two hours, which keeps the states few. A short shift counts as one of eight hours.
    pub(in crate::rules) fn load(calendar: &Calendar, cell: Cell) -> i32 {
        ((calendar.facts(cell).working_time + 59) / 120).max(4)
    }
}

impl Kind for Exhaustion {
    fn describe(&self) -> String {
        "No exhausting runs".into()
    }

    fn lookback(&self) -> i32 {
        7
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let calendar = line.calendar;
        let breach = |last: i32| {
            let run = || (last - 6..=last).rev().take_while(|&day| line.works(day)).map(|day| line.cell(day));
            let load: i32 = run().map(|cell| Self::load(calendar, cell)).sum();
            let nights = run().take_while(|&cell| calendar.facts(cell).is_night).count() as i32;
            let (is_too_much, first) = (self.by_hours && load > Self::EASY.0, last + 1 - run().count() as i32);
            (is_too_much || (self.by_nights && nights > Self::EASY.1))
                .then(|| Breach::new(first..=last, Unit::Count, 1, 0, 1, say::long_run()))
        };
        (0..line.end()).filter_map(breach).collect()
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(*self))
    }
}

/// The state is the run's load and its last nights, as far as they matter.
impl Reader for Exhaustion {
    fn step(&self, calendar: &Calendar, state: State, _: i32, cell: Cell) -> (State, Tally) {
        let (load, nights) = unpack(state);
        let load = if self.by_hours && calendar.is_worked(cell) { load + Self::load(calendar, cell) } else { 0 };
        let nights = if self.by_nights && calendar.facts(cell).is_night { nights + 1 } else { 0 };
        // From here on any shift is one too many.
        let full = Self::EASY.0 - 3;
        (pack(load.min(full), nights.min(Self::EASY.1)), (load > Self::EASY.0 || nights > Self::EASY.1).into())
    }
}
