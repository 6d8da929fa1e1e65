//! Doubts, the planner's own word on a layout, and what the team keeps of it.

use selfroster_core::model::{Date, SheetLines};

use super::*;

/// In a language that we do not know, with the staff's numbers for names.
const BY_NUMBERS: &str =
    "Siku,Zamu,Saa,Nani\n2027-03-01,Asubuhi,08-16,201\n2027-03-01,Jioni,15-23,202\n2027-03-02,Asubuhi,08-16,202
2027-03-02,Jioni,15-23,203\n2027-03-03,Asubuhi,08-16,203\n2027-03-03,Jioni,15-23,201\n2027-03-04,Asubuhi,08-16,201\n";

/// The rooms have more letters than the names, and the days are no dates that we know.
const ROOMS: &str = "Chumba,Nani,siku 1,siku 2,siku 3,siku 4,siku 5
Upper corridor,Al,Q,Q,,N,N\nLower corridor,Bo,N,N,Q,,\nGarden wing,Wageni,Q,Q,Q,Q,Q\n";

fn pointing(lines: SheetLines) -> Answers {
    Answers { lines: vec![lines], ..Answers::default() }
}

fn alone(text: &str, ward: Option<Ward>, answers: &Answers) -> Reading {
    import(
        &[Source { name: "file", bytes: text.as_bytes(), role: None }],
        Destination { ward, ..Destination::default() },
        answers,
    )
}

#[test]
fn names_that_look_like_numbers_are_doubted_until_they_are_pointed_at() {
    let reading = alone(BY_NUMBERS, None, &Answers::default());
    assert_eq!(reading.questions[0].asked, Asked::Doubt);
    assert_mentions(&message(reading), &["\"201\"", "look like codes or numbers", "--layout"]);
    for answers in [
        pointing(SheetLines { names: Some("D".into()), ..SheetLines::default() }),
        Answers { trust: true, ..Answers::default() },
    ] {
        assert_mentions(&csv(alone(BY_NUMBERS, None, &answers)), &["201,0800-1600,,1500-2300,0800-1600\n"]);
    }
}

#[test]
fn more_codes_than_a_team_could_have_are_one_doubt() {
    let rows: String = (0..70).map(|row| format!("Person {row},a{row}x,b{row}x,D\n")).collect();
    let reading = alone(&format!("name,2027-03-01,2027-03-02,2027-03-03\n{rows}"), None, &Answers::default());
    assert_eq!(reading.questions.len(), 1);
    assert_mentions(&message(reading), &["140 different codes"]);
}

#[test]
fn a_sheet_that_is_not_understood_is_still_shown() {
    let reading = alone(ROOMS, None, &Answers::default());
    assert_eq!(reading.pictures[0].rows[1][1].text, "Al");
    assert_mentions(&message(reading), &["no header with dates", "--layout"]);
}

#[test]
fn the_team_keeps_its_layout_and_meanings_so_that_the_next_sheet_needs_no_question() {
    let lines = SheetLines {
        dates: vec!["1".into()],
        names: Some("B".into()),
        left_out: vec!["4".into()],
        ..SheetLines::default()
    };
    let answers = Answers { start: Date::new(2027, 3, 1), codes: answer_codes(&["Q=N"]).codes, ..pointing(lines) };
    let march = ward(alone(ROOMS, None, &answers));
    assert_mentions(str::from_utf8(&roster_csv(&march)).unwrap(), &["2027-03-05\nAl,N,N,,N,N\nBo,N,N,N,,\n"]);

    // The row that is left out has moved, and someone has joined.
    let sheet = ROOMS
        .replace("Lower corridor,Bo", "Garden wing,Wageni,Q,,,,\nAttic,Cy,,,,,Q\nLower corridor,Bo")
        .replace("Garden wing,Wageni,Q,Q,Q,Q,Q\n", "");
    let april = ward(alone(&sheet, Some(Ward { start: Date::new(2027, 4, 1).unwrap(), ..march }), &Answers::default()));
    assert_mentions(str::from_utf8(&roster_csv(&april)).unwrap(), &["2027-04-05\nAl,N,N,,N,N\nBo,N,N,N,,\nCy,,,,,N\n"]);
}

#[test]
fn a_printed_layout_gives_the_same_roster() {
    let sheet = format!("Ward 9,,,,,,,\n{ROSTER}Total,2,2,1,2,2,1,1\n");
    let first = alone(&sheet, None, &Answers::default());
    let lines = first.layout.sheets[0].clone();
    assert_eq!(
        (&lines.dates[..], lines.names.as_deref(), &lines.left_out[..]),
        (&["2".to_owned()][..], Some("A"), &["6".to_owned()][..])
    );
    assert_eq!(csv(alone(&sheet, None, &pointing(lines))), csv(first));
}

#[test]
fn a_layout_that_is_wrong_is_an_error_and_no_panic() {
    for (dates, names) in [("0", "A"), ("1", "?"), ("999", "A"), ("1", "ZZ"), ("ZZ", "A"), ("A", "9")] {
        let lines = SheetLines { dates: vec![dates.into()], names: Some(names.into()), ..SheetLines::default() };
        assert!(alone(ROSTER, None, &pointing(lines)).ward.is_none(), "{dates} {names}");
    }
}
