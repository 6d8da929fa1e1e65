//! Each kind on both sides of its limit: within the period, across its start and round a cycle.

use super::*;
use crate::{
    Problem,
    model::{ClockTime, Weekday::*},
    rules::{
        ShiftSet::{self, *},
        kinds::*,
    },
};

#[track_caller]
fn holds(kind: &(impl Into<RuleKind> + Clone), legal: &str, broken: &str, actual_and_limit: (i32, i32)) {
    assert_eq!(found(&alone(kind.clone(), legal)), [], "{legal}");
    assert_eq!(found(&alone(kind.clone(), broken)), [actual_and_limit], "{broken}");
}

#[test]
fn rest_between_shifts() {
    let rest = |hours| Rest { minutes: hours * HOUR, after: Work, in_a_row: 1 };
    holds(&rest(16), "DD", "ED", (8 * HOUR, 16 * HOUR));
    holds(&rest(16), "D|D", "E|D", (8 * HOUR, 16 * HOUR));
    assert_eq!(found(&alone(Rest { minutes: 16 * HOUR + 1, ..rest(0) }, "DD")), [(16 * HOUR, 16 * HOUR + 1)]);
    assert_eq!(found(&alone(rest(16), "ED|D")), [], "the past alone is no violation");
    assert_eq!(texts(&alone(rest(11), "ED")), ["Has 8 h of rest between shifts; the least allowed is 11 h."]);
}

#[test]
fn rest_after_a_run_of_nights() {
    let rule = Rest { minutes: 46 * HOUR, after: Nights, in_a_row: 3 };
    holds(&rule, "NN.D", "NNN.D", (24 * HOUR, 46 * HOUR));
    holds(&rule, "NNNN..D", "NNNN.N", (40 * HOUR, 46 * HOUR));
    holds(&rule, "NN|N..D", "NNN.|E", (32 * HOUR, 46 * HOUR));
}

#[test]
fn recovery_after_the_last_night() {
    let rule = Recovery { minutes: 48 * HOUR, after: Nights };
    holds(&rule, "NN..D", "N.E", (32 * HOUR, 48 * HOUR));
    holds(&rule, "N|N..D", "N.|N", (40 * HOUR, 48 * HOUR));
}

#[test]
fn long_runs_in_the_period() {
    let rule = LongRuns { of: Off, length: 3, min: Some(1), max: Some(1) };
    holds(&rule, "D....D", "D..D..", (0, 1));
    holds(&rule, "..|.D", "..|.D...", (2, 1));
}

#[test]
fn weekly_rest_from_the_start_of_work() {
    let rule = WeeklyRest::new(36 * HOUR, Some(7));
    holds(&rule, "DDDDDD.D", "DDDDDE.D", (176 * HOUR, 132 * HOUR));
    holds(&rule, "DDD|DDD", "DDD|DDE", (136 * HOUR, 132 * HOUR));
}

#[test]
fn weekly_rest_in_a_calendar_week() {
    let rule = WeeklyRest::new(35 * HOUR, None);
    holds(&rule, ".EEEEEE DDDDD..", ".DDDDDD DDDDD..", (31 * HOUR, 35 * HOUR));
    holds(&rule, "E|.EEEEEE", "N|.EEEEEE", (32 * HOUR, 35 * HOUR));
}

#[test]
fn longest_and_shortest_runs() {
    holds(&Run::new(Work, None, Some(3)), "DEN.D", "DDEN.", (4, 3));
    holds(&Run::new(Work, None, Some(6)), "DDDDD|D.D", "DDDDD|DD.", (7, 6));
    holds(&Run::new(Work, Some(2), None), "D.DD.D", ".D.DD", (1, 2));
    holds(&Run::new(Work, Some(2), None), ".D|D.", ".|D.", (1, 2));
    holds(&Run::new(Off, Some(2), Some(3)), "D..D...D", "D.D", (1, 2));
    holds(&Run::new(Off, Some(2), Some(3)), "D.LLL..D", "..|..D", (4, 3));
    holds(&Run::new(ShiftSet::of("N"), None, Some(2)), "DNN.NN", "N|NN", (3, 2));
    holds(&Run { containing: Some(Nights), ..Run::new(Work, None, Some(3)) }, "DDDD.DDN", "DD|DN", (4, 3));
    assert_eq!(texts(&alone(Run::new(Work, None, Some(3)), "DDDD")), ["Has 4 shifts in a row; the most allowed is 3."]);
}

#[test]
fn forbidden_sequences() {
    holds(&Sequence::new(vec![Nights, NotNights]), "NN.D", "N|E", (1, 0));
    holds(&Sequence::new(vec![Nights, Off, ShiftSet::of("D")]), "N..D N.E", "N.|D", (1, 0));
    holds(&Sequence { steps: vec![ShiftSet::of("E"), Off], from: Some(Fri) }, "E...EEE", "....E..", (1, 0));
}

#[test]
fn shift_length_leaves_out_the_unpaid_break() {
    let mut ward = alone(ShiftLength { of: Work, min: Some(7 * HOUR + 30), max: Some(8 * HOUR) }, "N|DE");
    ward.shifts[0].unpaid = 30;
    ward.shifts[2] = shift("N", "19:00", "07:00");
    assert_eq!(found(&ward), []);
    ward.shifts[0].unpaid = 31;
    ward.shifts[1] = shift("E", "15:00", "23:01");
    assert_eq!(found(&ward), [(449, 450), (481, 480)]);
}

#[test]
fn totals_in_a_rolling_window_a_week_and_the_period() {
    holds(
        &Total::at_most(24 * HOUR, Measure::Minutes, Work, Stretch::Days(5)),
        "DD.D.D",
        "DD|.DD",
        (32 * HOUR, 24 * HOUR),
    );
    holds(&Total::at_most(2, Measure::Shifts, Nights, Stretch::CalendarWeek), ".....NN NN", "N..N..N", (3, 2));
    holds(&Total::at_most(2, Measure::Shifts, Nights, Stretch::Period), "NN|N.N", "N.N.N", (3, 2));
    let least = Total { min: Some(2), ..Total::at_most(7, Measure::Shifts, Work, Stretch::CalendarWeek) };
    holds(&least, "D.....D .", "D...... DD", (1, 2));
    let with_nights = Total {
        only_with: Some(Threshold { least: 2, of: Nights }),
        ..Total::at_most(3, Measure::Shifts, Work, Stretch::Days(7))
    };
    holds(&with_nights, "DDDN", "N.|DDN", (4, 3));
}

#[test]
fn a_calendar_week_sees_its_days_before_the_period() {
    let mut ward = alone(Total::at_most(3, Measure::Shifts, Work, Stretch::CalendarWeek), "DDD|D....");
    ward.start = date(MONDAY).plus(2);
    assert_eq!(found(&ward), []);
    ward.people[0].proposal = row("DD...");
    assert_eq!(found(&ward), [(4, 3)]);
}

#[test]
fn at_most_k_weekends_in_p() {
    let rule = Weekends::at_most(1, Some(2));
    holds(&rule, ".....DD DDDDD.. ......D", "......D .....D.", (2, 1));
    holds(&rule, "DD|DDDDD.. .....DD", "DD|.....DD", (2, 1));
    holds(&Weekends::at_most(1, None), "DD|.....DD .......", ".....D. ....... ......D", (2, 1));
}

#[test]
fn a_friday_or_sunday_night_is_weekend_work_if_the_team_says_so() {
    let none = Weekends::at_most(0, None);
    let (mut friday, mut sunday) = (alone(none.clone(), "....N.."), alone(none, "......N"));
    assert_eq!((found(&friday).len(), found(&sunday).len()), (0, 1));
    for ward in [&mut friday, &mut sunday] {
        (ward.weekend.from.weekday, ward.weekend.until.weekday) = (Fri, Sun);
        [ward.weekend.from.time, ward.weekend.until.time] = [ClockTime::from_minutes(22 * HOUR); 2];
    }
    assert_eq!((found(&friday).len(), found(&sunday).len()), (1, 0));
}

#[test]
fn whole_weekends() {
    holds(&WholeWeekends {}, ".....DE ....... .....LD", ".....D.", (1, 2));
    let mut ward = alone(WholeWeekends {}, "D|D");
    ward.start = date(MONDAY).plus(6);
    assert_eq!(found(&ward), []);
    ward.people[0].history = row(".");
    assert_eq!(texts(&ward), ["Works Sunday but not Saturday."]);
}

#[test]
fn free_sundays_and_free_pairs() {
    let sundays = FreeDays { starting: vec![Sun], length: 1, least: 1, out_of: 2, from_midnight: false };
    holds(&sundays, "......D .....N.", "D|......D", (0, 1));
    holds(&FreeDays { from_midnight: true, ..sundays }, "......D .....E.", "......D .....N.", (0, 1));
    let pairs = FreeDays { starting: vec![Fri, Sat, Sun], length: 2, least: 1, out_of: 1, from_midnight: false };
    holds(&pairs, ".....D. .", ".....D. D", (0, 1));
    holds(&pairs, "D.|.", "D.|D", (0, 1));
}

#[test]
fn forward_rotation() {
    holds(&ForwardRotation {}, "DDEN.D", "DED", (8 * HOUR, 0));
    holds(&ForwardRotation {}, "D|E", "N|E", (8 * HOUR, 0));
}

#[test]
fn spread_of_start_times() {
    holds(&StartSpread { minutes: 8 * HOUR }, "D.E.... N", "D.E...N", (16 * HOUR, 8 * HOUR));
    let mut ward = alone(StartSpread { minutes: 8 * HOUR - 1 }, "D|E");
    assert_eq!(found(&ward), []);
    ward.start = date(MONDAY).plus(1);
    assert_eq!(found(&ward), [(8 * HOUR, 8 * HOUR - 1)]);
}

#[test]
fn rules_hold_across_the_wrap_of_a_cycle() {
    let cases: [(RuleKind, _, _); 5] = [
        (Run::new(Work, None, Some(4)).into(), "DD...DD", "DDD..DD"),
        (Run::new(Off, Some(2), None).into(), ".DDDDD.", "DDDDDD."),
        (Rest { minutes: 11 * HOUR, after: Work, in_a_row: 1 }.into(), "E.....E", "D.....E"),
        (Weekends::at_most(1, Some(2)).into(), ".....DD ....... .......", ".....DD ....... .....DD"),
        (Total::at_most(3, Measure::Shifts, Nights, Stretch::Days(21)).into(), "N......", "NN....."),
    ];
    for (kind, legal, broken) in cases {
        let problem = Problem::cycle(&alone(kind, "."), row(legal).len() / 7).unwrap();
        let count = |days| {
            problem
                .violations(0, &row(days).iter().map(|code| problem.calendar.cell(code).unwrap()).collect::<Vec<_>>())
                .len()
        };
        assert_eq!((count(legal), count(broken)), (0, 1), "{broken}");
    }
}

#[test]
fn a_soft_rule_costs_its_weight_for_each_started_hour_or_day() {
    let mut ward = alone(Rest { minutes: 10 * HOUR + 30, after: Work, in_a_row: 1 }, "EDDD");
    ward.rules[0].weight = Some(5);
    ward.rules.push(Rule::soft("run", 7, Run::new(Work, None, Some(2))));
    let costs: Vec<_> = violations(&ward).iter().map(|violation| (violation.is_fault(), violation.cost)).collect();
    assert_eq!(costs, [(false, 15), (false, 14)]);
}
