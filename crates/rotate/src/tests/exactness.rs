//! The solver against the plain check, on seeded random rules.

use rand::{RngExt, seq::IndexedRandom};
use selfroster_core::{
    model::Need,
    problem::Cell,
    rng::{Rng, seeded},
    rules::{
        RowState, RuleKind,
        kinds::{AverageHours, LongRuns, Recovery},
    },
};

use super::*;
use crate::{cycle_state::CycleState, task::Task};

fn cycle_kind(rng: &mut Rng) -> RuleKind {
    let set = [ShiftSet::Work, ShiftSet::Off, ShiftSet::Nights].choose(rng).unwrap().clone();
    let (weeks, count) = (rng.random_range(1..=4), rng.random_range(1..=2));
    match rng.random_range(0..4) {
        0 => Recovery { minutes: rng.random_range(8..=60) * HOUR, after: set }.into(),
        1 => LongRuns { of: set, length: rng.random_range(1..=4), min: Some(count), max: None }.into(),
        2 => LongRuns { of: set, length: rng.random_range(1..=4), min: None, max: Some(count) }.into(),
        _ => AverageHours {
            minutes: rng.random_range(20..=44) * HOUR,
            weeks,
            every: rng.random_range(1..=weeks),
            ..AverageHours::rolling(0, 1)
        }
        .into(),
    }
}

fn random_rule(rng: &mut Rng, index: usize) -> Rule {
    let kind = if rng.random_bool(0.2) { cycle_kind(rng) } else { random_kind(rng) };
    Rule { weight: rng.random_bool(0.3).then(|| rng.random_range(1..=5)), ..Rule::hard(&format!("r{index}"), kind) }
}

/// A ward whose demand is what a random cycle gives, and that cycle.
fn planted(rng: &mut Rng, weeks: usize) -> (Ward, Vec<Cell>) {
    let mut ward = team(weeks, 7, ["0"; 3]);
    let mut cycle: Vec<_> = random_row(rng, 7 * weeks)
        .iter()
        .map(|code| match &**code {
            "D" => Cell(1),
            "E" => Cell(2),
            "N" => Cell(3),
            _ => Cell::OFF,
        })
        .collect();
    (cycle[0], cycle[3]) = (Cell(1), Cell::OFF);
    for (day, cell) in cycle.iter().enumerate().filter(|(_, cell)| **cell != Cell::OFF) {
        let need = &mut ward.shifts[cell.index() - 1].demand.weekly[day % 7];
        *need = Need::exactly(need.min + 1);
    }
    (ward, cycle)
}

/// The best so far after so many slices.
fn briefly(ward: &Ward, slices: usize, enough: impl Fn(&RotationProgress) -> bool) -> RotationDesign {
    let mut designer = Designer::new(ward, RotationOptions::default()).unwrap();
    (0..slices).find(|_| designer.advance(10) || enough(&designer.progress()));
    designer.finish().unwrap()
}

/// Every cycle with the same entries in each column.
fn arrangements(cycle: &[Cell]) -> Vec<Vec<Cell>> {
    let mut all = vec![cycle.to_vec()];
    for (day, other) in
        (0..cycle.len()).flat_map(|day| (day + 7..cycle.len()).step_by(7).map(move |other| (day, other)))
    {
        for mut swapped in all.clone() {
            swapped.swap(day, other);
            all.push(swapped);
        }
    }
    all.sort_unstable();
    all.dedup();
    all
}

#[test]
fn verdicts_and_least_costs_agree_with_trying_every_cycle() {
    let (mut found, mut proved) = (0, 0);
    for seed in 0..150 {
        let mut rng = seeded(seed);
        let (mut ward, cycle) = planted(&mut rng, 2);
        ward.rules = (0..rng.random_range(1..=3)).map(|index| random_rule(&mut rng, index)).collect();
        let least = |ward: &Ward| {
            let problem = Task::new(ward).unwrap().problem;
            let costs = arrangements(&cycle).into_iter().map(|row| problem.plain_cost(0, &row));
            costs.filter(|cost| cost.hard == 0).map(|cost| cost.soft).min()
        };
        let design = briefly(&ward, 1, |_| false);
        assert_eq!(design.choices.first().map(|choice| choice.cost), least(&ward), "seed {seed}");
        found += design.choices.len();
        if let Some(conflict) = design.conflict {
            ward.rules.retain(|rule| conflict.rules.contains(&rule.id));
            assert_eq!(least(&ward), None, "seed {seed}");
            proved += 1;
        }
    }
    assert!(found > 50 && proved > 30, "{found} found and {proved} proved impossible");
}

#[test]
fn a_planted_cycle_means_that_one_is_found() {
    for seed in 0..30 {
        let mut rng = seeded(seed);
        let weeks = rng.random_range(1..=12);
        let (mut ward, cycle) = planted(&mut rng, weeks);
        for index in 0..12 {
            ward.rules.push(random_rule(&mut rng, index));
            if Task::new(&ward).unwrap().problem.plain_cost(0, &cycle).hard > 0 {
                ward.rules.pop();
            }
        }
        assert_eq!(briefly(&ward, 300, |progress| progress.found > 0).verdict, RotationVerdict::Found, "seed {seed}");
    }
}

#[test]
fn the_running_cost_of_a_changing_cycle_is_the_plain_one() {
    for seed in 0..200 {
        let mut rng = seeded(seed);
        let (weeks, mut ward) = (rng.random_range(1..=6), team(1, 7, ["1"; 3]));
        ward.rotation.people = Some(weeks as u16);
        ward.rules = (0..3).map(|index| random_rule(&mut rng, index)).collect();
        let task = Task::new(&ward).unwrap();
        let mut ring =
            CycleState::new(&task, Some(0), planted(&mut rng, weeks).1.iter().map(|cell| cell.0 as u8).collect());
        for _ in 0..10 {
            let (day, keep) = (rng.random_range(4..7 * weeks), rng.random_bool(0.7));
            ring.set(&task, day, rng.random_range(0..4));
            ring.keep_if(&task, &[(day, 1)], |_| keep, &mut 0);
            let plain = task.problem.plain_cost(0, &Vec::from_iter(ring.letters.iter().map(|&l| Cell(l.into()))));
            assert_eq!((ring.cost.hard > 0, ring.cost.soft), (plain.hard > 0, plain.soft), "seed {seed}");
        }
    }
}

#[test]
fn the_kinds_of_rule_for_cycles_agree_with_their_plain_checks_in_a_period() {
    let mut broken = 0;
    for seed in 0..1000 {
        let mut rng = seeded(seed);
        let days = rng.random_range(1..=40);
        let mut ward = random_ward(&mut rng, 1, days);
        ward.rules = vec![Rule::soft("rule", 1, cycle_kind(&mut rng))];
        let problem = problem(&ward);
        let row = &problem.members[0].proposal;
        let plain = problem.plain_cost(0, row);
        assert_eq!(RowState::new(&problem, 0, row).cost(), plain, "seed {seed}");
        broken += usize::from(plain.soft > 0);
    }
    assert!((200..800).contains(&broken), "{broken} of 1000 rows broke their rule");
}

#[test]
fn the_kinds_of_rule_for_cycles_say_what_is_wrong() {
    let texts = |kind: RuleKind, row: &str| {
        let problem = problem(&Ward { rules: vec![Rule::hard("rule", kind)], ..ward(&[row]) });
        Vec::from_iter(problem.all_violations(&problem.current()).into_iter().map(|violation| violation.text))
    };
    assert_eq!(
        texts(Recovery { minutes: 50 * HOUR, after: ShiftSet::Nights }.into(), "NN..E N..D"),
        ["Has 48 h off after the last night of a run; the least allowed is 50 h."]
    );
    assert_eq!(
        texts(LongRuns { of: ShiftSet::Work, length: 3, min: None, max: Some(1) }.into(), "DDDDDD. DD.DDD."),
        ["Has 2 runs of 3 shifts or more in the period; the most allowed is 1."]
    );
    let blocks = |every| AverageHours { minutes: 32 * HOUR, weeks: 2, every, ..AverageHours::rolling(0, 1) }.into();
    let row = "DD..... DDDDD.. DDDDD.. DD.....";
    assert_eq!(texts(blocks(1), row), ["Has 80 h in 2 calendar weeks; the most allowed is 64 h."]);
    assert!(texts(blocks(2), row).is_empty());
}
