//! The depth-first search for a row under all the rules, the most promising entry first.
//!
//! Windows would multiply the nodes and seldom bind, so each is left out until a row is found that breaks it
//! (decremental state-space relaxation).

use rustc_hash::FxHashMap;
use selfroster_core::{
    problem::{Calendar, Cell},
    rules::{Baseline, RowState, State, Tally},
};
use selfroster_search::{Automaton, Interner, StateId, TypedIndex, typed_index};
use smallvec::SmallVec;

use super::{
    Frame,
    balance::Balance,
    guide::{Arc, Guide, Table},
    slopes::Slopes,
};
use crate::prices::Added;

/// Worths that differ by less than this are equal.
const EQUAL: f64 = 1e-9;

typed_index!(SumsId);

/// For each followed window: its reader's state and its sum so far.
type Sums = SmallVec<[(State, Tally); 2]>;

/// A window that the walk keeps count of.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Followed {
    track: usize,
    window: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    day: u16,
    /// The guide's, within the day.
    state: u16,
    place: u16,
    rules: StateId,
    sums: SumsId,
    added: Added,
}

pub(super) struct Walk<'w> {
    pub frame: &'w Frame<'w, 'w>,
    pub person: usize,
    pub calendar: &'w Calendar,
    pub start: &'w RowState<'w>,
    pub guide: &'w Guide,
    pub balance: &'w Balance,
    pub table: &'w Table,
    /// The tracks of the automaton that the walk is run with.
    pub walked: &'w [usize],
    pub followed: &'w [Followed],
    pub slopes: &'w Slopes,
}

struct Progress<'p> {
    automaton: &'p mut Automaton,
    sums: Interner<SumsId, Sums>,
    /// The least cost to go, for nodes where the rules have shown it to be more than the table says.
    learnt: FxHashMap<Node, f64>,
    row: Vec<Cell>,
    best_row: Option<Vec<Cell>>,
    best: f64,
    preferred: &'p mut Option<Added>,
    steps: u64,
    most_steps: u64,
}

impl Walk<'_> {
    /// A window that is not followed, though it bars `row` or makes it cost more.
    pub fn missed(&self, row: &[Cell]) -> Option<Followed> {
        let tabled = self.balance.priced_sum;
        let (start, edits) = (self.start, self.start.edits_to(row).collect::<Vec<_>>());
        let costs = |track: usize| Some(track) != tabled && self.cost(track, 1) > 0;
        let tracks = || start.tracks().iter().enumerate();
        if !tracks().any(|(track, rule)| !rule.windows.is_empty() && costs(track)) && start.admits(&edits) {
            return None;
        }
        let mut edited = start.clone();
        edited.apply(&edits);
        let mut windows =
            tracks().flat_map(|(track, rule)| (0..rule.windows.len()).map(move |window| Followed { track, window }));
        windows.find(|&Followed { track, window }| {
            let breach = start.tracks()[track].windows[window].signed_breach(edited.sums(track)[window]);
            let is_barred =
                start.tracks()[track].weight.is_none() && !Baseline(start).in_window(track, window).allows(breach);
            is_barred || (breach != 0 && costs(track) && !self.followed.contains(&Followed { track, window }))
        })
    }

    #[inline]
    fn cost(&self, track: usize, breach: i32) -> i64 {
        self.frame.aim.of_breach(self.frame.start.limits, self.person, &self.start.tracks()[track], breach)
    }

    /// The best row under `below` if one was found, a worth that no row gets under, and the steps taken.
    /// `preferred` gets the burdens of the first row that is met.
    pub fn run(
        &self,
        automaton: &mut Automaton,
        below: f64,
        most_steps: u64,
        preferred: &mut Option<Added>,
    ) -> (Option<Vec<Cell>>, f64, u64) {
        if self.table.to_go(0, 0) >= below - EQUAL {
            return (None, self.table.to_go(0, 0), 0);
        }
        let rules = automaton.start(self.walked.iter().map(|&track| &self.start.tracks()[track]));
        let (row, mut sums) = (self.start.row().to_vec(), Interner::default());
        let first = sums
            .intern(self.followed.iter().map(|one| (self.start.tracks()[one.track].start, Tally::default())).collect());
        let mut progress = Progress {
            automaton,
            sums,
            learnt: FxHashMap::default(),
            row,
            best_row: None,
            best: below,
            preferred,
            steps: 0,
            most_steps,
        };
        let floor = self.descend(
            &mut progress,
            Node { day: 0, state: 0, place: 0, rules, sums: first, added: Added::default() },
            0.0,
        );
        (progress.best_row, floor, progress.steps)
    }

    /// Returns a worth that the days from here on cannot get under.
    fn descend(&self, progress: &mut Progress, node: Node, worth: f64) -> f64 {
        let day = usize::from(node.day);
        let Some(layer) = self.guide.days.get(day) else {
            let end = self.balance.ends[usize::from(node.place)] + self.slopes.rest(node.added);
            progress.preferred.get_or_insert(node.added);
            if worth + end < progress.best - EQUAL {
                (progress.best, progress.best_row) = (worth + end, Some(progress.row.clone()));
            }
            return end;
        };
        progress.steps += 1;
        let arcs = layer.arcs_from(node.state.into());
        let end = |target: u16| {
            let (state, step) = layer.targets[usize::from(target)];
            (state, self.balance.after(step)[usize::from(node.place)])
        };
        let promise = |arc: &Arc| {
            let (state, place) = end(arc.target);
            layer.entries[usize::from(arc.entry)].worth
                + f64::from(arc.cost)
                + self.table.to_go(layer.tomorrow() + state, place)
        };
        let (mut promises, mut floor): (SmallVec<[f64; 12]>, _) = (arcs.iter().map(promise).collect(), f64::INFINITY);
        let by_table = promises.iter().copied().fold(f64::INFINITY, f64::min);
        while let Some(number) =
            (0..arcs.len()).reduce(|best, next| if promises[next] < promises[best] - EQUAL { next } else { best })
        {
            let (arc, promise) = (arcs[number], std::mem::replace(&mut promises[number], f64::INFINITY));
            if worth + promise >= progress.best - EQUAL || progress.steps >= progress.most_steps {
                floor = floor.min(promise);
                break;
            }
            let (entry, (state, place)) = (&layer.entries[usize::from(arc.entry)], end(arc.target));
            let Some((rules, sums, soft)) = self.read(progress, node, entry.cell) else { continue };
            let added = std::array::from_fn(|place| node.added[place] + entry.added[place]);
            let (next, today) = (
                Node { day: node.day + 1, state: state as u16, place, rules, sums, added },
                entry.worth + f64::from(arc.cost) + soft,
            );
            let mut to_go = progress
                .learnt
                .get(&next)
                .copied()
                .unwrap_or_else(|| self.table.to_go(layer.tomorrow() + state, place));
            if worth + today + to_go < progress.best - EQUAL {
                progress.row[day] = entry.cell;
                to_go = to_go.max(self.descend(progress, next, worth + today));
            }
            floor = floor.min(today + to_go);
        }
        if floor > by_table + EQUAL {
            progress.learnt.insert(node, floor);
        }
        floor
    }

    /// The states after a day with this cell and what the rules make it cost, or None if it breaks a hard one further.
    fn read(&self, progress: &mut Progress, node: Node, cell: Cell) -> Option<(StateId, SumsId, f64)> {
        let (day, baseline, tracks) = (usize::from(node.day), Baseline(self.start), self.start.tracks());
        let transition = progress.automaton.step(self.calendar, node.rules, day, cell);
        let effect = progress.automaton.effect(transition.effect);
        effect.is_within(baseline, day, |place| self.walked[place]).then_some(())?;
        let mut soft = self
            .frame
            .aim
            .of_effect(self.frame.start.limits, self.person, effect, day, |place| &tracks[self.walked[place]]);
        if self.followed.is_empty() {
            return Some((transition.state, SumsId::new(0), soft as f64));
        }
        progress.steps += 1 + self.followed.len() as u64 / 4;
        let mut sums = progress.sums[node.sums].clone();
        for (one, (state, sum)) in self.followed.iter().zip(&mut sums) {
            let (track, window) = (&tracks[one.track], tracks[one.track].windows[one.window]);
            if day as i32 >= window.to {
                continue;
            }
            let emitted;
            (*state, emitted) = track.step(self.calendar, *state, day, cell);
            *sum += if day as i32 >= window.from { emitted } else { Tally::default() };
            let is_last = day as i32 + 1 == window.to;
            // Sums only grow, so one that is past its maximum need not wait for the window's end.
            if track.weight.is_none() && (is_last || sum.amount > window.max.max(window.min)) {
                baseline.in_window(one.track, one.window).allows(window.signed_breach(*sum)).then_some(())?;
            }
            if is_last {
                soft += if self.balance.priced_sum == Some(one.track) {
                    0
                } else {
                    self.cost(one.track, window.breach(*sum))
                };
                (*state, *sum) = Default::default();
            }
        }
        Some((transition.state, progress.sums.intern(sums), soft as f64))
    }
}
