use super::*;

/// A shift may not run into the next shift or into a day of absence. It holds in every ward, unasked.
///
/// Illness does not start at midnight but at an hour of its own, so it is left to the person's availability.
#[apply(stored!)]
pub struct Clash {}

fn takes_up(calendar: &Calendar, cell: Cell) -> bool {
    cell != Cell::OFF && !calendar.is_illness(cell)
}

impl Kind for Clash {
    fn describe(&self) -> String {
        "No shift runs into another, or into an absence".into()
    }

    fn lookback(&self) -> i32 {
        2
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let calendar = line.calendar;
        let check = |day: i32| {
            let cell = line.cell(day);
            let busy_from = calendar.absolute(day, cell).start;
            let overlap = calendar.absolute(day - 1, line.cell(day - 1)).end - busy_from;
            (takes_up(calendar, cell) && overlap > 0).then(|| {
                let text = if calendar.is_work(cell) {
                    say::runs_into_shift(overlap)
                } else {
                    say::runs_into_absence(overlap)
                };
                Breach::new(day - 1..=day, Unit::Minutes, overlap, 0, 1, text)
            })
        };
        (0..line.end()).filter(|&day| line.works(day - 1)).filter_map(check).collect()
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        let spans =
            || calendar.all_cells().filter(|&cell| takes_up(calendar, cell)).map(|cell| calendar.facts(cell).span);
        let spill = spans().map(|span| span.end).max()? - MINUTES_A_DAY + calendar.clock_slack();
        (spill > spans().map(|span| span.start).min()?).then(|| Arc::new(Self {}) as _)
    }
}

/// The state is how far yesterday's shift runs into today.
impl Reader for Clash {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let span = calendar.span(day, cell);
        let clashes = state as i32 > span.start && takes_up(calendar, cell);
        let spill = if calendar.is_worked(cell) { span.end - calendar.day_length(day) } else { 0 };
        (spill.max(0) as State, clashes.into())
    }
}
