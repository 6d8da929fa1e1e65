//! Each preset against its text, on both sides of each limit, and the patterns that wards really work.

use super::*;
use crate::{
    edit::WardEdit,
    model::{Contract, Shift, Weekday},
    rules::{
        Preset::{self, *},
        kinds::Clash,
    },
};

/// Beside D, E and N: a long day X and a long night Y of 12 hours, a night Z of 10, and leave A of 8 hours a day.
fn under(preset: Preset, days: &str) -> Ward {
    let mut ward = Ward { rules: preset.rules(), ..alone(Clash {}, days) };
    ward.rules.retain(|rule| rule.id != "contract");
    ward.shifts.extend([shift("X", "07:00", "19:00"), shift("Y", "19:00", "07:00"), shift("Z", "21:00", "07:00")]);
    ward.shifts.push(Shift { credit: 8 * HOUR, ..Shift::new("A", "", None) });
    ward
}

fn with(mut ward: Ward, start: &str, end: &str) -> Ward {
    ward.shifts.push(shift("Q", start, end));
    ward
}

/// The ids of the broken rules, each once.
fn broken(ward: &Ward) -> String {
    let mut ids: Vec<_> = violations(ward).into_iter().map(|violation| violation.rule).collect();
    ids.sort();
    ids.dedup();
    ids.join(" ")
}

macro_rules! patterns {
    ($($pattern:literal { $($name:ident: $preset:ident $broken:literal)* })*) => {$($(
        #[test]
        fn $name() {
            let days: String = $pattern.chars().filter(|&c| c != ' ').cycle().take(20 * 7).collect();
            assert_eq!(broken(&under($preset, &days)), $broken);
        }
    )*)*};
}

patterns! {
    "DDEENN...." {
        two_two_two_is_legal_under_basic_since_it_has_six_in_a_row: Basic ""
        two_two_two_is_legal_under_eu_since_the_rest_may_be_taken_over_14_days: Eu ""
        two_two_two_is_legal_under_nl_since_it_has_72_hours_off_in_14_days: Nl ""
        two_two_two_is_legal_under_uk_since_it_has_48_hours_off_in_14_days: Uk ""
        two_two_two_breaks_se_since_a_week_that_it_starts_lacks_36_hours_of_rest: Se "weekly-rest"
        two_two_two_breaks_fi_on_weekly_rest_start_times_and_two_sundays_running: Fi "free-sunday start-spread weekly-rest"
    }
    "XXYY...." {
        four_on_four_off_is_legal_under_basic_since_nights_end_the_run: Basic ""
        four_on_four_off_is_legal_under_eu_since_it_averages_42_hours: Eu ""
        four_on_four_off_is_legal_under_uk_since_it_averages_42_hours: Uk ""
        four_on_four_off_is_legal_under_se_since_2_hours_a_week_are_within_overtime: Se ""
        four_on_four_off_breaks_nl_on_12_hour_nights_and_40_hours_for_night_workers: Nl "after-night night-hours night-length"
        four_on_four_off_breaks_fi_on_shifts_over_10_hours_start_times_and_free_weekends: Fi "free-pair free-sunday shift-length start-spread"
    }
    "XX..XXX ..XX..." {
        two_two_three_by_day_is_legal_under_basic_since_no_run_passes_three: Basic ""
        two_two_three_by_day_is_legal_under_eu_since_it_averages_42_hours: Eu ""
        two_two_three_by_day_is_legal_under_uk_since_it_averages_42_hours: Uk ""
        two_two_three_by_day_is_legal_under_se_since_each_week_has_two_days_off: Se ""
        two_two_three_by_day_is_legal_under_nl_since_its_long_week_is_exactly_60_hours: Nl ""
        two_two_three_by_day_breaks_fi_on_shifts_over_10_hours: Fi "shift-length"
    }
    "YYYY... XXX.YYY ...XXXX ......." {
        dupont_is_legal_under_basic_since_a_day_off_parts_days_from_nights: Basic ""
        dupont_is_legal_under_eu_since_its_72_hour_week_averages_out: Eu ""
        dupont_is_legal_under_uk_since_its_72_hour_week_averages_out: Uk ""
        dupont_is_legal_under_se_since_its_72_hour_week_has_48_hours_of_rest: Se ""
        dupont_breaks_nl_on_its_72_hour_week_12_hour_nights_and_40_hours_for_night_workers: Nl "after-night night-hours night-length week-hours"
        dupont_breaks_fi_on_shifts_over_10_hours_start_times_and_two_sundays_running: Fi "free-sunday shift-length start-spread"
    }
    "ZZZZZZZ ......." {
        seven_nights_on_break_basic_since_six_in_a_row_is_the_most: Basic "work-run"
        seven_nights_on_are_legal_under_eu_since_the_rest_may_be_taken_over_14_days: Eu ""
        seven_nights_on_are_legal_under_uk_since_the_rest_may_be_taken_over_14_days: Uk ""
        seven_nights_on_break_se_since_that_week_has_no_rest_of_36_hours: Se "weekly-rest"
        seven_nights_on_break_nl_on_70_hours_in_a_week_and_56_nights_in_16_weeks: Nl "nights week-hours"
        seven_nights_on_break_fi_on_five_nights_in_a_row_six_shifts_a_week_and_weekly_rest: Fi "night-run week-shifts weekly-rest"
    }
}

#[test]
fn a_shift_with_its_breaks_must_leave_11_hours_of_the_24() {
    for preset in [Eu, Nl, Se, Uk] {
        for (end, expected) in [("20:00", ""), ("20:01", "rest-in-24-hours")] {
            let mut ward = with(under(preset, "Q.Q"), "07:00", end);
            ward.shifts.last_mut().unwrap().unpaid = 2 * HOUR;
            assert_eq!(broken(&ward), expected, "{preset:?}");
        }
    }
}

#[test]
fn the_directive_allows_twelve_days_running_if_59_hours_of_rest_fit_in_the_14() {
    for preset in [Eu, Uk] {
        for (end, expected) in [("20:00", ""), ("20:01", "weekly-rest")] {
            assert_eq!(broken(&with(under(preset, "DDDDDDDDDDDQ...D"), "12:00", end)), expected);
        }
        assert_eq!(broken(&under(preset, "DDDDDDDD.DDD.D")), "");
        assert_eq!(broken(&under(preset, "DDDDDDDD.DDDDD")), "weekly-rest");
    }
}

#[test]
fn the_dutch_72_hours_may_be_split_in_parts_of_32_or_more() {
    // After seven days, 40 hours off. Then 32, or a minute less.
    for (end, expected) in [("23:00", ""), ("23:01", "weekly-rest")] {
        assert_eq!(broken(&with(under(Nl, "DDDDDDD.DDQ.DDD"), "15:00", end)), expected);
    }
    assert_eq!(broken(&under(Nl, "DDDDDDE.DDE.DDD")), "weekly-rest", "two parts of 32 hours are 64");
    assert_eq!(broken(&under(Nl, "DDDDDDD|DDDD...D")), "");
    assert_eq!(broken(&under(Nl, "DDDDDDD|DDDDD..D")), "weekly-rest");
}

#[test]
fn under_eu_and_uk_leave_is_left_out_of_the_average() {
    for preset in [Eu, Uk] {
        for (end, expected) in [("19:00", ""), ("19:01", "average-hours")] {
            let days = format!("{}XXXQ...{}", "XXXX...".repeat(13), "AAAAA..".repeat(3));
            assert_eq!(broken(&with(under(preset, &days), "07:00", end)), expected);
        }
    }
}

#[test]
fn one_heavy_week_after_months_of_leave_is_no_average() {
    assert_eq!(broken(&under(Eu, &format!("{}|XXXXX..", "LLLLLLL".repeat(20)))), "");
}

#[test]
fn under_nl_and_se_leave_counts_as_worked() {
    // 40 hours a week with 20 nights, three weeks of them leave.
    for weekly in [None, Some(40 * HOUR)] {
        for (end, expected) in [("15:00", ""), ("15:01", "night-hours")] {
            let days = format!("{}DDDDQ..{}{}", "DDDDD..".repeat(8), "NNNNN..".repeat(4), "AAAAA..".repeat(3));
            let mut ward = with(under(Nl, &days), "07:00", end);
            ward.people[0].contract = weekly.map(|weekly| Contract { weekly, ..Contract::default() });
            assert_eq!(broken(&ward), expected);
        }
    }
    for (end, expected) in [("15:00", ""), ("15:01", "average-hours")] {
        let days = format!("{}XXXXQ..AAAAA..", "XXXX...".repeat(15));
        assert_eq!(broken(&with(under(Se, &days), "07:00", end)), expected);
    }
}

#[test]
fn only_nights_that_end_after_two_count_towards_the_dutch_36() {
    for (end, nights, expected) in [("02:00", 13, ""), ("02:01", 12, ""), ("02:01", 13, "nights")] {
        assert_eq!(broken(&with(under(Nl, &"QQQ....".repeat(nights)), "18:00", end)), expected);
    }
}

#[test]
fn a_night_workers_day_shifts_count_in_the_average() {
    let over = |nights: &str, end| broken(&with(under(Eu, &format!("{nights}XXXX...XXXQ...")), "07:00", end));
    assert_eq!([over("YYYY...XYYY...", "19:00"), over("YYYY...XYYY...", "19:01")], ["", "night-hours"]);
    assert_eq!(over("XYYY...XYYY...", "19:01"), "", "six nights in four weeks make no night worker");
}

#[test]
fn finnish_law_allows_five_nights_in_a_row() {
    assert_eq!([broken(&under(Fi, "...NNNNN")), broken(&under(Fi, "...NNNNNN"))], ["", "night-run"]);
    assert_eq!(["NNNNNE", "NNNNN.D"].map(|days| broken(&under(Fi, days)).contains("after-nights")), [true, false]);
    let late = |end| broken(&with(under(Fi, "...QQQQQQ"), "18:00", end));
    assert_eq!([late("01:59"), late("02:00")], ["", "night-run"]);
}

#[test]
fn swedish_law_wants_36_hours_in_the_teams_own_week_and_caps_overtime() {
    let mut ward = with(under(Se, "DDDDDQ."), "07:00", "12:00");
    assert_eq!(broken(&ward), "");
    ward.shifts.last_mut().unwrap().times = Some(times("07:00", "12:01"));
    assert_eq!(broken(&ward), "weekly-rest");
    ward.week_start = Some(Weekday::Wed);
    assert_eq!(broken(&ward), "");
    let month = |end| broken(&with(under(Se, "XXXXD..XXXXQ..XXXX...XXXX..."), "07:00", end));
    assert_eq!([month("15:00"), month("15:01")], ["", "month-hours"]);
}

#[test]
fn an_unchanged_copy_of_an_earlier_preset_is_offered_the_new_one() {
    let earlier: Vec<(Preset, Vec<Rule>)> = serde_json::from_str(include_str!("earlier-presets.json")).unwrap();
    for ((preset, rules), differences) in earlier.into_iter().zip([4, 7, 2]) {
        let mut ward = Ward { rules, ..alone(Clash {}, "D") };
        let offers: Vec<_> =
            ward.preset_updates().into_iter().map(|offer| (offer.preset, offer.differences.len())).collect();
        assert_eq!(offers, [(preset, differences)]);
        let updated = WardEdit::UpdatePreset(preset).apply(ward.clone()).unwrap();
        assert!(
            updated.rules.len() == preset.rules().len()
                && preset.rules().iter().all(|rule| updated.rules.contains(rule))
        );
        assert_eq!(updated.preset_updates(), []);
        ward.rules[0].weight = Some(5);
        assert_eq!(ward.preset_updates(), [], "a changed copy is the planner's own");
    }
}
