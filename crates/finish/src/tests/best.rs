//! The `best` and `gentle` methods and their bounds against brute force.

use selfroster_core::{
    model::HoursFreedom,
    problem::{Cell, Edit},
    rng::seeded,
};

use super::*;
use crate::{
    aim::{Aim, DAY},
    limits::Limits,
    state::SwapState,
};

/// Every set of edits that the person may be given.
fn all_edits(start: &SwapState, person: usize) -> Vec<Vec<Edit>> {
    let (limits, row) = (start.limits, start.row(person));
    let lengths = |row: &mut dyn Iterator<Item = Cell>| {
        let paid = row.map(|cell| limits.problem.calendar.facts(cell).paid).filter(|&paid| paid > 0);
        let mut lengths: Vec<_> = match limits.settings.hours {
            HoursFreedom::Same => paid.collect(),
            HoursFreedom::WithinBand => paid.map(|_| 0).collect(),
            HoursFreedom::AddOrDrop => Vec::new(),
        };
        lengths.sort_unstable();
        lengths
    };
    let edits_for = |number: usize| {
        let cell = |day: usize| {
            if limits.problem.calendar.is_absence(row[day]) { row[day] } else { Cell((number >> (2 * day)) as u16 & 3) }
        };
        let other: Vec<_> = (0..row.len()).map(cell).collect();
        let edits: Vec<_> = start.rows[person].edits_to(&other).collect();
        (start.allows(person, &edits) && lengths(&mut other.into_iter()) == lengths(&mut row.iter().copied()))
            .then_some(edits)
    };
    let mut all: Vec<_> = (0..1 << (2 * row.len())).filter_map(edits_for).collect();
    all.sort_unstable();
    all.dedup();
    all
}

fn brute_force(
    start: &SwapState,
    cover: &mut selfroster_core::cover::Cover,
    choices: &[Vec<(Vec<Edit>, i64)>],
    cost: i64,
) -> Option<(u32, i64)> {
    let Some((own, rest)) = choices.split_last() else {
        let is_sound = |slot| {
            let (had, need) = (start.cover.have(slot), start.limits.problem.need(slot).min);
            (had.min(need)..=had.max(need)).contains(&cover.have(slot))
                && cover.skill_shortage(slot) <= start.cover.skill_shortage(slot)
        };
        return start.limits.problem.slots().all(is_sound).then(|| (cover.shortages(), cost));
    };
    let (person, row) = (rest.len(), start.row(rest.len()));
    let with = |(edits, added): &(Vec<Edit>, i64)| {
        edits.iter().for_each(|edit| cover.shift(person, edit.day, row[edit.day], edit.cell));
        let result = brute_force(start, cover, rest, cost + added);
        edits.iter().for_each(|edit| cover.shift(person, edit.day, edit.cell, row[edit.day]));
        result
    };
    own.iter().filter_map(with).min()
}

fn optimum(start: &SwapState, aim: &Aim) -> (u32, i64) {
    let priced = |person| {
        all_edits(start, person).into_iter().map(|edits| (edits.clone(), aim.added(start, person, &edits))).collect()
    };
    let choices: Vec<_> = (0..start.rows.len()).map(priced).collect();
    brute_force(start, &mut start.cover.clone(), &choices, aim.result(start).1).unwrap()
}

#[test]
fn gentle_and_its_bound_hold_to_brute_force_on_tiny_wards_with_random_rules() {
    let mut optimal = 0;
    for seed in 0..150 {
        let (people, days) = if seed % 3 == 0 { (2, 6) } else { (3, 5) };
        let mut ward = random_case(&mut seeded(seed), people, days);
        ward.comfort = Some(Default::default());
        let problem = problem(&ward);
        let limits = Limits::new(&problem, &ward.finish, &[]);
        let (shortages, harm) = optimum(&SwapState::new(&limits), &Aim::harm(&limits));
        let (finished, harm) = (run(&ward, Method::Gentle), harm as f64 / DAY as f64);
        let HarmBound { found, least } = finished.bound.unwrap().harm.unwrap();
        assert_eq!(finished.outcome.after.shortages, shortages, "seed {seed}");
        assert!(least <= harm && harm <= found, "seed {seed}: {least}, {harm}, {found}");
        optimal += usize::from(found == harm);
    }
    assert_eq!(optimal, 150);
}

#[test]
fn best_and_its_bound_equal_brute_force_on_tiny_wards_with_random_rules() {
    let (mut beats_score, mut proved) = (0, 0);
    for seed in 0..500 {
        let ward = random_case(&mut seeded(seed), 3, 5);
        let problem = problem(&ward);
        let limits = Limits::new(&problem, &ward.finish, &[]);
        let start = SwapState::new(&limits);
        let optimum = optimum(&start, &Aim::ChangedDays);
        let result = |finished: &Finished| {
            (
                finished.outcome.after.shortages,
                finished.people.iter().map(|person| i64::from(person.changed_days)).sum(),
            )
        };
        let [by_score, best] = [Method::Score, Method::Best].map(|method| run(&ward, method));
        assert_eq!(result(&best), optimum, "seed {seed}");
        let bound = best.bound.unwrap();
        assert!(bound.shortages <= optimum.0 && i64::from(bound.changed_days) <= optimum.1, "seed {seed}");
        assert_eq!(bound.proved, bound.text.starts_with("No better roster exists"));
        beats_score += usize::from(optimum < result(&by_score));
        proved += usize::from(bound.proved);
    }
    assert!(beats_score > 50 && proved == 500, "it beat the score method {beats_score} times and proved {proved}");
}
