use selfroster_core::model::{Requested, Via};

use super::*;

/// Wednesday's day shift is open, and the night before it is P2's.
fn published() -> Ward {
    let mut ward = testing::ward(&["D......", "....D.L", ".N....."]);
    testing::demand(&mut ward, "D", "1010100");
    ward.round.shows_wall = true;
    at(ward, Step::Publish)
}

fn ask(ward: &mut Ward, person: PersonId, asked: Requested) {
    let desk = desk(ward, person);
    let draft = desk.act(&desk.draft(None), StaffAction::AddRequest(asked)).unwrap();
    assert_eq!(receive(ward, &desk.reply(&draft, 1).unwrap(), Via::PersonalLink, false).verdict, ReplyVerdict::Taken);
}

#[test]
fn leave_in_a_proposal_waits_for_the_planner() {
    let mut ward = at(testing::ward(&["......."]), Step::Proposals);
    let sent = reply(&ward, 0, 1, Content::Proposal { row: row("LLLLLLL"), wishes: Vec::new(), likes: None });
    receive(&mut ward, &sent, Via::PersonalLink, false);
    assert_eq!((rows(&ward), open_requests(&problem(&ward)).len()), (vec![".......".into()], 1));
    assert_eq!(
        [true, false].map(|approve| rows(&decide(&problem(&ward), 0, approve).unwrap())),
        [["LLLLLLL"], ["......."]]
    );
}

#[test]
fn an_open_shift_is_offered_to_those_who_may_work_it_and_goes_to_one() {
    let mut ward = published();
    let offered = |person| desk(&ward, person).view(&desk(&ward, person).draft(None)).unwrap().claimable;
    assert_eq!([0, 2].map(offered), [vec![shift(2, "D")], vec![]]);
    [0, 1].into_iter().for_each(|person| ask(&mut ward, person, Requested::Claim(shift(2, "D"))));
    let after = problem(&decide(&problem(&ward), 0, true).unwrap());
    assert_eq!(rows(&after.ward)[0], "D.D....");
    assert!(open_requests(&after)[0].obstacles[0].contains("no longer short") && decide(&after, 1, true).is_err());
}

#[test]
fn a_trade_is_approved_only_within_the_rules() {
    let mut ward = published();
    ask(&mut ward, 0, Requested::Trade { gives: shift(0, "D"), with: 1, takes: Some(shift(4, "D")) });
    assert_eq!(rows(&decide(&problem(&ward), 0, true).unwrap())[..2], ["....D..", "D.....L"]);
    ward.people[0].proposal[3] = "N".into();
    assert!(!open_requests(&problem(&ward))[0].obstacles.is_empty() && decide(&problem(&ward), 0, true).is_err());
}

#[test]
fn the_wall_is_shown_only_if_the_team_allows_and_never_says_why_someone_is_away() {
    let mut ward = published();
    let wall = |ward: &Ward| Inviter::new(&problem(ward), 0).unwrap().person(0).unwrap().news.wall;
    assert_eq!((text(&wall(&ward)[1].codes).as_str(), &wall(&ward)[1].away[..]), ("....D..", &[6][..]));
    ward.round.shows_wall = false;
    assert!(wall(&ward).is_empty());
}
