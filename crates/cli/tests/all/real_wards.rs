//! The demand and duties that real teams have, from their sheets to a roster.

use std::{fs, process::Command};

const WEEK: &str = "shift,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n";
const NAMES: [&str; 14] =
    ["Ada", "Ben", "Cleo", "Dov", "Esme", "Finn", "Gita", "Hugo", "Isla", "Jon", "Kira", "Lev", "Mona", "Nils"];

struct Team(tempfile::TempDir);

fn every_day(rows: &[(&str, &str)]) -> String {
    rows.iter().fold(WEEK.to_owned(), |text, (label, need)| format!("{text}{label}{}\n", format!(",{need}").repeat(7)))
}

/// `columns` follow the name, and `cells` are each person's.
fn staff(people: usize, columns: &str, cells: impl Fn(usize) -> &'static str) -> String {
    (0..people).fold(format!("name,{columns}\n"), |text, person| format!("{text}{},{}\n", NAMES[person], cells(person)))
}

/// A letter a day from Monday 1 February.
fn proposals(rows: &[&str]) -> String {
    let dates: String = (1..=rows[0].len()).map(|day| format!(",2027-02-{day:02}")).collect();
    let row = |(row, name): (&&str, &str)| {
        row.chars().fold(name.to_owned(), |text, code| format!("{text},{code}")).replace('.', "")
    };
    format!("name{dates}\n{}\n", rows.iter().zip(NAMES).map(row).collect::<Vec<_>>().join("\n"))
}

impl Team {
    fn new(days: usize, files: &[(&str, &str)]) -> Self {
        let team = Self(tempfile::tempdir().unwrap());
        let mut line = format!("import --start 2027-02-01 --days {days} -o w.json");
        for (role, text) in files {
            fs::write(team.0.path().join(role), text).unwrap();
            line += &format!(" --{role} {role}");
        }
        team.ok(&line);
        team
    }

    fn run(&self, line: &str) -> (i32, String) {
        let output = Command::new(env!("CARGO_BIN_EXE_selfroster"))
            .current_dir(self.0.path())
            .args(line.split(' '))
            .output()
            .unwrap();
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    }

    #[track_caller]
    fn ok(&self, line: &str) -> String {
        let (status, said) = self.run(line);
        assert_eq!(status, 0, "{line}: {said}");
        said
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Runs a planner, checks its ward and gives its rows.
    #[track_caller]
    fn rows(&self, command: &str) -> Vec<Vec<String>> {
        self.ok(&format!("{command} w.json -o out.json"));
        self.ok("check out.json");
        self.ok("export out.json -o out.csv");
        self.read("out.csv").lines().skip(1).map(|row| row.split(',').skip(1).map(str::to_owned).collect()).collect()
    }

    fn plan(&self) -> Vec<Vec<String>> {
        self.rows("plan --work 60 --threads 1")
    }

    fn shortages(&self) -> String {
        self.ok("check out.json").lines().last().unwrap().split(", ").nth(1).unwrap().to_owned()
    }
}

fn on(rows: &[Vec<String>], day: usize, code: &str) -> usize {
    rows.iter().filter(|row| row[day] == code).count()
}

const FINISHERS: [&str; 3] =
    ["finish --keep 50 --method score", "finish --keep 50 --method best", "finish --keep 50 --method gentle"];
const DAY: (&str, &str) = ("shifts", "code,start,end\nD,07:00,19:00\n");

#[test]
fn each_band_of_hours_is_covered_by_whichever_shifts_overlap_it() {
    let demand = every_day(&[
        ("07:00-11:00", "2"),
        ("11:00-15:00", "3"),
        ("15:00-23:00", "4"),
        ("23:00-03:00", "3"),
        ("03:00-07:00", "2"),
    ]);
    let shifts = "code,start,end\nA,07:00,19:00\nB,11:00,23:00\nC,15:00,03:00\nN,19:00,07:00\n";
    let team = Team::new(7, &[("shifts", shifts), ("demand", &demand), ("staff", &staff(14, "hours", |_| ""))]);
    assert!(team.run("check w.json").1.contains("Mon 1 Feb, 07:00-11:00 has 0 and needs 2."));
    for rows in [team.plan(), team.rows("open-shifts")] {
        assert!((0..7).all(|day| ["A", "B", "C", "N"].map(|code| on(&rows, day, code)) == [2, 1, 1, 2]), "{rows:?}");
    }
    assert!(team.ok("open-shifts w.json -o out.json").contains("one number for each shift"));
    team.ok("export w.json -o w.xlsx");
    team.ok("import w.xlsx -o again.json");
    assert!(team.run("check again.json").1.contains("Tue 2 Feb, 03:00-07:00 has 0 and needs 2."));
}

#[test]
fn a_night_counts_towards_the_next_morning() {
    let shifts = ("shifts", "code,start,end\nE,06:00,14:00\nN,22:00,08:00\n");
    let team =
        Team::new(3, &[shifts, ("demand", &every_day(&[("06:00-08:00", "1")])), ("roster", &proposals(&["N.."]))]);
    let said = team.run("check w.json").1;
    assert!(said.contains("Wed 3 Feb, 06:00-08:00 has 0") && !said.contains("Tue 2 Feb"), "{said}");
}

#[test]
fn two_people_on_either_of_two_shifts_may_split_in_any_way() {
    let (shifts, demand) = ("code,start,end\nA,07:00,15:00\nB,08:00,16:00\n", every_day(&[("A+B", "2")]));
    let team =
        Team::new(4, &[("shifts", shifts), ("demand", &demand), ("roster", &proposals(&["AAB.", "BAB.", "..BA"]))]);
    assert!(team.run("check w.json").1.contains("1 short, 1 too many"));
    for finish in FINISHERS {
        let rows = team.rows(finish);
        assert!((0..4).all(|day| on(&rows, day, "A") + on(&rows, day, "B") == 2), "{finish}: {rows:?}");
        assert_eq!(team.shortages(), "0 short");
    }
    assert!(team.ok("finish w.json --keep 50 --method best -o out.json").contains("1 swap, 2 changed days"));
}

#[test]
fn two_juniors_are_reported_and_parted_where_a_shift_may_have_one() {
    let shifts = ("shifts", "code,start,end,mix\nD,08:00,16:00,junior: 0-1\n");
    let people = staff(4, "skills", |person| if person < 2 { "junior" } else { "" });
    let team = Team::new(
        2,
        &[
            shifts,
            ("demand", &every_day(&[("D", "2")])),
            ("staff", &people),
            ("roster", &proposals(&["D.", "D.", ".D", ".D"])),
        ],
    );
    assert!(team.run("check w.json").1.contains("Mon 1 Feb, D: junior has 2 and may have at most 1."));
    for rows in [team.plan(), team.rows("finish --keep 0 --method gentle")] {
        assert!((0..2).all(|day| on(&rows, day, "D") == 2 && on(&rows[..2], day, "D") <= 1), "{rows:?}");
    }
}

#[test]
fn a_split_shift_counts_on_both_shifts_and_is_two_events() {
    let list =
        "date,name,start,end\n2027-02-01,Ada,06:00,10:00\n2027-02-01,Ada,16:00,21:00\n2027-02-02,Ada,08:00,16:00\n";
    let wish = "name,date,wish,shift,strength\nAda,2027-02-01,against,12:00-14:00,veto\n";
    let team = Team::new(2, &[("roster", list), ("wishes", wish)]);
    assert!(team.ok("check w.json").contains("0 hard violations, 0 short, 0 too many"));
    assert!(team.ok("hours w.json --person Ada").contains("17 h"));
    assert_eq!(team.ok("day w.json 2027-02-01").matches("1 of 1\n  Ada").count(), 2);
    team.ok("export w.json --person Ada -o a.ics");
    let starts: Vec<_> =
        team.read("a.ics").lines().filter_map(|line| Some(line.strip_prefix("DTSTART:202702")?.to_owned())).collect();
    assert_eq!(starts, ["01T060000", "01T160000", "02T080000"]);
}

#[test]
fn stand_by_after_a_day_shift_meets_both_needs_and_is_no_night_worked() {
    let shifts = "code,start,end,break,standby\nD,06:30,19:00,30,\nC,19:00,06:30,,10%\nD+C,,,,\n";
    let demand = format!("{WEEK}D,1,1,0,0,1,0,0\nC,1,0,0,0,0,0,0\n");
    let roster = proposals(&["BD..D.."]).replace(",B", ",D+C");
    let files = [("shifts", shifts), ("demand", &demand), ("staff", &staff(1, "hours", |_| "36")), ("roster", &roster)];
    let team = Team::new(7, &files);
    assert!(team.ok("check w.json").contains("0 hard violations, 0 short, 0 too many"));
    assert!(team.ok("hours w.json --person Ada").contains("37 h 09"));
    assert_eq!(Team::new(7, &files[..3]).plan()[0], ["D+C", "D", "", "", "D", "", ""]);
    let strict = Team::new(7, &[("shifts", &shifts.replace("10%", "10% work")), files[1], files[2], files[3]]);
    assert_eq!(strict.run("check w.json").0, 1);
}

#[test]
fn people_work_together_or_apart_and_a_learner_with_a_mentor() {
    let cells = |person| ["36,,,", "36,Ada,,", "36,,Dov,", "36,,,", "36,,,Cleo;Dov", "36,,,", "36,,,"][person];
    let people = staff(7, "hours,with,not with,mentor", cells);
    let team = Team::new(14, &[DAY, ("demand", &every_day(&[("D", "3")])), ("staff", &people)]);
    let rows = team.plan();
    assert_eq!((&rows[0], team.shortages()), (&rows[1], "0 short".into()));
    assert!(
        (0..14).all(|day| on(&rows[2..4], day, "D") <= 1 && on(&rows[4..5], day, "D") <= on(&rows[2..4], day, "D"))
    );
    assert!(team.ok("open-shifts w.json -o out.json").contains("must not, work together are not planned"));
    let (status, said) = team.run("rotate w.json -o out.json");
    assert!(status != 0 && said.contains("rotations leave pairings out"), "{said}");
}

#[test]
fn the_finisher_moves_a_pair_together_and_check_names_a_breach() {
    let files = |roster| {
        [
            DAY,
            ("demand", "shift,2027-02-01,2027-02-02\nD,0,2\n"),
            ("staff", "name,with\nAda,Ben\nBen,\n"),
            ("roster", roster),
        ]
    };
    let rows = [proposals(&["D.", "D."]), proposals(&["D.", ".D"])];
    let (whole, broken) = (Team::new(2, &files(&rows[0])), Team::new(2, &files(&rows[1])));
    let (status, said) = broken.run("check w.json");
    assert!(status == 1 && said.contains("Ada, 2027-02-01: Works without Ben."), "{said}");
    for team in [whole, broken] {
        assert_eq!(team.rows("finish --keep 0 --method best"), [["", "D"], ["", "D"]]);
    }
}

#[test]
fn everyone_works_a_monday_a_friday_and_three_weekend_days() {
    let people = staff(7, "hours,Mondays,Fridays,weekend days,weekends", |_| "36,1+,1+,3+,2-3");
    let team = Team::new(28, &[DAY, ("demand", &every_day(&[("D", "3")])), ("staff", &people)]);
    assert!(team.run("check w.json").1.contains("Has 0 shifts on a Monday in the period; the least allowed is 1."));
    for row in team.plan() {
        let worked = |weekday: usize| row.iter().skip(weekday).step_by(7).filter(|code| *code == "D").count();
        assert!(worked(0) >= 1 && worked(4) >= 1 && worked(5) + worked(6) >= 3, "{row:?}");
    }
}

#[test]
fn no_slot_gets_its_fourth_while_another_lacks_its_third() {
    let roster = proposals(&["D...", "D...", "D...", "D...", "D...", "DD..", ".D.D", "..DD", "..DD", "..DD"]);
    let team = Team::new(4, &[DAY, ("demand", &every_day(&[("D", "3-4-5")])), ("roster", &roster)]);
    for rows in ["plan --work 60 --threads 1", "finish --keep 50 --method best", "finish --keep 50"]
        .map(|command| team.rows(command))
    {
        let mut heads: Vec<_> = (0..4).map(|day| on(&rows, day, "D")).collect();
        heads.sort_unstable();
        assert_eq!(heads, [3, 4, 4, 4]);
    }
}

#[test]
fn a_senior_is_needed_on_weekdays_only_with_no_second_code() {
    let demand = every_day(&[("D", "1")]) + "D: senior,1,1,1,1,1,,\n";
    let people = staff(2, "skills", |person| ["senior", ""][person]);
    let team =
        Team::new(7, &[DAY, ("demand", &demand), ("staff", &people), ("roster", &proposals(&["DDDD.D.", "....D.D"]))]);
    let said = team.run("check w.json").1;
    assert!(said.contains("Fri 5 Feb, D: senior has 0 and needs 1.") && !said.contains("Sun 7 Feb, D"), "{said}");
    assert_eq!(team.rows("finish --keep 50")[0], ["D", "D", "D", "D", "D", "", ""]);
}

#[test]
fn the_team_says_whether_one_person_may_count_for_two_skills() {
    let shifts = ("shifts", "code,start,end,mix\nD,08:00,16:00,senior: 1; icu: 1\n");
    let people = staff(2, "skills", |person| ["senior; icu", ""][person]);
    let team = Team::new(
        1,
        &[
            shifts,
            ("demand", &every_day(&[("D", "2")])),
            ("staff", &people),
            ("roster", "name,2027-02-01\nAda,D\nBen,D\n"),
        ],
    );
    assert!(!team.ok("check w.json").contains("needs"));
    team.ok("team w.json --skills-count-once true");
    assert!(team.ok("check w.json").contains("D: senior or icu has 1 and needs 2."));
}

#[test]
fn a_wish_against_nights_is_said_once_for_a_group() {
    let shifts = ("shifts", "code,start,end\nD,07:00,15:00\nN,23:00,07:00\n");
    let people = staff(6, "group", |person| if person < 3 { "Parents" } else { "" });
    let wishes = "name,date,wish,shift,strength\nparents,always,against,N,strong\n";
    let team = Team::new(
        7,
        &[shifts, ("demand", &every_day(&[("D", "1"), ("N", "1")])), ("staff", &people), ("wishes", wishes)],
    );
    assert_eq!(team.read("w.json").matches("against").count(), 1);
    let rows = team.plan();
    assert!((0..7).all(|day| on(&rows[..3], day, "N") == 0 && on(&rows, day, "N") == 1));
}

#[test]
fn an_instance_of_inrc2_is_read_from_its_folder_with_its_history() {
    let team = Team(tempfile::tempdir().unwrap());
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples/docs/inrc2-instance");
    for name in ["Sc.txt", "H0.txt", "WD-1.txt"] {
        fs::copy(format!("{sample}/{name}"), team.0.path().join(name)).unwrap();
    }
    // A cannot follow a late shift with an early one, so B's request and the second place are lost.
    assert!(team.ok("plan . --work 5 --threads 1 -o out.csv").contains("0 places open. Cost 40"));
    assert!(team.read("out.csv").contains("\nB,Early/Nurse,"));
    fs::write(team.0.path().join("WD-1.txt"), team.read("WD-1.txt").replace("(1,2)", "(1,x)")).unwrap();
    assert!(team.run("plan . -o out.csv").1.contains("WD-1.txt, line 2: \"x\" is no whole number"));
}

#[test]
fn no_planner_takes_someone_from_under_their_contract_to_over_it() {
    let files = [
        ("shifts", "code,start,end\nD,07:00,19:00\n"),
        ("demand", &format!("{WEEK}D,1,1,1,1,0,0,0\n")),
        ("staff", &staff(1, "hours", |_| "36")),
        ("roster", &proposals(&["DDD....DD.....DD.....DD....."])),
    ];
    let team = Team::new(28, &files);
    let finishes = ["score", "best", "gentle"].map(|method| format!("finish --hours add-or-drop --method {method}"));
    for command in finishes.iter().map(String::as_str).chain(["open-shifts", "plan --work 60 --threads 1"]) {
        assert_eq!(team.rows(command)[0].iter().filter(|code| *code == "D").count(), 12, "{command}");
    }
}

#[test]
fn hours_of_the_day_that_happen_to_be_a_shifts_times_are_not_that_shift() {
    let files = [
        ("shifts", "code,start,end\nD,07:00,15:00\nB,07:00,11:00\n"),
        ("demand", &every_day(&[("07:00-11:00", "2"), ("11:00-15:00", "1")])),
        ("roster", &proposals(&["DD", "B."])),
    ];
    let said = Team::new(2, &files).ok("finish w.json --method gentle --keep 100 -o out.json");
    assert!(
        said.contains("2027-02-02 07:00-11:00: 1 short.") && said.contains("Open places: 1 before, 1 after."),
        "{said}"
    );
}

#[test]
fn every_summary_counts_the_skills_that_are_lacking() {
    let files = [
        ("shifts", "code,start,end\nD,07:00,15:00\n"),
        ("demand", &every_day(&[("D", "1-2"), ("D: RN", "1")])),
        ("staff", &staff(1, "hours,skills", |_| "28,HCA")),
        ("roster", &proposals(&["DD"])),
    ];
    let team = Team::new(2, &files);
    for (command, summary) in [
        ("finish w.json --method gentle -o out.json", "Open places: 2 before, 2 after."),
        ("plan w.json --work 20 --threads 1 -o out.json", "with 2 places open"),
        ("open-shifts w.json -o out.json", "2 still open"),
        ("check w.json", "2 short"),
    ] {
        assert!(team.ok(command).contains(summary), "{command}: {}", team.ok(command));
    }
}

#[test]
fn finish_names_what_stays_broken_and_what_would_close_more() {
    let files = [
        ("shifts", "code,start,end\nD,07:00,15:00\n"),
        ("demand", &every_day(&[("D", "1")])),
        ("staff", &staff(1, "hours", |_| "32")),
        ("roster", &proposals(&["DD....."])),
    ];
    let team = Team::new(7, &files);
    let said = team.ok("finish w.json --method gentle -o out.json");
    assert!(said.contains("Still broken: Ada") && said.contains("would close more: use --hours as-needed"), "{said}");
    let said = team.ok("finish w.json --method gentle --hours as-needed --remedies -o out.json");
    assert!(
        said.contains("5 before, 2 after") && said.contains("--remedy outside-cover: Get outside cover for 2 shifts."),
        "{said}"
    );
    team.rows("finish --method gentle --hours as-needed --remedy outside-cover");
    assert_eq!(team.shortages(), "0 short");
    assert_eq!(team.run("finish w.json --hours as-needed --remedy freer-hours -o out.json").0, 2);
}

#[test]
fn a_staff_sheet_can_keep_two_people_from_being_at_work_at_once() {
    let files = [
        ("shifts", "code,start,end\nD,07:00,19:00\nM,09:00,21:00\n"),
        ("staff", &staff(2, "not at the same time as", |person| ["Ben", ""][person])),
        ("roster", &proposals(&["DD", "M."])),
    ];
    let (status, said) = Team::new(2, &files).run("check w.json");
    assert!(status == 1 && said.contains("Ben, 2027-02-01: Is at work at the same time as Ada."), "{said}");
}
