//! How hard each use of the pricer tries. These were set on the instances of Curtois and Qu.

#[derive(Clone, Copy)]
pub struct Effort {
    /// Backward passes, with the multipliers adjusted between them.
    pub passes: usize,
    /// Labels that the beam keeps for each day.
    pub width: usize,
}

/// Another try at a first row that still breaks a hard rule.
pub struct Retry {
    /// What the windows' multipliers are raised by, which makes the beam keep its distance from their limits.
    pub factor: f64,
    pub effort: Effort,
}

impl Effort {
    /// A person's first row, when no multiplier is known yet.
    pub const OPENING: Self = Self { passes: 24, width: 16 };
    /// One pricing in a dive. There are many, and each starts from the multipliers of the last.
    pub const SWEEP: Self = Self { passes: 4, width: 12 };
    /// The best responses that end a dive.
    pub const CLOSING: Self = Self { passes: 4, width: 24 };
    /// A neighbourhood of one person, who has only this one pricing.
    pub const ALONE: Self = Self { passes: 12, width: 24 };
    /// For the lower bound, which every label that finds no room weakens.
    pub const BOUND: Self = Self { passes: 24, width: 200 };
    /// For a proof that no row is legal, which needs room for every label.
    pub const PROOF: Self = Self { passes: 30, width: 1000 };
    /// The fewest passes of a pricer's first search.
    pub const WARM_UP_PASSES: usize = 6;
}

impl Retry {
    /// From cheap to dear. The factors multiply from one try to the next.
    pub const LADDER: [Self; 5] = [
        Self { factor: 2.0, effort: Effort { passes: 1, width: 16 } },
        Self { factor: 4.0, effort: Effort { passes: 1, width: 32 } },
        Self { factor: 1.0, effort: Effort { passes: 64, width: 32 } },
        Self { factor: 4.0, effort: Effort { passes: 1, width: 64 } },
        Self { factor: 4.0, effort: Effort { passes: 64, width: 256 } },
    ];
}
