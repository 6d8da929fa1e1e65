mod exactness;
mod rolling_out;
mod thesis;

use selfroster_core::{
    model::{Cycle, RotationSettings, Ward},
    rules::{
        Rule, ShiftSet,
        kinds::{Run, Sequence, Weekends},
    },
    testing::*,
};
use selfroster_search::Search;

use super::*;

/// Nobody has proposed anything, and no rule holds.
fn team(people: usize, days: usize, needs: [&str; 3]) -> Ward {
    let mut ward = ward(&vec![&*".".repeat(days); people]);
    ward.rules.clear();
    for (code, digits) in ["D", "E", "N"].into_iter().zip(needs) {
        demand(&mut ward, code, &digits.repeat(days / digits.len()));
    }
    ward
}

fn run(id: &str, of: ShiftSet, min: i32, max: i32) -> Rule {
    Rule::hard(id, Run::new(of, Some(min), Some(max)))
}

fn designed(ward: &Ward) -> RotationDesign {
    design(ward, RotationOptions::default()).unwrap()
}

fn letters(cycle: &Cycle) -> String {
    text(cycle.weeks.as_flattened())
}

#[test]
fn a_circulation_that_stays_in_pieces_is_no_cycle() {
    // Five on and two off meets the demand, but leaves everyone on the same weekdays for ever.
    let mut ward = team(7, 7, ["3", "2", "0"]);
    ward.rules = vec![
        run("work", ShiftSet::Work, 4, 5),
        Rule::hard("forward", Sequence::new(vec![ShiftSet::of("E"), ShiftSet::of("D")])),
        run("off", ShiftSet::Off, 2, 2),
    ];
    let design = designed(&ward);
    assert_eq!(design.verdict, RotationVerdict::Impossible);
    assert_eq!(design.conflict.unwrap().rules, ["work", "off"]);
    let nearest = design.nearest.unwrap();
    assert!(!nearest.gaps.is_empty() && nearest.bent.is_empty());
}

#[test]
fn demand_that_does_not_divide_into_the_allowed_runs_is_impossible() {
    let mut ward = team(37, 7, ["9", "9", "8"]);
    ward.rules = vec![run("work", ShiftSet::Work, 3, 6), run("evenings", ShiftSet::of("E"), 4, 4)];
    assert_eq!(designed(&ward).conflict.unwrap().rules, ["evenings"]);
}

#[test]
fn rules_that_clash_whatever_the_demand_are_named() {
    let mut ward = team(3, 7, ["1", "1", "0"]);
    ward.rules = vec![run("work", ShiftSet::Work, 3, 3), run("off", ShiftSet::Off, 2, 2)];
    let design = designed(&ward);
    let conflict = design.conflict.unwrap();
    assert_eq!((conflict.with_demand, conflict.rules.len()), (false, 2));
    assert!(design.nearest.unwrap().bent.iter().any(|bent| bent.hard));
}

#[test]
fn a_day_that_needs_more_people_than_there_are_is_named() {
    let design = designed(&team(3, 7, ["1121111", "1", "1"]));
    assert_eq!(design.conflict.unwrap().text, "Wednesday needs 4 people, and the rotation has 3 people.");
    assert_eq!(design.nearest.unwrap().gaps.len(), 1);
}

#[test]
fn the_choices_are_not_shifts_of_one_another_and_a_seed_repeats_them() {
    let ward = example("4.1", date(MONDAY)).unwrap();
    let options = RotationOptions { seed: 7, choices: 5, effort: 1 };
    let choices = design(&ward, options).unwrap().choices;
    assert_eq!(choices, design(&ward, options).unwrap().choices);
    let cycles: Vec<_> = choices.iter().map(|choice| letters(&choice.cycle)).collect();
    assert_eq!(cycles.len(), 5);
    for (index, a) in cycles.iter().enumerate() {
        for (b, week) in cycles[..index].iter().flat_map(|b| (0..6).map(move |week| (b, week))) {
            let differing = a.chars().zip(b.chars().cycle().skip(7 * week)).filter(|(a, b)| a != b).count();
            assert!(differing >= 5, "{a} and {b}");
        }
    }
}

#[test]
fn the_hours_suggest_the_number_of_people() {
    for (id, people, weeks) in [("4.1", 6, 6), ("1c", 6, 12), ("2", 3, 6), ("crews", 14, 7)] {
        let ward = Ward { people: Vec::new(), ..example(id, date(MONDAY)).unwrap() };
        let staffing = Staffing::of(&ward);
        assert_eq!((staffing.suggested, staffing.people, staffing.weeks), (people, people, weeks), "{id}");
    }
}

#[test]
fn a_limit_for_the_period_is_not_a_limit_for_the_whole_cycle() {
    let mut ward = team(12, 28, ["3", "2", "1"]);
    ward.rules = vec![Rule::hard("weekends", Weekends::at_most(2, None))];
    assert_eq!(designed(&ward).choices[0].figures.free_weekends, 6);
}

#[test]
fn a_stop_keeps_the_best_so_far() {
    let mut designer = Designer::new(&example("4.2", date(MONDAY)).unwrap(), RotationOptions::default()).unwrap();
    while designer.progress().found == 0 {
        designer.advance(10);
    }
    assert_eq!(designer.finish().unwrap().verdict, RotationVerdict::Found);
}

#[test]
fn settings_that_make_no_sense_are_refused() {
    let ward = team(5, 7, ["1", "1", "0"]);
    let refusal = |ward: &Ward| Designer::new(ward, RotationOptions::default()).err().unwrap().to_string();
    let with = |rotation| refusal(&Ward { rotation, ..ward.clone() });
    let usual = RotationSettings::default;
    assert!(with(RotationSettings { crew: 2, ..usual() }).contains("5 people do not make crews of 2"));
    assert!(with(RotationSettings { people: Some(0), ..usual() }).contains("number of people"));
    assert!(with(RotationSettings { demand_weeks: Some(5), multiple: 5, ..usual() }).contains("25 is out of range"));
    assert!(refusal(&team(5, 7, ["0"; 3])).contains("no shift needs anyone"));
}
