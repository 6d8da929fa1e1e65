use rand::RngExt;
use selfroster_core::{
    Scope,
    cover::Cover,
    model::{Care, Comfort, Demand, Need, PlanSettings, Shift, SkillMix},
    problem::{Cell, Edit},
    rng::seeded,
    rules::{Cost, RowState, Rule, ShiftSet, kinds::Sequence},
    testing::{self, add_real_demand, random_ward},
};

use super::*;
use crate::task::Solution;

#[test]
fn it_adds_no_hard_violation_and_stays_in_scope_under_random_rules() {
    let mut gains = 0;
    for seed in 0..120 {
        let rng = &mut seeded(seed);
        let days = rng.random_range(1..=24);
        let ward = random_ward(rng, 5, days);
        let first = ward.start.plus(rng.random_range(0..days as i32) / 2);
        let scope = Scope { people: Some(vec![0, 1, 2, 4]), first: Some(first), last: None };
        let request = PlanRequest { scope: if seed % 2 == 0 { scope } else { Scope::default() }, ..Default::default() };
        let task = task(&ward, &request);
        let mut search = Planner::new(task.clone(), 0);
        let before = search.progress();
        search.run_until(3);
        let (problem, after) = (&task.problem, search.progress());
        let changeable = request.scope.changeable(problem).unwrap();
        for (person, (row, member)) in search.roster().iter().zip(&problem.members).enumerate() {
            assert_eq!(problem.new_violations(person, &member.current, row), [], "seed {seed}");
            assert!((0..days).all(|day| changeable[person][day] || row[day] == member.current[day]), "seed {seed}");
        }
        assert!((after.hard, after.cost) <= (before.hard, before.cost), "seed {seed}");
        assert!(after.bound.is_none_or(|bound| bound <= after.cost), "seed {seed}");
        gains += u32::from((after.hard, after.cost) < (before.hard, before.cost));
        assert_eq!(task.outcome(search.roster(), None).unwrap().cost, after.cost);
    }
    assert!(gains > 110, "only {gains} rosters were improved");
}

#[test]
fn it_fills_every_shift_of_a_planted_roster() {
    let mut planted_shifts = 0;
    for seed in 0..40 {
        let rng = &mut seeded(seed);
        let mut ward = random_ward(rng, 8, 14);
        ward.people.iter_mut().for_each(|person| person.proposal.fill(String::new()));
        ward.rules.iter_mut().for_each(|rule| rule.weight = None);
        let problem = testing::problem(&ward);
        let mut needs = vec![vec![Need::default(); 14]; 3];
        for (index, member) in problem.members.iter().enumerate() {
            let mut state = RowState::new(&problem, index, &member.current);
            for _ in 0..40 {
                let (day, cell) = (rng.random_range(0..13), Cell(rng.random_range(1..=3)));
                let edits = [Edit { day, cell }, Edit { day: day + 1, cell }];
                if !member.fixed[day] && !member.fixed[day + 1] && state.admits(&edits) {
                    state.apply(&edits);
                }
            }
            if state.cost().hard > 0 {
                // No legal row was planted for this person, so demand asks nothing of them.
                continue;
            }
            for (day, cell) in state.row().iter().enumerate().filter(|(_, cell)| **cell != Cell::OFF) {
                needs[cell.index() - 1][day] = Need::between(needs[cell.index() - 1][day].min + 1, 8);
                planted_shifts += 1;
            }
        }
        ward.shifts
            .iter_mut()
            .zip(needs)
            .for_each(|(shift, needs)| shift.demand = Demand::from_days(ward.start, &needs));
        (ward.plan.fair_hours, ward.plan.fair_nights, ward.plan.fair_weekends) = (0, 0, 0);
        // Without a limit on runs, one open shift can cut short enough exhausting days to pay for itself.
        ward.plan.shortage = 300;
        let planned = plan_with(&ward, &PlanRequest::default(), 40);
        assert_eq!(
            planned.outcome.after.shortages, 0,
            "seed {seed}: {:?}, at least {:?}",
            planned.costs, planned.bound
        );
    }
    assert!(planted_shifts > 1500, "only {planted_shifts} shifts were planted");
}

/// The least cost of all rosters of two people who have three days each to fill.
fn least_by_trying_all(task: &Task) -> Cost {
    let free: Vec<_> = (0..2).flat_map(|person| (4..7).map(move |day| (person, day))).collect();
    let (problem, mut least) = (&task.problem, None::<Cost>);
    for number in 0..4_u16.pow(6) {
        let mut roster = problem.current();
        for (&(person, day), place) in free.iter().zip(0..).filter(|((person, day), _)| task.changeable[*person][*day])
        {
            roster[person][day] = Cell(number >> (2 * place) & 3);
        }
        let cost = Solution::new(task, roster.clone()).cost;
        let is_fair_game = |person: usize| {
            problem.new_violations(person, &problem.members[person].current, &roster[person]).is_empty()
        };
        if least.is_none_or(|least| cost < least) && (0..2).all(is_fair_game) {
            least = Some(cost);
        }
    }
    least.unwrap()
}

#[test]
fn on_tiny_wards_it_finds_the_least_cost_and_its_bound_is_true() {
    let (mut legal, mut bounded) = (0, 0);
    for seed in 0..60 {
        let rng = &mut seeded(seed);
        let mut ward = random_ward(rng, 2, 9);
        ward.rules.iter_mut().skip(1).for_each(|rule| rule.weight = Some(rng.random_range(1..=60)));
        ward.plan.shortage = if seed % 4 == 0 { 100_000 } else { 100 };
        ward.people[0].skills = vec!["senior".into()];
        ward.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
        let scope = Scope { people: None, first: Some(ward.start.plus(4)), last: Some(ward.start.plus(6)) };
        let task = task(&ward, &PlanRequest { scope, ..Default::default() });
        let mut search = Planner::new(task.clone(), 0);
        search.run_until(3);
        let (least, found) = (least_by_trying_all(&task), search.progress());
        if least.hard == 0 {
            assert_eq!((found.hard, found.cost), (0, least.soft), "seed {seed}");
            assert!(found.bound.is_none_or(|bound| bound <= least.soft), "seed {seed}");
            legal += 1;
            bounded += u32::from(found.bound == Some(least.soft));
        }
    }
    assert!(legal >= 15 && 3 * bounded > legal, "{bounded} of {legal} were proved");
}

/// What a legal roster costs by the plain checks and counts, where cover, rules and wishes are the only aims.
fn plain_cost(problem: &selfroster_core::Problem, roster: &[Vec<Cell>]) -> Option<i64> {
    let violations = problem.all_violations(roster);
    let cover = Cover::new(problem, roster);
    let skills = cover.gaps().into_iter().filter(|gap| gap.label.contains(": "));
    let skills: u32 = skills.map(|gap| u32::from(gap.need.shortage(gap.have) + gap.need.excess(gap.have))).sum();
    let rows = roster.iter().zip(&problem.members).enumerate().map(|(person, (row, member))| {
        let wishes = row.iter().enumerate().map(|(day, &cell)| member.wish_cost(&problem.calendar, day, cell));
        wishes.sum::<i64>() + problem.plain_cost(person, row).soft
    });
    let pairings: i64 = problem.pairing_violations(roster).iter().map(|violation| violation.cost).sum();
    let needs = problem.quotas.needs().iter().zip(cover.counts()).filter(|(need, _)| need.preferred > need.min);
    let wanting: u32 = needs.map(|(need, &have)| u32::from(need.preferred.saturating_sub(have))).sum();
    let missed = 100 * (cover.shortages() + skills) + 20 * cover.excesses() + 15 * wanting;
    violations.iter().all(|violation| !violation.hard).then(|| i64::from(missed) + pairings + rows.sum::<i64>())
}

#[test]
fn with_real_demand_its_bound_holds_against_trying_every_roster_by_the_plain_checks() {
    let (mut legal, mut met, mut proved) = (0, 0, 0);
    for seed in 0..150 {
        let rng = &mut seeded(seed);
        let mut ward = random_ward(rng, 2, 5);
        add_real_demand(rng, &mut ward);
        ward.rules.iter_mut().for_each(|rule| rule.weight = Some(rng.random_range(1..=60)));
        ward.people
            .iter_mut()
            .for_each(|person| (person.proposal, person.wishes) = (vec![String::new(); 5], Vec::new()));
        ward.shared_demand.iter_mut().for_each(|shared| {
            shared.demand.weekly.iter_mut().for_each(|need| need.preferred *= u16::from(shared.skill.is_none()))
        });
        ward.plan = PlanSettings { split_shift: 0, ..PlanSettings::cover_alone() };
        let scope = Scope { people: None, first: Some(ward.start.plus(1)), last: Some(ward.start.plus(2)) };
        let task = task(&ward, &PlanRequest { scope, ..Default::default() });
        let mut search = Planner::new(task.clone(), 0);
        search.run_until(3);
        let (problem, planned) = (&task.problem, task.outcome(search.roster(), search.progress().bound).unwrap());
        let cells: Vec<_> = problem.calendar.work_cells().chain([Cell::OFF]).collect();
        let costs = (0..cells.len().pow(4)).filter_map(|number| {
            let mut roster = problem.current();
            for ((person, day), place) in [(0, 1), (0, 2), (1, 1), (1, 2)].into_iter().zip(0..) {
                if task.changeable[person][day] {
                    roster[person][day] = cells[number / cells.len().pow(place) % cells.len()];
                }
            }
            plain_cost(problem, &roster)
        });
        let Some(least) = costs.min() else { continue };
        assert!(planned.bound.is_none_or(|bound| bound <= least) && planned.cost >= least, "seed {seed}");
        legal += 1;
        met += u32::from(planned.cost == least);
        proved += u32::from(planned.bound == Some(least));
    }
    assert!(
        legal > 100 && 20 * met >= 19 * legal && 3 * proved > legal,
        "of {legal}, {met} were met and {proved} proved"
    );
}

#[test]
fn the_same_work_gives_the_same_roster_however_it_is_sliced() {
    let task = task(&random_ward(&mut seeded(6), 12, 28), &PlanRequest::default());
    let [mut whole, mut sliced, mut other] = [0, 0, 1].map(|number| Planner::new(task.clone(), number));
    whole.run_until(12);
    other.run_until(12);
    (1..=12).for_each(|units| _ = sliced.run_until(units));
    assert_eq!(whole.roster(), sliced.roster());
    assert_ne!(whole.roster(), other.roster());
}

#[test]
fn pricing_on_two_threads_takes_another_way_but_always_the_same_one() {
    let mut ward = testing::ward(&[&*".".repeat(140); 12]);
    ward.rules = selfroster_core::rules::Preset::Basic.rules();
    // With fewer states, the first dive ends within the work.
    ward.comfort = Some(Comfort { long_run: Care::Ignore, quick_return: Care::Ignore, ..Comfort::default() });
    ["D", "E", "N"].into_iter().for_each(|code| testing::demand(&mut ward, code, &"2".repeat(140)));
    let task = task(&ward, &PlanRequest::default());
    let [alone, first, second] = [1, 2, 2].map(|threads| {
        let mut search = Planner::new(task.clone(), 0);
        search.price_on(threads);
        search.run_until(150);
        (search.roster().clone(), search.progress().cost)
    });
    assert!(first == second, "two runs on two threads differ");
    assert!(first.0 != alone.0, "the second thread was never used");
    assert!(first.1 <= alone.1 + alone.1 / 10, "{} on two threads, {} on one", first.1, alone.1);
}

#[test]
fn searches_take_over_a_better_roster_and_ignore_a_worse_one() {
    let task = task(&random_ward(&mut seeded(6), 12, 28), &PlanRequest::default());
    let [mut busy, mut idle] = [0, 1].map(|number| Planner::new(task.clone(), number));
    busy.run_until(5);
    let best = busy.roster().clone();
    assert_ne!(&best, idle.roster());
    busy.offer(idle.roster());
    idle.offer(&best);
    assert_eq!([busy.roster(), idle.roster()], [&best; 2]);
}

#[test]
fn rules_with_too_many_states_to_list_still_give_a_legal_roster() {
    let mut ward = testing::ward(&[&*".".repeat(28); 4]);
    let times = ward.shifts[0].times;
    ward.shifts.extend((0..60).map(|index| Shift::new(&format!("X{index}"), "", times)));
    // Remembering which of the last 13 days held a D takes 8,192 states.
    let anything = ShiftSet::Codes(ward.shifts.iter().map(|shift| shift.code.clone()).chain([String::new()]).collect());
    let mut steps = vec![anything; 14];
    (steps[0], steps[13]) = (ShiftSet::of("D"), ShiftSet::of("D"));
    ward.rules.push(Rule::hard("echo", Sequence::new(steps)));
    testing::demand(&mut ward, "D", &"1".repeat(28));
    let planned = plan_with(&ward, &PlanRequest::default(), 150);
    // Only a part of the states is searched, so a few of the 28 shifts may stay open.
    assert!(planned.outcome.after.shortages <= 3);
    assert_eq!(planned.bound, None);
}
