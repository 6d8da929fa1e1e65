//! The incremental check: what an edit does to one person's rules, in time that depends on its reach alone.

use std::{borrow::Cow, ops::ControlFlow};

use smallvec::SmallVec;

use super::{Cost, State, Tally, Tolerance, Track};
use crate::{
    Problem,
    problem::{Cell, Edit},
};

/// A row with every rule's state on every day. Edits are given in order of day, at most one a day.
#[derive(Clone)]
pub struct RowState<'a> {
    problem: &'a Problem,
    person: usize,
    tracks: Cow<'a, [Track]>,
    row: Vec<Cell>,
    /// For each track, for each day: the state after the day and what it emitted.
    steps: Vec<(State, Tally)>,
    /// For each track, the sum in each of its windows.
    sums: Vec<Vec<Tally>>,
    cost: Cost,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obstacle {
    /// Employment, skills, allowed shifts or a veto.
    Availability,
    /// An index for [`Problem::rule`].
    Rule(usize),
}

impl<'a> RowState<'a> {
    pub fn new(problem: &'a Problem, person: usize, row: &[Cell]) -> Self {
        Self::with_tracks(problem, person, row, problem.tracks_for(person, row))
    }

    /// With these tracks in place of the person's own, for a solver that has demands to add. Not for cycles.
    pub fn with_tracks(problem: &'a Problem, person: usize, row: &[Cell], tracks: Cow<'a, [Track]>) -> Self {
        let mut state = Self {
            problem,
            person,
            tracks,
            row: row.to_vec(),
            steps: Vec::new(),
            sums: Vec::new(),
            cost: Cost::default(),
        };
        state.read_row();
        state
    }

    #[inline]
    pub fn row(&self) -> &[Cell] {
        &self.row
    }

    /// The edits that turn this row into another.
    pub fn edits_to(&self, other: &[Cell]) -> impl Iterator<Item = Edit> {
        other.iter().enumerate().filter(|&(day, &cell)| self.row[day] != cell).map(|(day, &cell)| Edit { day, cell })
    }

    #[inline]
    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    /// What a track emits on a day.
    #[inline]
    pub fn emitted(&self, track: usize, day: usize) -> Tally {
        self.steps[track * self.row.len() + day].1
    }

    /// The sums in a track's windows.
    #[inline]
    pub fn sums(&self, track: usize) -> &[Tally] {
        &self.sums[track]
    }

    #[inline]
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// Whether the edited row is no worse than this one, in the sense of [`super::Baseline`].
    #[inline]
    pub fn admits(&self, edits: &[Edit]) -> bool {
        self.obstacle(edits).is_none()
    }

    /// The first reason why [`RowState::admits`] says no.
    pub fn obstacle(&self, edits: &[Edit]) -> Option<Obstacle> {
        if edits.iter().any(|edit| edit.cell != self.row[edit.day] && !self.allows(edit.day, edit.cell)) {
            return Some(Obstacle::Availability);
        }
        if self.problem.calendar.cyclic {
            let (before, after) = (self.hard_by_rule(), self.edited(edits).hard_by_rule());
            return after.iter().zip(before).position(|(&after, before)| after > before).map(Obstacle::Rule);
        }
        let worse = |before, after| {
            if Tolerance(before).allows(after) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let mut hard = self.tracks.iter().enumerate().filter(|(_, track)| track.weight.is_none());
        hard.find(|(index, track)| self.replay(*index, track, edits, worse).is_break())
            .map(|(_, track)| Obstacle::Rule(track.rule))
    }

    /// Each track's rule and cost.
    pub fn cost_by_rule(&self) -> impl Iterator<Item = (usize, Cost)> {
        let by_track = self.tracks.iter().zip(self.steps.chunks(self.row.len())).zip(&self.sums);
        by_track.map(|((track, steps), sums)| {
            let cost = if track.windows.is_empty() {
                steps.iter().map(|(_, emitted)| track.cost(emitted.amount)).sum()
            } else {
                track.windows.iter().zip(sums).map(|(window, &sum)| track.cost(window.breach(sum))).sum()
            };
            (track.rule, cost)
        })
    }

    /// The change in cost that the edits would make.
    pub fn trial(&self, edits: &[Edit]) -> Cost {
        if self.problem.calendar.cyclic {
            return self.edited(edits).cost - self.cost;
        }
        let barred = |day, cell| i64::from(!self.allows(day, cell));
        let hard = edits.iter().map(|edit| barred(edit.day, edit.cell) - barred(edit.day, self.row[edit.day])).sum();
        self.tracks.iter().enumerate().map(|(index, track)| self.change(index, track, edits)).sum::<Cost>()
            + Cost { hard, soft: 0 }
    }

    /// The change in the soft rules' cost alone.
    pub fn soft_change(&self, edits: &[Edit]) -> i64 {
        if self.problem.calendar.cyclic {
            return self.trial(edits).soft;
        }
        self.soft_change_in(edits, |_| true)
    }

    /// The same for some of the rules, by their index. Not for cycles.
    #[inline]
    pub fn soft_change_in(&self, edits: &[Edit], counts: impl Fn(usize) -> bool) -> i64 {
        let soft = self.tracks.iter().enumerate().filter(|(_, track)| track.weight.is_some() && counts(track.rule));
        soft.map(|(index, track)| self.change(index, track, edits).soft).sum()
    }

    /// The change in how far some of the hard rules are broken, by their index. Not for cycles.
    pub fn hard_change_in(&self, edits: &[Edit], counts: impl Fn(usize) -> bool) -> i64 {
        let hard = self.tracks.iter().enumerate().filter(|(_, track)| track.weight.is_none() && counts(track.rule));
        hard.map(|(index, track)| self.change(index, track, edits).hard).sum()
    }

    pub fn apply(&mut self, edits: &[Edit]) {
        for edit in edits {
            self.row[edit.day] = edit.cell;
        }
        if self.problem.calendar.cyclic {
            self.tracks = self.problem.tracks_for(self.person, &self.row);
        }
        self.read_row();
    }

    fn change(&self, index: usize, track: &Track, edits: &[Edit]) -> Cost {
        let mut change = Cost::default();
        let _ = self.replay(index, track, edits, |before, after| {
            change += track.cost(after.abs()) - track.cost(before.abs());
            ControlFlow::Continue(())
        });
        change
    }

    /// Reads on from each edit until the reader is back in its old state, and reports each signed breach that differs.
    #[inline]
    fn replay(
        &self,
        index: usize,
        track: &Track,
        edits: &[Edit],
        mut report: impl FnMut(i32, i32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        debug_assert!(edits.is_sorted_by(|a, b| a.day < b.day));
        let days = self.row.len();
        let steps = &self.steps[index * days..][..days];
        let mut differences = SmallVec::<[(i32, Tally); 8]>::new();
        let mut next = 0;
        while let Some(first) = edits.get(next) {
            let mut state = if first.day == 0 { track.start } else { steps[first.day - 1].0 };
            for (day, &(old_state, old)) in steps.iter().enumerate().skip(first.day) {
                let edit = edits.get(next).filter(|edit| edit.day == day);
                next += usize::from(edit.is_some());
                let cell = edit.map_or(self.row[day], |edit| edit.cell);
                let new;
                (state, new) = track.step(&self.problem.calendar, state, day, cell);
                if new != old && track.windows.is_empty() {
                    report(old.signed(), new.signed())?;
                } else if new != old {
                    differences.push((day as i32, new - old));
                }
                if state == old_state {
                    break;
                }
            }
        }
        let (Some(&(first, _)), Some(&(last, _))) = (differences.first(), differences.last()) else {
            return ControlFlow::Continue(());
        };
        let touched = track
            .windows
            .iter()
            .zip(&self.sums[index])
            .skip(track.windows.partition_point(|window| window.to <= first));
        for (window, &sum) in touched.take_while(|(window, _)| window.from <= last) {
            let inside = differences.iter().filter(|(day, _)| (window.from..window.to).contains(day));
            report(window.signed_breach(sum), window.signed_breach(sum + inside.map(|&(_, change)| change).sum()))?;
        }
        ControlFlow::Continue(())
    }

    fn read_row(&mut self) {
        let barred = self.row.iter().enumerate().filter(|&(day, &cell)| !self.allows(day, cell)).count();
        self.cost = Cost { hard: barred as i64, soft: 0 };
        self.steps.clear();
        self.sums.resize_with(self.tracks.len(), Vec::new);
        let mut running = SmallVec::<[Tally; 64]>::new();
        for (track, sums) in self.tracks.iter().zip(&mut self.sums) {
            let (mut state, mut total) = (track.start, Tally::default());
            running.clear();
            for (&cell, day) in self.row.iter().zip(0..) {
                let emitted;
                (state, emitted) = track.step(&self.problem.calendar, state, day, cell);
                self.steps.push((state, emitted));
                if track.windows.is_empty() {
                    self.cost += track.cost(emitted.amount);
                } else {
                    running.push(total);
                    total += emitted;
                }
            }
            running.push(total);
            sums.clear();
            sums.extend(track.windows.iter().map(|window| running[window.to as usize] - running[window.from as usize]));
            self.cost += track.windows.iter().zip(&*sums).map(|(window, &sum)| track.cost(window.breach(sum))).sum();
        }
    }

    fn hard_by_rule(&self) -> Vec<i64> {
        let mut hard = vec![0; self.problem.rule_count()];
        self.cost_by_rule().for_each(|(rule, cost)| hard[rule] = cost.hard);
        hard
    }

    fn edited(&self, edits: &[Edit]) -> Self {
        let mut edited = self.clone();
        edited.apply(edits);
        edited
    }

    #[inline]
    fn allows(&self, day: usize, cell: Cell) -> bool {
        self.problem.members[self.person].allows(&self.problem.calendar, day, cell)
    }
}
