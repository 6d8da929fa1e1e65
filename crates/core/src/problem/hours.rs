//! The one account of a person's hours. What is owed and what absences are worth both go day by day, and what a
//! later day corrects is carried over, so it makes no difference where one period ends and the next begins.

use std::ops::Range;

use super::{
    Calendar, Cell, Credit, Ground,
    credits::{self, Rows},
};
use crate::model::{Person, Ward};

/// Days beyond any date.
const EVER: i32 = 1 << 20;

#[derive(Debug, Clone)]
pub struct Hours {
    pub basis: Basis,
    /// Minutes owed in this period, less the public holidays.
    pub due: i32,
    /// Minutes that leave and illness count for in this period.
    pub credit: i32,
    /// Minutes worked above the contract in earlier periods.
    pub balance: i32,
    /// The person's own band round the contract.
    pub under: Option<i32>,
    pub over: Option<i32>,
    /// In order. Empty without a contract.
    pub terms: Vec<Term>,
    /// In order of day, the known past included.
    credits: Vec<Credit>,
}

/// What the hours of a period are held against.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    Contract,
    /// A contract without hours throughout the period.
    OnCall,
    /// No contract is stated, so the hours of the proposal stand for it.
    Proposal,
    Nothing,
}

/// Days of employment with the same hours a week.
#[derive(Debug, Clone)]
pub struct Term {
    pub days: Range<i32>,
    pub weekly: i32,
}

impl Term {
    /// Evenly over the team's workdays, and rounded so that any seven days make exactly a week.
    pub fn due(&self, calendar: &Calendar) -> i32 {
        let workdays = calendar.workdays.len() as i32;
        let up_to = |day| (self.weekly * calendar.workdays_before(day)).div_euclid(workdays);
        up_to(self.days.end) - up_to(self.days.start)
    }
}

impl Hours {
    pub(super) fn new(person: &Person, ward: &Ward, calendar: &Calendar, rows: Rows) -> Self {
        let day_of = |date: crate::model::Date| date.days_since(ward.start);
        let employed = person.joins.map_or(-EVER, day_of)..person.leaves.map_or(EVER, |date| day_of(date) + 1);
        let mut terms = Vec::new();
        if let Some(contract) = &person.contract {
            let starts = || contract.changes.iter().map(|change| (day_of(change.from), change.weekly));
            let ends = starts().map(|(from, _)| from).chain([EVER]);
            for ((from, weekly), until) in [(-EVER, contract.weekly)].into_iter().chain(starts()).zip(ends) {
                terms.push(Term { days: from.max(employed.start)..until.min(employed.end), weekly });
            }
        }
        let contract = person.contract.as_ref();
        let mut hours = Self {
            basis: Basis::Nothing,
            due: 0,
            credit: 0,
            balance: contract.map_or(0, |contract| contract.balance),
            under: contract.and_then(|contract| contract.under),
            over: contract.and_then(|contract| contract.over),
            credits: credits::by_day(person, ward, calendar, rows, &terms, employed),
            terms,
        };
        let period = || 0..calendar.days as i32;
        hours.credit = hours.credit_in(period());
        if let Some(contract) = contract {
            let weekly = hours.terms_in(period()).map(|term| term.weekly).max();
            let is_on_call = weekly.unwrap_or_else(|| contract.weekly_on(ward.start)) == 0;
            hours.basis = if is_on_call { Basis::OnCall } else { Basis::Contract };
            hours.due = hours.due_in(calendar, period());
        } else if rows.proposal.iter().any(|&cell| calendar.is_work(cell)) {
            // A missed shift is counted already, unless the illness took its place in the proposal too.
            let is_beside = |credit: &&Credit| {
                credit.ground != Ground::Missed || calendar.is_absence(rows.proposal[credit.day as usize])
            };
            let beside = hours.credits_in(period()).iter().filter(is_beside);
            hours.due = calendar.worked_in(rows.proposal) + beside.map(|credit| credit.minutes).sum::<i32>();
            hours.basis = Basis::Proposal;
        }
        hours
    }

    /// What the period's hours are held against, if anything.
    pub fn owed(&self) -> Option<i32> {
        matches!(self.basis, Basis::Contract | Basis::Proposal).then_some(self.due)
    }

    /// The minutes of work that would bring the running balance back to zero.
    #[inline]
    pub fn aim(&self) -> i32 {
        (self.due - self.balance - self.credit).max(0)
    }

    /// The terms that reach into these days, cut to them.
    pub fn terms_in(&self, days: Range<i32>) -> impl Iterator<Item = Term> {
        let cut =
            move |term: &Term| Term { days: term.days.start.max(days.start)..term.days.end.min(days.end), ..*term };
        self.terms.iter().map(cut).filter(|term| !term.days.is_empty())
    }

    pub fn credits_in(&self, days: Range<i32>) -> &[Credit] {
        let before = |day: i32| self.credits.partition_point(|credit| credit.day < day);
        &self.credits[before(days.start)..before(days.end.max(days.start))]
    }

    /// The leave and illness on these days, without the public holidays.
    pub fn absences_in(&self, days: Range<i32>) -> impl Iterator<Item = &Credit> {
        self.credits_in(days).iter().filter(|credit| credit.ground != Ground::Holiday)
    }

    pub fn credit_in(&self, days: Range<i32>) -> i32 {
        self.absences_in(days).map(|credit| credit.minutes).sum()
    }

    /// What a stated contract asks on these days.
    pub fn due_in(&self, calendar: &Calendar, days: Range<i32>) -> i32 {
        let holidays = self.credits_in(days.clone()).iter().filter(|credit| credit.ground == Ground::Holiday);
        self.terms_in(days).map(|term| term.due(calendar)).sum::<i32>()
            - holidays.map(|credit| credit.minutes).sum::<i32>()
    }

    /// What counts on the days of a row that are on call, where nothing is owed and so no balance is built.
    pub fn counted_on_call(&self, calendar: &Calendar, row: &[Cell]) -> i32 {
        let counted = |term: Term| {
            self.credit_in(term.days.clone())
                + term.days.map(|day| calendar.worked(day, row[day as usize])).sum::<i32>()
        };
        self.terms_in(0..row.len() as i32).filter(|term| term.weekly == 0).map(counted).sum()
    }
}
