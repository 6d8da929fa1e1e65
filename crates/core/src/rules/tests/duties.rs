//! Stand-by and two duties in a day, for the contract and for the law.

use super::{
    law::{broken, under, with},
    *,
};
use crate::{
    model::{Shift, Standby},
    rules::{
        Preset::*,
        ShiftSet,
        kinds::{Measure, Stretch, Total},
    },
};

/// Adds stand-by C, paid at a quarter, and B for it on top of `work`.
fn on_call(mut ward: Ward, work: &str, (start, end): (&str, &str), is_work: bool) -> Ward {
    ward.shifts.push(Shift { standby: Some(Standby { percent: 25, is_work }), ..shift("C", start, end) });
    combine(&mut ward, [work, "C"]);
    ward
}

/// Adds B for two duties.
fn split(mut ward: Ward, first: (&str, &str), second: (&str, &str)) -> Ward {
    ward.shifts.extend([shift("1", first.0, first.1), shift("2", second.0, second.1)]);
    combine(&mut ward, ["1", "2"]);
    ward
}

/// The first day's minutes for the contract and for the law.
fn sums(ward: &Ward) -> (i32, i32) {
    let problem = problem(ward);
    let cell = problem.members[0].current[0];
    (problem.calendar.worked(0, cell), problem.calendar.working_time(0, cell))
}

#[test]
fn stand_by_counts_by_its_share_for_the_contract_and_whole_or_not_at_all_for_the_law() {
    let day = |is_work| sums(&on_call(under(Basic, "B"), "D", ("15:00", "19:00"), is_work));
    assert_eq!([day(false), day(true)], [(9 * HOUR, 8 * HOUR), (9 * HOUR, 12 * HOUR)]);
}

#[test]
fn a_clock_change_lengthens_only_the_duty_that_it_falls_in() {
    let in_autumn = |ward| Ward { start: date("2027-10-30"), time_zone: Some("Europe/Amsterdam".into()), ..ward };
    let standby = in_autumn(on_call(under(Basic, "B"), "D", ("19:00", "07:00"), false));
    assert_eq!(sums(&standby), (8 * HOUR + 13 * HOUR / 4, 8 * HOUR));
    let mut between = in_autumn(split(under(Basic, "B"), ("00:00", "01:00"), ("08:00", "12:00")));
    between.start = between.start.plus(1);
    assert_eq!(sums(&between), (5 * HOUR, 5 * HOUR));
}

#[test]
fn stand_by_does_not_make_a_shift_too_long() {
    for (preset, longest, longer) in [(Fi, "17:00", "17:01"), (Nl, "19:00", "19:01")] {
        let day = |end| broken(&on_call(with(under(preset, "B"), "07:00", end), "Q", ("19:30", "07:00"), false));
        assert_eq!([day(longest), day(longer)], ["", "shift-length"]);
    }
    let at_work = |end| broken(&on_call(under(Nl, "B"), "D", ("15:00", end), true));
    assert_eq!([at_work("19:00"), at_work("19:01")], ["", "shift-length"]);
}

#[test]
fn stand_by_is_not_in_the_average_of_48_hours() {
    let days = format!("{}BBBQ...", "BBBX...".repeat(16));
    let over = |end| broken(&on_call(with(under(Uk, &days), "07:00", end), "X", ("19:00", "07:00"), false));
    assert_eq!([over("19:00"), over("19:01")], ["", "average-hours"]);
}

#[test]
fn a_limit_that_names_a_stand_by_counts_its_paid_hours() {
    let most = |minutes| Total::at_most(minutes, Measure::Minutes, ShiftSet::of("C"), Stretch::Period);
    let twice = |minutes| found(&on_call(alone(most(minutes), "CC"), "D", ("19:00", "07:00"), false));
    assert_eq!([twice(6 * HOUR), twice(5 * HOUR)], [vec![], vec![(6 * HOUR, 5 * HOUR)]]);
}

#[test]
fn under_swedish_law_alone_stand_by_is_no_weekly_rest() {
    let week = |preset, days, end| on_call(under(preset, days), "D", ("15:00", end), false);
    assert_eq!(["19:00", "19:01"].map(|end| broken(&week(Se, "DDDDDC.D", end))), ["", "weekly-rest"]);
    assert_eq!(["19:00", "19:01"].map(|end| broken(&week(Se, "CDDDDD.|D", end))), ["", ""]);
    assert_eq!(
        texts(&week(Se, "DDDDBCC", "15:00")),
        ["Goes 176 h without a rest of 36 h; the most allowed is 132 h. Stand-by does not count as rest."]
    );
    for preset in [Eu, Nl, Uk, FiPeriod] {
        assert_eq!(broken(&week(preset, "DDDDBCC DDDDBCC DDDDBCC", "15:00")), "", "{preset:?}");
    }
}

#[test]
fn the_daily_rest_may_lie_between_two_duties() {
    let day = |start| split(under(Eu, "B"), ("06:00", "09:00"), (start, "23:00"));
    assert_eq!((found(&day("20:00")), found(&day("19:59"))), (vec![], vec![(11 * HOUR - 1, 11 * HOUR)]));
}

#[test]
fn under_the_finnish_act_two_duties_may_span_13_hours() {
    let day = |end| broken(&split(under(FiPeriod, "B"), ("06:00", "10:00"), ("17:00", end)));
    assert_eq!([day("19:00"), day("19:01"), day("22:00")], ["", "rest-in-24-hours", "rest-in-24-hours"]);
}

#[test]
fn the_time_off_between_two_duties_makes_no_night() {
    let before_a_day = |end| broken(&split(under(Basic, "BD"), ("00:00", end), ("08:00", "12:00")));
    assert_eq!([before_a_day("01:00"), before_a_day("01:01")], ["", "after-night"]);
}
