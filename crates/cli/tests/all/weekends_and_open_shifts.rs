use std::{fs, process::Command};

use selfroster_core::model::{Demand, Need, Person, Shift, Times, Ward};
use selfroster_links::ward_file;
use serde_json::Value;
use tempfile::TempDir;

/// Ann, Bo and Cy, and three weeks that need one of them every day. Only Cy prefers the shift's unit.
fn team() -> TempDir {
    let mut ward = Ward::new("cli", "Team", "2027-02-01".parse().unwrap(), 21);
    let times = Times { start: "07:00".parse().unwrap(), end: "15:00".parse().unwrap() };
    let day = Shift::new("D", "Day", Some(times));
    ward.shifts = vec![Shift { demand: Demand::every_day(Need::exactly(1)), unit: Some("East".into()), ..day }];
    ward.people = ["Ann", "Bo", "Cy"].iter().zip(1..).map(|(name, id)| Person::new(id, name, 21)).collect();
    ward.people[2].unit = Some("East".into());
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("ward.json"), ward_file::write(&ward)).unwrap();
    folder
}

/// What it prints on stdout and on stderr, once it has ended with `status`.
fn run(folder: &TempDir, line: &str, status: i32) -> [String; 2] {
    let mut command = Command::new(env!("CARGO_BIN_EXE_selfroster"));
    let output = command.args(line.split(' ')).current_dir(folder.path()).output().unwrap();
    let texts = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(status), "{line}: {texts:?}");
    texts
}

fn json(folder: &TempDir, line: &str) -> Value {
    serde_json::from_str(&run(folder, line, 0)[0]).unwrap()
}

#[test]
fn every_method_gives_each_of_three_people_one_whole_weekend() {
    let folder = team();
    for method in ["best", "versteegh", "van-der-veen"] {
        let [summary, _] = run(&folder, &format!("weekends ward.json --method {method} -o out.csv"), 0);
        assert!(summary.contains("Filled 6 of 6 weekend shifts.\nPeople work 1 weekend each."), "{summary}");
        let grid = fs::read_to_string(folder.path().join("out.csv")).unwrap();
        assert!(grid.lines().skip(1).all(|row| row.contains(",D,D") && row.matches('D').count() == 2), "{grid}");
    }
}

#[test]
fn pinned_weekends_outlast_planning_the_rest() {
    let folder = team();
    let first = json(&folder, "weekends ward.json --pin --json -o pinned.json");
    let pinned = ward_file::read("", &fs::read(folder.path().join("pinned.json")).unwrap()).unwrap();
    assert!(pinned.ward.people.iter().all(|person| person.pins.len() == 6));
    run(&folder, "plan pinned.json --work 100 --threads 1 -o whole.json", 0);
    let last = json(&folder, "weekends whole.json --replan --seed 5 --json -o out.csv");
    assert_eq!(last["indicators"], first["indicators"]);
    assert_eq!(last["outcome"]["after"]["shortages"], 0);
}

#[test]
fn open_shifts_go_to_the_preferred_unit_as_far_as_the_rules_allow() {
    let plan = json(&team(), "open-shifts ward.json --json -o out.json");
    // Six days in a row at most leave Cy 18 of the 21.
    assert_eq!([&plan["assigned"], &plan["inPreferredUnit"]], [21, 18]);
    assert_eq!(plan["utility"], f64::from((21 + 18) * 480));
}

#[test]
fn a_shift_that_stays_open_is_explained_and_is_no_error() {
    let [summary, notes] = run(&team(), "open-shifts ward.json --person Ann --to 2027-02-07 -o out.csv", 0);
    assert!(summary.contains("Handed out 6 shifts") && summary.contains("15 still open"), "{summary}");
    assert!(notes.contains("1 stopped by"), "{notes}");
}

#[cfg(unix)]
#[test]
fn ctrl_c_writes_the_best_roster_so_far() {
    use std::{
        io::{BufRead, BufReader},
        process::Stdio,
    };
    let folder = team();
    let mut command = Command::new(env!("CARGO_BIN_EXE_selfroster"));
    command.args("open-shifts ward.json --effort 1000 -o out.csv".split(' ')).current_dir(folder.path());
    let mut search = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut notes = BufReader::new(search.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(notes.any(|note| note.contains("Ctrl-C stops")));
    Command::new("sh").args(["-c", &format!("kill -INT {}", search.id())]).status().unwrap();
    assert!(notes.filter(|note| note.contains("% done")).count() <= 1);
    assert_eq!(search.wait().unwrap().code(), Some(0));
    assert_eq!(fs::read_to_string(folder.path().join("out.csv")).unwrap().matches(",D").count(), 21);
}

#[test]
fn bad_options_are_refused_before_anything_is_written() {
    let folder = team();
    for (line, message) in [
        ("weekends --samples 0", "the number of samples"),
        ("weekends --weights 1,2", "four whole numbers"),
        ("weekends --person Dee", "nobody is called"),
        ("open-shifts --effort 0", "the effort"),
        ("open-shifts --from 2028-01-01", "none of them is in the period"),
    ] {
        let [_, notes] = run(&folder, &format!("{line} ward.json -o out.csv"), 2);
        assert!(notes.contains(message), "{line}: {notes}");
    }
    assert!(!folder.path().join("out.csv").exists());
}
