//! The plain check of who must, or must not, work together. Solvers see pairings as quotas.

use super::{Unit, Violation};
use crate::{
    Problem,
    message::{Message, say},
    model::{Pairing, PairingKind},
    problem::{Cell, Edit},
};

impl Problem {
    pub fn pairing_violations(&self, roster: &[Vec<Cell>]) -> Vec<Violation> {
        let days = (0..self.days()).filter(|_| !self.ward.pairings.is_empty());
        days.flat_map(|day| self.pairings_on(day, &|person| roster[person][day]))
            .map(|(_, violation)| violation)
            .collect()
    }

    /// The hard ones of `after` that are worse than in `before`.
    pub fn new_pairing_faults(&self, before: &[Vec<Cell>], after: &[Vec<Cell>]) -> Vec<Violation> {
        let days = (0..self.days()).filter(|_| !self.ward.pairings.is_empty());
        days.flat_map(|day| self.worse_on(day, &|person| before[person][day], &|person| after[person][day])).collect()
    }

    /// The first that these edits to one row would add.
    pub fn pairing_fault_from(&self, roster: &[Vec<Cell>], person: usize, edits: &[Edit]) -> Option<Violation> {
        edits.iter().filter(|_| !self.ward.pairings.is_empty()).find_map(|&Edit { day, cell }| {
            let after = |other: usize| if other == person { cell } else { roster[other][day] };
            self.worse_on(day, &|other| roster[other][day], &after).into_iter().next()
        })
    }

    fn worse_on(&self, day: usize, before: &dyn Fn(usize) -> Cell, after: &dyn Fn(usize) -> Cell) -> Vec<Violation> {
        let (old, mut new) = (self.pairings_on(day, before), self.pairings_on(day, after));
        new.retain(|(place, violation)| {
            violation.hard && !old.iter().any(|(other, was)| other == place && was.amount >= violation.amount)
        });
        new.into_iter().map(|(_, violation)| violation).collect()
    }

    fn pairings_on(&self, day: usize, cell: &dyn Fn(usize) -> Cell) -> Vec<(Place, Violation)> {
        let (calendar, mut found) = (&self.calendar, Vec::new());
        for (index, pairing) in self.ward.pairings.iter().enumerate() {
            let people: Vec<_> = pairing.people.iter().filter_map(|&id| self.ward.person_index(id)).collect();
            let names = |people: &[usize]| people.iter().map(|&person| say::verbatim(self.name(person))).collect();
            for shift in calendar.work_cells().filter(|&shift| calendar.parts(shift).is_empty()) {
                let (on, off): (Vec<usize>, Vec<_>) =
                    people.iter().partition(|&&person| calendar.includes(cell(person), shift));
                let mut add = |pair, person, amount, text| {
                    found.push(((index, shift, pair), self.of_pairing(pairing, person, day, amount, text)))
                };
                match (pairing.kind, &on[..]) {
                    (PairingKind::Apart, &[first, .., last]) => {
                        add(None, last, on.len() as i32 - 1, say::works_with(self.name(first)))
                    }
                    (PairingKind::Mentored, &[learner]) if learner == people[0] => {
                        add(None, learner, 1, say::works_without(names(&off)))
                    }
                    (PairingKind::Together, _) => {
                        for &other in off.iter().filter(|&&other| !self.members[other].is_away(calendar, day)) {
                            on.iter()
                                .for_each(|&one| add(Some((one, other)), one, 1, say::works_without(names(&[other]))));
                        }
                    }
                    _ => {}
                }
            }
        }
        found
    }

    fn of_pairing(&self, pairing: &Pairing, person: usize, day: usize, amount: i32, message: Message) -> Violation {
        let (person, rule, date) = (self.ward.people[person].id, pairing.id(), self.date(day));
        Violation {
            person,
            approved: self.is_approved(person, &rule, date..=date, amount),
            rule,
            label: pairing.label(&self.ward),
            hard: pairing.weight.is_none(),
            first: date,
            last: date,
            unit: Unit::Count,
            actual: amount,
            limit: 0,
            amount,
            cost: i64::from(pairing.weight.unwrap_or(0)) * i64::from(amount),
            text: message.to_string(),
            message,
        }
    }
}

/// Which pairing, on which shift, and between which two where it has several pairs.
type Place = (usize, Cell, Option<(usize, usize)>);
