use selfroster_core::{
    model::{Contract, Stance, Step, Strength, WishTarget},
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
    let draft = desk.act(&desk.draft(None), StaffAction::RepeatWeek(day(3))).unwrap();
    assert_eq!(draft.row, row("DD.L... LD.E..N DD...."));
}

#[test]
fn a_saved_draft_is_fitted_to_a_fresh_link() {
    let desk = desk(&at(testing::ward(&["L......"]), Step::Proposals), 0);
    let gone = testing::wish(1, WishTarget::Shift("X".into()), Stance::For, Strength::Strong);
    let draft = desk.draft(Some(Draft { row: row("DXE.....D"), wishes: vec![gone], moves: Vec::new(), likes: None }));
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
