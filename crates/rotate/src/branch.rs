//! Depth-first branch and bound for a whole circulation that hangs together.
//!
//! A circulation in pieces is split three ways on one piece's nodes: some flow leaves them, all flow stays among
//! them, or none touches them. Every single cycle is in one of the three, so an exhausted search is a proof.

use std::sync::Arc;

use rand::RngExt;
use selfroster_core::rng::Rng;

use crate::{
    flow::Flow,
    simplex::{self, Form, Simplex, Status},
    task::{Letter, Task},
};

/// Pivots between two chances to stop.
const PIVOTS_A_STEP: usize = 40;
/// Nodes before the first restart. The limit doubles with every second one.
const FIRST_NODES: u64 = 150;
/// A value this near to a whole number is one.
const WHOLE: f64 = 1e-5;
/// One restart in this many branches on single columns.
const BY_COLUMNS_EVERY: u32 = 4;
/// What being the coarsest sum adds to a sum's odds of ending a branch, and the most that chance adds.
const COARSENESS_BONUS: f64 = 0.1;
const BRANCHING_NOISE: f64 = 0.02;
/// Numbers held in all the waiting branches together: 96 MB.
const MOST_HELD: usize = 12_000_000;

struct Branch {
    parent: Arc<Simplex>,
    form: Form,
    low: i64,
    high: i64,
    /// Which of [`Flow::sums`] the form is.
    sum: Option<usize>,
}

pub(crate) enum Event {
    Working,
    /// No cycle costs less than this.
    Bound(i64),
    /// A cycle, and its cost in the graph.
    Cycle(Vec<Letter>, i64),
    /// The graph has no more cycles within the ceiling.
    Exhausted,
}

/// It starts again from time to time, with other ties, a higher limit on nodes and what it has learnt.
pub(crate) struct Tree {
    current: Option<(Simplex, Option<usize>)>,
    waiting: Vec<Branch>,
    nodes: u64,
    restarts: u32,
    /// For each of [`Flow::sums`]: the branches on it, and how many of them ended there.
    record: Vec<(u32, u32)>,
    /// False once a branch was dropped without proof.
    is_complete: bool,
    /// Only cycles that cost this or less are sought.
    pub ceiling: i64,
}

impl Tree {
    pub fn new(flow: &Flow, ceiling: i64, rng: &mut Rng) -> Self {
        Self {
            current: Some((flow.relaxation(rng), None)),
            waiting: Vec::new(),
            nodes: 0,
            restarts: 0,
            record: vec![(0, 0); flow.sums.len()],
            is_complete: true,
            ceiling,
        }
    }

    pub fn step(&mut self, task: &Task, flow: &Flow, rng: &mut Rng, work: &mut u64) -> Event {
        *work += 2_000;
        let next = self.current.take().or_else(|| self.next_branch(work));
        if next.is_none() && self.is_complete {
            return Event::Exhausted;
        }
        let Some((mut program, sum)) = next.filter(|_| self.nodes < FIRST_NODES << (self.restarts / 2).min(30)) else {
            let record = std::mem::take(&mut self.record);
            *self = Self { record, restarts: self.restarts + 1, ..Self::new(flow, self.ceiling, rng) };
            return Event::Working;
        };
        let status = program.solve(PIVOTS_A_STEP, work);
        if status == Status::Unfinished {
            self.current = Some((program, sum));
            return Event::Working;
        }
        self.nodes += 1;
        self.is_complete &= status != Status::Unsure;
        let cost = flow.least_cost(&program);
        let ends = status != Status::Optimal || cost > self.ceiling;
        if let Some((tried, ended)) = sum.map(|sum| &mut self.record[sum]) {
            (*tried, *ended) = (*tried + 1, *ended + u32::from(ends));
        }
        if ends {
            return Event::Working;
        }
        let (parent, all) = (Arc::new(program), task.days() as i64);
        let branch =
            |form: &Form, low, high| Branch { parent: parent.clone(), form: form.clone(), low, high, sum: None };
        *work += flow.sums.iter().map(|form| form.len() as u64).sum::<u64>();
        if let Some((form, sum)) = self.fractional(flow, parent.values(), rng) {
            let value = simplex::sum(&form, parent.values());
            let below = value.floor() as i64;
            let [down, up] =
                [(0, below), (below + 1, all)].map(|(low, high)| Branch { sum, ..branch(&form, low, high) });
            self.waiting.extend(if sum.is_none() || value.fract() >= 0.5 { [down, up] } else { [up, down] });
            return if self.nodes == 1 { Event::Bound(cost) } else { Event::Working };
        }
        let (cycle, piece) = flow.tour(parent.values(), rng);
        if cycle.len() == task.days() {
            self.ceiling = cost - 1;
            return Event::Cycle(cycle, cost);
        }
        let closed = closure(flow, &parent, piece.clone(), all, work);
        let inside = closed.as_ref().unwrap_or(&piece);
        for side in [false, true] {
            self.waiting.push(branch(&flow.paths_where(|path| inside[path.from] == side), 0, 0));
        }
        if closed.is_none() {
            self.waiting.push(branch(&ways_out(flow, &piece), 1, all));
        }
        if self.nodes == 1 { Event::Bound(cost) } else { Event::Working }
    }

    fn next_branch(&mut self, work: &mut u64) -> Option<(Simplex, Option<usize>)> {
        let Branch { parent, form, low, high, sum } = self.waiting.pop()?;
        let too_many = self.waiting.len().saturating_sub(MOST_HELD / parent.size());
        self.is_complete &= self.waiting.drain(..too_many).len() == 0;
        *work += parent.size() as u64;
        let mut program = Arc::unwrap_or_clone(parent);
        program.restrict(form, low, high);
        Some((program, sum))
    }

    /// The sum whose branches most often end at once, which soon finds that nine nights a day do not divide into
    /// runs of four. Some attempts round up single columns instead, which is the quicker way to a cycle.
    fn fractional(&self, flow: &Flow, values: &[f64], rng: &mut Rng) -> Option<(Form, Option<usize>)> {
        let is_split = |value: f64| (value - value.round()).abs() > WHOLE;
        let sums = (0..flow.sums.len())
            .filter(|&sum| self.restarts % BY_COLUMNS_EVERY != 1 && is_split(simplex::sum(&flow.sums[sum], values)));
        let promise = |sum: usize| {
            let (tried, ended) = self.record[sum];
            let coarseness = 1.0 - sum as f64 / flow.sums.len() as f64;
            // Laplace's rule of succession, so that a sum that was never tried starts at a half.
            (
                f64::from(ended + 1) / f64::from(tried + 2)
                    + COARSENESS_BONUS * coarseness
                    + rng.random_range(0.0..BRANCHING_NOISE),
                sum,
            )
        };
        if let Some((_, sum)) = sums.map(promise).max_by(|a, b| a.0.total_cmp(&b.0)) {
            return Some((flow.sums[sum].clone(), Some(sum)));
        }
        let split = values[..flow.paths.len()].iter().zip(0..).filter(|(value, _)| is_split(**value));
        let (_, column) = split.max_by(|a, b| a.0.fract().total_cmp(&b.0.fract()))?;
        Some((Form::from([(column, 1)]), None))
    }
}

fn ways_out(flow: &Flow, nodes: &[bool]) -> Form {
    flow.paths_where(|path| nodes[path.from] && !nodes[path.to])
}

/// Grows a piece by all that even fractional flow can join to it. Gives the nodes if no flow can leave them and
/// some other piece is still outside, as when the rules tie each person to the same days off every week.
fn closure(flow: &Flow, solved: &Simplex, mut nodes: Vec<bool>, all: i64, work: &mut u64) -> Option<Vec<bool>> {
    let used = |program: &Simplex| -> Vec<_> {
        let paths = flow.paths.iter().zip(program.values());
        paths.filter(|(_, value)| **value > WHOLE).map(|(path, _)| (path.from, path.to)).collect()
    };
    let others: Vec<_> = used(solved).into_iter().map(|(from, _)| from).filter(|&node| !nodes[node]).collect();
    while others.iter().any(|&node| !nodes[node]) {
        let mut program = solved.clone();
        *work += program.size() as u64;
        program.restrict(ways_out(flow, &nodes), 1, all);
        match program.solve(10 * PIVOTS_A_STEP, work) {
            Status::Infeasible => return Some(nodes),
            Status::Optimal => {}
            Status::Unsure | Status::Unfinished => return None,
        }
        let links = used(&program);
        let crossing = |nodes: &[bool]| links.iter().copied().find(|&(from, to)| nodes[from] != nodes[to]);
        crossing(&nodes)?;
        while let Some((from, to)) = crossing(&nodes) {
            (nodes[from], nodes[to]) = (true, true);
        }
    }
    None
}
