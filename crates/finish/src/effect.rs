//! What moves would do to the targets, without making them.

use selfroster_core::{
    cover::Cover,
    problem::{Edit, Slot},
};
use smallvec::SmallVec;

use crate::{
    state::{Move, SwapState},
    targets::{Misses, Tier},
};

/// Quotas, each with what is added to its count.
pub(crate) type Steps = SmallVec<[(usize, i32); 16]>;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Effect {
    /// What the roster would miss more.
    pub change: Misses,
    /// What is missed less, leaving aside what is missed more elsewhere.
    pub gain: Misses,
    /// Some count falls below its range.
    pub leaves_hole: bool,
    /// Some count rises above its range.
    pub overfills: bool,
}

impl SwapState<'_> {
    /// Adds what the person's edits do to the counts.
    #[inline]
    pub fn note_steps(&self, person: usize, edits: &[Edit], steps: &mut Steps) {
        let row = self.row(person);
        for &edit in edits {
            for (cell, way) in [(row[edit.day], -1), (edit.cell, 1)] {
                for (quota, amount) in self.limits.targets.steps(person, Slot { cell, ..edit }) {
                    match steps.iter_mut().find(|(other, _)| *other == quota) {
                        Some((_, sum)) => *sum += way * amount,
                        None if self.limits.targets.get(quota).is_some() => steps.push((quota, way * amount)),
                        None => {}
                    }
                }
            }
        }
    }

    /// Of the steps alone. The counts' ranges are those that they have in `from`.
    #[inline]
    pub fn effect_of_steps(&self, steps: &Steps, from: &Cover) -> Effect {
        let (targets, mut effect) = (&self.limits.targets, Effect::default());
        for (target, amount) in steps.iter().filter_map(|&(quota, amount)| Some((targets.get(quota)?, amount))) {
            let have = i32::from(self.cover.counts()[target.quota]);
            let (least, most) = targets.range(target, from.counts()[target.quota].into());
            let change = target.misses(have + amount) - target.misses(have);
            effect.change += change;
            effect.gain.0.iter_mut().zip(change.0).for_each(|(gain, change)| *gain += (-change).max(0));
            effect.leaves_hole |= have + amount < least;
            effect.overfills |= have + amount > most;
        }
        effect
    }

    /// Of each person's edits, with the rules that they mend.
    #[inline]
    pub fn effect(&self, edits: &[(usize, &[Edit])], from: &Cover) -> Effect {
        let mut steps = Steps::new();
        edits.iter().for_each(|&(person, edits)| self.note_steps(person, edits, &mut steps));
        let mut effect = self.effect_of_steps(&steps, from);
        for added in edits.iter().map(|&(person, edits)| self.added_breaches(person, edits)) {
            effect.change[Tier::Broken] += added;
            effect.gain[Tier::Broken] += (-added).max(0);
        }
        effect
    }

    /// What the roster would miss with the effect, if it then keeps every promise about counts.
    #[inline]
    pub fn after(&self, effect: Effect) -> Option<Misses> {
        let misses = self.all_misses + effect.change;
        (!effect.leaves_hole && !effect.overfills && self.limits.allows_excess(misses))
            .then(|| self.limits.judged(misses))
    }

    /// Whether these moves by different people, together, keep the promises and miss no more than now.
    pub fn loses_nothing(&self, moves: &[Move]) -> bool {
        let edits: SmallVec<[_; 2]> = moves.iter().map(|step| (step.person, step.edits())).collect();
        let edits: SmallVec<[_; 2]> = edits.iter().map(|(person, edits)| (*person, &edits[..])).collect();
        self.after(self.effect(&edits, &self.limits.start_cover)).is_some_and(|misses| misses <= self.misses())
    }
}
