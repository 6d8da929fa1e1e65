use super::*;

/// Time off between a shift and the next one.
#[apply(stored!)]
pub struct Rest {
    pub minutes: i32,
    /// The shifts that earn this rest.
    pub after: ShiftSet,
    /// Above 1, the rest is due when a run of at least this many such shifts ends.
    pub in_a_row: i32,
}

impl Rest {
    fn occasion(&self) -> Message {
        match (&self.after, self.in_a_row) {
            (ShiftSet::Work, 1) => say::between_shifts(),
            (after, 1) => say::after_each(after.noun(false)),
            (after, run) => say::after_run(run, after.noun(true)),
        }
    }
}

impl Kind for Rest {
    fn describe(&self) -> String {
        format!("At least {} of rest {}", words::hours(self.minutes), self.occasion())
    }

    fn validate(&self) -> Validity {
        within("the rest in minutes", self.minutes, 1, 28 * MINUTES_A_DAY)?;
        within("the number in a row", self.in_a_row, 1, 28)
    }

    fn shift_sets(&self) -> Vec<&ShiftSet> {
        vec![&self.after]
    }

    fn lookback(&self) -> i32 {
        self.in_a_row + self.minutes / MINUTES_A_DAY + 3
    }

    fn per(&self) -> i32 {
        60
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let after = self.after.compile(line.calendar);
        let earns = |day: i32| line.works(day) && after[line.cell(day)];
        let check = |pair: &[(i32, crate::problem::Span)]| {
            let ((day, shift), (next_day, next)) = (pair[0], pair[1]);
            let run_goes_on = self.in_a_row > 1 && earns(day + 1);
            let rest = next.start - shift.end;
            let is_due = next_day >= 0 && (0..self.in_a_row).all(|back| earns(day - back)) && !run_goes_on;
            (is_due && rest < self.minutes).then(|| {
                let has = if rest > 0 { say::rest(rest, self.occasion()) } else { say::no_rest(self.occasion()) };
                let text = say::has(has, say::least_allowed(say::hours(self.minutes)));
                Breach::new(day..=next_day, Unit::Minutes, rest, self.minutes, self.minutes - rest, text)
            })
        };
        line.shifts().windows(2).filter_map(check).collect()
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        let after = self.after.compile(calendar);
        let slack = calendar.clock_slack();
        let first_start = calendar.work_cells().map(|cell| calendar.facts(cell).span.start).min()? - slack;
        let last_end =
            calendar.work_cells().filter(|&cell| after[cell]).map(|cell| calendar.facts(cell).span.end).max()?;
        let can_bind = last_end + slack + self.minutes - MINUTES_A_DAY > first_start;
        can_bind
            .then(|| Arc::new(RestReader { after, minutes: self.minutes, in_a_row: self.in_a_row, first_start }) as _)
    }
}

/// The state is the run so far, and the earliest start of the next shift if one could come before it.
struct RestReader {
    after: CellSet,
    minutes: i32,
    in_a_row: i32,
    first_start: i32,
}

impl Reader for RestReader {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let (run, mut earliest) = unpack(state);
        let (mut new_run, mut lack) = (0, 0);
        if calendar.is_worked(cell) {
            let (span, earns) = (calendar.span(day, cell), self.after[cell]);
            if !(earns && run > 0) {
                lack = (earliest - span.start).max(0);
            }
            if earns && self.in_a_row > 1 {
                new_run = self.in_a_row.min(run + 1);
            }
            earliest = if earns && run + 1 >= self.in_a_row { span.end + self.minutes } else { 0 };
        }
        earliest -= calendar.day_length(day);
        (pack(new_run, if earliest > self.first_start.max(0) { earliest } else { 0 }), lack.into())
    }
}
