//! The cheapest path that keeps its windows: labels go forward day by day, the most promising first.
//!
//! A label's promise is a true lower bound, so a search that never runs out of width is exact, and one that does
//! still knows how much it may have missed.

use std::{cmp::Reverse, collections::BinaryHeap};

use selfroster_core::rules::Tally;
use selfroster_search::{TypedIndex, typed_index};

use crate::{
    graph::{ChoiceId, Graph, NodeId},
    limit::Limit,
};

typed_index!(LabelId);

/// Whole numbers times this spread evenly over 64 bits: it is 2^64 over the golden ratio.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
/// Windows must raise a promise this far past the next candidate's before the label waits for its turn again.
const WAITING_MARGIN: f64 = 1.0;
/// A promise is ranked as an `f32`, which may be too high by this part of it.
const RANK_ERROR: f64 = 1e-6;
/// A candidate is packed into one number that sorts by promise: 32 bits of that, then its label and its arc.
const ARC_BITS: u32 = 12;
/// Set in a candidate whose windows have been looked at, and which waits for its turn again.
const SEEN: u64 = 1 << 31;

#[derive(Clone, Copy)]
struct Label {
    node: NodeId,
    /// The label before, and the choice that led from it. None at the start.
    via: Option<(LabelId, ChoiceId)>,
    /// The next label at the same node.
    sibling: Option<LabelId>,
    /// A hash of the sums in the open windows.
    key: u64,
    /// The cost so far, at the prices.
    paid: f64,
    /// A lower bound on the cost of a whole path from it.
    promise: f64,
}

/// Buffers that outlast a search.
#[derive(Default)]
pub struct Beam {
    labels: Vec<Label>,
    /// By label of the last layer and open window.
    sums: Vec<Tally>,
    next_sums: Vec<Tally>,
    /// By node of the next layer: its latest label.
    heads: Vec<Option<LabelId>>,
    candidates: Vec<Reverse<u64>>,
    pub work: u64,
}

/// A graph under prices that include the multipliers.
pub struct Priced<'a> {
    pub graph: &'a Graph,
    /// The watched ones, in order of first day.
    pub limits: &'a [&'a Limit],
    /// By choice.
    pub prices: &'a [f64],
    /// By node: the cheapest way to the end, windows aside.
    pub to_go: &'a [f64],
}

/// A window that is open on the day at hand.
struct Open<'a> {
    limit: &'a Limit,
    amounts: &'a [Tally],
    /// Its place in the last layer's sums.
    carried: Option<usize>,
    closes: bool,
}

impl Beam {
    /// The choices of the best path found below `ceiling`, and a lower bound on all paths.
    pub fn search(&mut self, priced: &Priced, ceiling: f64, width: usize) -> (Option<Vec<ChoiceId>>, f64) {
        let Priced { graph, limits, to_go, .. } = *priced;
        let mut unopened = vec![0.0; limits.len() + 1];
        for (index, limit) in limits.iter().enumerate().rev() {
            unopened[index] = unopened[index + 1] + limit.first_outlook();
        }
        let promise = to_go[0] + unopened[0];
        self.labels.clear();
        self.labels.push(Label { node: NodeId::new(0), via: None, sibling: None, key: 0, paid: 0.0, promise });
        let (mut first, mut bound, mut opened) = (0, ceiling, 0);
        let mut open: Vec<Open> = Vec::new();
        for day in 0..graph.days() {
            open.retain(|open| !open.closes);
            let carried = open.len();
            open.iter_mut().enumerate().for_each(|(place, open)| open.carried = Some(place));
            while let Some(limit) = limits.get(opened).filter(|limit| limit.days.start == day) {
                open.push(Open { limit, amounts: &graph.amounts[limit.meter], carried: None, closes: false });
                opened += 1;
            }
            open.iter_mut().for_each(|open| open.closes = open.limit.days.end == day + 1);
            let end = self.labels.len();
            let layer = Layer { day, first, open: &open, carried, unopened: unopened[opened], ceiling, width };
            bound = bound.min(self.advance(priced, &layer));
            first = end;
            if first == self.labels.len() {
                return (None, bound);
            }
        }
        let mut best = (first..self.labels.len()).min_by(|&a, &b| self.labels[a].paid.total_cmp(&self.labels[b].paid));
        bound = best.map_or(bound, |best| bound.min(self.labels[best].paid));
        let mut path = Vec::with_capacity(graph.days());
        while let Some((parent, choice)) = best.and_then(|at| self.labels[at].via) {
            path.push(choice);
            best = Some(parent.index());
        }
        path.reverse();
        (Some(path), bound)
    }

    /// Makes the next layer's labels, and gives a lower bound on the paths that found no room.
    fn advance(&mut self, priced: &Priced, layer: &Layer) -> f64 {
        let Priced { graph, prices, to_go, .. } = *priced;
        let end = self.labels.len();
        let floor = self.labels[layer.first..].iter().fold(f64::INFINITY, |floor, label| floor.min(label.promise));
        self.candidates.clear();
        for (index, label) in self.labels[layer.first..].iter().enumerate() {
            let (base, arcs) = (label.promise - to_go[label.node.index()], graph.arcs_from(label.node.index()));
            self.work += 2 * arcs.len() as u64;
            for (place, arc) in graph.arcs[arcs].iter().enumerate() {
                let promise = base + prices[arc.choice.index()] + to_go[arc.to.index()];
                if promise < layer.ceiling {
                    self.candidates.push(Reverse(rank(promise - floor) | (index as u64) << ARC_BITS | place as u64));
                }
            }
        }
        let nodes = graph.nodes(layer.day + 1..layer.day + 2);
        self.heads.clear();
        self.heads.resize(nodes.len(), None);
        self.next_sums.clear();
        self.work += 5 * self.candidates.len() as u64 + 30;
        let mut candidates = BinaryHeap::from(std::mem::take(&mut self.candidates));
        while self.labels.len() - end < layer.width {
            let Some(Reverse(packed)) = candidates.pop() else { break };
            let (index, place) = (((packed % SEEN) >> ARC_BITS) as usize, (packed % (1 << ARC_BITS)) as usize);
            let rival = candidates.peek().filter(|_| packed & SEEN == 0);
            let turn = rival.map_or(f64::INFINITY, |rival| floor + above_floor(rival) + WAITING_MARGIN);
            if let Some(promise) = self.extend(priced, layer, index, place, nodes.start, turn) {
                candidates.push(Reverse(rank(promise - floor) | SEEN | (packed % SEEN)));
            }
        }
        let left = candidates.peek().map(above_floor);
        self.candidates = candidates.into_vec();
        std::mem::swap(&mut self.sums, &mut self.next_sums);
        left.map_or(f64::INFINITY, |left| floor + left * (1.0 - RANK_ERROR))
    }

    /// Takes the last layer's label `index` along its arc `place`. If the windows put its promise above `turn`, gives
    /// that promise and makes no label yet.
    #[inline]
    fn extend(
        &mut self,
        priced: &Priced,
        layer: &Layer,
        index: usize,
        place: usize,
        first_node: usize,
        turn: f64,
    ) -> Option<f64> {
        let parent = self.labels[layer.first + index];
        let arc = priced.graph.arcs[priced.graph.arcs_from(parent.node.index()).start + place];
        let (node, kept) = (arc.to.index(), self.next_sums.len());
        let (mut paid, mut ahead, mut key) = (parent.paid + priced.prices[arc.choice.index()], layer.unopened, 0_u64);
        self.work += 30 + 5 * layer.open.len() as u64;
        for open in layer.open {
            let before = open.carried.map_or(Tally::default(), |place| self.sums[index * layer.carried + place]);
            let sum = before + open.amounts[arc.choice.index()];
            if open.closes {
                paid += open.limit.cost(sum) - open.limit.multiplier * f64::from(sum.amount);
            } else {
                ahead += open.limit.outlook(sum, node);
                let packed = u64::from(sum.amount as u32) | u64::from(sum.gate as u32) << 32;
                key = (key.rotate_left(26) ^ packed).wrapping_mul(GOLDEN);
                self.next_sums.push(sum);
            }
        }
        let promise = paid + ahead + priced.to_go[node];
        if promise >= layer.ceiling || promise > turn {
            self.next_sums.truncate(kept);
            return (promise < layer.ceiling).then_some(promise);
        }
        let (head, parent) = (&mut self.heads[node - first_node], LabelId::new(layer.first + index));
        let label = Label { node: arc.to, via: Some((parent, arc.choice)), sibling: *head, key, paid, promise };
        let mut at = *head;
        while let Some(twin) = at.map(|at| &mut self.labels[at.index()]) {
            if twin.key == key {
                if paid < twin.paid {
                    *twin = Label { sibling: twin.sibling, ..label };
                }
                self.next_sums.truncate(kept);
                return None;
            }
            at = twin.sibling;
            self.work += 1;
        }
        *head = Some(LabelId::new(self.labels.len()));
        self.labels.push(label);
        None
    }
}

/// The bits of a float that is not negative sort as it does.
#[inline]
fn rank(above_floor: f64) -> u64 {
    u64::from((above_floor as f32).abs().to_bits()) << 32
}

#[inline]
fn above_floor(Reverse(packed): &Reverse<u64>) -> f64 {
    f32::from_bits((packed >> 32) as u32).into()
}

/// What holds for all the labels of one day.
struct Layer<'a> {
    day: usize,
    /// The first label before the day.
    first: usize,
    open: &'a [Open<'a>],
    /// How many sums each of those labels has.
    carried: usize,
    /// The outlook of the windows that open later.
    unopened: f64,
    ceiling: f64,
    width: usize,
}
