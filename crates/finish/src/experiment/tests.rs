use selfroster_core::{cover::Cover, rng::seeded, testing::*};

use super::*;

fn months(people: usize) -> Vec<Month> {
    Month::all_of(&synthetic_year(people, &mut seeded(1)))
}

#[test]
fn effects_follow_equations_5_1_to_5_3_and_6_1() {
    let effects = effects::estimate(&[vec![1.0, 4.0, 2.0, 9.0], vec![1.0, 4.0, 2.0, 9.4]]);
    let rounded = |effect: &Effect| {
        (effect.factors.clone(), [effect.mean, effect.low, effect.high].map(|value| (value * 100.0).round() as i32))
    };
    let expected = [(vec![1], [510, 383, 637]), (vec![2], [310, 183, 437]), (vec![1, 2], [210, 83, 337])];
    assert_eq!(effects.iter().map(rounded).collect::<Vec<_>>(), expected);
    assert!([(11, 2.201), (30, 2.042)].iter().all(|&(freedom, t)| (effects::t_quantile(freedom) - t).abs() < 0.001));
}

#[test]
fn shuffle_deals_the_months_out_as_in_table_5_3() {
    let year = synthetic_year(10, &mut seeded(1));
    let cases = shuffle(Month::all_of(&year));
    for (month, person, from_person, from_month) in
        [(0, 0, 0, 0), (0, 9, 0, 9), (1, 1, 0, 11), (1, 2, 1, 0), (2, 0, 1, 8), (11, 9, 9, 11)]
    {
        assert_eq!(cases[month].people[person].proposal, year.people[from_person].proposal[28 * from_month..][..28]);
    }
}

#[test]
fn a_disturbance_leaves_weeks_1_and_3_short_and_weeks_2_and_4_over() {
    let problem = problem(&disturb(months(73), &mut seeded(2))[0]);
    let cover = Cover::new(&problem, &problem.current());
    let worst = |week| {
        problem.slots().filter(|slot| slot.day / 7 == week).map(|slot| (cover.shortage(slot), cover.excess(slot))).max()
    };
    assert_eq!([0, 1, 2, 3].map(worst), [(3, 0), (0, 3), (1, 0), (0, 1)].map(Some));
    assert_eq!(problem.all_violations(&problem.current()), []);
}

#[test]
fn a_higher_kept_limit_significantly_raises_the_lowest_kept_percentage() {
    let experiment = run(shuffle(months(8)).split_off(8), 0, || 0.0, |_| ()).unwrap();
    let largest = &experiment.effects[2].effects[0];
    assert!(largest.factors == [5] && largest.significant && largest.low > 0.0, "{largest:?}");
    assert_eq!((experiment.cases, experiment.design_points.len()), (4, 32));
}
