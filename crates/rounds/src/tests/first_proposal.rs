use selfroster_core::{
    model::{Contract, Stance, Strength, Via, WishTarget},
    rules::Preset,
};

use super::*;
use crate::staff::StaffView;

fn after(ward: &Ward, actions: impl IntoIterator<Item = StaffAction>) -> (Draft, StaffView) {
    let desk = desk(ward, ward.people[0].id);
    let draft = actions.into_iter().fold(desk.draft(None), |draft, action| desk.act(&draft, action).unwrap());
    let view = desk.view(&draft).unwrap();
    (draft, view)
}

#[test]
fn the_same_as_last_period_keeps_weekdays_and_this_periods_leave() {
    let mut ward = at(testing::ward(&[".L..... ......."]), Step::Proposals);
    ward.people[0].history = row("NNN DD..L.. ..EE...");
    assert_eq!(after(&ward, [StaffAction::SameAsLast]).0.row, row("DL..... ..EE..."));
}

#[test]
fn a_pattern_of_two_weeks_is_repeated() {
    let ward = at(testing::ward(&["DD..... ..EE... ....... ....... ..."]), Step::Proposals);
    assert_eq!(after(&ward, [StaffAction::RepeatPattern(2)]).0.row, row("DD..... ..EE... DD..... ..EE... DD."));
}

#[test]
fn fill_for_me_gives_a_proposal_that_can_be_sent_within_a_shift_of_the_contract_under_every_preset() {
    for (preset, place) in Preset::ALL.into_iter().zip(0..) {
        let mut ward = at(example::ward("team", day(0)).unwrap(), Step::Proposals);
        ward.rules = preset.rules();
        ward.people.rotate_left(3 * place);
        (ward.people[0].proposal, ward.people[0].pins) = (row(&".".repeat(28)), Vec::new());
        let wish = testing::wish(9, WishTarget::Day, Stance::Against, Strength::Veto);
        let (draft, view) = after(&ward, [StaffAction::AddWish(wish), StaffAction::Fill]);
        let off = (view.hours.counted - view.hours.due.unwrap()).abs();
        assert!(view.can_send && off <= 8 * 60 && draft.row[9].is_empty(), "{preset:?}: {}", text(&draft.row));
    }
}

#[test]
fn wishes_can_be_sent_alone_though_the_hours_fall_short() {
    let mut ward = at(testing::ward(&["......."]), Step::Proposals);
    ward.people[0].contract = Some(Contract { weekly: 40 * 60, ..Contract::default() });
    assert!(!after(&ward, []).1.can_send);
    let (draft, _) =
        after(&ward, [StaffAction::AddWish(testing::wish(2, WishTarget::Day, Stance::Against, Strength::Strong))]);
    let reply = desk(&ward, 0).reply(&draft, 1).unwrap();
    assert_eq!(receive(&mut ward, &reply, Via::PersonalLink, false).text, "No shifts and 1 wish taken.");
    assert_eq!(unplanned(&problem(&ward)), [0]);
}

#[test]
fn an_early_answerer_sees_the_demand_and_what_was_short_last_time() {
    let mut ward = testing::ward(&["D......", "D......", "......."]);
    testing::demand(&mut ward, "D", "2200000");
    let next = at(next_period(&problem(&at(ward, Step::Publish)), None).unwrap(), Step::Proposals);
    let view = after(&next, []).1;
    let fills: Vec<_> = view.days[..2].iter().map(|day| format!("{:?}", day.slots[0].fill)).collect();
    assert!(view.is_early && fills == ["Open", "OftenShort"], "{fills:?}");
}

#[test]
fn the_phone_remarks_on_a_shift_that_nobody_needs() {
    let mut ward = at(testing::ward(&["DD....."]), Step::Proposals);
    testing::demand(&mut ward, "D", "1000000");
    let remarks = after(&ward, []).1.remarks;
    assert!(remarks.len() == 1 && remarks[0].to_string().contains("Tue 2 Feb D"), "{remarks:?}");
}
