use rand::RngExt;
use selfroster_core::{
    cover::Cover,
    model::{
        Coefficient, CoefficientMatch, Contract, ContractType, SkillMix, Stance, Strength, Ward, Weekday, WishTarget,
    },
    rng::seeded,
    rules::{
        Preset, RowState, Rule, ShiftSet,
        kinds::{FreeDays, Measure, Stretch, Total, WholeWeekends},
    },
    testing::{HOUR, demand, problem, row, shift, text, times, ward, wish},
};

use super::{utility::MINUTE, *};
use crate::trial::tests::{checked_roster, random_case};

const METHODS: [OpenShiftMethod; 3] = [OpenShiftMethod::Best, OpenShiftMethod::Hast, OpenShiftMethod::Greedy];

fn plan_by(ward: &Ward, method: OpenShiftMethod) -> OpenShiftPlan {
    let problem = problem(ward);
    let options = OpenShiftOptions { method, ..OpenShiftOptions::default() };
    let mut planner = OpenShiftPlanner::new(&problem, options, &Scope::default()).unwrap();
    planner.run_until(u32::MAX);
    planner.result().unwrap()
}

fn plan(ward: &Ward) -> OpenShiftPlan {
    plan_by(ward, OpenShiftMethod::Best)
}

fn rows(plan: &OpenShiftPlan) -> Vec<String> {
    plan.outcome.rows.iter().map(|row| text(row)).collect()
}

fn contract(hours: i32) -> Option<Contract> {
    Some(Contract { weekly: hours * HOUR, ..Contract::default() })
}

fn minutes(ward: &Ward, person: usize, day: usize, code: &str) -> i64 {
    let problem = problem(ward);
    utility::worth(&problem, person, Slot { day, cell: problem.calendar.cell(code).unwrap() }) / MINUTE
}

#[test]
fn a_shift_is_worth_its_paid_minutes_times_hasts_coefficients() {
    let mut ward = ward(&["...", "..."]);
    (ward.shifts[0].unpaid, ward.shifts[0].unit, ward.shifts[0].occupation) = (30, Some("A".into()), Some("X".into()));
    for (person, hours) in ward.people.iter_mut().zip([30, 0]) {
        (person.contract, person.unit, person.occupation) = (contract(hours), Some("A".into()), Some("X".into()));
        person.wishes.push(wish(1, WishTarget::Between(times("14:00", "16:00")), Stance::For, Strength::Ordinary));
        person.wishes.push(wish(2, WishTarget::Between(times("05:00", "06:00")), Stance::Against, Strength::Ordinary));
    }
    assert_eq!([minutes(&ward, 0, 0, "D"), minutes(&ward, 1, 0, "D"), minutes(&ward, 0, 0, "E")], [4500, 450, 480]);
    assert_eq!([minutes(&ward, 0, 1, "D"), minutes(&ward, 0, 1, "E")], [7650, 816]);
    // The night before reaches into the block.
    assert_eq!([minutes(&ward, 0, 1, "N"), minutes(&ward, 0, 2, "E")], [144, 480]);
}

#[test]
fn a_coefficient_can_be_limited_to_weekdays_and_to_start_times_across_midnight() {
    let mut ward = ward(&[".."]);
    let limited = Coefficient { weekdays: Some(vec![Weekday::Tue]), ..Coefficient::new(CoefficientMatch::Always, 200) };
    ward.open_shifts.coefficients = vec![Coefficient { starts: Some(times("23:00", "15:00")), ..limited }];
    assert_eq!(["D", "E", "N"].map(|code| minutes(&ward, 0, 1, code)), [960, 480, 960]);
    assert_eq!(minutes(&ward, 0, 0, "D"), 480);
}

#[test]
fn a_coefficient_of_zero_rules_people_out_and_one_out_of_range_is_refused() {
    let mut ward = ward(&["."]);
    demand(&mut ward, "D", "1");
    let never = Coefficient { contract: Some(ContractType::OnCall), ..Coefficient::new(CoefficientMatch::Always, 0) };
    ward.open_shifts.coefficients = vec![never];
    assert_eq!(plan(&ward).assigned, 0);
    ward.open_shifts.coefficients[0].percent = 10_001;
    assert_eq!(Problem::new(ward).err().unwrap().place, "open shifts, coefficient 1");
}

/// After the thesis's second test case: the greedy start uses up the one person who can take the inventory.
#[test]
fn annealing_frees_the_person_with_the_rare_competence() {
    let mut ward = ward(&["......."; 2]);
    ward.shifts = vec![shift("P", "08:00", "16:00"), shift("I", "08:00", "16:00")];
    ward.shifts[1].skills.push("inventory".into());
    ward.people[0].skills.push("inventory".into());
    demand(&mut ward, "P", "1111100");
    demand(&mut ward, "I", "0011111");
    let pair =
        FreeDays { starting: vec![Weekday::Mon, Weekday::Sat], length: 2, least: 1, out_of: 1, from_midnight: false };
    let week = Total::at_most(40 * HOUR, Measure::Minutes, ShiftSet::Work, Stretch::CalendarWeek);
    ward.rules = vec![Rule::hard("week", week), Rule::hard("pair", pair)];
    assert!(plan_by(&ward, OpenShiftMethod::Greedy).assigned < 10);
    assert_eq!(rows(&plan_by(&ward, OpenShiftMethod::Hast)), ["..IIIII", "PPPPP.."]);
    assert_eq!(rows(&plan(&ward)), ["..IIIII", "PPPPP.."]);
}

#[test]
fn a_planted_roster_in_which_everyone_has_their_own_unit_is_found_under_the_finnish_rules() {
    for seed in 0..3 {
        let mut rng = seeded(seed);
        let mut ward = ward(&["....... ......."; 12]);
        ward.rules = Preset::Fi.rules();
        let kinds = ["A", "B"].map(|unit| [("07:00", "15:00"), ("14:00", "22:00")].map(|times| (unit, times))).concat();
        let typed = |((unit, (start, end)), code): (&(&str, (&str, &str)), &str)| selfroster_core::model::Shift {
            unit: Some((*unit).into()),
            ..shift(code, start, end)
        };
        ward.shifts = kinds.iter().zip(["a", "b", "c", "d"]).map(typed).collect();
        let (mut needs, mut shifts) = ([[0u32; 14]; 4], 0);
        for person in &mut ward.people {
            let (unit, days) = (rng.random_range(0..2u32) as usize, rng.random_range(2..=4u32) as usize);
            (person.unit, person.contract) = (Some(kinds[2 * unit].0.into()), contract(8 * days as i32));
            for monday in [0, 7] {
                let (kind, first) =
                    (2 * unit + rng.random_range(0..2u32) as usize, monday + rng.random_range(0..2u32) as usize);
                needs[kind][first..first + days].iter_mut().for_each(|need| *need += 1);
                shifts += days as u32;
            }
        }
        for (code, needs) in ["a", "b", "c", "d"].into_iter().zip(needs) {
            demand(&mut ward, code, &needs.map(|need| need.to_string()).concat());
        }
        let plan = plan(&ward);
        assert_eq!((plan.in_preferred_unit, plan.utility), (shifts, f64::from(shifts * 960)), "seed {seed}");
    }
}

#[test]
fn under_any_rules_shifts_are_only_added_and_none_stays_open_that_someone_could_simply_take() {
    let mut assigned = 0;
    for seed in 0..60 {
        let (problem, scope) = random_case(&mut seeded(seed));
        let options = OpenShiftOptions { method: METHODS[seed as usize % 3], ..OpenShiftOptions::default() };
        let [mut whole, mut sliced] = [(); 2].map(|()| OpenShiftPlanner::new(&problem, options, &scope).unwrap());
        for planner in [&mut whole, &mut sliced] {
            planner.lengths = planner.lengths.map(|length| length / 50);
        }
        whole.run_until(u32::MAX);
        while !sliced.advance(2) {
            checked_roster(&problem, &scope, &sliced.result().unwrap().outcome);
        }
        let plan = whole.result().unwrap();
        assert_eq!(plan, sliced.result().unwrap(), "seed {seed}");
        assert!(plan.outcome.changes.iter().all(|change| change.from.is_none()));
        let roster = checked_roster(&problem, &scope, &plan.outcome);
        let (cover, free) = (Cover::new(&problem, &roster), scope.changeable(&problem).unwrap());
        for (person, row) in roster.iter().enumerate() {
            let state = RowState::new(&problem, person, row);
            let open = problem.slots().filter(|&slot| cover.shortage(slot) > 0 && row[slot.day] == Cell::OFF);
            let mut takeable =
                open.filter(|&slot| free[person][slot.day] && state.admits(&[slot]) && state.soft_change(&[slot]) <= 0);
            assert_eq!(takeable.next(), None, "seed {seed}, person {person}");
        }
        assigned += plan.assigned;
    }
    assert!(assigned > 1000, "{assigned}");
}

#[test]
fn the_best_response_equals_brute_force_under_any_rules() {
    let mut with_shifts = 0;
    for seed in 0..80 {
        let mut rng = seeded(seed);
        let (problem, scope) = random_case(&mut rng);
        let (mut free, first) =
            (scope.changeable(&problem).unwrap(), rng.random_range(0..problem.days() as u32) as usize);
        for (free, member) in free.iter_mut().zip(&problem.members) {
            let open: Vec<_> =
                (first..problem.days()).filter(|&day| member.current[day] == Cell::OFF).take(5).collect();
            free.iter_mut().enumerate().for_each(|(day, free)| *free &= open.contains(&day));
        }
        let mut market = Market::new(TrialRoster::new(&problem, free, |_| true)).unwrap();
        let people = market.people.clone();
        let mut responder = response::Responder::new(&mut market, &people, u64::MAX / 2);
        let gains: Vec<i64> = (0..problem.slot_table_len()).map(|_| rng.random_range(-20..100)).collect();
        let total = |slots: &[Slot]| slots.iter().map(|&slot| gains[problem.index(slot)]).sum::<i64>();
        for person in people {
            let mut rows = vec![Vec::<Slot>::new()];
            for &slot in market.slots.iter().filter(|&&slot| market.worth(person, slot) > 0) {
                let shorter = rows.iter().filter(|row| row.last().is_none_or(|last| last.day < slot.day));
                rows.extend(shorter.map(|row| [&row[..], &[slot]].concat()).collect::<Vec<_>>());
            }
            let start = RowState::new(&problem, person, &problem.members[person].current);
            let most = rows.iter().filter(|row| start.admits(row)).map(|row| total(row)).max();
            let (found, _) = responder.best(&market, person, |slot| total(&[slot])).unwrap();
            assert!(start.admits(&found), "seed {seed}");
            assert_eq!(Some(total(&found)), most, "seed {seed}");
            with_shifts += usize::from(found.len() > 1);
        }
    }
    assert!(with_shifts > 50, "{with_shifts}");
}

#[test]
fn among_equals_the_shifts_go_to_those_furthest_below_their_hours() {
    let mut ward = ward(&["......."; 3]);
    demand(&mut ward, "D", "1111110");
    ward.people.iter_mut().zip([32, 32, 0]).for_each(|(person, hours)| person.contract = contract(hours));
    assert_eq!(rows(&plan(&ward)).iter().map(|row| row.matches('D').count()).collect::<Vec<_>>(), [3, 3, 0]);
}

#[test]
fn a_skill_that_the_slot_lacks_comes_before_any_coefficient() {
    let mut ward = ward(&["."; 3]);
    demand(&mut ward, "D", "2");
    (ward.shifts[0].unit, ward.shifts[0].mix) = (Some("A".into()), vec![SkillMix::at_least(1, "senior")]);
    ward.people[..2].iter_mut().for_each(|person| person.unit = Some("A".into()));
    ward.people[2].skills.push("senior".into());
    let plan = plan(&ward);
    assert_eq!((plan.assigned, plan.outcome.after.skill_shortages), (2, 0));
}

#[test]
fn a_veto_for_a_shift_is_granted_and_one_against_it_holds() {
    let mut ward = ward(&[".."; 2]);
    demand(&mut ward, "D", "11");
    (ward.shifts[0].unit, ward.people[0].unit) = (Some("A".into()), Some("A".into()));
    ward.people[1].wishes.push(wish(0, WishTarget::Day, Stance::For, Strength::Veto));
    assert_eq!(rows(&plan(&ward)), [".D", "D."]);
    ward.people[0].wishes.push(wish(1, WishTarget::Day, Stance::Against, Strength::Veto));
    assert_eq!(rows(&plan(&ward)), ["..", "DD"]);
}

#[test]
fn shifts_that_are_only_legal_together_are_handed_out_together() {
    let mut ward = ward(&["......."]);
    demand(&mut ward, "D", "0000011");
    ward.rules.push(Rule::hard("whole", WholeWeekends {}));
    assert_eq!(rows(&plan(&ward)), [".....DD"]);
}

#[test]
fn the_history_is_respected_and_the_open_shift_says_why() {
    let mut ward = ward(&[".."]);
    demand(&mut ward, "D", "11");
    ward.people[0].history = row("N");
    let plan = plan(&ward);
    assert_eq!(rows(&plan), [".D"]);
    assert!(plan.outcome.unfilled[0].why.contains("after a night"));
    assert_eq!(plan.outcome.changes[0].reason, "P0 takes the open shift Tue 2 Feb D. P0 is on call.");
}
