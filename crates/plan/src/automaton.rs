//! The product of a person's readers, tabled as it is used and shared between people with the same rules.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use selfroster_core::{
    problem::{Calendar, Cell},
    rules::{Cost, State, Tally, Track},
};

use crate::task::Task;

/// All tables together are dropped and made anew when they pass this many bytes.
const MEMORY: usize = 96 << 20;
const UNKNOWN: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Step {
    pub state: u32,
    pub effect: u32,
}

/// What all the readers emit on one step.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Effect {
    pub hard: i64,
    pub soft: i64,
    /// A bit for each hard track that is broken, by its index modulo 64.
    pub broken: u64,
    /// One for each track with windows, in order.
    pub amounts: Vec<Tally>,
}

impl Effect {
    pub fn cost(&self) -> Cost {
        Cost { hard: self.hard, soft: self.soft }
    }
}

/// Gives each distinct value a number.
#[derive(Default)]
struct Numbered<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + std::hash::Hash> Numbered<T> {
    fn number(&mut self, value: &T) -> u32 {
        self.numbers.get(value).copied().unwrap_or_else(|| {
            self.numbers.insert(value.clone(), self.values.len() as u32);
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

pub struct Automaton {
    tracks: Vec<Track>,
    /// By day. Days of one kind step alike.
    kinds: Vec<usize>,
    states: Numbered<Vec<State>>,
    effects: Numbered<Effect>,
    /// By kind of day and state: where its steps, one for each cell, start.
    starts: Vec<Vec<u32>>,
    steps: Vec<Step>,
    /// Reader steps taken since this was last cleared.
    pub work: u64,
    /// Whether a graph has had more states than it could list.
    pub is_vast: bool,
}

impl Automaton {
    pub fn new(calendar: &Calendar, tracks: Vec<Track>) -> Self {
        let (days, mut count) = (calendar.days as i32, 7);
        let kind = |day: i32| {
            let is_special = day + 1 == days || (day - 7..=day + 7).any(|near| calendar.is_near_clock_change(near));
            count += usize::from(is_special);
            if is_special { count - 1 } else { calendar.weekday(day) as usize }
        };
        let kinds = (0..days).map(kind).collect();
        let (states, effects) = Default::default();
        Self {
            tracks,
            kinds,
            states,
            effects,
            starts: vec![Vec::new(); count],
            steps: Vec::new(),
            work: 0,
            is_vast: false,
        }
    }

    /// The state before day 0 for someone with these tracks.
    pub fn start<'a>(&mut self, tracks: impl Iterator<Item = &'a Track>) -> u32 {
        self.states.number(&tracks.map(|track| track.start).collect())
    }

    pub fn states(&self) -> usize {
        self.states.values.len()
    }

    pub fn effect(&self, effect: u32) -> &Effect {
        &self.effects.values[effect as usize]
    }

    /// Appends the step for each of `cells`.
    pub fn steps(&mut self, calendar: &Calendar, state: u32, day: usize, cells: &[Cell], into: &mut Vec<Step>) {
        let starts = &mut self.starts[self.kinds[day]];
        if starts.len() <= state as usize {
            starts.resize(state as usize + 1, UNKNOWN);
        }
        if starts[state as usize] == UNKNOWN {
            starts[state as usize] = self.steps.len() as u32;
            self.steps.resize(self.steps.len() + calendar.cells(), Step { state: UNKNOWN, effect: 0 });
        }
        let start = starts[state as usize] as usize;
        for &cell in cells {
            if self.steps[start + cell.index()].state == UNKNOWN {
                self.steps[start + cell.index()] = self.read(calendar, state, day, cell);
            }
            into.push(self.steps[start + cell.index()]);
        }
    }

    /// The step on each day of a row.
    pub fn trace(&mut self, calendar: &Calendar, start: u32, row: &[Cell]) -> Vec<Step> {
        let mut trace: Vec<Step> = Vec::with_capacity(row.len());
        for (day, &cell) in row.iter().enumerate() {
            self.steps(calendar, trace.last().map_or(start, |step| step.state), day, &[cell], &mut trace);
        }
        trace
    }

    #[cold]
    fn read(&mut self, calendar: &Calendar, state: u32, day: usize, cell: Cell) -> Step {
        let (mut states, mut effect) = (self.states.values[state as usize].clone(), Effect::default());
        for (index, (track, state)) in self.tracks.iter().zip(&mut states).enumerate() {
            let emitted;
            (*state, emitted) = track.reader.step(calendar, *state, day as i32, cell);
            if track.windows.is_empty() {
                let cost = track.cost(emitted.amount);
                effect.hard += cost.hard;
                effect.soft += cost.soft;
                effect.broken |= u64::from(cost.hard > 0) << (index % 64);
            } else {
                effect.amounts.push(emitted);
            }
        }
        self.work += self.tracks.len() as u64 + 10;
        Step { state: self.states.number(&states), effect: self.effects.number(&effect) }
    }

    /// An estimate that is the same on every platform.
    fn bytes(&self) -> usize {
        let numbered = (self.states.values.len() + self.effects.values.len()) * (96 + 16 * self.tracks.len());
        numbered + 8 * self.steps.len() + 4 * self.starts.iter().map(Vec::len).sum::<usize>()
    }
}

/// An automaton for each set of readers in the team.
#[derive(Default)]
pub struct Automata {
    /// A reader's address stands for it, and for its rule's weight.
    by_readers: FxHashMap<Vec<(usize, usize)>, Automaton>,
    bytes: usize,
}

impl Automata {
    /// Lends out the automaton of a person's rules and fair shares.
    pub fn with<T>(&mut self, task: &Task, person: usize, work: impl FnOnce(&mut Automaton) -> T) -> T {
        if self.bytes > MEMORY {
            *self = Self::default();
        }
        let tracks = || task.problem.tracks(person).iter().chain(&task.shares[person]);
        let key = tracks().map(|track| (track.rule, Arc::as_ptr(&track.reader).addr())).collect();
        let new = || Automaton::new(&task.problem.calendar, tracks().cloned().collect());
        let automaton = self.by_readers.entry(key).or_insert_with(new);
        self.bytes -= automaton.bytes();
        let result = work(automaton);
        self.bytes += automaton.bytes();
        result
    }
}
