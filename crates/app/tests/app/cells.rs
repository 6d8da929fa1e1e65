use selfroster_app::{Changed, Mark, PersonDay};
use selfroster_core::model::{Contract, DatedShift, Pairing, PairingKind, Shift};
use selfroster_rounds::{Team, overview};

use super::*;

#[test]
fn typing_changes_the_proposal_until_finish_and_then_only_the_roster() {
    let expected =
        [(Step::Proposals, "DE.", None), (Step::Adjust, "DE.", Some("D..")), (Step::Finish, "D..", Some("D.."))];
    for (step, proposal, first) in expected {
        let mut app = at(testing::ward(&["D.."]), step);
        apply(&mut app, cell(0, 1, "E"));
        let person = &app.ward().people[0];
        assert_eq!((text(person.current()), text(&person.proposal)), ("DE.".into(), proposal.into()));
        assert_eq!(person.original, first.map(row));
    }
}

#[test]
fn shifts_that_were_planned_for_someone_do_not_become_their_proposal() {
    let mut ward = testing::ward(&["..."]);
    ward.people[0].roster = Some(row("D.."));
    let mut app = at(ward, Step::Proposals);
    apply(&mut app, Command::All(vec![cell(0, 1, "E"), cell(0, 2, "L")]));
    assert_eq!((rows(app.ward()), text(&app.ward().people[0].proposal)), (vec!["DEL".into()], "..L".into()));
}

#[test]
fn typed_illness_is_worth_the_shift_that_it_replaces_until_it_is_typed_over() {
    let mut ward = testing::ward(&["D.."]);
    ward.shifts.push(Shift::new("S", "Sick", None));
    let mut app = at(ward, Step::Publish);
    apply(&mut app, cell(0, 0, "S"));
    assert_eq!(app.ward().people[0].missed, [DatedShift { date: day(0), shift: "D".into() }]);
    apply(&mut app, cell(0, 0, "D"));
    assert_eq!((&app.ward().people[0].missed, &app.ward().people[0].roster), (&Vec::new(), &None));
}

#[test]
fn the_last_day_of_someone_in_a_pairing_is_carried_into_the_next_period() {
    let mut ward = testing::ward(&["D......", "E......", "N......"]);
    ward.pairings.push(Pairing { kind: PairingKind::Apart, people: vec![0, 1], weight: Some(5) });
    ward.people[0].contract = Some(Contract { weekly: 8 * 60, ..Contract::default() });
    let mut app = at(ward, Step::Proposals);
    add_period(&mut app);
    assert_eq!(apply(&mut app, cell(0, 6, "N")).changed, Changed::People(vec![0]));
    let mut afresh = Team::from(app.ward().clone());
    afresh.start_next(None).unwrap();
    assert_eq!(text(&app.team().later[0].people[0].history), "D.....N");
    assert_eq!(
        (&app.team().later[0].people, &app.team().later[0].pairings),
        (&afresh.ward.people, &afresh.ward.pairings)
    );
}

#[test]
fn a_command_that_is_refused_changes_nothing_and_names_the_place() {
    let mut app = at(testing::ward(&["D.."]), Step::Proposals);
    let before = app.team().clone();
    for (command, place) in
        [(cell(0, 1, "X"), "P0, 2027-02-02"), (cell(0, 3, "D"), "2027-02-04"), (cell(9, 0, "D"), "the team")]
    {
        assert_eq!(app.apply(command.clone()).unwrap_err().place, place);
        assert!(app.apply(Command::All(vec![cell(0, 2, "E"), command])).is_err());
        assert_eq!(*app.team(), before);
    }
}

#[test]
fn cells_are_pinned_unless_all_of_them_are() {
    let mut app = at(testing::ward(&["D.."]), Step::Proposals);
    let mut toggle = |days: &[i32]| {
        let cells = days.iter().map(|&on| PersonDay { person: 0, date: day(on) }).collect();
        apply(&mut app, Command::Mark { mark: Mark::Pin, cells, on: None });
        app.ward().people[0].pins.clone()
    };
    assert_eq!([toggle(&[2]), toggle(&[0, 2]), toggle(&[0, 2])], [vec![day(2)], vec![day(0), day(2)], vec![]]);
}

#[test]
fn looking_at_an_earlier_step_keeps_who_must_be_told() {
    for step in [Step::SetUp, Step::Proposals, Step::Adjust, Step::Finish] {
        let mut app = at(testing::ward(&["D..", "..E"]), Step::Publish);
        apply(&mut app, cell(0, 1, "E"));
        let before = app.team().clone();
        apply(&mut app, Command::GoTo(step));
        apply(&mut app, Command::GoTo(Step::Publish));
        assert_eq!(*app.team(), before);
        assert_eq!(overview(&app.problem().unwrap(), Step::Publish).people[0].to_tell, ["Tue 2 Feb: E, was off"]);
    }
}

#[test]
fn a_roster_that_was_only_looked_at_under_publish_has_nobody_to_tell() {
    let mut app = at(testing::ward(&["D.."]), Step::Publish);
    apply(&mut app, Command::All(vec![Command::GoTo(Step::Finish), cell(0, 1, "E"), Command::GoTo(Step::Publish)]));
    assert_eq!(app.ward().people[0].told, Some(row("DE.")));
}
