//! The linear relaxation over known rows, by an augmented Lagrangian.
//!
//! Each person holds a blend of rows. A quota's price is its multiplier plus a term that grows with the miss, within
//! the quota's weights. People take turns to move weight from their dear rows to their cheapest, and after each round
//! the multipliers follow the prices. There is no basis, so a round costs no more than reading the rows once or twice,
//! and rows can be added and people fixed at any time.

use selfroster_core::problem::Cell;

use crate::penalties::Penalty;

/// A row that has had no weight for this many pricings is forgotten.
const PATIENCE: u32 = 4;
/// Moves of weight in one person's turn.
const MOVES: usize = 2;
/// Rows whose values differ by less than this are in balance.
const BALANCED: f64 = 1e-4;

#[derive(Clone)]
pub struct Column {
    pub cells: Vec<Cell>,
    /// The quotas that it counts towards, equally many for each day. Penalty 0, a day off, fills the gaps.
    pub quotas: Vec<u32>,
    pub cost: f64,
    pub weight: f64,
    /// Taken off the cost, to draw a blend towards one row.
    pub bonus: f64,
    pub idle: u32,
}

impl Column {
    /// The quota of each day's entry, without the skill mixes.
    pub fn slots(&self, per_day: usize) -> impl Iterator<Item = usize> {
        self.cells.iter().enumerate().map(move |(day, cell)| day * per_day + cell.index())
    }

    /// Its cost with the prices of its quotas.
    #[inline]
    pub fn value(&self, prices: &[f64]) -> f64 {
        let (fours, rest) = self.quotas.as_chunks::<4>();
        let mut sums = [self.cost - self.bonus, 0.0, 0.0, 0.0];
        for four in fours {
            sums.iter_mut().zip(four).for_each(|(sum, &quota)| *sum += prices[quota as usize]);
        }
        rest.iter().for_each(|&quota| sums[0] += prices[quota as usize]);
        (sums[0] + sums[1]) + (sums[2] + sums[3])
    }
}

/// A quota in the relaxation.
#[derive(Clone)]
struct Constraint {
    have: f64,
    multiplier: f64,
    min: f64,
    max: f64,
    crowded: f64,
    preferred: f64,
    wanting: f64,
    shortage: f64,
    excess: f64,
    crowding: f64,
}

#[inline]
fn within(value: f64, least: f64, most: f64) -> f64 {
    let value = if value < least { least } else { value };
    if value > most { most } else { value }
}

impl Constraint {
    /// The slope of the penalty, smoothed by the quadratic term and held within the true slopes at each of its bends.
    #[inline]
    fn price(&self, stiffness: f64) -> f64 {
        let past = |edge: f64| self.multiplier + stiffness * (self.have - edge);
        let wanting = if self.wanting > 0.0 { within(past(self.preferred), -self.wanting, 0.0) } else { 0.0 };
        wanting
            + within(past(self.min) + self.wanting, -self.shortage, 0.0)
            + within(past(self.max), 0.0, self.excess)
            + within(past(self.crowded) - self.excess, 0.0, self.crowding)
    }

    /// The least that the quota's cost less `price` for each head can be.
    fn dual(&self, price: f64) -> f64 {
        if price <= 0.0 {
            -price * self.min + (-price).min(self.wanting) * (self.preferred - self.min)
        } else {
            -price * self.max - (price - self.excess).max(0.0) * (self.crowded - self.max)
        }
    }
}

#[derive(Clone)]
pub struct Master {
    constraints: Vec<Constraint>,
    /// By quota: what one more person there costs.
    pub prices: Vec<f64>,
    /// By quota: 1 if its price can move, else 0.
    bends: Vec<u8>,
    stiffness: f64,
}

impl Master {
    pub fn new(quotas: &[Penalty], have: &[i32], multipliers: &[f64], stiffness: f64) -> Self {
        let constraint = |((quota, &have), &multiplier): ((&Penalty, &i32), &f64)| Constraint {
            have: have.into(),
            multiplier,
            min: quota.min.into(),
            max: quota.max.into(),
            crowded: quota.crowded.into(),
            preferred: quota.preferred.into(),
            wanting: quota.wanting.into(),
            shortage: quota.shortage.into(),
            excess: quota.excess.into(),
            crowding: quota.crowding.into(),
        };
        let constraints: Vec<_> = quotas.iter().zip(have).zip(multipliers).map(constraint).collect();
        let bends = quotas
            .iter()
            .map(|quota| u8::from(quota.shortage | quota.excess | quota.crowding | quota.wanting > 0))
            .collect();
        Self {
            prices: constraints.iter().map(|constraint| constraint.price(stiffness)).collect(),
            constraints,
            bends,
            stiffness,
        }
    }

    pub fn multipliers(&self) -> impl Iterator<Item = f64> {
        self.constraints.iter().map(|constraint| constraint.multiplier)
    }

    #[inline]
    fn value(&self, column: &Column) -> f64 {
        column.value(&self.prices)
    }

    /// One person's turn. Gives the work done.
    pub fn balance(&mut self, pool: &mut [Column]) -> usize {
        if pool.len() == 1 {
            return 1;
        }
        let mut values = smallvec::SmallVec::<[f64; 64]>::new();
        for column in &*pool {
            values.push(self.value(column));
        }
        let mut work = pool.len();
        for _ in 0..MOVES {
            let (mut cheapest, mut dearest) = (0, None::<usize>);
            for (index, column) in pool.iter().enumerate() {
                if values[index] < values[cheapest] {
                    cheapest = index;
                }
                if column.weight > 0.0 && dearest.is_none_or(|dearest| values[index] > values[dearest]) {
                    dearest = Some(index);
                }
            }
            let Some(dearest) = dearest.filter(|&dearest| values[dearest] - values[cheapest] > BALANCED) else { break };
            let gain = self.value(&pool[dearest]) - self.value(&pool[cheapest]);
            if gain > 0.0 {
                let pairs = pool[dearest].quotas.iter().zip(&pool[cheapest].quotas);
                let bend = |quota: u32| u32::from(self.bends[quota as usize]);
                let bends: u32 = pairs.map(|(&from, &to)| u32::from(from != to) * (bend(from) + bend(to))).sum();
                // A Newton step: each quota on which the rows differ closes the gap by the stiffness for each unit moved.
                let step = gain / (self.stiffness * f64::from(bends.max(1)));
                self.shift(pool, dearest, cheapest, step);
            }
            let middle = (values[dearest] + values[cheapest]) / 2.0;
            (values[dearest], values[cheapest]) = (middle, middle);
            work += 8;
        }
        work * (pool[0].quotas.len() + 8) * 2 / 3
    }

    /// Moves up to `step` of weight from one row to another.
    fn shift(&mut self, pool: &mut [Column], from: usize, to: usize, step: f64) {
        let step = step.min(pool[from].weight);
        pool[from].weight -= step;
        pool[to].weight += step;
        for (&from, &to) in pool[from].quotas.iter().zip(&pool[to].quotas).filter(|(from, to)| from != to) {
            for (quota, step) in [(from as usize, -step), (to as usize, step)] {
                self.constraints[quota].have += step;
                self.prices[quota] = self.constraints[quota].price(self.stiffness);
            }
        }
    }

    /// Gives one row all the weight, and forgets the others.
    pub fn fix(&mut self, pool: &mut Vec<Column>, chosen: usize) {
        (0..pool.len()).filter(|&other| other != chosen).for_each(|other| self.shift(pool, other, chosen, 1.0));
        *pool = vec![pool.swap_remove(chosen)];
    }

    /// Moves each multiplier this part of the way to its price.
    pub fn follow_prices(&mut self, part: f64) {
        for (constraint, price) in self.constraints.iter_mut().zip(&mut self.prices) {
            constraint.multiplier += part * (*price - constraint.multiplier);
            *price = constraint.price(self.stiffness);
        }
    }

    /// With each person's least value added, this is a lower bound on the cost of these days.
    /// `others` are the head counts without those people.
    pub fn dual(&self, prices: &[f64], others: &[i32]) -> f64 {
        let constraints = self.constraints.iter().zip(prices).zip(others);
        constraints.map(|((constraint, &price), &others)| constraint.dual(price) + price * f64::from(others)).sum()
    }
}

pub fn forget_idle(pool: &mut Vec<Column>) {
    pool.retain_mut(|column| {
        column.idle = if column.weight > 0.0 { 0 } else { column.idle + 1 };
        column.idle <= PATIENCE
    });
}
