//! The compiled rules against the plain ones, on seeded random wards.

use rand::{RngExt, seq::IndexedRandom};

use crate::{
    Problem,
    model::{Shift, Standby},
    problem::{Cell, Edit},
    rng::{Rng, seeded},
    rules::{
        RowState, Rule, RuleKind, ShiftSet,
        kinds::{Measure, Rest, Stretch, Total},
    },
    testing::*,
};

fn random_edits(rng: &mut Rng, problem: &Problem) -> Vec<Edit> {
    let (days, cells) = (problem.days(), problem.calendar.work_cells().chain([Cell::OFF]).collect::<Vec<_>>());
    let mut edits: Vec<_> = (0..rng.random_range(1..=3))
        .map(|_| Edit { day: rng.random_range(0..days), cell: cells[rng.random_range(0..cells.len())] })
        .collect();
    edits.sort_unstable();
    edits.dedup_by_key(|edit| edit.day);
    edits
}

/// Returns how many of the edits were admitted.
fn walk(rng: &mut Rng, problem: &Problem, row: &[Cell], case: &str) -> usize {
    let mut state = RowState::new(problem, 0, row);
    let mut admitted = 0;
    for _ in 0..12 {
        let (before, cost) = (state.row().to_vec(), state.cost());
        let mut edits = random_edits(rng, problem);
        edits.retain(|edit| !problem.calendar.is_absence(before[edit.day]));
        let context = || format!("{case}: {} {edits:?} {:?}", text(&problem.codes(&before)), problem.ward.rules);
        assert_eq!(cost, problem.plain_cost(0, &before), "{}", context());
        let (predicted, soft, admits) = (state.trial(&edits), state.soft_change(&edits), state.admits(&edits));
        state.apply(&edits);
        assert_eq!((cost + predicted, soft), (state.cost(), predicted.soft), "{}", context());
        if cost.hard == 0 {
            assert_eq!(admits, state.cost().hard == 0, "{}", context());
        }
        if admits && !problem.calendar.cyclic {
            assert_eq!(problem.new_violations(0, &before, state.row()), [], "{}", context());
        }
        admitted += usize::from(admits);
    }
    admitted
}

#[test]
fn the_fast_and_the_plain_forms_agree() {
    let mut admitted = 0;
    for seed in 0..4000 {
        let mut rng = seeded(seed);
        let days = rng.random_range(1..=30);
        let mut ward = random_ward(&mut rng, 1, days);
        if seed % 3 == 0 {
            add_real_demand(&mut rng, &mut ward);
        }
        let problem = problem(&ward);
        admitted += walk(&mut rng, &problem, &problem.members[0].proposal, &format!("seed {seed}"));
    }
    assert!((10_000..40_000).contains(&admitted), "{admitted} of 48000 edits were admitted");
}

#[test]
fn they_agree_with_stand_by_through_the_night_split_shifts_and_illness() {
    let by_length = [
        ShiftSet::NightsLongerThan(8 * HOUR),
        ShiftSet::ShortNights { ending_after: "02:00".parse().unwrap(), most: 8 * HOUR },
        ShiftSet::of("C"),
    ];
    for seed in 0..4000 {
        let mut rng = seeded(seed);
        let mut ward = random_ward(&mut rng, 1, 21);
        let (start, end) = *[("17:00", "07:30"), ("20:00", "20:00"), ("00:30", "03:30")].choose(&mut rng).unwrap();
        let is_work = start == "00:30" && rng.random_bool(0.3);
        ward.shifts.push(Shift { standby: Some(Standby { percent: 25, is_work }), ..shift("C", start, end) });
        combine(&mut ward, ["D", "C"]);
        ward.shifts.push(Shift::new("S", "Sick", None));
        let of = by_length.choose(&mut rng).unwrap().clone();
        let by_set: [RuleKind; 2] = [
            Rest { minutes: 46 * HOUR, after: ShiftSet::Nights, in_a_row: 2 }.into(),
            Total::at_most(16 * HOUR, Measure::Minutes, of, Stretch::Days(9)).into(),
        ];
        ward.rules.push(Rule::hard("more", by_set.choose(&mut rng).unwrap().clone()));
        let person = &mut ward.people[0];
        for code in person.proposal.iter_mut().chain(&mut person.history) {
            ["B", "C", "S"].get(rng.random_range(0..9)).into_iter().for_each(|&new| *code = new.into());
        }
        let problem = problem(&ward);
        walk(&mut rng, &problem, &problem.members[0].proposal, &format!("seed {seed}"));
    }
}

#[test]
fn they_agree_on_a_cycle() {
    for seed in 0..1000 {
        let mut rng = seeded(seed);
        let weeks = rng.random_range(1..=4);
        let problem = Problem::repeating(&random_ward(&mut rng, 1, 7 * weeks)).unwrap();
        let row: Vec<_> =
            random_row(&mut rng, 7 * weeks).iter().map(|code| problem.calendar.cell(code).unwrap()).collect();
        walk(&mut rng, &problem, &row, &format!("seed {seed}"));
    }
}

#[test]
fn a_cycle_is_legal_or_not_wherever_it_is_cut() {
    for seed in 0..2000 {
        let mut rng = seeded(seed);
        let weeks = rng.random_range(2..=4);
        let mut ward = random_ward(&mut rng, 1, 7);
        // Blocks that skip weeks are tied to the cycle's first week, and so are terms that no long rest ever ends.
        ward.rules.retain(|rule| match &rule.kind {
            RuleKind::AverageHours(blocks) => blocks.every == 1,
            RuleKind::WeeklyRest(rest) => rest.or_fortnight.is_none(),
            _ => true,
        });
        let problem = Problem::cycle(&ward, weeks).unwrap();
        let letters = random_row(&mut rng, 7 * weeks);
        let mut row: Vec<_> = letters.iter().map(|code| problem.calendar.cell(code).unwrap()).collect();
        let legal = problem.violations(0, &row).is_empty();
        row.rotate_left(7);
        assert_eq!(
            problem.violations(0, &row).is_empty(),
            legal,
            "seed {seed}: {} {:?}",
            text(&letters),
            problem.ward.rules
        );
    }
}

#[test]
fn shifts_of_one_class_cost_the_same() {
    let mut merged = 0;
    for seed in 0..500 {
        let mut rng = seeded(seed);
        let mut ward = random_ward(&mut rng, 1, 14);
        ward.shifts[1].times = ward.shifts[0].times;
        ward.people[0].wishes.clear();
        let problem = problem(&ward);
        let (classes, row) = (problem.rule_classes(), &problem.members[0].proposal);
        let by_class: Vec<_> = row.iter().map(|cell| classes[cell.index()]).collect();
        assert_eq!(problem.plain_cost(0, row), problem.plain_cost(0, &by_class), "seed {seed}");
        merged += usize::from(*row != by_class);
    }
    assert!(merged > 100);
}
