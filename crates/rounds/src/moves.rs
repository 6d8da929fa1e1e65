//! The one judge of moves, used on the phone as they are picked and by the planner as they arrive.

use selfroster_core::{
    Problem,
    message::{Message, say},
    model::{Date, DatedShift, Move},
    problem::{Cell, Slot},
};

use crate::Invitation;

/// One person's row among everyone else's cover. The problem is an invitation's, so the person is its first.
pub(crate) struct Standing<'a> {
    pub problem: &'a Problem,
    pub row: Vec<Cell>,
    others: &'a [Vec<u16>],
    needed: &'a [Date],
}

impl<'a> Standing<'a> {
    pub fn new(problem: &'a Problem, invitation: &'a Invitation) -> Self {
        let row = problem.members[0].current.clone();
        Self { problem, row, others: &invitation.others, needed: &invitation.needed }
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
        } else if !self.is_over(from) {
            return Err(say::nobody_to_spare(name(from)));
        } else if self.needed.contains(&problem.date(from.day)) {
            return Err(say::would_lack_skill(name(from)));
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
    say::from_to(shift_name(problem, &asked.from), shift_name(problem, &asked.to))
}

fn shift_name(problem: &Problem, end: &DatedShift) -> Message {
    let shift = problem.calendar.cell(&end.shift).and_then(|cell| problem.shift(cell));
    say::slot(end.date, shift.map_or(&*end.shift, |shift| shift.label()))
}
