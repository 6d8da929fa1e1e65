//! What holds for every method and setting, on seeded random wards with random rules.

use selfroster_core::{
    cover::Cover,
    model::{HoursFreedom, Objective, Strategy},
    outcome::kept_days,
    problem::Cell,
    rng::seeded,
};

use super::*;

pub const OBJECTIVES: [Objective; 5] = [
    Objective::Basic,
    Objective::LowestScore,
    Objective::Multiplication,
    Objective::LowerBound,
    Objective::Weighted { gaps: 5, score: 2, product: 1, floor: 7 },
];

fn assert_promises(ward: &Ward, finished: &Finished, seed: u64) {
    let problem = problem(ward);
    let cells = |row: &Vec<String>| row.iter().map(|code| problem.calendar.cell(code).unwrap()).collect::<Vec<_>>();
    let roster: Vec<_> = finished.outcome.rows.iter().map(cells).collect();
    for (person, (row, member)) in roster.iter().zip(&problem.members).enumerate() {
        assert!(
            problem.plain_cost(person, row).hard <= problem.plain_cost(person, &member.current).hard,
            "seed {seed}"
        );
        let ((days, changed), (_, before)) =
            (kept_days(&problem, person, row), kept_days(&problem, person, &member.current));
        assert!(changed <= before || changed * 100 <= days * u32::from(100 - ward.finish.keep), "seed {seed}");
        let paid = |row: &[Cell]| row.iter().map(|&cell| problem.calendar.facts(cell).paid).sum::<i32>();
        assert!(ward.finish.hours != HoursFreedom::Same || paid(row) == paid(&member.current), "seed {seed}");
    }
    let (before, after) = (Cover::new(&problem, &problem.current()), Cover::new(&problem, &roster));
    for slot in problem.slots() {
        let (had, need) = (before.have(slot), problem.need(slot).min);
        assert!((had.min(need)..=had.max(need)).contains(&after.have(slot)), "seed {seed}");
        assert!(after.skill_shortage(slot) <= before.skill_shortage(slot), "seed {seed}");
    }
    let mut told = vec![0; problem.slot_table_len()];
    for swap in &finished.swaps {
        for (end, step) in [(&swap.from, -1), (&swap.to, 1)] {
            end.iter().for_each(|end| told[problem.index(end.slot.slot(&problem).unwrap())] += step);
        }
    }
    let is_told = |slot| i32::from(before.have(slot)) + told[problem.index(slot)] == i32::from(after.have(slot));
    assert!(problem.slots().all(is_told), "seed {seed}: the swaps add up to the roster");
}

#[test]
fn no_method_or_setting_adds_a_violation_or_breaks_a_promise() {
    let mut filled = 0;
    for seed in 0..250 {
        let mut rng = seeded(seed);
        let (people, days) = (rng.random_range(2..=7), rng.random_range(5..=16));
        let mut ward = random_case(&mut rng, people, days);
        ward.finish.strategy = *Strategy::ALL.choose(&mut rng).unwrap();
        ward.finish.objective = *OBJECTIVES.choose(&mut rng).unwrap();
        ward.finish.initial_people = rng.random_range(0..=3);
        let [by_score, best, gentle] = METHODS.map(|method| run(&ward, method));
        assert_promises(&ward, &by_score, seed);
        assert_promises(&ward, &best, seed);
        assert_promises(&ward, &gentle, seed);
        assert_eq!(gentle.outcome.after.shortages, best.outcome.after.shortages, "seed {seed}");
        assert!(best.outcome.after.shortages <= by_score.outcome.after.shortages, "seed {seed}");
        filled += by_score.outcome.before.shortages - by_score.outcome.after.shortages;
    }
    assert!(filled > 750, "only {filled} gaps were filled");
}

#[test]
fn a_planted_answer_is_found_or_beaten() {
    for seed in 0..20 {
        let mut rng = seeded(seed);
        let mut ward = random_ward(&mut rng, 12, 14);
        ward.finish.keep = 70;
        let problem = problem(&ward);
        let mut answer = problem.current();
        for (person, row) in answer.iter_mut().enumerate() {
            let (mut moved, days) = (row.clone(), [0, 1].map(|_| rng.random_range(0..14)));
            moved.swap(days[0], days[1]);
            let state = selfroster_core::rules::RowState::new(&problem, person, row);
            if days.iter().all(|&day| !problem.members[person].fixed[day])
                && state.admits(&state.edits_to(&moved).collect::<Vec<_>>())
            {
                *row = moved;
            }
        }
        let cover = Cover::new(&problem, &answer);
        for (shift, cell) in ward.shifts.iter_mut().zip(problem.calendar.work_cells()) {
            let needs: Vec<_> = (0..14)
                .map(|day| {
                    selfroster_core::model::Need::exactly(cover.have(selfroster_core::problem::Slot { day, cell }))
                })
                .collect();
            shift.demand = selfroster_core::model::Demand::from_days(ward.start, &needs);
        }
        let after = run(&ward, Method::Best).outcome.after;
        assert!(
            after.shortages == 0
                && after.changed_days <= selfroster_core::outcome::Figures::of(&problem, &answer).changed_days,
            "seed {seed}"
        );
    }
}
