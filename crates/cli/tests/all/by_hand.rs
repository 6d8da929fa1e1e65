use std::fs;

use crate::hours::run;

/// Monday has one person too many, and Wednesday and Friday have nobody.
fn published() -> tempfile::TempDir {
    let (folder, dates) = (tempfile::tempdir().unwrap(), "2027-02-01,2027-02-02,2027-02-03,2027-02-04,2027-02-05");
    for (name, text) in [
        ("shifts.csv", "code,start,end\nD,07:00,15:00\nN,23:00,07:00\n".to_owned()),
        ("demand.csv", format!("shift,{dates}\nD,1,0,1,0,1\n")),
        ("roster.csv", format!("name,{dates}\nAda,D,,,,\nSam,D,,,,\n")),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    for line in ["import shifts.csv demand.csv roster.csv -o w.json", "round open w.json publish"] {
        assert_eq!(run(folder.path(), line).0, 0, "{line}");
    }
    folder
}

fn rows(folder: &tempfile::TempDir, line: &str) -> Vec<String> {
    let (status, said) = run(folder.path(), &format!("{line} -o out.csv"));
    assert_eq!(status, 0, "{line}: {said}");
    fs::read_to_string(folder.path().join("out.csv")).unwrap().lines().skip(1).map(String::from).collect()
}

#[test]
fn a_cell_is_set_its_violation_approved_and_its_code_renamed() {
    let folder = published();
    let run = |line: &str| run(folder.path(), line);
    run("day w.json 2027-02-02 --person Ada --set N");
    run("day w.json 2027-02-01 --person Ada --set=");
    run("day w.json 2027-02-03 --person Ada --set D");
    assert_eq!(run("check w.json").0, 1);
    let (status, said) = run("day w.json 2027-02-03 --person Sam --approve after-night");
    assert!(status == 2 && said.contains("Sam: they break no hard rule"), "{said}");
    for rule in ["after-night", "daily-rest"] {
        assert_eq!(run(&format!("day w.json 2027-02-03 --person Ada --approve {rule}")).0, 0);
    }
    assert_eq!(run("check w.json").0, 0);
    run("day w.json 2027-02-03 --person Ada --withdraw daily-rest");
    assert_eq!(run("check w.json").0, 1);
    assert_eq!(run("team w.json --rename-code D=N").0, 2);
    run("team w.json --rename-code D=N --rename-code N=D");
    assert_eq!(rows(&folder, "export w.json"), ["Ada,,D,N,,", "Sam,N,,,,"]);
}

#[test]
fn with_todays_date_the_solvers_leave_the_worked_days_alone() {
    let folder = published();
    for solver in ["finish w.json --keep 0 --method gentle --hours as-needed", "plan w.json --work 20 --threads 1"] {
        let is_as_worked = |rows: &[String]| rows.iter().all(|row| row[3..].starts_with(",D,,,"));
        assert!(!is_as_worked(&rows(&folder, solver)), "{solver}");
        let locked = rows(&folder, &format!("{solver} --today 2027-02-04"));
        assert!(is_as_worked(&locked) && locked.iter().any(|row| row.ends_with('D')), "{solver}: {locked:?}");
    }
}
