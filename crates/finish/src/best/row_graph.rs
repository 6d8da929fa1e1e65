//! The rows that one person may work, as a graph over days that is built as it is walked.
//!
//! A node is the states of all the hard tracks. Windows would multiply the nodes and seldom bind, so each is left
//! out until a row is found that breaks it (decremental state-space relaxation).

use rustc_hash::FxHashMap;
use selfroster_core::{
    model::HoursFreedom,
    problem::Cell,
    rules::{RowState, State, Tally},
};
use smallvec::SmallVec;

use crate::limits::Limits;

const UNKNOWN: u32 = u32::MAX;
const DEAD: u32 = u32::MAX - 1;

/// The day; each track's state; each window's distance from the start row's sums; the net shifts of each length.
type Node = SmallVec<[State; 6]>;

pub(super) struct RowGraph<'a> {
    limits: &'a Limits<'a>,
    start: &'a RowState<'a>,
    /// Indices of the start's tracks that nodes follow.
    tracks: Vec<usize>,
    /// For each window that nodes follow: its track's place in `tracks`, and its index in the track.
    windows: Vec<(usize, usize)>,
    /// The lengths of shift whose numbers must stay the same. The last is left out: the total takes care of it.
    lengths: Vec<i32>,
    nodes: Vec<Node>,
    ids: FxHashMap<Node, u32>,
    /// By node and cell.
    edges: Vec<u32>,
}

impl<'a> RowGraph<'a> {
    pub const ROOT: u32 = 0;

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
            windows: Vec::new(),
            lengths,
            nodes: Vec::new(),
            ids: FxHashMap::default(),
            edges: Vec::new(),
        };
        graph.reset();
        graph
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The node after a day with this cell, or None if that breaks a rule further than the start row does.
    #[inline]
    pub fn next(&mut self, node: u32, cell: Cell) -> Option<u32> {
        let edge = node as usize * self.limits.problem.calendar.cells() + cell.index();
        if self.edges[edge] == UNKNOWN {
            self.edges[edge] = self.step(node, cell).map_or(DEAD, |next| self.intern(next));
        }
        Some(self.edges[edge]).filter(|&next| next != DEAD)
    }

    /// Starts again with a window that `row` breaks. Says whether there was one.
    pub fn learn_from(&mut self, row: &RowState) -> bool {
        let hard = self.start.tracks().iter().enumerate().filter(|(_, track)| track.weight.is_none());
        let mut windows = hard.flat_map(|(track, rule)| {
            rule.windows.iter().enumerate().map(move |(index, window)| (track, index, window))
        });
        let Some((track, index, _)) = windows.find(|&(track, index, window)| {
            window.breach(row.sums(track)[index]) > window.breach(self.start.sums(track)[index])
        }) else {
            return false;
        };
        if !self.tracks.contains(&track) {
            self.tracks.push(track);
        }
        self.windows.extend(self.tracks.iter().position(|&known| known == track).map(|place| (place, index)));
        self.reset();
        true
    }

    pub fn reset(&mut self) {
        self.nodes.clear();
        self.ids.clear();
        self.edges.clear();
        let mut root: Node =
            [0].into_iter().chain(self.tracks.iter().map(|&track| self.start.tracks()[track].start)).collect();
        root.resize(root.len() + 2 * self.windows.len() + self.lengths.len(), 0);
        self.intern(root);
    }

    fn intern(&mut self, node: Node) -> u32 {
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.edges.resize(self.nodes.len() * self.limits.problem.calendar.cells(), UNKNOWN);
            self.nodes.len() as u32 - 1
        })
    }

    fn step(&self, node: u32, cell: Cell) -> Option<Node> {
        let calendar = &self.limits.problem.calendar;
        let mut next = self.nodes[node as usize].clone();
        let day = next[0] as usize;
        next[0] += 1;
        let (states, rest) = next[1..].split_at_mut(self.tracks.len());
        let (sums, nets) = rest.split_at_mut(2 * self.windows.len());
        for (place, (&index, state)) in self.tracks.iter().zip(states).enumerate() {
            let track = &self.start.tracks()[index];
            let emitted;
            (*state, emitted) = track.reader.step(calendar, *state, day as i32, cell);
            let extra = emitted - self.start.emitted(index, day);
            if track.windows.is_empty() && extra.amount > 0 {
                return None;
            }
            for (&(_, number), sum) in
                self.windows.iter().zip(sums.chunks_mut(2)).filter(|((owner, _), _)| *owner == place)
            {
                let (window, old) = (track.windows[number], self.start.sums(index)[number]);
                let mut distance = Tally { amount: sum[0] as i32, gate: sum[1] as i32 };
                if (window.from..window.to).contains(&(day as i32)) {
                    distance += extra;
                }
                if day as i32 + 1 == window.to
                    && window.breach(old + std::mem::take(&mut distance)) > window.breach(old)
                {
                    return None;
                }
                sum.copy_from_slice(&[distance.amount as State, distance.gate as State]);
            }
        }
        for (&length, net) in self.lengths.iter().zip(nets) {
            let has_length = |cell| State::from(calendar.is_work(cell) && calendar.facts(cell).paid == length);
            *net = net.wrapping_add(has_length(cell)).wrapping_sub(has_length(self.start.row()[day]));
            if day + 1 == calendar.days && *net != 0 {
                return None;
            }
        }
        Some(next)
    }
}
