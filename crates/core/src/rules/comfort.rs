//! Comfort as built-in soft rules of ordinary kinds, so that no solver knows a discomfort by name.
//!
//! What a person proposed is no discomfort to them. So each of these rules is excused in the places where the
//! proposal breaks it, and removing one there does not pay for a new one elsewhere.

use super::{
    Rule, RuleKind, ShiftSet, Violation,
    check::Breach,
    kinds::{Run, Sequence, WholeWeekends},
};
use crate::{
    Problem,
    message::{Message, say},
    model::{Discomfort, Person, Ward},
    problem::{Calendar, Cell, Member},
};

/// The most shifts in a row that are no discomfort.
const EASY_RUN: i32 = 6;

impl Discomfort {
    pub fn in_words(self) -> Message {
        match self {
            Self::HalfWeekend => say::half_weekend(),
            Self::LoneShift => say::lone_shift(),
            Self::LoneDayOff => say::lone_day_off(),
            Self::LoneNight => say::lone_night(),
            Self::UnusualShift => say::unusual_shift(),
            Self::LongRun => say::long_run(),
        }
    }

    /// The rule that keeps it from this person. None where the team or the person does not mind it.
    pub(super) fn rule(self, ward: &Ward, calendar: &Calendar, person: &Person, member: &Member) -> Option<Rule> {
        let weight = ward.comfort?.care(self).weight();
        (weight > 0 && !person.likes.contains(&self)).then_some(())?;
        let in_pairs = |of| Run::new(of, Some(2), None).into();
        let (id, name, kind): (_, _, RuleKind) = match self {
            Self::HalfWeekend => ("half-weekend", "Half weekends", WholeWeekends {}.into()),
            Self::LoneShift => ("lone-shift", "Lone shifts", in_pairs(ShiftSet::Work)),
            Self::LoneDayOff => ("lone-day-off", "Lone days off", in_pairs(ShiftSet::Off)),
            Self::LoneNight => ("lone-night", "Lone nights", in_pairs(ShiftSet::Nights)),
            Self::LongRun if ward.rules.iter().any(|rule| rule.applies_to(person) && forbids_long_runs(rule)) => {
                return None;
            }
            Self::LongRun => {
                ("long-run", "Long runs", Sequence::new(vec![ShiftSet::Work; EASY_RUN as usize + 1]).into())
            }
            Self::UnusualShift => {
                ("unusual-shift", "Unusual shifts", Sequence::new(vec![unusual(ward, calendar, member)?]).into())
            }
        };
        Some(Rule { name: name.to_owned(), ..Rule::soft(id, weight, kind) })
    }
}

fn forbids_long_runs(rule: &Rule) -> bool {
    let longest = match &rule.kind {
        RuleKind::Run(Run { of: ShiftSet::Work, containing: None, max, .. }) => *max,
        _ => None,
    };
    rule.weight.is_none() && longest.is_some_and(|longest| longest <= EASY_RUN)
}

/// The shifts at times that the proposal does not hold. None if there are none, or there is no proposal to go by.
fn unusual(ward: &Ward, calendar: &Calendar, member: &Member) -> Option<ShiftSet> {
    let mut usual: Vec<Cell> = member.proposal.iter().copied().filter(|&cell| calendar.is_work(cell)).collect();
    usual.sort_unstable();
    usual.dedup();
    let is_unusual = |&cell: &Cell| usual.iter().all(|&own| calendar.facts(own).span != calendar.facts(cell).span);
    let codes: Vec<_> =
        calendar.work_cells().filter(is_unusual).map(|cell| ward.shifts[cell.index() - 1].code.clone()).collect();
    (!usual.is_empty() && !codes.is_empty()).then_some(ShiftSet::Codes(codes))
}

impl Problem {
    /// The discomforts in a row that the person did not propose, in order of date. They are not among the violations.
    pub fn discomforts(&self, person: usize, row: &[Cell]) -> Vec<Violation> {
        let mut found = Vec::new();
        if row == self.members[person].proposal {
            return found;
        }
        for &(discomfort, rule) in self.comfort_rules(person) {
            let check = |row| self.rule(rule).kind.inner().check(&self.line(person, row));
            let mut breaches = check(row);
            let proposed = if breaches.is_empty() { Vec::new() } else { check(&self.members[person].proposal) };
            breaches.retain(|breach| proposed.iter().all(|old| old.days != breach.days));
            let worded = breaches.into_iter().map(|breach| Breach { text: discomfort.in_words(), ..breach });
            found.extend(worded.filter_map(|breach| self.violation(person, Some(rule), &[breach])));
        }
        found.sort_by_key(|discomfort| discomfort.first);
        found
    }

    /// Whether an index for [`Problem::rule`] is that of a discomfort.
    #[inline]
    pub fn is_comfort(&self, rule: usize) -> bool {
        (self.ward.rules.len() + 1..self.rule_count()).contains(&rule)
    }
}
