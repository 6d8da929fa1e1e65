//! A reply removes only what its sender saw.

use selfroster_core::{
    model::{Discomfort, Via},
    testing::text,
};
use selfroster_rounds::staff::StaffAction;

use super::{
    phone::{Phone, day_off, opened, small_team},
    *,
};

fn wished_days(ward: &Ward) -> Vec<i32> {
    let has_wish =
        |&day: &i32| ward.people[0].wishes.iter().any(|wish| wish.days == WishDays::On(ward.start.plus(day)));
    (0..7).filter(has_wish).collect()
}

fn wish(phone: &mut Phone, day: i32) {
    phone.act(StaffAction::AddWish(day_off(phone.view().days[0].date.plus(day))));
}

fn without_key(ward: &Ward, clock: u32) -> Phone {
    let mut phone = Phone::default();
    phone.clock = clock;
    phone.open_with(ward, None);
    phone
}

#[test]
fn replies_without_a_key_leave_the_wishes_likes_and_leave_that_they_could_not_see() {
    let mut ward = small_team();
    (ward.people[0].wishes, ward.people[0].likes) = (vec![day_off(ward.start)], vec![Discomfort::LoneShift]);
    let mut first = without_key(&ward, 0);
    wish(&mut first, 1);
    first.tap("......L");
    first.send_to(&mut ward);
    let mut second = without_key(&ward, 100);
    wish(&mut second, 2);
    second.act(StaffAction::ToggleLike(Discomfort::LoneNight));
    second.send_to(&mut ward);
    assert_eq!(wished_days(&ward), [0, 1, 2]);
    assert_eq!(ward.people[0].likes, [Discomfort::LoneShift, Discomfort::LoneNight]);
    assert!(ward.round.leave_waits(0, ward.last_date()));

    first.clock = 200;
    first.act(StaffAction::RemoveWish(0));
    first.tap("D.....L");
    let details = first.send_to(&mut ward).details;
    assert_eq!((wished_days(&ward), ward.round.requests.len()), (vec![0, 2], 0));
    assert!(details[0].starts_with("No longer wishes") && details[1].starts_with("No longer asks for leave"));
}

#[test]
fn a_draft_without_a_key_is_joined_with_the_wishes_on_file_when_the_key_opens_it() {
    let mut ward = small_team();
    ward.people[0].wishes = vec![day_off(ward.start)];
    let mut phone = without_key(&ward, 0);
    wish(&mut phone, 1);
    phone.tap("...DD..");
    assert!(phone.open(&ward).is_empty());
    assert_eq!((phone.view().wishes.len(), phone.row().as_str()), (2, "...DD.."));
    phone.send_to(&mut ward);
    assert_eq!(wished_days(&ward), [0, 1]);
}

#[test]
fn a_wish_that_the_planner_added_stays_until_the_person_has_seen_and_removed_it() {
    let mut ward = small_team();
    let mut phone = opened(&ward);
    wish(&mut phone, 1);
    ward.people[0].wishes.push(Wish { rationed: false, ..day_off(ward.start) });
    phone.send_to(&mut ward);
    assert_eq!(wished_days(&ward), [0, 1]);
    assert!(!ward.people[0].wishes[1].rationed);

    phone.open(&ward);
    phone.act(StaffAction::RemoveWish(1));
    phone.open(&ward);
    phone.send_to(&mut ward);
    assert_eq!(wished_days(&ward), [1]);
}

#[test]
fn a_wish_that_was_sent_and_removed_again_goes_even_if_a_reply_in_between_is_lost() {
    let mut ward = small_team();
    let mut phone = opened(&ward);
    wish(&mut phone, 1);
    phone.send_to(&mut ward);
    phone.act(StaffAction::RemoveWish(0));
    wish(&mut phone, 2);
    phone.link();
    phone.open(&ward);
    wish(&mut phone, 3);
    phone.send_to(&mut ward);
    assert_eq!(wished_days(&ward), [2, 3]);
}

#[test]
fn the_shared_device_replaces_a_keyed_reply_only_on_the_planners_word_and_the_owner_is_told() {
    let mut ward = small_team();
    let mut phone = opened(&ward);
    phone.tap("DD.....");
    phone.send_to(&mut ward);
    let mut device = opened(&ward);
    device.tap("DD..EE.");
    let (receipt, link) = enter(&mut ward, &device.reply(), Via::SharedDevice);
    assert!(receipt.verdict == ReplyVerdict::Held && take_held(&mut ward, false).is_empty());
    assert!(held_replies(&ward)[0].0.text.contains("shared device"));
    assert_eq!(text(&ward.people[0].proposal), "DD.....");

    assert_eq!(collect(&mut ward, &link.unwrap(), true).unwrap()[0].0.verdict, ReplyVerdict::Taken);
    assert_eq!(ward.round.answers[1].via, Via::SharedDevice);
    assert_eq!(phone.open(&ward), ["Your planner has an answer for you that was not sent from this browser."]);
    assert_eq!(phone.row(), "....EE.");
}

#[test]
fn the_shared_device_takes_the_place_of_its_own_reply_at_once() {
    let mut ward = small_team();
    for (taps, expected) in [("DD.....", "DD....."), ("D......", ".D.....")] {
        let mut device = opened(&ward);
        device.tap(taps);
        enter(&mut ward, &device.reply(), Via::SharedDevice);
        assert_eq!(text(&ward.people[0].proposal), expected);
    }
}
