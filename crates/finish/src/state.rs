//! The roster while it is being finished.

use selfroster_core::{
    cover::Cover,
    outcome::kept_days,
    problem::{Cell, Edit, Roster, Slot},
    rules::RowState,
};
use smallvec::SmallVec;

use crate::limits::Limits;

/// Someone gives up a shift, takes one, or both.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Move {
    pub person: usize,
    pub from: Option<Slot>,
    pub to: Option<Slot>,
}

pub(crate) type Edits = SmallVec<[Edit; 4]>;

/// How a slot's cover stands. Within a range of demand, anyone above the minimum can be spared.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    Spare,
    Full,
    Short,
}

#[derive(Clone)]
pub(crate) struct SwapState<'a> {
    pub limits: &'a Limits<'a>,
    pub rows: Vec<RowState<'a>>,
    pub cover: Cover<'a>,
    /// By person.
    pub changed: Vec<i32>,
}

impl Move {
    pub fn swap(person: usize, from: Slot, to: Slot) -> Self {
        Self { person, from: Some(from), to: Some(to) }
    }

    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }

    #[inline]
    pub fn edits(self) -> Edits {
        let freed = self.from.map(|from| Edit { cell: Cell::OFF, ..from });
        let (edits, count) = match (freed, self.to) {
            (Some(freed), Some(to)) if freed.day < to.day => ([freed, to], 2),
            (Some(freed), Some(to)) if freed.day > to.day => ([to, freed], 2),
            (_, Some(only)) | (Some(only), None) => ([only, only], 1),
            (None, None) => return Edits::new(),
        };
        Edits::from_slice(&edits[..count])
    }
}

/// The edits of several moves by one person. Where one move takes a day that another frees, the shift stands.
pub(crate) fn edits_of(moves: &[Move]) -> Edits {
    let mut edits: Edits = moves.iter().flat_map(|step| step.edits()).collect();
    edits.sort_unstable_by_key(|edit| (edit.day, edit.cell == Cell::OFF));
    edits.dedup_by_key(|edit| edit.day);
    edits
}

impl<'a> SwapState<'a> {
    pub fn new(limits: &'a Limits<'a>) -> Self {
        Self {
            limits,
            rows: limits.start.clone(),
            cover: limits.start_cover.clone(),
            changed: limits.changed_at_start.clone(),
        }
    }

    #[inline]
    pub fn row(&self, person: usize) -> &[Cell] {
        self.rows[person].row()
    }

    pub fn roster(&self) -> Roster {
        self.rows.iter().map(|row| row.row().to_vec()).collect()
    }

    /// Shortages and then changed days: the lower the better.
    pub fn result(&self) -> (u32, i32) {
        (self.cover.shortages(), self.changed.iter().sum())
    }

    /// People above the slot's minimum; negative when it is short.
    #[inline]
    pub fn surplus(&self, slot: Slot) -> i32 {
        i32::from(self.cover.have(slot)) - i32::from(self.limits.problem.need(slot).min)
    }

    #[inline]
    pub fn standing(&self, slot: Slot) -> Standing {
        match self.surplus(slot) {
            1.. => Standing::Spare,
            0 => Standing::Full,
            _ => Standing::Short,
        }
    }

    /// The person's shifts that are not pinned.
    pub fn movable(&self, person: usize) -> impl Iterator<Item = Slot> {
        let fixed = &self.limits.problem.members[person].fixed;
        self.row(person)
            .iter()
            .enumerate()
            .filter(|&(day, &cell)| cell != Cell::OFF && !fixed[day])
            .map(|(day, &cell)| Slot { day, cell })
    }

    /// How many more changed days the edits give the person; negative when they restore the proposal.
    #[inline]
    pub fn added_changes(&self, person: usize, edits: &[Edit]) -> i32 {
        let (limits, row) = (self.limits, self.row(person));
        edits
            .iter()
            .map(|&edit| {
                limits.is_change(person, edit) - limits.is_change(person, Slot { cell: row[edit.day], ..edit })
            })
            .sum()
    }

    /// Changed days that the person can still be given.
    #[inline]
    pub fn room(&self, person: usize) -> i32 {
        self.limits.budget[person] - self.changed[person]
    }

    /// Whether the edits keep to the kept limit, the pins, the options and every hard rule.
    #[inline]
    pub fn allows(&self, person: usize, edits: &[Edit]) -> bool {
        self.added_changes(person, edits) <= self.room(person)
            && edits.iter().all(|&edit| self.limits.may_hold(person, edit))
            && self.rows[person].admits(edits)
    }

    /// Whether the person holds the one slot, is free for the other, and may make the move. Cover is left aside.
    #[inline]
    pub fn can_make(&self, step: Move) -> bool {
        let row = self.row(step.person);
        step.from.is_none_or(|from| row[from.day] == from.cell)
            && step.to.is_none_or(|to| row[to.day] == Cell::OFF || step.from.is_some_and(|from| from.day == to.day))
            && step
                .from
                .zip(step.to)
                .is_none_or(|(from, to)| from != to && self.limits.are_swappable(from.cell, to.cell))
            && self.allows(step.person, &step.edits())
    }

    /// Whether the slot keeps its skill mix when the person leaves and `relief`, if anyone, comes in.
    #[inline]
    pub fn keeps_mix(&self, person: usize, slot: Slot, relief: Option<usize>) -> bool {
        let brought = relief.map_or(0, |relief| self.limits.problem.members[relief].mix[slot.cell.index()]);
        self.cover.needed_skills(person, slot) & !brought == 0
    }

    /// Whether the person would take a place that is needed for someone with a skill that the slot lacks.
    pub fn takes_skilled_place(&self, person: usize, slot: Slot) -> bool {
        let own = self.limits.problem.members[person].mix[slot.cell.index()];
        self.cover.has_skill_mix()
            && self
                .cover
                .skill_margins(slot)
                .enumerate()
                .any(|(bit, (_, margin))| own >> bit & 1 == 0 && margin < 0 && margin <= self.surplus(slot))
    }

    /// What the edits add in ungranted wishes and soft rules, comfort aside.
    pub fn added_objections(&self, person: usize, edits: &[Edit]) -> i64 {
        let (problem, row) = (self.limits.problem, self.row(person));
        problem.members[person].added_wish_cost(&problem.calendar, row, edits)
            + self.rows[person].soft_change_in(edits, |rule| !problem.is_comfort(rule))
    }

    /// The weight of the discomforts that the edits add.
    pub fn added_discomfort(&self, person: usize, edits: &[Edit]) -> i64 {
        self.rows[person].soft_change_in(edits, |rule| self.limits.problem.is_comfort(rule))
    }

    /// How many more times the row would switch from one entry to another: low for edits that keep blocks whole.
    pub fn added_switches(&self, person: usize, edits: &[Edit]) -> i32 {
        let row = self.row(person);
        let edited = |day: usize| edits.iter().find(|edit| edit.day == day).map(|edit| edit.cell);
        let added = |day: usize| {
            i32::from(edited(day).unwrap_or(row[day]) != edited(day + 1).unwrap_or(row[day + 1]))
                - i32::from(row[day] != row[day + 1])
        };
        let before =
            edits.iter().filter(|edit| edit.day > 0 && edited(edit.day - 1).is_none()).map(|edit| added(edit.day - 1));
        before.chain(edits.iter().filter(|edit| edit.day + 1 < row.len()).map(|edit| added(edit.day))).sum()
    }

    pub fn apply(&mut self, person: usize, edits: &[Edit]) {
        self.changed[person] += self.added_changes(person, edits);
        for edit in edits {
            self.cover.shift(person, edit.day, self.rows[person].row()[edit.day], edit.cell);
        }
        let predicted = cfg!(debug_assertions).then(|| self.rows[person].cost() + self.rows[person].trial(edits));
        self.rows[person].apply(edits);
        debug_assert_eq!(predicted, Some(self.rows[person].cost()));
        debug_assert_eq!(self.changed[person], kept_days(self.limits.problem, person, self.row(person)).1 as i32);
    }

    pub fn make(&mut self, step: Move) {
        self.apply(step.person, &step.edits());
    }
}
