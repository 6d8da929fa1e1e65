//! A team's own exports, read back into it.

use selfroster_core::{
    Problem, ledger,
    model::{AgencyCover, DatedNeed, Need},
};
use selfroster_finish::FinishRequest;
use selfroster_rounds::example;
use selfroster_sheets::{self as sheets, Answers, Destination, Source};

use super::*;

pub fn import(app: &App, name: &str, bytes: &[u8]) -> Result<Command> {
    let into = Destination { ward: Some(app.ward().clone()), ..Destination::default() };
    let reading = sheets::import(&[Source { name, bytes, role: None }], into, &Answers::default());
    Ok(Command::Import(Box::new(reading.into_ward()?)))
}

pub fn workbook(app: &App) -> Vec<u8> {
    sheets::workbook(&Problem::new(app.ward().clone()).unwrap()).unwrap()
}

fn published() -> App {
    let mut ward = example::ward("test", day(0)).unwrap();
    ward.retire_ids();
    let mut app = at(ward, Step::Finish);
    let offer = app.finish(FinishRequest::default(), None).unwrap().complete().unwrap().offer;
    apply(&mut app, Command::All(vec![Command::Accept(Box::new(offer)), Command::GoTo(Step::Publish)]));
    assert!(!app.ward().round.changes.is_empty());
    app
}

#[test]
fn a_published_roster_that_is_imported_again_keeps_its_proposals_changes_and_ledger() {
    let mut app = published();
    let burdens = |app: &App| app.problem().map(|problem| ledger::with(&problem, &problem.current())).unwrap();
    let before = app.clone();
    for (name, bytes) in [("roster.xlsx", workbook(&app)), ("roster.csv", sheets::roster_csv(app.ward()))] {
        let command = import(&app, name, &bytes).unwrap();
        apply(&mut app, command);
        assert_eq!((app.team(), burdens(&app)), (before.team(), burdens(&before)));
    }
}

#[test]
fn from_finish_on_a_sheet_changes_the_roster_as_typing_does() {
    let mut app = published();
    let (mut typed, someone) = (app.clone(), app.ward().people[3].clone());
    apply(&mut typed, cell(someone.id, 9, if someone.current()[9].is_empty() { "D" } else { "" }));
    let command = import(&app, "roster.csv", &sheets::roster_csv(typed.ward())).unwrap();
    app.today = Some(day(12));
    assert_eq!(apply(&mut app, command).notes, ["This changes 1 day that had been worked."]);
    assert_eq!(app.team(), typed.team());
}

#[test]
fn the_demand_stays_with_agency_cover_and_beyond_the_period() {
    let mut ward = testing::ward(&["D......", ".D....."]);
    testing::demand(&mut ward, "D", "2100000");
    ward.shifts[0].demand.exceptions.push(DatedNeed { date: day(30), need: Need::exactly(4) });
    let mut app = at(ward, Step::Publish);
    apply(
        &mut app,
        Command::BookAgency(AgencyCover { date: day(0), shift: "D".into(), name: "Bank".into(), skills: Vec::new() }),
    );
    let (before, command) = (app.ward().clone(), import(&app, "roster.xlsx", &workbook(&app)).unwrap());
    apply(&mut app, command);
    assert_eq!((&app.ward().shifts, &app.ward().agency), (&before.shifts, &before.agency));
}
