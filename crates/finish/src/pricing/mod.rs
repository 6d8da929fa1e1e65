//! One person's best row at given prices for the targets: an exact search over their few allowed changes.
//!
//! A table gives the least cost to go from each day, state of the small rules ([`guide`]) and place, which is the
//! changes made and the hours still to be evened out ([`balance`]). It guides and prunes a depth-first [`walk`] that
//! has all the rules.

mod balance;
mod guide;
mod nearby;
mod slopes;
mod tracks;
mod walk;

use std::ops::Range;

use selfroster_core::{
    model::HoursFreedom,
    problem::{Cell, Slot},
};
use selfroster_search::Automata;

use self::{
    balance::{Balance, Fidelity, Steps},
    guide::{Entry, Guide, Table},
    nearby::Patches,
    slopes::Slopes,
    tracks::{Readers, Roles},
    walk::{Followed, Walk},
};
use crate::{
    aim::Aim,
    choose::{Column, Decision, Priced, Pricer, Rows},
    state::SwapState,
};

/// Places in a table, at most, for a quick search and for a thorough one. With unequal hours there are more
/// steps from each place, and the quick search has a third as many.
const QUICK_PLACES: usize = 100;
const THOROUGH_PLACES: usize = 700;
/// Steps of one walk for each day, at most. Past them the walk's best row and its floor may differ.
const QUICK_STEPS: u64 = 6;
const THOROUGH_STEPS: u64 = 300;
/// Ticks of work for a step of a walk, a step of a rule's reader, and setting up an arc of a guide.
const TICKS_A_STEP: u64 = 100;
const TICKS_A_READING: u64 = 20;
const TICKS_AN_ARC: u64 = 25;
/// The same for weighing a patch, and for making one.
const TICKS_A_PATCH: u64 = 16;
const TICKS_A_NEW_PATCH: u64 = 80;

/// What a patch costs more, in units of the aim, each time that a row with it is turned down.
const DOUBT: f64 = 2.0;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    /// It finds good rows, and its floors mean nothing.
    Quick,
    /// Its floors hold.
    Thorough,
}

struct Person {
    start_cost: i64,
    roles: Roles,
    steps: Steps,
    guide: Guide,
    quick: Balance,
    /// Made when it is first needed, and only if the quick one leaves rows out.
    thorough: Option<Balance>,
    followed: Vec<Followed>,
    patches: Patches,
    slopes: Slopes,
}

/// What the rows are changed from, and what they are judged by.
#[derive(Clone, Copy)]
pub(crate) struct Frame<'a, 'b> {
    /// No row breaks a rule further than it does here.
    pub start: &'b SwapState<'a>,
    pub rows: &'b Rows<'a>,
    pub aim: &'b Aim,
    pub part: Option<&'b Part<'a, 'b>>,
}

/// Only these days of these people are searched. The rest is held as the roster has it.
pub(crate) struct Part<'a, 'b> {
    pub days: Range<usize>,
    pub people: Vec<bool>,
    pub roster: &'b SwapState<'a>,
}

impl Part<'_, '_> {
    pub fn held(&self, person: usize, day: usize) -> Option<Cell> {
        (!self.days.contains(&day) || !self.people[person]).then(|| self.roster.row(person)[day])
    }
}

impl Frame<'_, '_> {
    fn held(&self, person: usize, day: usize) -> Option<Cell> {
        self.part?.held(person, day)
    }
}

pub(crate) struct RowPricer<'a, 'b> {
    pub frame: Frame<'a, 'b>,
    pub depth: Depth,
    /// How much the columns' ties count.
    pub tie_weight: f64,
    people: Vec<Person>,
    automata: Automata,
    table: Table,
}

impl<'a, 'b> RowPricer<'a, 'b> {
    /// `tie` gives the small extra cost of a person's entry. Adds what it takes to `work`.
    pub fn new(frame: Frame<'a, 'b>, tie: impl Fn(usize, Slot) -> f64, work: &mut u64) -> Self {
        let Frame { start, aim, .. } = frame;
        let (mut readers, mut automata) = (Readers::default(), Automata::default());
        let person = |person: usize| {
            let mut roles = readers.roles(start, person, aim);
            let mut steps = Steps::new(&frame, person, &roles);
            let entries = guide::entries(&frame, person, &roles, &mut steps, |slot| tie(person, slot));
            let guide = Guide::new(&frame, person, entries, &mut roles, &mut automata);
            let start_cost = aim.of_row(start, person);
            *work += TICKS_AN_ARC * guide.arcs();

            let places = match start.limits.people[person].hours {
                _ if matches!(aim, Aim::Breaches) && start.breaches[person] > 0 => THOROUGH_PLACES / 2,
                HoursFreedom::Same => QUICK_PLACES,

                _ => QUICK_PLACES / 3,
            };
            let entries = || guide.days.iter().flat_map(|layer| &layer.entries);
            Person {
                slopes: Slopes::new(aim.burdens(person), |place| entries().any(|entry| entry.added[place] < 0)),
                quick: Balance::new(&steps, places),
                thorough: None,
                followed: Vec::new(),
                patches: Patches::default(),
                roles,
                steps,
                guide,
                start_cost,
            }
        };
        let people = (0..start.rows.len()).map(person).collect();
        Self { frame, depth: Depth::Quick, tie_weight: 1.0, people, automata, table: Table::default() }
    }

    /// The work of filling everyone's table once, at the depth in hand.
    pub fn table_work(&mut self) -> u64 {
        let depth = self.depth;
        let work = |person: &mut Person| {
            person.prepare(depth);
            person.guide.work(person.balance(depth).places())
        };
        self.people.iter_mut().map(work).sum()
    }

    /// Whether a thorough search finds the best row for everyone.
    pub fn is_exact(&mut self) -> bool {
        self.people.iter_mut().all(|person| {
            person.prepare(Depth::Thorough);
            person.balance(Depth::Thorough).fidelity == Fidelity::Exact
        })
    }

    /// The rows that this person can move, each with whether they can only lower it from the start, or only raise it.
    pub fn ways(&self, person: usize) -> impl Iterator<Item = (u32, bool)> {
        self.people[person].guide.days.iter().filter(|layer| layer.entries.len() > 1).flat_map(|layer| {
            let first = &layer.entries[0].rows;
            let others = layer.entries[1..].iter().flat_map(|entry| &entry.rows).filter(|entry| !first.contains(entry));
            first.iter().map(|&(row, amount)| (row, amount > 0)).chain(others.map(|&(row, amount)| (row, amount < 0)))
        })
    }

    pub fn column(&self, person: usize, row: &[Cell]) -> Column {
        let (start, mut column) = (self.frame.start, Column::default());
        let edits: Vec<_> = start.rows[person].edits_to(row).collect();
        column.cost = self.people[person].start_cost + self.frame.aim.added(start, person, &edits);
        column.tie = self.people[person].guide.tie_of(row);
        for &edit in edits.iter().filter(|edit| self.frame.held(person, edit.day).is_none()) {
            self.frame.rows.count(&mut column, person, Slot { cell: start.row(person)[edit.day], ..edit }, -1);
            self.frame.rows.count(&mut column, person, edit, 1);
        }
        column
    }

    /// The roster with one column for each person.
    pub fn roster<'c>(&self, columns: impl Iterator<Item = &'c Column>) -> SwapState<'a> {
        let mut state = self.frame.start.clone();
        for (person, column) in columns.enumerate() {
            state.set_row(person, &self.row(person, column));
        }
        state
    }

    /// A column close to this one that is worth at least `least` less, if one is quickly found.
    pub fn nearby(
        &mut self,
        index: usize,
        column: &Column,
        duals: &[f64],
        least: f64,
        work: &mut u64,
    ) -> Option<Column> {
        self.set_worths(index, duals, &[]);
        let (row, start) = (self.row(index, column), &self.frame.start.rows[index]);
        let Person { patches, guide, steps, .. } = &mut self.people[index];
        *work += TICKS_A_PATCH * row.len() as u64 + TICKS_A_NEW_PATCH * patches.follow(guide, steps, &row)?;
        let (row, seen) = patches.suggest(guide, steps, least);
        *work += TICKS_A_PATCH * seen;
        let (row, worth) = (row?, |column: &Column| column.worth(duals, self.tie_weight));
        let edits: Vec<_> = start.edits_to(&row).collect();
        *work += TICKS_A_READING * (3 * edits.len() * start.tracks().len()) as u64;
        let found =
            start.admits(&edits).then(|| self.column(index, &row)).filter(|found| worth(found) < worth(column) - least);
        if found.is_none() {
            self.people[index].patches.doubt(DOUBT * self.frame.aim.unit());
        }
        found
    }

    fn row(&self, person: usize, column: &Column) -> Vec<Cell> {
        let cells = self.frame.start.row(person).iter().enumerate();
        let mut row: Vec<_> = cells.map(|(day, &cell)| self.frame.held(person, day).unwrap_or(cell)).collect();
        for &(slot, is_taken) in &column.shifts {
            row[slot.day] = if is_taken { slot.cell } else { Cell::OFF };
        }
        row
    }

    fn set_worths(&mut self, index: usize, duals: &[f64], decisions: &[Decision]) {
        let Person { guide, slopes, .. } = &mut self.people[index];
        let mut once = slopes.offset();
        let price = |entry: &Entry| {
            entry.rows.iter().map(|&(row, amount)| duals[row as usize] * f64::from(amount)).sum::<f64>()
        };
        for layer in &mut guide.days {
            let given_up = price(&layer.entries[0]) + std::mem::take(&mut once);
            for entry in &mut layer.entries {
                entry.worth =
                    entry.cost + slopes.of(entry.added) + self.tie_weight * entry.tie + (given_up - price(entry));
            }
        }
        for &Decision { shift: (slot, is_taken), holds, .. } in decisions {
            let must_hold = is_taken == holds;
            let ruled_out =
                guide.days[slot.day].entries.iter_mut().filter(|entry| (entry.cell == slot.cell) != must_hold);
            ruled_out.for_each(|entry| entry.worth = f64::INFINITY);
        }
    }
}

impl Pricer for RowPricer<'_, '_> {
    fn cheapest(&mut self, index: usize, duals: &[f64], decisions: &[Decision], below: f64, work: &mut u64) -> Priced {
        self.set_worths(index, duals, decisions);
        let (person, start, depth) = (&mut self.people[index], &self.frame.start.rows[index], self.depth);
        let calendar = &self.frame.start.limits.problem.calendar;
        person.prepare(depth);
        let mut followed = std::mem::take(&mut person.followed);
        let (guide, balance, roles) = (&person.guide, person.balance(depth), &person.roles);
        self.table.fill(guide, balance);
        *work += guide.work(balance.places());
        let mut steps_left = calendar.days as u64 * if depth == Depth::Quick { QUICK_STEPS } else { THOROUGH_STEPS };
        let tracks: Vec<_> = roles.walked.iter().map(|&track| &start.tracks()[track]).collect();
        let mut preferred = None;
        let (row, floor) = self.automata.with(calendar, &tracks, |automaton, _| {
            loop {
                let walk = Walk {
                    frame: &self.frame,
                    person: index,
                    calendar,
                    start,
                    guide,
                    balance,
                    table: &self.table,
                    walked: &roles.walked,
                    followed: &followed,
                    slopes: &person.slopes,
                };
                let (row, floor, steps) = walk.run(automaton, below, steps_left, &mut preferred);
                *work += TICKS_A_STEP * steps + TICKS_A_READING * std::mem::take(&mut automaton.work);
                steps_left = steps_left.saturating_sub(steps);
                let Some(row) = row.filter(|_| balance.fidelity != Fidelity::Relaxed) else { break (None, floor) };
                *work += TICKS_A_READING * (row.len() * start.tracks().len()) as u64 / 4;
                match walk.missed(&row) {
                    None => break (Some(row), floor),
                    Some(_) if steps_left == 0 => break (None, floor),
                    Some(window) => followed.push(window),
                }
            }
        });
        let floor = if balance.fidelity == Fidelity::Restricted { f64::NEG_INFINITY } else { floor.min(below) };
        person.followed = followed;
        preferred.inspect(|&added| person.slopes.follow(added));
        Priced { column: row.map(|row| self.column(index, &row)), floor }
    }

    fn all_ties(&self) -> f64 {
        if self.people.iter().any(|person| person.guide.has_ties) { crate::choose::ALL_TIES } else { 0.0 }
    }
}

impl Person {
    fn prepare(&mut self, depth: Depth) {
        if depth == Depth::Thorough && self.quick.fidelity != Fidelity::Exact && self.thorough.is_none() {
            self.thorough = Some(Balance::for_floors(&self.steps, THOROUGH_PLACES));
        }
    }

    #[inline]
    fn balance(&self, depth: Depth) -> &Balance {
        self.thorough.as_ref().filter(|_| depth == Depth::Thorough).unwrap_or(&self.quick)
    }
}
