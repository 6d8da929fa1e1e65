//! Random choices for annealing, in integers, so that every platform makes the same ones.

use rand::Rng as _;
use selfroster_core::rng::{Rng, seeded};

pub struct Chance(Rng);

impl Chance {
    pub fn new(seed: u32) -> Self {
        Self(seeded(seed.into()))
    }

    /// From 0 up to `bound`, which is left out. Zero when `bound` is.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        below(&mut self.0, bound)
    }

    #[inline]
    pub fn percent(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    #[inline]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len())).copied()
    }

    /// Like [`Chance::pick`], but mostly from the front.
    #[inline]
    pub fn pick_early<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        let reach = self.below(items.len()) + 1;
        items.get(self.below(reach)).copied()
    }

    /// How much worse a move may be and still be kept: the Metropolis rule, drawn before the move is judged.
    /// The odds halve with each `temperature` of loss.
    #[inline]
    pub fn allowance(&mut self, temperature: i64) -> i64 {
        let bits = self.0.next_u64();
        // Leading zeros are geometric with odds of a half. The low byte spreads each halving over 256 parts.
        let halvings = i64::from((bits | 1 << 32).leading_zeros()) * 256 + (bits & 255) as i64;
        temperature * halvings / 256
    }
}

/// From 0 up to `bound`, which is left out, by one multiplication. The bias is under `bound` in 2^32.
#[inline]
pub fn below(rng: &mut Rng, bound: usize) -> usize {
    ((u64::from(rng.next_u32()) * bound as u64) >> 32) as usize
}

/// The temperature after `done` of `length`. Its inverse rises evenly, so most of the time is spent cool.
pub fn cooled(hot: i64, cold: i64, done: u64, length: u64) -> i64 {
    let part = (done.min(length) * 1024 / length.max(1)) as i64;
    hot * cold * 1024 / (cold * (1024 - part) + hot * part).max(1)
}
