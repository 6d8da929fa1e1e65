//! What a team or a draft holds, in terms that outlast ids and codes.

use std::collections::BTreeSet;

use selfroster_core::model::{Date, Move, Person, Requested, Step, Ward, Wish, WishDays, WishTarget};
use selfroster_rounds::{Team, staff::Draft};

/// The first word of a name. A correction of the name keeps it, and nobody else ever has it.
pub type Human = String;
pub type Facts = BTreeSet<Fact>;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fact {
    pub who: Human,
    pub date: Date,
    pub what: What,
}

/// Shifts go by their names, which never change here.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum What {
    Proposed(String),
    Rostered(String),
    /// The day differs from what they were told.
    Untold,
    Wish(String),
    AsksLeave,
    AsksMove(String),
    AsksTrade(String),
}

pub fn human(person: &Person) -> Human {
    person.name.split(' ').next().unwrap().to_owned()
}

pub fn name(ward: &Ward, code: &str) -> String {
    ward.shift(code).map_or("no shift", |shift| &shift.name).to_owned()
}

pub fn of_team(team: &Team) -> Facts {
    team.periods().flat_map(of_period).collect()
}

pub fn of_period(ward: &Ward) -> Facts {
    let mut facts = Facts::new();
    for person in &ward.people {
        let told = person.told.iter().flat_map(|told| ward.dates().zip(told.iter().zip(person.current())));
        let requests = ward.round.requests.iter().filter(|request| request.person == person.id);
        let moves = ward.round.moves.iter().filter(|decided| decided.person == person.id);
        let all = entries(ward, &person.proposal, What::Proposed)
            .chain(entries(ward, person.current(), What::Rostered))
            .chain(told.filter(|(_, (told, is))| told != is).map(|(date, _)| (date, What::Untold)))
            .chain(person.wishes.iter().filter_map(|wish| wished(ward, wish)))
            .chain(requests.flat_map(|request| asked(ward, &request.asked)))
            .chain(moves.map(|decided| moved(ward, &decided.asked)));
        facts.extend(all.map(|(date, what)| Fact { who: human(person), date, what }));
    }
    facts
}

/// What the person of this link says with the draft. Days that are not theirs to change say nothing.
pub fn of_draft(ward: &Ward, draft: &Draft) -> Facts {
    let (person, mut all) = (&ward.people[0], Vec::new());
    if ward.round.step == Step::Proposals {
        for (date, code) in
            ward.dates().zip(&draft.row).filter(|(date, code)| !code.is_empty() && !person.pins.contains(date))
        {
            all.push((date, if ward.is_work(code) { What::Proposed(name(ward, code)) } else { What::AsksLeave }));
        }
        all.extend(draft.wishes.iter().filter_map(|wish| wished(ward, wish)));
    }
    all.extend(draft.moves.iter().map(|asked| moved(ward, asked)));
    all.extend(draft.requests.iter().flat_map(|request| asked(ward, request)));
    all.into_iter().map(|(date, what)| Fact { who: human(person), date, what }).collect()
}

fn entries<'a>(ward: &'a Ward, row: &'a [String], what: fn(String) -> What) -> impl Iterator<Item = (Date, What)> + 'a {
    ward.dates().zip(row).filter(|(_, code)| !code.is_empty()).map(move |(date, code)| (date, what(name(ward, code))))
}

fn wished(ward: &Ward, wish: &Wish) -> Option<(Date, What)> {
    let WishDays::On(date) = wish.days else { return None };
    let target = if let WishTarget::Shift(code) = &wish.target { name(ward, code) } else { "the day".into() };
    ward.day_of(date).map(|_| (date, What::Wish(target)))
}

fn moved(ward: &Ward, Move { from, .. }: &Move) -> (Date, What) {
    (from.date, What::AsksMove(name(ward, &from.shift)))
}

fn asked(ward: &Ward, request: &Requested) -> Vec<(Date, What)> {
    match request {
        Requested::Leave { first, last, .. } => {
            ward.dates().filter(|date| (first..=last).contains(&date)).map(|date| (date, What::AsksLeave)).collect()
        }
        Requested::Claim(shift) | Requested::Trade { gives: shift, .. } => {
            vec![(shift.date, What::AsksTrade(name(ward, &shift.shift)))]
        }
    }
}
