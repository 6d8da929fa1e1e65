//! Each preset against its text, on both sides of each limit, and the patterns that wards really work.

use super::*;
use crate::{
    edit::WardEdit,
    model::{Contract, Shift},
    rules::{
        Preset::{self, *},
        kinds::Clash,
    },
};

/// Beside D, E and N: a long day X and a long night Y of 12 hours, a night Z of 10, and leave A of 8 hours a day.
pub(super) fn under(preset: Preset, days: &str) -> Ward {
    let mut ward = Ward { rules: preset.rules(), ..alone(Clash {}, days) };
    ward.rules.retain(|rule| rule.id != "contract");
    ward.shifts.extend([shift("X", "07:00", "19:00"), shift("Y", "19:00", "07:00"), shift("Z", "21:00", "07:00")]);
    ward.shifts.push(Shift { credit: 8 * HOUR, ..Shift::new("A", "", None) });
    ward
}

pub(super) fn with(mut ward: Ward, start: &str, end: &str) -> Ward {
    ward.shifts.push(shift("Q", start, end));
    ward
}

/// The ids of the broken rules, each once.
pub(super) fn broken(ward: &Ward) -> String {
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
        two_two_two_breaks_se_since_its_six_shifts_leave_24_hours_of_the_seven_days: Se "weekly-rest"
        two_two_two_is_legal_under_fi_period_since_the_rest_may_be_averaged_over_14_days: FiPeriod ""
        two_two_two_breaks_fi_on_weekly_rest_start_times_and_two_sundays_running: Fi "free-sunday start-spread weekly-rest"
    }
    "XXYY...." {
        four_on_four_off_is_legal_under_basic_since_nights_end_the_run: Basic ""
        four_on_four_off_is_legal_under_eu_since_it_averages_42_hours: Eu ""
        four_on_four_off_is_legal_under_uk_since_it_averages_42_hours: Uk ""
        four_on_four_off_is_legal_under_se_since_2_hours_a_week_are_within_overtime: Se ""
        four_on_four_off_breaks_nl_on_12_hour_nights_and_40_hours_for_night_workers: Nl "after-night night-hours night-length"
        four_on_four_off_breaks_fi_on_shifts_over_10_hours_start_times_and_free_weekends: Fi "free-pair free-sunday shift-length start-spread"
        four_on_four_off_breaks_nl_12h_on_22_long_nights_a_year_and_40_hours_for_night_workers: NlLongNights "long-nights-a-year night-hours"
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
    for preset in [Eu, Nl, Se, Uk, FiPeriod, NlLongNights] {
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
fn a_weekly_rest_may_run_across_the_end_of_the_week() {
    for preset in [Se, Fi] {
        let office = |days: &str, end| broken(&with(under(preset, &days.repeat(3)), "09:00", end));
        assert!(!office(".QQQQQ.", "17:00").contains("weekly-rest"), "Tuesday to Saturday");
        assert!(!office("QQQQQQ.", "17:00").contains("weekly-rest"), "40 hours from Saturday to Monday");
    }
    for (preset, last_end, too_late) in [(Se, "19:00", "19:01"), (Fi, "20:00", "20:01")] {
        let six_days = |end| broken(&with(under(preset, "DDDDDQ.D"), "11:00", end)).contains("weekly-rest");
        assert_eq!([six_days(last_end), six_days(too_late)], [false, true], "{preset:?}");
    }
}

#[test]
fn an_ordinary_finnish_ward_rota_is_legal_under_the_act() {
    let rota = "DDEEN.. .DDEE..";
    assert_eq!([broken(&under(FiPeriod, rota)), broken(&under(Fi, rota))], ["", "start-spread"]);
    assert_eq!([broken(&under(FiPeriod, "NNNNN")), broken(&under(FiPeriod, "NNNNNN"))], ["", "night-run"]);
    let back = |start| broken(&with(under(FiPeriod, "NNNNN.Q"), start, "15:00"));
    assert_eq!([back("07:00"), back("06:59")], ["", "after-nights"]);
}

#[test]
fn a_finnish_period_may_have_128_hours_if_two_have_240() {
    let over = |days: String, end| broken(&with(under(FiPeriod, &days), "07:00", end));
    let heavy = "DDDDDQ. DDDDD.. DDDDD..";
    assert_eq!(["15:00", "15:01"].map(|end| over(heavy.into(), end)), ["", "period-hours"]);
    let two = format!("{} DDDDD.. DDDDD.. DDDQ...", heavy.replace('Q', "D"));
    assert_eq!(["15:00", "15:01"].map(|end| over(two.clone(), end)), ["", "two-periods-hours"]);
}

#[test]
fn the_finnish_weekly_rest_may_be_put_off_if_24_hours_fit_in_the_seven_days() {
    let over = |days, end| broken(&with(under(FiPeriod, days), "04:00", end));
    assert_eq!(["07:00", "07:01"].map(|end| over("DDDDDDQ...D", end)), ["", "least-weekly-rest"]);
    let put_off = |end| broken(&with(under(FiPeriod, "DDDDDE.DDDDQ..D"), "05:00", end));
    assert_eq!(["09:00", "09:01"].map(put_off), ["", "weekly-rest"]);
}

#[test]
fn dutch_nights_of_12_hours_are_limited_to_5_in_14_days_and_22_a_year() {
    let long = |days: &str| broken(&under(NlLongNights, days));
    assert_eq!([broken(&under(Nl, "YY")), long("YY")], ["after-night night-length", ""]);
    assert_eq!([long("YYY.... YY..... Y"), long("YYY.... YY....Y")], ["", "long-nights"]);
    let year = |days_off: usize| long(&format!("{}{}|Y", "Y......".repeat(22), ".".repeat(days_off)));
    assert_eq!([year(210), year(209)], ["", "long-nights-a-year"]);
    let with_night = |days, start, end| broken(&with(under(NlLongNights, days), start, end));
    assert_eq!(with_night("Q", "19:00", "07:01"), "shift-length");
    assert_eq!(["19:00", "18:59"].map(|start| with_night("YQ", start, "23:00")), ["", "after-long-night"]);
    assert_eq!(["21:00", "20:59"].map(|start| with_night("ZQ", start, "23:00")), ["", "after-night"]);
    assert_eq!(long("ZZZ.... ZZZ...."), "", "a night of 10 hours is not a long one");
}

#[test]
fn a_dutch_team_turns_long_nights_on_and_off_and_keeps_its_own_rules() {
    let add = |ward, preset| WardEdit::UsePreset { preset, replace: false }.apply(ward).unwrap();
    let mut ward = add(under(Nl, "YY"), Nl);
    ward.rules.push(Rule::hard("own", crate::rules::kinds::WholeWeekends {}));
    let on = add(ward.clone(), NlLongNights);
    assert_eq!((broken(&on).as_str(), on.rules.len()), ("", NlLongNights.rules().len() + 1));
    let off = add(on, Nl);
    assert!(off.rules.len() == ward.rules.len() && ward.rules.iter().all(|rule| off.rules.contains(rule)));
}

#[test]
fn swedish_law_caps_overtime() {
    let month = |end| broken(&with(under(Se, "XXXXD..XXXXQ..XXXX...XXXX..."), "07:00", end));
    assert_eq!([month("15:00"), month("15:01")], ["", "month-hours"]);
}

#[test]
fn an_unchanged_copy_of_an_earlier_preset_is_offered_the_new_one() {
    let earlier: Vec<(Preset, Vec<Rule>)> = serde_json::from_str(include_str!("earlier-presets.json")).unwrap();
    assert_eq!(earlier.len(), 5);
    for ((preset, rules), differences) in earlier.into_iter().zip([4, 7, 3, 1, 1]) {
        let mut ward = Ward { rules, ..alone(Clash {}, "D") };
        let offers: Vec<_> =
            ward.preset_updates().into_iter().map(|offer| (offer.preset, offer.differences.len())).collect();
        assert_eq!(offers, [(preset, differences)]);
        let updated = WardEdit::UpdatePreset(preset).apply(ward.clone()).unwrap();
        let is_held = |rule: &Rule| updated.rules.iter().any(|own| (&own.id, &own.kind) == (&rule.id, &rule.kind));
        assert!(updated.rules.len() == preset.rules().len() && preset.rules().iter().all(is_held));
        assert_eq!(updated.preset_updates(), []);
        ward.rules[0].weight = Some(5);
        assert_eq!(ward.preset_updates(), [], "a changed copy is the planner's own");
    }
}
