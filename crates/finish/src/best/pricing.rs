//! One person's best row at given slot prices: an exact search over their few allowed changes.
//!
//! A table over day, changes made and net shifts gives the least cost to go when the rules are left aside. It guides
//! and prunes a depth-first walk through the [`RowGraph`], which has the rules.

use rustc_hash::FxHashMap;
use selfroster_core::problem::{Cell, Edit, Slot};
use selfroster_search::kernels::least;

use super::row_graph::{NodeId, RowGraph};
use crate::{
    choose::{ALL_TIES, Column, Decision, Priced, Pricer, SlotRows},
    limits::Limits,
    state::SwapState,
};

/// Steps of one walk, at most. Past it the table's value stands as the floor.
const LONGEST_WALK: u64 = 200_000;
/// Nodes of one person's graph that are kept from one search to the next, at most.
const LARGEST_GRAPH: usize = 20_000;

/// An entry that a day may hold.
#[derive(Clone, Copy)]
struct Entry {
    cell: Cell,
    /// How far it moves along the table: a row for a changed day, a column for a shift more or fewer.
    stride: isize,
    /// Its changed day and its tie.
    cost: f64,
    /// The same less its dual value; infinite where a branch rules it out.
    worth: f64,
}

struct Person<'a> {
    graph: RowGraph<'a>,
    entries: Vec<Entry>,
    /// By day, and one more: where its entries start.
    firsts: Vec<usize>,
    /// The table's columns: net shifts from `-reach` to `reach`, and an unreachable one at each side.
    reach: usize,
    budget: usize,
    tie_unit: f64,
}

pub(super) struct RowPricer<'a, 'b> {
    start: &'b SwapState<'a>,
    rows: &'b SlotRows,
    people: Vec<Person<'a>>,
    walk: Walk,
}

#[derive(Default)]
struct Walk {
    /// By day and place: the least worth of the days from here on.
    to_go: Vec<f64>,
    places: usize,
    /// By node and place: the least worth with which the walk has been there.
    seen: FxHashMap<(NodeId, u32), f64>,
    row: Vec<Cell>,
    best_row: Vec<Cell>,
    best: f64,
    steps: u64,
}

/// How far the number of shifts can stray from the start's and still come back.
fn reach(limits: &Limits, person: usize) -> usize {
    if limits.may_add_or_drop() { 0 } else { (limits.budget[person] + limits.changed_at_start[person]) as usize / 2 }
}

impl<'a, 'b> RowPricer<'a, 'b> {
    /// The work of filling everyone's table once.
    pub fn table_work(limits: &Limits) -> u64 {
        let places = |person: usize| (limits.budget[person] as u64 + 2) * (2 * reach(limits, person) as u64 + 3);
        (0..limits.budget.len()).map(places).sum::<u64>() * limits.problem.days() as u64
    }

    pub fn new(start: &'b SwapState<'a>, rows: &'b SlotRows) -> Self {
        let people = (0..start.rows.len()).map(|person| Person::new(start, rows, person)).collect();
        Self { start, rows, people, walk: Walk::default() }
    }

    pub fn column(&self, person: usize, row: &[Cell]) -> Column {
        let (limits, mut column) = (self.start.limits, Column::default());
        for (day, (&cell, &old)) in row.iter().zip(self.start.row(person)).enumerate() {
            column.cost += i64::from(limits.is_change(person, Slot { day, cell }));
            column.tie += self.people[person].tie_unit
                * limits.problem.members[person].wish_cost(&limits.problem.calendar, day, cell) as f64;
            for (cell, amount) in [(old, -1), (cell, 1)].into_iter().filter(|&(end, _)| cell != old && end != Cell::OFF)
            {
                self.rows.count(&mut column, self.start, person, Slot { day, cell }, amount);
            }
        }
        column
    }

    /// What a column changes in the start row.
    pub fn edits(&self, column: &Column) -> Vec<Edit> {
        let edit = |&(row, amount): &(u32, i32)| {
            self.rows.slot(row).map(|slot| if amount > 0 { slot } else { Slot { cell: Cell::OFF, ..slot } })
        };
        let mut edits: Vec<_> = column.entries.iter().filter_map(edit).collect();
        edits.sort_unstable_by_key(|edit| (edit.day, edit.cell == Cell::OFF));
        edits.dedup_by_key(|edit| edit.day);
        edits
    }

    fn set_worths(&mut self, index: usize, duals: &[f64], decisions: &[Decision]) {
        let (person, start) = (&mut self.people[index], self.start);
        let price = |day, cell| {
            if start.limits.problem.calendar.is_work(cell) {
                self.rows.price(start, index, Slot { day, cell }, duals)
            } else {
                0.0
            }
        };
        for (day, range) in person.firsts.windows(2).enumerate() {
            let given_up = price(day, start.row(index)[day]);
            for entry in &mut person.entries[range[0]..range[1]] {
                entry.worth = entry.cost + (given_up - price(day, entry.cell));
            }
        }
        for (decision, slot) in
            decisions.iter().filter_map(|decision| Some((decision, self.rows.slot(decision.entry.0)?)))
        {
            let must_hold = (decision.entry.1 > 0) == decision.holds;
            let entries = &mut person.entries[person.firsts[slot.day]..person.firsts[slot.day + 1]];
            entries
                .iter_mut()
                .filter(|entry| (entry.cell == slot.cell) != must_hold)
                .for_each(|entry| entry.worth = f64::INFINITY);
        }
    }
}

impl Pricer for RowPricer<'_, '_> {
    fn cheapest(&mut self, index: usize, duals: &[f64], decisions: &[Decision], below: f64, work: &mut u64) -> Priced {
        self.set_worths(index, duals, decisions);
        let (person, walk) = (&mut self.people[index], &mut self.walk);
        walk.fill_table(person);
        *work += (walk.to_go.len() + 12 * person.entries.len()) as u64;
        let first_place = person.reach + 1;
        let relaxed = walk.to_go[first_place];
        if person.graph.len() > LARGEST_GRAPH {
            person.graph.reset();
        }
        walk.steps = 0;
        let found = loop {
            walk.best = below;
            walk.seen.clear();
            walk.row.resize(person.firsts.len() - 1, Cell::OFF);
            walk.descend(person, 0, RowGraph::root(), first_place, 0.0);
            if walk.best == below {
                break false;
            }
            let edits: Vec<_> = self.start.rows[index].edits_to(&walk.best_row).collect();
            if self.start.rows[index].admits(&edits) {
                break true;
            }
            let mut row = self.start.rows[index].clone();
            row.apply(&edits);
            if !person.graph.learn_from(&row) {
                walk.steps = LONGEST_WALK;
                break false;
            }
        };
        *work += 40 * walk.steps;
        let floor = if walk.steps >= LONGEST_WALK { relaxed.min(below) } else { walk.best };
        Priced { column: found.then(|| self.column(index, &self.walk.best_row)), floor }
    }

    fn all_ties(&self) -> f64 {
        if self.people.iter().any(|person| person.tie_unit > 0.0) { ALL_TIES } else { 0.0 }
    }
}

impl<'a> Person<'a> {
    fn new(start: &SwapState<'a>, rows: &SlotRows, person: usize) -> Self {
        let (limits, reach) = (start.limits, reach(start.limits, person));
        let (calendar, member) = (&limits.problem.calendar, &limits.problem.members[person]);
        let wishes: f64 = member.wishes.iter().map(|wish| f64::from(wish.weight)).sum();
        let tie_unit = if wishes > 0.0 { ALL_TIES / wishes / start.rows.len() as f64 } else { 0.0 };
        let (mut entries, mut firsts) = (Vec::new(), vec![0]);
        for (day, &old) in start.row(person).iter().enumerate() {
            let shifts = limits.shifts.iter().copied().filter(|&cell| rows.has(start, Slot { day, cell }));
            let others =
                shifts.chain([Cell::OFF]).filter(|&cell| cell != old && limits.may_hold(person, Slot { day, cell }));
            for cell in [old].into_iter().chain(others) {
                let change = limits.is_change(person, Slot { day, cell });
                let net = if limits.may_add_or_drop() {
                    0
                } else {
                    isize::from(cell != Cell::OFF) - isize::from(old != Cell::OFF)
                };
                let cost = f64::from(change) + tie_unit * member.wish_cost(calendar, day, cell) as f64;
                entries.push(Entry {
                    cell,
                    stride: change as isize * (2 * reach as isize + 3) + net,
                    cost,
                    worth: 0.0,
                });
            }
            firsts.push(entries.len());
        }
        Self {
            graph: RowGraph::new(limits, person),
            entries,
            firsts,
            reach,
            budget: limits.budget[person] as usize,
            tie_unit,
        }
    }
}

impl Walk {
    fn fill_table(&mut self, person: &Person) {
        let (days, width) = (person.firsts.len() - 1, 2 * person.reach + 3);
        // One more row of places catches the steps past the budget.
        let (live, places) = ((person.budget + 1) * width, (person.budget + 2) * width);
        self.places = places;
        self.to_go.clear();
        self.to_go.resize((days + 1) * places, f64::INFINITY);
        self.to_go[days * places..][..live].iter_mut().skip(person.reach + 1).step_by(width).for_each(|end| *end = 0.0);
        let mut kinds = Vec::<(isize, f64)>::with_capacity(6);
        for day in (0..days).rev() {
            kinds.clear();
            for entry in &person.entries[person.firsts[day]..person.firsts[day + 1]] {
                match kinds.iter_mut().find(|kind| kind.0 == entry.stride) {
                    Some(kind) => kind.1 = least(kind.1, entry.worth),
                    None => kinds.push((entry.stride, entry.worth)),
                }
            }
            let (today, tomorrow) = self.to_go[day * places..].split_at_mut(places);
            for &(stride, worth) in &kinds {
                let ahead = &tomorrow[(1 + stride) as usize..];
                today[1..live - 1].iter_mut().zip(ahead).for_each(|(here, ahead)| *here = least(*here, worth + ahead));
            }
            for row in today[..live].chunks_exact_mut(width) {
                (row[0], row[width - 1]) = (f64::INFINITY, f64::INFINITY);
            }
        }
    }

    fn descend(&mut self, person: &mut Person, day: usize, node: NodeId, place: usize, worth: f64) {
        if day == self.row.len() {
            self.best = worth;
            self.best_row.clone_from(&self.row);
            return;
        }
        self.steps += 1;
        let entries = person.firsts[day]..person.firsts[day + 1];
        let ahead = (day + 1) * self.places + place;
        let promise =
            |walk: &Self, entry: Entry| worth + entry.worth + walk.to_go[ahead.wrapping_add_signed(entry.stride)];
        let mut order = smallvec::SmallVec::<[(f64, Entry); 6]>::new();
        order.extend(
            person.entries[entries]
                .iter()
                .map(|&entry| (promise(self, entry), entry))
                .filter(|(promise, _)| *promise < self.best - 1e-9),
        );
        if order.len() > 1 {
            let seen = self.seen.entry((node, place as u32)).or_insert(f64::INFINITY);
            if *seen <= worth + 1e-9 {
                return;
            }
            *seen = worth;
            order.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        for (promise, entry) in order {
            if promise >= self.best - 1e-9 || self.steps >= LONGEST_WALK {
                return;
            }
            if let Some(next) = person.graph.next(node, entry.cell) {
                self.row[day] = entry.cell;
                self.descend(person, day + 1, next, place.wrapping_add_signed(entry.stride), worth + entry.worth);
            }
        }
    }
}
