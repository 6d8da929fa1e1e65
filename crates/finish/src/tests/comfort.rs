//! Comfort in the score method, and how changes are told.

use selfroster_core::model::{Comfort, Discomfort};

use super::*;

/// Ada ranks lowest, but for her Thursday would be a lone shift. Ben can move his block by a day.
fn choice_of_two() -> Ward {
    let mut ward = case(&["DD.....", "DDD...."], ["1211000", "", ""]);
    ward.comfort = Some(Comfort::default());
    ward
}

#[test]
fn a_swap_without_discomfort_goes_before_that_of_the_lowest_score() {
    for method in [Method::Score, Method::Gentle] {
        let finished = run(&choice_of_two(), method);
        assert_eq!(rows(&finished), ["DD.....", ".DDD..."], "{method:?}");
        assert_eq!(finished.outcome.after.discomforts, 0);
    }
}

#[test]
fn as_published_the_lowest_score_goes_first_and_what_it_brings_is_listed() {
    let mut ward = choice_of_two();
    ward.finish.as_published = true;
    let finished = run(&ward, Method::Score);
    assert_eq!(rows(&finished), [".D.D...", "DDD...."]);
    assert_eq!((finished.outcome.before.discomforts, finished.outcome.after.discomforts), (0, 3));
    assert_eq!(finished.outcome.discomforts.len(), 3);
    ward.comfort = None;
    assert_eq!(rows(&run(&ward, Method::Score)), rows(&finished));
}

#[test]
fn what_someone_likes_is_no_discomfort() {
    let mut ward = choice_of_two();
    ward.people[0].likes = vec![Discomfort::LoneShift, Discomfort::LoneDayOff];
    let finished = run(&ward, Method::Score);
    assert_eq!(rows(&finished), [".D.D...", "DDD...."]);
    assert_eq!(finished.outcome.after.discomforts, 0);
}

#[test]
fn reasons_name_only_shifts_that_the_person_had_or_has() {
    let mut joined = 0;
    for seed in 0..150 {
        let mut ward = random_case(&mut selfroster_core::rng::seeded(seed), 8, 14);
        ward.finish.strategy = selfroster_core::model::Strategy::SecondaryThenPrimary;
        let finished = run(&ward, Method::Score);
        for change in &finished.outcome.changes {
            let person = ward.person_index(change.person).unwrap();
            for (end, row) in
                [(&change.from, ward.people[person].current()), (&change.to, &finished.outcome.rows[person])]
            {
                assert!(
                    end.as_ref().is_none_or(|end| row[ward.day_of(end.date).unwrap()] == end.shift),
                    "seed {seed}: {}",
                    change.reason
                );
            }
        }
        joined += finished.swaps.len() - finished.outcome.changes.len();
    }
    assert!(joined > 0);
}
