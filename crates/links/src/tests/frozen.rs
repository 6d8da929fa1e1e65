//! Links as each version wrote them. They must stay readable for ever, so `samples.txt` is only ever added to.

use selfroster_core::model::{Care, Comfort, Discomfort};
use selfroster_rounds::{Audience, changes_of};

use super::*;

fn sample(name: &str) -> &'static str {
    include_str!("samples.txt").lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')).unwrap()
}

#[test]
fn the_dictionary_has_not_changed() {
    assert_eq!(
        [1, 2, 3].map(|version| crc32fast::hash(&packing::dictionary(version))),
        [0x58ad_a87b, 0x58ad_a87b, 0x95f8_19b3]
    );
}

#[test]
fn the_first_team_link_still_opens() {
    let Opened { invitation, key } = read_invitation(sample("team"), None).unwrap();
    assert!(invitation.audience == Audience::Team && key.is_none());
    assert_eq!(invitation.ward.people[23].name, "Wilhelmina van der Heijden 23");
}

#[test]
fn the_first_personal_links_still_open() {
    for (name, step) in [("propose", Step::Proposals), ("adjust", Step::Adjust)] {
        let (read, ward) = (read_invitation(sample(name), None).unwrap(), ward(Preset::Nl, step));
        let (now, then) = (&ward.people[3], &read.invitation.ward.people[0]);
        assert_eq!((&then.proposal, &then.wishes, &then.history), (&now.proposal, &now.wishes, &now.history));
        assert_eq!(read.invitation.ward.fixed_points, ward.fixed_points);
        assert_eq!((read.invitation.ward.round.step, read.invitation.ward.rules.len()), (step, 14));
        assert!(Key::all_of(&ward, now, ward.start).any(|key| read.key == Some(key)));
    }
}

#[test]
fn the_first_published_roster_still_opens() {
    let ward = read_invitation(sample("roster"), None).unwrap().invitation.ward;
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

/// A ward with all that version 2 of the links added.
fn second_ward(step: Step) -> Ward {
    let mut ward = ward(Preset::Nl, step);
    ward.comfort = Some(Comfort { lone_night: Care::AvoidStrongly, ..Comfort::default() });
    (ward.people[3].likes, ward.people[3].wishes[1].rationed) = (vec![Discomfort::HalfWeekend], false);
    ward
}

#[test]
fn the_second_links_still_open() {
    let mut ward = second_ward(Step::Proposals);
    let mut sent = proposal(&ward, 3, 1_803_000_000);
    if let Content::Proposal { likes, .. } = &mut sent.content {
        *likes = Some(vec![Discomfort::LoneNight]);
    }
    let mut published = second_ward(Step::Publish);
    let (first, last) = (published.start, published.start.plus(6));
    selfroster_rounds::mark_absent(&mut published, 3, first, last, "L").unwrap();
    let read = read_invitation(sample("propose-2"), None).unwrap().invitation;
    let (now, then) = (&ward.people[3], &read.ward.people[0]);
    assert_eq!((read.ward.comfort, &then.likes, &then.wishes), (ward.comfort, &now.likes, &now.wishes));
    assert!(read.burdens.is_some_and(|own| own.weekends.borne > 30 && own.weekends.share > 30.0));
    let roster = read_invitation(sample("roster-2"), None).unwrap().invitation.ward;
    assert_eq!(changes_of(&roster, 0), changes_of(&published, 3));
    assert_eq!(read_replies(sample("signed-2")).unwrap().remove(0).unwrap().reply, sent);
    assert!(receipts(&mut ward, sample("signed-2")).remove(0).authenticated);
}
