use super::*;
use crate::{
    edit::WardEdit,
    model::{Contract, ContractChange, Leave, Shift, Step, Weekday},
    rules::{ShiftSet, kinds::*},
};

/// To the minute. Beside leave L, there is leave A of 8 hours a day, illness S, and shifts X of 12 hours and H of 4.
fn on_contract(hours: i32, days: &str) -> Ward {
    let mut ward = alone(ContractHours::band(0), days);
    ward.shifts.extend([shift("X", "07:00", "19:00"), shift("H", "08:00", "12:00")]);
    ward.shifts.extend(["A", "S"].map(|code| Shift { credit: 8 * HOUR, ..Shift::new(code, "", None) }));
    ward.people[0].contract = Some(Contract { weekly: hours * HOUR, ..Contract::default() });
    ward
}

fn in_an_office(mut ward: Ward) -> Ward {
    let weeks = usize::from(ward.days) / 7;
    demand(&mut ward, "D", &"1111100".repeat(weeks));
    ward
}

/// The hours that count and the hours owed, once the lines have added up to them.
fn hours(ward: &Ward) -> (f64, f64) {
    let problem = problem(ward);
    let account = problem.account(0, &problem.members[0].current);
    assert_eq!(account.counts.iter().map(|line| line.minutes).sum::<i32>(), account.counted);
    assert_eq!(account.due, problem.members[0].hours.owed());
    (f64::from(account.counted) / 60.0, f64::from(account.due.unwrap()) / 60.0)
}

fn with_leave(ward: Ward, code: &str, days: [i32; 2], between: Option<(&str, &str)>) -> Ward {
    let [first, last] = days.map(|day| ward.start.plus(day));
    let leave = Leave { first, last, code: code.into(), between: between.map(|(start, end)| times(start, end)) };
    WardEdit::AddLeave { person: 0, leave }.apply(ward).unwrap()
}

#[test]
fn a_week_of_leave_is_worth_the_persons_own_week_however_it_is_written() {
    for (weekly, work) in [(40, "DDDDD.."), (20, "HHHHH..")] {
        for leave in ["LLLLL..", "LLLLLLL", "AAAAA..", "AAAAAAA"] {
            for team in [|ward| ward, in_an_office] {
                let of = |work: &str| team(on_contract(weekly, &format!("{leave}{work}")));
                assert_eq!(
                    (hours(&of(work)), found(&of(work))),
                    ((f64::from(2 * weekly), f64::from(2 * weekly)), vec![])
                );
                assert_eq!(
                    [work.replace("..", "H."), work.replacen(&work[..1], ".", 1)].map(|work| found(&of(&work)).len()),
                    [1, 1]
                );
            }
        }
    }
}

#[test]
fn a_day_of_leave_is_a_fifth_of_the_week_and_an_offices_weekend_within_it_nothing() {
    assert_eq!(hours(&on_contract(30, "L...LL.")).0, 18.0);
    assert_eq!(hours(&on_contract(30, "...LLLL LLL....")).0, 30.0);
    assert_eq!(hours(&in_an_office(on_contract(40, "....AAA A......"))).0, 16.0);
    assert_eq!(hours(&in_an_office(on_contract(40, ".....A."))).0, 8.0, "a course on a Saturday counts");
}

#[test]
fn a_public_holiday_within_leave_counts_once() {
    for (weekly, days, holiday) in [(40, "AAAAA..", 3), (40, "LLLLLLL", 0), (20, "AAAAA..", 4), (20, "AAAA...", 4)] {
        let mut ward = on_contract(weekly, days);
        (ward.holidays, ward.holidays_reduce_hours) = (vec![ward.start.plus(holiday)], true);
        assert_eq!((hours(&ward).0, found(&ward)), (hours(&ward).1, vec![]), "{days}");
    }
}

#[test]
fn a_public_holiday_can_lower_one_groups_contracts_alone() {
    let mut ward = on_contract(40, "....... .......");
    (ward.holidays, ward.holidays_reduce_hours) = (vec![ward.start.plus(5), ward.start.plus(10)], true);
    ward.holiday_groups = vec!["Office".into()];
    for (group, owed) in [("office", 72.0), ("care", 80.0)] {
        ward.people[0].group = Some(group.into());
        assert_eq!(hours(&ward).1, owed);
    }
}

#[test]
fn illness_is_worth_the_shift_that_it_replaces_and_nothing_on_a_day_off() {
    let mut ward = on_contract(36, "X....XX");
    ward.round.step = Step::Publish;
    let ill = with_leave(ward.clone(), "S", [2, 6], None);
    assert_eq!((text(ill.people[0].current()).as_str(), hours(&ill), found(&ill)), ("X.SSSSS", (36.0, 36.0), vec![]));
    ward.people[0].roster = Some(row("X..SSSS"));
    assert_eq!(hours(&ward).0, 36.0, "the proposal tells it where nothing was recorded");
    assert_eq!(hours(&on_contract(36, "X....SS")).0, 36.0, "and the last shift where the proposal does not");
    ward.shifts.last_mut().unwrap().illness = Some(false);
    assert_eq!(hours(&ward).0, 44.0);
}

#[test]
fn being_ill_in_a_heavy_week_costs_no_hours() {
    let ward = with_leave(on_contract(24, "XXXX... ......."), "S", [0, 3], None);
    assert_eq!(hours(&ward), (48.0, 48.0));
}

#[test]
fn someone_who_leaves_an_office_on_friday_owes_the_whole_week() {
    for (last_day, owed, broken) in [(4, 40.0, 0), (6, 40.0, 0), (7, 48.0, 1)] {
        let mut ward = in_an_office(on_contract(40, "DDDDD.. ......."));
        ward.people[0].leaves = Some(ward.start.plus(last_day));
        assert_eq!((hours(&ward).1, found(&ward).len()), (owed, broken));
    }
}

#[test]
fn a_contract_changes_on_its_date_and_leave_with_it() {
    for (day, hours_then) in [(7, (136.0, 136.0)), (14, (136.0, 144.0))] {
        let mut ward = on_contract(40, "AAAAA.. AAAA... DDDD... DDDD...");
        let change = ContractChange { from: ward.start.plus(day), weekly: 32 * HOUR };
        ward.people[0].contract.as_mut().unwrap().change(change);
        assert_eq!((hours(&ward), found(&ward).is_empty()), (hours_then, day == 7));
    }
}

#[test]
fn a_half_day_counts_for_half_and_bars_the_shifts_that_overlap_it() {
    let of = |days| with_leave(on_contract(40, days), "L", [4, 4], Some(("12:00", "18:00")));
    assert_eq!((hours(&of("DDDDH..")), found(&of("DDDDH.."))), ((40.0, 40.0), vec![]));
    assert!(texts(&of("DDDHD..")).contains(&"Has a shift that overlaps a half day of leave.".into()));
}

#[test]
fn months_of_leave_break_no_rule_in_any_month() {
    for (before, days) in (0..7).flat_map(|before| [(14 + before, 30), (14 + before, 31)]) {
        assert_eq!(found(&on_contract(40, &format!("{}|{}", "L".repeat(before), "L".repeat(days)))), []);
    }
}

#[test]
fn leave_is_taken_out_again_and_comes_with_a_later_period() {
    let ward = with_leave(on_contract(40, "DDDDDDD"), "L", [5, 9], None);
    let moved = WardEdit::SetPeriod { start: ward.start.plus(6), days: 7 }.apply(ward.clone()).unwrap();
    let removed =
        WardEdit::RemoveLeave { person: 0, leave: ward.people[0].leave[0].clone() }.apply(ward.clone()).unwrap();
    assert_eq!([&ward, &moved, &removed].map(|ward| text(ward.people[0].current())), ["DDDDDLL", "LLLL...", "DDDDD.."]);
}

#[test]
fn the_week_starts_on_the_teams_own_day() {
    let mut ward = alone(Total::at_most(3, Measure::Shifts, ShiftSet::Work, Stretch::CalendarWeek), "....DDDD....DD");
    (ward.start, ward.week_start) = (ward.start.plus(-1), Some(Weekday::Sun));
    assert_eq!(found(&ward), []);
    ward.week_start = None;
    assert_eq!(found(&ward), [(4, 3)]);
}

#[test]
fn fixed_periods_run_from_their_date_across_the_rosters() {
    let fortnights = |from| Blocks { from: date(from), length: 2, unit: BlockUnit::Weeks };
    let most_four = |blocks| Total::at_most(4, Measure::Shifts, ShiftSet::Work, Stretch::Fixed(blocks));
    let days = "DDD....|DD..... DD.....";
    assert_eq!(found(&alone(most_four(fortnights("2026-01-05")), days)), []);
    assert_eq!(found(&alone(most_four(fortnights("2027-12-27")), days)), [(5, 4)]);
    let months = |from| Blocks { from: date(from), length: 1, unit: BlockUnit::Months };
    assert_eq!(
        [months("2026-10-01"), months("2026-10-03")].map(|blocks| found(&alone(most_four(blocks), days))),
        [vec![], vec![(5, 4)]]
    );
    for (days, expected) in [
        ("DDD....|D......", vec![]),
        ("DDD....|DD.....", vec![(40 * HOUR, 32 * HOUR)]),
        ("DD.....|D......", vec![(24 * HOUR, 32 * HOUR)]),
    ] {
        let mut ward = on_contract(16, days);
        ward.rules[0].kind =
            ContractHours { levelling: Some(fortnights("2027-01-25")), ..ContractHours::band(0) }.into();
        assert_eq!(found(&ward), expected);
    }
}

#[test]
fn a_skill_is_the_same_however_it_is_capitalised() {
    let mut ward = alone(Clash {}, "D");
    ward.shifts[0].skills = vec!["Senior".into()];
    for (skill, broken) in [("senior ", 0), ("seniors", 1)] {
        ward.people[0].skills = vec![skill.into()];
        assert_eq!(found(&ward).len(), broken);
    }
}
