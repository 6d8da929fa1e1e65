//! The product of some tracks' readers: one state machine for all of them, tabled as it is used.

use selfroster_core::{
    problem::{Calendar, Cell},
    rules::{Baseline, Cost, State, Tally, Track},
};
use smallvec::SmallVec;

use crate::{Interner, TypedIndex, typed_index};

typed_index! {
    /// The states of all the readers together.
    pub StateId
}
typed_index!(pub EffectId);
typed_index! {
    /// Where one state's transitions start in the table.
    RowStart
}

/// A reader may look this many days either way for a clock change, as the weekly rest does.
const CLOCK_REACH: i32 = 7;
/// Interning a state and an effect takes as long as this many readers' steps.
const INTERNING_STEPS: u64 = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Transition {
    pub state: StateId,
    pub effect: EffectId,
}

/// What all the readers emit on one day.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Effect {
    /// Each hard track without windows that is broken: its place among the automaton's tracks, and its signed breach.
    pub breaches: SmallVec<[(usize, i32); 2]>,
    /// The same for the soft ones.
    bent: SmallVec<[(usize, i32); 2]>,
    /// One for each track with windows, in order.
    pub amounts: SmallVec<[Tally; 4]>,
}

impl Effect {
    /// Of the tracks without windows. `track` gives the person's own for a place, which knows their excused days.
    #[inline]
    pub fn cost<'a>(&self, day: usize, track: impl Fn(usize) -> &'a Track) -> Cost {
        let broken = self.breaches.iter().chain(&self.bent).map(|&(place, breach)| (track(place), breach));
        broken.filter(|(track, _)| !track.is_excused(day)).map(|(track, breach)| track.cost(breach.abs())).sum()
    }

    /// Whether it breaks no rule further than the baseline does that day. `track` finds a place's track there.
    #[inline]
    pub fn is_within(&self, baseline: Baseline, day: usize, track: impl Fn(usize) -> usize) -> bool {
        self.breaches.iter().all(|&(place, breach)| baseline.on_day(track(place), day).allows(breach))
    }
}

pub struct Automaton {
    tracks: Vec<Track>,
    /// By day. Days of one kind step alike: a weekday is a kind, and each special day is one of its own.
    kinds: Vec<usize>,
    states: Interner<StateId, SmallVec<[State; 8]>>,
    effects: Interner<EffectId, Effect>,
    /// By kind of day and state. Each row has a transition for each cell.
    rows: Vec<Vec<Option<RowStart>>>,
    table: Vec<Option<Transition>>,
    /// Reader steps taken since this was last cleared.
    pub work: u64,
}

impl Automaton {
    pub fn new(calendar: &Calendar, tracks: Vec<Track>) -> Self {
        let (days, mut count) = (calendar.days as i32, 7);
        let kind = |day: i32| {
            let mut near = day - CLOCK_REACH..=day + CLOCK_REACH;
            let is_special = day + 1 == days
                || calendar.has_holiday_work(day)
                || near.any(|near| calendar.is_near_clock_change(near));
            count += usize::from(is_special);
            if is_special { count - 1 } else { calendar.weekday(day) as usize }
        };
        let kinds = (0..days).map(kind).collect();
        let (states, effects) = Default::default();
        Self { tracks, kinds, states, effects, rows: vec![Vec::new(); count], table: Vec::new(), work: 0 }
    }

    /// The state before day 0 for someone with these tracks, which have the automaton's readers.
    pub fn start<'a>(&mut self, tracks: impl Iterator<Item = &'a Track>) -> StateId {
        self.states.intern(tracks.map(|track| track.start).collect())
    }

    /// How many states have been met.
    pub fn states(&self) -> usize {
        self.states.values().len()
    }

    #[inline]
    pub fn effect(&self, effect: EffectId) -> &Effect {
        &self.effects[effect]
    }

    #[inline]
    pub fn step(&mut self, calendar: &Calendar, state: StateId, day: usize, cell: Cell) -> Transition {
        let row = self.row(calendar, state, day);
        self.table[row + cell.index()].unwrap_or_else(|| self.read(calendar, row, state, day, cell))
    }

    /// Appends the transition for each of `cells`.
    pub fn steps(
        &mut self,
        calendar: &Calendar,
        state: StateId,
        day: usize,
        cells: &[Cell],
        into: &mut Vec<Transition>,
    ) {
        let row = self.row(calendar, state, day);
        for &cell in cells {
            into.push(self.table[row + cell.index()].unwrap_or_else(|| self.read(calendar, row, state, day, cell)));
        }
    }

    /// The transition on each day of a row.
    pub fn trace(&mut self, calendar: &Calendar, mut state: StateId, row: &[Cell]) -> Vec<Transition> {
        let step = |(day, &cell)| {
            let transition = self.step(calendar, state, day, cell);
            state = transition.state;
            transition
        };
        row.iter().enumerate().map(step).collect()
    }

    /// An estimate that is the same on every platform. Each interned value is held twice.
    pub fn bytes(&self) -> usize {
        let interned = (self.states() + self.effects.values().len()) * (96 + 16 * self.tracks.len());
        interned + 8 * self.table.len() + 4 * self.rows.iter().map(Vec::len).sum::<usize>()
    }

    #[inline]
    fn row(&mut self, calendar: &Calendar, state: StateId, day: usize) -> usize {
        let rows = &mut self.rows[self.kinds[day]];
        if rows.len() <= state.index() {
            rows.resize(state.index() + 1, None);
        }
        let start = rows[state.index()].get_or_insert_with(|| {
            self.table.resize(self.table.len() + calendar.cells(), None);
            RowStart::new(self.table.len() - calendar.cells())
        });
        start.index()
    }

    #[cold]
    fn read(&mut self, calendar: &Calendar, row: usize, state: StateId, day: usize, cell: Cell) -> Transition {
        let (mut states, mut effect) = (SmallVec::from_slice(&self.states[state]), Effect::default());
        for (place, (track, state)) in self.tracks.iter().zip(&mut states).enumerate() {
            let emitted;
            (*state, emitted) = track.reader.step(calendar, *state, day as i32, cell);
            if !track.windows.is_empty() {
                effect.amounts.push(emitted);
            } else if emitted.amount > 0 {
                let list = if track.weight.is_none() { &mut effect.breaches } else { &mut effect.bent };
                list.push((place, emitted.signed()));
            }
        }
        self.work += self.tracks.len() as u64 + INTERNING_STEPS;
        let transition = Transition { state: self.states.intern(states), effect: self.effects.intern(effect) };
        self.table[row + cell.index()] = Some(transition);
        transition
    }
}
