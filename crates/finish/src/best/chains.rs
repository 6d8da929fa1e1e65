//! Shortest chains of legal swaps from a spare slot, through full ones, to a short one.
//!
//! This is the augmenting path of a minimum-cost flow over slots. An arc is one person's swap and costs the changed
//! days that it adds, so undoing an earlier swap costs less than nothing. Nobody moves twice in one chain, which keeps
//! each arc's legality independent. A circle that saves days is made as soon as it is seen.

use std::{cmp::Reverse, collections::BinaryHeap};

use selfroster_core::problem::{Cell, Slot};

use super::counting::Counts;
use crate::{
    pace::Pace,
    state::{Move, Standing, SwapState},
};

/// The most swaps in one chain. Longer ones are left to branch and price.
const LONGEST_CHAIN: u8 = 12;
/// Ticks of work for looking at an arc, and for putting one to the rules.
const TICKS_AN_ARC: u64 = 4;
const TICKS_A_CHECK: u64 = 90;

pub(super) async fn run(state: &mut SwapState<'_>, order: &[usize], pace: &Pace, limit: u64) {
    let mut search =
        LabelSearch { labels: Vec::new(), costs: Vec::new(), queue: BinaryHeap::new(), order, work: 0, limit };
    let mut told = 0;
    while pace.go_on(search.work - told).await {
        pace.reached(state);
        told = search.work;
        let Some(chain) = search.next_chain(state) else { break };
        chain.into_iter().for_each(|step| state.make(step));
    }
}

/// A chain that ends with one person too many in `slot`.
#[derive(Clone, Copy)]
struct Label {
    /// None at the start of a chain that begins with an extra shift.
    slot: Option<Slot>,
    origin: Option<Slot>,
    cost: i32,
    length: u8,
    /// The label before, and who made the last move.
    via: Option<(usize, usize)>,
}

struct LabelSearch<'o> {
    labels: Vec<Label>,
    /// By slot index: the cost of its best label.
    costs: Vec<i32>,
    queue: BinaryHeap<Reverse<(i32, usize)>>,
    order: &'o [usize],
    work: u64,
    limit: u64,
}

impl LabelSearch<'_> {
    fn next_chain(&mut self, state: &SwapState) -> Option<Vec<Move>> {
        let (problem, counts) = (state.limits.problem, Counts::new(state));
        self.work += TICKS_A_CHECK * problem.slot_table_len() as u64;
        if state.cover.shortages() == counts.bound().0 || self.work > self.limit {
            return None;
        }
        self.labels.clear();
        self.queue.clear();
        self.costs.clear();
        self.costs.resize(problem.slot_table_len(), i32::MAX);
        let spare = problem.slots().filter(|&slot| state.standing(slot) == Standing::Spare).map(Some);
        for slot in spare.chain(state.limits.all_may_add().then_some(None)) {
            self.push(
                state,
                Label { slot, origin: slot, cost: slot.map_or(0, |slot| counts.loss_from(slot)), length: 0, via: None },
            );
        }
        let mut best: Option<(i32, usize)> = None;
        while let Some(Reverse((cost, index))) = self.queue.pop() {
            let label = self.labels[index];
            if label.slot.is_some_and(|slot| self.costs[problem.index(slot)] < cost) || label.length == LONGEST_CHAIN {
                continue;
            }
            let first_new = self.labels.len();
            if let Some(circle) = self.extend(state, index) {
                return Some(circle);
            }
            for (index, label) in self.labels.iter().enumerate().skip(first_new) {
                let Some(to) = label.slot.filter(|&slot| state.standing(slot) == Standing::Short) else { continue };
                let total = label.cost + counts.loss_to(label.origin, to);
                if best.is_none_or(|(best, _)| total < best) {
                    best = Some((total, index));
                }
            }
            if best.is_some_and(|(total, _)| total <= counts.fair_cost()) || self.work > self.limit {
                break;
            }
        }
        best.map(|(_, index)| self.moves_to(index).collect())
    }

    /// Labels every slot that one more swap reaches more cheaply, unless it finds a circle that saves days.
    fn extend(&mut self, state: &SwapState, index: usize) -> Option<Vec<Move>> {
        let (limits, label) = (state.limits, self.labels[index]);
        let problem = limits.problem;
        self.work += TICKS_AN_ARC * self.order.len() as u64;
        for &person in self.order {
            let row = state.row(person);
            let can_leave = |from: Slot| row[from.day] == from.cell && !problem.members[person].fixed[from.day];
            if !label.slot.is_none_or(can_leave) || self.moves_to(index).any(|step| step.person == person) {
                continue;
            }
            let change = |day, cell| limits.is_change(person, Slot { day, cell });
            let leaving = label.slot.map_or(0, |from| change(from.day, Cell::OFF) - change(from.day, from.cell));
            let room = state.room(person);
            self.work += TICKS_AN_ARC * (row.len() * limits.shifts.len()) as u64;
            for day in
                (0..row.len()).filter(|&day| row[day] == Cell::OFF || label.slot.is_some_and(|from| from.day == day))
            {
                let before = leaving - change(day, Cell::OFF);
                for to in limits.shifts.iter().map(|&cell| Slot { day, cell }) {
                    let added = before + change(day, to.cell);
                    let (cost, step) = (label.cost + added, Move { person, from: label.slot, to: Some(to) });
                    if added > room || cost >= self.costs[problem.index(to)] {
                        continue;
                    }
                    if label.slot.is_some_and(|from| !limits.are_swappable(person, from.cell, to.cell)) {
                        continue;
                    }
                    self.work += TICKS_A_CHECK;
                    if !state.can_make(step) {
                        continue;
                    }
                    let Some(depth) = self.moves_to(index).position(|earlier| earlier.from == Some(to)) else {
                        self.push(
                            state,
                            Label {
                                slot: Some(to),
                                cost,
                                length: label.length + 1,
                                via: Some((index, person)),
                                ..label
                            },
                        );
                        continue;
                    };
                    return Some([step].into_iter().chain(self.moves_to(index).take(depth + 1)).collect());
                }
            }
        }
        None
    }

    fn push(&mut self, state: &SwapState, label: Label) {
        label.slot.inspect(|&slot| self.costs[state.limits.problem.index(slot)] = label.cost);
        self.queue.push(Reverse((label.cost, self.labels.len())));
        self.labels.push(label);
    }

    /// The label's moves, last first.
    fn moves_to(&self, mut index: usize) -> impl Iterator<Item = Move> {
        std::iter::from_fn(move || {
            let (before, person) = self.labels[index].via?;
            let step = Move { person, from: self.labels[before].slot, to: self.labels[index].slot };
            index = before;
            Some(step)
        })
    }
}
