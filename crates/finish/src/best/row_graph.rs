//! The rows that one person may work, as a graph over days that is built as it is walked.
//!
//! A node is the states of all the hard tracks. Windows would multiply the nodes and seldom bind, so each is left
//! out until a row is found that breaks it (decremental state-space relaxation).

use selfroster_core::{
    model::HoursFreedom,
    problem::Cell,
    rules::{Baseline, RowState, Tally},
};
use selfroster_search::{Automaton, Interner, StateId, Transition, TypedIndex, typed_index};
use smallvec::{SmallVec, smallvec};

use crate::limits::Limits;

typed_index!(pub(super) NodeId);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    day: usize,
    state: StateId,
    /// For each window that is followed: how far its sum is from the start row's.
    distances: SmallVec<[Tally; 2]>,
    /// For each length: how many more shifts than the start row has had.
    nets: SmallVec<[i16; 4]>,
}

#[derive(Clone, Copy)]
enum Edge {
    Unknown,
    Dead,
    To(NodeId),
}

pub(super) struct RowGraph<'a> {
    limits: &'a Limits<'a>,
    start: &'a RowState<'a>,
    /// Indices of the start's tracks that nodes follow.
    tracks: Vec<usize>,
    automaton: Automaton,
    /// For each window that nodes follow: its track, and its index in the track.
    windows: Vec<(usize, usize)>,
    /// The lengths of shift whose numbers must stay the same. The last is left out: the total takes care of it.
    lengths: Vec<i32>,
    nodes: Interner<NodeId, Node>,
    /// By node and cell.
    edges: Vec<Edge>,
}

impl<'a> RowGraph<'a> {
    pub fn root() -> NodeId {
        NodeId::new(0)
    }

    pub fn new(limits: &'a Limits<'a>, person: usize) -> Self {
        let start = &limits.start[person];
        let tracks =
            start.tracks().iter().enumerate().filter(|(_, track)| track.weight.is_none() && track.windows.is_empty());
        let shifts = limits.shifts.iter().filter(|_| limits.settings.hours == HoursFreedom::Same);
        let mut lengths: Vec<_> = shifts.map(|&cell| limits.problem.calendar.facts(cell).paid).collect();
        lengths.sort_unstable();
        lengths.dedup();
        lengths.pop();
        let tracks = tracks.map(|(index, _)| index).collect();
        let mut graph = Self {
            limits,
            start,
            tracks,
            automaton: Automaton::new(&limits.problem.calendar, Vec::new()),
            windows: Vec::new(),
            lengths,
            nodes: Interner::default(),
            edges: Vec::new(),
        };
        graph.reset();
        graph
    }

    pub fn len(&self) -> usize {
        self.nodes.values().len()
    }

    /// The node after a day with this cell, or None if that breaks a rule further than the start row does.
    #[inline]
    pub fn next(&mut self, node: NodeId, cell: Cell) -> Option<NodeId> {
        let edge = node.index() * self.limits.problem.calendar.cells() + cell.index();
        if let Edge::Unknown = self.edges[edge] {
            self.edges[edge] = self.step(node, cell).map_or(Edge::Dead, |next| Edge::To(self.intern(next)));
        }
        if let Edge::To(next) = self.edges[edge] { Some(next) } else { None }
    }

    /// Starts again with a window that `row` breaks. Says whether there was one.
    pub fn learn_from(&mut self, row: &RowState) -> bool {
        let hard = self.start.tracks().iter().enumerate().filter(|(_, track)| track.weight.is_none());
        let mut windows = hard.flat_map(|(track, rule)| {
            rule.windows.iter().enumerate().map(move |(index, window)| (track, index, window))
        });
        let Some((track, index, _)) = windows.find(|&(track, index, window)| {
            !Baseline(self.start).in_window(track, index).allows(window.breach(row.sums(track)[index]))
        }) else {
            return false;
        };
        if !self.tracks.contains(&track) {
            self.tracks.push(track);
        }
        self.windows.push((track, index));
        self.reset();
        true
    }

    pub fn reset(&mut self) {
        self.nodes.clear();
        self.edges.clear();
        let tracks = || self.tracks.iter().map(|&track| &self.start.tracks()[track]);
        self.automaton = Automaton::new(&self.limits.problem.calendar, tracks().cloned().collect());
        let state = self.automaton.start(tracks());
        let (distances, nets) = (smallvec![Tally::default(); self.windows.len()], smallvec![0; self.lengths.len()]);
        self.intern(Node { day: 0, state, distances, nets });
    }

    fn intern(&mut self, node: Node) -> NodeId {
        let id = self.nodes.intern(node);
        self.edges.resize(self.len() * self.limits.problem.calendar.cells(), Edge::Unknown);
        id
    }

    fn step(&mut self, node: NodeId, cell: Cell) -> Option<Node> {
        let (calendar, baseline) = (&self.limits.problem.calendar, Baseline(self.start));
        let (day, state) = (self.nodes[node].day, self.nodes[node].state);
        let Transition { state, effect } = self.automaton.step(calendar, state, day, cell);
        let effect = self.automaton.effect(effect);
        effect.is_within(baseline, day, |place| self.tracks[place]).then_some(())?;
        let mut next = Node { day: day + 1, state, ..self.nodes[node].clone() };
        let metered = &self.tracks[self.tracks.len() - effect.amounts.len()..];
        for (&(track, number), distance) in self.windows.iter().zip(&mut next.distances) {
            let window = self.start.tracks()[track].windows[number];
            if (window.from..window.to).contains(&(day as i32)) {
                *distance +=
                    effect.amounts[metered.iter().position(|&known| known == track)?] - self.start.emitted(track, day);
            }
            if day as i32 + 1 == window.to {
                let sum = self.start.sums(track)[number] + std::mem::take(distance);
                baseline.in_window(track, number).allows(window.breach(sum)).then_some(())?;
            }
        }
        for (&length, net) in self.lengths.iter().zip(&mut next.nets) {
            let has_length = |cell| i16::from(calendar.is_work(cell) && calendar.facts(cell).paid == length);
            *net += has_length(cell) - has_length(self.start.row()[day]);
            (day + 1 < calendar.days || *net == 0).then_some(())?;
        }
        Some(next)
    }
}
