//! A first proposal without tapping every day.

use rand::{RngExt, seq::IndexedRandom};
use selfroster_core::{
    Error, Problem, Result,
    message::say,
    problem::{Basis, Cell, Edit, Slot},
    rng::{Rng, seeded},
    rules::{Cost, RowState, RuleKind},
};

use super::{Desk, Draft};

/// Tries for each day of the period.
const TRIES_A_DAY: usize = 500;
/// On the scale of the soft rules: a step past a hard limit, an hour from the contract, a shift of a type that the
/// person did not work last time, and one that has enough people.
const HARD: i64 = 30;
const AN_HOUR: i64 = 2;
const UNFAMILIAR: i64 = 3;
const NOT_NEEDED: i64 = 2;
/// The most that a change may lose at the start. It falls to nothing.
const ALLOWANCE: i64 = 40;
const LONGEST_BLOCK: usize = 4;

/// The weeks of history that "the same as last period" reads.
pub(crate) fn last_weeks(days: usize) -> usize {
    (days / 7).max(1)
}

impl Desk {
    /// The entry on the same weekday of the last period. Days that are not known, or were absences, are free.
    pub(super) fn last_period(&self) -> Vec<Cell> {
        let (member, span) = (&self.sent.members[0], 7 * last_weeks(self.sent.days()));
        let earlier = |day: usize| member.history.get((member.history.len() + day % span).checked_sub(span)?).copied();
        let is_open =
            |day: usize, cell: Cell| self.sent.calendar.is_work(cell) && member.allows(&self.sent.calendar, day, cell);
        (0..self.sent.days()).map(|day| earlier(day).filter(|&cell| is_open(day, cell)).unwrap_or_default()).collect()
    }

    /// The minutes of work to aim for: the contract's, or else the last period's.
    pub(super) fn aim(&self, problem: &Problem) -> Option<i32> {
        let hours = &problem.members[0].hours;
        let earlier = || Some(problem.calendar.worked_in(&self.last_period())).filter(|&minutes| minutes > 0);
        if hours.basis == Basis::Contract { Some(hours.aim()) } else { earlier() }
    }

    /// Adds shifts on the days that are free, by annealing over blocks. The same draft gives the same row.
    pub(super) fn filled(&self, draft: &Draft) -> Result<Vec<String>> {
        let problem = &self.problem(draft)?;
        let nothing = || Error::for_staff(say::this_round(), say::nothing_to_fill_from(), say::tap_your_days());
        let (member, calendar, aim) = (&problem.members[0], &problem.calendar, self.aim(problem).ok_or_else(nothing)?);
        let (standing, usual) = (self.standing(problem, draft), self.last_period());
        let is_free = |day: usize| member.current[day] == Cell::OFF && !member.fixed[day];
        let price = |slot: Slot| {
            let is_unfamiliar = usual.iter().any(|&cell| cell != Cell::OFF) && !usual.contains(&slot.cell);
            let work = i64::from(is_unfamiliar) * UNFAMILIAR + i64::from(!standing.is_short(slot)) * NOT_NEEDED;
            member.wish_cost(calendar, slot.day, slot.cell) + if slot.cell == Cell::OFF { 0 } else { work }
        };
        let has_demand = problem.slots().any(|slot| problem.need(slot).max > 0);
        let is_offered =
            |slot: Slot| member.allows(calendar, slot.day, slot.cell) && (!has_demand || problem.need(slot).max > 0);
        // Drawn as often as they are needed, so that a whole team that does this comes near the demand.
        let places = |slot| std::iter::repeat_n(slot, problem.need(slot).min.clamp(1, 20).into());
        let offers: Vec<Slot> =
            problem.slots().filter(|&slot| is_free(slot.day) && is_offered(slot)).flat_map(places).collect();
        // Without a contract the hours that are already entered would stand for it.
        let binds = |rule: usize| {
            member.hours.basis == Basis::Contract || !matches!(problem.rule(rule).kind, RuleKind::ContractHours(_))
        };
        let tracks: Vec<_> = problem.tracks(0).iter().filter(|track| binds(track.rule)).cloned().collect();
        let mut state = RowState::with_tracks(problem, 0, &member.current, tracks.into());
        let distance = |minutes: i32| i64::from((minutes - aim).abs()) * AN_HOUR / 60;
        let (mut minutes, mut prices) = (calendar.worked_in(state.row()), 0);
        let mut best = (state.cost() + Cost { hard: 0, soft: distance(minutes) }, state.row().to_vec());
        let (rng, tries) = (&mut seeded(problem.ward.people[0].id.into()), TRIES_A_DAY * problem.days());
        for left in (0..tries as i64).rev().take_while(|_| !offers.is_empty()) {
            let mut edits = draw(rng, &offers, problem.days());
            edits.retain(|&edit| {
                is_free(edit.day) && state.row()[edit.day] != edit.cell && (edit.cell == Cell::OFF || is_offered(edit))
            });
            let was = |edit: &Edit| Slot { cell: state.row()[edit.day], ..*edit };
            let worked = |slot: Slot| calendar.worked(slot.day as i32, slot.cell);
            let more: i32 = edits.iter().map(|edit| worked(*edit) - worked(was(edit))).sum();
            let (dearer, change): (i64, _) =
                (edits.iter().map(|edit| price(*edit) - price(was(edit))).sum(), state.trial(&edits));
            let loss = HARD * change.hard + change.soft + dearer + distance(minutes + more) - distance(minutes);
            if !edits.is_empty() && loss <= rng.random_range(0..=ALLOWANCE * left / tries as i64) {
                state.apply(&edits);
                (minutes, prices) = (minutes + more, prices + dearer);
                let cost = state.cost() + Cost { hard: 0, soft: prices + distance(minutes) };
                if cost < best.0 {
                    best = (cost, state.row().to_vec());
                }
            }
        }
        Ok(problem.codes(&best.1))
    }
}

/// A block of one shift, a block of days off, or both. In order of day.
fn draw(rng: &mut Rng, offers: &[Slot], days: usize) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    let kind = rng.random_range(1..=3u32);
    for is_work in [true, false].into_iter().filter(|&is_work| kind & (1 + u32::from(is_work)) != 0) {
        let Some(&Slot { day, cell }) = offers.choose(rng) else { break };
        let length = rng.random_range(1..=LONGEST_BLOCK as u32) as usize;
        let first = day.saturating_sub(rng.random_range(0..length as u32) as usize);
        edits.extend(
            (first..days.min(first + length)).map(|day| Edit { day, cell: if is_work { cell } else { Cell::OFF } }),
        );
    }
    edits.sort_by_key(|edit| edit.day);
    edits.dedup_by_key(|edit| edit.day);
    edits
}
