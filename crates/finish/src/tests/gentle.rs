//! Fairness in the `gentle` method, and the search by prices on wards too large for the simplex.

use selfroster_core::{
    model::{Carried, Comfort},
    rng::seeded,
};

use super::*;

#[test]
fn a_weekend_goes_to_whoever_has_had_fewest() {
    for (weary, expected) in [(0, ["DD.....", ".....DD"]), (1, [".....DD", "DD....."])] {
        let mut ward = case(&["DD.....", "DD....."], ["1100011", "", ""]);
        ward.comfort = Some(Comfort::default());
        for (index, person) in ward.people.iter_mut().enumerate() {
            person.history = row(&if index == weary { "..D..DD" } else { "DDD...." }.repeat(8));
            person.history.extend(row("......."));
        }
        assert_eq!(rows(&run(&ward, Method::Gentle)), expected);
    }
}

#[test]
fn a_change_goes_to_whoever_has_had_fewest() {
    for (weary, expected) in [(0, ["D......", "..D...."]), (1, ["..D....", "D......"])] {
        let mut ward = case(&["D......", "D......"], ["1010000", "", ""]);
        for (index, person) in ward.people.iter_mut().enumerate() {
            person.carried = vec![
                Carried { days: 28, changed: if index == weary { 12 } else { 0 } },
                Carried { days: 28, changed: 0 },
            ];
        }
        assert_eq!(rows(&run(&ward, Method::Gentle)), expected);
    }
}

/// Blocks of four on and three off, placed by chance, against an even demand.
fn long_ward(weeks: usize) -> Ward {
    let rng = &mut seeded(1);
    let mut week = |letter: &str| {
        let start = rng.random_range(0..2) + 2 * usize::from(rng.random_bool(0.4));
        format!("{}{}{}", ".".repeat(start), letter.repeat(4), ".".repeat(3 - start))
    };
    let proposals: Vec<String> =
        (0..12).map(|person| (0..weeks).map(|_| week(["D", "E", "N"][person % 3])).collect()).collect();
    let needs = "2332211".repeat(weeks);
    let mut ward = case(&proposals.iter().map(String::as_str).collect::<Vec<_>>(), [&needs, &needs, &needs]);
    (ward.comfort, ward.finish.keep) = (Some(Comfort::default()), 80);
    ward
}

#[test]
fn over_a_long_period_gentle_has_the_shortages_of_best_and_far_fewer_discomforts() {
    let ward = long_ward(8);
    let [best, gentle] = [Method::Best, Method::Gentle].map(|method| run(&ward, method).outcome);
    assert!(best.before.shortages > 20 && gentle.after.shortages == best.after.shortages);
    assert!(best.after.changed_days <= gentle.after.changed_days);
    assert!(3 * gentle.after.discomforts < best.after.discomforts, "{:?} {:?}", gentle.after, best.after);
}
