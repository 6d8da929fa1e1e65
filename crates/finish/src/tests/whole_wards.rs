//! Skills, hours of the day, pairings, broken proposals and people who proposed too little or too much.

use selfroster_core::{
    model::{Contract, Demand, During, Need, Pairing, PairingKind},
    rules::{
        Rule, ShiftSet, Who,
        kinds::{ChosenDays, Measure, Stretch, Total},
    },
};

use super::*;

fn with_contracts(mut ward: Ward, weekly_hours: &[i32]) -> Ward {
    for (person, hours) in ward.people.iter_mut().zip(weekly_hours) {
        person.contract = Some(Contract { weekly: hours * HOUR, ..Contract::default() });
    }
    (ward.finish.keep, ward.finish.hours) = (80, HoursFreedom::AddOrDrop);
    ward
}

fn shifts(finished: &Finished, person: usize) -> usize {
    finished.outcome.rows[person].iter().filter(|code| !code.is_empty()).count()
}

#[test]
fn someone_under_their_contract_is_not_taken_over_it() {
    // She owes 128 hours, give or take 8, and proposed 96.
    let ward = with_contracts(case(&[&"DDD....".repeat(4)], [&"1111100".repeat(4), "", ""]), &[32]);
    for method in METHODS {
        let finished = run(&ward, method);
        assert_eq!((shifts(&finished, 0), finished.outcome.after.open_places), (17, 3), "{method:?}");
        assert_eq!(finished.outcome.broken, []);
    }
}

#[test]
fn a_full_shift_gets_its_senior_by_an_exchange_whether_the_need_is_a_mix_or_a_row() {
    let mut by_mix = case(&["D.", "D.", ".D", ".D"], ["22", "", ""]);
    by_mix.people[..2].iter_mut().for_each(|person| person.skills = vec!["senior".into()]);
    let mut by_row = by_mix.clone();
    by_mix.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
    by_row.shared_demand = vec![shared(During::Codes(row("D")), Some("senior"), Need::between(1, 9))];
    for (ward, method) in [&by_mix, &by_row].into_iter().flat_map(|ward| METHODS.map(|method| (ward, method))) {
        let Finished { outcome, swaps, .. } = run(ward, method);
        assert_eq!((outcome.before.open_places, outcome.after.open_places, swaps.len()), (1, 0, 2), "{method:?}");
        assert!(swaps.iter().all(|swap| swap.text.ends_with("Tue 2 Feb D, which lacked senior.")));
        assert_eq!(swaps.iter().filter(|swap| swap.text.contains("to free a colleague for")).count(), 1);
    }
}

#[test]
fn a_proof_covers_the_skills_and_names_its_limits() {
    let mut ward = case(&["D.", ".D"], ["11", "", ""]);
    ward.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
    (ward.people[0].skills, ward.finish.keep) = (vec!["senior".into()], 80);
    let bound = run(&ward, Method::Best).bound.unwrap();
    assert_eq!((bound.open_places, bound.shortages), (1, 0));
    assert!(bound.text.starts_with("No better roster exists with everyone keeping 80%, only shifts of equal length"));
}

/// Two are needed from 07:00 to 11:00 and from 15:00 to 19:00. `E` is a long day that covers both.
fn by_the_hour(proposals: &[&str]) -> Ward {
    let mut ward = case(proposals, ["", "", ""]);
    (ward.shifts[1].times, ward.shifts[2].times) = (Some(times("07:00", "19:00")), Some(times("15:00", "23:00")));
    let hours = [times("07:00", "11:00"), times("15:00", "19:00")];
    ward.shared_demand = hours.map(|hours| shared(During::Times(hours), None, Need::exactly(2))).into();
    ward
}

#[test]
fn hours_of_the_day_are_covered_by_whichever_shift_does_it() {
    let ward = by_the_hour(&["E.", "E.", "EE", "E."]);
    for method in METHODS {
        let Finished { outcome, swaps, .. } = run(&ward, method);
        assert_eq!((outcome.before.open_places, outcome.after.open_places, swaps.len()), (2, 0, 1), "{method:?}");
        assert!(swaps[0].text.ends_with("short from 07:00 to 11:00."), "{}", swaps[0].text);
    }
}

#[test]
fn a_place_that_stays_open_is_named_by_its_hours_with_the_true_obstacle() {
    let mut ward = by_the_hour(&["E", "D", "."]);
    (ward.finish.keep, ward.finish.hours) = (100, HoursFreedom::AddOrDrop);
    let outcome = run(&ward, Method::Gentle).outcome;
    let [gap] = &outcome.unfilled[..] else { panic!("{:?}", outcome.unfilled) };
    assert_eq!((&gap.shared, gap.open), (&Some((ward.start, "15:00-19:00".to_owned())), 1));
    assert_eq!(gap.why, "Of the team: 2 already working that day; 1 already changed as much as the limit allows.");
}

#[test]
fn whoever_broke_a_rule_is_the_one_who_moves() {
    let mut ward = case(&["ND...", ".D..."], ["01001", "", "1"]);
    for method in METHODS {
        let finished = run(&ward, method);
        assert_eq!((rows(&finished), finished.outcome.broken.len()), (vec!["N...D".into(), ".D...".into()], 0));
        assert!(finished.swaps[0].why.contains("mend a broken rule. P0, Mon 1 Feb to Tue 2 Feb: Has"));
    }
    ward.people[0].pins = vec![ward.start, ward.start.plus(1)];
    assert!(METHODS.iter().all(|&method| run(&ward, method).outcome.broken.iter().any(|broken| broken.person == 0)));
}

#[test]
fn a_breach_that_the_planner_has_approved_is_left_alone() {
    let mut ward = case(&["ND.", "..D"], ["011", "", "1"]);
    assert_ne!(rows(&run(&ward, Method::Best))[0], "ND.");
    approve_all(&mut ward);
    all_give(&ward, &["ND.", "..D"]);
}

#[test]
fn whoever_owes_weekend_days_takes_the_open_weekend() {
    let mut ward = case(&["DD............", "DD..........DD"], ["11000110000011", "", ""]);
    let only_on =
        Some(ChosenDays::Weekdays(vec![selfroster_core::model::Weekday::Sat, selfroster_core::model::Weekday::Sun]));
    let owed = Total { min: Some(2), only_on, ..Total::at_most(8, Measure::Shifts, ShiftSet::Work, Stretch::Period) };
    ward.rules.push(Rule { who: Who::Person(0), ..Rule::hard("weekend-days", owed) });
    all_give(&ward, &[".....DD.......", "DD..........DD"]);
}

#[test]
fn surplus_hours_come_off_where_they_are_over_demand() {
    let ward = with_contracts(case(&[&"DDDDD..".repeat(4)], [&"1111000".repeat(4), "", ""]), &[30]);
    all_give(&ward, &[&"DDDD...".repeat(4)]);
}

#[test]
fn someone_who_sent_one_week_or_one_shift_is_topped_up_and_still_keeps_their_share() {
    for sent in ["DDDD", "D"] {
        let ward = with_contracts(case(&[&format!("{sent:.<28}")], [&"1111000".repeat(4), "", ""]), &[32]);
        for method in METHODS {
            let finished = run(&ward, method);
            assert_eq!(rows(&finished), ["DDDD...".repeat(4)], "{method:?}");
            assert_eq!((finished.outcome.after.lowest_kept, finished.outcome.broken.len()), (100.0, 0));
        }
    }
}

#[test]
fn with_equal_swaps_only_the_hours_stay_and_are_listed_as_broken() {
    let mut ward = with_contracts(case(&[&format!("{:.<28}", "D")], [&"1111000".repeat(4), "", ""]), &[32]);
    ward.finish.hours = HoursFreedom::Same;
    assert_eq!(run(&ward, Method::Gentle).outcome.broken[0].actual, 8 * HOUR);
    assert_eq!(as_the_app(&ward, Method::Gentle).outcome.broken, []);
}

#[test]
fn a_limit_that_cannot_bind_changes_no_roster() {
    for seed in 0..40 {
        let mut ward = random_case(&mut selfroster_core::rng::seeded(seed), 7, 10);
        ward.finish.strategy = selfroster_core::model::Strategy::ALL[seed as usize % 9];
        let mut limited = ward.clone();
        limited.shifts[1].mix.push(SkillMix { most: Some(99), ..SkillMix::at_least(0, "senior") });
        limited.shared_demand.push(shared(During::Codes(row("DE")), Some("senior"), Need::between(0, 99)));
        assert_eq!(
            METHODS.map(|method| rows(&run(&limited, method))),
            METHODS.map(|method| rows(&run(&ward, method))),
            "seed {seed}"
        );
    }
}

#[test]
fn as_needed_a_plain_swap_goes_before_an_extra_shift() {
    let mut ward = case(&["DD.....", "DD.....", "DD....."], ["2310000", "", ""]);
    for method in METHODS {
        let finished = as_the_app(&ward, method);
        assert_eq!(
            (finished.hours, finished.swaps.len(), finished.swaps[0].from.is_some()),
            (HoursFreedom::Same, 1, true)
        );
    }
    // Now the proposals hold one shift too few: one extra, and still the swap.
    demand(&mut ward, "D", "2311000");
    let finished = as_the_app(&ward, Method::Gentle);
    let extra = finished.swaps.iter().filter(|swap| swap.from.is_none()).count();
    assert_eq!((finished.outcome.after.open_places, finished.outcome.after.excess, extra), (0, 0, 1));
}

#[test]
fn people_on_call_can_be_kept_to_the_days_that_they_offered() {
    let mut ward = with_contracts(case(&["D.", "DE"], ["1", "02", ""]), &[0]);
    (ward.finish.keep, ward.finish.hours) = (0, HoursFreedom::Same);
    all_give(&ward, &[".E", "DE"]);
    ward.finish.on_call_as_offered = true;
    all_give(&ward, &["D.", "DE"]);
}

#[test]
fn two_people_can_be_kept_from_being_at_work_at_the_same_time() {
    let mut ward = case(&["D.", "E.", ".E"], ["10", "11", ""]);
    ward.shifts[1].times = Some(times("09:00", "17:00"));
    ward.pairings = vec![Pairing { kind: PairingKind::Apart, people: vec![0, 1], weight: None }];
    let violations = |ward: &Ward| problem(ward).all_violations(&problem(ward).current());
    assert_eq!(violations(&ward), []);
    ward.pairings[0].kind = PairingKind::NotAtOnce;
    assert_eq!(
        violations(&ward).iter().map(|found| &found.text).collect::<Vec<_>>(),
        ["Is at work at the same time as P0."]
    );
    for method in METHODS {
        let outcome = run(&ward, method).outcome;
        assert_eq!((outcome.broken.len(), outcome.after.open_places), (0, 0), "{method:?}");
    }
}

#[test]
fn a_night_that_runs_into_the_others_morning_is_at_the_same_time() {
    let mut ward = case(&["N.", ".D"], ["", "", ""]);
    ward.pairings = vec![Pairing { kind: PairingKind::NotAtOnce, people: vec![0, 1], weight: None }];
    for (end, overlaps) in [("07:00", 0), ("07:30", 1)] {
        ward.shifts[2].times = Some(times("23:00", end));
        assert_eq!(problem(&ward).all_violations(&problem(&ward).current()).len(), overlaps);
    }
}

#[test]
fn a_soft_pairing_gives_way_to_an_open_place() {
    let mut ward = case(&["D.", ".D"], ["02", "", ""]);
    ward.pairings = vec![Pairing { kind: PairingKind::Apart, people: vec![0, 1], weight: Some(5) }];
    all_give(&ward, &[".D", ".D"]);
    ward.pairings[0].weight = None;
    all_give(&ward, &["D.", ".D"]);
}

#[test]
fn a_learner_moves_to_a_mentor_and_a_preferred_level_is_reached_and_both_are_told_so() {
    let mut ward = case(&["D.", ".D"], ["", "", ""]);
    ward.shifts[0].demand = Demand::every_day(Need::between(0, 2));
    ward.people[0].pins = vec![ward.start];
    ward.pairings = vec![Pairing { kind: PairingKind::Mentored, people: vec![1, 0], weight: None }];
    assert_eq!(
        METHODS.map(|method| run(&ward, method).swaps[0].why.clone()),
        ["P1 has to be on a shift with a mentor: P0."; 3]
    );
    ward.pairings.clear();
    ward.shifts[0].demand.weekly[0].preferred = 2;
    assert!(
        METHODS
            .iter()
            .all(|&method| run(&ward, method).swaps[0].text.ends_with("which was below its preferred level."))
    );
}

#[test]
fn a_team_that_sent_nothing_and_has_hours_to_spare_still_gets_a_pleasant_roster() {
    let (free, needs) = (".".repeat(28), ["3".repeat(28), "2".repeat(28), "1".repeat(28)]);
    let mut ward = with_contracts(case(&[&*free; 12], [&needs[0], &needs[1], &needs[2]]), &[36, 32, 30].repeat(4));
    (ward.comfort, ward.shifts[2].times) = (Some(Default::default()), Some(times("21:45", "07:15")));
    let outcome = as_the_app(&ward, Method::Gentle).outcome;
    assert_eq!((outcome.after.open_places, outcome.broken.len()), (0, 0));
    assert!(outcome.after.excess > 0 && outcome.after.discomforts <= 10, "{:?}", outcome.after);
}
