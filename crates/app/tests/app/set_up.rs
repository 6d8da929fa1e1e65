use selfroster_app::{
    DemandColumn, DemandEntry, DemandRow, Detail, PersonColumn, PersonEntry, Renamed, Setting, ShiftColumn, ShiftEntry,
};
use selfroster_core::{
    model::{Contract, ContractChange, During, Leave, Need, Stance, Strength, Weekday, WishTarget},
    rules::{Preset, Rule, ShiftSet, kinds::Run},
};
use selfroster_links as links;
use selfroster_rounds::Inviter;

use super::*;

fn name(person: Option<PersonId>, name: &str) -> PersonEntry {
    PersonEntry { person, cells: vec![(PersonColumn::Name, name.into())], line: None }
}

fn enter(entries: Vec<PersonEntry>, renamed: Option<Renamed>) -> Command {
    Command::EnterPeople { entries, renamed }
}

fn names(ward: &Ward) -> Vec<&str> {
    ward.people.iter().map(|person| &*person.name).collect()
}

/// Whose part of the team's link this key opens.
fn opened_by(key: &str, app: &App) -> Option<String> {
    let link = links::team_link(&Inviter::new(&app.problem().unwrap(), 0).unwrap()).unwrap();
    let opened = links::read_invitation(&link, links::read_key(key).unwrap().as_ref()).ok()?;
    opened.key.map(|_| opened.invitation.ward.people[0].name.clone())
}

#[test]
fn a_name_typed_over_another_is_asked_about_and_a_new_person_does_not_get_the_leavers_key() {
    let mut ward = testing::ward(&["D.L", ".E."]);
    ward.people[0].contract = Some(Contract { weekly: 600, balance: -120, ..Contract::default() });
    ward.people[0].history = row("NN");
    let mut app = at(ward, Step::Proposals);
    apply(&mut app, Command::GiveSecret);
    let (key, typed) = (links::key_link(app.ward(), 0).unwrap(), vec![name(Some(0), "Zoe")]);
    assert_eq!(apply(&mut app, enter(typed.clone(), None)).question.unwrap(), "P0 becomes Zoe.");
    assert_eq!(names(app.ward()), ["P0", "P1"]);

    let mut same = app.clone();
    apply(&mut same, enter(typed.clone(), Some(Renamed::SamePerson)));
    assert_eq!(opened_by(&key, &same).unwrap(), "Zoe");

    let notes = apply(&mut app, enter(typed, Some(Renamed::NewPerson))).notes;
    let zoe = &app.ward().people[0];
    assert_eq!((opened_by(&key, &app), names(app.ward())), (None, vec!["Zoe", "P1"]));
    assert_eq!((text(zoe.current()), zoe.history.len()), ("D..".into(), 0));
    assert_eq!(zoe.contract, Some(Contract { weekly: 600, ..Contract::default() }));
    assert!(notes[0].starts_with("P0 has left"));
}

#[test]
fn a_leaver_keeps_the_days_that_they_worked() {
    let mut app = at(testing::ward(&["DD.EE.."]), Step::Publish);
    apply(&mut app, Command::GiveSecret);
    let key = links::key_link(app.ward(), 0).unwrap();
    app.today = Some(day(3));
    apply(&mut app, enter(vec![name(Some(0), "Zoe")], Some(Renamed::NewPerson)));
    assert_eq!((names(app.ward()), rows(app.ward())), (vec!["Zoe", "P0"], vec!["...EE..".into(), "DD.....".into()]));
    assert_eq!((app.ward().people[1].leaves, opened_by(&key, &app)), (Some(day(2)), None));
}

#[test]
fn nobody_is_asked_in_a_team_that_is_being_set_up_and_a_pasted_list_follows_its_names() {
    let mut app = at(testing::ward(&["D..", ".E."]), Step::SetUp);
    assert_eq!(apply(&mut app, enter(vec![name(Some(0), "Ann")], None)).question, None);
    apply(&mut app, Command::GoTo(Step::Proposals));
    let mut pasted = vec![name(Some(0), "Cy"), name(Some(1), "Ann"), name(None, "P1")];
    pasted[1].cells.push((PersonColumn::Hours, "37,5 h".into()));
    assert_eq!(apply(&mut app, enter(pasted, None)).question, None);
    assert_eq!(
        (names(app.ward()), rows(app.ward())),
        (vec!["Ann", "P1", "Cy"], ["D..", ".E.", "..."].map(String::from).into())
    );
    assert_eq!(app.ward().people[0].contract.as_ref().unwrap().weekly, 2250);
}

#[test]
fn codes_are_renamed_everywhere_at_once_and_back_again() {
    let mut ward = testing::ward(&["DE.L...", "ED....."]);
    ward.rules.push(Rule::hard("days", Run::new(ShiftSet::of("D"), None, Some(3))));
    ward.people[0].wishes.push(testing::wish(9, WishTarget::Shift("D".into()), Stance::For, Strength::Ordinary));
    ward.people[1].allowed = Some(row("DE"));
    ward.shared_demand.push(testing::shared(During::Codes(row("DN")), None, Need::exactly(1)));
    let mut app = at(ward, Step::Publish);
    let leave = Leave { first: day(5), last: day(9), code: "L".into(), between: None };
    apply(&mut app, Command::All(vec![Command::HandOut, Command::AddLeave { person: 1, leave, name: None }]));
    add_period(&mut app);
    let renaming =
        |pairs: [(&str, &str); 3]| Command::RenameCodes(pairs.map(|(from, to)| (from.into(), to.into())).into());
    let before = app.team().clone();
    apply(&mut app, renaming([("D", "F"), ("E", "D"), ("L", "V")]));
    let file = links::ward_file::write_team(app.team());
    assert!(!file.contains("\"E\"") && !file.contains("\"L\""));
    assert_eq!(file.matches("\"F\"").count(), links::ward_file::write_team(&before).matches("\"D\"").count());
    assert_eq!(text(&app.team().later[0].people[0].history), "FD.V...");
    assert!(app.apply(renaming([("F", "N"), ("D", "E"), ("V", "L")])).unwrap_err().problem.contains("used twice"));
    apply(&mut app, renaming([("F", "D"), ("D", "E"), ("V", "L")]));
    assert_eq!(*app.team(), before);
}

#[test]
fn a_period_from_a_copy_with_other_codes_comes_in_this_ones() {
    let mut app = at(testing::ward(&["DE....."]), Step::Publish);
    let mut other = app.clone();
    let exchange = Command::RenameCodes(vec![("D".into(), "E".into()), ("E".into(), "D".into())]);
    apply(&mut other, Command::All(vec![exchange, Command::StartNextPeriod { days: None }, cell(0, 7, "E")]));
    apply(&mut app, Command::Merge(Box::new(other.into_team())));
    let next = &app.team().later[0];
    assert_eq!((&next.shifts, rows(next)), (&app.ward().shifts, vec!["D......".into()]));
}

#[test]
fn times_are_read_as_people_write_them() {
    let mut app = at(testing::ward(&["D.."]), Step::SetUp);
    let mut starts = |text: &str| {
        let entry = ShiftEntry { place: 0, cells: vec![(ShiftColumn::Starts, text.into())], line: None };
        app.apply(Command::EnterShifts(vec![entry])).map(|_| app.ward().shifts[0].times.unwrap().start.to_string())
    };
    let read = ["7", "7.30", "0730", "19:30:00", "7:30 pm", "12am", "24:00", "8-16"].map(|text| starts(text).unwrap());
    assert_eq!(read, ["07:00", "07:30", "07:30", "19:30", "19:30", "00:00", "00:00", "08:00"]);
    for text in ["25", "7:75", "early"] {
        assert!(starts(text).unwrap_err().problem.contains("is not a time"));
    }
}

#[test]
fn demand_is_read_as_in_a_sheet_and_a_bad_cell_spoils_the_whole_paste() {
    let mut app = at(testing::ward(&["D.."]), Step::SetUp);
    let paste = |row: DemandRow, texts: [&str; 2]| {
        let cells =
            [DemandColumn::Every(Weekday::Mon), DemandColumn::On(day(1))].into_iter().zip(texts.map(String::from));
        Command::EnterDemand(vec![DemandEntry { row, cells: cells.collect(), line: Some(2) }])
    };
    apply(&mut app, paste(DemandRow::Shift("D".into()), ["3-4-5", "2"]));
    let needs = [Need { min: 3, preferred: 4, max: 5 }, Need::exactly(2), Need::exactly(0)];
    assert_eq!(app.ward().own_needs(&app.ward().shifts[0]), needs);
    let error = app.apply(paste(DemandRow::Shift("D".into()), ["1", "many"])).unwrap_err();
    assert_eq!((&*error.place, app.ward().own_needs(&app.ward().shifts[0])), ("Row 2, Tue 2 Feb", needs.into()));

    apply(&mut app, Command::AddDemand { during: During::Codes(row("D")), skill: Some("senior".into()) });
    apply(&mut app, paste(DemandRow::Skill { code: "D".into(), skill: "senior".into() }, ["2", ""]));
    assert_eq!(app.ward().shifts[0].mix[0].demand.as_ref().unwrap().weekly[0].to_string(), "2+");
}

#[test]
fn the_hours_in_force_are_corrected_and_history_has_no_gaps() {
    let mut app = at(testing::ward(&["D.."]), Step::SetUp);
    let details = [
        Detail::Weekly(Some(600)),
        Detail::AddContractChange(ContractChange { from: day(-7), weekly: 900 }),
        Detail::Weekly(Some(960)),
        Detail::History { ago: 4, code: Some("N".into()) },
        Detail::History { ago: 2, code: Some("E".into()) },
        Detail::History { ago: 4, code: None },
    ];
    apply(&mut app, Command::All(details.map(|detail| Command::SetDetail { person: 0, detail }).into()));
    let (person, contract) = (&app.ward().people[0], app.ward().people[0].contract.as_ref().unwrap());
    assert_eq!(
        (contract.weekly_on(day(-8)), contract.weekly_on(day(0)), text(&person.history)),
        (600, 960, ".E.".into())
    );
}

#[test]
fn a_set_of_rules_is_added_to_the_teams_own_or_names_those_that_it_replaces() {
    let app = at(testing::ward(&["D.."]), Step::SetUp);
    let (six, mut added, mut replaced) = (app.ward().rules[0].clone(), app.clone(), app);
    assert!(apply(&mut added, Command::UsePreset { preset: Preset::Uk, replace: false }).notes.is_empty());
    assert!(added.ward().rules.contains(&six));
    let notes = apply(&mut replaced, Command::UsePreset { preset: Preset::Uk, replace: true }).notes;
    assert!(notes[0].starts_with("These rules are gone: \"At most 6 shifts in a row\""), "{notes:?}");
}

#[test]
fn removing_a_shift_says_whose_wishes_go_with_it() {
    let mut ward = testing::ward(&["D..", "..."]);
    ward.people[1].wishes.push(testing::wish(1, WishTarget::Shift("E".into()), Stance::For, Strength::Ordinary));
    assert_eq!(apply(&mut at(ward, Step::SetUp), Command::RemoveShift("E".into())).notes, ["Wishes are gone for P1."]);
}

#[test]
fn the_address_for_staff_is_read_as_people_type_it() {
    let mut app = at(testing::ward(&["D.."]), Step::SetUp);
    for (typed, site) in [
        ("example.org/roster", Some("https://example.org/roster/")),
        (" https://example.org/roster/staff/index.html#abc ", Some("https://example.org/roster/")),
        ("192.168.1.5:4173", Some("http://192.168.1.5:4173/")),
        ("http://staff/", Some("http://staff/")),
        ("", None),
    ] {
        apply(&mut app, Command::Set(Setting::TypedSite(typed.into())));
        assert_eq!(app.ward().site.as_deref(), site);
    }
}
