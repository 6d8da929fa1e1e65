use selfroster_core::model::limits;

use super::*;

#[track_caller]
fn assert_refused(roster: impl AsRef<[u8]>, parts: &[&str]) {
    assert_mentions(&message(read_roster(roster, &Answers::default())), parts);
}

#[test]
fn unknown_codes_are_each_asked_once_and_settled_by_answers() {
    let roster = ROSTER.replace(",N", ",Q").replace(",AL", ",?").replace("E,,\n", "E,z,Z\n");
    let reading = read_roster(&roster, &Answers::default());
    assert_eq!(reading.questions.len(), 3);
    assert_mentions(&message(reading), &["roster.csv, row 3, column 2 (B)", "\"Q\"", "--code"]);
    assert_eq!(csv(read_roster(&roster, &answer_codes(&["q=N", "?=AL", "Z=off"]))), ROSTER);
    let ward = ward(read_roster(&roster, &answer_codes(&["Q=22:00-06:00", "?=absence", "z=off"])));
    assert_eq!(
        ward.shifts[4..].iter().map(|shift| shift.times.map(|times| times.length())).collect::<Vec<_>>(),
        [Some(480), None]
    );
}

#[test]
fn times_that_no_shift_has_are_not_rounded_to_one() {
    assert_refused(ROSTER.replace("Peña,D", "Peña,07:30-15:00"), &["row 2, column 2", "07:30-15:00"]);
}

#[test]
fn a_person_whose_every_code_is_unknown_is_not_skipped() {
    for row in ["Zed,Q,Q,,,,,", "Zed,7,,,,,,", "\nZed,Q,Q,,,,,"] {
        assert_refused(format!("{ROSTER}{row}\n"), &["column 2", "unknown shift code"]);
    }
}

#[test]
fn a_ragged_row_is_refused_with_its_place() {
    let short = ROSTER.replace("E,E,,\n", "E,E\n");
    assert_refused(&short, &["roster.csv, row 2, column 7 (G)", "6 cells", "--short-rows"]);
    assert_eq!(csv(read_roster(&short, &Answers { short_rows: true, ..Answers::default() })), ROSTER);
    assert_refused(ROSTER.replace("Kim 2,", "\n\nKim 2,,"), &["row 6, column 9", "9 cells"]);
    assert_refused(ROSTER.replace("\"Berg, Jo\"", "Berg, Jo"), &["row 3", "quotes"]);
    assert_refused(ROSTER.replace("Jo\"", "Jo"), &["row 3, column 1", "never closes"]);
}

#[test]
fn a_repeated_name_needs_an_id_column_or_the_flag() {
    let twice = ROSTER.replace("Kim 2", "inés  peña");
    assert_refused(&twice, &["row 4, column 1", "repeated", "row 2", "--namesakes"]);
    assert_eq!(ward(read_roster(&twice, &Answers { namesakes: true, ..Answers::default() })).people.len(), 3);
    let numbered: String =
        twice.lines().zip(["id", "a1", "a2", "a3"]).map(|(line, id)| format!("{id},{line}\n")).collect();
    assert_eq!(ward(read_roster(numbered, &Answers::default())).people[2].proposal[2], "D");
}

#[test]
fn dates_that_do_not_match_are_refused_with_their_place() {
    assert_refused(
        ROSTER.replace("2027-03-04", "2027-03-05"),
        &["roster.csv, row 1, column 8", "2027-03-05", "outside"],
    );
    assert_refused(ROSTER.replace("2027-03-02", "2027-03-01"), &["row 1, column 6", "twice"]);
    assert_refused(ROSTER.replace("2027-03-01", "2027-02-29"), &["row 1, column 5", "not a date"]);
    assert_refused(ROSTER.replace("2027-03-04", "2027-o3-04"), &["row 1, column 8", "not a date"]);
    assert_refused(ROSTER.replace("2027-03-01", "Tue 2027-03-01"), &["column 5", "Monday"]);
    assert_refused("name,2027-02-26,2027-02-27\nAnn,D,D\n", &["row 1, column 3", "2027-02-28 is missing"]);
}

#[test]
fn day_numbers_under_another_months_title_are_not_taken_for_the_period() {
    assert_refused("May 2027\nname,26,27,28,29,30,31,1\nAnn,D,D,,,,,\n", &["2027-05-26", "outside the period"]);
}

#[test]
fn day_numbers_without_a_month_ask_for_the_first_date() {
    let files = [(Role::Roster, "name,29,30,1,2,3\nAnn,D,D,,,N\n")];
    assert_mentions(&message(read(&files)), &["row 1, column 2", "--start"]);
    let answers = Answers { start: "2027-04-29".parse().ok(), ..Answers::default() };
    assert_eq!(ward(read_with(&files, &answers)).days, 5);
}

#[test]
fn an_order_that_nothing_settles_is_asked() {
    let files = [(Role::Roster, "date,name,shift\n01/02/2027,Ann,D\n05/02/2027,Ann,D\n")];
    assert_mentions(&message(read(&files)), &["row 2, column 1", "2027-02-01 or 2027-01-02", "--date-order"]);
    assert_eq!(ward(read_with(&files, &Answers { date_order: Some(DateOrder::Dmy), ..Answers::default() })).days, 5);
}

#[test]
fn shifts_without_a_name_or_two_on_one_day_are_refused() {
    assert_refused(ROSTER.replace("Kim 2", ""), &["row 4, column 1", "no name"]);
    assert_refused("date,name,shift\n2027-03-01,Ann,D\n2027-03-01,Ann,N\n", &["row 3", "both \"D\" and \"N\""]);
}

#[test]
fn weeks_side_by_side_with_names_in_another_order_are_refused() {
    let roster = "Name,26/2,27/2,28/2,Name,1/3,2/3,3/3,4/3\nAnn,D,,,Bo,N,,,\nBo,E,,,Ann,D,,,\n";
    assert_refused(roster, &["row 2, column 5", "goes on with \"Bo\""]);
}

#[test]
fn a_code_page_that_garbles_names_is_asked_about() {
    let roster = ROSTER.replace("Kim 2", "Zoë Müller");
    let bytes = encoding_rs::MACINTOSH.encode(&roster).0;
    assert_refused(&bytes, &["encoding", "--encoding"]);
    assert_eq!(csv(read_roster(&bytes, &Answers { encoding: Some("macintosh".into()), ..Answers::default() })), roster);
}

#[test]
fn other_kinds_of_file_are_named_as_such() {
    assert_refused(" \n", &["it is empty"]);
    assert_refused("%PDF-1.7", &["not a spreadsheet"]);
    assert_refused(b"PK\x03\x04 cut off", &["damaged"]);
    assert_refused(SHIFTS, &["no header with dates"]);
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let people: String = (0..=limits::PEOPLE).map(|person| format!("P{person},D,,,,,,\n")).collect();
    assert_refused(format!("{ROSTER}{people}"), &["more than 5000 people"]);
    assert_refused(vec![b'a'; limits::FILE_BYTES + 1], &["larger than 20 MB"]);
    assert_refused(",".repeat(3_000) + &"\nx".repeat(3_000), &["million cells"]);
    let list = "date,name,shift\n2027-01-01,Ann,D\n2028-03-01,Ann,D\n";
    assert_mentions(&message(read(&[(Role::Roster, list)])), &["limit of 400"]);
    let shifts: String = (0..=limits::SHIFTS).map(|shift| format!("S{shift},,07:00,15:00\n")).collect();
    assert_mentions(&message(read(&[(Role::Shifts, &format!("{SHIFTS}{shifts}"))])), &["more than 1000 types"]);
}
