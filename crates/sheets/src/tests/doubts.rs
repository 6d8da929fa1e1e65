//! What makes no sense as a roster is asked, and each question has a way on.

use selfroster_core::model::Date;

use super::{
    shapes::{WEEK, alone, answered, rows, warnings},
    workbooks::xlsx,
    *,
};

fn asked(reading: &Reading) -> Vec<&Asked> {
    reading.questions.iter().map(|question| &question.asked).collect()
}

fn trusted(text: &str) -> Reading {
    answered(text, &Answers { trust: true, ..Answers::default() })
}

/// Ten days of Ann and Bo, and a last one with this under "Day".
fn rota_ending_in(text: &str) -> String {
    let day =
        |day: i32| format!("{},{}\n", Date::new(2027, 3, day).unwrap(), ["Ann,Bosse,", ",Ann,Bosse"][day as usize % 2]);
    format!("Date,Day,Evening,Night\n{}2027-03-11,{text},,\n", (1..=10).map(day).collect::<String>())
}

#[test]
fn a_guess_that_leaves_nobody_a_day_off_is_asked() {
    let roster = format!("Nombre,{WEEK}\nAna,M,M,D,D,N,N,D\nLuis,D,D,M,M,D,M,N\n");
    let reading = alone(&roster);
    assert!(asked(&reading).iter().any(|asked| matches!(asked, Asked::Code { code, .. } if code == "D")));
    assert_mentions(&message(reading), &["7 days in a row", "=MEANING"]);
    assert_eq!(rows(answered(&roster, &answer_codes(&["D=off"]))), "Ana,M,M,,,N,N,\nLuis,,,M,M,,M,N\n");
}

#[test]
fn work_round_the_clock_or_twice_at_once_is_doubted() {
    let always = format!("name,{WEEK}\nAnn{}\n", ",08:00-08:00".repeat(7));
    assert_mentions(&message(alone(&always)), &["\"Ann\" would work 168 hours", "--trust"]);
    let twice = format!("name,{WEEK}\nAnn,20:00-12:00,07:00-15:00,,,,,\n");
    assert_mentions(&message(alone(&twice)), &["at the same time"]);
    let reading = trusted(&twice);
    assert_mentions(&warnings(&reading), &["at the same time"]);
    assert_eq!(rows(reading), "Ann,2000-1200,0700-1500,,,,,\n");
}

#[test]
fn a_name_that_is_there_once_or_holds_other_names_is_asked() {
    for (text, problem) in
        [("Audit", "only once"), ("Bose", "a slip for \"Bosse\""), ("Ann or Bosse", "holds the name")]
    {
        let rota = rota_ending_in(text);
        assert_eq!(asked(&alone(&rota)), [&Asked::Row { name: text.into() }]);
        assert_mentions(&message(alone(&rota)), &["row 12, column 2", problem, "--person", "--skip"]);
        assert_mentions(&warnings(&trusted(&rota)), &[problem]);
        let skipped = answered(&rota, &Answers { skip: vec![text.into()], ..Answers::default() });
        assert_mentions(&warnings(&skipped), &["Left out", text]);
        assert_eq!(ward(skipped).people.len(), 2);
        assert_eq!(ward(answered(&rota, &Answers { people: vec![text.into()], ..Answers::default() })).people.len(), 3);
    }
}

#[test]
fn a_code_with_hours_never_becomes_an_absence_unasked() {
    let roster = "Name|2027-03-01|2027-03-02|2027-03-03\nAnn|Q|Z|W";
    let book = xlsx(&[("Rota", roster), ("Key", "Q|Quiet|7|15\nZ|Evening and night|15|7\nW|Wide day, 12 h")]);
    let reading = detect(&[&book]);
    assert!(matches!(asked(&reading)[..], [Asked::Code { code, .. }] if code == "W"), "{:?}", asked(&reading));
    let list = "Date,Name,Shift,Start,End\n2027-03-01,Ann,Training,09:00,17:00\n";
    assert_mentions(&message(alone(list)), &["\"Training\" is usually an absence", "09:00-17:00"]);
    let times = |answer| ward(answered(list, &answer_codes(&[answer]))).shifts[0].times.map(|times| times.length());
    assert_eq!([times("Training=absence"), times("Training=09:00-17:00")], [None, Some(480)]);
}

#[test]
fn a_second_reading_that_fits_nearly_as_well_is_asked() {
    let rota = ",2027-03-01,2027-03-02,2027-03-03\nDesk,Milo,Tove,Milo\nYard,Tove,Milo,Tove\n";
    assert_eq!(asked(&alone(rota)), [&Asked::Doubt]);
    assert_mentions(&message(alone(rota)), &["nearly as well", "the names in column A", "the shifts in column A"]);
}

#[test]
fn names_weekdays_dates_and_money_are_never_asked_as_codes() {
    for stray in ["Bo Ek", "Tuesday", "2027-04-01", "3 March", "£120"] {
        let roster = format!("name,{WEEK}\nAnn,D,{stray},,N,,,\nBo Ek,N,,,D,,,\n");
        assert_eq!(asked(&alone(&roster)), [&Asked::Doubt], "{stray}");
        let reading = trusted(&roster);
        assert_mentions(&warnings(&reading), &[stray]);
        assert_eq!(rows(reading), "Ann,D,,,N,,,\nBo Ek,N,,,D,,,\n");
    }
}

#[test]
fn notes_that_change_hours_or_who_works_come_first() {
    let reading = alone(&format!("Oak ward,,,,,,,\nname,{WEEK}\nAnn,D,,,,,,\nSam Ek,,,,,,,\n"));
    let matters: Vec<_> = reading.notes.iter().map(|note| note.matters).collect();
    assert!(matters.is_sorted_by_key(|matters| !matters) && matters.contains(&false));
    assert_mentions(&warnings(&reading), &["\"Sam Ek\" has no shifts", "\"D\" was taken to be Day"]);
}

#[test]
fn a_sheet_that_was_taken_for_something_else_is_shown_for_pointing() {
    let reading = alone("Name,siku 1,siku 2,siku 3\nAnn,Q,Q,\n");
    assert_eq!(reading.sheets[0].role, Role::Staff);
    assert_eq!((reading.ward.is_none(), &*reading.pictures[0].rows[1][0].text), (true, "Ann"));
}

#[test]
fn a_row_of_open_shifts_is_asked() {
    let roster = format!("name,{WEEK}\nAnn,D,,,,,,\nOpen shifts,N,,D,,,,\n");
    assert_eq!(asked(&alone(&roster)), [&Asked::Row { name: "Open shifts".into() }]);
}
