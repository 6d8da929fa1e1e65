//! Among rosters with the same cover and no more changed days, hands changes down the ranking and grants wishes.

use selfroster_core::problem::Slot;

use super::swaps;
use crate::board::{Board, Move, Standing};

const PASSES: usize = 3;

pub(super) fn run(board: &mut Board, order: &[usize]) {
    for _ in 0..PASSES {
        let mut improved = false;
        for (place, &person) in order.iter().enumerate().rev() {
            for step in swaps::of(board, person) {
                let (undo, lower) = (Move { person, from: step.to, to: step.from }, &order[..place]);
                if board.can_make(undo) {
                    improved |= hand_down(board, step, undo, lower) || give_up_another(board, step);
                }
            }
        }
        if !improved {
            break;
        }
    }
}

/// Lets the lowest-ranked person who can make the same swap make it instead.
fn hand_down(board: &mut Board, step: Move, undo: Move, lower: &[usize]) -> bool {
    let saved = -board.added_changes(step.person, &undo.edits());
    let can_stand_in = |&other: &usize| {
        let instead = Move { person: other, ..step };
        board.room(other) > 0
            && board.can_make(instead)
            && board.added_changes(other, &instead.edits()) <= saved
            && step.from.is_none_or(|from| board.keeps_mix(other, from, Some(step.person)))
            && step.to.is_none_or(|to| board.keeps_mix(step.person, to, Some(other)))
    };
    let Some(other) = lower.iter().copied().find(can_stand_in) else { return false };
    board.make(undo);
    board.make(Move { person: other, ..step });
    true
}

/// Gives a person back the shift that they gave up, for another spare one that they would miss less.
fn give_up_another(board: &mut Board, step: Move) -> bool {
    let had_more = |slot: &Slot| board.cover.have(*slot) < board.limits.start_cover.have(*slot);
    let Some(back) = step.from.filter(had_more) else { return false };
    let spare = board
        .movable(step.person)
        .filter(|&slot| board.standing(slot) == Standing::Spare && board.keeps_mix(step.person, slot, None));
    let helps = |&other: &Move| {
        board.added_changes(step.person, &other.edits()) <= 0
            && board.discomfort(step.person, &other.edits()) < 0
            && board.can_make(other)
    };
    let best = spare
        .map(|from| Move::swap(step.person, from, back))
        .filter(helps)
        .min_by_key(|other| board.discomfort(step.person, &other.edits()));
    best.map(|other| board.make(other)).is_some()
}
