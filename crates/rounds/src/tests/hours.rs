use rand::{RngExt, seq::IndexedRandom};
use selfroster_core::{
    edit::add_leave,
    model::{Contract, ContractChange, Leave, Shift},
    rng::{Rng, seeded},
};

use super::*;

const DAYS: usize = 49;

/// One person over seven weeks, with all that the account knows of, and the shifts that they work.
fn stretch(rng: &mut Rng) -> (Ward, Vec<String>) {
    let mut ward = testing::ward(&[&".".repeat(DAYS)]);
    ward.start = date("2027-03-01").plus(rng.random_range(0..7));
    ward.time_zone = Some("Europe/Helsinki".into());
    let start = ward.start;
    let any_date = |rng: &mut Rng| start.plus(rng.random_range(0..DAYS as i32));
    ward.shifts.extend([Shift { credit: 456, ..Shift::new("A", "", None) }, Shift::new("S", "Sick", None)]);
    ward.workdays = selfroster_core::model::Weekday::ALL[..*[3, 5, 7].choose(rng).unwrap()].to_vec();
    (ward.holidays, ward.holidays_reduce_hours) = ((0..4).map(|_| any_date(rng)).collect(), rng.random());
    let weekly = |rng: &mut Rng| *[0, 1207, 1920, 2400].choose(rng).unwrap();
    let mut contract = Contract { weekly: weekly(rng), balance: 100, ..Contract::default() };
    (0..rng.random_range(0..3))
        .for_each(|_| contract.change(ContractChange { from: any_date(rng), weekly: weekly(rng) }));
    let person = &mut ward.people[0];
    (person.contract, person.joins) = (Some(contract), rng.random_bool(0.2).then(|| any_date(rng)));
    for first in (0..3).map(|_| any_date(rng)).collect::<Vec<_>>() {
        let between = rng.random_bool(0.2).then(|| testing::times("12:00", "18:00"));
        let (last, code) = (first.plus(rng.random_range(0..16)), ["L", "A", "S"].choose(rng).unwrap().to_string());
        add_leave(&mut ward, 0, Leave { first, last, code, between }).unwrap();
    }
    let mut work = testing::random_row(rng, DAYS);
    let employed = ward.dates().map(|date| ward.people[0].is_employed_on(date));
    work.iter_mut().zip(employed).filter(|(_, employed)| !employed).for_each(|(entry, _)| entry.clear());
    (ward, work)
}

/// Works each period as its turn comes. Only the first has seen the leave that was entered.
fn final_balance(mut ward: Ward, work: &[String], lengths: &[usize]) -> i32 {
    ward.days = lengths[0] as u16;
    ward.people[0].proposal.truncate(lengths[0]);
    let mut work = work.iter();
    for place in 0..lengths.len() {
        for (entry, worked) in ward.people[0].proposal.iter_mut().zip(&mut work).filter(|(entry, _)| entry.is_empty()) {
            entry.clone_from(worked);
        }
        let published = at(ward, Step::Publish);
        let (whole, desk) = (problem(&published), desk(&published, 0));
        let (account, phone) =
            (whole.account(0, &whole.members[0].current), desk.view(&desk.draft(None)).unwrap().hours.account);
        assert_eq!((&phone.counts, phone.due, phone.balance), (&account.counts, account.due, account.balance));
        ward = next_period(&whole, lengths.get(place + 1).map(|&days| days as u16)).unwrap();
    }
    ward.people[0].contract.as_ref().unwrap().balance
}

#[test]
fn where_periods_are_cut_changes_no_final_balance_and_the_phone_has_the_planners_account() {
    let mut across_leave = 0;
    for seed in 0..300 {
        let rng = &mut seeded(seed);
        let (ward, work) = stretch(rng);
        let cut = rng.random_range(1..DAYS);
        across_leave += usize::from(ward.people[0].proposal[cut - 1..=cut].iter().all(|entry| !entry.is_empty()));
        let [whole, split] =
            [vec![DAYS], vec![cut, DAYS - cut]].map(|lengths| final_balance(ward.clone(), &work, &lengths));
        assert_eq!(whole, split, "seed {seed}");
    }
    assert!(across_leave > 50);
}
