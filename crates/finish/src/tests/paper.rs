//! The method as Uijland (2012) describes it, and its explanations.

use selfroster_core::model::{DatedShift, Strategy};

use super::*;

#[test]
fn example_2_two_swaps_that_are_legal_apart_are_not_both_made() {
    for method in METHODS {
        let finished = run(&case(&["..DD"], ["0100", "", "1000"]), method);
        assert_eq!((finished.swaps.len(), finished.outcome.after.shortages), (1, 1));
    }
}

#[test]
fn example_3_the_combination_that_fills_two_gaps_is_chosen() {
    // The first person is needed on day 2, so only the second can fill that day's gap.
    let mut ward = case(&["DE.", "D.."], ["011", "010", ""]);
    ward.finish.initial_people = 0;
    ward.finish.strategy = Strategy::PrimaryOnly;
    all_give(&ward, &[".ED", ".D."]);
}

#[test]
fn a_swap_names_who_from_to_the_cover_the_scores_and_why() {
    let mut ward = case(&["EDD", "E..", "E.D"], ["012", "100", "000"]);
    demand(&mut ward, "D", "112");
    ward.people[1].name = "Sam".into();
    for method in METHODS {
        let finished = run(&ward, method);
        let [swap] = &finished.swaps[..] else { panic!("{:?}", finished.swaps) };
        assert_eq!(
            finished.outcome.changes[0].reason,
            "Sam moves from Mon 1 Feb E, 2 too many, to Mon 1 Feb D, 1 short. Sam had the lowest score, 1.00, of those who could."
        );
        let ends = [&swap.from, &swap.to].map(|end| end.as_ref().map(|end| (end.have, end.need.min)));
        assert_eq!((ends, swap.score_before, swap.score_after), ([Some((3, 1)), Some((0, 1))], Some(1.0), Some(3.0)));
    }
}

/// Only a pair of swaps helps: the spare person cannot work nights.
fn needs_secondary() -> Ward {
    let mut ward = case(&["D", "E"], ["0", "1", "1"]);
    ward.people[0].allowed = Some(row("DE"));
    ward
}

#[test]
fn a_secondary_swap_is_one_chain_through_a_full_slot() {
    for method in METHODS {
        let finished = run(&needs_secondary(), method);
        assert_eq!(rows(&finished), ["E", "N"]);
        assert_eq!(finished.swaps.iter().map(|swap| (swap.chain, swap.person)).collect::<Vec<_>>(), [(1, 0), (1, 1)]);
    }
}

#[test]
fn the_nine_strategies_differ_in_when_they_use_secondary_swaps() {
    let swaps = |mut ward: Ward| {
        Strategy::ALL.map(|strategy| {
            ward.finish.strategy = strategy;
            run(&ward, Method::Score).swaps.len()
        })
    };
    assert_eq!(swaps(needs_secondary()), [0, 2, 2, 2, 0, 0, 2, 2, 2]);
    assert_eq!(swaps(case(&["D", "E"], ["0", "1", "1"])), [1, 2, 1, 1, 1, 1, 1, 2, 1]);
    // Nineteen primary swaps fill 95% of the gaps; the last gap takes a pair.
    let mut ward = case(&[&["D.", "E."][..], &[".D"; 19]].concat(), ["00", "10", "10"]);
    ward.shifts[1].demand.weekly[1] = selfroster_core::model::Need::exactly(19);
    ward.people.iter_mut().for_each(|person| person.allowed = Some(row("DE")));
    ward.people[1].allowed = None;
    (0..2).for_each(|person| ward.people[person].pins = vec![ward.start.plus(1)]);
    (2..21).for_each(|person| ward.people[person].pins = vec![ward.start]);
    assert_eq!(swaps(ward), [19, 2, 21, 21, 21, 21, 21, 21, 21]);
}

#[test]
fn the_selection_grows_until_someone_can_swap() {
    let mut ward = case(&["D.", "DE", "DE"], ["2", "12", ""]);
    ward.people[2].carried = vec![selfroster_core::model::Carried { days: 28, changed: 1 }];
    all_give(&ward, &["E.", "DE", "DE"]);
    ward.people[0].pins = vec![ward.start];
    all_give(&ward, &["D.", "EE", "DE"]);
}

#[test]
fn a_refused_swap_goes_to_the_next_person() {
    let ward = case(&["D.", "DE"], ["1", "11", ""]);
    let refused = vec![Refusal { person: 0, to: DatedShift { date: ward.start, shift: "E".into() } }];
    for method in METHODS {
        let finished =
            finish(&problem(&ward), &FinishRequest { method, refused: refused.clone(), ..FinishRequest::default() })
                .unwrap();
        assert_eq!(rows(&finished), ["D.", "EE"]);
    }
}

#[test]
fn among_equals_fewer_changed_days_come_first_then_wishes_then_whole_blocks() {
    all_give(&case(&["D.."], ["001", "100", ""]), &["E.."]);
    let mut ward = case(&["D...D.."], ["0010110", "", ""]);
    all_give(&ward, &["....DD."]);
    ward.people[0].wishes = vec![wish(
        2,
        selfroster_core::model::WishTarget::Day,
        selfroster_core::model::Stance::For,
        selfroster_core::model::Strength::Ordinary,
    )];
    all_give(&ward, &["..D.D.."]);
}

#[test]
fn a_slot_that_stays_short_says_why() {
    let finished = run(&case(&["N.", ".L", ".E"], ["02", "01", "1"]), Method::Score);
    assert_eq!((finished.too_few_shifts, finished.outcome.unfilled[0].missing), (2, 2));
    assert_eq!(
        finished.outcome.unfilled[0].why,
        "Of the team: 1 already working that day; 1 away, pinned or waiting for leave; 1 stopped by \"Only a night or a day off after a night\"."
    );
}

#[test]
fn the_candidates_for_a_gap_come_best_first_with_what_stops_the_rest() {
    let problem = problem(&case(&["N.", "..", ".L", "D.", ".E"], ["01", "01", "1"]));
    let slot = DatedShift { date: problem.date(1), shift: "D".into() }.slot(&problem).unwrap();
    let found = selfroster_core::candidates::candidates(&problem, &problem.current(), slot);
    let mut found: Vec<_> =
        found.iter().map(|one| (one.person, one.gives_up.is_some(), one.obstacle.as_deref())).collect();
    found[2..].sort_unstable();
    let after_night = "With this shift: Has night, then daytime shift; that is not allowed.";
    assert_eq!(found[..2], [(3, true, None), (1, false, None)]);
    assert_eq!(
        found[2..],
        [
            (0, false, Some(after_night)),
            (2, false, Some("Is away: Leave.")),
            (4, false, Some("Is needed on E that day."))
        ]
    );
}
