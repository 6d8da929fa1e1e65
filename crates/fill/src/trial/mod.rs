//! What the weekend and open-shift planners share: a roster on which shifts are handed out on trial.
//!
//! A move is any number of [`TrialRoster::set`] calls, which are then kept or undone together. The trial roster follows cover as
//! it goes. The rules are only asked, through [`TrialRoster::soft_cost`], about moves that would be worth keeping.

#[cfg(test)]
pub mod tests;
mod verdicts;

use selfroster_core::{
    Problem, Result,
    cover::Cover,
    problem::{Cell, Roster, Slot},
};
use smallvec::SmallVec;

use self::verdicts::VerdictCache;

pub struct TrialRoster<'a> {
    pub problem: &'a Problem,
    pub cover: Cover<'a>,
    /// Grows with the time spent, at the same rate on every machine.
    pub work: u64,
    rows: Roster,
    /// By person and day: whether the planner may change it.
    free: Vec<Vec<bool>>,
    /// By [`Problem::index`].
    places: Vec<Places>,
    open: Vec<Slot>,
    missing: i64,
    unskilled: i64,
    /// Each change of the move under way: the person, and what the day held before.
    journal: Vec<(usize, Slot)>,
    verdicts: VerdictCache<'a>,
}

#[derive(Clone, Default)]
struct Places {
    /// How many people the planner brings the slot to. Zero for a slot that is none of its business.
    wanted: u16,
    /// The people in it whom the planner may take out again.
    holders: Vec<usize>,
    /// Where it stands in the list of open slots.
    open_at: Option<u32>,
}

impl<'a> TrialRoster<'a> {
    /// Starts from the current roster, to fill the slots that `is_target` picks.
    pub fn new(problem: &'a Problem, free: Vec<Vec<bool>>, is_target: impl Fn(Slot) -> bool) -> Self {
        let rows = problem.current();
        let mut trial = Self {
            problem,
            cover: Cover::new(problem, &rows),
            work: 0,
            rows,
            free,
            places: vec![Places::default(); problem.slot_table_len()],
            open: Vec::new(),
            missing: 0,
            unskilled: 0,
            journal: Vec::new(),
            verdicts: VerdictCache::new(problem),
        };
        for slot in problem.slots().filter(|&slot| is_target(slot)) {
            // A slot whose people stay can only get a skill that it lacks by going above its minimum.
            let staying = (0..problem.people()).filter(|&person| trial.rows[person][slot.day] == slot.cell);
            let (need, unskilled) = (problem.need(slot), trial.cover.skill_shortage(slot));
            let for_skills = match unskilled {
                0 => 0,
                _ => staying.filter(|&person| !trial.is_free(person, slot.day)).count() as u16 + unskilled,
            };
            trial.places[problem.index(slot)].wanted = for_skills.clamp(need.min, need.max);
            trial.tally(slot, 1);
            trial.list_if_open(slot);
        }
        for (person, row) in trial.rows.iter().enumerate() {
            for (day, &cell) in row.iter().enumerate().filter(|&(day, &cell)| trial.free[person][day] && cell.0 > 0) {
                trial.places[problem.index(Slot { day, cell })].holders.push(person);
            }
        }
        trial
    }

    /// From now on rows must also be legal when the period repeats.
    pub fn repeat_period(&mut self) -> Result<()> {
        self.verdicts.repeat_period()
    }

    #[inline]
    pub fn rows(&self) -> &Roster {
        &self.rows
    }

    #[inline]
    pub fn cell(&self, person: usize, day: usize) -> Cell {
        self.rows[person][day]
    }

    #[inline]
    pub fn is_free(&self, person: usize, day: usize) -> bool {
        self.free[person][day]
    }

    /// Whether the day may change and the person is available for the cell, whatever the rest of the row holds.
    #[inline]
    pub fn may(&self, person: usize, Slot { day, cell }: Slot) -> bool {
        let member = &self.problem.members[person];
        self.free[person][day] && (member.current[day] == cell || member.allows(&self.problem.calendar, day, cell))
    }

    #[inline]
    pub fn wanted(&self, slot: Slot) -> u16 {
        self.places[self.problem.index(slot)].wanted
    }

    /// How many more people the slot takes. Negative when it has too many.
    #[inline]
    pub fn room(&self, slot: Slot) -> i32 {
        i32::from(self.wanted(slot)) - i32::from(self.cover.have(slot))
    }

    #[inline]
    pub fn holders(&self, slot: Slot) -> &[usize] {
        &self.places[self.problem.index(slot)].holders
    }

    /// The slots with room, in no particular order.
    #[inline]
    pub fn open(&self) -> &[Slot] {
        &self.open
    }

    /// People that the target slots are short of.
    pub fn missing(&self) -> i64 {
        self.missing
    }

    /// Skilled people that the target slots' skill mixes are short of.
    pub fn unskilled(&self) -> i64 {
        self.unskilled
    }

    /// What the person's row costs in soft rules. None if it breaks a hard rule further than it did at the start.
    #[inline]
    pub fn soft_cost(&mut self, person: usize) -> Option<i64> {
        self.verdicts.verdict(person, &self.rows[person], &mut self.work)
    }

    /// [`TrialRoster::soft_cost`] with these entries in the row, which stays as it is.
    #[inline]
    pub fn soft_cost_with(&mut self, person: usize, entries: &[Slot]) -> Option<i64> {
        self.verdicts.verdict_with(person, &mut self.rows[person], entries, &mut self.work)
    }

    #[inline]
    pub fn set(&mut self, person: usize, entry: Slot) {
        let cell = self.cell(person, entry.day);
        if cell != entry.cell {
            self.journal.push((person, Slot { cell, ..entry }));
            self.write(person, entry);
        }
    }

    #[inline]
    pub fn clear(&mut self, person: usize, day: usize) {
        self.set(person, Slot { day, cell: Cell::OFF });
    }

    /// Swaps two people's entries on a day, unless it is fixed for either. False if one may not have the other's.
    pub fn exchange(&mut self, one: usize, other: usize, day: usize) -> bool {
        let [first, second] = [one, other].map(|person| Slot { day, cell: self.cell(person, day) });
        if first == second || !self.is_free(one, day) || !self.is_free(other, day) {
            return true;
        }
        let may = self.may(one, second) && self.may(other, first);
        if may {
            self.set(one, second);
            self.set(other, first);
        }
        may
    }

    /// The people whose rows the move under way has changed.
    pub fn touched(&self) -> SmallVec<[usize; 8]> {
        let mut people: SmallVec<[usize; 8]> = self.journal.iter().map(|&(person, _)| person).collect();
        people.sort_unstable();
        people.dedup();
        people
    }

    /// A point in the move under way, for [`TrialRoster::undo_to`]. Its start is 0.
    pub fn mark(&self) -> usize {
        self.journal.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        for index in (mark..self.journal.len()).rev() {
            let (person, entry) = self.journal[index];
            self.write(person, entry);
        }
        self.journal.truncate(mark);
    }

    pub fn keep(&mut self) {
        debug_assert!(self.touched().iter().all(|&person| self.verdicts.knows(person, &self.rows[person])));
        self.journal.clear();
    }

    /// Sets every entry to that of `rows`, as part of the move under way.
    pub fn load(&mut self, rows: &[Vec<Cell>]) {
        for (person, row) in rows.iter().enumerate() {
            row.iter().enumerate().for_each(|(day, &cell)| self.set(person, Slot { day, cell }));
        }
    }

    fn write(&mut self, person: usize, new: Slot) {
        let old = Slot { cell: std::mem::replace(&mut self.rows[person][new.day], new.cell), ..new };
        self.verdicts.note(person, old, new);
        self.tally(old, -1);
        self.tally(new, -1);
        self.cover.shift(person, new.day, old.cell, new.cell);
        self.tally(old, 1);
        self.tally(new, 1);
        if old.cell != Cell::OFF {
            let holders = &mut self.places[self.problem.index(old)].holders;
            if let Some(at) = holders.iter().rposition(|&holder| holder == person) {
                holders.swap_remove(at);
            }
            self.list_if_open(old);
        }
        if new.cell != Cell::OFF {
            self.places[self.problem.index(new)].holders.push(person);
            self.list_if_open(new);
        }
    }

    #[inline]
    fn tally(&mut self, slot: Slot, sign: i64) {
        if slot.cell != Cell::OFF && self.wanted(slot) > 0 {
            self.missing += sign * i64::from(self.cover.shortage(slot));
            if self.cover.has_skill_mix() {
                self.unskilled += sign * i64::from(self.cover.skill_shortage(slot));
            }
        }
    }

    fn list_if_open(&mut self, slot: Slot) {
        let index = self.problem.index(slot);
        match (self.room(slot) > 0, self.places[index].open_at) {
            (true, None) => {
                self.places[index].open_at = Some(self.open.len() as u32);
                self.open.push(slot);
            }
            (false, Some(at)) => {
                self.places[index].open_at = None;
                self.open.swap_remove(at as usize);
                if let Some(&moved) = self.open.get(at as usize) {
                    self.places[self.problem.index(moved)].open_at = Some(at);
                }
            }
            _ => {}
        }
    }
}
