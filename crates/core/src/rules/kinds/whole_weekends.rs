use super::*;

/// Both halves of the team's weekend are worked, or neither. They are mostly Saturday and Sunday. A weekend with an
/// absence is exempt.
#[apply(stored!)]
pub struct WholeWeekends {}

impl Kind for WholeWeekends {
    fn describe(&self) -> String {
        "Both days of a weekend are worked, or neither".into()
    }

    fn lookback(&self) -> i32 {
        4
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let [first, last] = line.calendar.days_of_halves();
        let breach = |end: i32| {
            let start = end - last.since(first);
            (start >= line.first() && !line.is_absent_in(start..end + 1)).then_some(())?;
            let works = |half: usize| (start..=end).any(|day| line.calendar.weekend_halves(day, line.cell(day))[half]);
            let text = match (works(0), works(1), [first, last]) {
                (true, false, [Weekday::Sat, Weekday::Sun]) => say::only_saturday(),
                (false, true, [Weekday::Sat, Weekday::Sun]) => say::only_sunday(),
                (true, false, _) | (false, true, _) => say::half_weekend(),
                _ => return None,
            };
            Some(Breach::new(start..=end, Unit::Count, 1, 2, 1, text))
        };
        (0..line.end()).filter(|&day| line.calendar.weekday(day) == last).filter_map(breach).collect()
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Self::reader_for(calendar))
    }
}

impl WholeWeekends {
    pub fn reader_for(calendar: &Calendar) -> Arc<dyn Reader> {
        Arc::new(HalvesReader(calendar.days_of_halves()))
    }
}

/// It holds the weekend's first and last day. Within a weekend that is not exempt, the state is [`OPEN`] with a bit for
/// each half that is worked.
struct HalvesReader([Weekday; 2]);

const OPEN: State = 4;

impl Reader for HalvesReader {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let ([first, last], weekday) = (self.0, calendar.weekday(day));
        if calendar.is_absence(cell) || (state == 0 && weekday != first) {
            return (0, Tally::default());
        }
        let [one, other] = calendar.weekend_halves(day, cell).map(State::from);
        let halves = (state | one | other << 1) & !OPEN;
        if weekday == last { (0, matches!(halves, 1 | 2).into()) } else { (OPEN | halves, Tally::default()) }
    }
}
