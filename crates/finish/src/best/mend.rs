//! Makes a roster that is nearly within the slots' bounds a sound one, by taking swaps back.

use selfroster_core::problem::Slot;

use super::swaps;
use crate::state::{Move, SwapState};

/// Each step takes back at least one changed day, so it ends, at the start if need be.
pub(super) fn run(state: &mut SwapState) {
    let limits = state.limits;
    while let Some((slot, is_crowded)) = limits.problem.slots().find_map(|slot| Some((slot, fault(state, slot)?))) {
        let holds = |row: &[_]| row[slot.day] == slot.cell;
        let is_to_blame =
            |&person: &usize| holds(state.row(person)) == is_crowded && holds(limits.start[person].row()) != is_crowded;
        let blamed: Vec<_> = (0..state.rows.len()).filter(is_to_blame).collect();
        let steps = blamed.iter().flat_map(|&person| swaps::of(state, person));
        let mut undoing =
            steps.filter(|step| if is_crowded { step.to } else { step.from } == Some(slot)).map(Move::reversed);
        match undoing.find(|&undo| state.can_make(undo)) {
            Some(undo) => state.make(undo),
            None => {
                let edits: Vec<_> = state.rows[blamed[0]].edits_to(limits.start[blamed[0]].row()).collect();
                state.apply(blamed[0], &edits);
            }
        }
    }
}

/// True for a slot with more people than it may get, false for one that has lost people or skills that it needs.
fn fault(state: &SwapState, slot: Slot) -> Option<bool> {
    let (start, need) = (&state.limits.start_cover, state.limits.problem.need(slot).min);
    let (had, have) = (start.have(slot), state.cover.have(slot));
    let mut margins = start.skill_margins(slot).zip(state.cover.skill_margins(slot));
    let has_lost = have < had.min(need) || margins.any(|((_, was), (_, is))| is < was.min(0));
    (has_lost || have > had.max(need)).then_some(!has_lost)
}
