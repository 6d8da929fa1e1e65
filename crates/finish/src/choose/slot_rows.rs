use selfroster_core::problem::Slot;

use super::{Column, GAIN};
use crate::state::SwapState;

/// Rows for slots: none moves away from its demand or past it, and none loses a skill that it needs.
/// This is constraints D.3 to D.5 and 4.14 of Uijland (2012). The gain is the number of gaps filled.
pub(crate) struct SlotRows {
    pub bounds: Vec<(i32, i32)>,
    /// By row, from row 1.
    slots: Vec<Slot>,
    /// By quota: its row, or 0 where it has none.
    rows: Vec<u32>,
}

impl SlotRows {
    pub fn new(state: &SwapState, slots: impl Iterator<Item = Slot>) -> Self {
        let (problem, quotas) = (state.limits.problem, &state.limits.problem.quotas);
        let mut this = Self { bounds: vec![(0, 0)], slots: Vec::new(), rows: vec![0; quotas.needs().len()] };
        for slot in slots {
            if this.rows[quotas.of_slot(slot)] == 0 {
                let surplus = state.surplus(slot);
                this.rows[quotas.of_slot(slot)] = this.bounds.len() as u32;
                this.bounds.push(((-surplus).min(0), (-surplus).max(0)));
                this.bounds[GAIN as usize].1 += (-surplus).max(0);
                this.slots.push(slot);
            }
        }
        for &slot in &this.slots {
            for (quota, (_, margin)) in quotas.of_mix(slot).zip(state.cover.skill_margins(slot)) {
                this.rows[quota] = this.bounds.len() as u32;
                this.bounds.push((-margin.max(0), problem.people() as i32));
            }
        }
        this
    }

    pub fn cap_gain(&mut self, most: i32) {
        let gain = &mut self.bounds[GAIN as usize].1;
        *gain = most.min(*gain);
    }

    pub fn implied_from(&self) -> u32 {
        1 + self.slots.len() as u32
    }

    /// None for the gain and the skill rows.
    pub fn slot(&self, row: u32) -> Option<Slot> {
        self.slots.get((row as usize).checked_sub(1)?).copied()
    }

    pub fn has(&self, state: &SwapState, slot: Slot) -> bool {
        self.rows[state.limits.problem.quotas.of_slot(slot)] != 0
    }

    /// The rows that count this person in this slot.
    #[inline]
    pub fn of(&self, state: &SwapState, person: usize, slot: Slot) -> impl Iterator<Item = u32> {
        let problem = state.limits.problem;
        let row = self.rows[problem.quotas.of_slot(slot)];
        let gain = (self.bounds[row as usize].1 > 0).then_some(GAIN);
        let skill_rows = problem.quotas.skills_met_by(&problem.members[person].mix, slot).map(|quota| self.rows[quota]);
        [row].into_iter().chain(gain).chain(skill_rows)
    }

    /// The rows that count this person at the start.
    pub fn held_by(&self, start: &SwapState, person: usize) -> Vec<u32> {
        let slots = start.row(person).iter().enumerate().map(|(day, &cell)| Slot { day, cell });
        slots.filter(|&slot| self.has(start, slot)).flat_map(|slot| self.of(start, person, slot)).collect()
    }

    /// Adds a person's coming (1) or going (-1) to a column.
    pub fn count(&self, column: &mut Column, state: &SwapState, person: usize, slot: Slot, amount: i32) {
        self.of(state, person, slot).for_each(|row| column.add(row, amount));
    }
}
