//! Runs the worked sums of `docs/hours.md`.

use super::*;
use crate::{
    edit::add_leave,
    model::{Contract, Leave, Shift, Standby, Step},
    rules::{
        ShiftSet,
        kinds::{Clash, Measure, Stretch, Total},
    },
    words,
};

/// The team that the page describes, with a week as it was rostered and the absences that were then entered.
fn week(rostered: &[&str], now: &[&str]) -> Ward {
    let mut ward = alone(Clash {}, ".......");
    let day = Shift { unpaid: 30, ..Shift::new("D", "Day", Some(times("07:00", "15:30"))) };
    let standby = Some(Standby { percent: 25, is_work: false });
    let call = Shift { standby, ..Shift::new("C", "Call", Some(times("19:00", "07:00"))) };
    let both = Shift::combining(&day, &call).unwrap();
    ward.shifts = vec![day, call, both, Shift::new("AL", "Leave", None), Shift::new("S", "Sick", None)];
    ward.people[0].proposal = rostered.iter().map(|&code| code.to_owned()).collect();
    ward.people[0].contract = Some(Contract { weekly: 30 * HOUR, ..Contract::default() });
    ward.round.step = Step::Publish;
    for ((date, was), code) in ward.dates().zip(rostered).zip(now) {
        if was != code {
            add_leave(&mut ward, 0, Leave { first: date, last: date, code: (*code).into(), between: None }).unwrap();
        }
    }
    ward
}

/// The account's lines and totals, and the working time that a rule finds.
fn sum(mut ward: Ward) -> Vec<(String, String)> {
    ward.rules = vec![Rule::hard("none", Total::at_most(0, Measure::Minutes, ShiftSet::Work, Stretch::Period))];
    let problem = problem(&ward);
    let account = problem.account(0, &problem.members[0].current);
    let totals = [
        ("**Hours for the contract**", account.counted),
        ("Balance after the week", account.balance.unwrap().1),
        ("**Working time**", found(&ward)[0].0),
    ];
    let lines = account.counts.iter().map(|line| (line.text.to_string(), line.minutes));
    let totals = totals.map(|(name, minutes)| (name.to_owned(), minutes));
    lines.chain(totals).map(|(name, minutes)| (name, words::hours(minutes))).collect()
}

#[test]
fn the_worked_sums_in_the_manual_are_what_the_account_gives() {
    let page = std::fs::read_to_string("../../docs/hours.md").unwrap();
    for title in ["A week with leave", "A week with illness", "A week with stand-by"] {
        let section = page.split(&format!("### {title}\n")).nth(1).unwrap().split("\n#").next().unwrap();
        let rows = section.lines().filter_map(|line| line.strip_prefix('|')?.strip_suffix('|'));
        let rows: Vec<Vec<_>> = rows.map(|row| row.split('|').map(str::trim).collect()).collect();
        let named = |name: &str| rows.iter().position(|row| row[0] == name);
        let rostered = named("Rostered").unwrap();
        let ward = week(&rows[rostered][1..], &rows[named("Now").unwrap_or(rostered)][1..]);
        let printed = rows[named("Line").unwrap() + 2..].iter().map(|row| (row[0].to_owned(), row[1].to_owned()));
        assert_eq!(printed.collect::<Vec<_>>(), sum(ward), "{title}");
    }
}
