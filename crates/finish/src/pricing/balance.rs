//! What a row has to keep count of from day to day: its changes, and what it must even out by the end.
//!
//! A net is how many more shifts of each length the row has had than the start row, and last how much more of the
//! person's tightest sum, which is mostly their contract's minutes. A place is a net with a number of changes. Few
//! changes are allowed, so only the nets that can be reached and undone within them are listed.

use std::{cmp::Reverse, collections::BinaryHeap, ops::RangeInclusive};

use rustc_hash::FxHashMap;
use selfroster_core::{
    Problem,
    model::HoursFreedom,
    problem::{Cell, Slot},
    rules::{Baseline, RowState, Window},
};
use smallvec::{SmallVec, smallvec};

use super::{Frame, guide::place_in, tracks::Roles};
use crate::{
    aim::TotalPrices,
    limits::{is_contract, spans_period},
    state::SwapState,
};

/// Nets that take no more changes than this beyond the shortest way are listed however many places they make: one swap.
const ALWAYS_LISTED: i32 = 2;
/// A place's number must fit in a `u16`.
const MOST_PLACES: usize = 60_000;

type Net = SmallVec<[i32; 6]>;

/// The changes, the sum and the numbers of shifts in a form that is quick to add, for nets that fit.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Counts([i32; 8]);

impl Counts {
    fn of(is_change: bool, net: &[i32]) -> Option<Self> {
        let ((sum, numbers), mut counts) = (net.split_last()?, [0; 8]);
        counts.get_mut(2..2 + numbers.len())?.copy_from_slice(numbers);
        (counts[0], counts[1]) = (is_change.into(), *sum);
        Some(Self(counts))
    }
}

impl std::ops::Add for Counts {
    type Output = Self;
    #[inline]
    fn add(mut self, other: Self) -> Self {
        (0..self.0.len()).for_each(|place| self.0[place] += other.0[place]);
        self
    }
}

impl std::ops::Sub for Counts {
    type Output = Self;
    #[inline]
    fn sub(mut self, other: Self) -> Self {
        (0..self.0.len()).for_each(|place| self.0[place] -= other.0[place]);
        self
    }
}

/// What one entry does to a place.
#[derive(Clone, PartialEq)]
struct Step {
    is_change: bool,
    net: Net,
}

/// The distinct steps of one person's entries, and where they have to end.
#[derive(Clone)]
pub(super) struct Steps {
    list: Vec<Step>,
    /// The lengths whose numbers stay the same. One `None` stands for shifts of any length.
    lengths: Vec<Option<i32>>,
    /// The track whose sum is the net's last number.
    sum: Option<usize>,
    /// What that number may end as.
    band: RangeInclusive<i32>,
    /// The most changes. None where that is every day, so that they need no counting.
    budget: Option<i32>,
    /// So many steps may be no change, since they restore the proposal.
    restoring: i32,
    days: i32,
    /// What the days that are held add.
    held: Net,
    held_changes: i32,
    totals: TotalPrices,
    /// Where the sum is minutes: how many more the start row has than the person came with.
    minutes: Option<i32>,
    /// Where a breach of the sum is to be mended: its window, round the start row's sum, and the amount that costs 1.
    mended: Option<(Window, i32)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fidelity {
    Exact,
    /// It leaves out rows that stray far.
    Restricted,
    /// It lets in rows with other hours than are allowed.
    Relaxed,
}

/// Place 0 is the start. One more place, after the last, stands for all that cannot end well.
pub(super) struct Balance {
    pub fidelity: Fidelity,
    /// By place: what ending there costs. It is infinite where no row may.
    pub ends: Vec<f64>,
    /// The track whose breach is in that cost.
    pub priced_sum: Option<usize>,
    /// By step and place.
    next: Vec<u16>,
}

impl Steps {
    pub fn new(&Frame { start, aim, .. }: &Frame, person: usize, roles: &Roles) -> Self {
        let (limits, row) = (start.limits, &start.rows[person]);
        let (calendar, hours) = (&limits.problem.calendar, limits.people[person].hours);
        let worked = row.row().iter().filter(|&&cell| calendar.is_work(cell));
        let mut lengths = match hours {
            HoursFreedom::Same => worked.map(|&cell| Some(calendar.facts(cell).paid)).collect(),
            HoursFreedom::WithinBand => vec![None],
            HoursFreedom::AddOrDrop => Vec::new(),
        };
        lengths.sort_unstable();
        lengths.dedup();
        let tightest = tightest_sum(limits.problem, row, roles).filter(|_| hours != HoursFreedom::Same);
        let (sum, band) = tightest.map_or((None, 0..=0), |(track, band)| (Some(track), band));
        let open_days = row.row().iter().filter(|&&cell| !calendar.is_absence(cell)).count() as i32;
        let budget = Some(limits.people[person].budget).filter(|&budget| budget < open_days);
        let minutes = calendar.worked_in(row.row()) - calendar.worked_in(limits.start[person].row());
        let mended = sum.filter(|&track| aim.of_breach(limits, person, &row.tracks()[track], 1) > 0).map(|index| {
            let (track, sum) = (&row.tracks()[index], row.sums(index)[0].amount);
            (Window { min: track.windows[0].min - sum, max: track.windows[0].max - sum, ..track.windows[0] }, track.per)
        });
        Self {
            totals: aim.totals(person),
            minutes: sum.filter(|&track| is_contract(limits.problem, &row.tracks()[track])).map(|_| minutes),
            mended,
            held_changes: 0,
            held: smallvec![0; lengths.len() + 1],
            list: Vec::new(),
            lengths,
            sum,
            band,
            budget,
            restoring: start.changed[person],
            days: open_days,
        }
    }

    /// The number of an entry's step. None for a shift of a length that the person could never even out.
    /// On a day that is held, the step is counted at the outset instead.
    pub fn number(&mut self, start: &SwapState, person: usize, slot: Slot, is_held: bool) -> Option<usize> {
        let (calendar, row) = (&start.limits.problem.calendar, &start.rows[person]);
        let counts = |length: Option<i32>, cell: Cell| {
            i32::from(calendar.is_work(cell) && length.is_none_or(|paid| paid == calendar.facts(cell).paid))
        };
        let is_known = self.lengths.iter().any(|&length| counts(length, slot.cell) == 1);
        (is_known || !calendar.is_work(slot.cell) || start.limits.may_add_or_drop(person)).then_some(())?;
        let mut net: Net = self
            .lengths
            .iter()
            .map(|&length| counts(length, slot.cell) - counts(length, row.row()[slot.day]))
            .collect();
        net.push(self.sum.map_or(0, |track| {
            row.tracks()[track].step(calendar, 0, slot.day, slot.cell).1.amount - row.emitted(track, slot.day).amount
        }));
        let mut step = Step { is_change: self.budget.is_some() && start.limits.is_change(person, slot) == 1, net };
        if is_held {
            let changes = i32::from(std::mem::take(&mut step.is_change));
            self.budget = self.budget.map(|budget| budget - changes);
            self.held_changes += changes;
            self.held.iter_mut().zip(&mut step.net).for_each(|(held, net)| *held += std::mem::take(net));
        }
        Some(place_in(&mut self.list, step))
    }

    pub fn counts(&self, step: usize) -> Option<Counts> {
        Counts::of(self.list[step].is_change, &self.list[step].net)
    }

    /// Before the first day.
    pub fn first_counts(&self) -> Option<Counts> {
        Counts::of(false, &self.held)
    }

    /// How far a row with these counts is from one that is allowed, in rough steps.
    #[inline]
    pub fn lack(&self, Counts(counts): Counts) -> i32 {
        let outside = counts[1] > *self.band.end() || counts[1] < *self.band.start();
        let uneven: i32 = counts[2..].iter().map(|count| count.abs()).sum();
        2 * uneven + i32::from(outside) + (counts[0] - self.budget.unwrap_or(0)).max(0)
    }

    /// Of a row that may end with so many changes and this sum.
    fn end_cost(&self, changes: i32, sum: i32) -> f64 {
        let breach = self.mended.map_or(0, |(window, per)| (window.breach(sum.into()) + per - 1) / per);
        (self.totals.of(changes + self.held_changes, self.minutes.map(|minutes| minutes + sum)) + i64::from(breach))
            as f64
    }

    #[inline]
    pub fn end_cost_of(&self, Counts(counts): Counts) -> f64 {
        self.end_cost(counts[0], counts[1])
    }

    /// The same steps, of which only the number of shifts has to come out even.
    fn by_number_alone(&self) -> Self {
        let count = |net: &Net| smallvec![net[..net.len() - 1].iter().sum(), 0];
        let list = self.list.iter().map(|step| Step { is_change: step.is_change, net: count(&step.net) }).collect();
        Self { list, held: count(&self.held), band: 0..=0, minutes: None, mended: None, ..self.clone() }
    }

    /// No fewer steps take this net to an end. `stride` is the most that one step adds to the sum.
    fn way_back(&self, net: &[i32], stride: i32) -> i32 {
        let (counts, sum) = (&net[..net.len() - 1], net[net.len() - 1]);
        let (more, fewer) = counts.iter().fold((0, 0), |sum, &count| (sum.0 + count.max(0), sum.1 - count.min(0)));
        let outside = (sum - self.band.end()).max(self.band.start() - sum).max(0);
        more.max(fewer).max((outside + stride - 1) / stride)
    }
}

/// Of the hard sums over the whole period, the one that leaves room for the fewest shifts, with that room.
fn tightest_sum(problem: &Problem, row: &RowState, roles: &Roles) -> Option<(usize, RangeInclusive<i32>)> {
    let calendar = &problem.calendar;
    let room = |&track: &usize| {
        let window = spans_period(problem, &row.tracks()[track]).then(|| row.tracks()[track].windows[0])?;
        let (sum, tolerance) = (row.sums(track)[0].amount, Baseline(row).in_window(track, 0));
        let band = window.min - tolerance.under() - sum..=window.max + tolerance.over() - sum;
        let a_shift =
            calendar.work_cells().map(|cell| row.tracks()[track].step(calendar, 0, 0, cell).1.amount).max()?;
        let nearest_limit = if window.min > 0 { (-band.start()).min(*band.end()) } else { *band.end() };
        let shifts = nearest_limit.checked_div(a_shift)?;
        // A sum with two limits goes first: it is the one that swaps run into.
        (shifts < calendar.days as i32 / 4 + 1).then_some(((window.min <= 0, shifts), track, band))
    };
    roles.sums.iter().filter_map(room).min_by_key(|found| found.0).map(|(_, track, band)| (track, band))
}

impl Balance {
    /// Lists nets, those nearest to the start and an end first, until there are `most` places.
    pub fn new(steps: &Steps, most: usize) -> Self {
        let stride = steps.list.iter().map(|step| step.net[step.net.len() - 1].abs()).fold(1, i32::max);
        let longest = steps.budget.map_or(steps.days, |budget| budget + steps.restoring);
        let moved = |net: &Net, step: &Step| net.iter().zip(&step.net).map(|(a, b)| a + b).collect::<Net>();
        // Each net with its first place and its numbers of changes.
        let mut listed = Vec::<(Net, usize, RangeInclusive<i32>)>::new();
        let (mut numbers, mut ends, mut fidelity) = (FxHashMap::<Net, usize>::default(), Vec::new(), Fidelity::Exact);
        let shortest = steps.way_back(&steps.held, stride);
        let mut queue = BinaryHeap::from([Reverse((shortest, 0, steps.held.clone()))]);
        while let Some(Reverse((round_trip, there, net))) = queue.pop() {
            if numbers.contains_key(&net) {
                continue;
            } else if ends.len() >= if round_trip > shortest + ALWAYS_LISTED { most } else { MOST_PLACES } {
                fidelity = Fidelity::Restricted;
                break;
            }
            let (back, changes) = (round_trip - there, |taken: i32| (taken - steps.restoring).max(0));
            let changes = steps.budget.map_or(0..=0, |budget| changes(there)..=budget - changes(back));
            for next in steps.list.iter().map(|step| moved(&net, step)).filter(|next| !numbers.contains_key(next)) {
                let round_trip = there + 1 + steps.way_back(&next, stride);
                queue.extend((round_trip <= longest).then_some(Reverse((round_trip, there + 1, next))));
            }
            numbers.insert(net.clone(), listed.len());
            let sum = net[net.len() - 1];
            listed.push((net, ends.len(), changes.clone()));
            ends.extend(changes.map(|changes| if back == 0 { steps.end_cost(changes, sum) } else { f64::INFINITY }));
        }
        let (nowhere, mut next) = (ends.len(), Vec::new());
        for (step, (net, _, changes)) in steps.list.iter().flat_map(|step| listed.iter().map(move |net| (step, net))) {
            let target = numbers.get(&moved(net, step)).map(|&number| &listed[number]);
            next.extend(changes.clone().map(|made| made + i32::from(step.is_change)).map(|made| {
                let target = target.filter(|(.., changes)| changes.contains(&made));
                target.map_or(nowhere, |(_, first, changes)| first + (made - changes.start()) as usize) as u16
            }));
        }
        Self { fidelity, ends, priced_sum: steps.mended.and(steps.sum), next }
    }

    /// One that leaves out no row, if it can: exact where that is small enough, and else relaxed.
    pub fn for_floors(steps: &Steps, most: usize) -> Self {
        let exact = Self::new(steps, most);
        if exact.fidelity == Fidelity::Exact {
            return exact;
        }
        let relaxed = Self::new(&steps.by_number_alone(), most);
        if relaxed.fidelity == Fidelity::Exact { Self { fidelity: Fidelity::Relaxed, ..relaxed } } else { exact }
    }

    #[inline]
    pub fn places(&self) -> usize {
        self.ends.len()
    }

    /// By place: where the step leads.
    #[inline]
    pub fn after(&self, step: usize) -> &[u16] {
        &self.next[step * self.places()..][..self.places()]
    }
}
