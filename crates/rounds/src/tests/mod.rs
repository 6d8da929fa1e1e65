mod after_publishing;
mod fairness;
mod first_proposal;
mod hours;
mod moves;
mod periods;
mod proposals;
mod requests;
mod staff;

use selfroster_core::{
    model::{DatedShift, PersonId, Step, Ward},
    testing::{self, MONDAY, date, problem, row, text},
};

use super::*;
use crate::staff::{Desk, Draft, StaffAction};

fn at(ward: Ward, step: Step) -> Ward {
    let mut ward = ward;
    go_to(&mut ward, step).unwrap();
    ward
}

fn desk(ward: &Ward, person: PersonId) -> Desk {
    Desk::new(&Inviter::new(&problem(ward), 0).unwrap().person(person).unwrap(), person).unwrap()
}

fn day(day: i32) -> Date {
    date(MONDAY).plus(day)
}

fn shift(on: i32, code: &str) -> DatedShift {
    DatedShift { date: day(on), shift: code.into() }
}

fn reply(ward: &Ward, person: PersonId, written: u32, content: Content) -> Reply {
    Reply {
        team: team_tag(&ward.id),
        start: ward.start,
        days: ward.days,
        person,
        written,
        content,
        taken_back: None,
        saw: Vec::new(),
    }
}

fn rows(ward: &Ward) -> Vec<String> {
    ward.people.iter().map(|person| text(person.current())).collect()
}
