//! Among rosters with the same cover and no more cost, hands changes down the ranking and grants wishes.

use selfroster_core::problem::Slot;

use super::swaps;
use crate::{
    aim::Aim,
    state::{Move, Standing, SwapState},
};

const PASSES: usize = 3;

pub(super) fn run(state: &mut SwapState, aim: &Aim, order: &[usize]) {
    for _ in 0..PASSES {
        let mut improved = false;
        for (place, &person) in order.iter().enumerate().rev() {
            for step in swaps::of(state, person) {
                let (undo, lower) = (step.reversed(), &order[..place]);
                if state.can_make(undo) {
                    improved |= hand_down(state, aim, step, undo, lower) || give_up_another(state, aim, step);
                }
            }
        }
        if !improved {
            break;
        }
    }
}

/// Lets the lowest-ranked person who can make the same swap make it instead.
fn hand_down(state: &mut SwapState, aim: &Aim, step: Move, undo: Move, lower: &[usize]) -> bool {
    let saved = -aim.added(state, step.person, &undo.edits());
    let can_stand_in = |&other: &usize| {
        let instead = Move { person: other, ..step };
        state.room(other) > 0
            && state.can_make(instead)
            && aim.added(state, other, &instead.edits()) <= saved
            && state.loses_nothing(&[undo, instead])
    };
    let Some(other) = lower.iter().copied().find(can_stand_in) else { return false };
    state.make(undo);
    state.make(Move { person: other, ..step });
    true
}

/// Gives a person back the shift that they gave up, for another spare one that they would miss less.
fn give_up_another(state: &mut SwapState, aim: &Aim, step: Move) -> bool {
    let had_more = |slot: &Slot| state.cover.have(*slot) < state.limits.start_cover.have(*slot);
    let Some(back) = step.from.filter(had_more) else { return false };
    let spare = state.movable(step.person).filter(|&slot| state.standing(slot) == Standing::Spare);
    let added = |other: &Move| {
        let (person, edits) = (step.person, other.edits());
        (
            aim.added(state, person, &edits),
            state.added_objections(person, &edits) + state.added_discomfort(person, &edits),
        )
    };
    let others = spare.map(|from| Move::swap(step.person, from, back));
    let best = others
        .filter(|other| state.can_make(*other) && added(other) < (0, 0) && state.loses_nothing(&[*other]))
        .min_by_key(added);
    best.map(|other| state.make(other)).is_some()
}
