//! A published period that has begun.

use selfroster_app::jobs::Offer;
use selfroster_core::{
    Scope,
    candidates::candidates,
    model::{Cycle, DatedShift},
};
use selfroster_fill::{open_shifts::OpenShiftOptions, weekends::WeekendOptions};
use selfroster_finish::{FinishRequest, Method, RemedyKind};
use selfroster_plan::{PlanKeep, PlanRequest};
use selfroster_rotate::RollOutTarget;
use selfroster_rounds::{Trade, check_trade, replacements};
use selfroster_search::Search;

use super::*;

const TODAY: usize = 8;

/// Its first week has people to spare and open places, and so has its second.
fn running() -> App {
    let mut ward = testing::ward(&["DD.D... ..D....", "DD..... .D.....", "D..D... .D....."]);
    testing::demand(&mut ward, "D", "1111111 1111111");
    let mut app = at(ward, Step::Publish);
    app.today = Some(day(TODAY as i32));
    app
}

fn past(ward: &Ward) -> Vec<String> {
    rows(ward).iter().map(|row| row[..TODAY].to_owned()).collect()
}

fn offers(app: &App) -> Vec<Offer> {
    let finished = [Method::Score, Method::Best, Method::Gentle].map(|method| {
        let request = FinishRequest { method, fill_in: true, hours_as_needed: true, ..FinishRequest::default() };
        app.finish(request, None).unwrap().complete().unwrap().offer
    });
    let planning = app.plan(&PlanRequest { scope: Scope::default(), keep: PlanKeep::Nothing, seed: 0 }).unwrap();
    let mut search = planning.search(0);
    search.run_until(20);
    let cycle =
        Cycle { weeks: vec![row("DD.....").try_into().unwrap(), row("..DD...").try_into().unwrap()], stride: 1 };
    let others = [
        planning.result(search.roster(), None).unwrap().offer,
        app.plan_weekends(WeekendOptions::default(), Scope::default(), true).unwrap().complete().unwrap().offer,
        app.fill_open_shifts(OpenShiftOptions::default(), Scope::default()).unwrap().complete().unwrap().offer,
        app.roll_out(&cycle, RollOutTarget::Roster).unwrap().offer,
    ];
    finished.into_iter().chain(others).collect()
}

#[test]
fn no_tool_changes_a_worked_day_though_each_would_without_the_date() {
    let (app, mut undated) = (running(), running());
    undated.today = None;
    for (tool, (locked, free)) in offers(&app).into_iter().zip(offers(&undated)).enumerate() {
        assert_eq!(past(&locked.ward), past(app.ward()), "tool {tool}");
        assert_ne!(rows(&locked.ward), rows(app.ward()), "tool {tool}");
        apply(&mut app.clone(), Command::Accept(Box::new(locked)));
        // As when midnight passes between the run and the planner's word.
        let error = app.clone().apply(Command::Accept(Box::new(free))).unwrap_err();
        assert_eq!(error.problem, "this day has been worked", "tool {tool}");
    }
}

#[test]
fn no_suggestion_touches_a_worked_day() {
    let (app, wanted) = (running(), DatedShift { date: day(10), shift: "D".into() });
    let problem = app.problem().unwrap();
    let given_up = candidates(&problem, &problem.current(), wanted.slot(&problem).unwrap())
        .into_iter()
        .filter_map(|one| one.gives_up);
    let options = replacements(&problem, &wanted, day(0)).unwrap().options;
    let moved = options.into_iter().flat_map(|option| option.changes).filter_map(|change| change.from);
    let dates: Vec<_> = given_up.chain(moved).map(|shift| shift.date).collect();
    assert!(!dates.is_empty() && dates.iter().all(|&date| date >= day(8)), "{dates:?}");

    let trade = Trade { giver: 0, date: day(1), taker: 2, in_return: None };
    assert_eq!(check_trade(&problem, &trade).unwrap().obstacles, ["Tue 2 Feb has been worked."]);
    let cover = app.remedy(
        &FinishRequest::default(),
        &problem.ward.people.iter().map(|one| one.current().to_vec()).collect::<Vec<_>>(),
        RemedyKind::OutsideCover,
    );
    assert_eq!(cover.unwrap().unwrap().report.agency[0].date, day(10));
}

#[test]
fn the_planner_can_correct_one_by_hand_and_is_told_when_a_removal_does() {
    let mut app = running();
    assert!(apply(&mut app, cell(0, 2, "D")).notes.is_empty());
    assert_eq!(past(app.ward())[0], "DDDD....");
    assert_eq!(apply(&mut app, Command::RemovePerson(1)).notes, ["This changes 2 days that had been worked."]);
}

#[test]
fn they_stay_locked_while_an_earlier_step_is_open_and_only_in_a_period_that_was_published() {
    let mut app = running();
    apply(&mut app, Command::GoTo(Step::Finish));
    assert!(app.problem().unwrap().members[0].fixed[TODAY - 1] && !app.problem().unwrap().members[0].fixed[TODAY]);
    assert_eq!(app.ward().locked_before, None);
    let mut unpublished = at(testing::ward(&["D.."]), Step::Finish);
    unpublished.today = Some(day(2));
    assert!(!unpublished.problem().unwrap().members[0].fixed[0]);
}

#[test]
fn a_result_for_an_earlier_version_of_the_team_is_refused() {
    let mut app = running();
    let offer = app.finish(FinishRequest::default(), None).unwrap().complete().unwrap().offer;
    apply(&mut app, cell(0, 12, "E"));
    assert!(app.apply(Command::Accept(Box::new(offer))).unwrap_err().problem.contains("has changed"));
}
