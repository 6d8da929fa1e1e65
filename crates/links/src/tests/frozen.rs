//! Links as each version wrote them. They must stay readable for ever, so `samples.txt` is only ever added to.

use selfroster_core::{
    model::{Care, Comfort, Discomfort, During, GroupWish, Standby, Via},
    rules::{
        Rule, ShiftSet,
        kinds::{ChosenDays, Measure, Stretch, Total, WeeklyRest},
    },
    testing,
};
use selfroster_rounds::{Audience, changes_of, staff::SlotFill};

use super::*;

fn sample(name: &str) -> &'static str {
    include_str!("samples.txt").lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')).unwrap()
}

#[test]
fn the_dictionary_has_not_changed() {
    assert_eq!(
        [1, 2, 3, 4].map(|version| crate::envelope::CRC.checksum(&packing::dictionary(version))),
        [0x58ad_a87b, 0x58ad_a87b, 0x95f8_19b3, 0x95f8_19b3]
    );
}

#[test]
fn the_first_team_link_still_opens() {
    let Opened { invitation, key } = read_invitation(sample("team"), None).unwrap();
    assert!(invitation.audience == Audience::Team && key.is_none());
    assert_eq!(invitation.ward.people[23].name, "Wilhelmina van der Heijden 23");
}

#[test]
fn the_first_personal_links_still_open() {
    for (name, step) in [("propose", Step::Proposals), ("adjust", Step::Adjust)] {
        let (read, ward) = (read_invitation(sample(name), None).unwrap(), ward(Preset::Nl, step));
        let (now, then) = (&ward.people[3], &read.invitation.ward.people[0]);
        assert_eq!((&then.proposal, &then.wishes, &then.history), (&now.proposal, &now.wishes, &now.history));
        assert_eq!(read.invitation.ward.fixed_points, ward.fixed_points);
        assert_eq!((read.invitation.ward.round.step, read.invitation.ward.rules.len()), (step, 14));
        assert!(Key::all_of(&ward, now, ward.start).any(|key| read.key == Some(key)));
    }
}

#[test]
fn the_first_published_roster_still_opens() {
    let ward = read_invitation(sample("roster"), None).unwrap().invitation.ward;
    assert_eq!(changes_of(&ward, 0)[0].reason, "Reported absent.");
}

#[test]
fn the_first_replies_still_read_and_verify() {
    let mut ward = ward(Preset::Nl, Step::Proposals);
    let sent = proposal(&ward, 3, 1_803_000_000);
    for (name, expected) in [("signed", &sent), ("unsigned", &sent), ("moves", &moves(&ward, 3))] {
        assert_eq!(read_replies(sample(name)).unwrap().remove(0).unwrap().reply, *expected);
    }
    let receipt = receipts(&mut ward, sample("signed")).remove(0);
    assert!(receipt.verdict == ReplyVerdict::Taken && receipt.authenticated);
}

/// A ward with all that version 2 of the links added.
fn second_ward(step: Step) -> Ward {
    let mut ward = ward(Preset::Nl, step);
    ward.comfort = Some(Comfort { lone_night: Care::AvoidStrongly, ..Comfort::default() });
    (ward.people[3].likes, ward.people[3].wishes[1].rationed) = (vec![Discomfort::HalfWeekend], false);
    ward
}

#[test]
fn the_second_links_still_open() {
    let mut ward = second_ward(Step::Proposals);
    let mut sent = proposal(&ward, 3, 1_803_000_000);
    if let Content::Proposal { likes, .. } = &mut sent.content {
        *likes = Some(vec![Discomfort::LoneNight]);
    }
    let mut published = second_ward(Step::Publish);
    let (first, last) = (published.start, published.start.plus(6));
    selfroster_rounds::mark_absent(&mut published, 3, first, last, "L").unwrap();
    let read = read_invitation(sample("propose-2"), None).unwrap().invitation;
    let (now, then) = (&ward.people[3], &read.ward.people[0]);
    assert_eq!((read.ward.comfort, &then.likes, &then.wishes), (ward.comfort, &now.likes, &now.wishes));
    assert!(read.burdens.is_some_and(|own| own.weekends.borne > 30 && own.weekends.share > 30.0));
    let roster = read_invitation(sample("roster-2"), None).unwrap().invitation.ward;
    assert_eq!(changes_of(&roster, 0), changes_of(&published, 3));
    assert_eq!(read_replies(sample("signed-2")).unwrap().remove(0).unwrap().reply, sent);
    assert!(receipts(&mut ward, sample("signed-2")).remove(0).authenticated);
}

/// A ward with what version 3 of the links added to the model.
fn third_ward(step: Step) -> Ward {
    let mut ward = second_ward(Step::Proposals);
    let standby = Some(Standby { percent: 25, is_work: false });
    let demand = Demand::every_day(Need { min: 1, max: 3, preferred: 2 });
    ward.shifts.push(Shift { standby, demand, ..Shift::new("C", "Call", Some(times("15:00", "07:00"))) });
    testing::combine(&mut ward, ["D", "C"]);
    ward.shifts[1].demand = Demand::default();
    ward.shared_demand.push(testing::shared(During::Times(times("16:00", "20:00")), None, Need::exactly(9)));
    let (stance, strength) = (Stance::Against, Strength::Strong);
    ward.group_wishes.push(GroupWish {
        group: None,
        days: None,
        target: WishTarget::Shift("C".into()),
        stance,
        strength,
    });
    let mondays = Total {
        min: Some(4),
        max: None,
        only_on: Some(ChosenDays::Weekdays(vec![Weekday::Mon])),
        ..Total::at_most(0, Measure::Shifts, ShiftSet::Work, Stretch::Period)
    };
    ward.rules.push(Rule::hard("mondays", mondays));
    (ward.week_start, ward.people[3].proposal[0], ward.people[3].proposal[1]) =
        (Some(Weekday::Sun), String::new(), "B".into());
    ward.people.truncate(6);
    go_to(&mut ward, step).unwrap();
    ward
}

#[test]
fn the_third_links_still_open_with_their_key() {
    let card = read_key(sample("key-3")).unwrap();
    for (name, step) in [("propose-3", Step::Proposals), ("adjust-3", Step::Adjust), ("roster-3", Step::Publish)] {
        let (ward, read) = (third_ward(step), read_invitation(sample(name), card.as_ref()).unwrap().invitation);
        let desk = Desk::new(&read, 3).unwrap();
        let view = desk.view(&desk.draft(None)).unwrap();
        assert_eq!((view.step, view.days[1].code.as_str(), view.days[0].column), (step, "B", 1));
        assert_eq!(
            view.hours.counted,
            Problem::new(ward.clone()).unwrap().account(3, &Problem::new(ward.clone()).unwrap().current()[3]).counted
        );
        if step != Step::Publish {
            assert_eq!(
                (&read.ward.group_wishes, &read.ward.people[0].wishes),
                (&ward.group_wishes, &ward.people[3].wishes)
            );
            assert!(view.notes.iter().any(|note| note.text.to_string().contains("on a Monday")));
            let need = |code: &str| {
                view.days[2].slots.iter().find(|slot| slot.code == code).map(|slot| (slot.need, slot.fill))
            };
            assert_eq!(need("E"), Some((Need::exactly(9), SlotFill::Short)));
            assert_eq!(need("C").unwrap().0.preferred, 2);
        }
    }
    assert!(read_invitation(sample("personal-3"), None).unwrap().key.is_some());
    assert!(receipts(&mut third_ward(Step::Proposals), sample("signed-3")).remove(0).authenticated);
}

/// A ward with a drawn id and key, and with the fields of rules that version 4 of the links added.
fn fourth_ward() -> Ward {
    let mut ward = phone::small_team();
    let short_nights = ShiftSet::ShortNights { ending_after: "02:00".parse().unwrap(), most: 600 };
    ward.rules = vec![
        Rule::hard("rest", WeeklyRest { without_standby: true, ..WeeklyRest::new(2160, Some(7)) }),
        Rule::hard("short", Total::at_most(3, Measure::Shifts, short_nights, Stretch::Period)),
        Rule::hard("long", Total::at_most(1, Measure::Shifts, ShiftSet::NightsLongerThan(600), Stretch::Period)),
    ];
    selfroster_core::edit::add_people(&mut ward, &["Eve".into()], None, 0x0123_4567_89ab_cdef);
    ward.people[3].wishes = vec![phone::day_off(ward.start)];
    ward.periods_done = 2;
    ward
}

#[test]
fn the_fourth_links_still_open_and_their_replies_take_back_what_they_name() {
    let (ward, card) = (fourth_ward(), read_key(sample("key-4")).unwrap());
    for (name, card) in [("propose-4", card.as_ref()), ("personal-4", None)] {
        let read = read_invitation(sample(name), card).unwrap().invitation;
        assert_eq!((&read.ward.rules, read.news.period), (&ward.rules, Some(2)));
        assert_eq!((read.ward.people[0].id, &read.ward.people[0].wishes), (119_088_743, &ward.people[3].wishes));
    }
    for (name, via) in [("signed-4", Via::PersonalLink), ("shared-4", Via::SharedDevice)] {
        let mut ward = ward.clone();
        receipts(&mut ward, sample(name));
        assert_eq!((ward.round.answers[0].via, ward.people[3].wishes.len()), (via, 0));
        assert_eq!(testing::text(&ward.people[3].proposal), ".D.....");
    }
}
