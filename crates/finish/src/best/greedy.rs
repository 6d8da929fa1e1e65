//! Primary swaps that keep the counting bound within reach, given to the lowest-ranked people first.

use selfroster_core::problem::{Cell, Slot};

use super::counting::Counts;
use crate::state::{Move, Standing, SwapState};

pub(super) fn run(state: &mut SwapState, order: &[usize]) {
    let mut counts = Counts::new(state);
    let mut short: Vec<_> =
        state.limits.problem.slots().filter(|&slot| state.standing(slot) == Standing::Short).collect();
    // Few people can make any one move within a day, so those go first.
    for within_day in [true, false] {
        for &person in order {
            while let Some(step @ Move { from, to: Some(to), .. }) =
                best_move(state, &counts, &short, person, within_day)
            {
                state.make(step);
                counts.note_filled(from, to);
                if state.standing(to) != Standing::Short {
                    short.retain(|&slot| slot != to);
                }
            }
        }
    }
}

fn best_move(state: &SwapState, counts: &Counts, short: &[Slot], person: usize, within_day: bool) -> Option<Move> {
    let (limits, row) = (state.limits, state.row(person));
    if short.is_empty() || state.room(person) < if within_day { 1 } else { counts.fair_cost() } {
        return None;
    }
    let is_spare = |&slot: &Slot| state.standing(slot) == Standing::Spare;
    let spare = state.movable(person).filter(is_spare);
    let mut moves = Vec::new();
    if within_day {
        for from in spare {
            let others = limits.shifts.iter().map(|&cell| Slot { cell, ..from });
            moves.extend(
                others.filter(|&to| state.standing(to) == Standing::Short).map(|to| Move::swap(person, from, to)),
            );
        }
    } else {
        let sources: Vec<_> = if limits.all_may_add() {
            vec![None]
        } else {
            spare.filter(|&from| counts.loss_from(from) == 0).map(Some).collect()
        };
        for &to in short.iter().filter(|&&to| row[to.day] == Cell::OFF && counts.loss_to(None, to) == 0) {
            moves.extend(sources.iter().map(|&from| Move { person, from, to: Some(to) }));
        }
    }
    // The deepest gaps and the fullest slots go first, which leaves the most ways open for the last moves.
    let depth = |step: &Move| {
        step.to.map_or(0, |to| state.surplus(to)) - step.from.map_or(0, |from| i32::from(state.cover.excess(from)))
    };
    let has_preferences = !limits.problem.members[person].wishes.is_empty()
        || state.rows[person]
            .tracks()
            .iter()
            .any(|track| track.weight.is_some() && !limits.problem.is_comfort(track.rule));
    let mut best: Option<((i64, i32, i32), Move)> = None;
    for step in moves {
        let objections = if has_preferences { state.added_objections(person, &step.edits()) } else { 0 };
        let first_aims = (objections, depth(&step));
        if best.is_some_and(|(key, _)| (key.0, key.1) < first_aims) {
            continue;
        }
        let key = (objections, first_aims.1, state.added_switches(person, &step.edits()));
        if best.is_none_or(|(best, _)| key < best) && state.can_make(step) {
            best = Some((key, step));
        }
    }
    best.map(|(_, step)| step)
}
