//! Picks one column for each group so that every row's sum stays within its bounds: the most gain, then the least cost.
//!
//! A group is a person, a column one thing that they could do, and a row a target. It is solved exactly, by branch and
//! bound on the linear relaxation. With a [`Pricer`] the columns are generated as needed: branch and price.

mod inverse;
mod rows;
mod search;
mod simplex;

use selfroster_core::problem::Slot;
use smallvec::SmallVec;

pub(crate) use rows::{Rows, Slack};
pub(crate) use search::solve;

/// The row whose sum is the gain.
pub(crate) const GAIN: u32 = 0;

/// The most that the ties of a whole pick may add up to.
pub(crate) const ALL_TIES: f64 = 0.25;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Column {
    pub cost: i64,
    /// A small extra cost, from zero up, that steers among equals. No proof rests on it.
    pub tie: f64,
    /// A row appears once at most.
    pub entries: SmallVec<[(u32, i32); 8]>,
    /// The shifts that the person takes (true) and gives up. Branches are made on these.
    pub shifts: SmallVec<[(Slot, bool); 4]>,
    /// It may not be picked. It can still serve as the start.
    pub barred: bool,
}

pub(crate) struct Choice<'r> {
    /// The least and the greatest sum of each row.
    pub rows: Vec<(i32, i32)>,
    /// Its groups come after these, and follow from them.
    pub slack: Slack<'r>,
    pub groups: Vec<Vec<Column>>,
    /// A column for each group, within the rows' bounds.
    pub start: Vec<usize>,
    /// What the total cost of any pick lies between.
    pub cost_range: (i64, i64),
    /// A cost that no pick with the greatest gain that the rows allow can get below.
    pub least_cost_at_most_gain: i64,
}

/// A branch: a group's column takes or gives up this shift, or does not.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Decision {
    pub group: usize,
    pub shift: (Slot, bool),
    pub holds: bool,
}

pub(crate) trait Pricer {
    /// The group's column with the least cost minus dual value, within `decisions`, if that is under `below`.
    /// Adds the steps that it took to `work`.
    fn cheapest(&mut self, group: usize, duals: &[f64], decisions: &[Decision], below: f64, work: &mut u64) -> Priced;

    /// The most that the ties of its columns can add up to in one pick.
    fn all_ties(&self) -> f64;
}

pub(crate) struct Priced {
    pub column: Option<Column>,
    /// No column of the group is worth less.
    pub floor: f64,
}

pub(crate) struct Picked {
    /// None when every pick that was found has a barred column.
    pub columns: Option<Vec<Column>>,
    /// No pick gains more.
    pub most_gain: i32,
    /// No pick that gains as much as this one costs less.
    pub least_cost: i64,
    pub proved: bool,
    pub work: u64,
}

impl Column {
    pub fn add(&mut self, row: u32, amount: i32) {
        match self.entries.iter().position(|entry| entry.0 == row) {
            Some(index) if self.entries[index].1 == -amount => drop(self.entries.remove(index)),
            Some(index) => self.entries[index].1 += amount,
            None => self.entries.push((row, amount)),
        }
    }

    pub fn gain(&self) -> i32 {
        self.entries.iter().find(|entry| entry.0 == GAIN).map_or(0, |entry| entry.1)
    }

    /// Cost and weighted tie, less the dual value.
    #[inline]
    pub fn worth(&self, duals: &[f64], tie_weight: f64) -> f64 {
        self.cost as f64 + tie_weight * self.tie - self.dual_value(duals)
    }

    #[inline]
    pub fn dual_value(&self, duals: &[f64]) -> f64 {
        self.entries.iter().map(|&(row, amount)| duals[row as usize] * f64::from(amount)).sum()
    }
}

/// Whether the sums of these columns are within the rows' bounds.
pub(crate) fn fits<'a>(rows: &[(i32, i32)], columns: impl Iterator<Item = &'a Column>) -> bool {
    let mut sums = vec![0; rows.len()];
    for &(row, amount) in columns.flat_map(|column| &column.entries) {
        sums[row as usize] += amount;
    }
    rows.iter().zip(sums).all(|(&(least, most), sum)| (least..=most).contains(&sum))
}
