//! Turns moves into swaps and chains that a planner can read out to the team.

use rustc_hash::FxHashMap;
use selfroster_core::{
    Result,
    cover::Cover,
    message::{Message, say},
    model::{Change, DatedShift},
    outcome::{Outcome, kept_days, kept_percent},
    points::{Earnings, Points, Rank, Ranker, Score},
    problem::{Cell, Slot},
};

use crate::{
    Finished, Method, PersonResult, Swap, SwapEnd,
    best::swaps,
    choice::Choices,
    grounds::{self, Together},
    limits::Limits,
    state::{Move, SwapState},
};

/// The swaps so far, and the scores and cover as they stood after the last one.
#[derive(Clone)]
pub(crate) struct Journal<'a> {
    pub limits: &'a Limits<'a>,
    ranker: &'a Ranker,
    method: Method,
    choices: Choices,
    pub points: Points<'a>,
    pub earnings: Vec<Earnings>,
    first_scores: Vec<Option<Score>>,
    cover: Cover<'a>,
    swaps: Vec<Swap>,
    /// One for each swap.
    changes: Vec<Change>,
    chains: u32,
}

impl<'a> Journal<'a> {
    pub fn new(limits: &'a Limits<'a>, ranker: &'a Ranker, method: Method) -> Self {
        let points = Points::new(limits.problem);
        let earnings: Vec<_> =
            limits.start.iter().enumerate().map(|(person, start)| points.earnings(person, start.row())).collect();
        let first_scores = earnings.iter().map(|earnings| earnings.score()).collect();
        Self {
            limits,
            ranker,
            method,
            choices: Choices::new(method),
            points,
            earnings,
            first_scores,
            cover: limits.start_cover.clone(),
            swaps: Vec::new(),
            changes: Vec::new(),
            chains: 0,
        }
    }

    pub fn rank(&self, person: usize) -> Rank {
        self.ranker.rank(person, self.earnings[person].score())
    }

    /// Everyone, first to be changed first.
    pub fn order(&self) -> Vec<usize> {
        self.ranker.order(&self.earnings.iter().map(|earnings| earnings.score()).collect::<Vec<_>>())
    }

    /// Records all that sets this roster apart from the start.
    pub fn record_roster(&mut self, state: &SwapState) {
        let order = self.order();
        self.record(&order.iter().flat_map(|&person| swaps::of(state, person)).collect::<Vec<_>>(), state, &order);
    }

    /// Records moves that were decided together. On `state`, it looks whether anyone ranked lower could have stood in.
    pub fn record(&mut self, moves: &[Move], state: &SwapState, order: &[usize]) {
        let scores: Vec<_> = moves.iter().map(|step| self.earnings[step.person].score()).collect();
        for chain in chains(moves) {
            self.chains += 1;
            for &index in &chain {
                let (step, together) = (moves[index], Together { moves, cover: &self.cover, state });
                let ends =
                    [step.from.map(|from| together.given_up(step, from)), step.to.map(|to| together.taken(step, to))];
                let own = grounds::own_reason(self.limits, &self.cover, step);
                self.describe(step, ends, own.unwrap_or_else(|| self.choices.why(step, scores[index], state, order)));
            }
            for Move { person, from, to } in chain.into_iter().map(|index| moves[index]) {
                from.inspect(|from| self.cover.shift(person, from.day, from.cell, Cell::OFF));
                to.inspect(|to| self.cover.shift(person, to.day, Cell::OFF, to.cell));
            }
        }
    }

    pub fn close(self, state: &SwapState) -> Result<Finished> {
        let (problem, roster) = (self.limits.problem, state.roster());

        let result = |(person, row): (usize, &Vec<Cell>)| {
            let is_filled_in = self.limits.people[person].is_filled_in;
            PersonResult {
                person: problem.ward.people[person].id,
                changed_days: if is_filled_in { 0 } else { kept_days(problem, person, row).1 },
                kept: if is_filled_in { 100.0 } else { kept_percent(problem, person, row) },
                score_before: self.first_scores[person].map(Score::value),
                score_after: self.earnings[person].score().map(Score::value),
            }
        };
        Ok(Finished {
            method: self.method,
            outcome: Outcome::within(problem, &roster, problem.ward.net_changes(self.changes), &|person, slot| {
                grounds::limit_on(state, person, slot)
            })?,
            filled_in: problem
                .ward
                .people
                .iter()
                .zip(&self.limits.people)
                .filter(|(_, own)| own.is_filled_in)
                .map(|(person, _)| person.id)
                .collect(),
            hours: self.limits.settings.hours,
            people: roster.iter().enumerate().map(result).collect(),
            too_few_shifts: if problem.quotas.has_further() {
                0
            } else {
                (-problem.slots().map(|slot| state.surplus(slot)).sum::<i32>()).max(0) as u32
            },
            swaps: self.swaps,
            unproved_rounds: 0,
            bound: None,
        })
    }

    fn describe(&mut self, Move { person, from, to }: Move, ends: [Option<Message>; 2], why: Message) {
        let (problem, name) = (self.limits.problem, self.limits.problem.name(person));
        let before = self.earnings[person];
        self.earnings[person] = self.points.moved(before, person, from, to);
        let text = match ends.into() {
            (None, Some(to)) if self.limits.people[person].is_filled_in => say::planned_on(name, to),
            (Some(from), Some(to)) => say::swap(name, from, to),
            (None, Some(to)) => say::takes_extra(name, to),
            (Some(from), None) => say::gives_up(name, from),
            (None, None) => unreachable!("a move has at least one end"),
        };
        let end = |slot| SwapEnd {
            slot: DatedShift::new(problem, slot),
            have: self.cover.have(slot),
            need: self.cover.need(slot),
        };
        let swap = Swap {
            chain: self.chains,
            person: problem.ward.people[person].id,
            from: from.map(end),
            to: to.map(end),
            score_before: before.score().map(Score::value),
            score_after: self.earnings[person].score().map(Score::value),
            text: text.to_string(),
            why: why.to_string(),
        };
        let [from, to] = [&swap.from, &swap.to].map(|end| end.as_ref().map(|end| end.slot.clone()));
        let (reason, message) = ([&*swap.text, &*swap.why].join(" "), say::sentences(text, why));
        self.changes.push(Change { person: swap.person, from, to, reason, message });
        self.swaps.push(swap);
    }
}

/// Indices of the moves, strung together so that each move's new slot is the one that the next move leaves.
fn chains(moves: &[Move]) -> Vec<Vec<usize>> {
    let (mut net, mut leaving) = (FxHashMap::<Slot, i32>::default(), FxHashMap::<Slot, Vec<usize>>::default());
    for (index, step) in moves.iter().enumerate().rev() {
        step.to.inspect(|&to| *net.entry(to).or_default() += 1);
        step.from.inspect(|&from| {
            *net.entry(from).or_default() -= 1;
            leaving.entry(from).or_default().push(index);
        });
    }
    let (mut used, mut chains) = (vec![false; moves.len()], Vec::new());
    // Moves out of a slot that loses people start the chains. What is left after them goes round in circles.
    for circles in [false, true] {
        for first in 0..moves.len() {
            if used[first] || !(circles || moves[first].from.is_none_or(|from| net[&from] < 0)) {
                continue;
            }
            moves[first].from.inspect(|&from| *net.entry(from).or_default() += 1);
            let (mut chain, mut next) = (Vec::new(), Some(first));
            while let Some(index) = next.take() {
                used[index] = true;
                chain.push(index);
                let Some(to) = moves[index].to else { break };
                match net.get_mut(&to) {
                    Some(gained @ 1..) => *gained -= 1,
                    _ => next = leaving.get(&to).and_then(|out| out.iter().rev().copied().find(|&other| !used[other])),
                }
            }
            chains.push(chain);
        }
    }
    chains
}
