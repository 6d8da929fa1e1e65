mod bad_input;
mod cells;
mod contracts;
mod doubts;
mod exports;
mod layouts;
mod looks;
mod messy;
mod parts;
mod pointing;
mod random_layouts;
mod random_shapes;
mod shapes;
mod workbooks;

use selfroster_core::model::Ward;

use super::*;

const SHIFTS: &str = "code,name,start,end\nD,Day,07:00,15:00\nE,Evening,15:00,23:00\nN,Night,23:00,07:00\nAL,Leave,,\n";

/// Friday to Thursday, over a month's end.
const DEMAND: &str = "shift,2027-02-26,2027-02-27,2027-02-28,2027-03-01,2027-03-02,2027-03-03,2027-03-04
D,1,1,1,1,1,1,1\nE,1,0,0,1,1,1,1\nN,1,1,1,1,1,1,1\n";

const ROSTER: &str = "name,2027-02-26,2027-02-27,2027-02-28,2027-03-01,2027-03-02,2027-03-03,2027-03-04
Inés Peña,D,D,,E,E,,
\"Berg, Jo\",N,N,,,AL,AL,D
Kim 2,,,D,D,N,N,
";

type File<'a> = (Role, &'a str);

fn read_with(files: &[File], answers: &Answers) -> Reading {
    let names: Vec<_> = files.iter().map(|(role, _)| format!("{role:?}.csv").to_lowercase()).collect();
    let source = |(&(role, text), name)| Source { name, bytes: str::as_bytes(text), role: Some(role) };
    let sources: Vec<_> = files.iter().zip(names.iter().map(String::as_str)).map(source).collect();
    import(&sources, Destination::default(), answers)
}

fn read(files: &[File]) -> Reading {
    read_with(files, &Answers::default())
}

/// A roster with the usual shifts and demand.
fn read_roster(bytes: impl AsRef<[u8]>, answers: &Answers) -> Reading {
    let source = |name, bytes, role| Source { name, bytes, role: Some(role) };
    let sources = [
        source("shifts.csv", SHIFTS.as_bytes(), Role::Shifts),
        source("demand.csv", DEMAND.as_bytes(), Role::Demand),
        source("roster.csv", bytes.as_ref(), Role::Roster),
    ];
    import(&sources, Destination::default(), answers)
}

/// Files whose content must tell what they are.
fn detect(files: &[&[u8]]) -> Reading {
    let sources: Vec<_> = files.iter().map(|bytes| Source { name: "file", bytes, role: None }).collect();
    import(&sources, Destination::default(), &Answers::default())
}

#[track_caller]
fn ward(reading: Reading) -> Ward {
    reading.into_ward().map_err(|error| error.to_string()).unwrap()
}

#[track_caller]
fn csv(reading: Reading) -> String {
    String::from_utf8(roster_csv(&ward(reading))).unwrap()
}

#[track_caller]
fn message(reading: Reading) -> String {
    reading.into_ward().map(|ward| String::from_utf8(roster_csv(&ward))).unwrap_err().to_string()
}

fn notes(reading: &Reading) -> String {
    reading.notes.iter().map(|note| format!("{}: {}\n", note.place, note.text)).collect()
}

/// Asserts that the bytes read as [`ROSTER`], with people in any order, and gives the notes.
#[track_caller]
fn assert_reads(bytes: impl AsRef<[u8]>) -> String {
    let reading = read_roster(bytes, &Answers::default());
    let (notes, found) = (notes(&reading), csv(reading));
    let sorted = |text: &str| text.lines().map(str::to_owned).collect::<std::collections::BTreeSet<_>>();
    assert_eq!(sorted(&found), sorted(ROSTER), "{notes}");
    notes
}

#[track_caller]
fn assert_mentions(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "{part:?} is not in {text:?}"));
}

fn answer_codes(codes: &[&str]) -> Answers {
    Answers { codes: codes.iter().map(|code| code_answer(code).unwrap()).collect(), ..Answers::default() }
}
