//! The relaxation as an augmented Lagrangian, solved one person at a time.
//!
//! Everyone holds a blend of the rows in their pool. A target's price is its multiplier plus a stiffness times how far
//! its sum lies from where it should be. A visit moves weight to the row that is cheapest at those prices: a pairwise
//! Frank-Wolfe step. Hardness, from 0 to 1, takes a person's own part out of the prices that they see. That rewards
//! a pure blend, and at 1 each visit picks one whole row, as in the alternating direction method of multipliers.

use std::cmp::Ordering;

use rand::RngExt;
use selfroster_core::rng::Rng;
use selfroster_search::kernels::{least, most};

use crate::{
    choose::{Column, GAIN, Pricer, Rows},
    pricing::{Depth, RowPricer},
    targets::{Misses, Tier},
};

/// Rows in one person's pool, at most.
const POOL: usize = 32;
/// A row must be better by this much, in units of the aim, to be worth finding or moving to.
const WORTHWHILE: f64 = 1e-4;
/// Ticks of work for weighing two entries of a row in a pool, and for bringing one price up to date.
const TICKS_AN_OFFER: u64 = 3;
const TICKS_A_PRICE: u64 = 8;

/// Further than any sum.
const FAR: f64 = 1e9;

/// Where a person looks for a new row.
#[derive(Clone, Copy)]
pub(super) enum Look {
    Everywhere,
    Nearby,
}

#[derive(Clone, Copy)]
struct Row {
    least: f64,
    most: f64,
    /// The sums at which its floor, its preferred level and its maximum are met.
    floor: f64,
    preferred: f64,
    max: f64,
    /// The index of the tier that a sum above the maximum belongs to. Without one the maximum is never met.
    over: usize,
    multiplier: f64,
    stiffness: f64,
    sum: f64,
    /// The visited person's part of the sum, and half of the step that they could take in it.
    own: f64,
    half_step: f64,
}

#[derive(Clone)]
struct Offer {
    /// Its entries are in order of row.
    column: Column,
    weight: f64,
}

#[derive(Clone)]
pub(super) struct Blend {
    rows: Vec<Row>,
    /// By row: what one more earns, as the visited person sees it.
    prices: Vec<f64>,
    pools: Vec<Vec<Offer>>,
    /// By person: the rows that they can move the other way than most people can.
    contrary: Vec<Vec<u32>>,
    /// By tier: what one miss costs. A preferred level never weighs more than a floor.
    pub weights: [f64; 4],
    pub hardness: f64,
    pub tie_weight: f64,
    tolerance: f64,
}

impl Blend {
    /// Everyone starts with all their weight on their row of `roster`.
    pub fn new(pricer: &RowPricer, roster: &[Column], stiffness: f64) -> Self {
        let free = Row {
            least: -FAR,
            most: FAR,
            floor: -FAR,
            preferred: -FAR,
            max: FAR,
            over: 0,
            multiplier: 0.0,
            stiffness,
            sum: 0.0,
            own: 0.0,
            half_step: 0.5,
        };
        let of_target = pricer.frame.rows.targets.iter().map(|row| {
            let [floor, preferred, max] =
                [row.target.floor, row.target.preferred, row.target.max].map(|level| f64::from(level - row.have));
            let (max, over) = row.target.over.map_or((FAR, 0), |tier| (max, tier as usize));
            Row { least: row.least.into(), most: row.most.into(), floor, preferred, max, over, ..free }
        });
        // The first row is the gain's, which has no price here.
        let mut rows: Vec<_> = [free].into_iter().chain(of_target).collect();
        let mut lowering = vec![0; rows.len()];
        for (row, lowers) in (0..roster.len()).flat_map(|person| pricer.ways(person)) {
            lowering[row as usize] += if lowers { 1 } else { -1 };
        }
        rows.iter_mut().zip(&lowering).filter(|(_, votes)| **votes > 0).for_each(|(row, _)| row.half_step = -0.5);
        let contrary = |person: usize| {
            let mut own: Vec<_> = pricer
                .ways(person)
                .filter(|&(row, lowers)| lowers != (lowering[row as usize] > 0))
                .map(|(row, _)| row)
                .collect();
            own.sort_unstable();
            own.dedup();
            own
        };
        let mut blend = Self {
            prices: vec![0.0; rows.len()],
            rows,
            pools: vec![Vec::new(); roster.len()],
            contrary: (0..roster.len()).map(contrary).collect(),
            weights: [0.0; 4],
            hardness: 0.0,
            tie_weight: 0.0,
            tolerance: WORTHWHILE * pricer.frame.aim.unit(),
        };
        for (person, column) in roster.iter().enumerate() {
            let place = blend.add(person, column.clone());
            blend.shift(person, place, 1.0);
            if pricer.frame.part.is_none() {
                blend.add(person, pricer.column(person, pricer.frame.start.row(person)));
            }
        }
        blend
    }

    /// Puts everyone's weight on their row of `roster`, with these multipliers.
    pub fn return_to(&mut self, roster: &[Column], multipliers: &[f64]) {
        self.hardness = 0.0;
        for (person, column) in roster.iter().enumerate() {
            let best = self.add(person, column.clone());
            for place in (0..self.pools[person].len()).filter(|&place| place != best) {
                let weight = self.pools[person][place].weight;
                if weight > 0.0 {
                    self.shift(person, place, -weight);
                    self.shift(person, best, weight);
                }
            }
        }
        self.start_from(multipliers, 1.0);
    }

    /// Takes over the multipliers of another, scaled.
    pub fn start_from(&mut self, multipliers: &[f64], scale: f64) {
        self.rows.iter_mut().zip(multipliers).for_each(|(row, multiplier)| row.multiplier = scale * multiplier);
    }

    /// Adds the other's rows to the pools, with no weight.
    pub fn learn_from(&mut self, other: Self) {
        for (person, pool) in other.pools.into_iter().enumerate() {
            pool.into_iter().filter(|offer| offer.weight > 0.0).for_each(|offer| _ = self.add(person, offer.column));
        }
    }

    /// Lets the person reconsider their blend and, if it is asked, look for a new row first.
    pub fn visit(&mut self, person: usize, look: Option<(&mut RowPricer, Look)>, work: &mut u64) {
        self.look_as(person, true, work);
        let (mut best, least) = self.cheapest(person, &self.prices, self.tie_weight);
        *work += TICKS_AN_OFFER
            * (self.pools[person].len() * (self.pools[person][best].column.entries.len() + 6)) as u64
            / 2;
        if let Some((pricer, look)) = look {
            (pricer.depth, pricer.tie_weight) = (Depth::Quick, self.tie_weight);
            let found = match look {
                Look::Everywhere => pricer.cheapest(person, &self.prices, &[], least - self.tolerance, work).column,
                Look::Nearby => {
                    pricer.nearby(person, &self.pools[person][best].column, &self.prices, self.tolerance, work)
                }
            };
            if let Some(column) = found {
                best = self.add(person, column);
            }
        }
        for other in (0..self.pools[person].len()).filter(|&other| other != best) {
            let (from, to) = (&self.pools[person][other], &self.pools[person][best]);
            if from.weight == 0.0 {
                continue;
            }
            let saving =
                from.column.worth(&self.prices, self.tie_weight) - to.column.worth(&self.prices, self.tie_weight);
            if saving > 0.0 || self.hardness == 1.0 {
                let curvature = (1.0 - self.hardness) * self.stiffness_between(&from.column, &to.column);
                let step = if saving >= curvature * from.weight || curvature == 0.0 {
                    from.weight
                } else {
                    saving / curvature
                };
                *work += 2 * TICKS_A_PRICE * (from.column.entries.len() + to.column.entries.len()) as u64;
                self.shift(person, other, -step);
                self.shift(person, best, step);
            }
        }
        self.look_as(person, false, work);
    }

    /// Moves each multiplier this share of the way to its price.
    pub fn update_multipliers(&mut self, share: f64, work: &mut u64) {
        for (row, price) in self.rows.iter_mut().zip(&mut self.prices) {
            row.multiplier += share * (row.price_at(row.sum, &self.weights) - row.multiplier);
            row.own = 0.0;
            *price = row.price_seen(&self.weights, self.hardness);
        }
        *work += 2 * TICKS_A_PRICE * self.rows.len() as u64;
    }

    /// Sets each row's stiffness from what it is and whether its sum is out of bounds.
    pub fn set_stiffness(&mut self, new: impl Fn(f64, bool) -> f64) {
        self.rows.iter_mut().for_each(|row| row.stiffness = new(row.stiffness, row.overshoot() > 0.5));
    }

    /// Narrows each row's bounds to the sums that lose at most `room` against Lagrange's bound at these prices.
    pub fn narrow(&mut self, rows: &Rows, (prices, weights): (&[f64], [f64; 4]), room: f64) {
        for ((row, target), price) in self.rows[1..].iter_mut().zip(&rows.targets).zip(&prices[1..]) {
            let term = |sum: i32| weighed(target.change(sum), weights) + price * f64::from(sum);
            let lowest = (target.least..=target.most).map(term).fold(f64::INFINITY, f64::min);
            let mut sums = (target.least..=target.most).filter(|&sum| term(sum) <= lowest + room);
            row.least = sums.next().unwrap_or(target.least).into();
            row.most = sums.next_back().map_or(row.least, f64::from);
        }
    }

    /// Draws every row's tie anew, so that people wander among rows that are worth the same.
    pub fn shuffle_ties(&mut self, rng: &mut Rng) {
        self.pools.iter_mut().flatten().for_each(|offer| offer.column.tie = rng.random_range(0.0..1.0));
    }

    /// How far the sums lie outside their bounds, all together.
    pub fn overshoot(&self) -> f64 {
        self.rows.iter().map(Row::overshoot).sum()
    }

    /// What the targets miss more than in the reference roster, by tier.
    pub fn added_misses(&self) -> [f64; 4] {
        let mut misses = [0.0; 4];
        for (row, sign) in self.rows[1..].iter().flat_map(|row| [(row, 1.0), (row, -1.0)]) {
            // While the blends are loose, the sum that the row's price stands for is the steadier guide.
            let pulled = if self.hardness < 1.0 {
                (row.price_at(row.sum, &self.weights) - row.multiplier) / row.stiffness
            } else {
                0.0
            };
            let sum = if sign > 0.0 { row.sum + pulled } else { 0.0 };
            misses[Tier::Open as usize] += sign * (row.floor - sum).max(0.0);
            misses[Tier::Wanted as usize] += sign * (row.preferred - sum.max(row.floor)).max(0.0);
            misses[row.over] += sign * (sum - row.max).max(0.0);
        }
        misses
    }

    pub fn multipliers(&self) -> impl Iterator<Item = f64> {
        self.rows.iter().map(|row| row.multiplier)
    }

    /// Each person's heaviest row.
    pub fn pick(&self) -> impl Iterator<Item = &Column> {
        self.pools
            .iter()
            .filter_map(|pool| pool.iter().max_by(|a, b| a.weight.total_cmp(&b.weight)))
            .map(|offer| &offer.column)
    }

    pub fn into_columns(self) -> impl Iterator<Item = Vec<Column>> {
        self.pools.into_iter().map(|pool| pool.into_iter().map(|offer| offer.column).collect())
    }

    /// Lagrange's bound on cost plus the weighted misses that are added. It holds for any prices. Without a pricer only
    /// the pools are searched, which gives the most that it can be.
    pub fn bound(
        &mut self,
        rows: &Rows,
        (prices, weights): (&[f64], [f64; 4]),
        mut pricer: Option<&mut RowPricer>,
        work: &mut u64,
    ) -> f64 {
        let of_rows = rows.targets.iter().zip(&prices[1..]).map(|(row, price)| {
            row.corners()
                .iter()
                .map(|&sum| weighed(row.change(sum), weights) + price * f64::from(sum))
                .fold(f64::INFINITY, f64::min)
        });
        let mut bound: f64 = of_rows.sum();
        for person in 0..self.pools.len() {
            let mut floor = self.cheapest(person, prices, 0.0).1;
            if let Some(pricer) = &mut pricer {
                (pricer.depth, pricer.tie_weight) = (Depth::Thorough, 0.0);
                let priced = pricer.cheapest(person, prices, &[], floor, work);
                priced.column.into_iter().for_each(|column| _ = self.add(person, column));
                floor = priced.floor;
            }
            bound += floor;
        }
        bound
    }

    fn cheapest(&self, person: usize, prices: &[f64], tie_weight: f64) -> (usize, f64) {
        // Among equals a row that is in use stays.
        let worths = self.pools[person].iter().map(|offer| (offer.column.worth(prices, tie_weight), offer.weight));
        let (mut best, mut least, mut leaning) = (0, f64::INFINITY, f64::INFINITY);
        for (place, (worth, weight)) in worths.enumerate() {
            if worth - 1e-9 * weight < leaning {
                (best, least, leaning) = (place, worth, worth - 1e-9 * weight);
            }
        }
        (best, least)
    }

    /// Returns the row's place in the pool. In a full pool it takes that of the dearest one that is not in use.
    fn add(&mut self, person: usize, mut column: Column) -> usize {
        column.entries.sort_unstable();
        let pool = &mut self.pools[person];
        if let Some(place) = pool.iter().position(|offer| offer.column.shifts == column.shifts) {
            return place;
        }
        let idle = (0..pool.len()).filter(|&place| pool.len() >= POOL && pool[place].weight == 0.0);
        let worths = idle.map(|place| (pool[place].column.worth(&self.prices, self.tie_weight), place));
        let place = worths.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(pool.len(), |dearest| dearest.1);
        pool.splice(place..pool.len().min(place + 1), [Offer { column, weight: 0.0 }]);
        place
    }

    fn shift(&mut self, person: usize, place: usize, weight: f64) {
        self.pools[person][place].weight += weight;
        for &(index, amount) in &self.pools[person][place].column.entries {
            let row = &mut self.rows[index as usize];
            row.sum += weight * f64::from(amount);
            row.own += if self.hardness > 0.0 { weight * f64::from(amount) } else { 0.0 };
            self.prices[index as usize] = row.price_seen(&self.weights, self.hardness);
        }
    }

    /// Makes the prices those that this person sees, or anyone's again.
    fn look_as(&mut self, person: usize, begins: bool, work: &mut u64) {
        if self.hardness == 0.0 {
            return;
        }
        for &index in &self.contrary[person] {
            let row = &mut self.rows[index as usize];
            (row.own, row.half_step) = (0.0, -row.half_step);
            self.prices[index as usize] = row.price_seen(&self.weights, self.hardness);
        }
        for offer in self.pools[person].iter().filter(|offer| offer.weight > 0.0) {
            for &(index, amount) in &offer.column.entries {
                let row = &mut self.rows[index as usize];
                row.own = if begins { row.own + offer.weight * f64::from(amount) } else { 0.0 };
                self.prices[index as usize] = row.price_seen(&self.weights, self.hardness);
            }
        }
        *work += TICKS_A_PRICE * self.contrary[person].len() as u64;
    }

    /// Summed over the rows in which the two differ.
    fn stiffness_between(&self, a: &Column, b: &Column) -> f64 {
        let (mut a, mut b, mut total) = (&a.entries[..], &b.entries[..], 0.0);
        let stiffness = |entry: &(u32, i32)| if entry.0 == GAIN { 0.0 } else { self.rows[entry.0 as usize].stiffness };
        while let (Some(first), Some(second)) = (a.first(), b.first()) {
            match first.0.cmp(&second.0) {
                Ordering::Less => (total, a) = (total + stiffness(first), &a[1..]),
                Ordering::Greater => (total, b) = (total + stiffness(second), &b[1..]),
                Ordering::Equal => (a, b) = (&a[1..], &b[1..]),
            }
        }
        total + a.iter().chain(b).map(stiffness).sum::<f64>()
    }
}

impl Row {
    /// Between two corners it is what one more person earns there. Towards and past a corner the multiplier takes over.
    #[inline]
    fn price_at(&self, sum: f64, weights: &[f64; 4]) -> f64 {
        let at = |corner: f64| self.multiplier + self.stiffness * (corner - sum);
        let above = least(0.0, most(at(self.max), -weights[self.over]));
        let wanted = least(weights[Tier::Wanted as usize], most(at(self.preferred), above));
        let earned = least(weights[Tier::Open as usize], most(at(self.floor), wanted));
        most(at(self.least), least(at(self.most), earned))
    }

    #[inline]
    fn price_seen(&self, weights: &[f64; 4], hardness: f64) -> f64 {
        self.price_at(self.sum + hardness * (self.half_step - self.own), weights)
    }

    fn overshoot(&self) -> f64 {
        (self.sum - self.most).max(self.least - self.sum).max(0.0)
    }
}

fn weighed(Misses(misses): Misses, weights: [f64; 4]) -> f64 {
    misses.iter().zip(weights).map(|(&miss, weight)| f64::from(miss) * weight).sum()
}
