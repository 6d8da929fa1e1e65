use super::*;

/// Time off between a shift and the next one.
#[apply(stored!)]
pub struct Rest {
    pub minutes: i32,
    /// The shifts that earn this rest.
    pub after: ShiftSet,
    /// Above 1, the rest is due when a run of at least this many such shifts ends. Illness does not end it for
    /// someone who comes straight back to those shifts.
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
        let (mut breaches, mut run) = (Vec::new(), 0);
        let shifts = line.shifts();
        for (place, &(day, shift)) in shifts.iter().enumerate() {
            let earns = after[line.cell(day)];
            let Some(&(last_day, last)) = shifts[..place].last() else {
                run = earns.into();
                continue;
            };
            let rest = shift.start - last.end;
            let is_short = run >= self.in_a_row && rest < self.minutes;
            let follows = last_day + 1 == day || (is_short && line.is_ill_throughout(last_day + 1..day));
            let run_goes_on = self.in_a_row > 1 && earns && follows;
            if is_short && !run_goes_on && day >= 0 {
                let has = if rest > 0 { say::rest(rest, self.occasion()) } else { say::no_rest(self.occasion()) };
                let text = say::has(has, say::least_allowed(say::hours(self.minutes)));
                let lack = self.minutes - rest;
                breaches.push(Breach::new(last_day..=day, Unit::Minutes, rest, self.minutes, lack, text));
            }
            run = if run_goes_on { run + 1 } else { earns.into() };
        }
        breaches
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

/// In place of the run's length: it has earned its rest, and every day since was one of illness.
const INTERRUPTED: i32 = -1;

impl Reader for RestReader {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let (mut run, mut earliest) = unpack(state);
        let (mut new_run, mut lack) = (0, 0);
        if calendar.is_worked(cell) {
            let (span, earns) = (calendar.span(day, cell), self.after[cell]);
            if run == INTERRUPTED {
                run = if span.start < earliest { self.in_a_row } else { 0 };
            }
            if !(earns && run > 0) {
                lack = (earliest - span.start).max(0);
            }
            if earns && self.in_a_row > 1 {
                new_run = self.in_a_row.min(run + 1);
            }
            earliest = if earns && run + 1 >= self.in_a_row { span.end + self.minutes } else { 0 };
        } else if run != 0 && calendar.is_illness(cell) {
            new_run = INTERRUPTED;
        }
        earliest -= calendar.day_length(day);
        let next = if earliest > self.first_start.max(0) { pack(new_run, earliest) } else { pack(new_run.max(0), 0) };
        (next, lack.into())
    }
}
