//! The one judge of moves, used on the phone as they are picked and by the planner as they arrive.

use std::cmp::Reverse;

use selfroster_core::{
    Problem,
    message::{Message, say},
    model::{Date, DatedShift, Move, Strength},
    points::Points,
    problem::{Cell, Slot},
    rules::RowState,
};

/// One person's row among everyone else's cover. The problem is an invitation's, so the person is its first.
pub(crate) struct Standing<'a> {
    pub problem: &'a Problem,
    pub row: Vec<Cell>,
    others: &'a [Vec<u16>],
    needed: &'a [Date],
}

impl<'a> Standing<'a> {
    pub fn new(problem: &'a Problem, others: &'a [Vec<u16>], needed: &'a [Date]) -> Self {
        let row = problem.members[0].current.clone();
        Self { problem, row, others, needed }
    }

    pub fn have(&self, slot: Slot) -> u16 {
        let by_day = slot.cell.index().checked_sub(1).and_then(|shift| self.others.get(shift));
        let others = by_day.and_then(|by_day| by_day.get(slot.day)).copied().unwrap_or(0);
        others.saturating_add((self.row[slot.day] == slot.cell).into())
    }

    pub fn is_over(&self, slot: Slot) -> bool {
        self.problem.calendar.is_work(slot.cell) && self.problem.need(slot).excess(self.have(slot)) > 0
    }

    pub fn is_short(&self, slot: Slot) -> bool {
        self.problem.need(slot).shortage(self.have(slot)) > 0
    }

    /// Makes the move, or says why it cannot be made.
    pub fn grant(&mut self, asked: &Move) -> Result<(), Message> {
        let slot = |end: &DatedShift| end.slot(self.problem).ok_or_else(|| say::no_such_shift(&end.shift, end.date));
        let (from, to) = (slot(&asked.from)?, slot(&asked.to)?);
        self.row = self.after(from, to)?;
        Ok(())
    }

    /// The row after a move, or why it cannot be made.
    pub fn after(&self, from: Slot, to: Slot) -> Result<Vec<Cell>, Message> {
        let (problem, name) = (self.problem, |slot| self.problem.slot_name(slot));
        if self.row[from.day] != from.cell {
            return Err(say::not_in_schedule(name(from)));
        } else if let Some(slot) = [from, to].into_iter().find(|slot| problem.members[0].fixed[slot.day]) {
            return Err(say::cannot_be_changed(problem.date(slot.day)));
        } else if to.day != from.day && self.row[to.day] != Cell::OFF {
            return Err(say::already_has_shift(problem.date(to.day)));
        } else if !self.is_short(to) {
            return Err(say::no_longer_short(name(to)));
        } else if self.needed.contains(&problem.date(from.day)) {
            return Err(say::would_lack_skill(name(from)));
        } else if !self.is_over(from) {
            return Err(say::nobody_to_spare(name(from)));
        }
        let mut after = self.row.clone();
        after[from.day] = Cell::OFF;
        after[to.day] = to.cell;
        match problem.new_violations(0, &self.row, &after).first() {
            Some(violation) => Err(say::breaks_a_rule(violation.message.clone())),
            None => Ok(after),
        }
    }
}

/// "Tue 9 Feb Evening to Wed 10 Feb Night".
pub fn move_in_words(problem: &Problem, asked: &Move) -> Message {
    say::from_to(problem.ward.shift_name(&asked.from), problem.ward.shift_name(&asked.to))
}

pub(crate) fn edits_for(from: Slot, to: Slot) -> Vec<Slot> {
    let mut edits = vec![to];
    edits.extend((from.day != to.day).then_some(Slot { cell: Cell::OFF, ..from }));
    edits.sort_unstable();
    edits
}

/// A shift to give up, and one to take.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub from: Slot,
    pub to: Slot,
    /// What it adds in discomforts, soft rules and wishes.
    pub cost: i64,
    /// It adds less than a strong wish weighs.
    pub is_bearable: bool,
    pub is_admitted: bool,
}

/// The moves from a row's shifts that are over to short slots. Those that cost the person least come first, then the
/// highest score, then the nearest day.
pub(crate) fn ranked(
    points: &Points,
    problem: &Problem,
    (person, row): (usize, &[Cell]),
    is_over: impl Fn(Slot) -> bool,
    short: &[Slot],
    wanted: impl Fn(Slot, Slot) -> bool,
) -> Vec<Pair> {
    let (member, state, earnings) =
        (&problem.members[person], RowState::new(problem, person, row), points.earnings(person, row));
    let held = row.iter().enumerate().map(|(day, &cell)| Slot { day, cell });
    let mut pairs = Vec::new();
    for from in held.filter(|&from| problem.calendar.is_work(from.cell) && is_over(from) && !member.fixed[from.day]) {
        let fits = |to: &&Slot| {
            (to.day == from.day || row[to.day] == Cell::OFF) && !member.fixed[to.day] && wanted(from, **to)
        };
        for &to in short.iter().filter(fits) {
            let edits = edits_for(from, to);
            let cost = (member.added_wish_cost(&problem.calendar, row, &edits) + state.soft_change(&edits)).max(0);
            let key = (
                cost,
                Reverse(points.moved(earnings, person, Some(from), Some(to)).score()),
                from.day.abs_diff(to.day),
            );
            let is_bearable = cost < Strength::Strong.weight().into();
            pairs.push((key, Pair { from, to, cost, is_bearable, is_admitted: state.admits(&edits) }));
        }
    }
    pairs.sort_by_key(|(key, _)| *key);
    pairs.into_iter().map(|(_, pair)| pair).collect()
}
