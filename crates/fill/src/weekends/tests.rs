use rand::{RngExt, seq::SliceRandom};
use selfroster_core::{
    model::{ClockTime, Contract, Demand, Need, SkillMix, Stance, Strength, Weekday, WishTarget},
    rng::{Rng, seeded},
    rules::{Rule, kinds::Weekends},
    testing::{HOUR, date, demand, problem, row, shift, text, ward, wish},
};

use super::*;
use crate::trial::tests::{checked_roster, random_case};

const METHODS: [WeekendMethod; 3] = [WeekendMethod::Best, WeekendMethod::Versteegh, WeekendMethod::VanDerVeen];
/// Enough for these small teams to settle where no bound ends the search.
const SOME_WORK: u32 = 30;

/// Empty rows, with a digit for each weekend's demand for D on both days.
fn team(people: usize, weekends: &str) -> Ward {
    let mut ward = ward(&vec![&*".".repeat(7 * weekends.len()); people]);
    both_days(&mut ward, "D", weekends);
    ward
}

fn both_days(ward: &mut Ward, code: &str, weekends: &str) {
    demand(ward, code, &weekends.chars().map(|need| format!("00000{need}{need}")).collect::<String>());
}

fn at_most(most: i32, out_of: i32) -> Rule {
    Rule::hard("weekends", Weekends::at_most(most, Some(out_of)))
}

fn plan_with(ward: &Ward, options: WeekendOptions) -> WeekendPlan {
    let problem = problem(ward);
    let mut planner = WeekendPlanner::new(&problem, options, &Scope::default()).unwrap();
    planner.run_until(SOME_WORK);
    planner.result().unwrap()
}

fn plan(ward: &Ward) -> WeekendPlan {
    plan_with(ward, WeekendOptions::default())
}

/// Saturday and Sunday of each week.
fn weekends_of(codes: &[String]) -> String {
    codes.chunks(7).map(|week| text(&week[5..])).collect::<Vec<_>>().join(" ")
}

fn worked(plan: &WeekendPlan) -> Vec<u32> {
    plan.indicators.people.iter().map(|person| person.worked).collect()
}

/// Van der Veen and others, section 3.3.3. Their employees 1 to 4 are people 0 to 3.
fn papers_example() -> Problem {
    let mut ward = ward(&["....... ......."; 4]);
    ward.shifts = vec![shift("A", "07:00", "15:00"), shift("B", "09:00", "17:00")];
    demand(&mut ward, "A", "0000011 0000021");
    demand(&mut ward, "B", "0000011 0000012");
    for (person, day) in [(0, 5), (0, 6), (2, 5), (1, 12), (2, 12)] {
        ward.people[person].wishes.push(wish(day, WishTarget::Shift("B".into()), Stance::Against, Strength::Veto));
    }
    problem(&ward)
}

fn order(problem: &Problem, saturday: usize, codes: &str, people: usize) -> Order {
    let slot = |(code, day): (&String, usize)| Slot { day, cell: problem.calendar.cell(code).unwrap() };
    Order { shifts: row(codes).iter().zip(saturday..).map(slot).collect(), people }
}

#[test]
fn van_der_veens_example_joins_a_with_a_and_b_with_b() {
    let problem = papers_example();
    let mut planner = WeekendPlanner::new(&problem, WeekendOptions::default(), &Scope::default()).unwrap();
    assert_eq!(
        combine::orders(&mut planner.scored, 0, false),
        [order(&problem, 5, "AA", 1), order(&problem, 5, "BB", 1)]
    );
}

#[test]
fn van_der_veens_example_is_assigned_as_in_the_paper() {
    let problem = papers_example();
    let table_1 = [(5, "AA", 1), (5, "BB", 1), (12, "BA", 1), (12, "AB", 2)];
    let roster = |seed| {
        let options = WeekendOptions { method: WeekendMethod::VanDerVeen, seed, ..WeekendOptions::default() };
        let WeekendPlanner { mut scored, mut chance, .. } =
            WeekendPlanner::new(&problem, options, &Scope::default()).unwrap();
        let orders = table_1.map(|(day, codes, people)| order(&problem, day, codes, people));
        let mut list = List::new(&mut scored, orders.into(), options);
        let steps: Vec<_> = std::iter::from_fn(|| list.assign_next(&mut scored, &mut chance)).collect();
        assert_eq!(steps.iter().map(|step| step.0).collect::<Vec<_>>(), [1, 2, 3, 3, 0]);
        assert_eq!(steps[0].1, 1);
        assert!([0, 3].contains(&steps[1].1));
        scored.trial.rows().iter().map(|row| weekends_of(&problem.codes(row))).collect::<Vec<_>>()
    };
    // The paper's figure 3.1 is one way that its random choices can fall.
    assert!((0..40).map(roster).filter(|rows| *rows == ["AA BA", "BB ..", ".. AB", ".. AB"]).count() > 0);
}

/// Demand from a hidden roster in which all work `each` whole weekends and their types differ by one at most.
fn planted(rng: &mut Rng) -> (Ward, u32) {
    let (people, weeks, each) = (rng.random_range(8..=24u32) as usize, 8, rng.random_range(2..=4u32));
    let mut ward = team(people, &"0".repeat(weeks));
    ward.rules.push(at_most(2, 4));
    let mut needs = [[0; 8]; 3];
    for person in &mut ward.people {
        let mut types = [0, 1, 2];
        types.shuffle(rng);
        let types = &types[..rng.random_range(1..=3u32) as usize];
        let mut pattern = [0, 1, 2, 3];
        pattern.shuffle(rng);
        let mut chosen = [pattern[0], pattern[1], pattern[0] + 4, pattern[1] + 4];
        chosen.shuffle(rng);
        let chosen = &chosen[..each as usize];
        chosen.iter().zip(types.iter().cycle()).for_each(|(&week, &kind)| needs[kind][week] += 1);
        person.allowed = Some(types.iter().map(|&kind: &usize| ["D", "E", "N"][kind].to_owned()).collect());
        for week in (0..weeks).filter(|week| !chosen.contains(week) && rng.random_bool(0.4)) {
            person.proposal[7 * week + 5..7 * week + 7].fill("L".into());
        }
    }
    for (shift, needs) in ward.shifts.iter_mut().zip(needs) {
        let by_day = (0..7 * weeks).map(|day| Need::exactly(if day % 7 < 5 { 0 } else { needs[day / 7] }));
        shift.demand = Demand::from_days(ward.start, &by_day.collect::<Vec<_>>());
    }
    (ward, each)
}

#[test]
fn planted_perfect_rosters_are_found_more_often_than_by_the_papers_methods() {
    let mut perfect = [0; 3];
    for seed in 0..20 {
        let (ward, each) = planted(&mut seeded(seed));
        let problem = problem(&ward);
        for (count, method) in perfect.iter_mut().zip(METHODS) {
            let options = WeekendOptions { method, samples: Some(1), ..WeekendOptions::default() };
            let mut planner = WeekendPlanner::new(&problem, options, &Scope::default()).unwrap();
            planner.run_until(u32::MAX);
            let plan = planner.result().unwrap();
            let is_even = |(person, row): (&selfroster_core::model::Person, &Vec<String>)| {
                let counts =
                    || person.allowed.iter().flatten().map(|code| row.iter().filter(|cell| *cell == code).count() / 2);
                counts().max().unwrap() - counts().min().unwrap() <= 1
            };
            let is_perfect = plan.outcome.after.shortages + plan.indicators.half + plan.indicators.mixed == 0
                && worked(&plan).iter().all(|&worked| worked == each)
                && ward.people.iter().zip(&plan.outcome.rows).all(is_even);
            assert_eq!(plan.is_optimal, is_perfect, "seed {seed}, {method:?}");
            assert!(plan.indicators.unfilled * 5 < plan.indicators.needed, "seed {seed}, {method:?}");
            *count += u32::from(is_perfect);
        }
    }
    assert!(perfect[0] == 20 && perfect[1] < 20 && perfect[2] < 20, "{perfect:?}");
}

#[test]
fn under_any_rules_only_weekends_change_and_slicing_makes_no_difference() {
    let mut filled = 0;
    for seed in 0..90 {
        let mut rng = seeded(seed);
        let (problem, scope) = random_case(&mut rng);
        let options = WeekendOptions {
            method: METHODS[seed as usize % 3],
            cyclic: rng.random_bool(0.2),
            replan: rng.random(),
            regret: rng.random_bool(0.2),
            first_in_time: rng.random(),
            samples: Some(2),
            ..WeekendOptions::default()
        };
        let [mut whole, mut sliced] = [(); 2].map(|()| WeekendPlanner::new(&problem, options, &scope).unwrap());
        whole.run_until(6);
        (1..=6).for_each(|units| _ = sliced.run_until(units));
        let plan = whole.result().unwrap();
        assert_eq!(plan, sliced.result().unwrap(), "seed {seed}");
        checked_roster(&problem, &scope, &plan.outcome);
        for change in &plan.outcome.changes {
            assert!(options.replan || change.from.is_none());
            assert!(
                change.from.iter().chain(&change.to).all(|end| is_weekend_work(&problem, end.slot(&problem).unwrap()))
            );
        }
        filled += i64::from(plan.outcome.before.shortages) - i64::from(plan.outcome.after.shortages);
    }
    assert!(filled > 300, "{filled}");
}

#[test]
fn weekends_are_shared_in_proportion_to_contract_and_people_on_call_come_last() {
    let mut ward = team(4, "111111");
    for (person, hours) in ward.people.iter_mut().zip([36, 24, 12, 0]) {
        person.contract = Some(Contract { weekly: hours * HOUR, ..Contract::default() });
    }
    for method in METHODS {
        assert_eq!(worked(&plan_with(&ward, WeekendOptions { method, ..WeekendOptions::default() })), [3, 2, 1, 0]);
    }
    both_days(&mut ward, "D", "411111");
    assert_eq!(plan(&ward).indicators.unfilled, 0);
}

#[test]
fn a_worked_weekend_in_the_history_counts_against_the_limit() {
    let mut ward = team(2, "11");
    ward.rules.push(at_most(1, 2));
    ward.people[0].history = row(".....DD");
    let rows = plan(&ward).outcome.rows;
    assert_eq!([weekends_of(&rows[0]), weekends_of(&rows[1])], [".. DD", "DD .."]);
}

#[test]
fn on_a_cycle_the_last_weekend_comes_before_the_first() {
    let mut ward = team(1, "101");
    ward.rules.push(at_most(1, 2));
    assert_eq!(plan(&ward).indicators.unfilled, 0);
    let cyclic = plan_with(&ward, WeekendOptions { cyclic: true, ..WeekendOptions::default() });
    assert_eq!(cyclic.indicators.unfilled, 2);
    assert!(cyclic.outcome.unfilled[0].why.contains("repeats"));
}

#[test]
fn a_friday_night_goes_with_the_weekend_when_the_team_says_so() {
    let mut ward = team(3, "1");
    demand(&mut ward, "N", "0000111");
    demand(&mut ward, "E", "0000100");
    (ward.weekend.from.weekday, ward.weekend.from.time) = (Weekday::Fri, ClockTime::from_minutes(20 * HOUR));
    for method in METHODS {
        let plan = plan_with(&ward, WeekendOptions { method, ..WeekendOptions::default() });
        let mut rows: Vec<_> = plan.outcome.rows.iter().map(|row| text(row)).collect();
        rows.sort();
        assert_eq!(rows, [".......", ".....DD", "....NNN"]);
        assert_eq!(plan.outcome.unfilled, []);
    }
}

#[test]
fn unequal_days_give_no_more_half_weekends_than_they_must() {
    let mut ward = team(4, "0");
    demand(&mut ward, "D", "0000021");
    demand(&mut ward, "E", "0000011");
    demand(&mut ward, "N", "0000011");
    let plan = plan(&ward);
    let WeekendIndicators { unfilled, whole, half, single, mixed, .. } = plan.indicators;
    assert_eq!((unfilled, whole, half, single, mixed, plan.is_optimal), (0, 3, 1, 1, 0, true));
}

#[test]
fn every_weekend_gets_its_senior() {
    let mut ward = team(4, "2222");
    ward.shifts[0].mix.push(SkillMix::at_least(1, "senior"));
    ward.people[0].skills.push("senior".into());
    let plan = plan(&ward);
    assert_eq!((plan.outcome.after.skill_shortages, plan.indicators.unfilled, worked(&plan)[0]), (0, 0, 4));
}

#[test]
fn wishes_decide_who_works_when_and_outweigh_the_share_only_by_weights() {
    let mut ward = team(2, "11");
    ward.people[0].wishes.push(wish(5, WishTarget::Day, Stance::Against, Strength::Strong));
    assert_eq!(weekends_of(&plan(&ward).outcome.rows[0]), ".. DD");
    ward.people[0].wishes.push(wish(12, WishTarget::Day, Stance::Against, Strength::Strong));
    assert_eq!(worked(&plan(&ward)), [1, 1]);
    let weights = Some(WeekendWeights { half: 20, share: 1, mixed: 1, types: 1 });
    assert_eq!(worked(&plan_with(&ward, WeekendOptions { weights, ..WeekendOptions::default() })), [0, 2]);
}

#[test]
fn shifts_in_the_roster_stay_unless_replanned_and_pins_stay_even_then() {
    let mut ward = team(3, "111");
    ward.people[0].proposal = row("D....DD .....DD .....DD");
    ward.people.iter_mut().for_each(|person| person.contract = Some(Contract::default()));
    ward.people[0].pins = vec![date("2027-02-13"), date("2027-02-14")];
    assert_eq!(plan(&ward).outcome.changes, []);
    let plan = plan_with(&ward, WeekendOptions { replan: true, ..WeekendOptions::default() });
    assert_eq!((worked(&plan), text(&plan.outcome.rows[0])), (vec![1, 1, 1], text(&row("D...... .....DD ......."))));
}

#[test]
fn a_shift_that_stays_open_names_the_rule() {
    let mut ward = team(1, "11");
    ward.rules.push(at_most(1, 2));
    let plan = plan(&ward);
    assert_eq!((plan.indicators.unfilled, plan.is_optimal), (2, false));
    assert!(plan.outcome.unfilled[0].why.contains("At most 1 worked weekend out of 2"));
}

#[test]
fn the_indicators_follow_the_papers_formulas() {
    let mut ward = ward(&[".....DD .....DD .....DE", ".....E. ....... ......."]);
    demand(&mut ward, "D", "0000011 0000011 0000011");
    demand(&mut ward, "E", "0000010 0000000 0000001");
    let problem = problem(&ward);
    let found = WeekendIndicators::of(&problem, &problem.current());
    assert_eq!((found.needed, found.unfilled, found.single, found.mixed), (8, 1, 1, 1));
    assert_eq!((found.whole, found.half, found.free), (3, 1, 2));
    // Five weekends are needed, so each person's share is 2.5. Types are 3 against 1, and 0 against 1.
    assert_eq!((found.share_deviation, found.type_deviation), (0.5 * 0.5 + 1.5 * 1.5, 2 + 1));
}

#[test]
fn pinning_fixes_worked_and_free_weekends_but_no_weekday() {
    let scope = Scope { people: Some(vec![0, 1]), ..Scope::default() };
    let pinned = pin_weekends(&problem(&ward(&["D....DD", ".......", ".....DD"])), &scope).unwrap();
    let weekend = vec![date("2027-02-06"), date("2027-02-07")];
    assert_eq!(
        pinned.people.into_iter().map(|person| person.pins).collect::<Vec<_>>(),
        [weekend.clone(), weekend, vec![]]
    );
}

#[test]
fn a_period_without_a_weekend_or_a_cycle_of_broken_weeks_is_refused() {
    let error = |row, cyclic| {
        let options = WeekendOptions { cyclic, ..WeekendOptions::default() };
        WeekendPlanner::new(&problem(&ward(&[row])), options, &Scope::default()).err().unwrap().problem
    };
    assert_eq!(error(".....", false), "it has no weekend shifts");
    assert!(error("........", true).contains("not whole weeks"));
}
