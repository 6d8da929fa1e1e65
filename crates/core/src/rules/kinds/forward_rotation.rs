use super::*;

/// A shift starts no earlier in the day than yesterday's did.
#[apply(stored!)]
pub struct ForwardRotation {}

impl Kind for ForwardRotation {
    fn describe(&self) -> String {
        "A shift starts no earlier than the one the day before".into()
    }

    fn lookback(&self) -> i32 {
        2
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let start = |day: i32| line.calendar.facts(line.cell(day)).span.start;
        let breach = |day: i32| {
            let earlier = start(day - 1) - start(day);
            Breach::new(day - 1..=day, Unit::Minutes, earlier, 0, 1, say::starts_earlier(earlier))
        };
        (0..line.end())
            .filter(|&day| line.works(day - 1) && line.works(day) && start(day) < start(day - 1))
            .map(breach)
            .collect()
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(Self {}))
    }
}

/// The state is yesterday's start time, and 0 after a day without a shift.
impl Reader for ForwardRotation {
    fn step(&self, calendar: &Calendar, state: State, _: i32, cell: Cell) -> (State, Tally) {
        let start = if calendar.is_worked(cell) { calendar.facts(cell).span.start as State } else { 0 };
        (start, (calendar.is_worked(cell) && start < state).into())
    }
}
