//! Amsterdam's clocks go forward in the night of Saturday 2027-03-27 and back in that of Saturday 2027-10-30.

use super::*;
use crate::{
    model::{Contract, Weekday},
    rules::{ShiftSet::*, kinds::*},
};

const SPRING: &str = "2027-03-22";
const AUTUMN: &str = "2027-10-25";

fn in_amsterdam(mut ward: Ward, monday: &str) -> Ward {
    (ward.start, ward.time_zone) = (date(monday), Some("Europe/Amsterdam".into()));
    ward
}

/// The actual values in the week of the spring change, an ordinary week and the week of the autumn change.
fn actuals(ward: &Ward) -> [Vec<i32>; 3] {
    [SPRING, MONDAY, AUTUMN].map(|monday| {
        violations(&in_amsterdam(ward.clone(), monday)).iter().map(|violation| violation.actual).collect()
    })
}

#[test]
fn the_night_of_the_change_has_seven_or_nine_hours() {
    let exactly_eight = ShiftLength { of: Nights, min: Some(8 * HOUR), max: Some(8 * HOUR) };
    assert_eq!(actuals(&alone(exactly_eight, "....NNN")), [vec![7 * HOUR], vec![], vec![9 * HOUR]]);
}

#[test]
fn rest_is_real_time() {
    let rest = |hours| Rest { minutes: hours * HOUR, after: Work, in_a_row: 1 };
    assert_eq!(actuals(&alone(rest(16), ".....DD")), [vec![15 * HOUR], vec![], vec![]]);
    assert_eq!(actuals(&alone(rest(17), ".....DD")), [vec![15 * HOUR], vec![16 * HOUR], vec![]]);
    let recovery = Recovery { minutes: 48 * HOUR, after: Nights };
    assert_eq!(actuals(&alone(recovery, "....N.. D")), [vec![47 * HOUR], vec![], vec![]]);
    let after_nights = Rest { minutes: 48 * HOUR, after: Nights, in_a_row: 3 };
    assert_eq!(actuals(&alone(after_nights, "..NNN.. D")), [vec![47 * HOUR], vec![], vec![]]);
}

#[test]
fn weekly_rest_is_real_time() {
    let in_week = |hours| WeeklyRest::new(hours * HOUR, None);
    assert_eq!(actuals(&alone(in_week(33), "DDDDDD.")), [vec![32 * HOUR], vec![], vec![]]);
    assert_eq!(actuals(&alone(in_week(34), "DDDDDD.")), [vec![32 * HOUR], vec![33 * HOUR], vec![]]);
    let rolling = |hours| WeeklyRest::new(hours * HOUR, Some(7));
    assert_eq!(actuals(&alone(rolling(40), ".DDDDDD")), [vec![], vec![], vec![129 * HOUR]]);
    assert_eq!(actuals(&alone(rolling(41), ".DDDDDD")), [vec![], vec![128 * HOUR], vec![129 * HOUR]]);
}

#[test]
fn hours_are_real_time() {
    let total =
        Total { min: Some(16 * HOUR), ..Total::at_most(16 * HOUR, Measure::Minutes, Work, Stretch::CalendarWeek) };
    let mut on_contract = alone(ContractHours::band(0), ".....NN");
    on_contract.people[0].contract = Some(Contract { weekly: 16 * HOUR, ..Contract::default() });
    for ward in [alone(total, ".....NN"), on_contract] {
        assert_eq!(actuals(&ward), [vec![15 * HOUR], vec![], vec![17 * HOUR]]);
    }
}

#[test]
fn rules_about_days_and_clock_times_do_not_notice() {
    let cases: [(RuleKind, _, _); 9] = [
        (LongRuns { of: Nights, length: 3, min: None, max: Some(0) }.into(), ".....NN .", ".....NN N"),
        (Run::new(Work, None, Some(3)).into(), ".....NN N.", ".....NN NN"),
        (Sequence::new(vec![Nights, NotNights]).into(), ".....NN", ".....NE"),
        (Weekends::at_most(0, Some(1)).into(), "....N.. D", "......N"),
        (WholeWeekends {}.into(), ".....NN", ".....N."),
        (
            FreeDays { starting: vec![Weekday::Sun], length: 1, least: 1, out_of: 1, from_midnight: true }.into(),
            ".....E.",
            ".....N.",
        ),
        (ForwardRotation {}.into(), ".....DD", ".....ED"),
        (StartSpread { minutes: 0 }.into(), ".....DD", ".....DE"),
        (Total::at_most(1, Measure::Shifts, Nights, Stretch::Days(2)).into(), "....N.N", ".....NN"),
    ];
    for (kind, legal, broken) in cases {
        assert_eq!(actuals(&alone(kind.clone(), legal)).map(|found| found.len()), [0; 3], "{legal}");
        assert_eq!(actuals(&alone(kind, broken)).map(|found| found.len()), [1; 3], "{broken}");
    }
}

#[test]
fn an_unknown_time_zone_is_refused() {
    let ward = Ward { time_zone: Some("Europe/Atlantis".into()), ..ward(&["D"]) };
    assert_eq!(crate::Problem::new(ward).err().unwrap().problem, "\"Europe/Atlantis\" is not known");
}
