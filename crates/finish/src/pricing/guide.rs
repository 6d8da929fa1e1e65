//! A person's entries and small rules as a graph over days, and the table of least costs through it.

use selfroster_core::{
    problem::{Cell, Slot},
    rules::Baseline,
};
use selfroster_search::{
    Automata, Automaton,
    kernels::{least, lower_to},
};
use smallvec::SmallVec;

use super::{
    Frame,
    balance::{Balance, Steps},
    tracks::Roles,
};
use crate::{option_tracks::SHARE, prices::Added};

/// With more states than this on any day, the guide hands its last track to the walk.
const MOST_STATES: usize = 24;
/// The same for someone with a share of nights and weekends to keep count of.
const MOST_STATES_WITH_SHARE: usize = 80;

/// What a day may hold. The start row's comes first.
pub(super) struct Entry {
    pub cell: Cell,
    pub step: usize,
    /// What the person adds to rows there.
    pub rows: SmallVec<[(u32, i32); 4]>,
    pub added: Added,
    pub cost: f64,
    pub tie: f64,
    /// Cost and tie less the dual value; infinite where a branch rules it out.
    pub worth: f64,
}

/// An entry that the small rules allow after some state.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub entry: u16,
    pub target: u16,
    /// Of the soft rules.
    pub cost: u32,
}

pub(super) struct Layer {
    pub entries: Vec<Entry>,
    arcs: Vec<Arc>,
    /// By state, and one more: where its arcs start.
    firsts: Vec<usize>,
    /// Tomorrow's state and the step that is taken. Many arcs share one.
    pub targets: Vec<(usize, usize)>,
    /// How many states all earlier days have.
    states_before: usize,
}

pub(super) struct Guide {
    pub days: Vec<Layer>,

    pub has_ties: bool,
    /// On all days, and after the last.
    states: usize,
    /// How many vectors of places one filling of the table goes through, and how many arcs.
    vectors: u64,
    arcs: u64,
}

/// By state and place: the least worth of the days from there on.
#[derive(Default)]
pub(super) struct Table {
    to_go: Vec<f64>,
    width: usize,
    /// By target and place.
    ahead: Vec<f64>,
    /// By target.
    cheapest: Vec<f64>,
}

/// By day: the entries that pins, options, single-day rules and closed slots leave open.
pub(super) fn entries(
    frame: &Frame,
    person: usize,
    roles: &Roles,
    steps: &mut Steps,
    tie: impl Fn(Slot) -> f64,
) -> Vec<Vec<Entry>> {
    let Frame { start, rows, aim, .. } = *frame;
    let (limits, row) = (start.limits, &start.rows[person]);
    let mut entry = |slot: Slot, is_held| {
        let mut cost = aim.of_entry(limits, person, slot);
        for &index in &roles.by_entry {
            let track = &row.tracks()[index];
            let breach = track.step(&limits.problem.calendar, 0, slot.day, slot.cell).1;
            (track.weight.is_some() || Baseline(row).on_day(index, slot.day).allows(breach.signed())).then_some(())?;
            cost += aim.of_breach(limits, person, track, breach.amount);
        }

        Some(Entry {
            rows: rows.of(person, slot).collect(),
            cell: slot.cell,
            step: steps.number(start, person, slot, is_held)?,
            added: aim.added_burdens(limits, person, slot),
            cost: cost as f64,
            tie: tie(slot),
            worth: 0.0,
        })
    };
    let of_day = |(day, &old): (usize, &Cell)| {
        if let Some(cell) = frame.held(person, day) {
            return entry(Slot { day, cell }, true).into_iter().collect();
        }
        let is_open = |&cell: &Cell| {
            let is_available = limits.problem.members[person].allows(&limits.problem.calendar, day, cell);
            cell != old && is_available && limits.may_hold(person, Slot { day, cell })
        };
        let others = limits.shifts.iter().copied().chain([Cell::OFF]).filter(is_open);
        [old].into_iter().chain(others).filter_map(|cell| entry(Slot { day, cell }, false)).collect()
    };
    row.row().iter().enumerate().map(of_day).collect()
}

impl Guide {
    pub fn new(
        frame: &Frame,
        person: usize,
        entries: Vec<Vec<Entry>>,
        roles: &mut Roles,
        automata: &mut Automata,
    ) -> Self {
        let start = frame.start;
        let has_ties = entries.iter().flatten().any(|entry| entry.tie > 0.0);
        let layer =
            |entries| Layer { entries, arcs: Vec::new(), firsts: Vec::new(), targets: Vec::new(), states_before: 0 };
        let mut guide =
            Self { days: entries.into_iter().map(layer).collect(), has_ties, states: 0, vectors: 0, arcs: 0 };
        loop {
            let tracks: Vec<_> = roles.guided.iter().map(|&track| &start.rows[person].tracks()[track]).collect();
            if automata.with(&start.limits.problem.calendar, &tracks, |automaton, _| {
                guide.link(frame, person, &roles.guided, automaton)
            }) {
                return guide;
            }
            roles.walked.extend(roles.guided.pop());
        }
    }

    /// Makes the arcs, unless there are too many states.
    fn link(
        &mut self,
        &Frame { start, aim, .. }: &Frame,
        person: usize,
        tracks: &[usize],
        automaton: &mut Automaton,
    ) -> bool {
        let (calendar, row) = (&start.limits.problem.calendar, &start.rows[person]);
        let has_share = tracks.iter().any(|&track| row.tracks()[track].rule == SHARE);
        let mut today = vec![automaton.start(tracks.iter().map(|&track| &row.tracks()[track]))];
        (self.states, self.vectors, self.arcs) = (0, 0, 0);
        for (day, layer) in self.days.iter_mut().enumerate() {
            let mut tomorrow = Vec::new();
            (layer.arcs, layer.firsts, layer.targets, layer.states_before) =
                (Vec::new(), vec![0], Vec::new(), self.states);
            for &state in &today {
                let mut reached = Vec::new();
                for (number, entry) in layer.entries.iter().enumerate() {
                    let transition = automaton.step(calendar, state, day, entry.cell);
                    let effect = automaton.effect(transition.effect);
                    if effect.is_within(Baseline(row), day, |place| tracks[place]) {
                        let target =
                            place_in(&mut layer.targets, (place_in(&mut tomorrow, transition.state), entry.step));
                        let cost =
                            aim.of_effect(start.limits, person, effect, day, |place| &row.tracks()[tracks[place]]);
                        layer.arcs.push(Arc {
                            entry: number as u16,
                            target: target as u16,
                            cost: cost.try_into().unwrap_or(u32::MAX),
                        });
                        place_in(&mut reached, target);
                    }
                }
                layer.firsts.push(layer.arcs.len());
                self.vectors += reached.len() as u64;
            }
            if tomorrow.len() > if has_share { MOST_STATES_WITH_SHARE } else { MOST_STATES } {
                return false;
            }
            // Gathering a vector takes about three times as long as adding one.
            self.vectors += 3 * layer.targets.len() as u64;
            self.arcs += (layer.arcs.len() + layer.entries.len()) as u64;
            self.states += std::mem::replace(&mut today, tomorrow).len();
        }
        self.states += today.len();
        true
    }

    pub fn arcs(&self) -> u64 {
        self.arcs
    }

    /// Ticks for filling a table with so many places.
    pub fn work(&self, places: usize) -> u64 {
        self.vectors * (places as u64 + 12) / 3 + 4 * self.arcs
    }

    pub fn tie_of(&self, row: &[Cell]) -> f64 {
        let entries = self
            .days
            .iter()
            .zip(row)
            .filter_map(|(layer, &cell)| layer.entries.iter().find(|entry| entry.cell == cell));
        entries.map(|entry| entry.tie).sum()
    }
}

impl Layer {
    #[inline]
    pub fn arcs_from(&self, state: usize) -> &[Arc] {
        &self.arcs[self.firsts[state]..self.firsts[state + 1]]
    }

    /// Tomorrow's state after an entry and its cost in soft rules, if the rules allow it.
    #[inline]
    pub fn follow(&self, state: usize, entry: u16) -> Option<(usize, f64)> {
        let arc = self.arcs_from(state).iter().find(|arc| arc.entry == entry)?;
        Some((self.targets[usize::from(arc.target)].0, arc.cost.into()))
    }

    /// The number, among those of all days, of tomorrow's first state.
    #[inline]
    pub fn tomorrow(&self) -> usize {
        self.states_before + self.firsts.len() - 1
    }
}

pub(super) fn place_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

impl Table {
    pub fn fill(&mut self, guide: &Guide, balance: &Balance) {
        let (places, width) = (balance.places(), balance.places() + 1);
        self.width = width;
        // Filling each day just before it is used keeps the table in the cache.
        self.to_go.resize(self.to_go.len().max(guide.states * width), 0.0);
        let after_last = guide.days.last().map_or(0, Layer::tomorrow);
        for state in self.to_go[after_last * width..guide.states * width].chunks_exact_mut(width) {
            state[..places].copy_from_slice(&balance.ends);
            state[places] = f64::INFINITY;
        }
        for layer in guide.days.iter().rev() {
            let (today, tomorrow) = self.to_go.split_at_mut(layer.tomorrow() * width);
            self.ahead.resize(self.ahead.len().max(layer.targets.len() * places), 0.0);
            for (&(state, step), ahead) in layer.targets.iter().zip(self.ahead.chunks_exact_mut(places)) {
                let there = &tomorrow[state * width..][..width];
                for (ahead, &place) in ahead.iter_mut().zip(balance.after(step)) {
                    *ahead = there[usize::from(place)];
                }
            }
            self.cheapest.clear();
            self.cheapest.resize(layer.targets.len(), f64::INFINITY);
            for (state, here) in today[layer.states_before * width..].chunks_exact_mut(width).enumerate() {
                here.fill(f64::INFINITY);
                for arc in layer.arcs_from(state) {
                    let cheapest = &mut self.cheapest[usize::from(arc.target)];
                    *cheapest = least(*cheapest, layer.entries[usize::from(arc.entry)].worth + f64::from(arc.cost));
                }
                for target in layer.arcs_from(state).iter().map(|arc| usize::from(arc.target)) {
                    let worth = std::mem::replace(&mut self.cheapest[target], f64::INFINITY);
                    if worth < f64::INFINITY {
                        lower_to(&mut here[..places], worth, &self.ahead[target * places..][..places]);
                    }
                }
            }
        }
    }

    /// `state` is numbered among those of all days.
    #[inline]
    pub fn to_go(&self, state: usize, place: u16) -> f64 {
        self.to_go[state * self.width + usize::from(place)]
    }
}
