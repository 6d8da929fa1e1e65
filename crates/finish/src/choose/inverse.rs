//! The dense inverse of a simplex basis. Bases here have about a hundred rows, where nothing sparse pays.

use selfroster_search::kernels::{add_multiple, dot};

/// Entries under this are rounding noise, and dropping them keeps the updates sparse.
pub(super) const NOISE: f64 = 1e-11;

pub(super) struct Inverse {
    size: usize,
    /// Column by column.
    entries: Vec<f64>,
}

impl Inverse {
    /// Of the basis that holds only the rows' own sums.
    pub fn of_sums(size: usize) -> Self {
        let mut entries = vec![0.0; size * size];
        entries.iter_mut().step_by(size + 1).for_each(|entry| *entry = -1.0);
        Self { size, entries }
    }

    /// Adds the inverse times a sparse vector, times `sign`, to `sum`.
    #[inline]
    pub fn add_product(&self, sum: &mut [f64], vector: &[(u32, i32)], sign: f64) {
        for &(row, amount) in vector {
            add_multiple(sum, sign * f64::from(amount), &self.entries[row as usize * self.size..][..self.size]);
        }
    }

    /// A row vector times the inverse.
    pub fn left_product(&self, vector: &[f64], product: &mut [f64]) {
        for (result, column) in product.iter_mut().zip(self.entries.chunks_exact(self.size)) {
            *result = dot(vector, column);
        }
    }

    /// Replaces row `place` by minus the sum of the rows at `places`.
    pub fn negate_sum(&mut self, place: usize, places: &[usize]) {
        for column in self.entries.chunks_exact_mut(self.size) {
            column[place] = -places.iter().map(|&other| column[other]).sum::<f64>();
        }
    }

    /// Puts the column with this `direction` in the basis at `place`, and moves the duals along.
    /// Returns how many multiplications it took.
    pub fn pivot(&mut self, place: usize, direction: &[f64], duals: &mut [f64], reduced_cost: f64) -> usize {
        let (scale, mut work) = (1.0 / direction[place], 0);
        for (column, dual) in self.entries.chunks_exact_mut(self.size).zip(duals) {
            let factor = if column[place].abs() < NOISE { 0.0 } else { column[place] * scale };
            if factor != 0.0 {
                add_multiple(column, -factor, direction);
                *dual += reduced_cost * factor;
                work += self.size;
            }
            column[place] = factor;
        }
        work
    }
}
