use super::*;

/// A shift starts on both Saturday and Sunday, or on neither. A weekend with an absence is exempt.
#[apply(stored!)]
pub struct WholeWeekends {}

impl Kind for WholeWeekends {
    fn describe(&self) -> String {
        "Saturday and Sunday are both worked or both free".into()
    }

    fn lookback(&self) -> i32 {
        2
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let is_half = |&sunday: &i32| {
            line.calendar.weekday(sunday) == Weekday::Sun
                && sunday > line.first()
                && line.works(sunday - 1) != line.works(sunday)
                && !line.is_absent_in(sunday - 1..sunday + 1)
        };
        let breach = |sunday: i32| {
            let text = if line.works(sunday) { say::only_sunday() } else { say::only_saturday() };
            Breach::new(sunday - 1..=sunday, Unit::Count, 1, 2, 1, text)
        };
        (0..line.end()).filter(is_half).map(breach).collect()
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(Self {}))
    }
}

/// After a Saturday the state is 1 for free and 2 for worked; otherwise it is 0.
impl Reader for WholeWeekends {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let today = if calendar.is_absence(cell) { 0 } else { 1 + State::from(calendar.is_worked(cell)) };
        (if calendar.weekday(day) == Weekday::Sat { today } else { 0 }, (state + today == 3).into())
    }
}
