//! The one table of what a cell counts towards.

use std::ops::Range;

use crate::{
    model::{Need, Ward},
    problem::{Calendar, Cell, Slot},
    words::same_word,
};

/// A quota is a head count that demand asks for. Each day has one for each cell, and then one for each entry of a
/// shift's skill mix. Days off and absences have a quota that needs nobody.
pub struct Quotas {
    /// Day by day.
    needs: Vec<Need>,
    per_day: usize,
    cells: usize,
    /// By cell, and one more: where its mix starts within a day.
    mix_starts: Vec<usize>,
}

impl Quotas {
    pub(crate) fn new(ward: &Ward, calendar: &Calendar) -> Self {
        let mut mix_starts = vec![calendar.cells(); 2];
        for shift in &ward.shifts {
            mix_starts.push(mix_starts[mix_starts.len() - 1] + shift.mix.len());
        }
        let per_day = mix_starts[calendar.cells()];
        let mut quotas = Self {
            needs: vec![Need::default(); calendar.days * per_day],
            per_day,
            cells: calendar.cells(),
            mix_starts,
        };
        for (shift, cell) in
            ward.shifts.iter().zip(calendar.all_cells().skip(1)).filter(|(_, cell)| calendar.is_work(*cell))
        {
            let needs = ward.own_needs(shift);
            let whole = shift.demand.by_day(ward.start, calendar.days, &ward.holidays);
            for (day, need) in needs.into_iter().enumerate() {
                let slot = Slot { day, cell };
                let heads = quotas.of_slot(slot);
                quotas.needs[heads] = need;
                for (quota, mix) in quotas.of_mix(slot).zip(&shift.mix) {
                    quotas.needs[quota] = Need { min: whole[day].min.min(mix.least), max: u16::MAX };
                }
            }
            for (day, cover) in ward.agency_on(shift).filter_map(|cover| Some((ward.day_of(cover.date)?, cover))) {
                for (quota, mix) in quotas.of_mix(Slot { day, cell }).zip(&shift.mix) {
                    let is_brought = cover.skills.iter().any(|skill| same_word(skill, &mix.skill));
                    quotas.needs[quota].min = quotas.needs[quota].min.saturating_sub(is_brought.into());
                }
            }
        }
        quotas
    }

    /// By quota.
    #[inline]
    pub fn needs(&self) -> &[Need] {
        &self.needs
    }

    #[inline]
    pub fn per_day(&self) -> usize {
        self.per_day
    }

    /// The quota that counts everyone in the slot.
    #[inline]
    pub fn of_slot(&self, slot: Slot) -> usize {
        slot.day * self.per_day + slot.cell.index()
    }

    /// A quota for each entry of the slot's skill mix.
    #[inline]
    pub fn of_mix(&self, slot: Slot) -> Range<usize> {
        let (first, cell) = (slot.day * self.per_day, slot.cell.index());
        first + self.mix_starts[cell]..first + self.mix_starts[cell + 1]
    }

    pub fn on(&self, days: &Range<usize>) -> Range<usize> {
        days.start * self.per_day..days.end * self.per_day
    }

    pub fn is_skill_mix(&self, quota: usize) -> bool {
        quota % self.per_day >= self.cells
    }

    #[inline]
    pub fn has_skill_mix(&self) -> bool {
        self.per_day > self.cells
    }

    /// The quotas that someone in the slot counts towards, the slot's own first. `mix` is their
    /// [`crate::problem::Member::mix`].
    #[inline]
    pub fn met_by(&self, mix: &[u8], slot: Slot) -> impl Iterator<Item = usize> + use<> {
        std::iter::once(self.of_slot(slot)).chain(self.skills_met_by(mix, slot))
    }

    /// The same without the slot's own.
    #[inline]
    pub fn skills_met_by(&self, mix: &[u8], slot: Slot) -> impl Iterator<Item = usize> + use<> {
        let (bits, first) = (mix[slot.cell.index()], slot.day * self.per_day + self.mix_starts[slot.cell.index()]);
        let skills = (0..u8::BITS - bits.leading_zeros()).filter(move |bit| bits >> bit & 1 == 1);
        skills.map(move |bit| first + bit as usize)
    }

    /// Adds `step` to every head count that these days of a row count towards. Both start on the same day.
    pub fn count(&self, have: &mut [i32], mix: &[u8], cells: &[Cell], step: i32) {
        for (day, &cell) in cells.iter().enumerate() {
            self.met_by(mix, Slot { day, cell }).for_each(|quota| have[quota] += step);
        }
    }
}
