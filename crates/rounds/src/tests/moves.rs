use rand::RngExt;
use selfroster_core::{
    cover::Cover,
    model::{Move, SkillMix, Step, Via},
    rng::seeded,
};

use super::*;

/// Monday's day shift has two too many, and Wednesday's and Friday's each lack one.
fn adjusting() -> Ward {
    let mut ward = testing::ward(&["D......", "D......", "D......"]);
    testing::demand(&mut ward, "D", "1010100");
    at(ward, Step::Adjust)
}

fn send(ward: &mut Ward, person: PersonId, written: u32, settled: u16, days: &[(i32, i32)]) -> Receipt {
    let moves = days.iter().map(|&(from, to)| Move::new(shift(from, "D"), shift(to, "D"))).collect();
    let reply = reply(ward, person, written, Content::Moves { closing: 1, settled, moves });
    receive(ward, &reply, Via::PersonalLink, false)
}

#[test]
fn of_two_people_moving_to_the_last_gap_the_second_keeps_their_shift() {
    let mut ward = adjusting();
    assert_eq!(send(&mut ward, 0, 1, 0, &[(0, 2)]).text, "1 of 1 move granted.");
    let second = send(&mut ward, 1, 1, 0, &[(0, 2)]);
    assert_eq!(second.details, ["Mon 1 Feb D to Wed 3 Feb D: declined. Wed 3 Feb D is no longer short."]);
    assert_eq!(rows(&ward), ["..D....", "D......", "D......"]);
    let fresh = desk(&ward, 1);
    assert_eq!(fresh.view(&fresh.draft(None)).unwrap().declined.len(), 1);
}

#[test]
fn nobody_leaves_a_shift_that_has_nobody_left_to_spare() {
    let mut ward = adjusting();
    testing::demand(&mut ward, "D", "2010100");
    send(&mut ward, 0, 1, 0, &[(0, 2)]);
    assert!(send(&mut ward, 1, 1, 0, &[(0, 4)]).details[0].contains("no longer has anyone to spare"));
}

#[test]
fn the_last_senior_cannot_move_away() {
    let mut ward = adjusting();
    ward.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
    ward.people[0].skills = vec!["senior".into()];
    assert!(send(&mut ward, 0, 1, 0, &[(0, 2)]).details[0].contains("would lack a skill"));
    let senior = desk(&ward, 0);
    assert!(senior.view(&senior.draft(None)).unwrap().suggestions.is_empty());
}

#[test]
fn a_newer_reply_to_the_same_link_replaces_its_moves_and_one_to_a_fresh_link_adds_to_them() {
    let mut ward = adjusting();
    send(&mut ward, 0, 1, 0, &[(0, 2)]);
    send(&mut ward, 0, 2, 0, &[(0, 4)]);
    assert_eq!(rows(&ward)[0], "....D..");
    send(&mut ward, 0, 3, 1, &[]);
    assert_eq!(rows(&ward)[0], "....D..");
    send(&mut ward, 0, 4, 0, &[]);
    assert_eq!(rows(&ward)[0], "D......");
}

#[test]
fn points_stay_fixed_through_moves_and_through_reopening() {
    let mut ward = adjusting();
    assert_eq!(ward.fixed_points.as_ref().unwrap()[0].by_day, [1, 2, 3, 2, 3, 2, 2]);
    send(&mut ward, 0, 1, 0, &[(0, 2)]);
    assert_eq!(overview(&problem(&ward), Step::Adjust).people[0].score, Some(3.0));
    let before = ward.clone();
    for step in [Step::SetUp, Step::Proposals, Step::Publish, Step::Adjust] {
        go_to(&mut ward, step).unwrap();
    }
    assert_eq!(ward, before);
}

#[test]
fn moves_still_count_after_a_late_proposal_has_changed_the_points() {
    let mut ward = at(adjusting(), Step::Proposals);
    let late = reply(&ward, 2, 1, Content::Proposal { row: row("..D...."), wishes: Vec::new(), likes: None });
    receive(&mut ward, &late, Via::PersonalLink, false);
    go_to(&mut ward, Step::Adjust).unwrap();
    assert_eq!(ward.fixed_points.as_ref().unwrap()[0].by_day[2], 2);
    assert_eq!(send(&mut ward, 0, 1, 0, &[(0, 4)]).text, "1 of 1 move granted.");
}

#[test]
fn a_second_choice_is_granted_when_a_colleague_was_quicker() {
    let mut ward = adjusting();
    let desk = desk(&ward, 1);
    let draft = desk.act(&desk.draft(None), StaffAction::AddMove(Move::new(shift(0, "D"), shift(2, "D")))).unwrap();
    let second = desk.second_choices(&draft, 0).remove(0).asked.to;
    let draft = desk.act(&draft, StaffAction::AddSecondChoice(0, second)).unwrap();
    send(&mut ward, 0, 1, 0, &[(0, 2)]);
    receive(&mut ward, &desk.reply(&draft, 1).unwrap(), Via::PersonalLink, false);
    assert_eq!(rows(&ward), ["..D....", "....D..", "D......"]);
}

#[test]
fn suggestions_from_a_link_are_granted_and_give_the_promised_score() {
    let mut granted = 0;
    for seed in 0..60 {
        let rng = &mut seeded(seed);
        let mut ward = at(testing::random_ward(rng, 6, 14), Step::Adjust);
        let person = rng.random_range(0..6u32);
        let (desk, before) = (desk(&ward, person), problem(&ward));
        let Some(best) = desk.view(&desk.draft(None)).unwrap().suggestions.into_iter().next() else { continue };
        let draft = desk.act(&desk.draft(None), StaffAction::AddMove(best.asked)).unwrap();
        let receipt = receive(&mut ward, &desk.reply(&draft, 1).unwrap(), Via::PersonalLink, false);
        assert_eq!(receipt.text, "1 of 1 move granted.", "seed {seed}");
        let (after, index) = (problem(&ward), person as usize);
        let shortages = |problem| Cover::new(problem, &selfroster_core::Problem::current(problem)).shortages();
        assert_eq!(shortages(&after) + 1, shortages(&before));
        assert_eq!(before.new_violations(index, &before.members[index].current, &after.members[index].current), []);
        assert_eq!(overview(&after, Step::Adjust).people[index].score, best.score);
        granted += 1;
    }
    assert!(granted > 20, "only {granted} wards had a move");
}
