use rand::RngExt;
use selfroster_core::{
    candidates::candidates,
    edit::{WardEdit, add_people},
    model::{AgencyCover, Contract, SkillMix},
    rng::seeded,
};

use super::*;
use crate::view::RosterView;

/// Three weeks, with the first open.
fn three(mut ward: Ward) -> Team {
    ward.people[0].contract = Some(Contract { weekly: 16 * 60, ..Contract::default() });
    let (start, mut team) = (ward.start, Team::from(at(ward, Step::Publish)));
    (0..2).for_each(|_| team.start_next(None).unwrap());
    team.open(start).unwrap();
    team
}

fn change(team: &mut Team, edit: impl FnOnce(&mut Ward)) {
    let mut ward = team.ward.clone();
    edit(&mut ward);
    team.set(ward).unwrap();
}

#[test]
fn untouched_later_periods_become_what_starting_them_now_would_give() {
    for seed in 0..40 {
        let rng = &mut seeded(seed);
        let mut team = three(testing::random_ward(rng, 3, 14));
        change(&mut team, |ward| {
            ward.people[0].roster = Some(testing::random_row(rng, 14));
            ward.people[1].name = "Renamed".into();
            ward.shifts[0].unpaid = 30;
            let _ = mark_absent(ward, 0, day(rng.random_range(0..14)), day(rng.random_range(13..20)), "S");
            add_people(ward, &["New".into()], Some(600), seed);
        });
        let mut fresh = Team::from(team.ward.clone());
        (0..2).for_each(|_| fresh.start_next(None).unwrap());
        for (own, fresh) in team.periods().zip(fresh.periods()) {
            assert_eq!(
                (&own.people, &own.shifts, &own.rules),
                (&fresh.people, &fresh.shifts, &fresh.rules),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn what_the_planner_did_in_the_later_period_stays() {
    let mut team = three(testing::ward(&["DD.....", "..E...."]));
    team.open(day(7)).unwrap();
    change(&mut team, |ward| {
        ward.people[0].proposal = row("..DD...");
        ward.people[0].contract.as_mut().unwrap().balance += 60;
        ward.people[1].name = "Later".into();
        *ward = WardEdit::RemoveShift("N".into()).apply(ward.clone()).unwrap();
    });
    team.open(day(0)).unwrap();
    change(&mut team, |ward| (ward.people[0].roster, ward.people[1].name) = (Some(row("DD..N..")), "Earlier".into()));
    let next = &team.later[0];
    assert_eq!([text(&next.people[0].proposal), text(&next.people[0].history)], ["..DD...", "DD....."]);
    assert_eq!((next.people[0].contract.as_ref().unwrap().balance, &*next.people[1].name), (9 * 60, "Later"));
}

#[test]
fn no_id_is_given_out_in_two_periods_and_periods_cannot_overlap() {
    let (mut team, mut ids) = (three(testing::ward(&["D......"])), Vec::new());
    for (date, random) in [(day(7), 1), (day(0), 2)] {
        team.open(date).unwrap();
        change(&mut team, |ward| add_people(ward, &["New".into()], None, random << 40));
        ids.push(team.ward.people[1].id);
    }
    assert_eq!(team.later[0].people[1..].iter().map(|person| person.id).collect::<Vec<_>>(), ids);
    let longer = WardEdit::SetPeriod { start: day(0), days: 8 }.apply(team.ward.clone()).unwrap();
    assert!(team.set(longer).unwrap_err().problem.contains("must start after"));
}

#[test]
fn a_shift_without_its_senior_is_open_seniors_come_first_and_agency_staff_can_close_it() {
    let mut ward = testing::ward(&["D......", ".D.....", "......."]);
    testing::demand(&mut ward, "D", "1000000");
    ward.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
    ward.people[2].skills = vec!["Senior".into()];
    let open = |ward: &Ward| RosterView::new(&problem(ward)).figures.open_places;
    let whole = problem(&ward);
    let best = candidates(&whole, &whole.current(), shift(0, "D").slot(&whole).unwrap()).remove(0);
    assert_eq!((open(&ward), best.person, best.brings), (1, 2, vec!["senior".into()]));
    ward.people[0].proposal = row(".......");
    ward.agency = vec![AgencyCover { date: day(0), shift: "D".into(), name: "Bank".into(), skills: Vec::new() }];
    assert_eq!((open(&ward), RosterView::new(&problem(&ward)).cover[0].slots[0].as_ref().unwrap().have), (1, 1));
    ward.agency[0].skills.push("senior".into());
    assert_eq!(open(&ward), 0);
}

#[test]
fn a_change_after_publishing_is_listed_for_whoever_must_be_told_but_not_their_own_illness() {
    let mut ward = at(testing::ward(&["D......", "......."]), Step::Publish);
    mark_absent(&mut ward, 0, day(0), day(0), "Sick").unwrap();
    ward.people[1].roster = Some(row("D......"));
    let to_tell: Vec<_> = overview(&problem(&ward), Step::Publish).people.into_iter().map(|own| own.to_tell).collect();
    assert_eq!(to_tell, [vec![], vec!["Mon 1 Feb: D, was off".to_owned()]]);
}
