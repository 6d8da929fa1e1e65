use selfroster_core::problem::Slot;

use super::{Column, GAIN};
use crate::board::Board;

/// Rows for slots: none moves away from its demand or past it, and none loses a skill that it needs.
/// This is constraints D.3 to D.5 and 4.14 of Uijland (2012). The gain is the number of gaps filled.
pub(crate) struct SlotRows {
    pub bounds: Vec<(i32, i32)>,
    /// By row, from row 1.
    slots: Vec<Slot>,
    /// By slot index: its row, and the first of the rows of its skill mix.
    rows: Vec<(u32, u32)>,
}

impl SlotRows {
    pub fn new(board: &Board, slots: impl Iterator<Item = Slot>) -> Self {
        let problem = board.limits.problem;
        let mut this = Self { bounds: vec![(0, 0)], slots: Vec::new(), rows: vec![(0, 0); problem.slot_table_len()] };
        for slot in slots {
            if this.rows[problem.index(slot)].0 == 0 {
                let surplus = board.surplus(slot);
                this.rows[problem.index(slot)].0 = this.bounds.len() as u32;
                this.bounds.push(((-surplus).min(0), (-surplus).max(0)));
                this.bounds[GAIN as usize].1 += (-surplus).max(0);
                this.slots.push(slot);
            }
        }
        for &slot in &this.slots {
            this.rows[problem.index(slot)].1 = this.bounds.len() as u32;
            this.bounds
                .extend(board.cover.skill_margins(slot).map(|(_, margin)| (-margin.max(0), problem.people() as i32)));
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

    pub fn has(&self, board: &Board, slot: Slot) -> bool {
        self.rows[board.limits.problem.index(slot)].0 != 0
    }

    /// The rows that count this person in this slot.
    #[inline]
    fn of(&self, board: &Board, person: usize, slot: Slot) -> impl Iterator<Item = u32> + use<> {
        let problem = board.limits.problem;
        let ((row, first_skill), skills) =
            (self.rows[problem.index(slot)], problem.members[person].mix[slot.cell.index()]);
        let gain = (self.bounds[row as usize].1 > 0).then_some(GAIN);
        let skill_rows = (0..u8::BITS - skills.leading_zeros())
            .filter(move |bit| skills >> bit & 1 == 1)
            .map(move |bit| first_skill + bit);
        [row].into_iter().chain(gain).chain(skill_rows)
    }

    /// The dual value of having this person in this slot.
    #[inline]
    pub fn price(&self, board: &Board, person: usize, slot: Slot, duals: &[f64]) -> f64 {
        self.of(board, person, slot).map(|row| duals[row as usize]).sum()
    }

    /// Adds a person's coming (1) or going (-1) to a column.
    pub fn count(&self, column: &mut Column, board: &Board, person: usize, slot: Slot, amount: i32) {
        self.of(board, person, slot).for_each(|row| column.add(row, amount));
    }
}
