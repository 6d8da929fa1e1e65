//! The roster while it is being finished.

use selfroster_core::{
    cover::Cover,
    problem::{Cell, Edit, Roster, Slot},
    rules::RowState,
};
use smallvec::SmallVec;

use crate::{
    effect::Steps,
    limits::Limits,
    targets::{Misses, Tier},
};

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
    /// By person: how far their row breaks the rules that are to be mended.
    pub breaches: Vec<i32>,
    /// Its excess is negative where that has shrunk.
    pub all_misses: Misses,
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
        let breaches: Vec<_> =
            limits.start.iter().enumerate().map(|(person, row)| breaches(limits, person, row)).collect();
        let counts = limits.start_cover.counts();
        let mut all_misses: Misses =
            limits.targets.all().map(|target| target.misses(counts[target.quota].into())).sum();
        all_misses[Tier::Broken] += breaches.iter().sum::<i32>();
        all_misses[Tier::Excess] = 0;
        Self {
            limits,
            rows: limits.start.clone(),
            cover: limits.start_cover.clone(),
            changed: limits.people.iter().map(|own| own.changed_at_start).collect(),
            breaches,
            all_misses,
        }
    }

    #[inline]
    pub fn row(&self, person: usize) -> &[Cell] {
        self.rows[person].row()
    }

    pub fn roster(&self) -> Roster {
        self.rows.iter().map(|row| row.row().to_vec()).collect()
    }

    #[inline]
    pub fn misses(&self) -> Misses {
        self.limits.judged(self.all_misses)
    }

    /// Misses and then changed days: the lower the better.
    pub fn result(&self) -> (Misses, i32) {
        (self.misses(), self.changed.iter().sum())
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
        self.limits.people[person].budget - self.changed[person]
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
        (step.from.is_some() && step.to.is_some() || self.limits.may_add_or_drop(step.person))
            && step.from.is_none_or(|from| row[from.day] == from.cell)
            && step.to.is_none_or(|to| row[to.day] == Cell::OFF || step.from.is_some_and(|from| from.day == to.day))
            && step
                .from
                .zip(step.to)
                .is_none_or(|(from, to)| from != to && self.limits.are_swappable(step.person, from.cell, to.cell))
            && self.allows(step.person, &step.edits())
    }

    /// Whether the row holds what the move leaves.
    pub fn has_made(&self, step: Move) -> bool {
        step.edits().iter().all(|edit| self.row(step.person)[edit.day] == edit.cell)
    }

    /// Whether taking back this move alone would bring its person a discomfort.
    pub fn is_awkward_without(&self, step: Move) -> bool {
        self.has_made(step) && self.added_discomfort(step.person, &step.reversed().edits()) > 0
    }

    /// What edits that the rules admit add to [`SwapState::breaches`]: nothing, or less.
    #[inline]
    pub fn added_breaches(&self, person: usize, edits: &[Edit]) -> i32 {
        if self.breaches[person] == 0 {
            return 0;
        }
        let (limits, row) = (self.limits, &self.rows[person]);
        let of_entry = |&edit: &Edit| {
            limits.is_unavailable(person, edit)
                - limits.is_unavailable(person, Slot { cell: row.row()[edit.day], ..edit })
        };
        row.hard_change_in(edits, |rule| limits.people[person].to_mend.contains(&rule)) as i32
            + edits.iter().map(of_entry).sum::<i32>()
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
        let mut steps = Steps::new();
        self.note_steps(person, edits, &mut steps);
        self.all_misses += self.effect_of_steps(&steps, &self.cover).change;
        for edit in edits {
            self.cover.shift(person, edit.day, self.rows[person].row()[edit.day], edit.cell);
        }
        let predicted = cfg!(debug_assertions).then(|| self.rows[person].cost() + self.rows[person].trial(edits));
        self.rows[person].apply(edits);
        debug_assert_eq!(predicted, Some(self.rows[person].cost()));
        let breaches = breaches(self.limits, person, &self.rows[person]);
        self.all_misses[Tier::Broken] += breaches - std::mem::replace(&mut self.breaches[person], breaches);
    }

    pub fn set_row(&mut self, person: usize, row: &[Cell]) {
        let edits: Vec<_> = self.rows[person].edits_to(row).collect();
        if !edits.is_empty() {
            self.apply(person, &edits);
        }
    }

    pub fn make(&mut self, step: Move) {
        self.apply(step.person, &step.edits());
    }
}

fn breaches(limits: &Limits, person: usize, row: &RowState) -> i32 {
    let own = &limits.people[person];
    let entries = own.unavailable.iter().map(|&day| limits.is_unavailable(person, Slot { day, cell: row.row()[day] }));
    let rules = row.cost_by_rule().take(if own.to_mend.is_empty() { 0 } else { usize::MAX });
    rules.filter(|(rule, _)| own.to_mend.contains(rule)).map(|(_, cost)| cost.hard as i32).chain(entries).sum()
}
