//! Why a planned row still breaks a hard rule: a smallest set of that person's rules that no row can keep.

use selfroster_core::{
    model::PersonId,
    problem::Cell,
    rng::seeded,
    rules::{Cost, Track, Violation},
    words,
};
use selfroster_search::Automaton;

use crate::{
    effort::Effort,
    graph::Outline,
    pricer::{Pricer, Scratch},
    task::Task,
};

/// Steps that all the proofs of one outcome may take together.
const BUDGET: u64 = 1_500_000_000;

#[apply(reported!)]
pub struct PlanClash {
    pub person: PersonId,
    /// Whether it is certain that no row keeps all of `rules`. If not, the search merely found none.
    pub is_proved: bool,
    /// Labels of the rules that cannot all hold.
    pub rules: Vec<String>,
    /// RootRelaxation sentences that name the person, the rules and the dates.
    pub text: String,
}

pub fn clashes(task: &Task, roster: &[Vec<Cell>]) -> Vec<PlanClash> {
    let (problem, mut scratch) = (&task.problem, Scratch::default());
    let mut clashes = Vec::new();
    for &person in &task.planned {
        // A violation that lies wholly on days which were not the planner's to change is none of its business.
        let is_planned = |violation: &Violation| {
            let mut days = (0..problem.days()).filter(|&day| task.changeable[person][day]);
            violation.is_fault() && days.any(|day| (violation.first..=violation.last).contains(&problem.date(day)))
        };
        let left: Vec<_> = problem.violations(person, &roster[person]).into_iter().filter(is_planned).collect();
        let Some(first) = left.first() else { continue };
        let core = smallest_clash(task, person, &left, &mut scratch);
        let mut rules: Vec<_> = match &core {
            Some(tracks) if !tracks.is_empty() => tracks.iter().map(|track| problem.rule(track.rule).label()).collect(),
            _ => left.iter().map(|violation| violation.label.clone()).collect(),
        };
        rules.sort();
        rules.dedup();
        let quoted = words::list(&rules.iter().map(|rule| format!("\"{rule}\"")).collect::<Vec<_>>(), "and");
        let verdict = match (&core, rules.len()) {
            (None, _) => format!("No schedule was found that keeps {quoted} along with the other rules"),
            (Some(_), 1) => format!("{quoted} cannot hold"),
            (Some(_), _) => format!("{quoted} cannot hold together"),
        };
        let is_confined = (0..problem.days()).any(|day| {
            let member = &problem.members[person];
            !task.changeable[person][day]
                || problem.calendar.work_cells().any(|cell| !member.allows(&problem.calendar, day, cell))
        });
        let given = if is_confined { ", given this person's fixed days and the shifts they can work" } else { "" };
        let text = format!("{}: {verdict}{given}. {}: {}", problem.name(person), first.dates(), first.text);
        clashes.push(PlanClash { person: problem.ward.people[person].id, is_proved: core.is_some(), rules, text });
    }
    clashes
}

/// Leaves out one rule after another while the rest still cannot hold. None without a proof that they cannot.
fn smallest_clash(task: &Task, person: usize, left: &[Violation], scratch: &mut Scratch) -> Option<Vec<Track>> {
    let problem = &task.problem;
    let is_left = |track: &Track| left.iter().any(|violation| violation.rule == problem.rule(track.rule).id);
    let is_broken_elsewhere = |track: &Track| {
        let violations = problem.violations(person, &problem.members[person].current);
        let is_fixed = |violation: &Violation| {
            let mut days = (0..problem.days()).filter(|&day| task.changeable[person][day]);
            violation.approved || !days.any(|day| (violation.first..=violation.last).contains(&problem.date(day)))
        };
        violations.iter().any(|violation| violation.rule == problem.rule(track.rule).id && is_fixed(violation))
    };
    // A rule that is broken beyond the planner's reach would prove the wrong thing.
    let hard = problem.tracks(person).iter().filter(|track| track.weight.is_none() && !is_broken_elsewhere(track));
    let mut core: Vec<_> = hard.cloned().collect();
    core.sort_by_key(|track| !is_left(track));
    if !is_impossible(task, person, &core, scratch) {
        return None;
    }
    for index in (0..core.len()).rev() {
        let track = core.remove(index);
        if !is_impossible(task, person, &core, scratch) {
            core.insert(index, track);
        }
    }
    Some(core)
}

fn is_impossible(task: &Task, person: usize, tracks: &[Track], scratch: &mut Scratch) -> bool {
    if scratch.work() > BUDGET {
        return false;
    }
    let (calendar, member) = (&task.problem.calendar, &task.problem.members[person]);
    let entries = |day: usize| match task.changeable[person][day] {
        true => {
            let allowed = task.entries(person, day).filter(|&cell| member.allows(calendar, day, cell));
            allowed.map(|cell| (cell, Cost::default())).collect()
        }
        false => vec![(member.current[day], Cost::default())],
    };
    let mut automaton = Automaton::new(calendar, tracks.to_vec());
    let start = automaton.start(tracks.iter());
    let trace = &automaton.trace(calendar, start, &member.current);
    let outline = Outline {
        calendar,
        tracks: &Vec::from_iter(tracks),
        days: 0..calendar.days,
        start,
        trace,
        baseline: None,
        entries: &entries,
        is_partial: false,
    };
    let mut pricer = Pricer::new(&outline, &member.current, tracks.len(), &mut automaton, &mut seeded(0), scratch);
    // Every legal row is free here, so a bound above that shows that there is none.
    let (found, bound) = pricer.best(|_, _| 0.0, 1.0 - pricer.present, Effort::PROOF, scratch);
    found.is_none() && bound + pricer.present > 0.5
}
