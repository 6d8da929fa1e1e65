use super::*;

/// Entries that may not follow each other on days in a row. Illness is not a day off here.
#[apply(stored!)]
pub struct Sequence {
    pub steps: Vec<ShiftSet>,
    /// The sequence is forbidden only when it starts on this weekday.
    pub from: Option<Weekday>,
}

impl Sequence {
    pub fn new(steps: Vec<ShiftSet>) -> Self {
        Self { steps, from: None }
    }

    fn compile(&self, calendar: &Calendar) -> Vec<CellSet> {
        let compile = |step: &ShiftSet| match step {
            ShiftSet::Off => CellSet::of(calendar, |cell| !calendar.is_worked(cell) && !calendar.is_illness(cell)),
            _ => step.compile(calendar),
        };
        self.steps.iter().map(compile).collect()
    }

    fn in_words(&self) -> Message {
        let steps = self.steps.iter().map(|step| step.noun(false)).collect();
        match self.from {
            Some(weekday) => say::sequence_from(steps, weekday),
            None => say::sequence(steps),
        }
    }
}

impl Kind for Sequence {
    fn describe(&self) -> String {
        format!("Never {}", self.in_words())
    }

    fn validate(&self) -> Validity {
        within("the number of steps", self.steps.len().min(1000) as i32, 1, 28)
    }

    fn shift_sets(&self) -> Vec<&ShiftSet> {
        self.steps.iter().collect()
    }

    fn lookback(&self) -> i32 {
        self.steps.len() as i32
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let steps = self.compile(line.calendar);
        let reach = steps.len() as i32 - 1;
        let matches = |&first: &i32| {
            self.from.is_none_or(|weekday| line.calendar.weekday(first) == weekday)
                && steps.iter().zip(first..).all(|(step, day)| step[line.cell(day)])
        };
        let breach = |first: i32| {
            Breach::new(first..=first + reach, Unit::Count, 1, 0, 1, say::has(self.in_words(), say::not_allowed()))
        };
        line.known(-reach..line.end() - reach).filter(matches).map(breach).collect()
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        let steps = self.compile(calendar);
        let fits = |cell| steps.iter().enumerate().map(|(index, step)| State::from(step[cell]) << index).sum();
        let fits = calendar.all_cells().map(fits).collect();
        Some(Arc::new(SequenceReader { fits, last: 1 << (steps.len() - 1), from: self.from }))
    }
}

/// Bit `n` of the state says that the days up to yesterday match steps 0 to `n`.
struct SequenceReader {
    /// By cell, a bit for each step that it fits.
    fits: Vec<State>,
    last: State,
    from: Option<Weekday>,
}

impl Reader for SequenceReader {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let may_start = self.from.is_none_or(|weekday| calendar.weekday(day) == weekday);
        let matched = (state << 1 | State::from(may_start)) & self.fits[cell.index()];
        (matched & !self.last, (matched & self.last != 0).into())
    }
}
