use std::io::Cursor;

use calamine::{Reader, Xlsx};
use selfroster_core::{
    Problem,
    edit::accept,
    message::say,
    model::{Change, DatedShift, Person, Shift},
};
use selfroster_rounds::example;

use super::*;

const NAMES: [&str; 16] = [
    "=1+1",
    "'=1+1",
    "@SUM(A1)",
    "-2",
    "=\"x\"",
    "<b>x</b>",
    "O'Neill, Pat",
    "李 娜",
    "Ann",
    "ann",
    "Ann (#3)",
    "Total",
    "Nurses",
    "D",
    "a;b|\"c\"",
    "",
];

/// A team of awkward names who all have the same row.
fn awkward(row: [&str; 7]) -> Ward {
    let mut ward = ward(read_roster(ROSTER, &Answers::default()));
    ward.shifts.push(Shift::new("=X", "+formula", None));
    let person = |(name, id)| Person { proposal: row.map(str::to_owned).to_vec(), ..Person::new(id, name, 7) };
    ward.people = NAMES.into_iter().zip(1..).map(person).collect();
    ward
}

fn people(ward: &Ward) -> Vec<(&str, &[String])> {
    ward.people.iter().map(|person| (person.name.as_str(), person.current())).collect()
}

fn open(ward: &Ward) -> Xlsx<Cursor<Vec<u8>>> {
    Xlsx::new(Cursor::new(workbook(&Problem::new(ward.clone()).unwrap()).unwrap())).unwrap()
}

fn text(ward: &Ward, sheet: &str) -> String {
    let range = open(ward).worksheet_range(sheet).unwrap();
    range.rows().map(|row| row.iter().map(|cell| format!("{cell}|")).collect::<String>() + "\n").collect()
}

#[test]
fn any_name_reads_back_the_same_from_csv_and_workbook() {
    for row in [["D", "", "=X", "N", "", "AL", ""], [""; 7]] {
        let before = awkward(row);
        let shifts = format!("{SHIFTS}'=X,,,\n");
        let from_csv = read(&[(Role::Shifts, &shifts), (Role::Roster, str::from_utf8(&roster_csv(&before)).unwrap())]);
        let from_workbook = detect(&[&workbook(&Problem::new(before.clone()).unwrap()).unwrap()]);
        for after in [ward(from_csv), ward(from_workbook)] {
            assert_eq!(people(&after), people(&before));
            assert_eq!(roster_csv(&after), roster_csv(&before));
        }
    }
}

#[test]
fn no_cell_can_run_as_a_formula() {
    let ward = awkward(["=X"; 7]);
    for record in ::csv::Reader::from_reader(&roster_csv(&ward)[..]).records() {
        assert!(record.unwrap().iter().all(|cell| !cell.starts_with(['=', '+', '-', '@'])));
    }
    let mut book = open(&ward);
    for sheet in book.sheet_names() {
        assert!(book.worksheet_formula(&sheet).unwrap().used_cells().next().is_none(), "{sheet}");
    }
}

#[test]
fn a_workbook_alone_brings_back_its_shifts_and_demand() {
    let before = Problem::new(example::ward("id", "2027-02-01".parse().unwrap()).unwrap()).unwrap();
    let after = Problem::new(ward(detect(&[&workbook(&before).unwrap()]))).unwrap();
    assert_eq!(people(&after.ward), people(&before.ward));
    assert!(before.slots().all(|slot| after.need(slot) == before.need(slot)));
    for (after, before) in after.ward.shifts.iter().zip(&before.ward.shifts) {
        assert_eq!(&Shift { demand: before.demand.clone(), ..after.clone() }, before);
    }
}

#[test]
fn a_night_across_a_clock_change_has_its_real_hours_and_ends_at_seven() {
    for (dates, hours) in [("2027-03-27,2027-03-28", 7), ("2027-10-30,2027-10-31", 9)] {
        let roster = format!("name,{dates}\nAnn,N,\n");
        let ward = Ward { time_zone: Some("Europe/Amsterdam".into()), ..ward(detect(&[roster.as_bytes()])) };
        assert_mentions(&text(&ward, "Hours"), &[&format!("Ann|{hours}|"), &format!("23:00 to 07:00, is {hours} h")]);
        assert_mentions(&text(&ward, "Roster"), &["N Night 23:00–07:00", &format!("Ann|N||{hours}|")]);
    }
}

#[test]
fn changes_reach_the_workbook_with_their_reasons_and_their_cover() {
    let mut ward = ward(read_roster(ROSTER, &Answers::default()));
    let mut rows: Vec<_> = ward.people.iter().map(|person| person.proposal.clone()).collect();
    rows[0][0] = "E".into();
    let end = |shift: &str| Some(DatedShift { date: ward.start, shift: shift.into() });
    let change = Change::of(1, end("D"), end("E"), say::verbatim("The evening was short."));
    accept(&mut ward, &rows, &[change]);
    assert_mentions(&text(&ward, "Changes"), &["Inés Peña|Day|46444|Evening|46444|The evening was short.|"]);
    assert_mentions(&text(&ward, "Cover"), &["Day|0|1|1|1|0|0|1|", "short or over|-1|0|0|0|-1|-1|0|"]);
}

#[test]
fn namesakes_get_calendar_files_of_their_own() {
    let archive = zip::ZipArchive::new(Cursor::new(
        archive(&selfroster_links::calendar::everyones(&awkward(["D"; 7]), 0, "Cancelled")).unwrap(),
    ))
    .unwrap();
    assert_eq!(archive.len(), NAMES.len());
}
