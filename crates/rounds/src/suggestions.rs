//! Moves for the whole team that can all be granted together, in any order.
//!
//! Each short slot has room for so many, and each slot that is over can spare so many. People are matched to that
//! room one move at a time. Where someone's moves are all taken, a colleague who has another choice makes way.

use rustc_hash::FxHashMap;
use selfroster_core::{
    Problem,
    cover::Cover,
    model::{DatedShift, Move, Step},
    points::Points,
    problem::{Cell, Slot},
};

use crate::moves::{Pair, edits_for, ranked};

pub(crate) const MOST: usize = 3;
/// Of each person's best moves, this many take part.
const CHOICES: usize = 60;
/// The most days between the shift given up and the one taken, which bounds the work in long periods.
const FURTHEST: usize = 42;

struct Matching<'a> {
    /// With every move that has been set aside.
    cover: Cover<'a>,
    /// By person, for the move that is being matched.
    choices: Vec<Vec<Pair>>,
    chosen: Vec<Option<Pair>>,
    /// By slot: someone with each skill that it lacked at first.
    skilled: FxHashMap<Slot, Vec<usize>>,
}

/// By person, best first. A move that brings a discomfort is only ever someone's one suggestion.
pub(crate) fn for_team(problem: &Problem, cover: &Cover) -> Vec<Vec<Move>> {
    let (points, mut rows, people) = (Points::new(problem), problem.current(), problem.people());
    let mut skilled = FxHashMap::<_, Vec<_>>::default();
    for (skill, slot, _) in cover.skill_minimums().filter(|&(.., margin)| margin < 0) {
        skilled.entry(slot).or_default().extend(problem.ward.people.iter().position(|person| person.has_skill(skill)));
    }
    let mut matching = Matching { skilled, cover: cover.clone(), choices: Vec::new(), chosen: Vec::new() };
    let mut suggestions = vec![Vec::new(); people];
    // Low scores are changed first by the finisher, so they get the first chance to move by choice.
    let mut order: Vec<_> = (0..people).collect();
    order.sort_by_cached_key(|&person| {
        (
            problem.ward.round.answer(problem.ward.people[person].id, Step::Adjust).is_some(),
            points.score(person, &rows[person]),
        )
    });
    for turn in 0..MOST {
        let choices = |person: usize| {
            let short: Vec<_> = problem.slots().filter(|&slot| matching.has_room(person, slot)).collect();
            let is_open =
                |from: Slot, to: Slot| suggestions[person].len() == turn && from.day.abs_diff(to.day) <= FURTHEST;
            let mut pairs = ranked(
                &points,
                problem,
                (person, &rows[person]),
                |from| matching.can_spare(person, from),
                &short,
                is_open,
            );
            let parts =
                |pair: &Pair| problem.pairing_fault_from(&rows, person, &edits_for(pair.from, pair.to)).is_some();
            pairs.retain(|pair| pair.is_admitted && pair.is_bearable && !parts(pair));
            pairs.truncate(CHOICES);
            pairs
        };
        let all: Vec<_> = (0..people).map(choices).collect();
        let comfortable = |pairs: &Vec<Pair>| pairs.iter().copied().filter(|pair| pair.cost == 0).collect();
        (matching.choices, matching.chosen) = (all.iter().map(comfortable).collect(), vec![None; people]);
        order.iter().for_each(|&person| _ = matching.seat(person, &mut vec![false; people]));
        for &person in order.iter().filter(|_| turn == 0) {
            if matching.chosen[person].is_none() {
                matching.choices[person].clone_from(&all[person]);
                matching.seat(person, &mut vec![false; people]);
            }
        }
        for (person, Pair { from, to, .. }) in
            matching.chosen.iter().enumerate().filter_map(|(person, pair)| Some((person, (*pair)?)))
        {
            (rows[person][from.day], rows[person][to.day]) = (Cell::OFF, to.cell);
            suggestions[person].push(Move::new(DatedShift::new(problem, from), DatedShift::new(problem, to)));
        }
    }
    suggestions
}

impl Matching<'_> {
    fn can_spare(&self, person: usize, from: Slot) -> bool {
        self.cover.excess(from) > 0 && !self.cover.needs_skill_of(person, from)
    }

    /// The last places of a slot that lacks a skill are kept for those who have it.
    fn has_room(&self, person: usize, to: Slot) -> bool {
        let lacking = || {
            (-self
                .skilled
                .get(&to)
                .into_iter()
                .flatten()
                .filter_map(|&other| self.cover.skill_margin(other, to))
                .fold(0, i32::min)) as u16
        };
        self.cover.lacks_skill_of(person, to) || self.cover.shortage(to) > lacking()
    }

    fn fits(&self, person: usize, pair: Pair) -> bool {
        self.has_room(person, pair.to) && self.can_spare(person, pair.from)
    }

    fn set(&mut self, person: usize, pair: Option<Pair>) -> Option<Pair> {
        let old = std::mem::replace(&mut self.chosen[person], pair);
        for (leaves, joins) in old.map(|old| (old.to, old.from)).into_iter().chain(pair.map(|new| (new.from, new.to))) {
            self.cover.shift(person, leaves.day, leaves.cell, Cell::OFF);
            self.cover.shift(person, joins.day, Cell::OFF, joins.cell);
        }
        old
    }

    /// Finds a move for someone who has none, asking each colleague at most once to make way.
    fn seat(&mut self, person: usize, asked: &mut [bool]) -> bool {
        /// Keeps the recursion shallow in a very large team.
        const MOST_ASKED: usize = 100;
        asked[person] = true;
        if let Some(&pair) = self.choices[person].iter().find(|&&pair| self.fits(person, pair)) {
            self.set(person, Some(pair));
            return true;
        }
        for pair in self.choices[person].clone() {
            for other in 0..asked.len() {
                if asked[other] || self.chosen[other].is_none_or(|held| held.to != pair.to && held.from != pair.from) {
                    continue;
                } else if asked.iter().filter(|&&asked| asked).count() > MOST_ASKED {
                    return false;
                }
                let held = self.set(other, None);
                if self.fits(person, pair) {
                    self.set(person, Some(pair));
                    if self.seat(other, asked) {
                        return true;
                    }
                    self.set(person, None);
                }
                self.set(other, held);
            }
        }
        false
    }
}
