mod best;
mod comfort;
mod example;
mod fairness;
mod gentle;
mod options;
mod paper;
mod promises;
mod reasons;
mod remedies;
mod selection;
mod whole_wards;

use rand::{RngExt, seq::IndexedRandom};
use selfroster_core::{
    model::{Approval, HoursFreedom, SkillMix, Ward},
    problem::Roster,
    rng::Rng,
    rules::Violation,
    testing::*,
};

use super::*;

const METHODS: [Method; 3] = [Method::Score, Method::Best, Method::Gentle];

/// A ward with no kept limit, and with demand for D, E and N.
fn case(proposals: &[&str], needs: [&str; 3]) -> Ward {
    let mut ward = ward(proposals);
    ward.finish.keep = 0;
    ["D", "E", "N"]
        .into_iter()
        .zip(needs)
        .for_each(|(code, digits)| demand(&mut ward, code, &format!("{digits:0<400}")[..400]));
    ward
}

fn run(ward: &Ward, method: Method) -> Finished {
    finish(&problem(ward), &FinishRequest { method, ..FinishRequest::default() }).unwrap()
}

fn as_the_app(ward: &Ward, method: Method) -> Finished {
    finish(&problem(ward), &FinishRequest { method, fill_in: true, hours_as_needed: true, ..FinishRequest::default() })
        .unwrap()
}

fn cells(problem: &Problem, finished: &Finished) -> Roster {
    let of_row = |row: &Vec<String>| row.iter().map(|code| problem.calendar.cell(code).unwrap()).collect();
    finished.outcome.rows.iter().map(of_row).collect()
}

fn rows(finished: &Finished) -> Vec<String> {
    finished.outcome.rows.iter().map(|row| text(row)).collect()
}

#[track_caller]
fn all_give(ward: &Ward, expected: &[&str]) {
    for method in METHODS {
        assert_eq!(rows(&run(ward, method)), expected, "{method:?}");
    }
}

/// A random ward with random options and, now and then, a skill mix or a roster that was already edited.
fn random_case(rng: &mut Rng, people: usize, days: usize) -> Ward {
    let mut ward = random_ward(rng, people, days);
    ward.finish = FinishSettings {
        keep: *[50, 60, 70, 80].choose(rng).unwrap(),
        whole_weekends: rng.random_bool(0.2),
        not_work_wishes: rng.random_bool(0.3),
        keep_rotation: rng.random_bool(0.2),
        hours: *[HoursFreedom::Same, HoursFreedom::Same, HoursFreedom::WithinBand, HoursFreedom::AddOrDrop]
            .choose(rng)
            .unwrap(),
        ..FinishSettings::default()
    };
    if rng.random_bool(0.3) {
        ward.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
        ward.people.iter_mut().step_by(2).for_each(|person| person.skills = vec!["senior".into()]);
    }
    if rng.random_bool(0.2) {
        let mut edited = ward.people[0].proposal.clone();
        edited.swap(0, days - 1);
        ward.people[0].roster = Some(edited);
    }
    ward
}

/// The same with every kind of demand, and now and then someone who sent nothing.
fn whole_case(rng: &mut Rng, people: usize, days: usize) -> Ward {
    let mut ward = random_case(rng, people, days);
    add_real_demand(rng, &mut ward);
    if rng.random_bool(0.3) {
        ward.people[people - 1].proposal.fill(String::new());
    }
    ward
}

fn approve_all(ward: &mut Ward) {
    let problem = problem(ward);
    let approve = |Violation { person, rule, first, last, amount, .. }| Approval { person, rule, first, last, amount };
    ward.approvals = problem.all_violations(&problem.current()).into_iter().map(approve).collect();
}
