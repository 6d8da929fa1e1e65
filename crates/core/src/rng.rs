//! The one random generator.

use rand::SeedableRng;

/// Gives the same numbers natively and in WebAssembly, as long as they are drawn as `u32` or `u64` ranges.
pub type Rng = rand_xoshiro::Xoshiro256PlusPlus;

pub fn seeded(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}
