//! Branch and bound and annealing in turns, and the best cycles that they have found.

use std::ops::Range;

use rand::{RngExt, seq::IndexedRandom};
use selfroster_core::{rng::Rng, rules::Cost};

use crate::{
    anneal::{Annealing, dealt},
    branch::{Event, Tree},
    cycle_state::CycleState,
    flow::Flow,
    task::{Letter, Task},
};

/// Work for each day of the cycle in the first run of annealing.
const WORK_A_DAY: u64 = 150_000;
/// Each later run is a quarter of the first longer, up to this much work.
const LONGEST_RUN: u64 = 200_000_000;
/// Branching works alone for as long as annealing a cycle of at least this many days would take.
const HEAD_START_DAYS: usize = 200;
/// First temperatures, as a share of the dearest soft cost: when looking for a legal cycle, and for a cheaper one.
const HEAT_FOR_LEGAL: Range<f64> = 0.15..0.4;
const HEAT_FOR_CHEAPER: Range<f64> = 0.2..0.7;

/// How the work is divided between the two methods.
struct Shares {
    tree: u64,
    annealing: u64,
}

impl Shares {
    /// The graph holds every rule, so branching is exact.
    const EXACT: Self = Self { tree: 4, annealing: 1 };
    /// It leaves some out, but branching can still raise the bound.
    const RELAXED: Self = Self { tree: 1, annealing: 2 };
    /// Branching only gives annealing new starts.
    const SOLVED: Self = Self { tree: 1, annealing: 8 };
}

pub(crate) struct CycleSearch {
    flow: Flow,
    demand_weight: Option<i64>,
    wanted: usize,
    tree: Option<Tree>,
    annealing: Option<Annealing>,
    /// The flow's latest cycle, until annealing starts from it.
    fresh: Option<Vec<Letter>>,
    runs: u32,
    tree_work: u64,
    annealing_work: u64,
    /// Whether the graph's cheapest cycle is known, so that more branching cannot raise the bound.
    graph_is_solved: bool,
    /// Cheapest first, and all really different. Only the first can break a hard rule, and then it is alone.
    pub found: Vec<(Cost, Vec<Letter>)>,
    /// No legal cycle costs less.
    pub bound: i64,
    pub is_impossible: bool,
}

impl CycleSearch {
    pub fn new(task: &Task, demand_weight: Option<i64>, wanted: usize) -> Self {
        let mut tree_work = 0;
        Self {
            flow: Flow::new(task, &Vec::from_iter(&task.machines), demand_weight, &mut tree_work),
            demand_weight,
            wanted,
            tree: None,
            annealing: None,
            fresh: None,
            runs: 0,
            tree_work,
            annealing_work: 0,
            graph_is_solved: false,
            found: Vec::new(),
            bound: 0,
            is_impossible: false,
        }
    }

    pub fn work(&self) -> u64 {
        self.tree_work + self.annealing_work
    }

    /// The cost of the best legal cycle.
    pub fn best(&self) -> Option<i64> {
        self.found.first().filter(|(cost, _)| cost.hard == 0).map(|(cost, _)| cost.soft)
    }

    /// Whether more work could change nothing.
    pub fn is_settled(&self) -> bool {
        let unbeatable = Cost { hard: 0, soft: self.bound };
        self.is_impossible || self.found.get(self.wanted - 1).is_some_and(|(cost, _)| *cost <= unbeatable)
    }

    pub fn step(&mut self, task: &Task, rng: &mut Rng) {
        let flow_sees_all = self.flow.graph.is_exact && task.meeting_weight().is_none();
        let head_start = if self.graph_is_solved { 0 } else { WORK_A_DAY * task.days().max(HEAD_START_DAYS) as u64 };
        let shares = match (flow_sees_all, self.graph_is_solved) {
            (true, _) => Shares::EXACT,
            (false, false) => Shares::RELAXED,
            (false, true) => Shares::SOLVED,
        };
        let is_behind =
            self.tree_work.saturating_sub(head_start) * shares.annealing <= self.annealing_work * shares.tree;
        if is_behind && !self.is_impossible {
            self.branch(task, rng);
        } else {
            self.anneal(task, rng);
        }
    }

    /// Takes in what an unfinished run has reached.
    pub fn collect(&mut self, task: &Task) {
        if let Some(run) = self.annealing.take() {
            self.offer(task, run.best.1);
        }
    }

    fn branch(&mut self, task: &Task, rng: &mut Rng) {
        // Once the bound is known, a tree is only a source of other cycles that are as cheap in the graph.
        let ceiling = if self.graph_is_solved { self.bound } else { self.best().map_or(i64::MAX, |best| best - 1) };
        let tree = self.tree.get_or_insert_with(|| {
            self.tree_work += 20_000;
            Tree::new(&self.flow, ceiling, rng)
        });
        tree.ceiling = tree.ceiling.min(ceiling);
        match tree.step(task, &self.flow, rng, &mut self.tree_work) {
            Event::Working => {}
            Event::Bound(bound) => self.bound = self.bound.max(bound),
            Event::Cycle(cycle, cost) => {
                if cost <= self.bound {
                    (self.graph_is_solved, self.tree) = (true, None);
                }
                self.fresh = Some(cycle.clone());
                self.offer(task, cycle);
            }
            Event::Exhausted => {
                self.is_impossible = tree.ceiling == i64::MAX;
                self.bound = self.bound.max(tree.ceiling.saturating_add(1));
                (self.graph_is_solved, self.tree) = (true, None);
            }
        }
    }

    fn anneal(&mut self, task: &Task, rng: &mut Rng) {
        let legal_first = self.best().is_none();
        let run = self.annealing.get_or_insert_with(|| {
            let known = self.fresh.take().or_else(|| self.found.choose(rng).map(|(_, cycle)| cycle.clone()));
            let start = known.unwrap_or_else(|| dealt(task, rng));
            let work = WORK_A_DAY * task.days() as u64 * u64::from(4 + self.runs) / 4;
            self.runs += 1;
            let heat = rng.random_range(if legal_first { HEAT_FOR_LEGAL } else { HEAT_FOR_CHEAPER });
            Annealing::new(task, self.demand_weight, start, legal_first, heat, work.min(LONGEST_RUN))
        });
        if !run.step(task, self.bound, rng, &mut self.annealing_work) {
            self.collect(task);
        }
    }

    fn offer(&mut self, task: &Task, cycle: Vec<Letter>) {
        let CycleState { cost, letters, .. } = CycleState::new(task, self.demand_weight, cycle);
        self.tree_work += (3 * task.days() * task.machines.len() + 1_000) as u64;
        let rivals = |(other_cost, other): &(Cost, Vec<Letter>)| {
            cost.hard > 0 || other_cost.hard > 0 || are_alike(&letters, other)
        };
        if self.found.iter().any(|other| other.0 <= cost && rivals(other)) {
            return;
        }
        self.found.retain(|other| !rivals(other));
        self.found.insert(self.found.partition_point(|other| other.0 <= cost), (cost, letters));
        self.found.truncate(self.wanted);
    }
}

/// Whether one cycle, started in some other week, differs from the other on less than a tenth of its days.
pub(crate) fn are_alike<T: PartialEq>(a: &[T], b: &[T]) -> bool {
    let differ =
        |shift: usize| a.iter().zip(b[shift..].iter().chain(b)).filter(|(a, b)| a != b).nth((a.len() - 1) / 10);
    (0..a.len()).step_by(7).any(|shift| differ(shift).is_none())
}
