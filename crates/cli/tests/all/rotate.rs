//! `selfroster rotate`, run as users run it.

use std::{fs, path::Path, process::Command};

/// Four people, two on day shifts and one on nights, in runs of two to six days.
const INSTANCE: &str =
    "# days\n7\n4\n2\n2 2 2 2 2 1 1\n1 1 1 1 1 1 1\nD 360 480 2 6\nN 1320 480 2 4\n1 4\n2 6\n1 0\nN D\n";

/// The exit status, and all that is printed.
fn rotate(folder: &Path, args: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_selfroster"));
    let output = command.current_dir(folder).arg("rotate").args(args.split(' ')).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn grid(path: &Path) -> Vec<Vec<String>> {
    fs::read_to_string(path).unwrap().lines().map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

#[test]
fn an_instance_gives_a_row_a_week_that_meets_its_demand() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.txt"), INSTANCE).unwrap();
    assert_eq!(rotate(folder.path(), "a.txt -o cycle.csv").0, 0);
    let rows = grid(&folder.path().join("cycle.csv"));
    assert_eq!((rows.len(), &*rows[4][0]), (5, "4"));
    let on_days: Vec<_> = (1..8).map(|day| rows.iter().filter(|row| row[day] == "D").count()).collect();
    assert_eq!(on_days, [2, 2, 2, 2, 2, 1, 1]);
}

#[test]
fn an_impossible_rotation_exits_with_3_and_writes_the_nearest_only_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let (status, printed) = rotate(folder.path(), "--example 6.4 -o cycle.csv");
    assert!(status == 3 && printed.contains("Whoever works on Friday") && printed.contains("1 short"), "{printed}");
    assert!(!folder.path().join("cycle.csv").exists());
    assert_eq!(rotate(folder.path(), "--example 6.4 --nearest -o cycle.csv").0, 3);
    assert_eq!(grid(&folder.path().join("cycle.csv")).len(), 7);
}

#[test]
fn a_search_that_runs_out_of_time_exits_with_4_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let (status, printed) = rotate(folder.path(), "--example 1a --multiple 8 --seconds 0 -o cycle.csv");
    assert!(status == 4 && printed.contains("one may exist"), "{printed}");
    assert!(!folder.path().join("cycle.csv").exists());
}

#[test]
fn a_cycle_can_be_written_as_a_workbook() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(rotate(folder.path(), "--example 4.1 -o cycle.xlsx").0, 0);
    let bytes = fs::read(folder.path().join("cycle.xlsx")).unwrap();
    assert!(bytes.starts_with(b"PK") && String::from_utf8_lossy(&bytes).contains("xl/worksheets/sheet1.xml"));
}

#[test]
fn a_ward_keeps_its_cycle_and_can_roll_it_out_again() {
    let folder = tempfile::tempdir().unwrap();
    let (status, printed) = rotate(folder.path(), "--example 4.1 --choices 3 --pick 2 --json -o ward.json");
    let report: serde_json::Value = serde_json::from_str(&printed).unwrap();
    assert_eq!((status, report["choices"].as_array().unwrap().len()), (0, 3));
    assert_eq!(report["rollOut"]["outcome"]["after"]["shortages"], 0);
    assert_eq!(rotate(folder.path(), "ward.json --keep-cycle --roll-out roster -o roster.csv").0, 0);
    let first_week = &grid(&folder.path().join("roster.csv"))[1][1..8];
    assert_eq!(report["choices"][1]["cycle"]["weeks"][0], serde_json::json!(first_week));
}

#[test]
fn bad_input_exits_with_2_and_names_the_place() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.txt"), INSTANCE.replace("N D", "N X")).unwrap();
    for (args, place) in [("a.txt", "a.txt, line 12"), ("--example 2 --people 0", "number of people")] {
        let (status, printed) = rotate(folder.path(), &format!("{args} -o cycle.csv"));
        assert!(status == 2 && printed.contains(place), "{printed}");
    }
}
