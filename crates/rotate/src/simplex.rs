//! A dual simplex for small programs with integer data and bounds on every variable.
//!
//! It keeps the basis inverse whole, so a copy is all that a branch needs, and prices by steepest edge. Floating
//! point only finds the proof that a program has no solution; integers check it, as Neumaier and Shcherbina propose.

use std::sync::Arc;

use selfroster_search::kernels::{add_multiple, dot};

/// How far a variable may lie outside its bounds.
const FEASIBLE: f64 = 1e-6;
/// The smallest pivot that is safe to divide by.
const PIVOT: f64 = 1e-7;
/// How far a reduced cost may have the wrong sign.
const OPTIMAL: f64 = 1e-9;
/// Smaller entries are rounding noise.
const ZERO: f64 = 1e-12;
/// After this many pivots for each row it is taken to be cycling.
const MOST_PIVOTS_A_ROW: usize = 100;

/// Columns in rising order, with their coefficients.
pub(crate) type Form = Arc<[(u32, i32)]>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Optimal,
    /// Checked in integers.
    Infeasible,
    /// Rounding errors got in the way.
    Unsure,
    Unfinished,
}

/// Variables are the columns and then one for each row, which holds the row's sum.
#[derive(Clone)]
pub(crate) struct Simplex {
    costs: Arc<[f64]>,
    rows: Vec<Form>,
    bounds: Vec<(f64, f64)>,
    values: Vec<f64>,
    reduced: Vec<f64>,
    /// By variable: 1 when it may enter by rising, -1 by falling, 0 when it is basic or fixed.
    directions: Vec<f64>,
    basis: Vec<usize>,
    inverse: Vec<f64>,
    /// The squared length of each row of the inverse.
    norms: Vec<f64>,
    pivots: usize,
}

impl Simplex {
    /// Each column lies between zero and its entry in `most`. No cost may be negative.
    pub fn new(costs: Vec<f64>, most: &[i64], rows: &[(Form, i64, i64)]) -> Self {
        let (columns, size) = (costs.len(), rows.len());
        let row_bounds = rows.iter().map(|&(_, low, high)| (low as f64, high as f64));
        let mut inverse = vec![0.0; size * size];
        inverse.iter_mut().step_by(size + 1).for_each(|entry| *entry = -1.0);
        Self {
            rows: rows.iter().map(|(form, ..)| form.clone()).collect(),
            bounds: most.iter().map(|&most| (0.0, most as f64)).chain(row_bounds).collect(),
            values: vec![0.0; columns + size],
            reduced: costs.iter().copied().chain(vec![0.0; size]).collect(),
            directions: most.iter().map(|&most| f64::from(most > 0)).chain(vec![0.0; size]).collect(),
            basis: (columns..columns + size).collect(),
            inverse,
            norms: vec![1.0; size],
            costs: costs.into(),
            pivots: 0,
        }
    }

    pub fn values(&self) -> &[f64] {
        &self.values[..self.costs.len()]
    }

    pub fn objective(&self) -> f64 {
        self.costs.iter().zip(&self.values).map(|(cost, value)| cost * value).sum()
    }

    /// Numbers held, as a measure of memory and of the work of a copy.
    pub fn size(&self) -> usize {
        self.inverse.len() + 5 * self.values.len()
    }

    /// Keeps the sum of `form` between two bounds.
    pub fn restrict(&mut self, form: Form, low: i64, high: i64) {
        if let [(column, 1)] = form[..]
            && self.basis.contains(&(column as usize))
        {
            let bounds = &mut self.bounds[column as usize];
            *bounds = (bounds.0.max(low as f64), bounds.1.min(high as f64));
            return;
        }
        let size = self.basis.len();
        let (mut inverse, mut last) = (Vec::with_capacity((size + 1) * (size + 1)), vec![0.0; size + 1]);
        for (row, &variable) in self.inverse.chunks(size).zip(&self.basis) {
            inverse.extend_from_slice(row);
            inverse.push(0.0);
            let factor = coefficient(&form, variable);
            if factor != 0.0 {
                add_multiple(&mut last, factor, row);
            }
        }
        last[size] = -1.0;
        self.norms.push(dot(&last, &last));
        inverse.extend(last);
        self.inverse = inverse;
        self.basis.push(self.values.len());
        self.values.push(sum(&form, &self.values));
        self.bounds.push((low as f64, high as f64));
        self.reduced.push(0.0);
        self.directions.push(0.0);
        self.rows.push(form);
    }

    pub fn solve(&mut self, pivots: usize, work: &mut u64) -> Status {
        let mut along = vec![0.0; self.values.len()];
        for _ in 0..pivots {
            let Some((row, excess)) = self.leaving() else {
                self.pivots = 0;
                return Status::Optimal;
            };
            self.pivots += 1;
            if self.pivots > MOST_PIVOTS_A_ROW * self.basis.len() {
                return Status::Unsure;
            }
            *work += self.tableau_row(row, excess.signum(), &mut along) + 4 * along.len() as u64;
            let Some(entering) = self.entering(&along) else {
                return if self.refutes(row) { Status::Infeasible } else { Status::Unsure };
            };
            *work += self.pivot(row, excess, entering, &along);
        }
        Status::Unfinished
    }

    /// The row furthest outside its bounds for its length, and by how much it is above them.
    fn leaving(&self) -> Option<(usize, f64)> {
        let (mut best, mut found) = (0.0, None);
        for (row, (&variable, norm)) in self.basis.iter().zip(&self.norms).enumerate() {
            let (value, (low, high)) = (self.values[variable], self.bounds[variable]);
            let excess = if value > high { value - high } else { (value - low).min(0.0) };
            if excess.abs() > FEASIBLE && excess * excess > best * norm {
                (best, found) = (excess * excess / norm, Some((row, excess)));
            }
        }
        found
    }

    fn multipliers(&self, row: usize) -> &[f64] {
        &self.inverse[row * self.basis.len()..][..self.basis.len()]
    }

    fn tableau_row(&self, row: usize, sign: f64, along: &mut [f64]) -> u64 {
        let mut work = 0;
        along.fill(0.0);
        for (index, (form, multiplier)) in self.rows.iter().zip(self.multipliers(row)).enumerate() {
            if multiplier.abs() > ZERO {
                let factor = sign * multiplier;
                form.iter().for_each(|&(column, entry)| along[column as usize] += factor * f64::from(entry));
                along[self.costs.len() + index] = -factor;
                work += form.len() as u64;
            }
        }
        work
    }

    /// Harris's ratio test: the largest pivot among those that keep the reduced costs nearly right.
    fn entering(&self, along: &[f64]) -> Option<usize> {
        let (mut reach, mut near) = (f64::INFINITY, Vec::new());
        for (variable, ((along, direction), reduced)) in
            along.iter().zip(&self.directions).zip(&self.reduced).enumerate()
        {
            let (slope, room) = (along * direction, (reduced * direction).max(0.0));
            if (slope > PIVOT) & (room <= reach * slope) {
                reach = reach.min((room + OPTIMAL) / slope);
                near.push((variable, slope, room));
            }
        }
        let allowed = near.into_iter().filter(|&(_, slope, room)| room <= reach * slope);
        allowed.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(variable, ..)| variable)
    }

    fn pivot(&mut self, row: usize, excess: f64, entering: usize, along: &[f64]) -> u64 {
        let (size, leaving) = (self.basis.len(), self.basis[row]);
        let step = self.reduced[entering] / along[entering];
        self.reduced.iter_mut().zip(along).for_each(|(reduced, along)| *reduced -= step * along);
        self.reduced[entering] = 0.0;

        let entries: Vec<(usize, f64)> = match entering.checked_sub(self.costs.len()) {
            Some(own_row) => vec![(own_row, -1.0)],
            None => {
                self.rows.iter().map(|form| coefficient(form, entering)).enumerate().filter(|e| e.1 != 0.0).collect()
            }
        };
        let rate = |inverse: &[f64]| entries.iter().map(|&(index, entry)| inverse[index] * entry).sum::<f64>();
        let pivot = rate(self.multipliers(row));
        let scaled: Vec<_> = self.multipliers(row).iter().map(|entry| entry / pivot).collect();
        let (change, mut work) = (excess / pivot, size * (entries.len() + 20));
        for (index, inverse) in self.inverse.chunks_mut(size).enumerate() {
            let rate = rate(inverse);
            if index == row {
                inverse.copy_from_slice(&scaled);
            } else if rate.abs() > ZERO {
                self.values[self.basis[index]] -= change * rate;
                add_multiple(inverse, -rate, &scaled);
            } else {
                continue;
            }
            self.norms[index] = dot(inverse, inverse);
            work += size / 2;
        }
        let (low, high) = self.bounds[leaving];
        self.values[entering] += change;
        self.values[leaving] = if excess > 0.0 { high } else { low };
        self.directions[entering] = 0.0;
        self.directions[leaving] = if low < high { -excess.signum() } else { 0.0 };
        self.basis[row] = entering;
        work as u64
    }

    /// Any combination of the rows sums to zero. Whether this one, rounded to integers, cannot within the bounds.
    fn refutes(&self, row: usize) -> bool {
        let multipliers = self.multipliers(row);
        let scale =
            (1u64 << 44) as f64 / multipliers.iter().fold(f64::MIN_POSITIVE, |most, entry| most.max(entry.abs()));
        let mut combined = vec![0i128; self.values.len()];
        for (index, (form, multiplier)) in self.rows.iter().zip(multipliers).enumerate() {
            let factor = i128::from((multiplier * scale) as i64);
            if factor != 0 {
                form.iter().for_each(|&(column, entry)| combined[column as usize] += factor * i128::from(entry));
                combined[self.costs.len() + index] = -factor;
            }
        }
        let (mut least, mut most) = (0, 0);
        for (factor, &(low, high)) in combined.into_iter().zip(&self.bounds) {
            let ends = [low, high].map(|bound| factor * i128::from(bound as i64));
            (least, most) = (least + ends[0].min(ends[1]), most + ends[0].max(ends[1]));
        }
        least > 0 || most < 0
    }
}

pub(crate) fn sum(form: &Form, values: &[f64]) -> f64 {
    form.iter().map(|&(column, entry)| f64::from(entry) * values[column as usize]).sum()
}

fn coefficient(form: &Form, column: usize) -> f64 {
    form.binary_search_by_key(&(column as u32), |entry| entry.0).map_or(0.0, |index| form[index].1.into())
}
