//! The points' promise in the `gentle` method, and the discomforts that outweigh a low score.

use selfroster_core::{
    ledger::Burden,
    model::{ClockTime, Comfort, Ranking, Stance, Strength, WeekMoment, Weekday, Weekend, WishTarget},
    rng::seeded,
    rules::{Rule, kinds::WholeWeekends},
};

use super::*;

fn comfortable(proposals: &[&str], needs: [&str; 3]) -> Ward {
    Ward { comfort: Some(Comfort::default()), ..case(proposals, needs) }
}

fn gentle(ward: &Ward) -> Vec<String> {
    rows(&run(ward, Method::Gentle))
}

#[test]
fn the_ranking_outweighs_a_small_convenience() {
    // For P0, who has the higher score, the move would grant a wish.
    let mut ward = case(&["D...D..", "D......"], ["1010200", "", ""]);
    ward.people[0].wishes = vec![wish(2, WishTarget::Day, Stance::For, Strength::Ordinary)];
    ward.people[1].wishes = vec![wish(4, WishTarget::Day, Stance::Against, Strength::Veto)];
    assert_eq!(gentle(&ward), ["D...D..", "..D...."]);
    (ward.points.ranking, ward.people[1].seniority) = (Ranking::Seniority, 5);
    assert_eq!(gentle(&ward), ["..D.D..", "D......"]);
    ward.points.ranking = Ranking::Groups;
    ward.people.iter_mut().zip(["a", "b"]).for_each(|(person, group)| person.group = Some(group.into()));
    assert_eq!(gentle(&ward), ["..D.D..", "D......"]);
    ward.periods_done = 1;
    assert_eq!(gentle(&ward), ["D...D..", "..D...."]);
}

#[test]
fn never_proposing_nights_is_no_shield_but_not_being_allowed_them_is() {
    let mut ward = comfortable(&["NN.....DD.....", ".......DD....."], ["00000001100000", "", "11000000001100"]);
    assert_eq!(gentle(&ward), ["NN.....DD.....", "..........NN.."]);
    ward.people[1].allowed = Some(row("D"));
    assert_eq!(gentle(&ward), ["NN........NN..", ".......DD....."]);
}

#[test]
fn someone_above_their_share_has_their_own_nights_moved_before_a_colleague_gets_any() {
    let ward = comfortable(&["NN.....", "NN.....", "DD.....", "DD....."], ["1101100", "", "1101100"]);
    let finished = run(&ward, Method::Gentle);
    assert_eq!((finished.outcome.after.open_places, finished.outcome.after.discomforts), (0, 0));
}

#[test]
fn where_a_third_offer_the_nights_and_weekends_they_get_no_more_and_are_changed_least() {
    for seed in 0..3 {
        let rng = &mut seeded(seed);
        let mut week = |is_willing: bool| {
            let blocks = if is_willing {
                ["NN...DD", "..NNN..", "DD...NN", "...DDDD"]
            } else {
                ["DDDD...", ".DDDD..", "DDD....", "..DDD.."]
            };
            *blocks.choose(rng).unwrap()
        };
        let proposals: Vec<String> = (0..18).map(|person| (0..4).map(|_| week(person % 3 == 0)).collect()).collect();
        let needs = ["8888844".repeat(4), "2222222".repeat(4)];
        let mut ward =
            comfortable(&proposals.iter().map(String::as_str).collect::<Vec<_>>(), [&needs[0], "", &needs[1]]);
        ward.finish.keep = 75;
        let (problem, finished) = (problem(&ward), run(&ward, Method::Gentle));
        let (before, after) = (problem.current(), cells(&problem, &finished));
        for burden in [Burden::Night, Burden::Weekend] {
            let count = |row: &Vec<_>| burden.in_row(&problem.calendar, row);
            let share = f64::from(after.iter().map(count).sum::<i32>()) / 16.0;
            let added = |(was, is): (&Vec<_>, &Vec<_>)| {
                if f64::from(count(was)) >= share { (count(is) - count(was)).max(0) } else { 0 }
            };
            assert_eq!(before.iter().zip(&after).map(added).sum::<i32>(), 0, "seed {seed}, {burden:?}");
        }
        let mut people = finished.people;
        people.sort_by(|a, b| a.score_before.partial_cmp(&b.score_before).unwrap());
        let [lowest, highest] =
            [&people[..6], &people[12..]].map(|third| third.iter().map(|one| one.changed_days).sum::<u32>());
        assert!(lowest > 12 && 2 * highest <= lowest, "seed {seed}: {lowest} and {highest}");
    }
}

fn with_long_shifts(mut ward: Ward) -> Ward {
    (ward.shifts[0].times, ward.shifts[2].times) = (Some(times("07:00", "19:00")), Some(times("19:00", "07:00")));
    ward
}

#[test]
fn six_long_nights_in_a_row_weigh_more_than_half_a_weekend_and_are_listed() {
    let needs = ["", "", "00111111001100"];
    let mut ward = with_long_shifts(comfortable(&["..NNNN....NN..", "..........NN.."], needs));
    (ward.points.ranking, ward.people[1].seniority) = (Ranking::Seniority, 5);
    assert_eq!(gentle(&ward), ["..NNNN....NN..", "......NN......"]);
    ward.people[1].pins = ward.dates().collect();
    let listed: Vec<_> = run(&ward, Method::Gentle).outcome.discomforts.into_iter().map(|found| found.text).collect();
    assert_eq!(listed, ["An exhausting run of shifts."; 2]);
}

#[test]
fn a_weekend_between_two_weeks_of_leave_stays_free() {
    let needs = ["000001100000001100011", "", ""];
    let mut ward = comfortable(&["LLLLL..LLLLL..DD.....", "..............DD...DD"], needs);
    (ward.points.ranking, ward.people[1].seniority) = (Ranking::Seniority, 5);
    assert_eq!(gentle(&ward), ["LLLLL..LLLLL..DD.....", ".....DD............DD"]);
}

#[test]
fn a_night_into_a_day_that_was_wished_free_goes_to_a_colleague_or_is_flagged() {
    let mut ward = with_long_shifts(comfortable(&["....N..", "....N.."], ["", "", "0100100"]));
    (ward.points.ranking, ward.people[1].seniority) = (Ranking::Seniority, 5);
    ward.people[0].wishes = vec![wish(2, WishTarget::Day, Stance::Against, Strength::Veto)];
    assert_eq!(gentle(&ward), ["....N..", ".N....."]);
    ward.people[1].wishes = ward.people[0].wishes.clone();
    assert!(run(&ward, Method::Gentle).outcome.discomforts.iter().any(|found| found.rule == "cut-time-off"));
}

#[test]
fn friday_and_saturday_nights_are_one_weekend_where_the_team_says_so() {
    let mut ward = with_long_shifts(comfortable(&[".........NN...", ".........NN..."], ["", "", "00001100011000"]));
    let at_seven = |weekday| WeekMoment { weekday, time: ClockTime::from_minutes(19 * HOUR) };
    ward.weekend = Weekend { from: at_seven(Weekday::Fri), until: at_seven(Weekday::Sun) };
    ward.finish.whole_weekends = true;
    ward.rules.push(Rule::hard("whole", WholeWeekends {}));
    for method in METHODS {
        let finished = run(&ward, method);
        assert!(rows(&finished).contains(&"....NN........".into()), "{method:?}");
        assert_eq!((finished.outcome.broken.len(), finished.outcome.after.discomforts), (0, 0));
    }
}
