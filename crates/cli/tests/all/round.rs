use std::{fs, process::Command};

use selfroster_core::model::{Demand, Need, Person, Shift, Times, Ward};
use selfroster_links::ward_file;
use tempfile::TempDir;

const SITE: &str = "https://example.org/roster/";

struct Folder(TempDir);

impl Folder {
    /// Three people, and a week that needs one of them on Monday, Wednesday and Friday.
    fn new() -> Self {
        let mut ward = Ward::new("cli", "Team", "2027-02-01".parse().unwrap(), 7);
        let times = Times { start: "07:00".parse().unwrap(), end: "15:00".parse().unwrap() };
        let demand = Demand::from_days(ward.start, &[1, 0, 1, 0, 1, 0, 0].map(Need::exactly));
        ward.shifts = vec![Shift { demand, ..Shift::new("D", "Day", Some(times)) }];
        ward.people = ["Ann", "Bo", "Cy"].iter().zip(1..).map(|(name, id)| Person::new(id, name, 7)).collect();
        let folder = Self(TempDir::new().unwrap());
        folder.write("ward.json", &ward_file::write(&ward));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    /// The exit status, and all that was printed.
    fn run(&self, line: &str) -> (i32, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_selfroster"));
        let output = command.args(line.split(' ')).current_dir(self.0.path()).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    }

    fn ok(&self, line: &str) -> String {
        let (status, text) = self.run(line);
        assert_eq!(status, 0, "{line}: {text}");
        text
    }

    fn links(&self, command: &str) -> Vec<String> {
        let lines = self.ok(&format!("round {command} ward.json --site {SITE}"));
        lines.lines().map(|line| line.split_once('\t').unwrap().1.to_owned()).collect()
    }

    fn answer(&self, links: &[String], with: &str) -> String {
        let replies: String = links.iter().map(|link| self.ok(&format!("round reply {link} {with}"))).collect();
        self.write("thread.txt", &replies);
        self.ok("round collect ward.json thread.txt")
    }

    fn ward(&self, name: &str) -> Ward {
        ward_file::read(name, &fs::read(self.0.path().join(name)).unwrap()).unwrap().ward
    }

    fn rows(&self) -> Vec<String> {
        self.ward("ward.json").people.iter().map(|person| person.current().join(",")).collect()
    }
}

#[test]
fn a_whole_round_runs_from_invitations_to_the_next_period() {
    let folder = Folder::new();
    folder.answer(&folder.links("invite"), "--shifts D,,,,,,");
    assert!(folder.ok("round status ward.json").contains("Everyone has proposed"));
    folder.ok("round close ward.json");

    let links = folder.links("invite");
    assert!(folder.ok(&format!("round show {}", links[0])).contains("Suggested: --move 2027-02-01:D,2027-02-03:D"));
    let receipts = folder.answer(&links[..2], "--move 2027-02-01:D,2027-02-03:D");
    assert!(receipts.contains("Ann: 1 of 1 move granted.") && receipts.contains("Wed 3 Feb Day is no longer short."));
    folder.ok("round close ward.json");

    folder.ok("finish ward.json --keep 50 -o ward.json");
    let moved = folder.rows().iter().position(|row| row == ",,,,D,,").unwrap();
    assert!(folder.ok(&format!("round show {}", folder.links("publish")[moved])).contains("moves from Mon 1 Feb Day"));

    folder.ok("round next ward.json -o next.json");
    let next = folder.ward("next.json");
    assert_eq!((next.start.to_string().as_str(), next.people[moved].carried[0].changed), ("2027-02-08", 2));
    assert!(folder.ok("round collect next.json thread.txt").contains("another period"));
}

#[test]
fn a_reply_to_the_team_link_is_marked_and_a_file_without_replies_changes_nothing() {
    let folder = Folder::new();
    let link = folder.ok(&format!("round invite ward.json --team --site {SITE}")).trim().to_owned();
    assert!(folder.answer(&[link], "--person Bo --shifts ,,D,,,,").contains("Not authenticated."));
    folder.write("empty.txt", "See you on Monday");
    let before = folder.ward("ward.json");
    let (status, text) = folder.run("round collect ward.json empty.txt");
    assert!(status == 2 && text.contains("empty.txt") && text.contains("no selfroster link"), "{text}");
    assert_eq!(folder.ward("ward.json"), before);
}

#[test]
fn cover_and_trade_change_the_ward_only_when_told_to() {
    let folder = Folder::new();
    let links = folder.links("invite");
    folder.answer(&links[..1], "--shifts D,,D,,,,");
    folder.answer(&links[1..2], "--shifts ,,,,D,,");
    folder.links("publish");
    let (before, cover) = (folder.rows(), "round cover ward.json --person Ann --from 2027-02-01");
    let trade = "round trade ward.json --giver Ann --date 2027-02-03 --taker Bo --in-return 2027-02-05";
    assert!(folder.ok(cover).contains("Cy works Mon 1 Feb Day as an extra shift."));
    assert!(folder.ok(trade).contains("It breaks no rule"));
    assert_eq!(folder.rows(), before);
    folder.ok(&format!("{cover} --apply"));
    folder.ok(&format!("{trade} --apply"));
    assert_eq!(folder.rows(), ["Sick,,,,D,,", "D,,D,,,,", ",,,,,,"]);
    let (status, text) = folder.run("round trade ward.json --giver Bo --date 2027-02-01 --taker Ann");
    assert!(status == 1 && text.contains("Ann already has Sick on Mon 1 Feb."), "{text}");
}

#[test]
fn keys_are_handed_out_once_and_then_one_team_link_serves_each_step() {
    let folder = Folder::new();
    let keys = folder.links("keys");
    assert!(folder.links("keys --unsent").is_empty());
    let post = |command: &str| folder.ok(&format!("round {command} ward.json --team --site {SITE}")).trim().to_owned();
    let answer =
        |link: &str, person: usize, with: &str| folder.answer(&[format!("{link} --key {}", keys[person])], with);

    let link = post("invite --due 2027-01-15");
    answer(&link, 0, "--pattern D,,,,,,");
    assert!(answer(&link, 1, "--shifts D,,,,,, --wish strong-off:sat").contains("Bo: Proposal of 1 shift taken.\n"));
    assert!(folder.ok("round remind ward.json").contains("by Fri 15 Jan. Still missing: Cy."));
    folder.ok("round close ward.json");
    answer(&post("invite"), 1, "--move 2027-02-01:D,2027-02-05:D,2027-02-03:D");

    let link = post("publish --wall true");
    assert!(
        folder
            .ok(&format!("round show {link} --key {}", keys[2]))
            .contains("Open: --claim 2027-02-03:D\nWall: Ann\tD,")
    );
    answer(&link, 2, "--claim 2027-02-03:D");
    answer(&link, 0, "--give 2027-02-01:D --to Bo --in-return 2027-02-05:D");
    assert!(folder.ok("round requests ward.json").contains("2. Ann: Asks to give"));
    folder.ok("round requests ward.json --approve 1,2");
    assert_eq!(folder.rows(), [",,,,D,,", "D,,,,,,", ",,D,,,,"]);

    folder.links("keys --person Cy --withdraw");
    assert_eq!(folder.run(&format!("round show {} --key {}", post("publish"), keys[2])).0, 2);
}

#[test]
fn two_copies_of_an_imported_file_take_each_others_replies_and_merge() {
    let folder = Folder::new();
    folder.write("roster.csv", "name,2027-02-01,2027-02-02\nAnn,,\nBo,,\n");
    folder.write("shifts.csv", "code,start,end\nD,07:00,15:00\n");
    folder.ok("import --roster roster.csv --shifts shifts.csv -o ward.json");
    folder.write("copy.json", &ward_file::write(&folder.ward("ward.json")));
    let links = folder.links("invite");
    folder.write("bo.txt", &folder.ok(&format!("round reply {} --shifts ,D", links[1])));
    assert!(folder.ok("round collect copy.json bo.txt").contains("waits until Proposals is open"));
    assert!(folder.ok("round open copy.json proposals").contains("Bo: Proposal of 1 shift taken."));
    folder.answer(&links[..1], "--shifts D,");
    folder.ok("round merge ward.json copy.json");
    assert_eq!(folder.rows(), ["D,", ",D"]);
}

#[test]
fn periods_share_a_file_and_a_change_to_the_first_reaches_the_second() {
    let folder = Folder::new();
    folder.answer(&folder.links("invite")[..1], "--shifts D,,D,,,,");
    folder.links("publish");
    folder.ok("round next ward.json");
    assert!(
        folder.ok("round period ward.json 2027-02-03").contains("publish (open)\n2027-02-08 to 2027-02-14: set-up")
    );
    folder.ok("round cover ward.json --person Ann --from 2027-02-03 --apply");
    assert!(folder.ok("round status ward.json").contains("To be told: Wed 3 Feb: Day, was off"));
    folder.ok("round told ward.json");
    assert!(!folder.ok("round status ward.json").contains("To be told"));
    folder.ok("day ward.json 2027-02-01 --person Ann --in-charge true --note Keys");
    assert_eq!(
        folder.ok("day ward.json 2027-02-01 --agency D"),
        "Day: 2 of 1\n  Ann, in charge: Keys\n  Agency (agency)\n"
    );
    folder.ok("finish ward.json -o ward.json");
    folder.ok("round period ward.json 2027-02-08");
    assert_eq!(folder.ward("ward.json").people[0].history[2], "Sick");
}
