//! Burdens in the search for a row. Their price is for what a row adds on balance, which no table by day can hold.
//!
//! So the table charges a straight line that lies under the price, and the walk adds the rest at the row's end. The
//! line's slope follows the rows that the table prefers, as a Lagrange multiplier does.

use smallvec::SmallVec;

use crate::prices::{Added, BurdenPrice, COUNTED};

/// The part of the way that a slope moves towards the price's own slope at the last row.
const STEP: f64 = 0.35;

pub(super) struct Slopes(SmallVec<[(BurdenPrice, f64); COUNTED]>);

impl Slopes {
    /// `can_lose` says whether a row could have less of the burden at that place than the person chose.
    pub fn new(prices: &[BurdenPrice], can_lose: impl Fn(usize) -> bool) -> Self {
        let first = |(place, &price): (usize, &BurdenPrice)| {
            (price, price.of(1) as f64 / if can_lose(place) { 2.0 } else { 1.0 })
        };
        Self(prices.iter().enumerate().map(first).collect())
    }

    /// What the lines charge for an entry.
    #[inline]
    pub fn of(&self, added: Added) -> f64 {
        self.0.iter().zip(added).map(|((_, slope), added)| slope * f64::from(added)).sum()
    }

    /// And what they charge every row once, which keeps steep ones under the prices.
    pub fn offset(&self) -> f64 {
        self.0.iter().map(|(price, slope)| (price.each as f64 - slope).min(0.0) * price.room as f64).sum()
    }

    /// How much more than that a whole row costs.
    pub fn rest(&self, added: Added) -> f64 {
        let price: i64 = self.0.iter().zip(added).map(|((price, _), added)| price.of(added.into())).sum();
        price as f64 - self.of(added) - self.offset()
    }

    pub fn follow(&mut self, added: Added) {
        for ((price, slope), added) in self.0.iter_mut().zip(added.map(i64::from)) {
            let [least, most] = [added, added + 1].map(|next| (price.of(next) - price.of(next - 1)) as f64);
            *slope += STEP * (slope.clamp(least, most) - *slope);
        }
    }
}
