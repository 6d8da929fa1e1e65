//! One planning job: what may change, and what a roster costs.

use std::{ops::Range, sync::Arc};

use rustc_hash::FxHashMap;
use selfroster_core::{
    Problem, Result,
    cover::Quotas,
    model::PlanSettings,
    problem::{Cell, Member, Roster},
    rules::{Cost, Reader, RowState, Track},
};

use crate::{
    PlanKeep, PlanRequest, fairness,
    penalties::{self, Penalty},
};

/// What a step past a hard rule's limit weighs against soft costs, in rows that start out with one.
pub const HARD: f64 = 1e10;

pub fn weigh(cost: Cost) -> f64 {
    cost.hard as f64 * HARD + cost.soft as f64
}

/// A problem with a request. Every [`super::Planner`] of a run shares one.
pub struct Task {
    pub problem: Arc<Problem>,
    pub(crate) seed: u32,
    /// By person and day.
    pub(crate) changeable: Vec<Vec<bool>>,
    /// The people with a changeable day, in order.
    pub(crate) planned: Vec<usize>,
    /// From the first changeable day to the last.
    pub(crate) days: Range<usize>,
    /// By quota.
    pub(crate) penalties: Vec<Penalty>,
    /// What the search prices by. None of them costs more than its exact penalty.
    pub(crate) tempered: Vec<Penalty>,
    /// By person.
    pub(crate) shares: Vec<Vec<fairness::Share>>,
    /// The middle tempered weight of an open shift, over its default. The steps that prices take are in proportion.
    pub(crate) scale: f64,
    /// By rule, where it has one: see [`Reader::narrowed`].
    pub(crate) narrowed: FxHashMap<usize, Arc<dyn Reader>>,
    has_proposed: Vec<bool>,
}

impl Task {
    pub fn new(problem: Arc<Problem>, request: &PlanRequest) -> Result<Self> {
        let works = |cell: &Cell| problem.calendar.is_work(*cell);
        let has_proposed: Vec<_> =
            problem.members.iter().map(|member| member.has_proposed(&problem.calendar)).collect();
        let mut changeable = request.scope.changeable(&problem)?;
        for ((row, member), &has_proposed) in changeable.iter_mut().zip(&problem.members).zip(&has_proposed) {
            for (free, cell) in row.iter_mut().zip(&member.current) {
                *free &= match request.keep {
                    PlanKeep::Nothing => true,
                    PlanKeep::Shifts => !works(cell),
                    PlanKeep::Proposals => !has_proposed,
                };
            }
        }
        let planned: Vec<_> = (0..problem.people()).filter(|&person| changeable[person].contains(&true)).collect();
        let is_open = |day: &usize| changeable.iter().any(|row| row[*day]);
        let days = (0..problem.days()).find(is_open).unwrap_or(0)..(0..problem.days()).rfind(is_open).unwrap_or(0) + 1;
        let (penalties, shares) = (penalties::exact(&problem), fairness::shares(&problem, &planned));
        let (tempered, middle) = penalties::tempered(&problem, &penalties);
        let usual = f64::from(PlanSettings::default().shortage);
        let scale = f64::from(middle).max(usual / 10.0) / usual;
        let hard =
            (0..problem.people()).flat_map(|person| problem.tracks(person)).filter(|track| track.weight.is_none());
        let narrowed = hard.filter_map(|track| Some((track.rule, track.reader.narrowed()?))).collect();
        Ok(Self {
            narrowed,
            problem,
            seed: request.seed,
            changeable,
            planned,
            days,
            penalties,
            tempered,
            shares,
            scale,
            has_proposed,
        })
    }

    #[inline]
    pub(crate) fn quotas(&self) -> &Quotas {
        &self.problem.quotas
    }

    #[inline]
    pub(crate) fn member(&self, person: usize) -> &Member {
        &self.problem.members[person]
    }

    /// The track with its narrowed reader, unless the row needs the room that the whole rule leaves.
    pub(crate) fn narrow(&self, track: &Track, row: &[Cell]) -> Option<Track> {
        let reader = self.narrowed.get(&track.rule)?.clone();
        let step = |state, (&cell, day)| {
            Some(reader.step(&self.problem.calendar, state, day, cell))
                .filter(|step| step.1.amount == 0)
                .map(|step| step.0)
        };
        row.iter().zip(0..).try_fold(track.start, step)?;
        Some(Track { reader, ..track.clone() })
    }

    /// The entries that a changeable day may take. One that is barred may stay where it stands, at a hard cost.
    pub(crate) fn entries(&self, person: usize, day: usize) -> impl Iterator<Item = Cell> {
        let (calendar, member) = (&self.problem.calendar, &self.problem.members[person]);
        calendar.all_cells().filter(move |&cell| {
            cell == member.current[day] || (!calendar.is_absence(cell) && member.allows(calendar, day, cell))
        })
    }

    pub(crate) fn change_cost(&self, person: usize, day: usize, cell: Cell) -> i64 {
        let proposed = self.problem.members[person].proposal[day];
        let is_absent = self.problem.calendar.is_absence(cell) || self.problem.calendar.is_absence(proposed);
        let is_changed = self.has_proposed[person] && cell != proposed && !is_absent;
        if is_changed { self.problem.ward.plan.changed_day.into() } else { 0 }
    }

    /// What an entry costs whatever the other days hold.
    pub(crate) fn entry_cost(&self, person: usize, day: usize, cell: Cell) -> Cost {
        let (calendar, member) = (&self.problem.calendar, &self.problem.members[person]);
        let soft = member.wish_cost(calendar, day, cell) + self.change_cost(person, day, cell);
        Cost { hard: (!member.allows(calendar, day, cell)).into(), soft }
    }

    /// Everything but cover.
    pub(crate) fn row_cost(&self, person: usize, row: &[Cell]) -> Cost {
        let entries: i64 = row.iter().enumerate().map(|(day, &cell)| self.entry_cost(person, day, cell).soft).sum();
        let unfair: i64 = self.shares[person].iter().map(|share| share.cost(&self.problem.calendar, row)).sum();
        RowState::new(&self.problem, person, row).cost() + Cost { hard: 0, soft: entries + unfair }
    }
}

/// A roster with its head counts and costs.
#[derive(Clone)]
pub struct Solution {
    pub roster: Roster,
    /// By quota.
    pub have: Vec<i32>,
    pub row_costs: Vec<Cost>,
    pub cost: Cost,
}

/// New entries for some people, all from the same first day.
pub struct Patch {
    pub days: Range<usize>,
    pub rows: Vec<(usize, Vec<Cell>)>,
}

impl Solution {
    pub fn new(task: &Task, roster: Roster) -> Self {
        let mut have = vec![0; task.penalties.len()];
        for (person, row) in roster.iter().enumerate() {
            task.quotas().count(&mut have, task.member(person), row, 1);
        }
        let row_costs: Vec<_> = roster.iter().enumerate().map(|(person, row)| task.row_cost(person, row)).collect();
        Self { cost: Self::cost_of(task, &have, &row_costs), roster, have, row_costs }
    }

    fn cost_of(task: &Task, have: &[i32], row_costs: &[Cost]) -> Cost {
        let cover = task.penalties.iter().zip(have).map(|(penalty, &have)| penalty.cost(have)).sum();
        row_costs.iter().copied().sum::<Cost>() + Cost { hard: 0, soft: cover }
    }

    /// Applies the rows of the patch that break no hard rule anew, and gives the patch that undoes it.
    pub fn apply(&mut self, task: &Task, patch: Patch) -> Patch {
        let Patch { days, rows } = patch;
        let quotas = task.quotas().on(&days);
        let cover = |have: &[i32]| -> i64 { quotas.clone().map(|index| task.penalties[index].cost(have[index])).sum() };
        self.cost.soft -= cover(&self.have);
        let mut undo = Vec::new();
        for (person, mut cells) in rows {
            let row = &mut self.roster[person];
            if row[days.clone()] == cells {
                continue;
            }
            row[days.clone()].swap_with_slice(&mut cells);
            let (cost, problem) = (task.row_cost(person, row), &task.problem);
            if cost.hard > 0 && !problem.new_violations(person, &problem.members[person].current, row).is_empty() {
                row[days.clone()].swap_with_slice(&mut cells);
                continue;
            }
            task.quotas().count(&mut self.have[quotas.clone()], task.member(person), &cells, -1);
            task.quotas().count(&mut self.have[quotas.clone()], task.member(person), &row[days.clone()], 1);
            self.cost += cost - std::mem::replace(&mut self.row_costs[person], cost);
            undo.push((person, cells));
        }
        self.cost.soft += cover(&self.have);
        debug_assert_eq!(self.cost, Self::cost_of(task, &self.have, &self.row_costs));
        Patch { days, rows: undo }
    }
}
