//! How many people each slot has, against what it needs.

mod capacity;
mod quotas;

use crate::{
    Problem,
    problem::{Cell, Slot},
};
pub use capacity::{CapacityWarning, capacity_warnings};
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

    #[inline]
    pub fn shortage(&self, slot: Slot) -> u16 {
        self.problem.need(slot).shortage(self.have(slot))
    }

    #[inline]
    pub fn excess(&self, slot: Slot) -> u16 {
        if self.problem.calendar.is_work(slot.cell) { self.problem.need(slot).excess(self.have(slot)) } else { 0 }
    }

    pub fn shortages(&self) -> u32 {
        self.problem.slots().map(|slot| u32::from(self.shortage(slot))).sum()
    }

    /// How many more people the slot needs, for its number or for its skills. One person can be both.
    pub fn open(&self, slot: Slot) -> u16 {
        self.skill_margins(slot).map(|(_, margin)| (-margin).max(0) as u16).fold(self.shortage(slot), u16::max)
    }

    pub fn open_places(&self) -> u32 {
        self.problem.slots().map(|slot| u32::from(self.open(slot))).sum()
    }

    pub fn lacking_skills(&self, slot: Slot) -> impl Iterator<Item = &'a str> {
        self.skill_margins(slot).filter(|&(_, margin)| margin < 0).map(|(skill, _)| skill)
    }

    pub fn excesses(&self) -> u32 {
        self.problem.slots().map(|slot| u32::from(self.excess(slot))).sum()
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

    /// The bits of [`crate::problem::Member::mix`] for which this person is one that the slot cannot spare.
    #[inline]
    pub fn needed_skills(&self, person: usize, slot: Slot) -> u8 {
        match self.problem.members[person].mix[slot.cell.index()] {
            0 => 0,
            own => {
                own & self
                    .skill_margins(slot)
                    .enumerate()
                    .map(|(bit, (_, margin))| u8::from(margin <= 0) << bit)
                    .sum::<u8>()
            }
        }
    }

    #[inline]
    fn count(&mut self, person: usize, slot: Slot, step: i16) {
        let mut count = |quota: usize| self.have[quota] = self.have[quota].wrapping_add_signed(step);
        let quotas = &self.problem.quotas;
        count(quotas.of_slot(slot));
        if quotas.has_skill_mix() {
            quotas.skills_met_by(&self.problem.members[person].mix, slot).for_each(count);
        }
    }
}
