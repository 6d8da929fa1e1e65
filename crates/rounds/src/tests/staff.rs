use selfroster_core::{
    edit::accept,
    message::say,
    model::{Change, Contract, Discomfort, Stance, Step, Strength, Via, Wish, WishTarget},
    rng::seeded,
};

use super::*;

fn tap(desk: &Desk, draft: &Draft, on: i32, code: &str) -> Draft {
    desk.act(draft, StaffAction::Toggle { date: day(on), code: code.into() }).unwrap()
}

#[test]
fn a_broken_rule_marks_its_days_and_keeps_the_proposal_from_being_sent() {
    let desk = desk(&at(testing::ward(&["N......"]), Step::Proposals), 0);
    let broken = tap(&desk, &desk.draft(None), 1, "E");
    let view = desk.view(&broken).unwrap();
    assert_eq!(view.days.iter().map(|day| day.broken).collect::<Vec<_>>()[..3], [true, true, false]);
    assert!(!view.can_send && desk.reply(&broken, 1).is_err());
    assert!(desk.view(&tap(&desk, &broken, 1, "E")).unwrap().can_send);
}

#[test]
fn a_rule_that_only_the_planners_pins_break_does_not_stop_the_person() {
    let mut ward = at(testing::ward(&["NE....."]), Step::Proposals);
    ward.people[0].pins = vec![day(0), day(1)];
    let desk = desk(&ward, 0);
    let view = desk.view(&desk.draft(None)).unwrap();
    assert!(view.can_send && !view.notes.is_empty());
    assert!(desk.act(&desk.draft(None), StaffAction::Toggle { date: day(1), code: "N".into() }).is_err());
}

#[test]
fn hours_are_set_against_the_contract_and_the_balance() {
    let mut ward = at(testing::ward(&["DD....."]), Step::Proposals);
    ward.people[0].contract = Some(Contract { weekly: 24 * 60, balance: -120, ..Contract::default() });
    let desk = desk(&ward, 0);
    let hours = desk.view(&desk.draft(None)).unwrap().hours;
    assert_eq!(
        [hours.text, hours.remark].map(|text| text.to_string()),
        ["16 h of 24 h", "8 h under; 2 h owed from before"]
    );
}

#[test]
fn repeating_a_week_leaves_absences_and_pins_alone() {
    let mut ward = at(testing::ward(&["DD.L... L..E..N ......"]), Step::Proposals);
    ward.people[0].pins = vec![day(13)];
    let desk = desk(&ward, 0);
    let draft = desk.act(&desk.draft(None), StaffAction::RepeatPattern(1)).unwrap();
    assert_eq!(draft.row, row("DD.L... LD.E..N DD...."));
}

#[test]
fn a_saved_draft_is_fitted_to_a_fresh_link() {
    let desk = desk(&at(testing::ward(&["L......"]), Step::Proposals), 0);
    let gone = testing::wish(1, WishTarget::Shift("X".into()), Stance::For, Strength::Strong);
    let draft = desk.draft(Some(Draft { row: row("DXE.....D"), wishes: vec![gone], ..desk.draft(None) }));
    assert_eq!((text(&draft.row).as_str(), draft.wishes.len()), ("L.E....", 0));
}

#[test]
fn namesakes_stay_apart() {
    let mut ward = testing::ward(&[".", ".", "."]);
    ward.people[2].name = "P0".into();
    assert_eq!(crate::staff::distinct_names(&ward), ["P0 (1)", "P1", "P0 (2)"]);
}

#[test]
fn a_personal_link_finds_the_same_broken_rules_as_the_whole_ward() {
    for seed in 0..100 {
        let rng = &mut seeded(seed);
        let mut ward = at(testing::random_ward(rng, 3, 21), Step::Proposals);
        ward.people[1].history = testing::random_row(rng, 90);
        let (whole, desk) = (problem(&ward), desk(&ward, 1));
        let mut expected: Vec<_> = whole.violations(1, &whole.members[1].current).into_iter().map(|v| v.text).collect();
        let mut found: Vec<_> =
            desk.view(&desk.draft(None)).unwrap().notes.into_iter().map(|note| note.text.to_string()).collect();
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "seed {seed}");
    }
}

#[test]
fn someone_who_sent_nothing_and_was_filled_in_has_no_change_to_show() {
    let mut ward = at(testing::ward(&["......."]), Step::Publish);
    let change = Change::of(0, None, Some(shift(0, "D")), say::changed_by_planner());
    accept(&mut ward, &[row("D......")], &[change]);
    let desk = desk(&ward, 0);
    let view = desk.view(&desk.draft(None)).unwrap();
    assert!(!view.has_proposed && view.changes.is_empty());
    assert!(view.days[0].code == "D" && view.days.iter().all(|day| day.was.is_none()));
}

#[test]
fn the_planners_veto_cannot_be_taken_back_and_the_persons_own_wishes_are_rationed() {
    let mut ward = at(testing::ward(&["D......"]), Step::Proposals);
    let veto = |on| Wish { rationed: false, ..testing::wish(on, WishTarget::Day, Stance::Against, Strength::Veto) };
    ward.people[0].wishes = vec![veto(6)];
    let desk = desk(&ward, 0);
    assert!(desk.act(&desk.draft(None), StaffAction::RemoveWish(0)).is_err());
    let sent = reply(&ward, 0, 1, Content::Proposal { row: row("D......"), wishes: vec![veto(5)], likes: None });
    receive(&mut ward, &sent, Via::PersonalLink, false);
    assert_eq!(ward.people[0].wishes, [veto(6), Wish { rationed: true, ..veto(5) }]);
}

#[test]
fn a_like_reaches_the_planner_and_a_reply_that_says_nothing_of_it_leaves_it() {
    let mut ward = at(testing::ward(&["D......"]), Step::Proposals);
    ward.comfort = Some(Default::default());
    let desk = desk(&ward, 0);
    let draft = desk.act(&desk.draft(None), StaffAction::ToggleLike(Discomfort::LoneNight)).unwrap();
    for (draft, written) in [(draft, 1), (desk.draft(None), 2)] {
        let receipt = receive(&mut ward, &desk.reply(&draft, written).unwrap(), Via::PersonalLink, false);
        assert_eq!((receipt.verdict, &ward.people[0].likes[..]), (ReplyVerdict::Taken, &[Discomfort::LoneNight][..]));
    }
}

#[test]
fn suggestions_and_replacements_put_comfort_first() {
    let mut ward = testing::ward(&["..DDD..", "D......", "..DDD.."]);
    ward.comfort = Some(Default::default());
    testing::demand(&mut ward, "D", "1111110");
    ward.people[2].pins = ward.dates().collect();
    let adjusting = desk(&at(ward.clone(), Step::Adjust), 0);
    // The nearest move, from Wednesday to Tuesday, would leave a lone shift and a lone day off.
    let suggested = adjusting.view(&adjusting.draft(None)).unwrap().suggestions.remove(0).asked;
    assert_eq!((suggested.from, suggested.to), (shift(4, "D"), shift(1, "D")));
    let options = replacements(&problem(&ward), &shift(5, "D"), day(0)).unwrap().options;
    assert!(options[0].discomforts.iter().any(|text| text.contains("Half a weekend")), "{options:?}");
}
