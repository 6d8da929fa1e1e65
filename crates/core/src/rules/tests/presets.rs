use super::*;
use crate::rules::Preset::{self, *};

fn under(preset: Preset, days: &str) -> Ward {
    Ward { rules: preset.rules(), ..alone(crate::rules::kinds::Clash {}, days) }
}

fn broken(ward: &Ward) -> Vec<String> {
    violations(ward).into_iter().map(|violation| violation.rule).collect()
}

#[test]
fn basic_allows_a_day_after_an_evening_and_the_others_do_not() {
    assert_eq!(
        Preset::ALL.map(|preset| broken(&under(preset, "ED")).contains(&"daily-rest".into())),
        Preset::ALL.map(|preset| preset != Basic)
    );
}

#[test]
fn basic_has_the_three_rules_of_the_paper() {
    assert_eq!(broken(&under(Basic, "DDDDDD.NN.D")), [""; 0]);
    assert_eq!(broken(&under(Basic, "DDDDDDD.NE")), ["work-run", "after-night"]);
}

#[test]
fn a_shift_that_starts_as_the_last_one_ends_is_a_rest_violation() {
    for preset in Preset::ALL {
        let mut ward = under(preset, "XY");
        ward.shifts.extend([shift("X", "16:30", "08:30"), shift("Y", "08:30", "16:30")]);
        assert!(broken(&ward).contains(&"daily-rest".into()), "{preset:?}");
    }
}

#[test]
fn the_night_rules_go_by_the_hours_and_not_by_the_code() {
    for (end, is_night) in [("01:00", false), ("01:01", true)] {
        let mut ward = under(Basic, "XE");
        ward.shifts.push(shift("X", "17:00", end));
        assert_eq!(broken(&ward) == ["after-night"], is_night);
    }
}

#[test]
fn dutch_law_gives_fourteen_hours_only_after_a_night_that_ends_after_two() {
    for (end, expected) in [("02:00", vec![]), ("02:30", vec!["after-night"])] {
        let mut ward = under(Nl, "XE");
        ward.shifts.push(shift("X", "18:00", end));
        assert_eq!(broken(&ward), expected);
    }
    assert_eq!(broken(&under(Nl, "NNN..D")), [""; 0]);
    assert_eq!(broken(&under(Nl, "NNN.|E")), ["after-nights"]);
}

#[test]
fn dutch_law_counts_nights_over_sixteen_weeks_of_history() {
    let past = "NNN....".repeat(12);
    assert_eq!(broken(&under(Nl, &format!("{past}|DDD...."))), [""; 0]);
    assert_eq!(broken(&under(Nl, &format!("{past}|N......"))), ["nights"]);
}

#[test]
fn the_finnish_agreement_wants_every_other_sunday_free() {
    assert_eq!(broken(&under(Fi, "......D ....... ......D")), [""; 0]);
    assert_eq!(broken(&under(Fi, "......D ......D .......")), ["free-sunday"]);
}

#[test]
fn a_window_longer_than_the_history_is_partly_checked() {
    let partly = |weeks: usize| problem(&under(Eu, &format!("{}|D", ".......".repeat(weeks)))).partly_checked().len();
    assert_eq!([partly(0), partly(4), partly(17)], [2, 1, 0]);
}

#[test]
fn a_preset_has_one_name_on_the_command_line_and_in_json() {
    for preset in Preset::ALL {
        assert_eq!((serde_json::to_value(preset).unwrap(), preset.name().parse()), (preset.name().into(), Ok(preset)));
    }
}
