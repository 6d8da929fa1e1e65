use std::{fs, path::Path, process::Command};

pub fn run(folder: &Path, line: &str) -> (i32, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_selfroster")).current_dir(folder).args(line.split(' ')).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn leave_a_new_contract_and_a_holiday_reach_the_account_of_their_own_period() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("shifts.csv", "code,start,end\nD,07:00,15:00\n"),
        ("demand.csv", "shift,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nD,1,1,1,1,1,0,0\n"),
        ("staff.csv", "name,hours,group,joins,leaves\nAda,40,office,,2027-02-28\nAda,32,office,2027-03-01,\n"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let run = |line: &str| run(folder.path(), line);
    for line in [
        "import --shifts shifts.csv --demand demand.csv --staff staff.csv --start 2027-02-15 --days 14 -o w.json",
        "person w.json Ada --leave AL --from 2027-02-22 --to 2027-03-07",
        "person w.json Ada --hours 20 --from 2027-03-08",
        "team w.json --week-start sun --holiday 2027-03-09 --holidays-count-for Office",
        "plan w.json --work 50 --threads 1 -o w.json",
        "check w.json",
        "round next w.json -o next.json",
    ] {
        let (status, said) = run(line);
        assert_eq!(status, 0, "{line}: {said}");
    }
    let account: Vec<_> = run("hours next.json").1.lines().map(|line| line.trim().to_owned()).collect();
    let expected = [
        "Ada",
        "32 h  AL, Mon 1 Mar to Sun 7 Mar. A fifth of the contract week a day.",
        "32 h  = Counted",
        "32 h  32 h a week, Mon 1 Mar to Sun 7 Mar. 5 days, where the team works 5 a week.",
        "20 h  20 h a week, Mon 8 Mar to Sun 14 Mar. 5 days, where the team works 5 a week.",
        "-4 h  Public holiday, Tue 9 Mar",
        "48 h  = Owed",
        "-16 h  = Difference",
        "-16 h  = Balance, from 0 h before",
    ];
    assert_eq!(account, expected);
    for (line, complaint) in [
        ("person w.json Ada --leave D --from 2027-02-22", "is not one of the team's absences"),
        ("person w.json Ada --hours 200 --from 2027-02-22", "out of range"),
        ("team w.json --holidays-count-for care", "nobody is in the group"),
    ] {
        let (status, said) = run(line);
        assert!(status == 2 && said.contains(complaint), "{said}");
    }
}
