mod account;
mod agreement;
mod clock_changes;
mod comfort;
mod duties;
mod hours;
mod illness;
mod law;
mod limits;
mod people;
mod presets;
mod weekdays;
mod worked_sums;

use crate::{
    model::Ward,
    rules::{RowState, Rule, RuleKind, Violation},
    testing::*,
};

/// One person under one hard rule. The row starts on a Monday; anything before a `|` is their history.
fn alone(kind: impl Into<RuleKind>, days: &str) -> Ward {
    let (history, period) = days.split_once('|').unwrap_or(("", days));
    let mut ward = ward(&[period]);
    ward.people[0].history = row(history);
    ward.rules = vec![Rule::hard("rule", kind)];
    ward
}

/// The first person's violations, once the compiled rules have agreed on their cost.
fn violations(ward: &Ward) -> Vec<Violation> {
    let problem = problem(ward);
    let row = &problem.members[0].current;
    assert_eq!(RowState::new(&problem, 0, row).cost(), problem.plain_cost(0, row));
    problem.violations(0, row)
}

/// Each violation's actual value and limit.
fn found(ward: &Ward) -> Vec<(i32, i32)> {
    violations(ward).iter().map(|violation| (violation.actual, violation.limit)).collect()
}

fn texts(ward: &Ward) -> Vec<String> {
    violations(ward).into_iter().map(|violation| violation.text).collect()
}
