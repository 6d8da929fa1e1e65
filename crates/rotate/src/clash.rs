//! Which rules clash: each is left out in turn, and stays out if the rest are still proved impossible.

use selfroster_core::rng::Rng;

use crate::{
    branch::{Event, Tree},
    flow::Flow,
    task::Task,
};

/// Work for one trial, on top of twice what the first proof took.
const SPARE_WORK: u64 = 10_000_000;

pub(crate) struct Narrowing {
    /// Indices of machines. With the demand if that is in it, they are proved to leave no cycle.
    pub machines: Vec<usize>,
    pub with_demand: bool,
    /// The machines still to leave out, and None for the demand, which goes first.
    untried: Vec<Option<usize>>,
    trial: Option<Trial>,
    work_a_trial: u64,
}

struct Trial {
    flow: Flow,
    tree: Tree,
    work: u64,
}

impl Narrowing {
    pub fn new(task: &Task, proof_work: u64) -> Self {
        let machines: Vec<_> =
            (0..task.machines.len()).filter(|&index| task.machines[index].weight.is_none()).collect();
        let with_demand = task.problem.ward.rotation.demand_weight.is_none();
        let untried = machines.iter().copied().map(Some).chain(with_demand.then_some(None)).collect();
        Self { machines, with_demand, untried, trial: None, work_a_trial: 2 * proof_work + SPARE_WORK }
    }

    /// False when every rule has been tried.
    pub fn step(&mut self, task: &Task, rng: &mut Rng, work: &mut u64) -> bool {
        let Some(&left_out) = self.untried.last() else { return false };
        let others = || self.machines.iter().copied().filter(|&index| Some(index) != left_out);
        let with_demand = self.with_demand && left_out.is_some();
        let trial = self.trial.get_or_insert_with(|| {
            let machines: Vec<_> = others().map(|index| &task.machines[index]).collect();
            let flow = Flow::new(task, &machines, (!with_demand).then_some(0), work);
            Trial { tree: Tree::new(&flow, i64::MAX, rng), flow, work: 0 }
        });
        let before = trial.work;
        let event = trial.tree.step(task, &trial.flow, rng, &mut trial.work);
        *work += trial.work - before;
        match event {
            Event::Exhausted => (self.machines, self.with_demand) = (others().collect(), with_demand),
            Event::Cycle(..) => {}
            _ if trial.work > self.work_a_trial => {}
            Event::Working | Event::Bound(_) => return true,
        }
        self.trial = None;
        self.untried.pop();
        true
    }
}
