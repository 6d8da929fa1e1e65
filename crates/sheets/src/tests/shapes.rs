//! Single habits of real sheets that were once misread.

use selfroster_core::model::{Date, EntrySide, Repeats, SheetLines};

use super::{workbooks::xlsx, *};

pub const WEEK: &str = "2027-03-01,2027-03-02,2027-03-03,2027-03-04,2027-03-05,2027-03-06,2027-03-07";

pub fn answered(text: &str, answers: &Answers) -> Reading {
    import(&[Source { name: "file", bytes: text.as_bytes(), role: None }], Destination::default(), answers)
}

pub fn alone(text: &str) -> Reading {
    answered(text, &Answers::default())
}

/// The exported grid without its header.
#[track_caller]
pub fn rows(reading: Reading) -> String {
    csv(reading).split_once('\n').unwrap().1.to_owned()
}

pub fn warnings(reading: &Reading) -> String {
    reading.notes.iter().filter(|note| note.matters).map(|note| format!("{}\n", note.text)).collect()
}

fn repeats(repeats: Repeats) -> Answers {
    Answers { repeats: Some(repeats), ..Answers::default() }
}

#[test]
fn a_night_with_an_end_date_is_one_night() {
    let list = "Name,Start date,Start time,End date,End time,Shift
Ann,2027-03-01,23:00,2027-03-02,07:00,N\nBo,2027-03-03,07:00,2027-03-03,15:00,D\n";
    assert_eq!(rows(alone(list)), "Ann,N,,\nBo,,,D\n");
}

#[test]
fn leave_with_an_end_date_takes_each_of_its_days() {
    for header in ["Name,Start date,End date,Shift", "Name,From,To,Shift"] {
        let list = format!("{header}\nAnn,2027-03-01,2027-03-05,AL\nBo,2027-03-02,2027-03-02,D\n");
        assert_eq!(rows(alone(&list)), "Ann,AL,AL,AL,AL,AL\nBo,,D,,,\n");
        let part = Answers { start: Date::new(2027, 3, 2), days: Some(2), ..Answers::default() };
        assert_eq!(rows(answered(&list, &part)), "Ann,AL,AL\nBo,D,\n");
        assert_mentions(&message(alone(&list.replace("03-05", "02-05"))), &["row 2, column 3", "cannot be the end"]);
    }
}

#[test]
fn midnight_may_show_as_a_date_alone() {
    let list = "Name,Start,End\nAnn,2027-03-01 16:00,2027-03-02\nBo,2027-03-02,2027-03-02 08:00\n";
    assert_eq!(rows(alone(list)), "Ann,1600-0000,\nBo,,0000-0800\n");
}

#[test]
fn planned_times_are_taken_before_clocked_ones() {
    let list = "Dag,Wie,In,Uit,Plan in,Plan uit\n2027-03-01,Ann Lee,07:58,16:03,08:00,16:00
2027-03-01,Bo Ek,08:04,15:57,08:00,16:00\n2027-03-02,Ann Lee,08:09,16:11,08:00,16:00\n";
    let reading = alone(list);
    assert_mentions(&warnings(&reading), &["\"In\" and \"Uit\""]);
    assert_eq!(rows(reading), "Ann Lee,0800-1600,0800-1600\nBo Ek,0800-1600,\n");
}

#[test]
fn a_list_may_have_several_names_in_a_cell_or_belong_to_one_person() {
    let list =
        "Date,Shift,Names\n2027-03-01,D,\"Ann, Bo\"\n2027-03-01,N,Cy\n2027-03-02,D,\"Bo, Cy\"\n2027-03-02,N,Ann\n";
    assert_eq!(rows(alone(list)), "Ann,D,N\nBo,D,D\nCy,N,D\n");
    let line = |text: &str| Some(text.to_owned());
    let lines = SheetLines {
        dates: vec!["A".into()],
        starts: line("B"),
        ends: line("C"),
        person: line("Ann"),
        ..SheetLines::default()
    };
    let own = "Date,Start,End\n2027-03-01,08:00,16:00\n2027-03-03,09:00,12:00\n";
    assert_eq!(
        rows(answered(own, &Answers { lines: vec![lines], ..Answers::default() })),
        "Ann,0800-1600,,0900-1200\n"
    );
}

const TWO_DUTIES: &str = "date,name,shift\n2027-03-01,Ann,07:00-11:00\n2027-03-01,Ann,15:00-19:00
2027-03-02,Bo,08:00-12:00\n2027-03-02,Bo,19:00-07:00\n";

#[test]
fn both_duties_of_a_day_are_kept_and_whatever_is_left_out_is_listed() {
    let reading = alone(TWO_DUTIES);
    assert_mentions(&warnings(&reading), &["both kept", "2 days"]);
    assert_eq!(rows(reading), "Ann,0700-1100+1500-1900,\nBo,,0800-1200+1900-0700\n");
    let first = answered(TWO_DUTIES, &repeats(Repeats::First));
    assert_mentions(&warnings(&first), &["\"1500-1900\" was left out", "\"1900-0700\" was left out"]);
    let last = answered(TWO_DUTIES, &repeats(Repeats::Last));
    assert_mentions(&warnings(&last), &["\"0700-1100\" was left out", "\"0800-1200\" was left out"]);
}

#[test]
fn two_shifts_at_once_are_asked_and_the_advice_loses_neither() {
    let list = TWO_DUTIES.replace("15:00-19:00", "09:00-13:00");
    assert_mentions(&message(alone(&list)), &["row 3", "they overlap", "--repeats both"]);
    let both = answered(&list, &repeats(Repeats::Both));
    assert_mentions(&warnings(&both), &["\"0900-1300\" is kept as a note"]);
    assert_eq!(ward(both).notes[0].text, "Also 0900-1300");
}

#[test]
fn a_code_may_be_answered_as_two_duties() {
    let roster = "name,2027-03-01,2027-03-02\nAnn,D/N,D\n";
    assert_mentions(&message(alone(roster)), &["\"D/N\" is an unknown"]);
    assert_eq!(rows(answered(roster, &answer_codes(&["D/N=D+N"]))), "Ann,D+N,D\n");
}

#[test]
fn a_second_duty_may_have_columns_of_its_own() {
    let list = "Date,Name,Start 1,End 1,Start 2,End 2\n2027-03-01,Ann Lee,08:00,12:00,14:00,18:00\n2027-03-01,Bo Ek,08:00,12:00,,\n2027-03-02,Bo Ek,08:00,12:00,,\n";
    assert_eq!(rows(alone(list)), "Ann Lee,0800-1200+1400-1800,\nBo Ek,0800-1200,0800-1200\n");
    let grid = ",2027-03-01,,2027-03-02,\nName,AM,PM,AM,PM\nAnn,8-12,14-18,,14-18\n";
    assert_eq!(rows(alone(grid)), "Ann,0800-1200+1400-1800,1400-1800\n");
}

#[test]
fn a_start_and_an_end_that_are_unclear_or_incomplete_are_asked_as_written() {
    for (cells, asked) in [("9,5", "\"9-5\""), ("10:00,close", "\"10:00/close\""), ("10:00,", "\"10:00\"")] {
        let grid = format!(",2027-03-01,,2027-03-02,\nName,Start,End,Start,End\nAnn,8,16,{cells}\n");
        assert_mentions(&message(alone(&grid)), &["row 3, column 4", asked]);
    }
}

#[test]
fn a_person_may_have_rows_for_starts_ends_and_hours() {
    let grid = format!(
        "Name,,{WEEK}\nAnn Lee,Start,08:00,,09:00,,,,\n,End,16:00,,17:00,,,,\n,Hours,8,,8,,,,
Bo Ek,Start,,10:00,,AL,,,\n,End,,18:00,,,,,\n,Hours,,8,,,,,\nTotal,,8,8,8,0,0,0,0\n"
    );
    assert_eq!(rows(alone(&grid)), "Ann Lee,0800-1600,,0900-1700,,,,\nBo Ek,,1000-1800,,AL,,,\n");
}

#[test]
fn weeks_down_the_side_may_be_dates_or_go_person_by_person() {
    let march = Answers { start: Date::new(2027, 3, 1), ..Answers::default() };
    for [one, other] in [["1/3/2027", "8/3/2027"], ["3/7/2027", "3/14/2027"], ["1 Mar", "8 Mar"], ["9", "10"]] {
        let sheet = format!(
            "Name,Week,Mon,Tue,Wed,Thu,Fri\nAnn,{one},D,,,,N\n,{other},,D,,,\nBo,{one},N,,,,\n,{other},D,,,,D\n"
        );
        assert_eq!(rows(answered(&sheet, &march)), "Ann,D,,,,N,,,,D,,,\nBo,N,,,,,,,D,,,,D\n", "{one}");
    }
}

#[test]
fn a_part_of_numbered_weeks_goes_by_the_calendar() {
    let sheet = "Ann Lee\nWeek,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n8,N,N,,,,,\n9,D,D,,,N,,\n10,,D,,,N,N,\n";
    let week_9 = Answers { start: Date::new(2027, 3, 1), days: Some(7), ..Answers::default() };
    assert_eq!(rows(answered(sheet, &week_9)), "Ann Lee,D,D,,,N,,\n");
}

#[test]
fn a_calendar_may_have_date_and_entry_in_one_cell() {
    let sheet = "Ann Lee\nMarch 2027\nMon|Tue|Wed|Thu|Fri\n1¶D|2¶Night|3|4¶08:00-12:00|5\n8|9¶D|10|11|12";
    assert_eq!(rows(detect(&[&xlsx(&[("March", sheet)])])), "Ann Lee,D,Night,,0800-1200,,,,,D,,,\n");
}

#[test]
fn a_calendar_may_name_who_is_on_duty() {
    let beside = "2027-03-01,Ann,2027-03-02,Bo,2027-03-03,Ann\n2027-03-04,Bo,2027-03-05,Ann,2027-03-06,Bo\n";
    let under = "2027-03-01,2027-03-02,2027-03-03\nAnn,Bo,Ann\n2027-03-04,2027-03-05,2027-03-06\nBo,Ann,Bo\n";
    for sheet in [beside, under] {
        assert_mentions(&message(alone(sheet)), &["\"Duty=MEANING\""]);
        assert_eq!(rows(answered(sheet, &answer_codes(&["Duty=D"]))), "Ann,D,,D,,D,\nBo,,D,,D,,D\n");
    }
}

#[test]
fn hours_and_overtime_under_a_date_are_no_times() {
    let roster = "|2027-03-01||||2027-03-02\n|Start|End|Hours|Extra|Start|End|Hours|Extra\nAnn|800|1600|8|1|-|-|0|12\nBo|||||1400|2200|7.5|2";
    assert_eq!(rows(detect(&[&xlsx(&[("March", roster)])])), "Ann,0800-1600,\nBo,,1400-2200\n");
}

#[test]
fn a_calendar_that_could_be_read_either_way_is_asked() {
    let calendar = "Ann Lee\n,2027-03-01,D,2027-03-02,N,2027-03-03,\n";
    assert_mentions(&message(alone(calendar)), &["right of the date", "nearly as well", "left of the date"]);
    let lines = vec![SheetLines { entries: Some(EntrySide::Left), ..SheetLines::default() }];
    assert_eq!(rows(answered(calendar, &Answers { lines, ..Answers::default() })), "Ann Lee,,D,N\n");
}

#[test]
fn rows_of_weekdays_dates_money_or_zeros_are_no_people() {
    let others = [
        "Colleague,Mon,Tue,Wed,Thr,Fri,Sat,Sun",
        ",一,二,三,四,五,六,日",
        "Residents,Mon 1 Mar INDUCTION,Tue 2 Mar,Wed 3 Mar,Thu 4 Mar,Fri 5 Mar,Sat 6 Mar,Sun 7 Mar",
        "Wages,$539.30,\"$1,419.43\",,€80,120 kr,,",
        "Floaters,0,0,0,0,0,0,0",
    ];
    for other in others {
        assert_eq!(rows(alone(&format!("name,{WEEK}\n{other}\nAnn,D,0,,N,N,,\n"))), "Ann,D,,,N,N,,\n", "{other}");
    }
}

#[test]
fn a_month_beside_the_day_numbers_is_no_day() {
    let answers = Answers { start: Date::new(2027, 3, 1), ..Answers::default() };
    assert_eq!(rows(answered("3月,1,2,3,4,5\nAnn,D,D,,N,\n", &answers)), "Ann,D,D,,N,\n");
}

#[test]
fn an_entry_on_a_day_that_the_month_lacks_is_told() {
    let reading = answered(
        "name,27,28,29,30,31\nAnn,D,,D,D,N\n",
        &Answers { start: Date::new(2027, 4, 27), ..Answers::default() },
    );
    assert_mentions(&warnings(&reading), &["no day 31", "\"N\""]);
    assert_eq!(rows(reading), "Ann,D,,D,D\n");
}

#[test]
fn a_key_on_another_sheet_tells_duties_from_first_names() {
    let rota = "|2027-03-01|2027-03-02|2027-03-03\nDesk|Milo|Tove|Milo\nYard|Tove|Milo|Tove";
    let book = xlsx(&[("Rota", rota), ("Key", "Desk|Desk duty|08:00-16:00\nYard|Yard duty|14:00-22:00")]);
    assert_eq!(rows(detect(&[&book])), "Milo,Desk,Yard,Desk\nTove,Yard,Desk,Yard\n");
}

#[test]
fn first_names_with_times_are_people_and_places_with_times_are_not() {
    let cells = ["Ann 8-16,Bo 10-18,Cy 8-16", "Bo 8-16,Cy 8-16,Ann 10-18"];
    let sheet = |[one, other]: [&str; 2]| {
        format!(",2027-03-01,2027-03-02,2027-03-03\n{one},{}\n{other},{}\n", cells[0], cells[1])
    };
    let reading = ward(alone(&sheet(["Lab", "Desk"])));
    assert_eq!((&*reading.people[0].name, &*reading.notes[0].text), ("Ann", "Lab"));
    assert_eq!(reading.people[0].proposal, ["0800-1600", "", "1000-1800"]);
    assert_eq!(ward(alone(&sheet(["Tove Arnby", "Milo Quast"]))).people[0].name, "Tove Arnby");
}

#[test]
fn a_row_of_names_under_the_dates_needs_no_shift_beside_it() {
    let lines = vec![SheetLines { names: Some("2".into()), ..SheetLines::default() }];
    let answers = Answers { lines, ..answer_codes(&["Duty=17:00-09:00"]) };
    assert_eq!(
        rows(answered("2027-03-01,2027-03-02,2027-03-03\nAnn,Bo,Ann\n", &answers)),
        "Ann,Duty,,Duty\nBo,,Duty,\n"
    );
}

#[test]
fn commas_part_a_pair_that_always_works_together_but_not_two_of_one_family() {
    let rota = "Date;D;N\n2027-03-01;Tove, Milo;Ann, Bo\n2027-03-02;Bo, Ann;Tove, Milo\n";
    assert_eq!(rows(alone(rota)), "Tove,D,N\nMilo,D,N\nAnn,N,D\nBo,N,D\n");
    let rota = "Date;D;N\n2027-03-01;Lee, Ann;Lee, Bo\n2027-03-02;Ek, Bo;Lee, Ann\n";
    assert_eq!(rows(alone(rota)), "\"Lee, Ann\",D,N\n\"Lee, Bo\",N,\n\"Ek, Bo\",,D\n");
}

#[test]
fn marks_for_nobody_and_remarks_beside_a_rota_are_no_people() {
    let reading = alone("Date,D,N,\n2027-03-01,Ann,x,\n2027-03-02,Bo*,Ann,swapped with Bo\n2027-03-03,TBC,Bo,\n");
    assert_mentions(&warnings(&reading), &["\"x\" was read as nobody", "Skipped \"swapped with Bo\""]);
    assert_eq!(rows(reading), "Ann,D,N,\nBo,,D,N\n");
}
