//! Makes a roster that is nearly within the targets' ranges a sound one, by taking swaps back.

use selfroster_core::problem::Edit;

use super::swaps;
use crate::{
    effect::Steps,
    state::{Move, SwapState},
    targets::{Target, Tier},
};

/// Each step brings at least one day back to what `sound` has, so it ends, at that roster if need be.
pub(super) fn run(state: &mut SwapState, sound: &SwapState) {
    while let Some((quota, way)) =
        state.limits.targets.all().find_map(|target| Some((target.quota, fault(state, sound, target)?)))
    {
        let helps = |person: usize, edits: &[Edit]| {
            let mut steps = Steps::new();
            state.note_steps(person, edits, &mut steps);
            steps.iter().any(|&(other, amount)| other == quota && amount * way > 0)
        };
        let way_back = |person: usize| state.rows[person].edits_to(sound.row(person)).collect::<Vec<_>>();
        let blamed: Vec<_> = (0..state.rows.len()).filter(|&person| helps(person, &way_back(person))).collect();
        let mut undoing = blamed
            .iter()
            .flat_map(|&person| swaps::between(state.limits, person, sound.row(person), state.row(person)))
            .map(Move::reversed);
        match undoing.find(|&undo| helps(undo.person, &undo.edits()) && state.can_make(undo)) {
            Some(undo) => state.make(undo),
            None => state.set_row(blamed[0], sound.row(blamed[0])),
        }
    }
}

/// 1 for a count that has to rise, and -1 for one that has to fall.
fn fault(state: &SwapState, sound: &SwapState, target: &Target) -> Option<i32> {
    let [first, fine, have] =
        [&state.limits.start_cover, &sound.cover, &state.cover].map(|cover| i32::from(cover.counts()[target.quota]));
    let mut range = target.keeping(Tier::Broken, fine, state.limits.targets.range(target, first));
    if state.misses()[Tier::Excess] > sound.misses()[Tier::Excess] {
        range = target.keeping(Tier::Excess, fine, range);
    }
    Some((have.clamp(range.0, range.1) - have).signum()).filter(|&way| way != 0)
}
