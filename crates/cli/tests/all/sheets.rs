use std::{fs, path::Path, process::Command};

const ROSTER: &str = "name,2027-03-27,2027-03-28\nAnn,N,\nBo,D,D\n";
const IMPORT: &str = "import --shifts shifts.csv --demand demand.csv --roster roster.csv";

fn case() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let shifts = "code,name,start,end\nD,Day,07:00,15:00\nN,Night,23:00,07:00\n";
    let demand = "shift,2027-03-27,2027-03-28\nD,1,1\nN,1,0\n";
    for (name, text) in [("shifts.csv", shifts), ("demand.csv", demand), ("roster.csv", ROSTER)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

/// The exit status and stderr.
fn run(folder: &Path, line: &str) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_selfroster")).current_dir(folder).args(line.split(' ')).output();
    output.map(|output| (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())).unwrap()
}

#[test]
fn a_roster_goes_through_the_ward_file_and_the_workbook_unchanged() {
    let case = case();
    let import = format!("{IMPORT} --time-zone Europe/Amsterdam -o ward.json");
    let rest = ["export ward.json -o r.xlsx", "import r.xlsx -o out.csv", "export ward.json --person Ann -o ann.ics"];
    for line in [import.as_str()].into_iter().chain(rest) {
        let (status, message) = run(case.path(), line);
        assert_eq!(status, 0, "{line}: {message}");
    }
    assert_eq!(fs::read_to_string(case.path().join("out.csv")).unwrap(), ROSTER);
    assert!(fs::read_to_string(case.path().join("ann.ics")).unwrap().contains("DTEND:20270328T050000Z"));
}

#[test]
fn bad_input_names_its_cell_exits_with_2_and_leaves_the_old_output() {
    let case = case();
    fs::write(case.path().join("ward.json"), "old").unwrap();
    for (from, to, place) in [
        ("D,D", "D,Q", "row 3, column 3"),
        ("D,D", "D", "row 3, column 3"),
        ("Bo", "Ann", "row 3, column 1"),
        ("27,2027-03-28", "28,2027-03-29", "row 1, column 3"),
    ] {
        fs::write(case.path().join("roster.csv"), ROSTER.replace(from, to)).unwrap();
        let (status, message) = run(case.path(), &format!("{IMPORT} -o ward.json"));
        assert!(status == 2 && message.contains(&format!("roster.csv, {place}")), "{to}: {status} {message}");
        assert_eq!(fs::read_to_string(case.path().join("ward.json")).unwrap(), "old");
    }
}

#[test]
fn two_duties_can_both_be_kept_and_a_share_is_of_the_given_week() {
    let case = case();
    let list = "date,name,shift,FTE\n2027-03-27,Ann,D,0.5\n2027-03-27,Ann,N,0.5\n";
    fs::write(case.path().join("roster.csv"), list).unwrap();
    let (status, message) = run(case.path(), &format!("{IMPORT} -o ward.json"));
    assert!(status == 2 && message.contains("--repeats both"), "{message}");
    let (status, message) = run(case.path(), &format!("{IMPORT} --repeats both --full-time 37.5 -o ward.json"));
    let ward = fs::read_to_string(case.path().join("ward.json")).unwrap();
    assert!(status == 0 && ward.contains(r#""proposal":["D+N",""]"#) && ward.contains(r#""weekly":1125"#), "{message}");
}
