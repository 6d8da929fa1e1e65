//! The planner goes on working while replies are on their way.

use selfroster_core::edit::WardEdit;
use selfroster_rounds::{example, overview, put_back, staff::StaffAction};

use super::*;

fn example_at(step: Step) -> Ward {
    let mut ward = example::ward("team", "2027-02-01".parse().unwrap()).unwrap();
    give_secret(&mut ward, *b"not a real key!!");
    go_to(&mut ward, step).unwrap();
    ward
}

/// Everyone's reply to the team link: their first suggestion where they have one, or else what the link holds.
fn answers(ward: &Ward, written: u32) -> Vec<String> {
    let link = team_link(&Inviter::new(&Problem::new(ward.clone()).unwrap(), 0).unwrap()).unwrap();
    let answer = |person: &Person| {
        let card = read_key(&key_link(ward, person.id).unwrap()).unwrap();
        let Opened { invitation, key } = read_invitation(&link, card.as_ref()).unwrap();
        let desk = Desk::new(&invitation, person.id).unwrap();
        let mut draft = desk.draft(None);
        if !desk.view(&draft).unwrap().can_send {
            draft = desk.act(&draft, StaffAction::Fill).unwrap();
        }
        if let Some(first) = desk.view(&draft).unwrap().suggestions.into_iter().next() {
            draft = desk.act(&draft, StaffAction::AddMove(first.asked)).unwrap();
        }
        reply_link(&desk.reply(&draft, written).unwrap(), key).unwrap()
    };
    ward.people.iter().map(answer).collect()
}

fn granted(ward: &Ward) -> usize {
    ward.round.moves.iter().filter(|decided| decided.declined.is_none()).count()
}

fn add_someone(mut ward: Ward) -> Ward {
    selfroster_core::edit::add_people(&mut ward, &["Newcomer".into()], None, 7);
    ward
}

fn is_taken(receipt: &Receipt) -> bool {
    receipt.verdict == ReplyVerdict::Taken
}

#[test]
fn a_removed_persons_reply_is_not_taken_as_that_of_the_next_one() {
    let ward = example_at(Step::Proposals);
    let (reply, last) = (answers(&ward, 1).pop().unwrap(), ward.people[23].id);
    let mut ward = add_someone(WardEdit::RemovePerson(last).apply(ward).unwrap());
    assert!(ward.people[23].id > last && receipts(&mut ward, &reply)[0].text.contains("no longer in the team"));
}

#[test]
fn an_old_file_gives_out_no_id_that_someone_who_left_may_have_had() {
    let old = ward_file::read("sample", include_bytes!("../../tests/samples/ward-1.json")).unwrap().ward;
    let highest = old.people.iter().map(|person| person.id).max().unwrap();
    assert!(add_someone(old).people.last().unwrap().id > highest + 50);
}

#[test]
fn first_suggestions_do_not_collide_in_either_order() {
    let ward = example_at(Step::Adjust);
    let mut replies = answers(&ward, 1);
    for _ in 0..2 {
        replies.reverse();
        let mut ward = ward.clone();
        receipts(&mut ward, &replies.join("\n"));
        assert!(granted(&ward) >= 17 && granted(&ward) == ward.round.moves.len(), "{}", granted(&ward));
    }
}

#[test]
fn after_an_edit_all_moves_are_judged_and_only_those_that_no_longer_hold_are_declined() {
    let ward = example_at(Step::Adjust);
    let (thread, mut unedited) = (answers(&ward, 1).join("\n"), ward.clone());
    receipts(&mut unedited, &thread);
    let target = unedited.round.moves[0].asked.to.clone();
    let hit = unedited.round.moves.iter().filter(|decided| decided.asked.to == target).count();

    let mut edited = ward.clone();
    go_to(&mut edited, Step::SetUp).unwrap();
    let demand = &mut edited.shifts.iter_mut().find(|shift| shift.code == target.shift).unwrap().demand;
    let mut needs = demand.by_day(ward.start, ward.days.into(), &ward.holidays);
    needs[ward.day_of(target.date).unwrap()].min = 0;
    *demand = Demand::from_days(ward.start, &needs);
    let mut edited = add_someone(edited);
    go_to(&mut edited, Step::Adjust).unwrap();
    let late = reply(
        &edited,
        edited.people[24].id,
        1,
        Content::Proposal { row: vec![String::new(); 28], wishes: Vec::new(), likes: None },
    );
    assert!(is_taken(&collect(&mut edited, &reply_link(&late, None).unwrap(), true).unwrap()[0].0));

    assert_eq!(receipts(&mut edited, &thread).iter().filter(|receipt| is_taken(receipt)).count(), 24);
    assert_eq!(granted(&edited), granted(&unedited) - hit);
}

#[test]
fn a_reply_is_taken_after_its_shift_got_another_code_or_other_times_and_the_planner_is_told() {
    let ward = example_at(Step::Proposals);
    let person = ward.people.iter().position(|person| person.proposal.contains(&"D".into())).unwrap();
    let reply = answers(&ward, 1).remove(person);
    let text = ward_file::write(&ward).replace("\"D\"", "\"Dx\"");
    let mut renamed = ward_file::read("renamed", text.as_bytes()).unwrap().ward;
    let expected = std::mem::replace(&mut renamed.people[person].proposal, vec![String::new(); 28]);
    renamed.people[person].pins.clear();
    let receipt = receipts(&mut renamed, &reply).remove(0);
    assert!(is_taken(&receipt) && receipt.details[0].contains("its new code"), "{receipt:?}");
    assert!(expected.iter().zip(&renamed.people[person].proposal).all(|(was, is)| (was == "Dx") == (is == "Dx")));

    let mut retimed = ward;
    retimed.shifts[0].times = Some(times("07:15", "15:15"));
    assert!(is_taken(&receipts(&mut retimed, &reply)[0]));
    let statuses = overview(&Problem::new(retimed).unwrap(), Step::Proposals).people;
    assert!(statuses[person].old_terms[0].contains("it is now 07:15 to 15:15"));
}

#[test]
fn a_reply_that_arrives_in_set_up_is_held_and_taken_when_proposals_opens() {
    let (reply, mut ward) = (answers(&example_at(Step::Proposals), 1).remove(0), example_at(Step::SetUp));
    assert_eq!(receipts(&mut ward, &reply)[0].verdict, ReplyVerdict::Held);
    assert_eq!((held_replies(&ward).len(), take_held(&mut ward, false).len()), (1, 0));
    go_to(&mut ward, Step::Proposals).unwrap();
    assert!(is_taken(&take_held(&mut ward, false)[0].0) && ward.round.held.is_empty());
}

#[test]
fn a_newer_reply_says_which_of_the_planners_entries_it_overwrote_and_they_can_be_put_back() {
    let mut ward = example_at(Step::Proposals);
    let [first, second] = [1, 2].map(|written| answers(&ward, written).remove(0));
    assert_eq!(receipts(&mut ward, &first)[0].overwrote, None);
    let day = ward.people[0].proposal.iter().position(String::is_empty).unwrap();
    ward.people[0].proposal[day] = "E".into();
    let receipt = receipts(&mut ward, &second).remove(0);
    assert!(receipt.details[0].starts_with("It overwrites") && ward.people[0].proposal[day].is_empty());
    put_back(&mut ward, receipt.overwrote.unwrap()).unwrap();
    assert_eq!(ward.people[0].proposal[day], "E");
}

#[test]
fn two_planners_copies_merge_even_when_each_made_its_own_secret() {
    let mut copies = [*b"the first secret", *b"another secret!!"].map(|random| {
        let mut ward = example_at(Step::Proposals);
        ward.round.secret = None;
        give_secret(&mut ward, random);
        ward
    });
    let [ours, theirs] = copies.each_ref().map(|ward| answers(ward, 1));
    receipts(&mut copies[0], &ours[0]);
    receipts(&mut copies[1], &theirs[1]);
    let [mut team, mut other] = copies.map(selfroster_rounds::Team::from);
    other.ward.people[5].skills.push("triage".into());
    assert_eq!(merge(&mut team, &other).unwrap().len(), 1);
    assert_eq!(
        differences(&team, &other),
        [format!("Other contracts, leave, skills or pins: {}.", team.ward.people[5].name)]
    );
    let mut ward = team.ward;
    assert!(receipts(&mut ward, &format!("{} {}", theirs[2], ours[3])).iter().all(is_taken));
    assert_eq!(ward.round.answers.len(), 4);
}

#[test]
fn a_reply_goes_to_its_own_period_and_an_old_file_brings_its_period_back() {
    let first = example_at(Step::Proposals);
    let mut team = selfroster_rounds::Team::from(first.clone());
    team.start_next(None).unwrap();
    let mut alone = selfroster_rounds::Team::from(team.ward.clone());
    merge(&mut alone, &first.clone().into()).unwrap();
    [&mut alone, &mut team].into_iter().for_each(|own| own.share_keys(&own.clone()));
    assert_eq!(alone, team);

    assert!(is_taken(&collect_for_team(&mut team, &answers(&first, 1)[22], false).unwrap()[0].0));
    assert!(team.earlier[0].people[22].proposal.iter().any(|code| !code.is_empty()));
    assert!(team.ward.people[22].history.ends_with(&team.earlier[0].people[22].proposal));
    assert_eq!(ward_file::read_team("team", ward_file::write_team(&team).as_bytes()).unwrap(), team);
}
