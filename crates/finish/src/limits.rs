//! What stays the same while a roster is finished: where it started, and what each person may be asked.

use rustc_hash::FxHashSet;
use selfroster_core::{
    Problem,
    cover::Cover,
    model::{FinishSettings, HoursFreedom, Stance},
    outcome::kept_days,
    problem::{Cell, Slot},
    rules::RowState,
};

use crate::{
    Refusal,
    option_tracks::{self, OptionReaders},
};

pub(crate) struct Limits<'a> {
    pub problem: &'a Problem,
    pub settings: &'a FinishSettings,
    pub start: Vec<RowState<'a>>,
    pub start_cover: Cover<'a>,
    /// By person: the row that changed days are counted against.
    pub baseline: Vec<&'a [Cell]>,
    pub changed_at_start: Vec<i32>,
    /// By person: the most changed days, which is never below what they start with.
    pub budget: Vec<i32>,
    pub shifts: Vec<Cell>,
    refused: FxHashSet<(usize, Slot)>,
}

impl<'a> Limits<'a> {
    pub fn new(problem: &'a Problem, settings: &'a FinishSettings, refused: &[Refusal]) -> Self {
        let people = || problem.members.iter().enumerate();
        let (mut changed_at_start, mut budget) = (Vec::new(), Vec::new());
        for (person, member) in people() {
            let (days, changed) = kept_days(problem, person, &member.current);
            let earlier = problem.ward.people[person].carried.iter().filter(|_| settings.keep_over_year);
            let (all_days, spent) = earlier.fold((days as i32, 0), |(days, spent), period| {
                (days + i32::from(period.days), spent + i32::from(period.changed))
            });
            let allowed = (i64::from(all_days) * i64::from(100 - settings.keep) / 100) as i32 - spent;
            changed_at_start.push(changed as i32);
            budget.push(allowed.clamp(changed as i32, days as i32));
        }
        let readers = OptionReaders::new();
        let start = people().map(|(person, member)| {
            RowState::with_tracks(
                problem,
                person,
                &member.current,
                option_tracks::tracks(problem, settings, &readers, person),
            )
        });
        Self {
            problem,
            settings,
            start: start.collect(),
            start_cover: Cover::new(problem, &problem.current()),
            baseline: problem.members.iter().map(|member| member.baseline(&problem.calendar)).collect(),
            changed_at_start,
            budget,
            shifts: problem.calendar.work_cells().collect(),
            refused: refused
                .iter()
                .filter_map(|refusal| problem.ward.person_index(refusal.person).zip(refusal.to.slot(problem)))
                .collect(),
        }
    }

    /// Whether a day of someone's row may hold this entry, the rules over several days aside.
    #[inline]
    pub fn may_hold(&self, person: usize, slot: Slot) -> bool {
        let (calendar, member) = (&self.problem.calendar, &self.problem.members[person]);
        let wished_against = || {
            member
                .wishes_on(slot.day)
                .iter()
                .any(|wish| wish.stance == Stance::Against && wish.is_about(calendar, slot.cell))
        };
        let is_barred = || {
            member.fixed[slot.day]
                || calendar.is_absence(self.baseline[person][slot.day])
                || !member.allows(calendar, slot.day, slot.cell)
                || (self.settings.not_work_wishes && wished_against())
                || self.refused.contains(&(person, slot))
        };
        slot.cell == member.current[slot.day] || !is_barred()
    }

    /// 1 when this entry is a changed day for the person, else 0.
    #[inline]
    pub fn is_change(&self, person: usize, slot: Slot) -> i32 {
        let asked = self.baseline[person][slot.day];
        i32::from(
            asked != slot.cell
                && !self.problem.calendar.is_absence(asked)
                && !self.problem.calendar.is_absence(slot.cell),
        )
    }

    /// Whether one shift may be swapped for the other as far as their lengths go.
    #[inline]
    pub fn are_swappable(&self, from: Cell, to: Cell) -> bool {
        self.settings.hours != HoursFreedom::Same
            || self.problem.calendar.facts(from).paid == self.problem.calendar.facts(to).paid
    }

    /// Whether the score method gives comfort a place.
    pub fn minds_comfort(&self) -> bool {
        self.problem.ward.comfort.is_some() && !self.settings.as_published
    }

    pub fn may_add_or_drop(&self) -> bool {
        self.settings.hours == HoursFreedom::AddOrDrop
    }
}
