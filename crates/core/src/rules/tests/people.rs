//! Who a rule is for, what a person can do at all, their wishes, and approvals.

use super::*;
use crate::{
    model::{Approval, Stance::*, Strength::*, Weekday, WishDays, WishTarget},
    problem::Cell,
    rules::{ShiftSet, Who, kinds::Run},
};

fn short_runs(days: &str) -> Ward {
    alone(Run::new(ShiftSet::Work, None, Some(2)), days)
}

#[test]
fn a_rule_is_for_everyone_a_group_or_one_person() {
    let mut ward = Ward { rules: short_runs(".").rules, ..ward(&["DDD", "DDD", "DDD"]) };
    ward.people[1].group = Some("students".into());
    for (who, expected) in
        [(Who::Everyone, vec![0, 1, 2]), (Who::Group("students".into()), vec![1]), (Who::Person(2), vec![2])]
    {
        ward.rules[0].who = who;
        let problem = problem(&ward);
        assert_eq!(
            problem.all_violations(&problem.current()).iter().map(|violation| violation.person).collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn skills_and_allowed_shifts_limit_what_someone_can_work() {
    let mut ward = ward(&["DEN"]);
    ward.shifts[0].skills = vec!["intensive care".into()];
    ward.people[0].allowed = Some(row("DE"));
    assert_eq!(texts(&ward), ["Lacks intensive care, which D needs.", "Does not work N shifts."]);
}

#[test]
fn a_night_that_runs_into_leave_is_one_violation() {
    assert_eq!(texts(&ward(&["NLL"])), ["Has a shift that runs 7 h into a day of absence."]);
    assert_eq!(found(&ward(&["ELN"])), []);
}

#[test]
fn a_wish_against_an_interval_reaches_the_night_before() {
    let mut ward = ward(&["..."]);
    ward.people[0].wishes = vec![wish(1, WishTarget::Between(times("06:00", "08:00")), Against, Strong)];
    let problem = problem(&ward);
    let costs = |day| [1, 2, 3].map(|cell| problem.members[0].wish_cost(&problem.calendar, day, Cell(cell)));
    assert_eq!([costs(0), costs(1), costs(2)], [[0, 0, 10], [10, 0, 0], [0, 0, 0]]);
}

#[test]
fn a_veto_binds_for_or_against() {
    let mut ward = ward(&["DE"]);
    ward.people[0].wishes =
        vec![wish(0, WishTarget::Day, Against, Veto), wish(1, WishTarget::Shift("D".into()), For, Veto)];
    assert_eq!(found(&ward).len(), 2);
    ward.people[0].proposal = row(".D");
    assert_eq!(found(&ward), []);
}

#[test]
fn vetoes_past_the_ration_count_as_strong_wishes() {
    let mut ward = ward(&["D...... D...... D......"]);
    ward.people[0].wishes = vec![wish(0, WishTarget::Day, Against, Veto)];
    ward.people[0].wishes[0].days = WishDays::Every(Weekday::Mon);
    let problem = problem(&ward);
    assert_eq!((found(&ward).len(), problem.members[0].wishes_past_ration), (2, 1));
    assert_eq!(problem.members[0].wish_cost(&problem.calendar, 14, Cell(1)), 10);
}

#[test]
fn an_approval_lapses_when_the_violation_grows() {
    let mut ward = short_runs("DDD.");
    let Violation { person, rule, first, last, amount, .. } = violations(&ward).remove(0);
    ward.approvals.push(Approval { person, rule, first, last, amount });
    assert!(!violations(&ward)[0].is_fault());
    ward.people[0].proposal = row("DDDD");
    assert!(violations(&ward)[0].is_fault());
}

#[test]
fn a_rule_that_makes_no_sense_is_refused_by_name() {
    let refusal = |kind| crate::Problem::new(alone(kind, "D")).err().unwrap().to_string();
    assert_eq!(
        refusal(Run::new(ShiftSet::Work, Some(3), Some(2))),
        "rule \"rule\": its minimum is above its maximum. Correct the rule."
    );
    assert!(refusal(Run::new(ShiftSet::of("X"), None, Some(2))).contains("there is no shift \"X\""));
}

#[test]
fn each_shift_past_the_sixth_in_a_row_is_a_discomfort_unless_it_was_proposed() {
    let mut ward = Ward { rules: Vec::new(), comfort: Some(Default::default()), ..ward(&["DDDDDDD...", "DDDDDD...."]) };
    ward.set_roster(&[row("DDDDDDDD.."), row("DDDDDDDD..")]);
    let problem = problem(&ward);
    assert_eq!([0, 1].map(|person| problem.discomforts(person, &problem.members[person].current).len()), [1, 2]);
}
