//! One thread's search. It has no clock: it counts its work, and the same count gives the same roster anywhere.

use std::{ops::Range, sync::Arc};

use rand::seq::SliceRandom;
use selfroster_core::{
    problem::{Cell, Roster},
    rng::seeded,
    rules::Cost,
};
use selfroster_search::Search;

use crate::{
    dive::Dive,
    dive_run::{DiveRun, DiveStatus, Pace},
    effort::{Effort, Retry},
    neighbourhoods::Neighbourhoods,
    root::RootRelaxation,
    subproblem::{SearchState, Subproblem},
    task::{Patch, Solution, Task, weigh},
};

/// Ticks that every step costs at least, so that a search always moves on.
const TICKS_A_STEP: usize = 1000;
/// Ticks of neighbourhood search before the root is first relaxed, for each byte that its graphs would take. They are
/// only for a roster that breaks a hard rule, when the root would be relaxed for nothing.
const HEAD_START_WHILE_ILLEGAL: u64 = 80;
/// The whole rules take over from narrowed ones once the work is this many times what the best roster took.
const NARROW_PATIENCE: u64 = 2;
/// The whole task is relaxed only if its graphs take no more bytes than this, or for a search that has the machine
/// and the time, than the second.
const MEMORY: u64 = 200 << 20;
const MEMORY_ALONE: u64 = 600 << 20;
/// About what the rough relaxation and its dive take, in ticks for each byte of the graphs.
const TICKS_A_BYTE: u64 = 50;
/// From this size on, threads do better to share one relaxation than to have one each.
const SHARED_FROM: u64 = 40 << 20;
/// Stands for the size of a graph that leaves out entries.
const PARTIAL: u64 = MEMORY_ALONE + 1;

#[apply(reported!)]
#[derive(Copy)]
pub struct PlanProgress {
    /// Units of work done.
    pub work: u32,
    /// The cost of the best roster so far.
    pub cost: i64,
    /// Days, shifts and hours by which it is past hard rules.
    pub hard: i64,
    pub open_places: u32,
    /// No roster costs less, unless it breaks more hard rules.
    pub bound: Option<i64>,
    /// There is nothing left to gain.
    pub is_done: bool,
}

enum Stage {
    /// Each person in turn takes their best row.
    Opening(Vec<usize>),
    Relaxing,
    Diving(DiveRun),
    Choosing,
    Improving {
        run: DiveRun,
        shape: usize,
        since: u64,
    },
}

pub struct Planner {
    task: Arc<Task>,
    state: SearchState,
    stage: Stage,
    /// What the dives work on.
    solution: Solution,
    /// A better roster, from an earlier round or another thread.
    spare: Option<Solution>,
    root: Option<RootRelaxation>,
    /// The size of everyone's graph over all the days.
    bytes: u64,
    memory: u64,
    bound: Option<Cost>,
    neighbourhoods: Neighbourhoods,
    /// The work at which the round began, at which parts took over, and at which they last gained.
    round_began: u64,
    parts_began: u64,
    last_gain: u64,
    /// The best cost, and the work at which it was reached.
    record: (Cost, u64),
    /// False while a fresh dive's roster gets its chance against a better one.
    is_on_best: bool,
}

impl Planner {
    /// Searches with different numbers take different ways.
    pub fn new(task: Arc<Task>, number: u32) -> Self {
        let mut state = SearchState {
            rng: seeded(u64::from(number) << 32 | u64::from(task.seed)),
            scratch: Default::default(),
            helpers: Vec::new(),
            automata: Default::default(),
            is_narrow: !task.narrowed.is_empty(),
            window_multipliers: vec![Vec::new(); task.problem.people()],
            quota_multipliers: vec![0.0; task.penalties.len()],
        };
        let mut queue = task.planned.clone();
        queue.shuffle(&mut state.rng);
        let solution = Solution::new(&task, task.problem.current());
        Self {
            state,
            stage: Stage::Opening(queue),
            bound: task.planned.is_empty().then_some(solution.cost),
            record: (solution.cost, 0),
            solution,
            spare: None,
            root: None,
            bytes: 0,
            memory: MEMORY,
            neighbourhoods: Neighbourhoods::new(&task),
            round_began: 0,
            parts_began: 0,
            last_gain: 0,
            is_on_best: true,
            task,
        }
    }

    /// The best so far.
    pub fn roster(&self) -> &Roster {
        &self.best().roster
    }

    /// Hands over another search's roster for the same task. It is kept if it is better.
    pub fn offer(&mut self, roster: &[Vec<Cell>]) {
        let offered = Solution::new(&self.task, roster.to_vec());
        if offered.cost < self.best().cost {
            self.spare = Some(offered);
        }
    }

    /// Gives every search the best roster among them, and tells how they stand together. There must be at least one.
    pub fn share(searches: &mut [Self]) -> PlanProgress {
        let best = searches.iter().map(Self::best).min_by_key(|best| best.cost).expect("there is a search").clone();
        let bound =
            searches.iter().filter_map(|search| search.bound).filter(|bound| bound.hard == best.cost.hard).max();
        for search in &mut *searches {
            search.bound = bound.or(search.bound);
            if best.cost < search.best().cost {
                search.spare = Some(best.clone());
            }
        }
        searches[0].progress()
    }

    /// Once the task proves large, leaves one search that prices on all the threads. `units` is the work that each
    /// thread has time for. It changes nothing otherwise, and is for platforms that have threads.
    pub fn join_if_large(searches: &mut Vec<Self>, units: u32) {
        let (threads, first) = (searches.len(), &mut searches[0]);
        let room = (u64::from(units) * threads as u64 * Self::TICKS_A_UNIT / TICKS_A_BYTE).clamp(MEMORY, MEMORY_ALONE);
        if first.state.helpers.is_empty()
            && matches!(first.stage, Stage::Choosing | Stage::Improving { .. } | Stage::Relaxing)
            && (SHARED_FROM..=room).contains(&first.bytes)
        {
            first.memory = room;
            first.price_on(threads);
            searches.truncate(1);
        }
    }

    pub(crate) fn price_on(&mut self, threads: usize) {
        self.state.helpers.resize_with(threads - 1, Default::default);
    }

    fn best(&self) -> &Solution {
        self.spare.as_ref().filter(|spare| spare.cost < self.solution.cost).unwrap_or(&self.solution)
    }

    fn after(&mut self, stage: Stage) -> Stage {
        let (task, state) = (&*self.task, &mut self.state);
        match (stage, &mut self.root) {
            (Stage::Opening(queue), _) => self.open(queue),
            (Stage::Relaxing, Some(root)) => {
                if !root.step(task, &self.solution, state) {
                    return Stage::Relaxing;
                }
                if !state.is_narrow {
                    self.bound = self.bound.filter(|bound| bound.hard == root.base.hard).max(root.bound);
                }
                let pace = if root.is_rough() { Pace::ROUGH } else { Pace::WHOLE };
                Stage::Diving(DiveRun::new(root.dive.clone(), Vec::new(), pace))
            }
            (Stage::Diving(mut run), _) => {
                let DiveStatus::Done(patch) = run.step(task, &self.solution, state) else { return Stage::Diving(run) };
                (self.parts_began, self.last_gain) = (state.scratch.work(), state.scratch.work());
                (self.spare, self.is_on_best) = (Some(self.best().clone()), false);
                self.solution.apply(&self.task, patch);
                Stage::Choosing
            }
            (Stage::Improving { mut run, shape, since }, _) => {
                let gain = match run.step(task, &self.solution, state) {
                    DiveStatus::Busy => return Stage::Improving { run, shape, since },
                    DiveStatus::GivenUp => 0.0,
                    DiveStatus::Done(patch) => self.try_patch(patch),
                };
                self.neighbourhoods.record(shape, gain, self.state.scratch.work() - since);
                Stage::Choosing
            }
            _ => self.choose(),
        }
    }

    fn open(&mut self, mut queue: Vec<usize>) -> Stage {
        let Some(person) = queue.pop() else { return Stage::Choosing };
        self.bytes += self.respond(person, self.task.days.clone(), true, Effort::OPENING).1;
        // In a long, tight row the beam can drift past a window's limit before it can tell. Higher multipliers
        // make it keep its distance.
        let tuned = self.state.window_multipliers[person].clone();
        for Retry { factor, effort } in Retry::LADDER {
            if self.solution.row_costs[person].hard == 0 {
                break;
            }
            self.state.window_multipliers[person].iter_mut().for_each(|multiplier| *multiplier *= factor);
            self.respond(person, self.task.days.clone(), true, effort);
        }
        self.state.window_multipliers[person] = tuned;
        Stage::Opening(queue)
    }

    /// Gives one person their best entries against everyone else's. Tells the gain and the size of their graph.
    fn respond(&mut self, person: usize, days: Range<usize>, spread: bool, effort: Effort) -> (f64, u64) {
        let mut subproblem = Subproblem::new(&self.task, &self.solution, person, &days, &mut self.state);
        let mut have = self.solution.have[self.task.quotas().on(&days)].to_vec();
        subproblem.respond(&self.task, &mut have, spread, effort, &mut self.state);
        if spread {
            // The other prices are not tempered, so their multipliers would not suit a dive.
            subproblem.pricer.remember(&mut self.state.window_multipliers[person]);
        }
        let patch = Patch { days, rows: vec![(person, subproblem.pool.swap_remove(0).cells)] };
        // A relaxation over part of the entries would go stale, so it counts as too large.
        (self.try_patch(patch), if subproblem.pricer.graph.is_partial { PARTIAL } else { subproblem.pricer.bytes() })
    }

    /// Keeps a patch that is no worse, and gives the gain.
    fn try_patch(&mut self, patch: Patch) -> f64 {
        let before = self.solution.cost;
        let undo = self.solution.apply(&self.task, patch);
        let reads = |(person, _): &(usize, _)| self.task.problem.tracks(*person).len() + 4;
        self.state.scratch.spend(undo.rows.iter().map(reads).sum::<usize>() * 6 * self.task.problem.days());
        if self.solution.cost > before {
            self.solution.apply(&self.task, undo);
        } else if self.solution.cost < before {
            self.last_gain = self.state.scratch.work();
        }
        weigh(before - self.solution.cost)
    }

    fn choose(&mut self) -> Stage {
        let now = self.state.scratch.work();
        // Neighbourhoods go on until they have gained nothing for half as long as the last dive from the root took.
        let is_stale = now - self.last_gain > (self.parts_began - self.round_began) / 2;
        let was_on_best = self.is_on_best || self.best().cost == self.solution.cost;
        if is_stale && !was_on_best {
            (self.is_on_best, self.last_gain) = (true, now);
        }
        if let Some(spare) = self.spare.take_if(|spare| self.is_on_best && spare.cost < self.solution.cost) {
            self.solution = spare;
        }
        if self.best().cost < self.record.0 {
            self.record = (self.best().cost, now);
        }
        let narrow_bound = self.root.as_ref().and_then(|root| root.bound);
        let has_relaxed = self.root.as_ref().is_some_and(|root| !root.is_rough()) || self.bytes > self.memory;
        if self.state.is_narrow
            && (narrow_bound >= Some(self.record.0) || (has_relaxed && now > NARROW_PATIENCE * self.record.1))
        {
            (self.state.is_narrow, self.root, self.bytes) = (false, None, 0);
            return Stage::Opening(self.task.planned.clone());
        }
        // A relaxation that allows for more broken rules than are left proves nothing.
        self.root.take_if(|root| root.base.hard > self.solution.cost.hard);
        let is_due = match &self.root {
            None if self.solution.cost.hard > 0 => {
                is_stale && was_on_best && now > self.bytes * HEAD_START_WHILE_ILLEGAL
            }
            None => true,
            // A rough dive leaves much for neighbourhoods to gain, but a careful one gains more.
            Some(root) if root.is_rough() => is_stale || now - self.parts_began > self.parts_began - self.round_began,
            Some(_) => is_stale && was_on_best,
        };
        if is_due && self.bytes <= self.memory {
            self.root.get_or_insert_with(|| RootRelaxation::new(&self.task, &self.solution, &self.state));
            self.round_began = now;
            return Stage::Relaxing;
        }
        let part = self.neighbourhoods.choose(&self.task, &self.solution, &mut self.state.rng);
        if let [person] = part.people[..] {
            let (gain, _) = self.respond(person, part.days, false, Effort::ALONE);
            self.neighbourhoods.record(part.shape, gain, self.state.scratch.work() - now);
            return Stage::Choosing;
        }
        let dive = Dive::new(&self.task, &self.solution, part.days, &self.state);
        let run = DiveRun::new(dive, part.people, Pace::PART);
        Stage::Improving { run, shape: part.shape, since: now }
    }
}

impl Search for Planner {
    type Progress = PlanProgress;
    const TICKS_A_UNIT: u64 = 1_000_000;

    fn ticks(&self) -> u64 {
        self.state.scratch.work()
    }

    fn step(&mut self) {
        self.state.scratch.spend(TICKS_A_STEP);
        let stage = std::mem::replace(&mut self.stage, Stage::Choosing);
        self.stage = self.after(stage);
    }

    /// Whether the best roster is proved to be the best there is.
    fn is_done(&self) -> bool {
        let cost = self.best().cost;
        cost == Cost::default() || self.bound.is_some_and(|bound| bound.hard == cost.hard && cost.soft <= bound.soft)
    }

    fn progress(&self) -> PlanProgress {
        let best = self.best();
        let quotas = self.task.penalties.iter().zip(&best.have);
        PlanProgress {
            work: self.units(),
            cost: best.cost.soft,
            hard: best.cost.hard,
            open_places: quotas.map(|(quota, have)| (quota.min - have).max(0) as u32).sum(),
            bound: self.bound.filter(|bound| bound.hard == best.cost.hard).map(|bound| bound.soft),
            is_done: self.is_done(),
        }
    }
}
