use super::*;

/// Time off once a run of some shifts is over, however short the run. Within the run it asks for nothing,
/// and illness does not end the run.
#[apply(stored!)]
pub struct Recovery {
    pub minutes: i32,
    pub after: ShiftSet,
}

impl Recovery {
    fn occasion(&self) -> Message {
        say::after_last_of_run(self.after.noun(false))
    }
}

impl Kind for Recovery {
    fn describe(&self) -> String {
        format!("At least {} off {}", words::hours(self.minutes), self.occasion())
    }

    fn validate(&self) -> Validity {
        within("the time off in minutes", self.minutes, 1, 28 * MINUTES_A_DAY)
    }

    fn shift_sets(&self) -> Vec<&ShiftSet> {
        vec![&self.after]
    }

    fn lookback(&self) -> i32 {
        self.minutes / MINUTES_A_DAY + 4
    }

    fn per(&self) -> i32 {
        60
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let after = self.after.compile(line.calendar);
        let in_run = |day: i32| line.works(day) && after[line.cell(day)];
        let mut breaches = Vec::new();
        for pair in line.shifts().windows(2) {
            let (last, back, off) = (pair[0].0, pair[1].0, pair[1].1.start - pair[0].1.end);
            let goes_on = in_run(back) && line.is_ill_throughout(last + 1..back);
            if back >= 0 && in_run(last) && !goes_on && off < self.minutes {
                let limit = say::least_allowed(say::hours(self.minutes));
                let text = say::has(say::time_off(off.max(0), self.occasion()), limit);
                breaches.push(Breach::new(last..=back, Unit::Minutes, off, self.minutes, self.minutes - off, text));
            }
        }
        breaches
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(RecoveryReader { after: self.after.compile(calendar), minutes: self.minutes }))
    }
}

/// The state is whether yesterday was in a run, and when the time off that it earned is over.
struct RecoveryReader {
    after: CellSet,
    minutes: i32,
}

impl Reader for RecoveryReader {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let (was_in_run, over) = unpack(state);
        let tomorrow = |minute: i32| (minute - calendar.day_length(day)).max(0);
        if !calendar.is_worked(cell) {
            let stays_in_run = was_in_run == 1 && calendar.is_illness(cell) && tomorrow(over) > 0;
            return (pack(stays_in_run.into(), tomorrow(over)), Tally::default());
        }
        let (span, in_run) = (calendar.span(day, cell), self.after[cell]);
        let early = if in_run && was_in_run == 1 { 0 } else { (over - span.start).max(0) };
        (if in_run { pack(1, tomorrow(span.end + self.minutes)) } else { 0 }, early.into())
    }
}
