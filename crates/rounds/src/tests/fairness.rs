//! Skills in points and suggestions, and what counts as a change or a discomfort after publishing.

use selfroster_core::{
    edit::accept,
    ledger,
    message::say,
    model::{Change, Comfort, During, Need, Request, Requested, SkillMix, Via},
    outcome::Figures,
    points::Points,
};

use super::*;
use crate::staff::SlotFill;

/// Monday has two nurses and one too many. Wednesday's night has its one person, who is no nurse.
fn lacking_a_nurse(is_shared_demand: bool) -> Ward {
    let mut ward = testing::ward(&["D......", "D......", "..N....", "D......"]);
    testing::demand(&mut ward, "D", "2000000");
    testing::demand(&mut ward, "N", "0010000");
    if is_shared_demand {
        let mut nurse = testing::shared(During::Codes(row("N")), Some("RN"), Need::ANY);
        nurse.demand.weekly[2] = Need::between(1, u16::MAX);
        ward.shared_demand = vec![nurse];
    } else {
        ward.shifts[2].mix = vec![SkillMix::at_least(1, "RN")];
    }
    ward.people[..2].iter_mut().for_each(|person| person.skills = vec!["RN".into()]);
    ward
}

#[test]
fn a_night_that_lacks_a_nurse_is_short_for_nurses_and_full_for_the_others() {
    for (step, is_shared_demand) in [(Step::Proposals, false), (Step::Adjust, false), (Step::Adjust, true)] {
        let ward = at(lacking_a_nurse(is_shared_demand), step);
        let night = |person| {
            let desk = desk(&ward, person);
            let slot = desk.view(&desk.draft(None)).unwrap().days.remove(2).slots.remove(2);
            (slot.fill, slot.points)
        };
        assert_eq!([night(0), night(3)], [(SlotFill::Short, 3.0), (SlotFill::Full, 2.0)], "{step:?}");
    }
}

#[test]
fn one_nurse_is_suggested_that_night_is_granted_it_and_earns_its_points() {
    for is_shared_demand in [false, true] {
        let mut ward = at(lacking_a_nurse(is_shared_demand), Step::Adjust);
        let suggested = |person| {
            let desk = desk(&ward, person);
            desk.view(&desk.draft(None)).unwrap().suggestions.into_iter().map(move |option| (person, option))
        };
        let [(nurse @ 0..2, option)] = &(0..4).flat_map(suggested).collect::<Vec<_>>()[..] else { panic!() };
        assert_eq!((&option.asked.to, option.score), (&shift(2, "N"), Some(3.0)));
        let reply =
            reply(&ward, *nurse, 1, Content::Moves { closing: 1, settled: 0, moves: vec![option.asked.clone()] });
        assert_eq!(receive(&mut ward, &reply, Via::PersonalLink, false).text, "1 of 1 move granted.");
        let (problem, nurse) = (problem(&ward), *nurse as usize);
        assert_eq!(Points::new(&problem).score(nurse, &problem.current()[nurse]).unwrap().value(), 3.0);
    }
}

#[test]
fn a_trade_or_a_claim_is_no_changed_day_and_a_shift_that_was_given_away_is_no_longer_listed() {
    let mut ward = testing::ward(&["DD.....", "......D"]);
    testing::demand(&mut ward, "D", "0101101");
    ward.rules.retain(|rule| rule.id != "contract");
    let change = Change::of(0, Some(shift(0, "D")), Some(shift(3, "D")), say::verbatim("Why."));
    accept(&mut ward, &[row(".D.D..."), row("......D")], &[change]);
    let mut ward = at(ward, Step::Publish);
    for on in [1, 3] {
        ward = make_trade(&problem(&ward), &Trade { giver: 0, date: day(on), taker: 1, in_return: None }).unwrap();
    }
    ward.round.requests.push(Request { person: 1, asked: Requested::Claim(shift(4, "D")), granted: None });
    let ward = decide(&problem(&ward), 0, true).unwrap();
    let problem = problem(&ward);
    let borne: Vec<_> = ledger::with(&problem, &problem.current()).iter().map(|own| own.changes.borne).collect();
    assert_eq!((rows(&ward), borne), (vec![".......".into(), ".D.DD.D".into()], vec![1, 0]));
    assert_eq!(Figures::of(&problem, &problem.current()).changed_days, 1);
    let giver = desk(&ward, 0);
    let listed: Vec<_> =
        giver.view(&giver.draft(None)).unwrap().changes.into_iter().map(|change| change.reason).collect();
    assert_eq!(listed, ["P0 gives up Mon 1 Feb D."]);
}

#[test]
fn neither_a_replacement_nor_a_suggestion_brings_a_quick_return_unsaid() {
    let mut ward = testing::ward(&["..D....", "EE.DD..", "DD....."]);
    testing::demand(&mut ward, "D", "1110100");
    testing::demand(&mut ward, "E", "1100000");
    (ward.comfort, ward.finish.keep) = (Some(Comfort::default()), 0);
    ward.rules.retain(|rule| rule.id != "contract");
    mark_absent(&mut ward, 0, day(2), day(2), "S").unwrap();
    let options = replacements(&problem(&ward), &shift(2, "D"), day(0)).unwrap().options;
    assert_eq!(options[0].text, "P2 works Wed 3 Feb D as an extra shift.");
    assert!(options[1].discomforts.iter().any(|found| found.contains("Little rest")), "{options:?}");
    let late = desk(&at(ward, Step::Adjust), 1);
    assert!(late.view(&late.draft(None)).unwrap().suggestions.is_empty());
}
