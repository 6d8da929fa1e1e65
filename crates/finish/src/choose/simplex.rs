//! A primal simplex for the relaxation, with generalised upper bounds (Dantzig and Van Slyke).
//!
//! Each group has a key column that takes whatever its other columns leave of 1, so the basis is only as large as
//! the number of rows, however many people there are. Branching changes costs alone, so a basis always stays
//! feasible. Bounds are taken from the duals by Lagrange's formula and hold whatever rounding has done.

use selfroster_search::kernels::{add_multiple, dot};
use smallvec::SmallVec;

use super::{
    Column, GAIN,
    inverse::{Inverse, NOISE},
};

/// The smallest pivot that is safe to divide by.
const SMALLEST_PIVOT: f64 = 1e-7;
/// Row bounds are widened by about this much, each differently, so that the many equal vertices come apart.
const WIDENING: f64 = 1e-7;
/// Pricing stops once it has a candidate and has seen this many columns.
const PRICING_BATCH: usize = 96;
/// How many of them have their edge measured. It saves about a third of the work over taking the first.
const SHORTLIST: usize = 6;
/// The duals are updated with each pivot, and worked out afresh after this many.
const PIVOTS_BETWEEN_REFRESHES: u32 = 128;
/// Steps whose lengths differ by less than this are tied in the ratio test.
const TIED: f64 = 1e-12;
/// A column with a smaller value is not in use.
const UNUSED: f64 = 1e-4;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Variable {
    /// A row's sum.
    Sum(usize),
    Column {
        group: usize,
        index: usize,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Basic,
    AtLeast,
    AtMost,
}

#[derive(PartialEq)]
pub(super) enum Stop {
    Optimal,
    Enough,
    OutOfWork,
}

/// Variables with their reduced costs, the largest first.
type Shortlist = SmallVec<[(Variable, f64); SHORTLIST]>;

enum Blocker {
    Basic(usize),
    Key(usize),
    OwnBound,
}

pub(super) struct Group {
    pub columns: Vec<Column>,
    /// Each column's cost as the simplex sees it.
    pub prices: Vec<f64>,
    pub key: usize,
    key_value: f64,
}

pub(super) struct Simplex {
    pub groups: Vec<Group>,
    pub rows: Vec<(i32, i32)>,
    pub duals: Vec<f64>,
    /// Roughly the number of multiplications so far.
    pub work: u64,
    reward: f64,
    widened: Vec<(f64, f64)>,
    positions: Vec<Position>,
    basis: Vec<Variable>,
    values: Vec<f64>,
    inverse: Inverse,
    direction: Vec<f64>,
    scratch: Vec<f64>,
    key_rates: Vec<(usize, f64)>,
    next_group: usize,
}

impl Group {
    #[inline]
    pub fn worth(&self, index: usize, duals: &[f64]) -> f64 {
        self.prices[index] - self.columns[index].dual_value(duals)
    }
}

impl Simplex {
    /// Each unit of gain lowers the objective by `reward`. Call [`Simplex::restart`] before solving.
    pub fn new(rows: Vec<(i32, i32)>, groups: Vec<Vec<Column>>, reward: f64) -> Self {
        let size = rows.len();
        let group = |columns: Vec<Column>| Group { prices: vec![0.0; columns.len()], columns, key: 0, key_value: 1.0 };
        Self {
            groups: groups.into_iter().map(group).collect(),
            rows,
            duals: vec![0.0; size],
            work: 0,
            reward,
            widened: Vec::new(),
            positions: Vec::new(),
            basis: Vec::new(),
            values: vec![0.0; size],
            inverse: Inverse::of_sums(0),
            direction: vec![0.0; size],
            scratch: vec![0.0; size],
            key_rates: Vec::new(),
            next_group: 0,
        }
    }

    /// Starts afresh from a pick that is within the rows' bounds.
    pub fn restart(&mut self, pick: &[usize]) {
        let size = self.rows.len();
        // Fibonacci hashing gives each bound its own factor between 1 and 2.
        let jitter = |seed: usize| WIDENING * (1.0 + f64::from((seed as u32).wrapping_mul(0x9e37_79b9) >> 20) / 4096.0);
        let widen = |(row, &(least, most)): (usize, &(i32, i32))| {
            (f64::from(least) - jitter(2 * row), f64::from(most) + jitter(2 * row + 1))
        };
        self.widened = self.rows.iter().enumerate().map(widen).collect();
        self.positions = vec![Position::Basic; size];
        self.basis = (0..size).map(Variable::Sum).collect();
        self.inverse = Inverse::of_sums(size);
        self.values.fill(0.0);
        for (group, &index) in self.groups.iter_mut().zip(pick) {
            (group.key, group.key_value) = (index, 1.0);
            group.columns[index]
                .entries
                .iter()
                .for_each(|&(row, amount)| self.values[row as usize] += f64::from(amount));
        }
    }

    /// Pivots until no column improves, the objective is down to `enough`, or `work` reaches `limit`.
    pub fn solve(&mut self, enough: f64, limit: u64) -> Stop {
        // Duals that passed through large values have lost digits, so the last word is with fresh ones.
        loop {
            self.compute_duals();
            let (mut objective, tolerance) = (self.objective(), self.tolerance());
            for pivots in 0..PIVOTS_BETWEEN_REFRESHES {
                if objective <= enough {
                    return Stop::Enough;
                } else if self.work >= limit {
                    return Stop::OutOfWork;
                }
                match self.entering(tolerance) {
                    Some((entering, reduced_cost)) => {
                        objective -= reduced_cost.abs() * self.step(entering, reduced_cost)
                    }
                    None if pivots == 0 => return Stop::Optimal,
                    None => break,
                }
            }
        }
    }

    /// Without the reward for what the widening adds to the gain.
    fn objective(&self) -> f64 {
        let (mut total, mut gain) = (0.0, 0.0);
        for (group, index, value) in self.in_basis() {
            total += value * self.groups[group].prices[index];
            gain += value * f64::from(self.groups[group].columns[index].gain());
        }
        total - self.reward * gain
            + self.reward * (self.widened[GAIN as usize].1 - f64::from(self.rows[GAIN as usize].1))
    }

    /// A reduced cost above minus this is rounding noise, which grows with the largest dual.
    pub fn tolerance(&self) -> f64 {
        1e-6 + NOISE * self.duals.iter().fold(0.0, |most, dual| dual.abs().max(most))
    }

    /// The rows' part of the Lagrangian bound. Each group adds the least worth of its columns.
    pub fn row_bound(&self) -> f64 {
        let part = |(row, &(least, most)): (usize, &(i32, i32))| {
            let rate = self.sum_cost(row) + self.duals[row];
            rate * f64::from(if rate > 0.0 { least } else { most })
        };
        self.rows.iter().enumerate().map(part).sum()
    }

    /// Group, column and value of every column in use, group by group.
    pub fn solution(&self) -> Vec<(usize, usize, f64)> {
        let mut used: Vec<_> = self.in_basis().filter(|used| used.2 > UNUSED).collect();
        used.sort_by_key(|used| used.0);
        used
    }

    fn in_basis(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let keys = self.groups.iter().enumerate().map(|(index, group)| (index, group.key, group.key_value));
        keys.chain(self.basis.iter().zip(&self.values).filter_map(|(&variable, &value)| match variable {
            Variable::Column { group, index } => Some((group, index, value)),
            Variable::Sum(_) => None,
        }))
    }

    fn sum_cost(&self, row: usize) -> f64 {
        if row == GAIN as usize { -self.reward } else { 0.0 }
    }

    fn compute_duals(&mut self) {
        let cost = |&variable: &Variable| match variable {
            Variable::Sum(row) => self.sum_cost(row),
            Variable::Column { group, index } => {
                self.groups[group].prices[index] - self.groups[group].prices[self.groups[group].key]
            }
        };
        let costs: Vec<_> = self.basis.iter().map(cost).collect();
        self.inverse.left_product(&costs, &mut self.duals);
        self.work += costs.len().pow(2) as u64 / 2;
    }

    /// Of the few variables with the best reduced costs, the one along the steepest edge. Its direction is left ready.
    fn entering(&mut self, tolerance: f64) -> Option<(Variable, f64)> {
        let (mut best, mut steepest) = (None, 0.0);
        for (variable, reduced_cost) in self.shortlist(tolerance) {
            self.compute_direction(variable);
            let steepness = reduced_cost * reduced_cost / (1.0 + dot(&self.scratch, &self.scratch));
            if steepness > steepest && !self.basis.contains(&variable) {
                (best, steepest) = (Some((variable, reduced_cost)), steepness);
                std::mem::swap(&mut self.direction, &mut self.scratch);
            }
        }
        best
    }

    fn shortlist(&mut self, tolerance: f64) -> Shortlist {
        let (mut list, mut bar) = (Shortlist::new(), tolerance);
        let admit = |list: &mut Shortlist, variable, reduced_cost: f64| {
            list.truncate(SHORTLIST - 1);
            list.insert(list.partition_point(|other| other.1.abs() >= reduced_cost.abs()), (variable, reduced_cost));
            list.get(SHORTLIST - 1).map_or(tolerance, |last| last.1.abs())
        };
        for (row, &position) in self.positions.iter().enumerate() {
            let reduced_cost = self.sum_cost(row) + self.duals[row];
            if (position == Position::AtLeast && -reduced_cost > bar)
                || (position == Position::AtMost && reduced_cost > bar)
            {
                bar = admit(&mut list, Variable::Sum(row), reduced_cost);
            }
        }
        let mut seen = 0;
        for _ in 0..self.groups.len() {
            self.next_group = (self.next_group + 1) % self.groups.len();
            let group = &self.groups[self.next_group];
            let key_worth = group.worth(group.key, &self.duals);
            for (index, (column, price)) in group.columns.iter().zip(&group.prices).enumerate() {
                let reduced_cost = price - column.dual_value(&self.duals) - key_worth;
                if -reduced_cost > bar {
                    bar = admit(&mut list, Variable::Column { group: self.next_group, index }, reduced_cost);
                }
            }
            seen += group.columns.len();
            if !list.is_empty() && seen >= PRICING_BATCH {
                break;
            }
        }
        self.work += (8 * seen + 2 * self.rows.len()) as u64;
        list
    }

    /// Into `scratch`: how fast each basic variable falls as this one rises.
    fn compute_direction(&mut self, entering: Variable) {
        self.scratch.fill(0.0);
        match entering {
            Variable::Sum(row) => self.inverse.add_product(&mut self.scratch, &[(row as u32, 1)], -1.0),
            Variable::Column { group, index } => {
                let group = &self.groups[group];
                self.inverse.add_product(&mut self.scratch, &group.columns[index].entries, 1.0);
                self.inverse.add_product(&mut self.scratch, &group.columns[group.key].entries, -1.0);
            }
        }
        self.work += 4 * self.rows.len() as u64;
    }

    /// Returns how far the entering variable moved.
    fn step(&mut self, entering: Variable, reduced_cost: f64) -> f64 {
        let sign = if reduced_cost < 0.0 { 1.0 } else { -1.0 };
        let (length, blocker) = self.ratio_test(entering, sign);
        add_multiple(&mut self.values, -sign * length, &self.direction);
        for &(group, rate) in &self.key_rates {
            self.groups[group].key_value += rate * length;
        }
        let value = match entering {
            Variable::Sum(row) if sign > 0.0 => self.widened[row].0 + length,
            Variable::Sum(row) => self.widened[row].1 - length,
            Variable::Column { .. } => length,
        };
        let leaving = match (blocker, entering) {
            (Blocker::Basic(place), _) => place,
            (Blocker::Key(group), Variable::Column { group: own, index }) if self.members(group).next().is_none() => {
                debug_assert_eq!(group, own);
                (self.groups[group].key, self.groups[group].key_value) = (index, value);
                return length;
            }
            (Blocker::Key(group), _) => {
                let place = self.demote_key(group);
                self.compute_direction(entering);
                std::mem::swap(&mut self.direction, &mut self.scratch);
                place
            }
            (Blocker::OwnBound, _) => {
                if let Variable::Sum(row) = entering {
                    self.positions[row] = if sign > 0.0 { Position::AtMost } else { Position::AtLeast };
                }
                return length;
            }
        };
        if let Variable::Sum(row) = self.basis[leaving] {
            self.positions[row] =
                if sign * self.direction[leaving] > 0.0 { Position::AtLeast } else { Position::AtMost };
        }
        if let Variable::Sum(row) = entering {
            self.positions[row] = Position::Basic;
        }
        (self.basis[leaving], self.values[leaving]) = (entering, value);
        self.work += self.inverse.pivot(leaving, &self.direction, &mut self.duals, reduced_cost) as u64 / 3;
        length
    }

    /// How far the entering variable can move, and what stops it. Among near ties the largest pivot wins.
    fn ratio_test(&mut self, entering: Variable, sign: f64) -> (f64, Blocker) {
        self.key_rates.clear();
        let mut best = (f64::MAX, 1.0, Blocker::OwnBound);
        match entering {
            Variable::Sum(row) => best.0 = self.widened[row].1 - self.widened[row].0,
            Variable::Column { group, .. } => self.key_rates.push((group, -1.0)),
        }
        let mut consider = |room: f64, speed: f64, blocker: Blocker| {
            let length = room.max(0.0) / speed;
            if speed > SMALLEST_PIVOT && (length < best.0 - TIED || (length < best.0 + TIED && speed > best.1)) {
                best = (length, speed, blocker);
            }
        };
        for (place, &change) in self.direction.iter().enumerate().filter(|(_, change)| change.abs() > NOISE) {
            let (fall, value) = (sign * change, self.values[place]);
            match self.basis[place] {
                Variable::Sum(row) if fall > 0.0 => consider(value - self.widened[row].0, fall, Blocker::Basic(place)),
                Variable::Sum(row) => consider(self.widened[row].1 - value, -fall, Blocker::Basic(place)),
                Variable::Column { group, .. } => {
                    consider(value, fall, Blocker::Basic(place));
                    match self.key_rates.iter_mut().find(|rate| rate.0 == group) {
                        Some(rate) => rate.1 += fall,
                        None => self.key_rates.push((group, fall)),
                    }
                }
            }
        }
        for &(group, rate) in &self.key_rates {
            consider(self.groups[group].key_value, -rate, Blocker::Key(group));
        }
        self.work += (4 * self.rows.len() + self.key_rates.len().pow(2)) as u64;
        (best.0, best.2)
    }

    /// Places in the basis, and column indices, of a group's columns other than its key.
    fn members(&self, of: usize) -> impl Iterator<Item = (usize, usize)> {
        self.basis.iter().enumerate().filter_map(move |(place, &variable)| match variable {
            Variable::Column { group, index } if group == of => Some((place, index)),
            _ => None,
        })
    }

    /// Lets another basic column of the group be its key, and returns the old key's place in the basis.
    fn demote_key(&mut self, group: usize) -> usize {
        let (places, indices): (Vec<_>, Vec<_>) = self.members(group).unzip();
        let (place, index) = (places[0], indices[0]);
        self.inverse.negate_sum(place, &places);
        self.basis[place] = Variable::Column { group, index: std::mem::replace(&mut self.groups[group].key, index) };
        std::mem::swap(&mut self.values[place], &mut self.groups[group].key_value);
        place
    }
}
