//! The moves that are open to a person in the adjust round.

use std::cmp::Reverse;

use selfroster_core::{
    Result,
    message::English,
    model::{Date, DatedShift, Move},
    points::Points,
    problem::{Cell, Slot},
    rules::RowState,
};

use super::{Desk, Draft};
use crate::{day_of, moves::Standing};

const SUGGESTIONS: usize = 3;
/// Options listed for one day, of those that can be made and of those that cannot.
const LISTED: usize = 12;

#[apply(reported!)]
pub struct MoveOption {
    pub asked: Move,
    /// The score after it.
    pub score: Option<f64>,
    /// None for a move that can be made.
    pub obstacle: Option<English>,
}

impl Desk {
    /// The moves from or to this date: first those that can be made, best first.
    pub fn options(&self, draft: &Draft, date: Date) -> Result<Vec<MoveOption>> {
        let (day, standing) = (day_of(self.ward(), date)?, self.standing(&self.sent, draft));
        let ranked = ranked(&standing, |from, to| from.day == day || to.day == day);
        let (legal, barred): (Vec<_>, Vec<_>) = ranked.into_iter().partition(|&(_, _, admitted)| admitted);
        let listed = legal.into_iter().take(LISTED).chain(barred.into_iter().take(LISTED));
        Ok(listed.map(|(from, to, _)| option(&standing, from, to)).collect())
    }
}

/// The best few legal moves, no two of them from the same shift or to the same day.
pub(super) fn suggestions(standing: &Standing) -> Vec<MoveOption> {
    let mut chosen: Vec<MoveOption> = Vec::new();
    for (from, to, _) in ranked(standing, |_, _| true).into_iter().filter(|&(_, _, admitted)| admitted) {
        let (gives, takes) = (standing.problem.date(from.day), standing.problem.date(to.day));
        if chosen.iter().all(|other| other.asked.from.date != gives && other.asked.to.date != takes) {
            chosen.extend(Some(option(standing, from, to)).filter(|option| option.obstacle.is_none()));
        }
        if chosen.len() == SUGGESTIONS {
            break;
        }
    }
    chosen
}

/// Pairs of an excess and a shortage, with whether the rules admit them. Those that cost the person least in wishes
/// and soft rules come first, then the highest score, then the nearest day.
fn ranked(standing: &Standing, wanted: impl Fn(Slot, Slot) -> bool) -> Vec<(Slot, Slot, bool)> {
    let (problem, row) = (standing.problem, &standing.row);
    let (member, points, state) = (&problem.members[0], Points::new(problem), RowState::new(problem, 0, row));
    let earnings = points.earnings(0, row);
    let short: Vec<_> = problem.slots().filter(|&slot| standing.is_short(slot) && !member.fixed[slot.day]).collect();
    let held = row.iter().enumerate().map(|(day, &cell)| Slot { day, cell });
    let mut pairs = Vec::new();
    for from in held.filter(|&from| standing.is_over(from) && !member.fixed[from.day]) {
        let fits = |to: &&Slot| (to.day == from.day || row[to.day] == Cell::OFF) && wanted(from, **to);
        for &to in short.iter().filter(fits) {
            let mut edits = vec![to];
            edits.extend((from.day != to.day).then_some(Slot { cell: Cell::OFF, ..from }));
            edits.sort_unstable();
            let wishes = member.added_wish_cost(&problem.calendar, row, &edits);
            let score = points.moved(earnings, 0, Some(from), Some(to)).score();
            let key = ((wishes + state.soft_change(&edits)).max(0), Reverse(score), from.day.abs_diff(to.day));
            pairs.push((key, (from, to, state.admits(&edits))));
        }
    }
    pairs.sort_by_key(|(key, _)| *key);
    pairs.into_iter().map(|(_, pair)| pair).collect()
}

fn option(standing: &Standing, from: Slot, to: Slot) -> MoveOption {
    let (problem, points) = (standing.problem, Points::new(standing.problem));
    let score = points.moved(points.earnings(0, &standing.row), 0, Some(from), Some(to)).score();
    MoveOption {
        asked: Move { from: DatedShift::new(problem, from), to: DatedShift::new(problem, to) },
        score: score.map(|score| score.value()),
        obstacle: standing.after(from, to).err().map(English),
    }
}
