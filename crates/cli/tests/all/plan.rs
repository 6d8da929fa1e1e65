use std::{fs, process::Command};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Ann cannot work day 0 or the late shift. Two people cannot fill the three places of day 3.
const INSTANCE: &str = "\
SECTION_HORIZON
7

SECTION_SHIFTS
E,480,
L,600,E

SECTION_STAFF
Ann,E=7|L=0,1920,960,4,2,2,1
Bo,E=7|L=2,2400,960,4,1,1,0

SECTION_DAYS_OFF
Ann,0

SECTION_SHIFT_ON_REQUESTS
Ann,2,L,3

SECTION_SHIFT_OFF_REQUESTS
Bo,0,E,2

SECTION_COVER
0,E,1,100,1
1,E,1,100,1
2,E,1,100,1
3,E,2,40,1
3,L,1,70,1
4,E,-0,100,5
";

struct Folder(TempDir);

impl Folder {
    fn with(instance: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.0.path().join("in.txt"), instance).unwrap();
        folder
    }

    /// The exit status, stdout and stderr.
    fn plan(&self, line: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_selfroster"));
        let output = command.arg("plan").args(line.split(' ')).current_dir(self.0.path()).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (output.status.code().unwrap(), out, err)
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }
}

#[test]
fn an_instance_is_planned_at_its_own_weights_and_the_gap_is_explained() {
    let folder = Folder::with(&INSTANCE.replace('\n', "\r\n"));
    let (status, out, err) = folder.plan("in.txt --seconds 60 --threads 2 --json -o out.csv");
    let planned: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &planned["cost"], &planned["bound"]), (0, &json!(45), &json!(45)));
    assert_eq!(
        planned["costs"],
        json!([{"label": "Open shifts", "cost": 40}, {"label": "Wishes not granted", "cost": 5}])
    );
    assert!(err.contains("2024-01-04 E: 1 short. Of the team: 2 already working that day."), "{err}");
    assert!(folder.read("out.csv").unwrap().lines().nth(2).unwrap().starts_with("Bo,E,"));
}

#[test]
fn a_planned_ward_can_be_planned_again_in_part() {
    let folder = Folder::with(INSTANCE);
    assert_eq!(folder.plan("in.txt --work 20 --person Ann -o ward.json").0, 0);
    let (status, out, _) = folder.plan("ward.json --work 20 --keep shifts --person Bo --json -o out.csv");
    let planned: Value = serde_json::from_str(&out).unwrap();
    let changes = planned["outcome"]["changes"].as_array().unwrap();
    assert!(status == 0 && !changes.is_empty() && changes.iter().all(|change| change["person"] == 2));
    assert_eq!(planned["outcome"]["rows"][0][2], "E");
}

#[test]
fn a_work_limit_gives_the_same_roster_each_time_on_several_threads() {
    let staff: String = (0..12).map(|name| format!("P{name},E=28|L=6,8640,7200,5,2,2,2\n")).collect();
    let cover: String = (0..28).map(|day| format!("{day},E,5,100,1\n{day},L,2,100,1\n")).collect();
    let shifts = "SECTION_HORIZON\n28\nSECTION_SHIFTS\nE,480,\nL,600,E\n";
    let folder = Folder::with(&format!("{shifts}SECTION_STAFF\n{staff}SECTION_COVER\n{cover}"));
    let roster = |seed| {
        assert_eq!(folder.plan(&format!("in.txt --work 15 --threads 3 --seed {seed} -o out.csv")).0, 0);
        folder.read("out.csv").unwrap()
    };
    assert_eq!(roster(1), roster(1));
    assert_ne!(roster(1), roster(2));
}

#[test]
fn rules_that_cannot_hold_give_status_3_and_are_named() {
    let folder = Folder::with(&INSTANCE.replace("L=0,1920,960", "L=0,2880,2880"));
    let (status, _, err) = folder.plan("in.txt --work 10 -o out.csv");
    assert_eq!(status, 3);
    assert!(err.contains("Ann: ") && err.contains("\"Exactly 48 h of work in the period\""), "{err}");
    assert!(folder.read("out.csv").is_some());
}

#[test]
fn a_malformed_instance_is_refused_with_its_line() {
    let cases = [
        ("HORIZON\n7", "HORIZON\n0", "line 2: the number of days is \"0\""),
        ("L,600,E", "L,600,X", "line 6: there is no shift \"X\""),
        ("L,600,E", "E,600,", "line 6: the id \"E\" is empty or used twice"),
        ("L,600,E", "L,1e9,E", "line 6: the length in minutes"),
        ("4,2,2,1", "4,2,2", "line 9: it has 7 fields, not 8"),
        ("E=7|L=2", "E=7|L", "line 10: \"L\" is no limit"),
        ("Ann,0\n", "Ann,7\n", "line 13: the day is \"7\""),
        ("Bo,0,E,2", "Cy,0,E,2", "line 19: nobody is called \"Cy\""),
        ("1,E,1,100,1", "0,E,1,100,1", "line 23: day 0 has cover for E twice"),
        ("70,1", "-70,1", "line 26: the weight is \"-70\""),
        ("SECTION_DAYS_OFF", "SECTION_LEAVE", "line 12: SECTION_LEAVE is unknown"),
        (&INSTANCE[INSTANCE.find("SECTION_COVER").unwrap()..], "", "line 20: the file ends without any data for"),
    ];
    for (good, bad, message) in cases {
        let folder = Folder::with(&INSTANCE.replace(good, bad));
        let (status, _, err) = folder.plan("in.txt -o out.csv");
        assert!(status == 2 && err.contains(&format!("in.txt, {message}")), "{message}: {err}");
        assert_eq!(folder.read("out.csv"), None);
    }
}

#[test]
fn limits_that_make_no_sense_are_refused() {
    for limit in ["--seconds 0", "--seconds=-1", "--seconds NaN", "--seconds 1e300", "--work 0", "--threads 0"] {
        assert_eq!(Folder::with(INSTANCE).plan(&format!("in.txt {limit} -o out.csv")).0, 2, "{limit}");
    }
}
