//! How many people each slot has, against what it needs.

mod capacity;

use crate::{
    Problem,
    model::limits::SKILL_MIXES_A_SHIFT,
    problem::{Cell, Slot},
};
pub use capacity::{CapacityWarning, capacity_warnings};

#[derive(Clone)]
pub struct Cover<'a> {
    problem: &'a Problem,
    /// By [`Problem::index`].
    have: Vec<u16>,
    /// People with each skill of the slot's mix. Empty when no shift has a mix.
    skilled: Vec<[u16; SKILL_MIXES_A_SHIFT]>,
}

impl<'a> Cover<'a> {
    pub fn new(problem: &'a Problem, roster: &[Vec<Cell>]) -> Self {
        let has_mix = problem.ward.shifts.iter().any(|shift| !shift.mix.is_empty());
        let len = problem.slot_table_len();
        let mut cover =
            Self { problem, have: vec![0; len], skilled: vec![Default::default(); if has_mix { len } else { 0 }] };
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
        self.have[self.problem.index(slot)]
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

    pub fn excesses(&self) -> u32 {
        self.problem.slots().map(|slot| u32::from(self.excess(slot))).sum()
    }

    pub fn has_skill_mix(&self) -> bool {
        !self.skilled.is_empty()
    }

    /// For each entry of the slot's skill mix: the skill, and how many more people have it than must.
    pub fn skill_margins(&self, slot: Slot) -> impl Iterator<Item = (&'a str, i32)> + use<'a> {
        let mixes = self.problem.shift(slot.cell).map_or(&[][..], |shift| &shift.mix);
        let skilled = self.skilled.get(self.problem.index(slot)).copied().unwrap_or_default();
        let people = self.problem.need(slot).min;
        mixes
            .iter()
            .zip(skilled)
            .map(move |(mix, have)| (mix.skill.as_str(), i32::from(have) - i32::from(mix.least.min(people))))
    }

    /// How many skilled people the slot lacks, summed over its mix.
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
        let index = self.problem.index(slot);
        self.have[index] = self.have[index].wrapping_add_signed(step);
        if let Some(skilled) = self.skilled.get_mut(index) {
            let own = self.problem.members[person].mix[slot.cell.index()];
            for (bit, count) in skilled.iter_mut().enumerate() {
                *count = count.wrapping_add_signed(step * i16::from(own >> bit & 1));
            }
        }
    }
}
