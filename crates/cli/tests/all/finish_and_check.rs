//! `finish`, `check` and `experiment` as scripts see them, and what a bad ward file does.

use std::{fs, path::Path, process::Command};

use serde_json::Value;
use tempfile::TempDir;

struct Desk(TempDir);

impl Desk {
    /// A folder with the example team as `ward.json`.
    fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        for name in ["shifts.csv", "demand.csv", "proposals.csv"] {
            fs::copy(Path::new("../../examples/team").join(name), desk.0.path().join(name)).unwrap();
        }
        assert_eq!(desk.run("import --shifts shifts.csv --demand demand.csv --roster proposals.csv -o ward.json").0, 0);
        desk
    }

    /// The exit status, stdout and stderr.
    fn run(&self, command: &str) -> (i32, String, String) {
        let output = Command::new(env!("CARGO_BIN_EXE_selfroster"))
            .args(command.split(' '))
            .current_dir(&self.0)
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stdout).unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    fn json(&self, command: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{command} --json")).1).unwrap()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }
}

#[test]
fn a_finished_ward_passes_check_and_exports_the_same_roster() {
    let desk = Desk::new();
    let finished = desk.json("finish ward.json --method best -o done.json");
    assert_eq!((&finished["outcome"]["after"]["shortages"], &finished["bound"]["proved"]), (&0.into(), &true.into()));
    assert_eq!(desk.run("check done.json").0, 0);
    desk.run("export done.json -o exported.csv");
    desk.run("finish ward.json --method best -o direct.csv");
    assert_eq!(desk.read("exported.csv"), desk.read("direct.csv"));
    assert_ne!(desk.read("direct.csv"), desk.read("proposals.csv"));
}

#[test]
fn shortages_that_remain_are_explained_and_are_no_failure() {
    let desk = Desk::new();
    let (status, _, notes) = desk.run("finish ward.json --keep 100 -o roster.csv");
    assert_eq!((status, desk.read("roster.csv")), (0, desk.read("proposals.csv")));
    assert!(notes.contains("short. Of the team:"), "{notes}");
}

#[test]
fn check_names_who_when_the_limit_and_the_actual_value() {
    let desk = Desk::new();
    desk.write("proposals.csv", &format!("{}Sam,D,D,D,D,D,D,D{}\n", desk.read("proposals.csv"), ",".repeat(21)));
    desk.run("import --shifts shifts.csv --demand demand.csv --roster proposals.csv -o ward.json");
    let (status, found, _) = desk.run("check ward.json");
    assert_eq!(status, 1);
    assert!(
        found.starts_with("Sam, 2027-02-01 to 2027-02-07: Has 7 shifts in a row; the most allowed is 6."),
        "{found}"
    );
}

#[test]
fn a_bad_ward_file_is_named_and_the_output_stays_as_it_was() {
    let desk = Desk::new();
    let good = desk.read("ward.json");
    desk.write("roster.csv", "last month");
    for (text, message) in [
        (good[..500].to_owned(), "bad.json, row 1, column 500: the file is cut off"),
        (
            good.replace("\"version\":4,", "\"version\":99,").replace("\"people\"", "\"staff\""),
            "bad.json: it is from a newer selfroster",
        ),
        (good.replace("\"code\":\"N\"", "\"code\":\"X\""), "there is no shift \"N\""),
        (good.replace("\"days\":28", "\"days\":401"), "401 days are more than the limit of 400"),
        ("name,2027-02-01".to_owned(), "bad.json, row 1, column 2: this is not a ward file"),
    ] {
        desk.write("bad.json", &text);
        let (status, _, error) = desk.run("finish bad.json -o roster.csv");
        assert!(status == 2 && error.contains(message), "{error}");
        assert_eq!(desk.read("roster.csv"), "last month");
    }
}

#[test]
fn an_experiment_runs_on_a_teams_own_rosters() {
    let desk = Desk::new();
    assert_eq!(desk.run("experiment ward.json").0, 2);
    let experiment = desk.json("experiment ward.json ward.json --generator disturbance");
    assert_eq!(experiment["effects"][0]["effects"].as_array().unwrap().len(), 31);
    assert!(experiment["shortagesBefore"].as_f64() > experiment["mean"]["shortages"].as_f64());
}
