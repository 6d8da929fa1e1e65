use selfroster_core::{
    model::{Contract, Stance, Step, Strength, Via, WishTarget},
    rules::{Rule, ShiftSet, Who, kinds::Run},
};

use super::*;

fn open() -> Ward {
    at(testing::ward(&[".......", "......."]), Step::Proposals)
}

fn proposal(ward: &Ward, written: u32, letters: &str) -> Reply {
    reply(ward, 0, written, Content::Proposal { row: row(letters), wishes: Vec::new(), likes: None })
}

fn send(ward: &mut Ward, written: u32, letters: &str, via: Via) -> Receipt {
    receive(ward, &proposal(ward, written, letters), via, false)
}

#[test]
fn a_team_without_people_cannot_leave_set_up() {
    let mut ward = testing::ward(&["."]);
    ward.people.clear();
    assert_eq!(go_to(&mut ward, Step::Proposals).unwrap_err().next, "Add people under Set up.");
    assert_eq!(ward.round.step, Step::SetUp);
}

#[test]
fn a_newer_reply_replaces_an_older_one_in_whichever_order_they_come() {
    for order in [[(1, "DD....."), (2, "..EE...")], [(2, "..EE..."), (1, "DD.....")]] {
        let mut ward = open();
        let verdicts = order.map(|(written, letters)| send(&mut ward, written, letters, Via::PersonalLink).verdict);
        assert_eq!(rows(&ward)[0], "..EE...");
        assert_eq!(verdicts[1], if order[0].0 == 1 { ReplyVerdict::Taken } else { ReplyVerdict::Known });
    }
}

#[test]
fn the_same_reply_twice_does_not_undo_the_planners_edit() {
    let mut ward = open();
    send(&mut ward, 1, "DD.....", Via::PersonalLink);
    ward.people[0].proposal = row("DE.....");
    let before = ward.clone();
    assert!(send(&mut ward, 1, "DD.....", Via::PersonalLink).text.contains("already in"));
    assert_eq!(ward, before);
}

#[test]
fn a_reply_for_another_team_period_or_round_says_just_that() {
    let mut ward = open();
    let (good, before) = (proposal(&ward, 1, "DD....."), ward.clone());
    for (reply, expected) in [
        (Reply { team: team_tag("other"), ..good.clone() }, "another team"),
        (Reply { start: day(-7), ..good.clone() }, "another period"),
        (Reply { person: 9, ..good.clone() }, "no longer in the team"),
        (proposal(&ward, 1, "DD"), "2 days"),
    ] {
        let receipt = receive(&mut ward, &reply, Via::PersonalLink, true);
        assert!(receipt.verdict == ReplyVerdict::Refused && receipt.text.contains(expected), "{receipt:?}");
        assert_eq!(ward, before);
    }
    go_to(&mut ward, Step::Adjust).unwrap();
    assert!(receive(&mut ward, &good, Via::PersonalLink, false).text.contains("is late"));
    go_to(&mut ward, Step::Proposals).unwrap();
    assert_eq!(receive(&mut ward, &good, Via::PersonalLink, false).verdict, ReplyVerdict::Taken);
}

#[test]
fn an_unauthenticated_reply_is_marked_and_never_outranks_an_authenticated_one() {
    let mut ward = open();
    assert!(!send(&mut ward, u32::MAX, "NN.....", Via::TeamLink).authenticated);
    assert_eq!(send(&mut ward, 5, "DD.....", Via::PersonalLink).verdict, ReplyVerdict::Taken);
    assert_eq!(send(&mut ward, 6, "EE.....", Via::TeamLink).verdict, ReplyVerdict::Held);
    assert_eq!(rows(&ward)[0], "DD.....");
    let again = proposal(&ward, 6, "EE.....");
    assert_eq!(receive(&mut ward, &again, Via::TeamLink, true).verdict, ReplyVerdict::Taken);
    assert_eq!(send(&mut ward, 5, "DD.....", Via::PersonalLink).verdict, ReplyVerdict::Known);
}

#[test]
fn a_proposal_that_breaks_a_hard_rule_comes_in_only_if_the_planner_allows_it() {
    let mut ward = open();
    ward.people[0].history = row("N");
    let receipt = send(&mut ward, 1, "D......", Via::TeamLink);
    assert_eq!((receipt.verdict, rows(&ward)[0].as_str()), (ReplyVerdict::Held, "......."));
    assert!(!receipt.details.is_empty());
    ward.round.allow_rule_breaks = true;
    assert_eq!(send(&mut ward, 1, "D......", Via::TeamLink).verdict, ReplyVerdict::Taken);
}

#[test]
fn the_planners_pins_and_absences_stay_but_a_request_for_leave_can_be_taken_back() {
    let mut ward = at(testing::ward(&["L.E...."]), Step::Proposals);
    ward.people[0].pins = vec![day(2)];
    let receipt = send(&mut ward, 1, "DD...LL", Via::TeamLink);
    assert_eq!((rows(&ward), ward.round.requests.len()), (vec!["LDE....".into()], 1));
    assert_eq!(receipt.details[0], "Pins and absences that you entered stay: Mon 1 Feb.");
    let taken_back = Some(Asks { leave: vec![day(6)], ..Asks::default() });
    let second = Reply { taken_back, ..proposal(&ward, 2, ".D...D.") };
    receive(&mut ward, &second, Via::TeamLink, false);
    assert_eq!((rows(&ward), ward.round.requests.len()), (vec!["LDE..D.".into()], 0));
}

#[test]
fn the_team_link_holds_nothing_about_anyones_days() {
    let mut ward = at(testing::ward(&["DDL....", ".......", "......."]), Step::Proposals);
    ward.people[0].contract = Some(Contract { weekly: 960, ..Contract::default() });
    let mut blank = ward.clone();
    blank.people.iter_mut().for_each(|person| person.proposal = row("......."));
    let person = &mut ward.people[0];
    (person.history, person.pins, person.seniority) = (row("LLN"), vec![day(0)], 9);
    person.wishes = vec![testing::wish(4, WishTarget::Day, Stance::Against, Strength::Veto)];
    person.contract.as_mut().unwrap().balance = -300;
    ward.rules.push(Rule { who: Who::Person(0), ..Rule::hard("own", Run::new(ShiftSet::Nights, None, Some(1))) });
    ward.round.secret = Some("0123456789abcdef".into());
    let [full, blank] = [ward, blank].map(|ward| Inviter::new(&problem(&ward), 0).unwrap().team());
    assert_eq!(full, blank);
}
