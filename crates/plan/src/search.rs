//! One thread's search. It has no clock: it counts its work, and the same count gives the same roster anywhere.

use std::{ops::Range, sync::Arc};

use rand::seq::SliceRandom;
use selfroster_core::{
    problem::{Cell, Roster},
    rng::seeded,
    rules::Cost,
};

use crate::{
    attempt::{Attempt, Pace, Step},
    dive::Dive,
    parts::Parts,
    pricer::Effort,
    seat::{Seat, Workshop},
    task::{Draft, Patch, Task, weigh},
    whole::Whole,
};

/// Steps in one unit of work, which is about a millisecond of a server's core.
const UNIT: u64 = 1_000_000;
/// The whole task is relaxed only if its graphs take no more bytes than this.
const MEMORY: u64 = 200 << 20;

#[apply(reported!)]
#[derive(Copy)]
pub struct PlanProgress {
    /// Units of work done.
    pub work: u32,
    /// The cost of the best roster so far.
    pub cost: i64,
    /// Days, shifts and hours by which it is past hard rules.
    pub hard: i64,
    /// People whom its slots lack.
    pub shortages: u32,
    /// No roster costs less, unless it breaks more hard rules.
    pub bound: Option<i64>,
    /// There is nothing left to gain.
    pub is_done: bool,
}

enum Stage {
    /// Each person in turn takes their best row.
    Opening(Vec<usize>),
    Relaxing,
    Diving(Attempt),
    Choosing,
    Improving {
        attempt: Attempt,
        shape: usize,
        since: u64,
    },
}

pub struct Search {
    task: Arc<Task>,
    shop: Workshop,
    stage: Stage,
    /// What the dives work on.
    draft: Draft,
    /// A better roster, from an earlier round or another thread.
    spare: Option<Draft>,
    whole: Option<Whole>,
    /// The size of everyone's graph over all the days.
    bytes: u64,
    bound: Option<Cost>,
    parts: Parts,
    /// The work at which the round began, at which parts took over, and at which they last gained.
    round_began: u64,
    parts_began: u64,
    last_gain: u64,
    /// False while a fresh dive's roster gets its chance against a better one.
    is_on_best: bool,
    /// The work that has been asked for.
    allowed: u64,
}

impl Search {
    /// Searches with different numbers take different ways.
    pub fn new(task: Arc<Task>, number: u32) -> Self {
        let mut shop = Workshop {
            rng: seeded(u64::from(number) << 32 | u64::from(task.seed)),
            desk: Default::default(),
            automata: Default::default(),
            window_multipliers: vec![Vec::new(); task.problem.people()],
            quota_multipliers: vec![0.0; task.quotas.all.len()],
        };
        let mut queue = task.planned.clone();
        queue.shuffle(&mut shop.rng);
        let draft = Draft::new(&task, task.problem.current());
        Self {
            shop,
            stage: Stage::Opening(queue),
            bound: task.planned.is_empty().then_some(draft.cost),
            draft,
            spare: None,
            whole: None,
            bytes: 0,
            parts: Parts::new(&task),
            round_began: 0,
            parts_began: 0,
            last_gain: 0,
            is_on_best: true,
            allowed: 0,
            task,
        }
    }

    /// Does about this much more work. How the work is cut into calls does not change the result.
    pub fn run(&mut self, units: u32) {
        self.allowed += u64::from(units) * UNIT;
        while self.shop.desk.work() < self.allowed && !self.is_done() {
            self.shop.desk.spend(1000);
            let stage = std::mem::replace(&mut self.stage, Stage::Choosing);
            self.stage = self.step(stage);
        }
    }

    pub fn progress(&self) -> PlanProgress {
        let (best, quotas) = (self.best(), &self.task.quotas);
        let slots = quotas.all.iter().zip(&best.have).enumerate().filter(|(index, _)| !quotas.is_skill_mix(*index));
        PlanProgress {
            work: (self.shop.desk.work() / UNIT) as u32,
            cost: best.cost.soft,
            hard: best.cost.hard,
            shortages: slots.map(|(_, (quota, have))| (quota.min - have).max(0) as u32).sum(),
            bound: self.bound.filter(|bound| bound.hard == best.cost.hard).map(|bound| bound.soft),
            is_done: self.is_done(),
        }
    }

    /// The best so far.
    pub fn roster(&self) -> &Roster {
        &self.best().roster
    }

    /// Hands over another search's roster for the same task. It is kept if it is better.
    pub fn offer(&mut self, roster: &[Vec<Cell>]) {
        let offered = Draft::new(&self.task, roster.to_vec());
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

    fn best(&self) -> &Draft {
        self.spare.as_ref().filter(|spare| spare.cost < self.draft.cost).unwrap_or(&self.draft)
    }

    /// Whether the best roster is proved to be the best there is.
    pub fn is_done(&self) -> bool {
        let cost = self.best().cost;
        cost == Cost::default() || self.bound.is_some_and(|bound| bound.hard == cost.hard && cost.soft <= bound.soft)
    }

    fn step(&mut self, stage: Stage) -> Stage {
        let (task, shop) = (&*self.task, &mut self.shop);
        match (stage, &mut self.whole) {
            (Stage::Opening(queue), _) => self.open(queue),
            (Stage::Relaxing, Some(whole)) => {
                if !whole.step(task, &self.draft, shop) {
                    return Stage::Relaxing;
                }
                self.bound = self.bound.filter(|bound| bound.hard == whole.base.hard).max(whole.bound);
                let attempt = Attempt::new(whole.dive.clone(), Vec::new(), Pace::WHOLE);
                Stage::Diving(attempt)
            }
            (Stage::Diving(mut attempt), _) => {
                let Step::Done(patch) = attempt.step(task, &self.draft, shop) else { return Stage::Diving(attempt) };
                (self.parts_began, self.last_gain) = (shop.desk.work(), shop.desk.work());
                (self.spare, self.is_on_best) = (Some(self.best().clone()), false);
                self.draft.apply(&self.task, patch);
                Stage::Choosing
            }
            (Stage::Improving { mut attempt, shape, since }, _) => {
                let gain = match attempt.step(task, &self.draft, shop) {
                    Step::Busy => return Stage::Improving { attempt, shape, since },
                    Step::GivenUp => 0.0,
                    Step::Done(patch) => self.try_patch(patch),
                };
                self.parts.record(shape, gain, self.shop.desk.work() - since);
                Stage::Choosing
            }
            _ => self.choose(),
        }
    }

    fn open(&mut self, mut queue: Vec<usize>) -> Stage {
        let Some(person) = queue.pop() else { return Stage::Choosing };
        self.bytes += self.respond(person, self.task.days.clone(), true, Effort { passes: 24, width: 16 }).1;
        // In a long, tight row the beam can drift past a window's limit before it can tell. Higher multipliers
        // make it keep its distance.
        let tuned = self.shop.window_multipliers[person].clone();
        for (factor, passes, width) in [(2.0, 1, 16), (4.0, 1, 32), (1.0, 64, 32), (4.0, 1, 64), (4.0, 64, 256)] {
            if self.draft.row_costs[person].hard == 0 {
                break;
            }
            self.shop.window_multipliers[person].iter_mut().for_each(|multiplier| *multiplier *= factor);
            self.respond(person, self.task.days.clone(), true, Effort { passes, width });
        }
        self.shop.window_multipliers[person] = tuned;
        Stage::Opening(queue)
    }

    /// Gives one person their best entries against everyone else's. Tells the gain and the size of their graph.
    fn respond(&mut self, person: usize, days: Range<usize>, spread: bool, effort: Effort) -> (f64, u64) {
        let mut seat = Seat::new(&self.task, &self.draft, person, &days, &mut self.shop);
        let mut have = self.draft.have[self.task.quotas.on(&days)].to_vec();
        seat.respond(&self.task, &mut have, spread, effort, &mut self.shop);
        if spread {
            // The other prices are not tempered, so their multipliers would not suit a dive.
            seat.pricer.remember(&mut self.shop.window_multipliers[person]);
        }
        let patch = Patch { days, rows: vec![(person, seat.pool.swap_remove(0).cells)] };
        // A relaxation over part of the entries would go stale, so it counts as too large.
        (self.try_patch(patch), if seat.pricer.graph.is_partial { MEMORY + 1 } else { seat.pricer.bytes() })
    }

    /// Keeps a patch that is no worse, and gives the gain.
    fn try_patch(&mut self, patch: Patch) -> f64 {
        let before = self.draft.cost;
        let undo = self.draft.apply(&self.task, patch);
        let reads = |(person, _): &(usize, _)| self.task.problem.tracks(*person).len() + 4;
        self.shop.desk.spend(undo.rows.iter().map(reads).sum::<usize>() * 6 * self.task.problem.days());
        if self.draft.cost > before {
            self.draft.apply(&self.task, undo);
        } else if self.draft.cost < before {
            self.last_gain = self.shop.desk.work();
        }
        weigh(before - self.draft.cost)
    }

    fn choose(&mut self) -> Stage {
        let now = self.shop.desk.work();
        let is_stale = now - self.last_gain > (self.parts_began - self.round_began) / 2;
        let was_on_best = self.is_on_best || self.best().cost == self.draft.cost;
        if is_stale && !was_on_best {
            (self.is_on_best, self.last_gain) = (true, now);
        }
        if let Some(spare) = self.spare.take_if(|spare| self.is_on_best && spare.cost < self.draft.cost) {
            self.draft = spare;
        }
        // A relaxation that allows for more broken rules than are left proves nothing.
        self.whole.take_if(|whole| whole.base.hard > self.draft.cost.hard);
        // Parts come first, so that a large team has a good roster long before the first dive ends.
        let head_start = self.bytes * if self.draft.cost.hard > 0 { 80 } else { 20 };
        let is_due = is_stale && was_on_best && self.bytes <= MEMORY && now > head_start;
        if is_due {
            self.whole.get_or_insert_with(|| Whole::new(&self.task, &self.draft, &self.shop));
            self.round_began = now;
            return Stage::Relaxing;
        }
        let part = self.parts.choose(&self.task, &self.draft, &mut self.shop.rng);
        if let [person] = part.people[..] {
            let (gain, _) = self.respond(person, part.days, false, Effort { passes: 12, width: 24 });

            self.parts.record(part.shape, gain, self.shop.desk.work() - now);
            return Stage::Choosing;
        }
        let dive = Dive::new(&self.task, &self.draft, part.days, &self.shop);
        let attempt = Attempt::new(dive, part.people, Pace::PART);
        Stage::Improving { attempt, shape: part.shape, since: now }
    }
}
