//! The plain check: every violation in a row, in words.

use std::ops::RangeInclusive;

use super::{Cost, RuleId, availability};
use crate::{
    Problem,
    message::{Message, say},
    model::{Date, PersonId},
    problem::{Cell, Edit},
};

#[apply(reported!)]
pub struct Violation {
    pub person: PersonId,
    pub rule: RuleId,
    /// The rule's name, or the rule in words.
    pub label: String,
    pub hard: bool,
    /// The planner has accepted it.
    pub approved: bool,
    /// This can lie before the period.
    pub first: Date,
    pub last: Date,
    pub unit: Unit,
    pub actual: i32,
    pub limit: i32,
    /// How much of the distance from the limit arises in this period.
    pub amount: i32,
    /// What a soft rule's violation costs.
    pub cost: i64,
    /// A sentence without its subject: "Has 7 shifts in a row; the most allowed is 6."
    pub text: String,
    /// What `text` is the English of.
    #[serde(skip)]
    pub message: Message,
}

#[apply(reported!)]
#[derive(Copy, Eq)]
pub enum Unit {
    Minutes,
    Count,
}

/// What a kind of rule finds wrong, before it is tied to a rule and a person.
pub(super) struct Breach {
    pub days: RangeInclusive<i32>,
    pub unit: Unit,
    pub actual: i32,
    pub limit: i32,
    pub amount: i32,
    pub text: Message,
    /// One of a row of overlapping windows, of which only the worst is shown.
    pub slides: bool,
}

impl Breach {
    pub fn new(days: RangeInclusive<i32>, unit: Unit, actual: i32, limit: i32, amount: i32, text: Message) -> Self {
        Self { days, unit, actual, limit, amount, text, slides: false }
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.days.start() <= other.days.end() && other.days.start() <= self.days.end()
    }
}

/// A rule's index, or None for availability, with what breaks it.
type Finding = (Option<usize>, Vec<Breach>);

impl Violation {
    /// Hard and not approved.
    pub fn is_fault(&self) -> bool {
        self.hard && !self.approved
    }

    pub fn is_about_availability(&self) -> bool {
        self.rule == availability::ID
    }

    /// "Tue 9 Feb" or "Tue 9 Feb to Mon 15 Feb".
    pub fn dates(&self) -> Message {
        if self.first == self.last { say::date(self.first) } else { say::dates(self.first, self.last) }
    }
}

impl Problem {
    /// Everything that is wrong with one person's row, in order of date.
    pub fn violations(&self, person: usize, row: &[Cell]) -> Vec<Violation> {
        let mut violations = Vec::new();
        for (rule, breaches) in self.findings(person, row) {
            for group in breaches.chunk_by(|a, b| a.slides && a.overlaps(b)) {
                violations.extend(self.violation(person, rule, group));
            }
        }
        violations.sort_by_key(|violation| violation.first);
        violations
    }

    pub fn all_violations(&self, roster: &[Vec<Cell>]) -> Vec<Violation> {
        let own = roster.iter().enumerate().flat_map(|(person, row)| self.violations(person, row));
        own.chain(self.pairing_violations(roster)).collect()
    }

    /// The hard violations of `after` that `before` did not have, or had less of.
    pub fn new_violations(&self, person: usize, before: &[Cell], after: &[Cell]) -> Vec<Violation> {
        let mut found = self.findings(person, after);
        found.retain(|(rule, breaches)| {
            !breaches.is_empty() && rule.is_none_or(|rule| self.rule(rule).weight.is_none())
        });
        let earlier = if found.is_empty() { Vec::new() } else { self.findings(person, before) };
        let mut violations = Vec::new();
        for (rule, breaches) in &found {
            let old = earlier.iter().find(|(other, _)| other == rule).map_or(&[][..], |(_, old)| old);
            let is_new = |breach: &Breach| {
                let same_place =
                    |old: &&Breach| if breach.slides { old.days == breach.days } else { old.overlaps(breach) };
                let same_side = |old: &&Breach| (old.actual > old.limit) == (breach.actual > breach.limit);
                breach.amount > old.iter().filter(same_place).filter(same_side).map(|old| old.amount).sum()
            };
            for group in breaches.chunk_by(|a, b| a.slides && a.overlaps(b) && is_new(a) == is_new(b)) {
                violations.extend(self.violation(person, *rule, group).filter(|_| is_new(&group[0])));
            }
        }
        violations
    }

    /// The hard violations that edits to a row would add.
    pub fn violations_added_by(&self, person: usize, row: &[Cell], edits: &[Edit]) -> Vec<Violation> {
        let mut after = row.to_vec();
        for edit in edits {
            after[edit.day] = edit.cell;
        }
        self.new_violations(person, row, &after)
    }

    /// A row's cost by the plain check. [`super::RowState::cost`] gives the same, faster.
    pub fn plain_cost(&self, person: usize, row: &[Cell]) -> Cost {
        self.findings(person, row).iter().map(|(rule, breaches)| self.cost_of(*rule, breaches)).sum::<Cost>()
            + Cost { hard: 0, soft: self.discomforts(person, row).iter().map(|discomfort| discomfort.cost).sum() }
    }

    /// Labels of the rules whose window is longer than someone's known history. They are checked on what is known.
    pub fn partly_checked(&self) -> Vec<String> {
        let is_partial = |rule: &&super::Rule| {
            let mut people = self.ward.people.iter().filter(|person| rule.applies_to(person));
            let needed = rule.kind.inner().history_needed(&self.calendar) as usize;
            people.any(|person| person.history.len() < needed)
        };
        self.ward.rules.iter().filter(is_partial).map(super::Rule::label).collect()
    }

    fn findings(&self, person: usize, row: &[Cell]) -> Vec<Finding> {
        let line = self.line(person, row);
        let by_rule =
            self.rules_for(person).iter().map(|&rule| (Some(rule), self.rule(rule).kind.inner().check(&line)));
        [(None, availability::check(self, person, row))].into_iter().chain(by_rule).collect()
    }

    fn cost_of(&self, rule: Option<usize>, breaches: &[Breach]) -> Cost {
        let (weight, per) = rule.map_or((None, 1), |rule| (self.rule(rule).weight, self.rule(rule).kind.inner().per()));
        breaches.iter().map(|breach| Cost::of(weight, per, breach.amount)).sum()
    }

    pub(super) fn is_approved(&self, person: PersonId, rule: &str, dates: RangeInclusive<Date>, amount: i32) -> bool {
        self.ward.approvals.iter().any(|approval| {
            (approval.person, approval.rule.as_str()) == (person, rule)
                && approval.first <= *dates.start()
                && *dates.end() <= approval.last
                && amount <= approval.amount
        })
    }

    pub(super) fn violation(&self, person: usize, index: Option<usize>, group: &[Breach]) -> Option<Violation> {
        let worst = group.iter().rev().max_by_key(|breach| breach.amount)?;
        let rule = index.map(|index| self.rule(index));
        let (person, id) = (self.ward.people[person].id, rule.map_or(availability::ID, |rule| &rule.id));
        let (first, last) = (self.ward.start.plus(*worst.days.start()), self.ward.start.plus(*worst.days.end()));
        let approved = self.is_approved(person, id, first..=last, worst.amount);
        Some(Violation {
            person,
            rule: id.to_owned(),
            label: rule.map_or_else(|| availability::NAME.to_owned(), super::Rule::label),
            hard: rule.is_none_or(|rule| rule.weight.is_none()),
            approved,
            first,
            last,
            unit: worst.unit,
            actual: worst.actual,
            limit: worst.limit,
            amount: worst.amount,
            cost: self.cost_of(index, group).soft,
            text: worst.text.to_string(),
            message: worst.text.clone(),
        })
    }
}
