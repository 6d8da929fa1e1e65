//! How many people each slot has, against what it needs.

mod by_shift;
mod capacity;
mod further;
mod gaps;
mod quotas;
#[cfg(test)]
mod tests;

use crate::{
    Problem,
    model::Need,
    problem::{Cell, Slot},
};
pub use capacity::{CapacityWarning, capacity_warnings};
pub(crate) use further::moments;
pub use further::{Further, Purpose};
pub use gaps::Gap;
pub use quotas::Quotas;

#[derive(Clone)]
pub struct Cover<'a> {
    problem: &'a Problem,
    /// By quota.
    have: Vec<u16>,
}

impl<'a> Cover<'a> {
    pub fn new(problem: &'a Problem, roster: &[Vec<Cell>]) -> Self {
        let mut cover = Self { problem, have: vec![0; problem.quotas.needs().len()] };
        for (person, row) in roster.iter().enumerate() {
            for (day, &cell) in row.iter().enumerate() {
                cover.count(person, Slot { day, cell }, 1);
            }
        }
        cover
    }

    /// Moves a person from one entry of a day to another.
    #[inline]
    pub fn shift(&mut self, person: usize, day: usize, from: Cell, to: Cell) {
        self.count(person, Slot { day, cell: from }, -1);
        self.count(person, Slot { day, cell: to }, 1);
    }

    #[inline]
    pub fn have(&self, slot: Slot) -> u16 {
        self.have[self.problem.quotas.of_slot(slot)]
    }

    /// By quota.
    pub fn counts(&self) -> &[u16] {
        &self.have
    }

    /// The slot's need. Where it shares one with other shifts, that is what is left for it while they stay as they are.
    #[inline]
    pub fn need(&self, slot: Slot) -> Need {
        if self.problem.quotas.has_further() { self.need_beside_others(slot) } else { self.problem.need(slot) }
    }

    #[cold]
    fn need_beside_others(&self, slot: Slot) -> Need {
        let have = i32::from(self.have(slot));
        let [min, max, preferred] =
            self.distances(slot).map(|distance| (have + distance).clamp(0, u16::MAX.into()) as u16);
        Need { min, max: max.max(min), preferred: if preferred > min { preferred.min(max) } else { 0 } }
    }

    /// How far the slot is below its minimum, its maximum and its preferred level.
    fn distances(&self, slot: Slot) -> [i32; 3] {
        let quotas = &self.problem.quotas;
        if let &[one, other] = self.problem.calendar.parts(slot.cell) {
            // Two duties are short, or can spare someone, only if both are or can.
            let [one, other] = [one, other].map(|cell| self.distances(Slot { cell, ..slot }));
            let both = |level: usize| 0.clamp(one[level].min(other[level]), one[level].max(other[level]));
            return [both(0), one[1].min(other[1]), both(2)];
        }
        let of = |quota: usize| {
            let Need { min, max, preferred } = quotas.needs()[quota];
            [min, max, preferred].map(|level| i32::from(level) - i32::from(self.have[quota]))
        };
        let own = of(quotas.of_slot(slot));
        // It is short while any of the shared ones is, and over once they all are.
        match quotas.shared_by(slot).map(of).reduce(|a, b| std::array::from_fn(|level| a[level].max(b[level]))) {
            Some(shared) => [own[0].max(shared[0].min(own[1])), own[1].min(shared[1]), own[2].max(shared[2])],
            None => own,
        }
    }

    #[inline]
    pub fn shortage(&self, slot: Slot) -> u16 {
        self.need(slot).shortage(self.have(slot))
    }

    #[inline]
    pub fn excess(&self, slot: Slot) -> u16 {
        if self.problem.calendar.is_work(slot.cell) { self.need(slot).excess(self.have(slot)) } else { 0 }
    }

    pub fn shortages(&self) -> u32 {
        self.sum(Purpose::Heads, Need::shortage) + self.sum_slots(Need::shortage)
    }

    pub fn excesses(&self) -> u32 {
        self.sum(Purpose::Heads, Need::excess) + self.sum_slots(Need::excess)
    }

    /// The places between a minimum and a preferred level that are empty.
    pub fn wanting(&self) -> u32 {
        self.sum_all(Need::wanting)
    }

    pub fn skill_shortages(&self) -> u32 {
        self.problem.slots().map(|slot| u32::from(self.skill_shortage(slot))).sum::<u32>()
            + self.sum(Purpose::Skill, Need::shortage)
    }

    #[inline]
    fn sum_slots(&self, miss: impl Fn(Need, u16) -> u16) -> u32 {
        self.problem.slots().map(|slot| u32::from(miss(self.problem.need(slot), self.have(slot)))).sum()
    }

    /// Over the further quotas.
    fn sum(&self, purpose: Purpose, miss: fn(Need, u16) -> u16) -> u32 {
        let quotas = &self.problem.quotas;
        let days = quotas
            .further()
            .filter(|(_, quota)| quota.purpose == purpose)
            .flat_map(|(first, _)| (first..self.have.len()).step_by(quotas.per_day()));
        days.map(|quota| u32::from(miss(quotas.needs()[quota], self.have[quota]))).sum()
    }

    /// How many more people the slot needs, for its number or for its skills. One person can be both.
    pub fn open(&self, slot: Slot) -> u16 {
        self.skill_margins(slot).map(|(_, margin)| (-margin).max(0) as u16).fold(self.shortage(slot), u16::max)
    }

    /// The one count of what is lacking: the places below a minimum, summed over all rows of demand. A row of a skill
    /// counts like any other.
    pub fn open_places(&self) -> u32 {
        self.sum_all(Need::shortage)
    }

    fn sum_all(&self, miss: impl Fn(Need, u16) -> u16) -> u32 {
        self.problem.quotas.needs().iter().zip(&self.have).map(|(&need, &have)| u32::from(miss(need, have))).sum()
    }

    pub fn lacking_skills(&self, slot: Slot) -> impl Iterator<Item = &'a str> {
        self.skill_margins(slot).filter(|&(_, margin)| margin < 0).map(|(skill, _)| skill)
    }

    #[inline]
    pub fn has_skill_mix(&self) -> bool {
        self.problem.quotas.has_skill_mix()
    }

    /// For each entry of the slot's skill mix: the skill, and how many more people have it than must.
    #[inline]
    pub fn skill_margins(&self, slot: Slot) -> impl Iterator<Item = (&'a str, i32)> {
        let (mixes, quotas) = (self.problem.shift(slot.cell).map_or(&[][..], |shift| &shift.mix), &self.problem.quotas);
        let margin = |quota: usize| i32::from(self.have[quota]) - i32::from(quotas.needs()[quota].min);
        mixes.iter().map(|mix| mix.skill.as_str()).zip(quotas.of_mix(slot).map(margin))
    }

    /// How many skilled people the slot lacks, summed over its mix.
    #[inline]
    pub fn skill_shortage(&self, slot: Slot) -> u16 {
        self.skill_margins(slot).map(|(_, margin)| (-margin).max(0) as u16).sum()
    }

    /// Of the minimums for a skill that this person would count towards in the slot, the one with least to spare: how
    /// many more people it has than it must. None where there is no such minimum.
    pub fn skill_margin(&self, person: usize, slot: Slot) -> Option<i32> {
        let quotas = &self.problem.quotas;
        let met = quotas.met_by(&self.problem.members[person], slot).skip(1);
        let asking = met.filter(|&quota| quotas.needs()[quota].min > 0 && quotas.purpose(quota) == Purpose::Skill);
        asking.map(|quota| i32::from(self.have[quota]) - i32::from(quotas.needs()[quota].min)).min()
    }

    /// Whether the slot lacks a skill that the person has.
    pub fn lacks_skill_of(&self, person: usize, slot: Slot) -> bool {
        self.skill_margin(person, slot).is_some_and(|margin| margin < 0)
    }

    /// Whether the slot, which the person is in, cannot do without a skill of theirs.
    pub fn needs_skill_of(&self, person: usize, slot: Slot) -> bool {
        self.skill_margin(person, slot).is_some_and(|margin| margin <= 0)
    }

    /// The slot's need as someone with this [`Cover::skill_margin`] meets it. A night that lacks a nurse is short for
    /// nurses however many others are on it, and one that has no nurse to spare is not over for them.
    pub fn need_with(&self, slot: Slot, margin: Option<i32>) -> Need {
        let (need, have) = (self.need(slot), i32::from(self.have(slot)));
        let wanted = margin.map_or(0, |margin| (have - margin).clamp(0, u16::MAX.into()) as u16);
        let min = need.min.max(wanted);
        Need { min, max: need.max.max(min), preferred: if need.preferred > min { need.preferred } else { 0 } }
    }

    /// Each minimum for a skill, with the slots that count towards it: a skill that meets it, a slot and the margin.
    pub fn skill_minimums(&self) -> impl Iterator<Item = (&'a str, Slot, i32)> {
        let (problem, quotas) = (self.problem, &self.problem.quotas);
        let margin = |quota: usize| {
            let least = quotas.needs().get(quota)?.min;
            (least > 0).then(|| i32::from(self.have[quota]) - i32::from(least))
        };
        let of_mix = problem.slots().filter(|_| quotas.has_skill_mix()).flat_map(move |slot| {
            let mixes = problem.shift(slot.cell).into_iter().flat_map(|shift| &shift.mix).zip(quotas.of_mix(slot));
            mixes.filter_map(move |(mix, quota)| Some((mix.skill.as_str(), slot, margin(quota)?)))
        });
        let shared = quotas.further().flat_map(move |(first, further)| {
            let slots = further.shifts.iter().flat_map(move |&(cell, is_late)| {
                let quota = move |day: usize| first + (day + usize::from(is_late)) * quotas.per_day();
                (0..problem.days()).filter_map(move |day| Some((Slot { day, cell }, margin(quota(day))?)))
            });
            slots.flat_map(|(slot, margin)| further.skills.iter().map(move |skill| (skill.as_str(), slot, margin)))
        });
        of_mix.chain(shared)
    }

    #[inline]
    fn count(&mut self, person: usize, slot: Slot, step: i16) {
        let mut count = |quota: usize| self.have[quota] = self.have[quota].wrapping_add_signed(step);
        let quotas = &self.problem.quotas;
        count(quotas.of_slot(slot));
        if quotas.has_skill_mix() {
            quotas.skills_met_by(&self.problem.members[person].mix, slot).for_each(&mut count);
        }
        if quotas.has_further() {
            quotas.further_met_by(&self.problem.members[person], slot).for_each(count);
        }
    }
}
