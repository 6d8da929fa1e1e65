use super::*;
use crate::{
    envelope::{Kind, seal},
    packing::pack,
    scan::scan,
};

fn problem_of(text: &str) -> String {
    read_invitation(text, None).err().expect("it was read").problem
}

#[test]
fn a_link_cut_anywhere_says_so_and_nothing_is_loaded() {
    let mut ward = ward(Preset::Basic, Step::Proposals);
    let (invitation, reply, before) = (invite(&ward, 0), signed(&ward, &proposal(&ward, 0, 1)), ward.clone());
    // The closing letter is only a guard, and carries nothing.
    for end in 1..invitation.len() - 1 {
        assert_eq!(problem_of(&invitation[..end]), "it is cut off", "{end}");
    }
    for end in 5..reply.len() - 2 {
        let thread = format!("{}\n{}", &reply[..end], "and then some more words ".repeat(20));
        assert!(receipts(&mut ward, &thread)[0].text.contains("cut off"), "{end}");
    }
    assert_eq!(ward, before);
}

#[test]
fn a_cut_reply_does_not_hide_the_one_after_it() {
    let mut ward = ward(Preset::Basic, Step::Proposals);
    let [first, second] = [0, 1].map(|person| signed(&ward, &proposal(&ward, person, 1)));
    let found = receipts(&mut ward, &format!("{}\n{second}", &first[..60]));
    assert_eq!([found[0].verdict, found[1].verdict], [ReplyVerdict::Refused, ReplyVerdict::Taken]);
}

#[test]
fn a_reply_with_any_character_changed_is_refused() {
    let mut ward = ward(Preset::Basic, Step::Proposals);
    let link = signed(&ward, &proposal(&ward, 0, 1));
    for place in 9..link.len() - 1 {
        let other = if &link[place..=place] == "A" { "Q" } else { "A" };
        let receipt = receipts(&mut ward, &format!("{}{other}{}", &link[..place], &link[place + 1..])).remove(0);
        assert!(receipt.text.contains("altered"), "{place}: {receipt:?}");
    }
}

#[test]
fn a_reply_with_a_sound_checksum_but_another_persons_key_is_refused() {
    let mut ward = ward(Preset::Basic, Step::Proposals);
    let (before, key) = (ward.clone(), read_invitation(&invite(&ward, 1), None).unwrap().key);
    let receipt = receipts(&mut ward, &reply_link(&proposal(&before, 0, 1), key).unwrap()).remove(0);
    assert!(receipt.verdict == ReplyVerdict::Refused && receipt.text.contains("not made with this person's link"));
    assert_eq!(ward, before);
}

#[test]
fn a_signed_reply_for_another_team_or_period_says_that_and_not_that_it_was_altered() {
    let ours = ward(Preset::Basic, Step::Proposals);
    let link = signed(&ours, &proposal(&ours, 0, 1));
    assert!(receipts(&mut Ward { id: "other".into(), ..ours.clone() }, &link)[0].text.contains("another team"));
    assert!(receipts(&mut Ward { start: ours.start.plus(28), ..ours }, &link)[0].text.contains("another period"));
}

#[test]
fn links_of_the_wrong_kind_or_a_later_version_are_named() {
    let ward = ward(Preset::Basic, Step::Proposals);
    let invitation = invite(&ward, 0);
    assert_eq!(problem_of(&signed(&ward, &proposal(&ward, 0, 1))), "it is a reply");
    assert_eq!(read_replies(&invitation).err().unwrap().problem, "it is an invitation, not a reply");
    assert_eq!(problem_of(&invitation.replacen("sr4", "sr9", 1)), "it is from a newer selfroster");
    assert_eq!(problem_of("hello"), "there is no selfroster link in this");
}

#[test]
fn a_small_link_that_unpacks_to_megabytes_and_a_flood_of_marks_are_refused() {
    let bomb = seal(Kind::Personal, 3, &[&[0; 16][..], &pack(&" ".repeat(3 << 20))].concat()).unwrap();
    assert!(bomb.len() < 10_000);
    assert_eq!(problem_of(&bomb), "it is too large");
    assert_eq!(problem_of(&"sr1p.".repeat(30_000)), "it is too large");
}

#[test]
fn no_change_to_the_numbers_inside_an_invitation_causes_a_panic() {
    let link = invite(&ward(Preset::Nl, Step::Adjust), 0);
    let body = scan(&link).unwrap().remove(0).body.unwrap();
    let json = String::from_utf8(packing::unpack(3, &body[16..], 1 << 20).unwrap()).unwrap();
    let (draw, mut opened) = (&mut noise(1), 0);
    let numbers: Vec<_> = json.match_indices(|c: char| c.is_ascii_digit()).map(|(place, _)| place).collect();
    for _ in 0..300 {
        let place = numbers[draw(numbers.len() as u32) as usize];
        let wild = ["0", "9", "65535", "-1", "2147483647"][draw(5) as usize];
        let changed = format!("{}{wild}{}", &json[..place], &json[place + 1..]);
        let Ok(value) = serde_json::from_str::<serde_json::Value>(&changed) else { continue };
        let Ok(link) = read_invitation(&seal(Kind::Personal, 3, &[&body[..16], &pack(&value)].concat()).unwrap(), None)
        else {
            continue;
        };
        let desk = Desk::new(&link.invitation, link.invitation.ward.people[0].id).unwrap();
        opened += usize::from(desk.view(&desk.draft(None)).is_ok());
    }
    assert!(opened > 30, "only {opened} links were sound enough to open");
}
