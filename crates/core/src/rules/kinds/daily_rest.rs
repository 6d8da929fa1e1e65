use super::*;

/// Unbroken rest within the 24 hours from the start of each shift, which limits a shift with its breaks. It may lie
/// between the day's two duties. [`Rest`] keeps the next shift from starting too soon.
#[apply(stored!)]
pub struct DailyRest {
    pub minutes: i32,
}

fn longest_rest(calendar: &Calendar, day: i32, cell: Cell) -> i32 {
    (MINUTES_A_DAY - calendar.span(day, cell).length()).max(calendar.rest_between_duties(day, cell))
}

impl Kind for DailyRest {
    fn describe(&self) -> String {
        format!("At least {} of rest in the 24 hours from the start of a shift", words::hours(self.minutes))
    }

    fn validate(&self) -> Validity {
        within("the rest in minutes", self.minutes, 1, MINUTES_A_DAY - 1)
    }

    fn lookback(&self) -> i32 {
        1
    }

    fn per(&self) -> i32 {
        60
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let check = |day: i32| {
            let rest = longest_rest(line.calendar, day, line.cell(day));
            (rest < self.minutes).then(|| {
                let text = say::has(say::rest_in_a_day(rest), say::least_allowed(say::hours(self.minutes)));
                Breach::new(day..=day, Unit::Minutes, rest, self.minutes, self.minutes - rest, text)
            })
        };
        (0..line.end()).filter(|&day| line.works(day)).filter_map(check).collect()
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        let longest = calendar.work_cells().map(|cell| calendar.facts(cell).span.length()).max()?;
        (longest + calendar.clock_slack() + self.minutes > MINUTES_A_DAY).then(|| Arc::new(self.clone()) as _)
    }
}

impl Reader for DailyRest {
    fn step(&self, calendar: &Calendar, _: State, day: i32, cell: Cell) -> (State, Tally) {
        let lack = self.minutes - longest_rest(calendar, day, cell);
        (0, if calendar.is_worked(cell) { lack.max(0) } else { 0 }.into())
    }
}
