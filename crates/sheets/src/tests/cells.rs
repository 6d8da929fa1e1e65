use crate::cells::{amounts, dates::Spelled, times};

#[test]
fn clock_times_are_read_in_every_usual_spelling() {
    let minutes = |text| times::clock(text).map(|time| time.minutes());
    for text in ["19:30", "19:30:00", "19.30", "1930", "7:30 PM", "7:30pm", "19h30", "0.8125", "1899-12-30 19:30"] {
        assert_eq!(minutes(text), Some(1170), "{text}");
    }
    assert_eq!(["12 am", "24:00", "12pm"].map(minutes), [Some(0), Some(0), Some(720)]);
    assert_eq!(["7.5", "25:00", "07:60", "13pm", "noon", ""].map(minutes), [None; 6]);
}

#[test]
fn ranges_may_pass_midnight_but_not_hide_an_afternoon() {
    let length = |text| times::range(text).map(|times| times.length() / 60);
    assert_eq!(
        ["22:00-06:00", "15:00–00:00", "07:00-07:00", "7-21", "8-24", "9am-5pm"].map(length),
        [8, 9, 24, 14, 16, 8].map(Some)
    );
    assert_eq!(["9-5", "7:00-3:00"].map(length), [None; 2]);
}

#[test]
fn hours_take_a_decimal_comma_but_not_a_possible_thousand() {
    assert_eq!(["36,5", "36.5", "36:30", "36h30", "2190 min", "3.65E+01"].map(amounts::hours), [Some(2190); 6]);
    assert_eq!(amounts::hours("-0:45"), Some(-45));
    assert_eq!(["1,234", "80%", "1e3", "NaN"].map(amounts::hours), [None; 4]);
    assert_eq!(["30", "0:30", "0,5"].map(amounts::pause), [Some(30); 3]);
}

#[test]
fn codes_names_and_times_are_not_dates() {
    for text in ["D1", "Kim 7", "P001", "07:00", "0700-1500", "Week 9", "136"] {
        assert_eq!(Spelled::read(text), None, "{text}");
    }
}
