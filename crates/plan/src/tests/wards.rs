use selfroster_core::{
    model::{Contract, SkillMix, SlotWeights, Stance, Strength, WishTarget},
    rules::{
        Preset, Rule, ShiftSet, Who,
        kinds::{Run, WholeWeekends},
    },
    testing::{HOUR, demand, row, text, ward, wish},
};

use super::*;
use crate::PlanKeep;

/// People with these hours a week and no proposal, and the same need for D, E and N every day.
fn team(hours: &[i32], days: usize, needs: [u8; 3]) -> Ward {
    let mut ward = ward(&vec![&*".".repeat(days); hours.len()]);
    for (person, hours) in ward.people.iter_mut().zip(hours) {
        person.contract = Some(Contract { weekly: hours * HOUR, ..Contract::default() });
    }
    for (code, need) in ["D", "E", "N"].into_iter().zip(needs) {
        demand(&mut ward, code, &need.to_string().repeat(days));
    }
    ward
}

fn without_contract_rule(mut ward: Ward) -> Ward {
    ward.rules.retain(|rule| rule.id != "contract");
    ward
}

#[test]
fn it_covers_a_month_under_every_preset() {
    for preset in Preset::ALL {
        let mut ward = team(&[32, 32, 32, 32, 32, 24, 24, 24, 24], 28, [2, 1, 1]);
        ward.rules = preset.rules();
        let planned = plan_with(&ward, &PlanRequest::default(), 150);
        assert_eq!((planned.outcome.after.shortages, planned.clashes), (0, vec![]), "{preset:?}");
    }
}

#[test]
fn twice_as_much_demand_as_people_gives_a_legal_roster_with_the_gaps_explained() {
    let planned = plan(&team(&[32; 4], 14, [2, 2, 1]));
    assert!(planned.clashes.is_empty());
    assert!(planned.loads.iter().all(|load| load.minutes == 72 * HOUR));
    assert_eq!(planned.outcome.after.shortages, 70 - 4 * 9);
    assert!(
        planned.outcome.unfilled.iter().all(|gap| gap.why.starts_with("Of the team: ") && !gap.why.contains("free"))
    );
    assert_eq!((planned.warnings[0].needed, planned.warnings[0].available), (560 * 60, 288 * 60));
}

#[test]
fn with_more_staff_than_work_everyone_gets_the_same_part_of_their_contract() {
    let ward = without_contract_rule(team(&[40, 40, 40, 20, 20, 40, 24], 28, [1, 1, 0]));
    let planned = plan_with(&ward, &PlanRequest::default(), 200);
    assert_eq!((planned.outcome.after.shortages, planned.outcome.after.excess), (0, 0));
    for load in &planned.loads {
        assert!((load.minutes - load.due.unwrap() / 2).abs() <= 4 * HOUR, "{load:?}");
    }
}

#[test]
fn hours_that_contracts_force_are_spread_over_the_slots() {
    let planned = plan(&team(&[32; 8], 14, [2, 1, 0]));
    let most = |code| (0..14).map(|day| planned.outcome.rows.iter().filter(|row| row[day] == code).count()).max();
    assert!(most("D") <= Some(3) && most("E") <= Some(2) && most("N") == Some(0));
    assert!(planned.loads.iter().all(|load| load.minutes == 56 * HOUR));
}

#[test]
fn nights_and_weekends_follow_the_contracts() {
    let planned = plan_with(&team(&[32, 32, 32, 32, 16, 16, 8], 28, [1, 1, 1]), &PlanRequest::default(), 100);
    assert_eq!(planned.outcome.after.shortages, 0);
    for load in &planned.loads {
        let part = f64::from(load.due.unwrap()) / f64::from(168 * 4 * HOUR);
        assert!((f64::from(load.nights) - 28.0 * part).abs() < 1.0, "{load:?}");
        assert!((f64::from(load.weekend_shifts) - 24.0 * part).abs() < 1.0, "{load:?}");
    }
}

#[test]
fn people_on_call_get_only_what_the_contracts_leave() {
    let planned = plan(&team(&[40, 0, 0], 7, [1, 0, 0]));
    assert_eq!(planned.loads.iter().map(|load| load.minutes / HOUR).collect::<Vec<_>>(), [40, 8, 8]);
}

#[test]
fn no_night_comes_before_a_pinned_day_shift_or_runs_into_leave() {
    let mut ward = without_contract_rule(ward(&[".D..L"]));
    ward.people[0].pins = vec![ward.start.plus(1)];
    demand(&mut ward, "N", "10110");
    assert_eq!(text(&plan(&ward).outcome.rows[0]), ".DN.L");
}

#[test]
fn the_first_days_respect_the_last_period() {
    let mut ward = ward(&["...", "..."]);
    (ward.people[0].history, ward.people[1].history) = (row("DDDDDD"), row("N"));
    demand(&mut ward, "D", "222");
    assert_eq!(plan(&ward).outcome.rows, [row(".DD"), row(".DD")]);
}

#[test]
fn someone_who_joins_late_works_only_from_then_and_pro_rata() {
    let mut ward = team(&[32, 32], 14, [1, 0, 0]);
    ward.people[1].joins = Some(ward.start.plus(7));
    let planned = plan(&ward);
    assert_eq!(text(&planned.outcome.rows[1][..7]), ".......");
    assert_eq!((planned.loads[1].due, planned.loads[1].minutes), (Some(32 * HOUR), 32 * HOUR));
    assert_eq!(planned.outcome.after.shortages, 1, "nobody works all seven days of the first week");
}

#[test]
fn every_shift_gets_its_senior() {
    let mut ward = team(&[28; 8], 14, [2, 2, 0]);
    ward.people[..4].iter_mut().for_each(|person| person.skills = vec!["senior".into()]);
    ward.shifts[..2].iter_mut().for_each(|shift| shift.mix = vec![SkillMix::at_least(1, "senior")]);
    let after = plan(&ward).outcome.after;
    assert_eq!((after.shortages, after.skill_shortages), (0, 0));
}

#[test]
fn the_cost_is_shown_by_rule_and_proved_least() {
    let mut ward = ward(&["......."]);
    demand(&mut ward, "D", "1000010");
    ward.rules.push(Rule { name: "RootRelaxation weekends".into(), ..Rule::soft("whole", 7, WholeWeekends {}) });
    ward.people[0].wishes = vec![wish(0, WishTarget::Day, Stance::Against, Strength::Ordinary)];
    let planned = plan(&ward);
    let costs: Vec<_> = planned.costs.iter().map(|part| (&*part.label, part.cost)).collect();
    assert_eq!(costs, [("RootRelaxation weekends", 7), ("Wishes not granted", 2)]);
    assert_eq!(planned.bound, Some(9));
}

#[test]
fn a_slot_with_a_weight_of_its_own_is_filled_first() {
    for code in ["D", "E"] {
        let mut ward = team(&[56], 1, [1, 1, 0]);
        ward.plan.slots = vec![SlotWeights { date: ward.start, shift: code.into(), shortage: 500, excess: 1 }];
        assert_eq!(plan(&ward).outcome.rows, [[code]]);
    }
}

#[test]
fn what_is_kept_follows_the_request() {
    let mut ward = without_contract_rule(ward(&["E.D.", "...."]));
    demand(&mut ward, "D", "2211");
    ward.plan.fair_hours = 0;
    let rows = |keep| plan_with(&ward, &PlanRequest { keep, ..Default::default() }, 10).outcome.rows;
    assert_eq!(rows(PlanKeep::Proposals), [row("E.D."), row("DD.D")]);
    assert_eq!(rows(PlanKeep::Shifts), [row("EDD."), row("DD.D")]);
    assert_eq!(rows(PlanKeep::Nothing), [row("DDD."), row("DD.D")]);
}

#[test]
fn rules_that_cannot_all_hold_are_named_with_the_person() {
    let mut ward = team(&[40, 40], 14, [1, 0, 0]);
    let single = Rule::hard("single", Run::new(ShiftSet::Work, None, Some(1)));
    ward.rules.push(Rule { name: "Single shifts".into(), who: Who::Person(1), ..single });
    let clashes = plan(&ward).clashes;
    assert_eq!((clashes.len(), clashes[0].person, clashes[0].is_proved), (1, 1, true));
    assert_eq!(clashes[0].rules, ["Hours in the period within 8 h of the contract", "Single shifts"]);
    assert!(clashes[0].text.starts_with("P1: ") && clashes[0].text.contains("Has 56 h"), "{}", clashes[0].text);
}

#[test]
fn a_violation_among_pinned_days_is_left_alone_and_the_rest_is_planned() {
    let mut ward = without_contract_rule(ward(&["ND....."]));
    ward.people[0].pins = vec![ward.start, ward.start.plus(1)];
    demand(&mut ward, "E", "0001110");
    let planned = plan(&ward);
    assert_eq!((text(&planned.outcome.rows[0]), planned.clashes), ("ND.EEE.".into(), vec![]));
}

#[test]
fn a_team_with_nobody_to_plan_is_done_at_once() {
    let mut ward = team(&[32], 7, [1, 0, 0]);
    ward.people.clear();
    let planned = plan(&ward);
    assert_eq!((planned.cost, planned.bound), (700, Some(700)));
}

#[test]
fn posts_are_shared_equally_and_the_ledger_makes_up_for_earlier_periods() {
    let mut ward = team(&[40; 3], 28, [0; 3]);
    for code in ["D", "E", "N"] {
        demand(&mut ward, code, &"1111100".repeat(4));
    }
    ward.shifts[..3].iter_mut().for_each(|shift| shift.times = Some(selfroster_core::testing::times("08:00", "16:00")));
    let counts = |ward: &Ward| -> Vec<_> {
        let rows = plan_with(ward, &PlanRequest::default(), 200).outcome.rows;
        rows.iter().flat_map(|row| ["D", "E", "N"].map(|post| text(row).matches(post).count())).collect()
    };
    assert!(counts(&ward).iter().all(|count| (6..=7).contains(count)), "{:?}", counts(&ward));
    ward.people.iter_mut().zip(["DDDDD..", "EEEEE..", "NNNNN.."]).for_each(|(person, week)| person.history = row(week));
    assert!(counts(&ward).into_iter().step_by(4).all(|own| own <= 5), "{:?}", counts(&ward));
}
