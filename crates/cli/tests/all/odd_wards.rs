//! All five planners on seeded wards at the edges of what is allowed. Tests are built with overflow checks on.

use std::sync::Arc;

use rand::{RngExt, seq::IndexedRandom};
use selfroster_core::{
    Problem, Result, Scope,
    model::{Contract, Demand, HoursFreedom, Need, SkillMix, Ward, limits},
    outcome::Outcome,
    rng::{Rng, seeded},
    testing::{add_real_demand, random_ward, shift},
};
use selfroster_fill::{open_shifts::OpenShiftPlanner, weekends::WeekendPlanner};
use selfroster_finish::{FinishRequest, Finisher, Method};
use selfroster_plan::{PlanRequest, Planner, Task};
use selfroster_rotate::{Designer, RollOut, RotationOptions};
use selfroster_search::Search;

const WORK: u32 = 4;

const ODDITIES: [fn(&mut Ward, &mut Rng); 13] = [
    |ward, _| {
        ward.people.clear();
        ward.pairings.clear();
    },
    |ward, _| ward.rules.iter_mut().for_each(|rule| rule.weight = Some(limits::WEIGHT)),
    |ward, _| ward.rules.iter_mut().for_each(|rule| rule.weight = Some(0)),
    |ward, _| ward.shifts[0].demand = Demand::every_day(Need::between(limits::PEOPLE as u16, u16::MAX)),
    |ward, _| ward.shifts.iter_mut().for_each(|shift| shift.demand = Demand::default()),
    |ward, _| {
        (ward.shifts[0].mix, ward.skills_count_once) =
            (vec![SkillMix::at_least(u16::MAX, "rare"); limits::SKILL_MIXES_A_SHIFT], false)
    },
    |ward, _| ward.shifts[1].times = shift("E", "08:00", "08:00").times,
    |ward, _| ward.shifts[2].times = shift("N", "02:30", "02:31").times,
    |ward, _| ward.people.iter_mut().for_each(|person| person.proposal.fill("L".into())),
    |ward, _| {
        ward.people.iter_mut().flat_map(|person| &mut person.wishes).for_each(|wish| wish.weight = Some(limits::WEIGHT))
    },
    |ward, rng| {
        for person in &mut ward.people {
            let balance = *[-limits::AMOUNT, limits::AMOUNT].choose(rng).unwrap();
            person.contract =
                Some(Contract { weekly: *[1, 7 * 24 * 60].choose(rng).unwrap(), balance, ..Contract::default() });
        }
    },
    |ward, _| {
        let plan = &mut ward.plan;
        [&mut plan.shortage, &mut plan.excess, &mut plan.crowding, &mut plan.fair_hours]
            .into_iter()
            .for_each(|weight| *weight = limits::WEIGHT);
        ward.rotation.demand_weight = Some(limits::WEIGHT);
        ward.open_shifts.coefficients.iter_mut().for_each(|coefficient| coefficient.percent = 10_000);
    },
    |ward, rng| (ward.finish.keep, ward.finish.hours) = (*[0, 100].choose(rng).unwrap(), HoursFreedom::AddOrDrop),
];

fn odd_ward(rng: &mut Rng) -> Ward {
    let (people, days) = (rng.random_range(1..=5), *[1, 2, 6, 7, 9, 15].choose(rng).unwrap());
    let mut ward = random_ward(rng, people, days);
    if rng.random() {
        add_real_demand(rng, &mut ward);
    }
    for _ in 0..rng.random_range(1..=3) {
        ODDITIES.choose(rng).unwrap()(&mut ward, rng);
    }
    ward
}

fn briefly<S: Search>(mut search: S) -> S {
    search.run_until(WORK);
    search
}

fn finish(problem: &Problem, method: Method) -> Result<Outcome> {
    let request = FinishRequest { method, ..FinishRequest::default() };
    Ok(briefly(Finisher::new(problem, problem.ward.finish.clone(), request)).result()?.outcome)
}

fn plan(problem: &Problem) -> Result<Outcome> {
    let task = Arc::new(Task::new(Arc::new(Problem::new(problem.ward.clone())?), &PlanRequest::default())?);
    Ok(task.outcome(briefly(Planner::new(task.clone(), 0)).roster(), None)?.outcome)
}

fn rotate(problem: &Problem) -> Result<Option<Outcome>> {
    let design = briefly(Designer::new(&problem.ward, RotationOptions::default())?).finish()?;
    let choice = design.choices.first().or(design.nearest.as_ref());
    choice.map(|choice| Ok(RollOut::new(problem, &choice.cycle)?.outcome)).transpose()
}

#[test]
fn no_planner_panics_or_gives_a_roster_that_the_check_refuses() {
    let mut changed = [0; 7];
    for seed in 0..250 {
        let (problem, scope) = (&Problem::new(odd_ward(&mut seeded(seed))).unwrap(), &Scope::default());
        let weekends = || Ok(briefly(WeekendPlanner::new(problem, Default::default(), scope)?).result()?.outcome);
        let open_shifts = || Ok(briefly(OpenShiftPlanner::new(problem, Default::default(), scope)?).result()?.outcome);
        let results = [
            finish(problem, Method::Score),
            finish(problem, Method::Best),
            finish(problem, Method::Gentle),
            plan(problem),
            weekends(),
            open_shifts(),
        ];
        for (count, result) in
            changed.iter_mut().zip(results.map(|result| result.map(Some)).into_iter().chain([rotate(problem)]))
        {
            match result {
                Ok(outcome) => *count += u32::from(outcome.is_some_and(|outcome| !outcome.changes.is_empty())),
                Err(error) => assert!(!error.problem.contains("refused"), "seed {seed}: {error}"),
            }
        }
    }
    assert!(changed.iter().all(|&count| count >= 10), "too few wards were changed: {changed:?}");
}
