//! The examples against the thesis's own results, by its own measures.

use selfroster_core::model::Weekday;

use super::*;

fn solved(id: &str) -> CycleChoice {
    best(&example(id, date(MONDAY)).unwrap())
}

fn best(ward: &Ward) -> CycleChoice {
    designed(ward).choices.remove(0)
}

fn count(runs: &[u32], counts: impl Fn(u32) -> bool) -> usize {
    runs.iter().filter(|&&run| counts(run)).count()
}

/// Days by which the runs of work fall short of four.
fn shortfall(choice: &CycleChoice) -> u32 {
    choice.figures.work_runs.iter().map(|&run| 4u32.saturating_sub(run)).sum()
}

fn spread(choice: &CycleChoice) -> u32 {
    choice.meetings.iter().max().unwrap() - choice.meetings.iter().min().unwrap()
}

/// Figure 5.2: one free weekend between the two worked ones, or two.
fn with_weekends_apart(id: &str, free: usize) -> Ward {
    let mut ward = example(id, date(MONDAY)).unwrap();
    let mut steps = vec![ShiftSet::Codes(["", "DL", "DS", "NL", "NS"].map(String::from).to_vec()); 22];
    (steps[0], steps[21]) = (ShiftSet::Work, ShiftSet::Work);
    ward.rules.push(match free {
        1 => Rule::hard("layout", Sequence { steps, from: Some(Weekday::Sat) }),
        _ => Rule::hard("layout", Weekends::at_most(1, Some(3))),
    });
    ward
}

#[test]
fn the_examples_of_chapter_4_are_solved_as_well_as_in_the_thesis() {
    assert!(solved("4.1").cycle.weeks.iter().all(|week| week[5].is_empty() == week[6].is_empty()));
    assert!(count(&solved("4.2").figures.breaks, |days| days == 1) <= 3);
    assert_eq!(count(&solved("4.3").figures.work_runs, |days| days == 1), 0);
    for (id, free_weekends, short) in [("4.4", 3, 0), ("4.5", 3, 0), ("4.5b", 4, 2)] {
        let choice = solved(id);
        assert_eq!((choice.figures.free_weekends, choice.gaps.len()), (free_weekends, short), "{id}");
    }
}

#[test]
fn case_1a_has_long_runs_a_long_break_and_even_meetings_in_both_layouts() {
    for (free, thesis_spread) in [(1, 1), (2, 3)] {
        let choice = best(&with_weekends_apart("1a", free));
        assert!(shortfall(&choice) <= 2 && spread(&choice) <= thesis_spread, "{choice:?}");
        assert!(count(&choice.figures.breaks, |days| days >= 7) >= 1, "{choice:?}");
    }
}

#[test]
fn case_1b_has_short_runs_and_even_meetings_in_both_layouts() {
    for free in [1, 2] {
        let choice = best(&with_weekends_apart("1b", free));
        assert!(count(&choice.figures.work_runs, |days| days > 3) <= 1 && spread(&choice) <= 1, "{choice:?}");
        assert!(count(&choice.figures.breaks, |days| !(2..=3).contains(&days)) <= 1, "{choice:?}");
    }
}

#[test]
fn case_1c_gains_from_twelve_weeks() {
    let choice = solved("1c");
    assert_eq!((choice.cycle.weeks.len(), choice.cycle.stride), (12, 2));
    assert!(shortfall(&choice) <= 3 && spread(&choice) <= 2, "{choice:?}");
    assert!(count(&choice.figures.breaks, |days| days >= 7) >= 2, "{choice:?}");
}

#[test]
fn case_2_meets_a_fortnight_of_demand_with_two_single_days_off() {
    let choice = solved("2");
    assert_eq!((choice.cycle.weeks.len(), choice.cycle.stride), (6, 2));
    assert!(count(&choice.figures.breaks, |days| days == 1) <= 2);
    assert_eq!(count(&choice.figures.work_runs, |days| days > 4), 0);
}

#[test]
fn section_6_4_is_proved_to_fall_short_for_the_reasons_that_the_thesis_gives() {
    let design = designed(&example("6.4", date(MONDAY)).unwrap());
    assert_eq!(design.verdict, RotationVerdict::Impossible);
    assert_eq!(design.conflict.unwrap().rules, ["weekend-run", "friday", "weekends-in-a-row"]);
    let nearest = design.nearest.unwrap();
    assert!(nearest.gaps.len() == 1 && nearest.bent.iter().all(|bent| !bent.hard));
}
