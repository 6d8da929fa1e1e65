use super::*;

/// The shortest and longest working time in one shift, or in a day's two duties together.
#[apply(stored!)]
pub struct ShiftLength {
    pub of: ShiftSet,
    pub min: Option<i32>,
    pub max: Option<i32>,
}

impl Kind for ShiftLength {
    fn describe(&self) -> String {
        format!("{} in one {}", describe_bounds(self.min, self.max, words::hours, words::hours), self.of.noun(false))
    }

    fn validate(&self) -> Validity {
        valid_bounds(self.min, self.max, 2 * MINUTES_A_DAY)
    }

    fn shift_sets(&self) -> Vec<&ShiftSet> {
        vec![&self.of]
    }

    fn lookback(&self) -> i32 {
        1
    }

    fn per(&self) -> i32 {
        60
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let of = self.of.compile(line.calendar);
        let check = |day: i32| {
            let worked = line.calendar.working_time(day, line.cell(day));
            let limit = self.min.filter(|&min| worked < min).or(self.max.filter(|&max| worked > max))?;
            let text = say::works_in_one(worked, self.of.noun(false), the_limit(worked, limit, say::hours(limit)));
            Some(Breach::new(day..=day, Unit::Minutes, worked, limit, (worked - limit).abs(), text))
        };
        (0..line.end()).filter(|&day| line.works(day) && of[line.cell(day)]).filter_map(check).collect()
    }

    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>> {
        let reader = LengthReader {
            of: self.of.compile(calendar),
            min: self.min.unwrap_or(0),
            max: self.max.unwrap_or(i32::MAX),
        };
        let slack = calendar.clock_slack();
        let can_bind = calendar.work_cells().filter(|&cell| reader.of[cell]).any(|cell| {
            let minutes = calendar.facts(cell).working_time;
            minutes - slack < reader.min || minutes + slack > reader.max
        });
        can_bind.then(|| Arc::new(reader) as _)
    }
}

struct LengthReader {
    of: CellSet,
    min: i32,
    max: i32,
}

impl Reader for LengthReader {
    fn step(&self, calendar: &Calendar, _: State, day: i32, cell: Cell) -> (State, Tally) {
        let worked = calendar.working_time(day, cell);
        let counts = calendar.is_worked(cell) && self.of[cell];
        let breach =
            if worked > self.max { (worked - self.max).into() } else { Tally::lack((self.min - worked).max(0)) };
        (0, if counts { breach } else { Tally::default() })
    }
}
