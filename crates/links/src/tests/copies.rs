//! Two planners, or one with an older file, work on copies of one team.

use selfroster_core::{
    edit::{WardEdit, add_people, withdraw_key},
    model::{Discomfort, PersonId},
    testing::{row, text},
};
use selfroster_rounds::{Team, staff::StaffAction};

use super::{
    phone::{day_off, opened, small_team},
    *,
};

const DRAWS: [u64; 3] = [0x1234_5678_9abc_def0, 0x0fed_cba9_8765_4321, 0x5555_0000_aaaa_ffff];

fn with_newcomer(name: &str, random: u64) -> (Ward, PersonId) {
    let mut ward = small_team();
    add_people(&mut ward, &[name.into()], None, random);
    let id = ward.people[3].id;
    (ward, id)
}

/// Whose part of the team link the key opens.
fn opens(key: &str, ward: &Ward) -> Option<String> {
    let link = team_link(&Inviter::new(&Problem::new(ward.clone()).unwrap(), 0).unwrap()).unwrap();
    Some(read_invitation(&link, read_key(key).unwrap().as_ref()).ok()?.invitation.ward.people.remove(0).name)
}

fn mondays(ward: &Ward, person: PersonId) -> String {
    signed(ward, &reply(ward, person, 1, Content::Proposal { row: row("D......"), wishes: Vec::new(), likes: None }))
}

#[test]
fn people_who_are_added_to_two_copies_cannot_open_or_answer_for_each_other() {
    let [(ours, _), (theirs, id)] = [with_newcomer("Sam", DRAWS[0]), with_newcomer("Sam", DRAWS[1])];
    let key = key_link(&theirs, id).unwrap();
    assert_eq!((opens(&key, &ours), opens(&key, &theirs)), (None, Some("Sam".into())));
    assert_eq!(receipts(&mut ours.clone(), &mondays(&theirs, id))[0].verdict, ReplyVerdict::Refused);
}

#[test]
fn merging_takes_over_a_newcomer_with_their_key_and_reply_but_not_someone_who_was_removed() {
    let [(ours, _), (mut theirs, id)] = [with_newcomer("Eve", DRAWS[0]), with_newcomer("Fay", DRAWS[1])];
    let (key, answer) = (key_link(&theirs, id).unwrap(), mondays(&theirs, id));
    receipts(&mut theirs, &answer);
    let (mut team, mut other) = (Team::from(ours), Team::from(theirs));
    team.start_next(None).unwrap();
    team.open(other.ward.start).unwrap();
    merge(&mut team, &other).unwrap();
    assert_eq!((opens(&key, &team.ward), text(&team.ward.people[4].proposal)), (Some("Fay".into()), "D......".into()));
    assert_eq!(team.later[0].people[4].id, id);
    merge(&mut other, &team).unwrap();
    assert_eq!(differences(&team, &other), [""; 0]);

    team.set(WardEdit::RemovePerson(id).apply(team.ward.clone()).unwrap()).unwrap();
    merge(&mut team, &other).unwrap();
    assert_eq!(opens(&key, &team.ward), None);
}

#[test]
fn an_older_file_never_makes_a_key_again_that_was_withdrawn() {
    let (mut older, mut ward) = (small_team(), small_team());
    withdraw_key(&mut ward, 0, DRAWS[0]).unwrap();
    let lost = key_link(&ward, 0).unwrap();
    withdraw_key(&mut ward, 0, DRAWS[1]).unwrap();
    withdraw_key(&mut older, 0, DRAWS[2]).unwrap();
    assert_eq!(opens(&lost, &older), None);

    let mut older = Team::from(older);
    merge(&mut older, &ward.clone().into()).unwrap();
    assert!(opens(&key_link(&ward, 0).unwrap(), &older.ward).is_some());
}

#[test]
fn a_key_stays_withdrawn_when_its_holder_has_gone_and_comes_back_from_an_older_file() {
    let (lost, mut ward) = (key_link(&small_team(), 0).unwrap(), small_team());
    withdraw_key(&mut ward, 0, DRAWS[0]).unwrap();
    let removed = Team::from(WardEdit::RemovePerson(0).apply(ward.clone()).unwrap());
    ward.people[0].leaves = Some(ward.last_date());
    let mut left = Team::from(ward);
    left.start_next(None).unwrap();
    left.open(small_team().start).unwrap();
    left.remove_open().unwrap();
    for newer in [removed, left] {
        let mut older = Team::from(small_team());
        merge(&mut older, &newer).unwrap();
        assert_eq!(opens(&lost, &older.ward), None);
    }
}

#[test]
fn a_reply_with_a_withdrawn_key_does_not_come_in_through_a_copy_that_took_it() {
    let (mut ours, mut theirs) = (small_team(), small_team());
    withdraw_key(&mut ours, 0, DRAWS[0]).unwrap();
    receipts(&mut theirs, &mondays(&small_team(), 0));
    let mut team = Team::from(ours);
    assert!(merge(&mut team, &theirs.into()).unwrap()[0].0.text.contains("a key that you withdrew"));
    assert_eq!(text(&team.ward.people[0].proposal), ".......");
}

#[test]
fn merging_removes_a_wish_only_if_the_other_copy_knew_of_it() {
    for (knew, left) in [(true, 1), (false, 2)] {
        let mut ours = small_team();
        let mut phone = opened(&ours);
        phone.act(StaffAction::AddWish(day_off(ours.start)));
        phone.send_to(&mut ours);
        let mut theirs = if knew { ours.clone() } else { small_team() };
        let mut other = opened(&theirs);
        other.clock += 100;
        other.act(StaffAction::RemoveWish(0));
        other.act(StaffAction::AddWish(day_off(ours.last_date())));
        other.send_to(&mut theirs);
        let mut team = Team::from(ours);
        merge(&mut team, &theirs.into()).unwrap();
        assert_eq!(team.ward.people[0].wishes.len(), left);
    }
}

#[test]
fn whatever_a_merge_does_not_take_over_is_listed() {
    type Edit = fn(&mut Ward);
    let edits: [(Edit, &str); 9] = [
        (|ward| ward.people[0].seniority = 9, "seniority"),
        (|ward| ward.people[0].contact = Some("ann@example.org".into()), "contact"),
        (|ward| ward.people[0].likes = vec![Discomfort::LoneNight], "likes"),
        (|ward| ward.people[0].in_charge = vec![ward.start], "In charge"),
        (|ward| ward.people[0].history = row("D"), "earlier shifts"),
        (|ward| ward.people[0].name = "Eve".into(), "they have one key"),
        (|ward| ward.holidays = vec![ward.start], "public holidays"),
        (|ward| ward.round.proposals_due = Some(ward.start), "last days to answer"),
        (|ward| ward.round.shows_wall = true, "what staff may do or see"),
    ];
    for (edit, expected) in edits {
        let (mut team, mut other) = (Team::from(small_team()), Team::from(small_team()));
        edit(&mut other.ward);
        merge(&mut team, &other).unwrap();
        let found = differences(&team, &other);
        assert!(found.len() == 1 && found[0].contains(expected), "{expected}: {found:?}");
    }
}
