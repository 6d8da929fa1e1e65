//! All the ways in which one person can fill a stretch of days, as paths through layers of rule states.

use std::ops::Range;

use rand::RngExt;
use selfroster_core::{
    problem::{Calendar, Cell},
    rng::Rng,
    rules::{Baseline, Cost, Tally, Track},
};
use selfroster_search::{Automaton, Effect, EffectId, StateId, Transition, TypedIndex, typed_index};

use crate::task::weigh;

/// Rules with too many states to list are searched through a random part of them, of about this many arcs a day.
const ARCS_A_DAY: usize = 12_000;
/// The fewest states that a day keeps, however many entries it has.
const FEWEST_STATES: usize = 8;

typed_index!(plain pub NodeId);
typed_index!(plain pub ChoiceId);

#[derive(Clone, Copy)]
pub struct Arc {
    pub to: NodeId,
    pub choice: ChoiceId,
}

/// Entries of one day that no rule tells apart, with what they emit. Many arcs share one.
#[derive(Clone)]
pub struct Choice {
    /// For [`Graph::entries`].
    pub entries: Range<u32>,
    pub cost: f64,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub cell: Cell,
    pub cost: f64,
}

/// Node 0 is the start. Layer `n` holds the nodes before day `first + n`, and the last layer those after it all.
#[derive(Clone, Default)]
pub struct Graph {
    pub first: usize,
    /// By layer, and one more: its first node.
    node_starts: Vec<u32>,
    /// By node, and one more: its first arc.
    arc_starts: Vec<u32>,
    choice_starts: Vec<u32>,
    pub arcs: Vec<Arc>,
    pub choices: Vec<Choice>,
    pub entries: Vec<Entry>,
    /// By track with windows, and by choice.
    pub amounts: Vec<Vec<Tally>>,
    /// Whether some entries or states were left out.
    pub is_partial: bool,
}

/// What a graph is made from.
pub struct Outline<'a> {
    pub calendar: &'a Calendar,
    /// Those that the automaton reads.
    pub tracks: &'a [&'a Track],
    /// The days that may change. The graph runs on until the rules have forgotten what they held.
    pub days: Range<usize>,
    /// The state before day 0.
    pub start: StateId,
    /// The steps of the row as it stands.
    pub trace: &'a [Transition],
    /// The row whose breaches of hard rules may stay. Without one every path is legal.
    pub baseline: Option<Baseline<'a>>,
    /// The entries that a day may hold, and what each costs.
    pub entries: &'a dyn Fn(usize) -> Vec<(Cell, Cost)>,
    /// Whether some entries were left out.
    pub is_partial: bool,
}

impl Graph {
    pub fn new(outline: &Outline, automaton: &mut Automaton, rng: &mut Rng) -> Self {
        let Outline { calendar, ref days, trace, .. } = *outline;
        let meters = automaton.effect(trace[0].effect).amounts.len();
        let amounts = vec![Vec::new(); meters];
        let mut graph = Self {
            is_partial: outline.is_partial,
            first: days.start,
            node_starts: vec![0],
            amounts,
            ..Self::default()
        };
        let mut layer = vec![days.start.checked_sub(1).map_or(outline.start, |before| trace[before].state)];
        let (mut steps, mut nodes) = (Vec::new(), Vec::new());
        for (day, traced) in trace.iter().enumerate().skip(days.start) {
            if day >= days.end && layer.len() <= 1 {
                break;
            }
            let entries = (outline.entries)(day);
            let cells: Vec<_> = entries.iter().map(|&(cell, _)| cell).collect();
            steps.clear();
            layer.iter().for_each(|&state| automaton.steps(calendar, state, day, &cells, &mut steps));
            nodes.resize(automaton.states(), None);
            graph.node_starts.push((graph.arc_starts.len() + layer.len()) as u32);
            let cost = |effect: &Effect| {
                let is_allowed = outline
                    .baseline
                    .map_or(effect.breaches.is_empty(), |baseline| effect.is_within(baseline, day, |track| track));
                is_allowed.then(|| weigh(effect.cost(day, |place| outline.tracks[place])))
            };
            let first_arc = graph.arcs.len();
            let mut next = graph.add_day(automaton, &entries, layer.len(), &steps, cost, &mut nodes);
            next.iter().for_each(|&state| nodes[state.index()] = None);
            let most = (ARCS_A_DAY / calendar.cells()).max(FEWEST_STATES);
            if next.len() > most {
                graph.thin(first_arc, &mut next, most, traced.state, rng);
            }
            layer = next;
        }
        graph.choice_starts.push(graph.choices.len() as u32);
        graph.node_starts.push((graph.arc_starts.len() + layer.len()) as u32);
        graph.arc_starts.extend(std::iter::repeat_n(graph.arcs.len() as u32, layer.len() + 1));
        graph.arcs.shrink_to_fit();
        graph.amounts.iter_mut().for_each(Vec::shrink_to_fit);
        graph
    }

    /// Adds the arcs of one layer, whose `steps` are by node and entry, and gives the states that they reach.
    /// An effect without a `cost` is not allowed.
    fn add_day(
        &mut self,
        automaton: &Automaton,
        entries: &[(Cell, Cost)],
        layer: usize,
        steps: &[Transition],
        cost: impl Fn(&Effect) -> Option<f64>,
        nodes: &mut [Option<NodeId>],
    ) -> Vec<StateId> {
        let width = entries.len();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for entry in 0..width {
            match groups.iter_mut().find(|group| steps.chunks(width).all(|steps| steps[group[0]] == steps[entry])) {
                Some(group) => group.push(entry),
                None => groups.push(vec![entry]),
            }
        }
        let mut listed = |group: &Vec<usize>| {
            let start = self.entries.len() as u32;
            self.entries.extend(group.iter().map(|&at| Entry { cell: entries[at].0, cost: weigh(entries[at].1) }));
            (group[0], start..self.entries.len() as u32, smallvec::SmallVec::<[(EffectId, Option<ChoiceId>); 6]>::new())
        };
        let mut groups: Vec<_> = groups.iter().map(&mut listed).collect();
        self.choice_starts.push(self.choices.len() as u32);
        let (first_next, mut next) = (self.arc_starts.len() + layer, Vec::new());
        for node in 0..layer {
            self.arc_starts.push(self.arcs.len() as u32);
            for (entry, entries, choices) in &mut groups {
                let step = steps[node * width + *entry];
                let known = choices.iter().find(|(effect, _)| *effect == step.effect).map(|&(_, choice)| choice);
                let choice = known.unwrap_or_else(|| {
                    let effect = automaton.effect(step.effect);
                    let choice = cost(effect).map(|cost| self.add_choice(effect, cost, entries.clone()));
                    choices.push((step.effect, choice));
                    choice
                });
                if let Some(choice) = choice {
                    let to = *nodes[step.state.index()].get_or_insert_with(|| {
                        next.push(step.state);
                        NodeId::new(first_next + next.len() - 1)
                    });
                    self.arcs.push(Arc { to, choice });
                }
            }
        }
        next
    }

    fn add_choice(&mut self, effect: &Effect, cost: f64, entries: Range<u32>) -> ChoiceId {
        self.amounts.iter_mut().zip(&effect.amounts).for_each(|(amounts, &amount)| amounts.push(amount));
        self.choices.push(Choice { entries, cost });
        ChoiceId::new(self.choices.len() - 1)
    }

    /// Keeps about `most` of the states that the last layer reaches, among them `needed`, and drops the other arcs.
    fn thin(&mut self, first_arc: usize, next: &mut Vec<StateId>, most: usize, needed: StateId, rng: &mut Rng) {
        self.is_partial = true;
        let (first_next, all) = (self.arc_starts.len(), next.len() as u32);
        let mut renumbered = Vec::new();
        let mut kept = first_next;
        next.retain(|&state| {
            let stays = state == needed || rng.random_range(0..all) < most as u32;
            renumbered.push(stays.then(|| NodeId::new(kept)));
            kept += usize::from(stays);
            stays
        });
        let arcs = self.arcs.split_off(first_arc);
        let nodes = self.node_starts[self.node_starts.len() - 2] as usize..first_next;
        for node in nodes {
            let end = self.arc_starts.get(node + 1).map_or(arcs.len(), |&end| end as usize - first_arc);
            let own = &arcs[self.arc_starts[node] as usize - first_arc..end];
            self.arc_starts[node] = self.arcs.len() as u32;
            let moved = |&arc: &Arc| Some(Arc { to: renumbered[arc.to.index() - first_next]?, ..arc });
            self.arcs.extend(own.iter().filter_map(moved));
        }
    }

    /// An estimate that is the same on every platform.
    pub fn bytes(&self) -> usize {
        let choices = self.choices.len() * (16 + 8 * self.amounts.len());
        8 * self.arcs.len() + 4 * self.arc_starts.len() + 16 * self.entries.len() + choices
    }

    /// How many days the paths run.
    pub fn days(&self) -> usize {
        self.node_starts.len() - 2
    }

    /// The nodes of some layers.
    #[inline]
    pub fn nodes(&self, layers: Range<usize>) -> Range<usize> {
        self.node_starts[layers.start] as usize..self.node_starts[layers.end] as usize
    }

    #[inline]
    pub fn arcs_from(&self, node: usize) -> Range<usize> {
        self.arc_starts[node] as usize..self.arc_starts[node + 1] as usize
    }

    /// The choices of some days, which count from [`Graph::first`].
    #[inline]
    pub fn choices_on(&self, days: Range<usize>) -> Range<usize> {
        self.choice_starts[days.start] as usize..self.choice_starts[days.end] as usize
    }

    pub fn entries_of(&self, choice: &Choice) -> &[Entry] {
        &self.entries[choice.entries.start as usize..choice.entries.end as usize]
    }
}
