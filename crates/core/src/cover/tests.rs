//! The quotas against plain counts, on seeded random wards.

use rand::RngExt;

use super::{Cover, Purpose};
use crate::{
    Problem,
    model::{During, MINUTES_A_DAY, PairingKind, SharedDemand},
    rng::seeded,
    testing::*,
};

fn problems() -> impl Iterator<Item = (u64, Problem)> {
    (0..400).map(|seed| {
        let rng = &mut seeded(seed);
        let people = rng.random_range(2..=6);
        let mut ward = random_ward(rng, people, 6);
        add_real_demand(rng, &mut ward);
        (seed, problem(&ward))
    })
}

/// The fewest people who count at any quarter of an hour.
fn fewest(problem: &Problem, shared: &SharedDemand, day: usize) -> usize {
    let ward = &problem.ward;
    let people =
        || ward.people.iter().filter(|person| shared.skill.as_ref().is_none_or(|skill| person.has_skill(skill)));
    let duties = |code: &String| ward.shift(code).into_iter().flat_map(|shift| ward.duties(shift));
    match &shared.during {
        During::Codes(codes) => {
            people().filter(|person| duties(&person.proposal[day]).any(|duty| codes.contains(&duty.code))).count()
        }
        During::Times(times) => {
            let is_on = |row: &[String], minute: i32| {
                row.iter().zip(0..).any(|(code, day)| {
                    let mut spans = duties(code)
                        .filter(|duty| duty.standby.is_none())
                        .filter_map(|duty| Some(duty.times?.bounds()));
                    spans.any(|(start, end)| (start..end).contains(&(minute - day * MINUTES_A_DAY)))
                })
            };
            let minutes =
                (times.bounds().0..times.bounds().1).step_by(15).map(|minute| minute + day as i32 * MINUTES_A_DAY);
            minutes.map(|minute| people().filter(|person| is_on(&person.proposal, minute)).count()).min().unwrap()
        }
    }
}

#[test]
fn a_shared_demand_has_a_gap_when_it_is_short_at_some_moment() {
    let mut short = 0;
    for (seed, whole) in problems() {
        // Someone on two shifts at once is one person to the plain count.
        let clashes = whole.all_violations(&whole.current()).iter().any(|violation| violation.rule == "clash");
        for shared in whole.ward.shared_demand.iter().filter(|_| !clashes) {
            let mut ward = whole.ward.clone();
            ward.shared_demand = vec![shared.clone()];
            ward.shifts.iter_mut().for_each(|shift| shift.mix.clear());
            let problem = problem(&ward);
            let gaps = Cover::new(&problem, &problem.current()).gaps();
            for day in 1..4 {
                let is_short = fewest(&problem, shared, day) < shared.demand.weekly[0].min.into();
                let has_gap = gaps.iter().any(|gap| gap.date == problem.date(day) && gap.have < gap.need.min);
                assert_eq!(has_gap, is_short, "seed {seed}, day {day}, {}", shared.label());
                short += u32::from(is_short);
            }
        }
    }
    assert!(short > 100);
}

#[test]
fn the_quotas_of_pairings_are_missed_by_as_much_as_the_plain_check_finds() {
    let mut all = 0;
    for (seed, problem) in problems() {
        let (roster, quotas) = (problem.current(), &problem.quotas);
        let cover = Cover::new(&problem, &roster);
        let counts = cover
            .counts()
            .iter()
            .enumerate()
            .filter(|(quota, _)| matches!(quotas.purpose(*quota), Purpose::Pairing(_)));
        let missed: i32 = counts.map(|(quota, &have)| i32::from(quotas.needs()[quota].excess(have))).sum();
        let found = problem.pairing_violations(&roster).iter().map(|violation| violation.amount).sum::<i32>();
        if problem.ward.pairings.iter().any(|pairing| pairing.kind == PairingKind::NotAtOnce) {
            // One overlap is told once, however many moments it spans.
            assert!(found <= missed && (found > 0) == (missed > 0), "seed {seed}");
        } else {
            assert_eq!(missed, found, "seed {seed}");
        }
        all += missed;
    }
    assert!(all > 500);
}
