//! The plain check of who must, or must not, work together. Solvers see pairings as quotas.

use super::{Unit, Violation};
use crate::{
    Problem,
    cover::moments,
    message::{Message, say},
    model::{Pairing, PairingKind},
    problem::{Cell, Edit},
};

impl Problem {
    pub fn pairing_violations(&self, roster: &[Vec<Cell>]) -> Vec<Violation> {
        let days = (0..self.days()).filter(|_| !self.ward.pairings.is_empty());
        let of_day = |day| {
            let mut found = self.pairings_on(day, &|person, day| roster[person][day]);
            // One overlap can span several moments.
            found.dedup_by(|a, b| {
                a.0.0 == b.0.0 && self.ward.pairings[a.0.0].kind == PairingKind::NotAtOnce && a.1 == b.1
            });
            found
        };
        days.flat_map(of_day).map(|(_, violation)| violation).collect()
    }

    /// The hard ones of `after` that are worse than in `before`.
    pub fn new_pairing_faults(&self, before: &[Vec<Cell>], after: &[Vec<Cell>]) -> Vec<Violation> {
        let days = (0..self.days()).filter(|_| !self.ward.pairings.is_empty());
        days.flat_map(|day| self.worse_on(day, &|person, day| before[person][day], &|person, day| after[person][day]))
            .collect()
    }

    /// The first that these edits to one row would add.
    pub fn pairing_fault_from(&self, roster: &[Vec<Cell>], person: usize, edits: &[Edit]) -> Option<Violation> {
        let after = |other: usize, day: usize| {
            edits.iter().find(|edit| (person, edit.day) == (other, day)).map_or(roster[other][day], |edit| edit.cell)
        };
        let edits = edits.iter().filter(|_| !self.ward.pairings.is_empty());
        let mut days = edits.flat_map(|edit| edit.day..self.days().min(edit.day + 2));
        days.find_map(|day| self.worse_on(day, &|other, day| roster[other][day], &after).into_iter().next())
    }

    fn worse_on(&self, day: usize, before: Cells, after: Cells) -> Vec<Violation> {
        let (old, mut new) = (self.pairings_on(day, before), self.pairings_on(day, after));
        new.retain(|(place, violation)| {
            violation.hard && !old.iter().any(|(other, was)| other == place && was.amount >= violation.amount)
        });
        new.into_iter().map(|(_, violation)| violation).collect()
    }

    fn pairings_on(&self, day: usize, cell: Cells) -> Vec<(Place, Violation)> {
        let (calendar, mut found) = (&self.calendar, Vec::new());
        for (index, pairing) in self.ward.pairings.iter().enumerate() {
            let people: Vec<_> = pairing.people.iter().filter_map(|&id| self.ward.person_index(id)).collect();
            let names = |people: &[usize]| people.iter().map(|&person| say::verbatim(self.name(person))).collect();
            if pairing.kind == PairingKind::NotAtOnce {
                found.extend(
                    self.overlaps(pairing, &people, day, cell).map(|(moment, found)| ((index, moment, None), found)),
                );
                continue;
            }
            for shift in calendar.work_cells().filter(|&shift| calendar.parts(shift).is_empty()) {
                let (on, off): (Vec<usize>, Vec<_>) =
                    people.iter().partition(|&&person| calendar.includes(cell(person, day), shift));
                let mut add = |pair, person, amount, text| {
                    found.push(((index, shift.index(), pair), self.of_pairing(pairing, person, day, amount, text)))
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

    /// At each moment when a shift starts on this day, by the moment's number.
    fn overlaps(
        &self,
        pairing: &Pairing,
        people: &[usize],
        day: usize,
        cell: Cells,
    ) -> impl Iterator<Item = (usize, Violation)> {
        let at = move |(moment, shifts): (usize, Vec<(Cell, bool)>)| {
            let entry = |person: usize, is_late: bool| match day.checked_sub(is_late.into()) {
                Some(day) => Some(cell(person, day)),
                None => self.members[person].history.last().copied(),
            };
            let is_on = |&(person, is_late): &(usize, bool)| {
                entry(person, is_late).is_some_and(|entry| {
                    shifts.iter().any(|&(shift, late)| late == is_late && self.calendar.includes(entry, shift))
                })
            };
            let entries =
                [true, false].into_iter().flat_map(|is_late| people.iter().map(move |&person| (person, is_late)));
            let on: Vec<_> = entries.filter(is_on).collect();
            // What the last period did on its own is not held against this one.
            let amount = on.iter().skip(1).filter(|(_, is_late)| day > 0 || !is_late).count() as i32;
            let (&(first, _), &(last, _)) = on.first().zip(on.last()).filter(|_| amount > 0)?;
            Some((moment, self.of_pairing(pairing, last, day, amount, say::works_at_once_with(self.name(first)))))
        };
        moments(&self.ward, &self.calendar).into_iter().enumerate().filter_map(at)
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

/// What a person does on a day.
type Cells<'a> = &'a dyn Fn(usize, usize) -> Cell;

/// Which pairing, on which shift or at which moment, and between which two where it has several pairs.
type Place = (usize, usize, Option<(usize, usize)>);
