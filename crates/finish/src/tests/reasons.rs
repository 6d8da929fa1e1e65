//! Each claim in a reason, held against the rosters by the plain rules.

use std::collections::BTreeMap;

use selfroster_core::{
    cover::Cover,
    ledger,
    message::{Argument, Message},
    model::{Change, Comfort, DatedShift, Need, Pairing, PairingKind},
    outcome::kept_days,
    points::Points,
    problem::{Cell, Slot},
    rng::seeded,
};

use super::*;

struct Judge<'a> {
    problem: &'a Problem,
    before: Roster,
    after: Roster,
    seen: &'a mut BTreeMap<String, usize>,
}

fn parts(message: &Message) -> Vec<&Message> {
    let inner = message.args.iter().flat_map(|argument| match argument {
        Argument::Message(one) => std::slice::from_ref(one),
        Argument::List(all) => all,
        _ => &[],
    });
    inner.collect()
}

impl Judge<'_> {
    fn slot(&self, message: &Message) -> Slot {
        let [Argument::Date(date), Argument::Name(name), ..] = &message.args[..] else { panic!("{message}") };
        let shift = self.problem.ward.shifts.iter().find(|shift| shift.label() == name).unwrap();
        DatedShift { date: *date, shift: shift.code.clone() }.slot(self.problem).unwrap()
    }

    /// Those who come into the slot, or those who leave it.
    fn movers(&self, slot: Slot, come: bool) -> Vec<usize> {
        let holds = |roster: &Roster, person: usize| roster[person][slot.day] == slot.cell;
        (0..self.before.len())
            .filter(|&one| holds(&self.after, one) == come && holds(&self.before, one) != come)
            .collect()
    }

    fn is_true_of_place(&mut self, message: &Message) -> bool {
        *self.seen.entry(message.id.to_string()).or_default() += 1;
        let (problem, slot, cover) = (self.problem, self.slot(message), Cover::new(self.problem, &self.before));
        let (coming, leaving) = (self.movers(slot, true), self.movers(slot, false));
        let misses = |miss: &dyn Fn(Need, u16) -> bool| {
            let mut quotas = coming.iter().flat_map(|&one| problem.quotas.met_by(&problem.members[one], slot));
            quotas.any(|quota| miss(problem.quotas.needs()[quota], cover.counts()[quota]))
        };
        let brings = |skill: &str| {
            coming.iter().any(|&one| problem.ward.people[one].has_skill(skill) && cover.lacks_skill_of(one, slot))
        };
        let faults = problem.all_violations(&self.before);
        match (&*message.id, message.args.get(2)) {
            ("slot", _) => true,
            ("slot_short", Some(&Argument::Count(people))) => {
                misses(&|need, have| i32::from(need.shortage(have)) >= people)
            }
            ("slot_short_during", _) => misses(&|need, have| have < need.min),
            ("slot_below_preferred", _) => misses(&|need, have| have < need.preferred.max(need.min)),
            ("slot_lacking" | "slot_makes_room", Some(Argument::Name(skill))) => brings(skill),
            ("slot_over", Some(&Argument::Count(people))) => i32::from(cover.excess(slot)) >= people,
            ("slot_spare", Some(&Argument::Count(people))) => {
                i32::from(cover.have(slot) - cover.need(slot).min) >= people
            }
            ("slot_taken_over", _) => !coming.is_empty(),
            ("slot_replaces" | "slot_eases", _) => !leaving.is_empty(),
            ("slot_relieves", _) => !leaving.is_empty() && !faults.is_empty(),
            ("slot_frees", Some(Argument::Message(gap))) => !leaving.is_empty() && self.is_true_of_place(gap),
            _ => false,
        }
    }

    /// The person's final row with the one shift given up and the other taken, if they hold the one and are free for the other.
    fn moved(&self, person: usize, from: Option<Slot>, to: Option<Slot>) -> Option<Vec<Cell>> {
        let mut row = self.after[person].clone();
        for (slot, old, new) in
            from.map(|from| (from, from.cell, Cell::OFF)).into_iter().chain(to.map(|to| (to, Cell::OFF, to.cell)))
        {
            (std::mem::replace(&mut row[slot.day], new) == old).then_some(())?;
        }
        Some(row)
    }

    /// For wards without options, skills or pairings.
    fn is_true_of_choice(&mut self, change: &Change, why: &Message) -> bool {
        *self.seen.entry(why.id.to_string()).or_default() += 1;
        let (problem, person) = (self.problem, self.problem.ward.person_index(change.person).unwrap());
        let [from, to] = [&change.from, &change.to].map(|end| end.as_ref().and_then(|end| end.slot(problem)));
        let (points, ledger) = (Points::new(problem), ledger::with(problem, &self.before));
        let score = |one: usize| points.score(one, &self.before[one]);
        let could = (0..problem.people()).filter(|&other| other != person).filter_map(|other| {
            let row = self.moved(other, from, to)?;
            let (days, changed) = kept_days(problem, other, &row);
            let has_room = kept_days(problem, other, &self.after[other]).1 < days / 5 && changed <= days / 5;
            (has_room && problem.new_violations(other, &self.after[other], &row).is_empty()).then_some((other, row))
        });
        let could: Vec<_> = could.collect();
        let mut lower = could.iter().filter(|(other, _)| score(*other) < score(person));
        let is_awkward = |one: usize, row: &[Cell]| {
            problem.plain_cost(one, row).soft > problem.plain_cost(one, &self.after[one]).soft
        };
        let holds = |ground: &Message, other: usize, row: &[Cell]| {
            let (theirs, own) = (&ledger[other], &ledger[person]);
            match &*ground.id {
                "would_be_awkward" => is_awkward(other, row),
                "would_change_more" => {
                    kept_days(problem, other, row).1 > kept_days(problem, other, &self.after[other]).1
                }
                "has_had_more_changes" => theirs.changes.borne > own.changes.borne,
                "has_had_more_weekends" => theirs.weekends.borne > own.weekends.borne,
                "has_had_more_such" => {
                    theirs.weekends.borne > own.weekends.borne || theirs.nights.borne > own.nights.borne
                }
                _ => false,
            }
        };
        match (&*why.id, &why.args[..]) {
            ("only_one", _) => could.is_empty(),
            ("had_lowest_score", [_, Argument::Hundredths(said)]) => {
                lower.next().is_none() && score(person).is_some_and(|own| own.hundredths() == *said)
            }
            ("fits_best", _) => could.iter().any(|(other, _)| score(*other) <= score(person)),
            ("others_hindered", _) => {
                lower.all(|(other, row)| parts(why).iter().any(|ground| holds(ground, *other, row)))
            }
            ("goes_together", _) => self.moved(person, to, from).is_some_and(|row| {
                is_awkward(person, &row) || !problem.new_violations(person, &self.after[person], &row).is_empty()
            }),
            ("below_share", [Argument::Message(what), _, Argument::Count(count), Argument::Tenths(share)]) => {
                let account =
                    if what.id == "share_of_nights" { ledger[person].nights } else { ledger[person].weekends };
                (account.borne as i32, (10.0 * account.share).round() as i32) == (*count, *share) && 10 * count < *share
            }
            ("mends", _) => {
                let (was, is) =
                    (problem.violations(person, &self.before[person]), problem.violations(person, &self.after[person]));
                was.iter().any(|fault| fault.message == *parts(why)[1]) && was != is
            }
            _ => false,
        }
    }
}

fn judge<'a>(problem: &'a Problem, finished: &Finished, seen: &'a mut BTreeMap<String, usize>) -> Judge<'a> {
    Judge { problem, before: problem.current(), after: cells(problem, finished), seen }
}

#[track_caller]
fn assert_met(seen: &BTreeMap<String, usize>, ids: &str) {
    assert!(ids.split(' ').all(|id| seen.contains_key(id)), "{seen:?}");
}

#[test]
fn what_a_reason_says_was_lacking_or_spare_was_so() {
    let mut seen = BTreeMap::new();
    for seed in 0..120 {
        let ward = whole_case(&mut seeded(seed), 7, 7);
        let (problem, finished) = (problem(&ward), run(&ward, Method::Gentle));
        let mut judge = judge(&problem, &finished, &mut seen);
        for change in &finished.outcome.changes {
            let places = parts(parts(&change.message)[0]);
            assert!(places.into_iter().all(|place| judge.is_true_of_place(place)), "seed {seed}: {}", change.reason);
        }
    }
    assert_met(&seen, "slot_short slot_lacking slot_over slot_spare slot_below_preferred slot_frees slot_taken_over");
}

#[test]
fn what_a_reason_says_of_the_choice_of_person_is_so() {
    let mut seen = BTreeMap::new();
    for seed in 0..12 {
        let rng = &mut seeded(seed);
        let rows: Vec<_> = (0..16).map(|_| text(&random_row(rng, 21)).replace('L', ".")).collect();
        let needs = ["4443322", "3332222", "2222222"].map(|week| week.repeat(3));
        let mut ward = case(&rows.iter().map(String::as_str).collect::<Vec<_>>(), needs.each_ref().map(String::as_str));
        (ward.comfort, ward.finish.keep) = (Some(Comfort::default()), 80);
        let (problem, finished) = (problem(&ward), run(&ward, Method::Gentle));
        let mut judge = judge(&problem, &finished, &mut seen);
        for change in &finished.outcome.changes {
            assert!(judge.is_true_of_choice(change, parts(&change.message)[1]), "seed {seed}: {}", change.reason);
        }
    }
    assert_met(&seen, "only_one had_lowest_score others_hindered below_share mends");
    assert!(20 * seen.get("fits_best").unwrap_or(&0) < seen.values().sum(), "few go without a ground: {seen:?}");
}

fn reasons(ward: &Ward) -> Vec<String> {
    run(ward, Method::Gentle).outcome.changes.into_iter().map(|change| change.reason).collect()
}

#[test]
fn a_learner_is_told_that_he_moves_to_be_with_his_mentor() {
    let mut ward = ward(&["D......", ".D.....", ".D....."]);
    ward.finish.keep = 0;
    ward.shifts[0].demand = selfroster_core::model::Demand::from_days(ward.start, &[Need::between(1, 2); 2]);
    ward.people[0].pins = vec![ward.start];
    ward.pairings = vec![Pairing { kind: PairingKind::Mentored, people: vec![2, 0], weight: None }];
    let expected = "P2 moves from Tue 2 Feb D, 1 to spare, to Mon 1 Feb D. P2 has to be on a shift with a mentor: P0.";
    assert_eq!(reasons(&ward), [expected]);
}

#[test]
fn a_move_to_a_preferred_level_says_so_and_speaks_of_no_colleague() {
    let mut ward = ward(&["DD.....", "DD.....", "DD....."]);
    ward.finish.keep = 70;
    let needs = [[Need { min: 1, preferred: 2, max: 3 }; 3].as_slice(), &[Need::default(); 4]].concat();
    ward.shifts[0].demand = selfroster_core::model::Demand::from_days(ward.start, &needs);
    let reasons = reasons(&ward).concat();
    assert!(
        reasons.contains("to Wed 3 Feb D, 1 short.") && reasons.contains("D, which was below its preferred level.")
    );
    assert!(!reasons.contains("colleague"), "{reasons}");
}

#[test]
fn a_change_for_the_sake_of_rest_names_the_rest() {
    let mut ward = case(&["ND....."], ["0010000", "", "1000000"]);
    ward.rules.retain(|rule| rule.id != "after-night");
    assert!(
        reasons(&ward)[0].contains("P0, Mon 1 Feb to Tue 2 Feb: Has no rest between shifts"),
        "{:?}",
        reasons(&ward)
    );
}
