//! Falling ill breaks no rule.

use rand::{RngExt, seq::IndexedRandom};

use super::{
    law::{broken, under, with},
    *,
};
use crate::{
    edit::add_leave,
    model::{Contract, Leave, Shift, Standby, Step, Weekday},
    problem::Edit,
    rng::{Rng, seeded},
    rules::{
        Preset::{self, *},
        ShiftSet,
        kinds::{ContractHours, Recovery, Sequence},
    },
};

fn with_code(mut ward: Ward) -> Ward {
    if ward.shift("S").is_none() {
        ward.shifts.push(Shift::new("S", "Sick", None));
    }
    ward
}

fn ill(ward: Ward, first: i32, last: i32) -> Ward {
    let mut ward = with_code(ward);
    let leave = Leave { first: ward.start.plus(first), last: ward.start.plus(last), code: "S".into(), between: None };
    add_leave(&mut ward, 0, leave).unwrap();
    ward
}

fn on_contract(mut ward: Ward, minutes: i32) -> Ward {
    ward.people[0].contract = Some(Contract { weekly: minutes, ..Contract::default() });
    ward
}

/// Twelve-hour days X on a contract of 36 hours, to the minute, where nothing was recorded about the illness.
fn unknown(days: &str) -> Ward {
    let mut ward = on_contract(with_code(under(Basic, days)), 36 * HOUR);
    ward.rules = vec![Rule::hard("contract", ContractHours::band(0))];
    ward
}

fn counted(ward: &Ward) -> i32 {
    let problem = problem(ward);
    problem.counted(0, &problem.members[0].current) / HOUR
}

#[test]
fn the_night_before_an_illness_was_worked_and_the_night_before_leave_may_not_be() {
    assert_eq!(broken(&ill(under(Basic, "NNN...."), 1, 2)), "");
    assert_eq!(broken(&with_code(under(Basic, "NSS...."))), "");
    assert_eq!(broken(&under(Basic, "NLL....")), "clash");
}

#[test]
fn no_shift_may_be_added_that_runs_into_an_illness() {
    let adding_a_night = |ward: Ward| {
        let problem = problem(&ward);
        let (row, night) = (&problem.members[0].current, Edit { day: 0, cell: problem.calendar.cell("N").unwrap() });
        let added = problem.violations_added_by(0, row, &[night]);
        assert_eq!(RowState::new(&problem, 0, row).admits(&[night]), added.is_empty());
        added.into_iter().map(|violation| violation.text).collect::<Vec<_>>()
    };
    let missing = |start| adding_a_night(ill(with(under(Basic, ".Q"), start, "15:00"), 1, 1));
    assert_eq!([missing("07:00"), missing("06:59")], [vec![], vec!["Has a shift that runs into a day of illness."]]);
    assert_eq!(adding_a_night(with_code(under(Basic, ".S"))).len(), 1);
}

#[test]
fn illness_does_not_end_a_run_of_nights_for_someone_who_comes_back_to_it() {
    let nights = |days| broken(&with_code(under(Nl, days)));
    assert_eq!([nights("NNNSN"), nights("NNN.N"), nights("NNNSE")], ["", "after-nights", "after-nights"]);
    assert_eq!([nights("NNNSN.E"), nights("NNNSSN.E")], ["after-nights", ""]);
    let recovery = |days| found(&with_code(alone(Recovery { minutes: 48 * HOUR, after: ShiftSet::Nights }, days)));
    assert_eq!([recovery("NSN").len(), recovery("N.N").len(), recovery("NSD").len()], [0, 1, 1]);
}

#[test]
fn a_day_of_illness_is_no_day_off_in_a_forbidden_sequence() {
    let lone_day_off = Sequence::new(vec![ShiftSet::Work, ShiftSet::Off, ShiftSet::Work]);
    assert_eq!(["DSD", "D.D"].map(|days| found(&with_code(alone(lone_day_off.clone(), days))).len()), [0, 1]);
}

#[test]
fn illness_is_neutral_in_the_average_whatever_the_contract() {
    for preset in [Eu, Uk] {
        for (end, expected) in [("19:00", ""), ("19:01", "average-hours")] {
            let days = format!("{}|XXXX... XXXX... XXXQ...", "XXXX...".repeat(14));
            let ward = on_contract(with(under(preset, &days), "07:00", end), 37 * HOUR + 30);
            assert_eq!(broken(&ill(ward, 0, 13)), expected);
        }
    }
}

#[test]
fn illness_with_no_known_roster_fills_the_week_up_to_the_contract() {
    for days in ["XSSSSSS", "XXSSSSS", "XXXSSSS", "X..|SSSSSSX", "X..|SSS.XXX", "XXX.SSS SSSXXX."] {
        let ward = unknown(days);
        assert_eq!((counted(&ward), found(&ward)), (36 * i32::from(ward.days) / 7, vec![]), "{days}");
    }
    assert_eq!(found(&unknown("XXXXSSS")), [(48 * HOUR, 36 * HOUR)], "what was worked still counts");
}

#[test]
fn what_the_last_period_guessed_too_high_is_taken_back() {
    let mut ward = unknown("X SSS|.XX.");
    ward.start = ward.start.plus(3);
    let problem = problem(&ward);
    let lines = problem.account(0, &problem.members[0].current).counts;
    assert_eq!(lines.iter().map(|line| line.minutes / HOUR).collect::<Vec<_>>(), [24, -24]);
}

#[test]
fn illness_during_leave_is_worth_the_leave() {
    assert_eq!([counted(&unknown("XXL....")), counted(&ill(unknown("XXL...."), 2, 6))], [31, 31]);
}

/// As much work as the preset allows, or nearly, on a contract that it only just keeps.
fn legal_roster(rng: &mut Rng, preset: Preset, past: usize, days: usize) -> Ward {
    let mut ward = under(preset, &".".repeat(past + days));
    ward.shifts.push(Shift { standby: Some(Standby { percent: 25, is_work: false }), ..shift("C", "17:00", "07:00") });
    combine(&mut ward, ["D", "C"]);
    ward.start = date("2027-03-01").plus(rng.random_range(0..7));
    ward.time_zone = rng.random_bool(0.5).then(|| "Europe/Amsterdam".into());
    let empty = problem(&ward);
    let mut state = RowState::new(&empty, 0, &empty.members[0].current);
    let codes = *["DDDDE", "DDEENN", "DENNNZ", "XYDN", "DDBCN"].choose(rng).unwrap();
    let (mut code, eagerness) = (String::new(), rng.random_range(0.7..1.0));
    for day in 0..past + days {
        if code.is_empty() || rng.random_bool(0.3) {
            code = row(codes).choose(rng).unwrap().clone();
        }
        let edit = [Edit { day, cell: empty.calendar.cell(&code).unwrap() }];
        if rng.random_bool(eagerness) && state.admits(&edit) {
            state.apply(&edit);
        }
    }
    let worked = empty.calendar.worked_in(&state.row()[past..]);
    let mut all = empty.codes(state.row());
    (ward.start, ward.days, ward.rules) = (ward.start.plus(past as i32), days as u16, preset.rules());
    (ward.people[0].proposal, ward.people[0].history) = (all.split_off(past), all);
    if rng.random_bool(0.3) {
        let first = ward.start.plus(rng.random_range(0..days as i32));
        let between = rng.random_bool(0.3).then(|| times("16:00", "20:00"));
        add_leave(&mut ward, 0, Leave { first, last: first.plus(2), code: "A".into(), between }).unwrap();
    }
    ward.workdays = Weekday::ALL[..*[5, 7].choose(rng).unwrap()].to_vec();
    (ward.holidays, ward.holidays_reduce_hours) = (vec![ward.start.plus(3)], rng.random_bool(0.2));
    ward.round.step = *[Step::SetUp, Step::Publish].choose(rng).unwrap();
    let weekly = (worked + rng.random_range(-8..=8) * HOUR).max(0) * 7 / days as i32;
    if rng.random_bool(0.7) { on_contract(ward, weekly) } else { ward }
}

/// Whether the roster needs a part of the longer weekly rest that is shorter than the weekly rest itself, as the Dutch
/// 32 hours are. Illness can move the day from which such a rest is counted: see "Illness" in `docs/hours.md`.
fn needs_a_short_part(ward: &Ward) -> bool {
    let mut strict = ward.clone();
    for rule in &mut strict.rules {
        if let RuleKind::WeeklyRest(rest) = &mut rule.kind {
            rest.or_fortnight.iter_mut().for_each(|longer| longer.part = longer.part.max(rest.minutes));
        }
    }
    let person = &mut strict.people[0];
    let past = std::mem::take(&mut person.history);
    person.proposal.splice(..0, past.iter().cloned());
    (strict.start, strict.days) = (ward.start.plus(-(past.len() as i32)), ward.days + past.len() as u16);
    violations(&strict).iter().any(|violation| violation.rule == "weekly-rest")
}

#[test]
fn recording_illness_on_any_days_of_a_legal_roster_adds_no_hard_violation() {
    for preset in Preset::ALL {
        let mut legal = 0;
        for seed in 0..150 {
            let rng = &mut seeded(seed);
            let (past, days) = (*[0, 21, 126].choose(rng).unwrap(), rng.random_range(7..=42));
            let before = legal_roster(rng, preset, past, days);
            if !violations(&before).is_empty() {
                continue;
            }
            legal += 1;
            let mut ward = before.clone();
            for _ in 0..4 {
                let first = rng.random_range(0..days as i32);
                ward = ill(ward, first, first + *[0, 0, 0, 1, 2, 6, 20].choose(rng).unwrap());
                let mut added = violations(&ward);
                added.retain(|violation| violation.rule != "weekly-rest" || !needs_a_short_part(&before));
                let [was, is] = [&before, &ward].map(|ward| text(ward.people[0].current()));
                assert_eq!(added, [], "{preset:?}, seed {seed}: {was} to {is}");
            }
        }
        assert!(legal > 30, "{preset:?}: {legal}");
    }
}

#[test]
fn the_one_exception_is_a_dutch_weekly_rest_that_is_counted_anew() {
    // The 32 hours after the evening complete the first 14 days. After an early rest they open the next 14 instead.
    let ward = under(Nl, "DDDDDDD.DDE.DDDDDDDDDD...");
    assert!(needs_a_short_part(&ward));
    assert_eq!([broken(&ward), broken(&ill(ward, 3, 3))], ["", "weekly-rest"]);
}
