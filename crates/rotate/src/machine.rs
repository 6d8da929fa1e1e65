//! A rule's reader written out as a table over the weekdays.

use std::hash::Hash;

use selfroster_core::{
    Error, Problem, Result,
    problem::Cell,
    rules::{Tally, Track, Window},
};
use selfroster_search::{Interner, TypedIndex, typed_index};

/// The most entries in one table.
const MOST_STEPS: usize = 1_000_000;
/// Windows that take more states than this, or have more open at once than the next, stay out of the table.
const MOST_FOLDED_STATES: usize = 3_000;
const MOST_OPEN_WINDOWS: usize = 8;
const HOURS_A_SHIFT: i64 = 8;

typed_index!(Explored);

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Transition {
    pub next: u32,
    pub tally: Tally,
}

/// State 0 is a Monday about which nothing is known.
pub(crate) struct Table {
    pub weekdays: Vec<u8>,
    letters: usize,
    steps: Vec<Transition>,
}

pub(crate) struct Machine {
    /// For [`Problem::rule`].
    pub rule: usize,
    pub weight: Option<i64>,
    /// The amount in a window that makes one unit of breach.
    pub per: i32,
    /// Units of breach that one wrong shift tends to make: eight where the unit is an hour.
    pub grain: i64,
    /// Emits units of breach. None when the rule has windows that would take too many states.
    pub breaches: Option<Table>,
    /// Emits what the windows sum.
    pub amounts: Table,
    pub windows: Vec<Window>,
}

impl Table {
    /// Every state that `step` reaches from `start`, or None when there are more than `most`.
    fn explore<S: Hash + Eq + Clone>(
        start: S,
        letters: usize,
        most: usize,
        step: impl Fn(&S, i32, usize) -> (S, Tally),
    ) -> Option<Self> {
        let mut states = Interner::<Explored, _>::default();
        states.intern((0u8, start));
        let mut steps = Vec::new();
        while let Some((weekday, state)) = states.values().get(steps.len() / letters).cloned() {
            for letter in 0..letters {
                let (after, tally) = step(&state, weekday.into(), letter);
                let next = states.intern(((weekday + 1) % 7, after)).index() as u32;
                steps.push(Transition { next, tally });
            }
            if states.values().len() > most {
                return None;
            }
        }
        Some(Self { weekdays: states.values().iter().map(|&(weekday, _)| weekday).collect(), letters, steps })
    }

    #[inline]
    pub fn step(&self, state: u32, letter: usize) -> Transition {
        self.steps[state as usize * self.letters + letter]
    }
}

impl Machine {
    pub fn new(problem: &Problem, track: &Track, alphabet: &[Cell]) -> Result<Self> {
        let read =
            |&state: &u64, day, letter: usize| track.reader.step(&problem.calendar, state, day, alphabet[letter]);
        let amounts = Table::explore(0, alphabet.len(), MOST_STEPS / alphabet.len(), read).ok_or_else(|| {
            let place = format!("rule \"{}\"", problem.rule(track.rule).label());
            Error::new(place, "it looks too far back for a rotation", "Shorten it, or split it in two.")
        })?;
        let mut machine = Self {
            rule: track.rule,
            weight: track.weight.map(i64::from),
            per: track.per,
            grain: if track.per == 1 { 1 } else { HOURS_A_SHIFT },
            breaches: None,
            amounts,
            windows: track.windows.clone(),
        };
        machine.breaches =
            if machine.windows.is_empty() { Some(machine.in_units()) } else { machine.fold(problem.days()) };
        Ok(machine)
    }

    #[inline]
    pub fn units(&self, breach: i32) -> i32 {
        if breach == 0 { 0 } else { (breach + self.per - 1) / self.per }
    }

    fn in_units(&self) -> Table {
        let Table { weekdays, letters, steps } = &self.amounts;
        let steps =
            steps.iter().map(|step| Transition { tally: self.units(step.tally.amount).into(), ..*step }).collect();
        Table { weekdays: weekdays.clone(), letters: *letters, steps }
    }

    /// Puts the sums of the open windows into the state, where the windows are the same every week.
    fn fold(&self, days: usize) -> Option<Table> {
        let week = &self.windows[..self.windows.partition_point(|window| window.to <= 7)];
        let later =
            |weeks: i32| week.iter().map(move |w| Window { from: w.from + 7 * weeks, to: w.to + 7 * weeks, ..*w });
        let open: usize = week.iter().map(|window| (window.from.min(0).unsigned_abs() as usize).div_ceil(7)).sum();
        if open > MOST_OPEN_WINDOWS || !(0..days as i32 / 7).flat_map(later).eq(self.windows.iter().copied()) {
            return None;
        }
        let step = |(state, sums): &(u32, Vec<Tally>), day: i32, letter| {
            let Transition { next, tally } = self.amounts.step(*state, letter);
            let opening = week.iter().filter(|window| window.from.rem_euclid(7) == day).map(|_| tally);
            let mut sums: Vec<_> = sums.iter().map(|&sum| sum + tally).chain(opening).collect();
            let closing = week.iter().filter(|window| window.to == day + 1);
            let units: i32 = closing.map(|window| self.units(window.breach(sums.remove(0)))).sum();
            ((next, sums), units.into())
        };
        Table::explore((0, vec![Tally::default(); open]), self.amounts.letters, MOST_FOLDED_STATES, step)
    }

    /// Bounds on the sum over the whole cycle that follow from adding up all the windows.
    pub fn bounds_on_total(&self, days: usize) -> Option<(i64, i64)> {
        if self.windows.is_empty() || self.windows.iter().any(|window| window.gate > 0) {
            return None;
        }
        let mut covered = vec![0u64; days];
        for day in self.windows.iter().flat_map(|window| window.from..window.to) {
            covered[day.rem_euclid(days as i32) as usize] += 1;
        }
        let sum = |bound: fn(&Window) -> i32| self.windows.iter().map(|w| bound(w).max(0) as u64).sum::<u64>();
        let least = sum(|window| window.min).div_ceil((*covered.iter().max()?).max(1));
        let most = sum(|window| window.max).checked_div(*covered.iter().min()?)?;
        Some((least as i64, most as i64))
    }

    /// Whether the bounds on the total are the whole rule.
    pub fn is_one_total(&self, days: usize) -> bool {
        matches!(self.windows[..], [window] if (window.from, window.to) == (0, days as i32))
    }
}
