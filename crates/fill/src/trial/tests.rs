//! Checks that both planners' tests make, and the trial roster's own tests.

use rand::RngExt;
use selfroster_core::{
    Problem, Scope,
    cover::Cover,
    model::{Need, SkillMix, Ward},
    outcome::Outcome,
    problem::{Cell, Roster, Slot},
    rng::{Rng, seeded},
    testing::{problem, random_row, random_ward},
};

use super::TrialRoster;

/// A random ward with gaps in its rows and now and then a skill mix, and a random scope.
pub fn random_case(rng: &mut Rng) -> (Problem, Scope) {
    let days = 7 * rng.random_range(2..=3u32) as usize;
    let mut ward: Ward = random_ward(rng, 6, days);
    for person in &mut ward.people {
        let gaps = random_row(rng, days);
        let is_empty = rng.random_bool(0.5);
        person
            .proposal
            .iter_mut()
            .zip(gaps)
            .filter(|(_, gap)| is_empty || gap.is_empty())
            .for_each(|(code, _)| code.clear());
        person.skills.extend(rng.random_bool(0.4).then(|| "senior".to_owned()));
    }
    ward.shifts[0].mix.extend(rng.random_bool(0.4).then(|| SkillMix::at_least(1, "senior")));
    let first = rng.random_bool(0.3).then(|| ward.start.plus(rng.random_range(0..7)));
    let scope = Scope { people: rng.random_bool(0.3).then(|| vec![0, 1, 2, 4]), first, last: None };
    (problem(&ward), scope)
}

/// The outcome's roster, which must stay within the scope, overfill nothing and leave no more open than before.
pub fn checked_roster(problem: &Problem, scope: &Scope, outcome: &Outcome) -> Roster {
    let cells = |row: &Vec<String>| row.iter().map(|code| problem.calendar.cell(code).unwrap()).collect();
    let (roster, current): (Roster, _) = (outcome.rows.iter().map(cells).collect(), problem.current());
    for (person, free) in scope.changeable(problem).unwrap().iter().enumerate() {
        assert!((0..problem.days()).all(|day| free[day] || roster[person][day] == current[person][day]));
        assert_eq!(problem.new_violations(person, &current[person], &roster[person]), []);
    }
    let (before, after) = (Cover::new(problem, &current), Cover::new(problem, &roster));
    for slot in problem.slots() {
        let Need { min, max, .. } = problem.need(slot);
        let most = if before.skill_shortage(slot) > 0 { max } else { min };
        assert!(after.have(slot) <= most.max(before.have(slot)), "{slot:?} is overfilled");
    }
    assert!(outcome.unfilled.iter().all(|gap| gap.why.starts_with("Of the team")));
    roster
}

#[test]
fn the_board_agrees_with_a_fresh_count_and_the_plain_rules_after_any_moves() {
    for seed in 0..60 {
        let mut rng = seeded(seed);
        let (problem, scope) = random_case(&mut rng);
        let mut trial = TrialRoster::new(&problem, scope.changeable(&problem).unwrap(), |_| true);
        for _ in 0..60 {
            let (person, day) = (rng.random_range(0..6u32) as usize, rng.random_range(0..14u32) as usize);
            let entry = Slot { day, cell: Cell(rng.random_range(0..4)) };
            if !trial.may(person, entry) {
                continue;
            }
            let tried = trial.soft_cost_with(person, &[entry]);
            trial.set(person, entry);
            assert_eq!(trial.soft_cost(person), tried);
            if let Some(soft) = tried {
                let row = &trial.rows()[person];
                assert_eq!(soft, problem.plain_cost(person, row).soft, "seed {seed}");
                assert_eq!(problem.new_violations(person, &problem.members[person].current, row), [], "seed {seed}");
                trial.keep();
            }
            trial.undo_to(0);
        }
        let cover = Cover::new(&problem, trial.rows());
        let mut open = trial.open().to_vec();
        open.sort_unstable();
        assert_eq!(trial.missing(), i64::from(cover.shortages()));
        assert_eq!(trial.unskilled(), problem.slots().map(|slot| i64::from(cover.skill_shortage(slot))).sum::<i64>());
        assert_eq!(open, problem.slots().filter(|&slot| cover.have(slot) < trial.wanted(slot)).collect::<Vec<_>>());
    }
}
