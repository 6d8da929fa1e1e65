//! The tables are those of Uijland (2012), appendix B, with shifts D, E and N for its A, B and C.

use super::*;
use crate::{
    model::{Carried, Need, PointSystem, Ranking, Ward},
    testing::*,
};

fn appendix_b(system: PointSystem) -> Ward {
    let mut ward = ward(&["....NNN", "..NE.ED", "EN..EDD"]);
    for (code, digits) in [("D", "0001100"), ("E", "1110011"), ("N", "1111222")] {
        demand(&mut ward, code, digits);
    }
    ward.points.system = system;
    ward
}

fn table(ward: &Ward) -> Vec<Vec<i16>> {
    Points::new(&problem(ward)).to_fixed().into_iter().map(|fixed| fixed.by_day).collect()
}

fn scores(ward: &Ward) -> Vec<Option<Score>> {
    let problem = problem(ward);
    let points = Points::new(&problem);
    problem.current().iter().enumerate().map(|(person, row)| points.score(person, row)).collect()
}

fn shown(ward: &Ward) -> Vec<String> {
    scores(ward).iter().flatten().map(|score| format!("{:.2}", f64::from(score.hundredths()) / 100.0)).collect()
}

fn order(ward: &Ward) -> Vec<usize> {
    Ranker::new(&problem(ward), 0).order(&scores(ward))
}

const FIVE_FOUR_ONE: PointSystem = PointSystem::Fixed { short: 5, full: 4, over: 1 };

#[test]
fn system_1_gives_tables_b2_and_b3() {
    let ward = appendix_b(FIVE_FOUR_ONE);
    assert_eq!(table(&ward), [[4, 4, 4, 5, 5, 1, 1], [4, 5, 5, 1, 1, 4, 5], [5, 4, 4, 5, 5, 5, 5]]);
    assert_eq!(shown(&ward), ["5.00", "2.50", "2.20"]);
    assert_eq!(order(&ward), [2, 1, 0]);
}

#[test]
fn system_2_gives_table_b5_and_the_corrected_b4() {
    let ward = appendix_b(PointSystem::STANDARD[1]);
    assert_eq!(table(&ward), [[0, 0, 0, 1, 1, -1, -2], [0, 1, 1, -1, -1, 0, 1], [1, 0, 0, 1, 1, 1, 1]]);
    assert_eq!(shown(&ward), ["1.00", "-0.75", "-0.80"]);
}

#[test]
fn system_3_gives_tables_b7_and_b8() {
    let ward = appendix_b(PointSystem::STANDARD[2]);
    assert_eq!(table(&ward), [[3, 3, 3, 5, 5, 1, 1], [3, 5, 5, 1, 1, 3, 5], [5, 3, 3, 5, 4, 4, 4]]);
    assert_eq!(shown(&ward), ["4.00", "2.00", "1.80"]);
}

#[test]
fn a_popularity_of_exactly_150_percent_is_in_the_top_class() {
    let points = |signed_up| PointSystem::STANDARD[2].points(Need::exactly(100), signed_up);
    assert_eq!([49, 50, 99, 100, 101, 149, 150].map(points), [5, 4, 4, 3, 2, 2, 1]);
}

#[test]
fn anywhere_in_a_range_of_demand_is_full() {
    assert_eq!(
        [1, 2, 4, 6].map(|signed_up| PointSystem::STANDARD[1].points(Need::between(2, 4), signed_up)),
        [1, 0, 0, -2]
    );
}

#[test]
fn example_1_ranks_by_points_a_shift_and_not_by_the_total() {
    let person = |shifts: usize| "D".repeat(shifts) + &".".repeat(25 - shifts);
    let mut ward = ward(&[&person(25), &person(23).replace('D', "E"), &person(17).replace('D', "N")]);
    let fixed = |(shift, total): (&str, i16)| FixedPoints {
        shift: shift.into(),
        by_day: [vec![total], vec![0; 24]].concat(),
        skill: None,
    };
    ward.fixed_points = Some([("D", 42), ("E", 45), ("N", 29)].map(fixed).to_vec());
    assert_eq!(shown(&ward), ["1.68", "1.96", "1.71"]);
    assert_eq!(order(&ward), [0, 2, 1]);
}

#[test]
fn fixed_points_stay_while_scores_move_and_variant_1_scales_later_shifts() {
    let mut ward = appendix_b(FIVE_FOUR_ONE);
    let before = table(&ward);
    ward.fixed_points = Some(Points::new(&problem(&ward)).to_fixed());
    ward.people[1].original = Some(std::mem::replace(&mut ward.people[1].proposal, row("..NE.EE")));
    assert_eq!((table(&ward), &*shown(&ward)[1]), (before, "3.50"));
    ward.points.later_percent = 50;
    assert_eq!(shown(&ward)[1], "2.88");
}

#[test]
fn variant_2_scales_points_to_eight_hours_and_variant_3_scores_by_the_hour() {
    let mut ward = appendix_b(FIVE_FOUR_ONE);
    ward.shifts[2].times = Some(times("00:00", "04:00"));
    ward.points.scale_to_eight_hours = true;
    assert_eq!(shown(&ward)[0], "2.50");
    (ward.points.scale_to_eight_hours, ward.points.score_by_hour) = (false, true);
    assert_eq!(shown(&ward)[0], "1.25");
}

#[test]
fn changes_borne_in_the_last_period_raise_the_score() {
    let mut ward = appendix_b(FIVE_FOUR_ONE);
    ward.people[2].carried = vec![Carried { days: 28, changed: 5 }];
    assert_eq!((&*shown(&ward)[2], order(&ward)), ("3.20", vec![1, 2, 0]));
}

#[test]
fn someone_without_shifts_has_no_score_and_comes_last() {
    let mut ward = appendix_b(FIVE_FOUR_ONE);
    ward.people[1].proposal = row("..LL...");
    assert_eq!((scores(&ward)[1], order(&ward)), (None, vec![2, 0, 1]));
}

#[test]
fn the_least_senior_go_first() {
    let mut ward = appendix_b(FIVE_FOUR_ONE);
    ward.points.ranking = Ranking::Seniority;
    ward.people[2].seniority = 9;
    assert_eq!(order(&ward), [1, 0, 2]);
}

#[test]
fn the_first_group_goes_to_the_back_each_period() {
    let mut ward = appendix_b(FIVE_FOUR_ONE);
    ward.points.ranking = Ranking::Groups;
    ward.people.iter_mut().zip(["a", "b", "c"]).for_each(|(person, group)| person.group = Some(group.into()));
    let orders = [0, 1, 2, 3].map(|periods_done| order(&Ward { periods_done, ..ward.clone() }));
    assert_eq!(orders, [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 1, 2]]);
}
