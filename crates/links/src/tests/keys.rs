use selfroster_rounds::Audience;

use super::*;

fn team(ward: &Ward) -> String {
    team_link(&Inviter::new(&Problem::new(ward.clone()).unwrap(), 0).unwrap()).unwrap()
}

fn key(ward: &Ward, person: u32) -> KeyCard {
    read_key(&key_link(ward, person).unwrap()).unwrap().unwrap()
}

#[test]
fn a_key_opens_its_own_part_just_as_a_personal_link_shows_it_and_no_other() {
    for step in [Step::Proposals, Step::Adjust, Step::Publish] {
        let mut ward = ward(Preset::Basic, step);
        ward.round.shows_wall = true;
        let link = team(&ward);
        for person in [0, 7, 23] {
            let views = [(&link, Some(&key(&ward, person))), (&invite(&ward, person), None)].map(|(link, key)| {
                let invitation = read_invitation(link, key).unwrap().invitation;
                assert_eq!(invitation.ward.people.iter().map(|person| person.id).collect::<Vec<_>>(), [person]);
                let desk = Desk::new(&invitation, person).unwrap();
                desk.view(&desk.draft(None)).unwrap()
            });
            assert_eq!(views[0], views[1]);
        }
        // Every other part is still there, and the key opens none of them, whatever name it claims.
        let mut stranger = key(&ward, 7);
        stranger.holder.person = 8;
        assert_eq!(read_invitation(&link, Some(&stranger)).unwrap().invitation.ward.people[0].id, 7);
        ward.people.remove(7);
        assert!(read_invitation(&team(&ward), Some(&stranger)).is_err());
    }
}

#[test]
fn without_a_key_the_team_link_shows_nobodys_days_or_wishes() {
    for step in [Step::Proposals, Step::Adjust, Step::Publish] {
        let invitation = read_invitation(&team(&ward(Preset::Basic, step)), None).unwrap().invitation;
        assert!(invitation.audience == Audience::Team && invitation.news.wall.is_empty());
        let is_blank = |person: &Person| {
            person.wishes.is_empty() && person.history.is_empty() && person.current().iter().all(String::is_empty)
        };
        assert!(invitation.ward.people.iter().all(is_blank));
    }
}

#[test]
fn a_withdrawn_key_opens_nothing_new_and_signs_nothing() {
    let mut ward = ward(Preset::Basic, Step::Proposals);
    let (old, reply) = (key(&ward, 3), signed(&ward, &proposal(&ward, 3, 1)));
    ward.people[3].key.withdrawn += 1;
    let link = team(&ward);
    assert!(read_invitation(&link, Some(&old)).is_err());
    assert!([3, 4].iter().all(|&person| read_invitation(&link, Some(&key(&ward, person))).is_ok()));
    assert!(receipts(&mut ward, &reply)[0].text.contains("a key that you withdrew"));
}

#[test]
fn a_key_from_a_personal_link_lasts_into_the_next_period() {
    let ward = ward(Preset::Basic, Step::Publish);
    let kept = read_key(&invite(&ward, 3)).unwrap();
    let mut next = selfroster_rounds::next_period(&Problem::new(ward).unwrap(), None).unwrap();
    go_to(&mut next, Step::Proposals).unwrap();
    assert_eq!(read_invitation(&team(&next), kept.as_ref()).unwrap().invitation.ward.start, next.start);
}

#[test]
fn a_part_does_not_open_beside_an_altered_public_part() {
    let ward = ward(Preset::Basic, Step::Proposals);
    let bodies = [ward.clone(), Ward { name: "Other".into(), ..ward.clone() }]
        .map(|ward| scan::scan(&team(&ward)).unwrap().remove(0).body.unwrap());
    let public_end = |body: &[u8]| 3 + (usize::from(body[1]) << 8 | usize::from(body[2]));
    let spliced = [&bodies[1][..public_end(&bodies[1])], &bodies[0][public_end(&bodies[0])..]].concat();
    let link = envelope::seal(envelope::Kind::Team, 4, &spliced).unwrap();
    assert!(read_invitation(&link, None).is_ok() && read_invitation(&link, Some(&key(&ward, 3))).is_err());
}

#[test]
fn the_team_link_shows_someone_their_known_leave() {
    let mut ward = ward(Preset::Basic, Step::Proposals);
    ward.people[3].proposal[7..14].fill("L".into());
    let desk = Desk::new(&read_invitation(&team(&ward), Some(&key(&ward, 3))).unwrap().invitation, 3).unwrap();
    assert!(desk.view(&desk.draft(None)).unwrap().days[7..14].iter().all(|day| day.code == "L" && day.locked));
}
