//! What holds for every method and setting, on seeded random wards with random rules.

use selfroster_core::{
    cover::{Cover, Purpose},
    model::{HoursFreedom, Objective, Strategy},
    outcome::{kept_days, top_up_days},
    problem::{Cell, Slot},
    rng::seeded,
    rules::{Unit, Violation},
};

use super::*;
use crate::{limits::Limits, state::SwapState};

pub const OBJECTIVES: [Objective; 5] = [
    Objective::Basic,
    Objective::LowestScore,
    Objective::Multiplication,
    Objective::LowerBound,
    Objective::Weighted { gaps: 5, score: 2, product: 1, floor: 7 },
];

fn assert_promises(ward: &Ward, finished: &Finished, seed: u64) {
    let problem = problem(ward);
    let roster = cells(&problem, finished);
    for (person, (row, member)) in roster.iter().zip(&problem.members).enumerate() {
        assert!(
            problem.plain_cost(person, row).hard <= problem.plain_cost(person, &member.current).hard,
            "seed {seed}"
        );
        if finished.filled_in.contains(&ward.people[person].id) {
            continue;
        }
        let ((days, changed), (_, before)) =
            (kept_days(&problem, person, row), kept_days(&problem, person, &member.current));
        let top_up = if ward.finish.hours == HoursFreedom::AddOrDrop { top_up_days(&problem, person) } else { 0 };
        assert!(changed <= before || changed <= top_up + days * u32::from(100 - ward.finish.keep) / 100, "seed {seed}");
        let paid = |row: &[Cell]| row.iter().map(|&cell| problem.calendar.facts(cell).paid).sum::<i32>();
        assert!(ward.finish.hours != HoursFreedom::Same || paid(row) == paid(&member.current), "seed {seed}");
    }
    let (before, after) = (Cover::new(&problem, &problem.current()), Cover::new(&problem, &roster));
    let faults = problem.all_violations(&problem.current());
    for (quota, ((need, &had), &have)) in
        problem.quotas.needs().iter().zip(before.counts()).zip(after.counts()).enumerate()
    {
        assert!(have >= had.min(need.min), "seed {seed}");
        assert!(problem.quotas.purpose(quota) != Purpose::Skill || have <= had.max(need.max), "seed {seed}");
    }
    let is_owed = !finished.filled_in.is_empty()
        || faults.iter().any(|fault| fault.unit == Unit::Minutes && fault.actual < fault.limit);
    assert!(is_owed || after.excesses() <= before.excesses(), "seed {seed}");
    let side = |fault: &Violation| (fault.rule.clone(), fault.actual > fault.limit);
    assert!(finished.outcome.broken.iter().all(|new| faults.iter().any(|old| side(old) == side(new))), "seed {seed}");
    assert_eq!(
        finished.outcome.unfilled.iter().map(|gap| u32::from(gap.open)).sum::<u32>(),
        after.open_places(),
        "seed {seed}"
    );
    let mut told = vec![0; problem.slot_table_len()];
    for swap in &finished.swaps {
        for (end, step) in [(&swap.from, -1), (&swap.to, 1)] {
            end.iter().for_each(|end| told[problem.index(end.slot.slot(&problem).unwrap())] += step);
        }
    }
    let on = |roster: &[Vec<Cell>], slot: Slot| roster.iter().filter(|row| row[slot.day] == slot.cell).count() as i32;
    let start = problem.current();
    let is_told = |slot| on(&start, slot) + told[problem.index(slot)] == on(&roster, slot);
    assert!(problem.slots().all(is_told), "seed {seed}: the swaps add up to the roster");
}

#[test]
fn no_method_or_setting_adds_a_violation_or_breaks_a_promise() {
    let mut filled = 0;
    for seed in 0..250 {
        let mut rng = seeded(seed);
        let (people, days) = (rng.random_range(2..=7), rng.random_range(5..=16));
        let mut ward =
            if seed % 2 == 0 { random_case(&mut rng, people, days) } else { whole_case(&mut rng, people, days) };
        ward.finish.strategy = *Strategy::ALL.choose(&mut rng).unwrap();
        ward.finish.objective = *OBJECTIVES.choose(&mut rng).unwrap();
        ward.finish.initial_people = rng.random_range(0..=3);
        let (problem, request) = (problem(&ward), FinishRequest { fill_in: seed % 4 == 1, ..FinishRequest::default() });
        let [by_score, best, gentle] =
            METHODS.map(|method| finish(&problem, &FinishRequest { method, ..request.clone() }).unwrap());
        assert_promises(&ward, &by_score, seed);
        assert_promises(&ward, &best, seed);
        assert_promises(&ward, &gentle, seed);
        // Where an aim is not proved, either method may chance on better later.
        let [gentle_aims, best_aims] = [&gentle, &best].map(|finished| &finished.bound.as_ref().unwrap().aims);
        let mut proved = gentle_aims.iter().zip(best_aims).take_while(|(_, aim)| aim.found == aim.least);
        assert!(proved.all(|(one, other)| one.found == other.found), "seed {seed}");
        let limits = Limits::new(&problem, ward.finish.clone(), &request);
        let [score_misses, best_misses] = [&by_score, &best].map(|finished| {
            let mut state = SwapState::new(&limits);
            cells(&problem, finished).iter().enumerate().for_each(|(person, row)| state.set_row(person, row));
            state.misses()
        });
        assert!(best_misses <= score_misses, "seed {seed}: {best_misses:?} against {score_misses:?}");
        filled += by_score.outcome.before.open_places - by_score.outcome.after.open_places;
    }
    assert!(filled > 750, "only {filled} gaps were filled");
}

#[test]
fn a_planted_answer_is_found_or_beaten() {
    for seed in 0..20 {
        let mut rng = seeded(seed);
        let mut ward = random_ward(&mut rng, 12, 14);
        ward.finish.keep = 70;
        // The planted answer mends no rule, so those that the proposals break are approved.
        approve_all(&mut ward);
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
