//! The discomforts that harm health or break a promise, and the team's own weekends and holidays.

use crate::{
    ledger,
    model::{ClockTime, Comfort, Leave, Need, Stance, Strength, Ward, WeekMoment, Weekday, Weekend, WishTarget},
    problem::{Cell, Slot},
    rules::{
        RowState, Rule, ShiftSet,
        kinds::{ChosenDays, Measure, Stretch, Total},
    },
    testing::*,
};

/// One person who proposed nothing but this, under no rules. `T` is a day of 12 hours.
fn team(proposal: &str) -> Ward {
    let mut ward = Ward { comfort: Some(Comfort::default()), rules: Vec::new(), ..ward(&[proposal]) };
    ward.shifts.push(shift("T", "07:00", "19:00"));
    ward
}

/// The last day of each discomfort of one kind. The solvers' form must cost the same.
fn found(ward: &Ward, id: &str, worked: &str) -> Vec<i32> {
    let problem = problem(ward);
    let row: Vec<Cell> = row(worked).iter().map(|code| problem.calendar.cell(code).unwrap()).collect();
    assert_eq!(RowState::new(&problem, 0, &row).cost(), problem.plain_cost(0, &row));
    problem
        .discomforts(0, &row)
        .iter()
        .filter(|one| one.rule == id)
        .map(|one| one.last.days_since(ward.start))
        .collect()
}

#[test]
fn a_run_is_exhausting_from_its_seventh_shift_its_fifth_long_one_or_its_fifth_night() {
    let ward = team("........");
    let runs = ["DDDDDD..", "DDDDDDD.", "TTTT....", "TTTTTT..", "TTTTD...", "DDNNNN..", ".NNNNN.."];
    let expected: [&[i32]; 7] = [&[], &[6], &[], &[4, 5], &[4], &[], &[5]];
    assert_eq!(runs.map(|run| found(&ward, "long-run", run)), expected);
    assert_eq!(found(&team("TTTTT..."), "long-run", "TTTTTT.."), [5], "the fifth was their own choice");
}

#[test]
fn a_quick_return_is_11_hours_or_less_or_one_day_off_between_a_night_and_an_early_shift() {
    let mut ward = team("....");
    let rows = ["ED..", "DE..", "N.D.", "N.E.", "N..D", "TD.."];
    let expected: [&[i32]; 6] = [&[1], &[], &[2], &[], &[], &[]];
    assert_eq!(rows.map(|row| found(&ward, "quick-return", row)), expected);
    ward.shifts[4].times = Some(times("08:00", "20:00"));
    assert_eq!(found(&ward, "quick-return", "TD.."), [1]);
}

#[test]
fn time_off_is_cut_between_spells_of_leave_also_across_periods_and_by_a_night_before_a_free_day() {
    assert_eq!(found(&team("LL..LL......L"), "cut-time-off", "LLDDLLDDDDDDL"), [2, 3]);
    let mut ward = team("..L..DD..L..");
    ward.people[0].history = row("L");
    let next_week = ward.last_date().plus(1);
    ward.people[0].leave = vec![Leave { first: next_week, last: next_week, code: "L".into(), between: None }];
    assert_eq!(found(&ward, "cut-time-off", "DDLDDDDDDLDD"), [0, 1, 10, 11]);
    let mut ward = team("....");
    ward.people[0].wishes = [2, 4].map(|day| wish(day, WishTarget::Day, Stance::Against, Strength::Ordinary)).into();
    assert_eq!([found(&ward, "cut-time-off", "NN.N"), found(&ward, "cut-time-off", "EE.E")], [vec![1, 3], vec![]]);
}

#[test]
fn half_a_weekend_follows_the_teams_own_weekend() {
    let mut ward = team(".......");
    let rows = ["....NN.", ".....NN", ".....DD", "....N.D", ".....D."];
    assert_eq!(rows.map(|row| found(&ward, "half-weekend", row).len()), [1, 0, 0, 1, 1]);
    let at_seven = |weekday| WeekMoment { weekday, time: ClockTime::from_minutes(19 * HOUR) };
    ward.weekend = Weekend { from: at_seven(Weekday::Fri), until: at_seven(Weekday::Sun) };
    assert_eq!(rows.map(|row| found(&ward, "half-weekend", row).len()), [0, 1, 0, 0, 1]);
}

#[test]
fn a_team_can_say_that_the_night_into_a_holiday_is_the_holiday_shift() {
    let mut ward = ward(&["..N....", "...N...", "...D..."]);
    ward.holidays = vec![ward.start.plus(3)];
    ward.shifts[2].demand.holiday = Some(Need::exactly(2));
    let none = Total::at_most(0, Measure::Shifts, ShiftSet::Work, Stretch::Period);
    ward.rules = vec![Rule::hard("holidays", Total { only_on: Some(ChosenDays::Holidays), ..none })];
    let counted = |ward: &Ward| {
        let problem = problem(ward);
        let (roster, night) = (problem.current(), problem.calendar.cell("N").unwrap());
        let in_ledger: Vec<_> = ledger::with(&problem, &roster).iter().map(|own| own.holidays.borne).collect();
        let by_rule: Vec<_> = (0..3).map(|one| RowState::new(&problem, one, &roster[one]).cost().hard as u32).collect();
        assert_eq!((&in_ledger, problem.all_violations(&roster).len()), (&by_rule, 2));
        (in_ledger, (0..7).find(|&day| problem.need(Slot { day, cell: night }).min == 2))
    };
    assert_eq!(counted(&ward), (vec![0, 1, 1], Some(3)));
    ward.holiday_eve = Some(ClockTime::from_minutes(19 * HOUR));
    assert_eq!(counted(&ward), (vec![1, 0, 1], Some(2)));
}
