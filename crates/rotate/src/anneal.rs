//! Simulated annealing on the whole cycle, for what a flow cannot see: long windows and who works with whom.
//!
//! Most moves trade days between lines within their columns, so cover stays as it is. Hard rules may be broken on
//! the way, at a price that rises while they are and falls while they hold.

use rand::{RngExt, seq::SliceRandom};
use selfroster_core::{rng::Rng, rules::Cost};
use selfroster_search::below;

use crate::{
    cycle_state::CycleState,
    task::{Letter, Task},
};

/// A run cools in this many steps, a power of two.
const STAGES: u32 = 256;
/// The last temperature, as a share of the cheapest soft cost. A loss of that size then passes once in 4,000.
const LAST_HEAT: f64 = 0.12;
/// What the price of a hard breach is multiplied by after a stage that saw a legal cycle, and after one that did not.
const PRICE_FALL: f64 = 0.95;
const PRICE_RISE: f64 = 1.1;
/// The highest such price, over the dearest soft cost.
const HIGHEST_PRICE: f64 = 10.0;
/// The most lines that change places in one move.
const MOST_REORDERED: usize = 8;

pub(crate) struct Annealing {
    state: CycleState,
    pub best: (Cost, Vec<Letter>),
    stage: u32,
    work_a_stage: u64,
    temperature: f64,
    cooling: f64,
    /// 0 in a run that only looks for a legal cycle, else 1.
    soft_share: f64,
    price: f64,
    highest_price: f64,
    changes_cover: bool,
}

impl Annealing {
    /// `heat` is the first temperature as a share of the dearest soft cost.
    pub fn new(
        task: &Task,
        demand_weight: Option<i64>,
        start: Vec<Letter>,
        legal_first: bool,
        heat: f64,
        work: u64,
    ) -> Self {
        let state = CycleState::new(task, demand_weight, start);
        let costs = || task.soft_costs().chain(demand_weight).filter(|_| !legal_first);
        let (cheapest, dearest) = (costs().min().unwrap_or(1) as f64, costs().max().unwrap_or(1) as f64);
        let (first, last) = (heat * dearest, LAST_HEAT * cheapest);
        Self {
            best: (state.cost, state.letters.clone()),
            state,
            stage: 0,
            work_a_stage: work / u64::from(STAGES),
            temperature: first,
            // Square roots are exact everywhere, which a power is not.
            cooling: (0..STAGES.ilog2()).fold(last / first, |ratio, _| ratio.sqrt()),
            soft_share: f64::from(!legal_first),
            price: dearest,
            highest_price: if costs().count() == 0 { 1.0 } else { HIGHEST_PRICE * dearest },
            changes_cover: demand_weight.is_some() || task.has_ranges(),
        }
    }

    /// One stage of cooling. False when the run is over or has reached `bound`.
    pub fn step(&mut self, task: &Task, bound: i64, rng: &mut Rng, work: &mut u64) -> bool {
        let (until, mut spans, mut was_legal) = (*work + self.work_a_stage, Vec::new(), false);
        let (price, soft_share) = (self.price, self.soft_share);
        let energy = |cost: Cost| price * cost.hard as f64 + soft_share * cost.soft as f64;
        while *work <= until {
            spans.clear();
            self.change(task, &mut spans, rng);
            *work += 30;
            if spans.is_empty() {
                continue;
            }
            let limit = energy(self.state.cost) + self.temperature * exponential(rng);
            self.state.keep_if(task, &spans, |cost| energy(cost) <= limit, work);
            was_legal |= self.state.cost.hard == 0;
            if self.state.cost < self.best.0 {
                self.best = (self.state.cost, self.state.letters.clone());
            }
        }
        debug_assert_eq!(self.state.cost, self.state.recounted(task));
        self.stage += 1;
        self.temperature *= self.cooling;
        if self.highest_price > 1.0 {
            self.price =
                (price * if was_legal { PRICE_FALL } else { PRICE_RISE }).max(self.temperature).min(self.highest_price);
        }
        let Cost { hard, soft } = self.best.0;
        self.stage < STAGES && (hard > 0 || (soft > bound && soft_share > 0.0))
    }

    fn change(&mut self, task: &Task, spans: &mut Vec<(usize, usize)>, rng: &mut Rng) {
        let (days, day) = (task.days(), below(rng, task.days()));
        // Of twenty moves, four rewrite a few days, one reorders lines, three trade twice and one trades a long stretch.
        // The rest trade up to a week.
        match below(rng, 20) {
            0..4 if self.changes_cover => {
                let (letter, length) = (below(rng, task.letters()) as Letter, 1 + below(rng, 6).saturating_sub(2));
                (day..day + length).for_each(|day| self.state.set(task, day % days, letter));
                spans.push((day, length));
            }
            _ if task.lines == 1 => {}
            4 if task.lines > 2 => self.reorder(task, day, spans, rng),
            5..8 => {
                let length = 1 + below(rng, 4);
                if self.trade(task, day, length, spans, rng) {
                    self.trade(task, (day + below(rng, length + 2)) % days, 1 + below(rng, 4), spans, rng);
                }
            }
            8 => _ = self.trade(task, day, 1 + below(rng, 2 * task.width), spans, rng),
            _ => _ = self.trade(task, day, 1 + below(rng, 7), spans, rng),
        }
    }

    /// Swaps some days with the same columns of another line, unless a shorter swap would do the same.
    fn trade(
        &mut self,
        task: &Task,
        day: usize,
        length: usize,
        spans: &mut Vec<(usize, usize)>,
        rng: &mut Rng,
    ) -> bool {
        let days = task.days();
        let other = (day + task.width * (1 + below(rng, task.lines - 1))) % days;
        let pair = |offset: usize| {
            [day, other].map(|first| first + offset).map(|day| if day < days { day } else { day - days })
        };
        if [0, length - 1].map(pair).iter().any(|&[a, b]| self.state.letters[a] == self.state.letters[b]) {
            return false;
        }
        for [a, b] in (0..length).map(pair) {
            let (at_a, at_b) = (self.state.letters[a], self.state.letters[b]);
            self.state.set(task, a, at_b);
            self.state.set(task, b, at_a);
        }
        spans.extend([(day, length), (other, length)]);
        true
    }

    /// Lets two neighbouring stretches, each some whole lines long, change places.
    fn reorder(&mut self, task: &Task, day: usize, spans: &mut Vec<(usize, usize)>, rng: &mut Rng) {
        let lines = 2 + below(rng, (task.lines - 2).min(MOST_REORDERED));
        let stretch = (day..day + lines * task.width).map(|day| day % task.days());
        let mut letters: Vec<_> = stretch.clone().map(|day| self.state.letters[day]).collect();
        letters.rotate_left(task.width * (1 + below(rng, lines - 1)));
        stretch.zip(letters).for_each(|(day, letter)| self.state.set(task, day, letter));
        spans.push((day, lines * task.width));
    }
}

/// Each column's demand dealt out to the lines at random.
pub(crate) fn dealt(task: &Task, rng: &mut Rng) -> Vec<Letter> {
    let mut cycle = vec![0; task.days()];
    for column in 0..task.width {
        let needed = |letter| std::iter::repeat_n(letter as Letter, task.need(column, letter).min.into());
        let mut letters: Vec<_> = (1..task.letters()).flat_map(needed).collect();
        letters.resize(task.lines, 0);
        letters.shuffle(rng);
        cycle.iter_mut().skip(column).step_by(task.width).zip(letters).for_each(|(day, letter)| *day = letter);
    }
    cycle
}

/// About minus the logarithm of a uniform number, read off its bits so that it is the same on every platform.
#[inline]
fn exponential(rng: &mut Rng) -> f64 {
    let uniform = f64::from(rng.random::<u32>() | 1);
    (((1u64 << 32) as f64).to_bits() - uniform.to_bits()) as f64 * (std::f64::consts::LN_2 / (1u64 << 52) as f64)
}
