//! One person's best entries for a stretch of days, at given prices.
//!
//! A backward pass finds the cheapest paths with the windows priced by multipliers, and guides the [`Beam`] that
//! keeps them exactly. Most windows never bind, so one is only watched once a path has broken it.

use std::{ops::Range, sync::Arc};

use selfroster_core::{
    problem::Cell,
    rng::Rng,
    rules::{Tally, Window},
};
use selfroster_search::{Automaton, Transition, TypedIndex};

use crate::{
    beam::{Beam, Priced},
    effort::Effort,
    fairness::RAMPS,
    graph::{ChoiceId, Graph, Outline},
    limit::Limit,
    task::weigh,
};

/// A search is tried again at most this often for windows that it was not watching.
const RETRIES: usize = 12;
/// Passes between two tries at a longer step for all multipliers together.
const STRIDE: usize = 8;
/// Broken windows of up to this many days are all watched at once. Longer ones overlap too much for that.
const SHORT_WINDOW: usize = 14;

#[derive(Clone)]
pub struct Pricer {
    pub graph: Arc<Graph>,
    /// In order of first day.
    limits: Vec<Limit>,
    /// What the row as it stands costs within the graph. Costs are given relative to it.
    pub present: f64,
}

pub struct Found {
    /// One for each day of the graph.
    pub cells: Vec<Cell>,
    /// Without the prices.
    pub cost: f64,
}

/// Buffers that all pricers share, and the count of work done.
#[derive(Default)]
pub struct Scratch {
    beam: Beam,
    /// By choice: its cheapest entry, the price of that, and the price with the multipliers.
    picks: Vec<u32>,
    plain: Vec<f64>,
    prices: Vec<f64>,
    to_go: Vec<f64>,
    work: u64,
}

impl Scratch {
    /// Counts ticks of about a nanosecond each. Callers weigh their loops by how long a turn was measured to take.
    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    pub fn work(&self) -> u64 {
        self.work + self.beam.work
    }
}

impl Pricer {
    /// The outline's tracks are so many `rules` and then the shares. `row` is the row as it stands.
    pub fn new(
        outline: &Outline,
        row: &[Cell],
        rules: usize,
        automaton: &mut Automaton,
        rng: &mut Rng,
        scratch: &mut Scratch,
    ) -> Self {
        let graph = Graph::new(outline, automaton, rng);
        let inside = graph.first..graph.first + graph.days();
        let mut present = 0.0;
        for (day, layer) in inside.clone().zip(0..) {
            let mut entries =
                graph.choices[graph.choices_on(layer..layer + 1)].iter().flat_map(|choice| graph.entries_of(choice));
            present += entries.find(|entry| entry.cell == row[day]).map_or(0.0, |entry| entry.cost);
            present += weigh(automaton.effect(outline.trace[day].effect).cost(day, |place| outline.tracks[place]));
        }

        let (mut limits, mut ids) = (Vec::new(), 0..);
        let metered = outline.tracks.iter().enumerate().filter(|(_, track)| !track.windows.is_empty());
        for (meter, (place, track)) in metered.enumerate() {
            let ramps = if place < rules { 1 } else { RAMPS };
            let sums = running_sums(automaton, outline.trace, meter);
            let baseline = outline.baseline.filter(|_| track.weight.is_none());
            for ((number, window), id) in track.windows.iter().enumerate().zip(&mut ids) {
                let whole = window.from as usize..window.to as usize;
                let days = whole.start.max(inside.start)..whole.end.min(inside.end);
                if days.is_empty() {
                    continue;
                }
                let sum = |sums: &[Tally], days: &Range<usize>| sums[days.end] - sums[days.start];
                let tolerance = baseline.map(|baseline| baseline.in_window(place, number)).unwrap_or_default();
                let Tally { amount, gate } = sum(&sums, &whole) - sum(&sums, &days);
                let left =
                    Window { min: window.min - amount, max: window.max - amount, gate: window.gate - gate, ..*window };
                let layers = days.start - inside.start..days.end - inside.start;
                let limit = Limit::new(id, meter, layers, left, track, tolerance, ramps);
                present += Some(limit.cost(sum(&sums, &days))).filter(|cost| cost.is_finite()).unwrap_or(0.0);
                limits.push(limit);
            }
        }
        limits.sort_by_key(|limit| limit.days.start);
        let tabling = 8 * std::mem::take(&mut automaton.work) as usize;
        scratch
            .spend(tabling + 16 * graph.arcs.len() + 900 * graph.days() + row.len() * (10 + 2 * graph.amounts.len()));
        Self { graph: Arc::new(graph), limits, present }
    }

    /// An estimate that is the same on every platform.
    pub fn bytes(&self) -> u64 {
        let watched = self.limits.iter().filter(|limit| limit.is_watched());
        let reaches: usize = watched.map(|limit| 8 * self.graph.nodes(limit.days.clone()).len()).sum();
        (self.graph.bytes() + reaches + 300 * self.limits.len()) as u64
    }

    /// Starts from the multipliers, by window, that [`Pricer::remember`] left.
    pub fn recall(&mut self, multipliers: &[f64], scratch: &mut Scratch) {
        for limit in &mut self.limits {
            if let Some(&multiplier) = multipliers.get(limit.id).filter(|&&multiplier| multiplier != 0.0) {
                scratch.spend(2 * limit.watch(&self.graph, multiplier));
            }
        }
    }

    pub fn remember(&self, multipliers: &mut Vec<f64>) {
        for limit in self.limits.iter().filter(|limit| limit.is_watched()) {
            multipliers.resize(multipliers.len().max(limit.id + 1), 0.0);
            multipliers[limit.id] = limit.multiplier;
        }
    }

    /// The best entries found whose cost and price are below `ceiling` together, and a lower bound on that sum.
    /// `price` takes a day of the graph.
    pub fn best(
        &mut self,
        price: impl Fn(usize, Cell) -> f64,
        ceiling: f64,
        effort: Effort,
        scratch: &mut Scratch,
    ) -> (Option<Found>, f64) {
        self.pick_entries(price, scratch);
        let (ceiling, mut bound) = (ceiling + self.present, f64::NEG_INFINITY);
        let mut found = None;
        for _ in 0..RETRIES {
            bound = bound.max(self.tune(effort.passes, ceiling, scratch));
            if bound >= ceiling {
                break;
            }
            let limits: Vec<_> = self.limits.iter().filter(|limit| limit.is_watched()).collect();
            let priced = Priced { graph: &self.graph, limits: &limits, prices: &scratch.prices, to_go: &scratch.to_go };
            let (path, least) = scratch.beam.search(&priced, ceiling, effort.width);
            bound = bound.max(least);
            let Some(path) = path else { break };
            let sums = self.sums(&path, scratch);
            let windows: f64 = self.limits.iter().zip(&sums).map(|(limit, &sum)| limit.cost(sum)).sum();
            if windows + path.iter().map(|&choice| scratch.plain[choice.index()]).sum::<f64>() < ceiling {
                let entries = || path.iter().map(|&choice| self.graph.entries[scratch.picks[choice.index()] as usize]);
                let rules: f64 = path.iter().map(|&choice| self.graph.choices[choice.index()].cost).sum();
                let cost = windows + rules + entries().map(|entry| entry.cost).sum::<f64>() - self.present;
                found = Some(Found { cells: entries().map(|entry| entry.cell).collect(), cost });
            }
            if !self.watch_broken(&sums, scratch) {
                break;
            }
        }
        (found, if self.graph.is_partial { f64::NEG_INFINITY } else { bound - self.present })
    }

    fn pick_entries(&self, price: impl Fn(usize, Cell) -> f64, scratch: &mut Scratch) {
        scratch.picks.clear();
        scratch.plain.clear();
        for day in 0..self.graph.days() {
            for choice in &self.graph.choices[self.graph.choices_on(day..day + 1)] {
                let (mut pick, mut least) = (choice.entries.start, f64::INFINITY);
                for (index, entry) in choice.entries.clone().zip(self.graph.entries_of(choice)) {
                    let priced = entry.cost + price(day, entry.cell);
                    if priced < least {
                        (pick, least) = (index, priced);
                    }
                }
                scratch.picks.push(pick);
                scratch.plain.push(choice.cost + least);
            }
        }
        scratch.spend(6 * (self.graph.entries.len() + self.graph.choices.len()));
    }

    /// Improves the multipliers, leaves the backward pass of the best in the scratch, and gives its bound.
    fn tune(&mut self, passes: usize, ceiling: f64, scratch: &mut Scratch) -> f64 {
        let mut bound = self.backward(scratch);
        let (mut best, mut best_multipliers) = (bound, self.multipliers());
        let mut anchor = best_multipliers.clone();
        for pass in 1..passes {
            if bound >= ceiling {
                break;
            }
            let sums = self.sums(&self.cheapest_path(scratch), scratch);
            let mut moved = self.watch_broken(&sums, scratch);
            for (limit, sum) in self.limits.iter_mut().zip(sums).filter(|(limit, _)| limit.is_watched()) {
                moved |= limit.adjust(sum.amount);
            }
            if !moved {
                break;
            }
            bound = self.backward(scratch);
            if bound > best {
                (best, best_multipliers) = (bound, self.multipliers());
            }
            if pass % STRIDE == 0 && best < ceiling {
                best = self.stride(&anchor, &mut best_multipliers, best, scratch);
                anchor.clone_from(&best_multipliers);
                bound = self.backward(scratch);
            }
        }
        if bound >= best {
            return bound;
        }
        self.limits.iter_mut().zip(best_multipliers).for_each(|(limit, multiplier)| limit.go_back(multiplier));
        self.backward(scratch)
    }

    /// Goes on in the direction from `anchor` to `best`, twice as far each time, while the bound rises.
    /// Windows that pull against each other make a ridge, which steps of one multiplier at a time only creep along.
    fn stride(&mut self, anchor: &[f64], best: &mut Vec<f64>, mut bound: f64, scratch: &mut Scratch) -> f64 {
        for _ in 0..STRIDE {
            let further = best.iter().zip(anchor).map(|(best, anchor)| 2.0 * best - anchor);
            self.limits.iter_mut().zip(further).for_each(|(limit, multiplier)| limit.set_multiplier(multiplier));
            let further = self.backward(scratch);
            if further <= bound {
                break;
            }
            (bound, *best) = (further, self.multipliers());
        }
        self.limits.iter_mut().zip(&*best).for_each(|(limit, &multiplier)| limit.set_multiplier(multiplier));
        bound
    }

    fn multipliers(&self) -> Vec<f64> {
        self.limits.iter().map(|limit| limit.multiplier).collect()
    }

    fn backward(&self, scratch: &mut Scratch) -> f64 {
        let graph = &self.graph;
        scratch.prices.clone_from(&scratch.plain);
        let mut outlook = 0.0;
        for limit in self.limits.iter().filter(|limit| limit.is_watched()) {
            outlook += limit.first_outlook();
            if limit.multiplier != 0.0 {
                let choices = graph.choices_on(limit.days.clone());
                scratch.spend(choices.len());
                for (price, tally) in
                    scratch.prices[choices.clone()].iter_mut().zip(&graph.amounts[limit.meter][choices])
                {
                    *price += limit.multiplier * f64::from(tally.amount);
                }
            }
        }
        scratch.to_go.clear();
        scratch.to_go.resize(graph.nodes(0..graph.days() + 1).end, 0.0);
        let (prices, to_go) = (&scratch.prices[..], &mut scratch.to_go[..]);
        for node in graph.nodes(0..graph.days()).rev() {
            let ways =
                graph.arcs[graph.arcs_from(node)].iter().map(|arc| prices[arc.choice.index()] + to_go[arc.to.index()]);
            to_go[node] = ways.fold(f64::INFINITY, |least, way| if way < least { way } else { least });
        }
        scratch.spend(graph.arcs.len() + 3 * scratch.to_go.len());
        scratch.to_go[0] + outlook
    }

    fn cheapest_path(&self, scratch: &Scratch) -> Vec<ChoiceId> {
        let mut node = 0;
        let step = |_| {
            let mut arcs = self.graph.arcs[self.graph.arcs_from(node)].iter();
            let arc = arcs.find(|arc| {
                scratch.prices[arc.choice.index()] + scratch.to_go[arc.to.index()] <= scratch.to_go[node]
            })?;
            node = arc.to.index();
            Some(arc.choice)
        };
        (0..self.graph.days()).map_while(step).collect()
    }

    /// A path's sum in each window.
    fn sums(&self, path: &[ChoiceId], scratch: &mut Scratch) -> Vec<Tally> {
        let sum = |limit: &Limit| {
            scratch.spend(limit.days.len() + 10);
            path[limit.days.clone()].iter().map(|&choice| self.graph.amounts[limit.meter][choice.index()]).sum()
        };
        self.limits.iter().map(sum).collect()
    }

    /// Watches the windows that these sums break, but of a track's long windows that overlap only the worst.
    fn watch_broken(&mut self, sums: &[Tally], scratch: &mut Scratch) -> bool {
        let breaches = self.limits.iter().zip(sums).enumerate().filter(|(_, (limit, _))| !limit.is_watched());
        let breaches = breaches.map(|(index, (limit, &sum))| (-limit.breach(sum), index));
        let mut broken: Vec<_> = breaches.filter(|&(breach, _)| breach < 0).collect();
        broken.sort_unstable();
        let mut taken: Vec<(usize, Range<usize>)> = Vec::new();
        for (_, index) in broken {
            let limit = &mut self.limits[index];
            let overlaps = |(meter, days): &(usize, Range<usize>)| {
                *meter == limit.meter && days.start < limit.days.end && limit.days.start < days.end
            };
            if limit.days.len() <= SHORT_WINDOW || !taken.iter().any(overlaps) {
                taken.push((limit.meter, limit.days.clone()));
                scratch.spend(2 * limit.watch(&self.graph, 0.0));
            }
        }
        !taken.is_empty()
    }
}

/// What a track has emitted before each day, and after the last.
fn running_sums(automaton: &Automaton, trace: &[Transition], meter: usize) -> Vec<Tally> {
    let mut sums = vec![Tally::default()];
    sums.extend(trace.iter().scan(Tally::default(), |sum, step| {
        *sum += automaton.effect(step.effect).amounts[meter];
        Some(*sum)
    }));
    sums
}
