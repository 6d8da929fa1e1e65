//! A team's behaviour, tested through its commands and jobs.

mod cells;
mod set_up;
mod sheets;
mod simulation;
mod worked_days;

use std::cell::RefCell;

use rand::RngExt;
use selfroster_app::{App, Applied, CellEntry, Command};
use selfroster_core::{
    Result,
    model::{Date, PersonId, Step, Ward},
    rng::{Rng, seeded},
    testing::{self, row, text},
};

thread_local! {
    static RANDOM: RefCell<Rng> = RefCell::new(seeded(0));
}

/// Stands in for the system's generator, so that a test repeats.
fn random() -> Result<[u8; 16]> {
    Ok(RANDOM.with_borrow_mut(|rng| rng.random()))
}

fn day(day: i32) -> Date {
    testing::date(testing::MONDAY).plus(day)
}

fn at(ward: Ward, step: Step) -> App {
    let mut app = App::new(ward.into(), None, random);
    apply(&mut app, Command::GoTo(step));
    app
}

#[track_caller]
fn apply(app: &mut App, command: Command) -> Applied {
    app.apply(command).unwrap()
}

fn cell(person: PersonId, on: i32, code: &str) -> Command {
    Command::SetCells(vec![CellEntry { person, date: day(on), code: code.into() }])
}

/// Adds a period, and goes back to the first.
fn add_period(app: &mut App) {
    apply(app, Command::All(vec![Command::StartNextPeriod { days: None }, Command::OpenPeriod(day(0))]));
}

fn rows(ward: &Ward) -> Vec<String> {
    ward.people.iter().map(|person| text(person.current())).collect()
}
