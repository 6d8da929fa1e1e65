//! Links as version 1 wrote them. They must stay readable for ever, so `samples.txt` is only ever added to.

use selfroster_rounds::{Audience, changes_of};

use super::*;

fn sample(name: &str) -> &'static str {
    include_str!("samples.txt").lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')).unwrap()
}

#[test]
fn the_dictionary_has_not_changed() {
    assert_eq!(crc32fast::hash(packing::DICTIONARY), 0x58ad_a87b);
}

#[test]
fn the_first_team_link_still_opens() {
    let Opened { invitation, key } = read_invitation(sample("team")).unwrap();
    assert!(invitation.audience == Audience::Team && key.is_none());
    assert_eq!(invitation.ward.people[23].name, "Wilhelmina van der Heijden 23");
}

#[test]
fn the_first_personal_links_still_open() {
    for (name, step) in [("propose", Step::Proposals), ("adjust", Step::Adjust)] {
        let (read, ward) = (read_invitation(sample(name)).unwrap(), ward(Preset::Nl, step));
        let (now, then) = (&ward.people[3], &read.invitation.ward.people[0]);
        assert_eq!((&then.proposal, &then.wishes, &then.history), (&now.proposal, &now.wishes, &now.history));
        assert_eq!(read.invitation.ward.fixed_points, ward.fixed_points);
        assert_eq!((read.invitation.ward.round.step, read.invitation.ward.rules.len()), (step, 14));
        assert!(read.key == Key::of(&ward, 3));
    }
}

#[test]
fn the_first_published_roster_still_opens() {
    let ward = read_invitation(sample("roster")).unwrap().invitation.ward;
    assert_eq!(changes_of(&ward, 0)[0].reason, "Reported absent.");
}

#[test]
fn the_first_replies_still_read_and_verify() {
    let mut ward = ward(Preset::Nl, Step::Proposals);
    let sent = proposal(&ward, 3, 1_803_000_000);
    for (name, expected) in [("signed", &sent), ("unsigned", &sent), ("moves", &moves(&ward, 3))] {
        assert_eq!(read_replies(sample(name)).unwrap().remove(0).unwrap().reply, *expected);
    }
    let receipt = receipts(&mut ward, sample("signed")).remove(0);
    assert!(receipt.verdict == ReplyVerdict::Taken && receipt.authenticated);
}
