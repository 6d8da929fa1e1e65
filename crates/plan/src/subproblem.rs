//! One person's pricing subproblem in a dive: their pricer and the columns found so far.

use std::ops::Range;

use rand::RngExt;
use selfroster_core::{
    problem::{Cell, Slot},
    rng::{Rng, seeded},
    rules::{Baseline, RowState},
};
use selfroster_search::Automata;

use crate::{
    effort::Effort,
    graph::Outline,
    master::Column,
    penalties::Penalty,
    pricer::{Pricer, Scratch},
    task::{Solution, Task},
};

/// How many new shifts a day are on offer to someone whose rules have too many states with all of them.
const SHORTLIST: usize = 4;
/// Prices get up to 1,024 steps of this size added at random. That is far below one unit of cost over a row, so it
/// only settles ties.
const TIE_STEP: f64 = 2e-6;

/// What a search keeps from one dive to the next.
pub struct SearchState {
    pub rng: Rng,
    pub scratch: Scratch,
    /// One for each further thread that prices.
    pub helpers: Vec<Scratch>,
    pub automata: Automata,
    /// Whether rules are still read in their narrowed form, under which a bound proves nothing.
    pub is_narrow: bool,
    /// By person and window.
    pub window_multipliers: Vec<Vec<f64>>,
    /// By quota.
    pub quota_multipliers: Vec<f64>,
}

#[derive(Clone)]
pub struct Subproblem {
    pub person: usize,
    pub pricer: Pricer,
    pub pool: Vec<Column>,
    pub is_fixed: bool,
    is_warm: bool,
}

impl Subproblem {
    pub fn new(task: &Task, solution: &Solution, person: usize, days: &Range<usize>, state: &mut SearchState) -> Self {
        let (problem, row) = (&task.problem, &solution.roster[person]);
        let (calendar, rules) = (&problem.calendar, problem.tracks(person).len());
        let narrow: Vec<_> = problem
            .tracks(person)
            .iter()
            .filter(|_| state.is_narrow)
            .filter_map(|track| task.narrow(track, row))
            .collect();
        let own = problem
            .tracks(person)
            .iter()
            .map(|whole| narrow.iter().find(|track| track.rule == whole.rule).unwrap_or(whole));
        let tracks: &Vec<_> = &own.chain(task.shares[person].iter().map(|share| &share.track)).collect();
        let is_legal = solution.row_costs[person].hard == 0;
        let mut pricer = state.automata.with(calendar, tracks, |automaton, is_vast| {
            let is_partial = *is_vast;
            let draw = if is_partial { state.rng.random() } else { 0 };
            let entries = |day: usize| {
                let mut cells = vec![row[day]];
                if days.contains(&day) && task.changeable[person][day] {
                    cells = task.entries(person, day).collect();
                }
                if is_partial {
                    shortlist(task, solution, person, day, &mut cells, &mut seeded(draw ^ day as u64));
                }
                let costed = cells.into_iter().map(|cell| (cell, task.entry_cost(person, day, cell)));
                costed.filter(|(_, cost)| cost.hard == 0 || !is_legal).collect()
            };
            let start = automaton.start(tracks.iter().copied());
            let trace = &automaton.trace(calendar, start, row);
            let starting_row = (!is_legal).then(|| RowState::new(problem, person, &problem.members[person].current));
            let (days, baseline) = (days.clone(), starting_row.as_ref().map(Baseline));
            let outline = Outline { calendar, tracks, days, start, trace, baseline, entries: &entries, is_partial };
            let pricer = Pricer::new(&outline, row, rules, automaton, &mut state.rng, &mut state.scratch);
            *is_vast |= pricer.graph.is_partial;
            pricer
        });
        pricer.recall(&state.window_multipliers[person], &mut state.scratch);
        let pool = vec![Column { weight: 1.0, ..column(task, person, row[days.clone()].to_vec(), 0.0) }];
        Self { person, pricer, pool, is_fixed: false, is_warm: false }
    }

    /// Looks for a row whose value at `prices`, by quota, is below `ceiling`. Also gives a lower bound on all values.
    pub fn price(
        &mut self,
        task: &Task,
        prices: &[f64],
        ceiling: f64,
        effort: Effort,
        scratch: &mut Scratch,
    ) -> (Option<Column>, f64) {
        let (member, per_day, days) = (task.member(self.person), task.quotas().per_day(), self.pool[0].cells.len());
        let price = |day: usize, cell: Cell| match day < days {
            true if member.mix[cell.index()] == 0 && member.further.is_empty() => prices[day * per_day + cell.index()],
            true => task.quotas().met_by(member, Slot { day, cell }).map(|quota| prices[quota]).sum(),
            false => 0.0,
        };
        let passes = if self.is_warm { effort.passes } else { effort.passes.max(Effort::WARM_UP_PASSES) };
        self.is_warm = true;
        let (found, bound) = self.pricer.best(price, ceiling, Effort { passes, ..effort }, scratch);
        (found.map(|found| column(task, self.person, found.cells[..days].to_vec(), found.cost)), bound)
    }

    /// Takes the best row found against everyone else's. `have` counts heads from the dive's first day.
    /// `spread` prices a short slot by the part of it that is open, which leaves even gaps for those who come later.
    pub fn respond(
        &mut self,
        task: &Task,
        have: &mut [i32],
        spread: bool,
        effort: Effort,
        state: &mut SearchState,
    ) -> bool {
        let quotas = if spread { &task.tempered } else { &task.penalties };
        let quotas = &quotas[self.pricer.graph.first * task.quotas().per_day()..];
        task.quotas().count(have, task.member(self.person), &self.pool[0].cells, -1);
        self.pool[0].bonus = 0.0;
        let marginal = |(quota, &have): (&Penalty, &i32)| {
            let price = (quota.cost(have + 1) - quota.cost(have)) as f64;
            let part =
                if spread && have < quota.min { f64::from(quota.min - have) / f64::from(quota.min) } else { 1.0 };
            price * part + f64::from(state.rng.random::<u32>() >> 22) * TIE_STEP
        };
        let prices: Vec<f64> = quotas.iter().zip(&*have).map(marginal).collect();
        state.scratch.spend(8 * prices.len());
        let value = self.pool[0].value(&prices);
        let (found, _) = self.price(task, &prices, value - 1e-5, effort, &mut state.scratch);
        let gained = found.is_some_and(|column| {
            let new = column.value(&prices);
            self.pool[0] = Column { weight: 1.0, ..column };
            // True costs are whole numbers, so anything less is the ties' noise.
            new < value - 0.5
        });
        task.quotas().count(have, task.member(self.person), &self.pool[0].cells, 1);
        gained
    }

    /// This person's part of a lower bound at these prices.
    pub fn bound(&mut self, task: &Task, prices: &[f64], scratch: &mut Scratch) -> f64 {
        let least = self.least(prices);
        let (found, bound) = self.price(task, prices, least, Effort::BOUND, scratch);
        self.pool.extend(found);
        bound.min(least)
    }

    /// The lowest value among the known rows.
    pub fn least(&self, prices: &[f64]) -> f64 {
        self.pool.iter().map(|column| column.value(prices)).fold(f64::INFINITY, f64::min)
    }

    pub fn heaviest(&self) -> usize {
        (0..self.pool.len()).max_by(|&a, &b| self.pool[a].weight.total_cmp(&self.pool[b].weight)).unwrap_or(0)
    }
}

/// Keeps the day off, what the person has and proposed, and a few shifts at random: first open ones, then needed ones.
fn shortlist(task: &Task, solution: &Solution, person: usize, day: usize, cells: &mut Vec<Cell>, rng: &mut Rng) {
    let own = [Cell::OFF, solution.roster[person][day], task.problem.members[person].proposal[day]];
    let kept = cells.iter().filter(|cell| own.contains(cell)).count() + SHORTLIST;
    cells.sort_by_cached_key(|cell| {
        let slot = Slot { day, cell: *cell };
        let quotas = || task.quotas().shared_by(slot).chain([task.quotas().of_slot(slot)]);
        let is_open = quotas().any(|at| solution.have[at] < task.penalties[at].min);
        (!own.contains(cell), !is_open, task.problem.need(slot).max == 0, rng.random::<u32>())
    });
    cells.truncate(kept);
}

fn column(task: &Task, person: usize, cells: Vec<Cell>, cost: f64) -> Column {
    let member = task.member(person);
    let more = |(cell, bits): (usize, &u8)| bits.count_ones() as usize + member.further.get(cell).map_or(0, Vec::len);
    let width = 1 + member.mix.iter().enumerate().map(more).max().unwrap_or(0);
    let mut quotas = vec![0; cells.len() * width];
    for (day, (&cell, places)) in cells.iter().zip(quotas.chunks_mut(width)).enumerate() {
        for (place, quota) in places.iter_mut().zip(task.quotas().met_by(member, Slot { day, cell })) {
            *place = quota as u32;
        }
    }
    Column { cells, quotas, cost, weight: 0.0, bonus: 0.0, idle: 0 }
}
