use selfroster_core::{
    edit::accept,
    message::say,
    model::{Change, Contract, Stance, Step, Strength, Weekday, Wish, WishDays, WishTarget},
};

use super::*;

fn published(proposals: &[&str], day_shift: &str, evening: &str) -> Ward {
    let mut ward = testing::ward(proposals);
    testing::demand(&mut ward, "D", day_shift);
    testing::demand(&mut ward, "E", evening);
    at(ward, Step::Publish)
}

fn options(ward: &Ward, on: i32, not_before: i32) -> Vec<Replacement> {
    replacements(&problem(ward), &shift(on, "D"), day(not_before)).unwrap().options
}

fn trade(on: i32, in_return: Option<i32>) -> Trade {
    Trade { giver: 0, date: day(on), taker: 1, in_return: in_return.map(day) }
}

#[test]
fn each_change_is_published_with_its_reason_and_a_hand_edit_says_so() {
    let mut ward = published(&["DD.....", "E......"], "0000000", "0000000");
    let change = Change::of(0, Some(shift(0, "D")), Some(shift(3, "D")), say::verbatim("Why."));
    accept(&mut ward, &[row(".D.D..."), row("E......")], &[change]);
    ward.people[0].roster = Some(row(".E.D..."));
    let desk = desk(&ward, 0);
    let reasons: Vec<_> = desk.view(&desk.draft(None)).unwrap().changes.into_iter().map(|c| c.reason).collect();
    assert_eq!(reasons, ["Why.", "The planner changed this day."]);
}

#[test]
fn someone_with_a_spare_shift_stands_in_before_someone_who_would_work_extra() {
    let mut ward = published(&["..D....", ".......", "D...D.."], "0010000", "0000000");
    ward.finish.keep = 0;
    assert_eq!(mark_absent(&mut ward, 0, day(1), day(3), "S").unwrap(), [shift(2, "D")]);
    assert_eq!(problem(&ward).members[0].hours.credit, 8 * 60, "nobody owes hours for being ill");
    let found = options(&ward, 2, 1);
    // Monday's shift is spare too, but it is past.
    assert_eq!(found[0].text, "P2 moves from Fri 5 Feb D to Wed 3 Feb D.");
    assert_eq!(found[1].text, "P1 works Wed 3 Feb D as an extra shift.");
    let covered = apply_changes(&problem(&ward), &found[0].changes).unwrap();
    assert_eq!(rows(&covered), [".SSS...", ".......", "D.D...."]);
    assert!(apply_changes(&problem(&covered), &found[0].changes).is_err());
}

#[test]
fn where_nobody_can_stand_in_the_shortest_chain_is_offered() {
    let mut ward = published(&["..D....", "..E....", ".....E."], "0010000", "0010000");
    ward.people[2].allowed = Some(row("E"));
    mark_absent(&mut ward, 0, day(2), day(2), "L").unwrap();
    let found = options(&ward, 2, 0);
    assert_eq!(found.len(), 1);
    assert_eq!(rows(&apply_changes(&problem(&ward), &found[0].changes).unwrap()), ["..L....", "..D....", "..E..E."]);
}

#[test]
fn someone_who_always_steps_in_goes_last_at_the_kept_limit_and_carries_the_burden_forward() {
    let mut ward = published(&["D.D.D..", "......E", "......E"], "1010100", "0000002");
    for person in &mut ward.people {
        person.contract = Some(Contract::default());
    }
    mark_absent(&mut ward, 0, day(0), day(6), "L").unwrap();
    let first = options(&ward, 0, 0).remove(0);
    let volunteer = first.changes[0].person;
    ward = apply_changes(&problem(&ward), &first.changes).unwrap();
    let second = options(&ward, 2, 0);
    assert_eq!(second[1].changes[0].person, volunteer);
    assert!(second[0].warning.is_none() && second[1].warning.as_ref().unwrap().contains("less than 80%"));

    let mut next = next_period(&problem(&ward), None).unwrap();
    next.people.iter_mut().for_each(|person| person.proposal = row("D......"));
    let scores: Vec<_> = overview(&problem(&next), Step::Proposals).people.iter().map(|person| person.score).collect();
    assert!(scores[volunteer as usize] > scores[3 - volunteer as usize]);
    assert_eq!(next.people[0].carried[0].changed, 0, "illness is no burden");
}

#[test]
fn a_trade_is_checked_for_both_people() {
    let ward = published(&["D..D...", "..N..E."], "0000000", "0000000");
    let obstacles = |trade| check_trade(&problem(&ward), &trade).unwrap().obstacles;
    assert!(obstacles(trade(3, Some(5)))[0].starts_with("P1, Wed 3 Feb to Thu 4 Feb"));
    assert_eq!(obstacles(trade(0, None)), [""; 0]);
    assert!(make_trade(&problem(&ward), &trade(3, Some(5))).is_err());
    assert!(check_trade(&problem(&ward), &trade(1, None)).is_err());
    let traded = make_trade(&problem(&ward), &trade(0, Some(5))).unwrap();
    assert_eq!(rows(&traded), ["...D.E.", "D.N...."]);
    assert_eq!(next_period(&problem(&traded), None).unwrap().people[0].carried[0].changed, 0);
}

#[test]
fn the_next_period_carries_history_balance_and_weekly_wishes_and_drops_leavers() {
    let mut ward = published(&["..DDDDN", "D......"], "0000000", "0000000");
    let once = testing::wish(0, WishTarget::Day, Stance::Against, Strength::Strong);
    let weekly = Wish { days: WishDays::Every(Weekday::Tue), ..once.clone() };
    ward.people[0].wishes = vec![once, weekly.clone()];
    ward.people[0].contract = Some(Contract { weekly: 36 * 60, balance: -60, ..Contract::default() });
    ward.people[1].leaves = Some(day(6));
    let next = next_period(&problem(&ward), None).unwrap();
    assert_eq!((next.start, next.periods_done, next.people.len(), next.round.step), (day(7), 1, 1, Step::SetUp));
    let person = &next.people[0];
    assert_eq!((person.contract.as_ref().unwrap().balance, &person.wishes), (180, &vec![weekly]));
    let desk = desk(&at(next, Step::Proposals), 0);
    let after_a_night = desk.act(&desk.draft(None), StaffAction::Toggle { date: day(7), code: "D".into() }).unwrap();
    assert!(desk.view(&after_a_night).unwrap().days[0].broken);
}

#[test]
fn history_and_burden_reach_back_a_year_and_a_month_follows_a_month() {
    let mut ward = testing::ward(&[&".".repeat(31)]);
    ward.start = date("2027-03-01");
    for _ in 0..14 {
        ward = next_period(&problem(&ward), None).unwrap();
    }
    assert_eq!((ward.start, ward.days), (date("2028-05-01"), 31));
    assert_eq!((ward.people[0].history.len(), ward.people[0].carried.len()), (371, 12));
}
