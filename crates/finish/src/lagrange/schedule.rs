//! How long and how hard the search by prices pushes. The values were tuned on the lifelike wards, the
//! whole wards and the comfort cases of `docs/benchmarks.md`.

#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// What one person too many or too few adds to a slot's price at first, in units of the aim.
    pub stiffness: f64,
    /// Sweeps of the first relaxation and of each later one.
    pub relaxing: (usize, usize),
    /// Sweeps over which the hardness goes from 0 to 1.
    pub hardening: usize,
    /// Sweeps with whole rows. They go on for up to three times as long while no roster has turned up.
    pub whole: usize,
    /// The share of the way that multipliers move in a sweep, while relaxing and after it.
    pub shares: (f64, f64),
    /// What the stiffness is multiplied by while a pick is unsound: for the slots at fault, and for the others.
    pub stiffening: (f64, f64),
    /// How fast a tier's weight follows the misses above its cap, relative to a multiplier.
    pub weight_speed: f64,
    /// The weight of the rows' ties once the hardening begins, in units of the aim. They also tell equal rows apart.
    pub ties: f64,
    /// The part of the work that the first cycle may spend on finding new rows.
    pub looking: f64,
    /// The part of that which is done nearby.
    pub nearby: f64,
    /// Everyone looks everywhere once in so many sweeps at most.
    pub sweeps_a_look: u64,
    /// The ties are drawn anew for each sweep with whole rows.
    pub wanders: bool,
}

/// With nothing to weigh against a gap, soft prices find the optimum fastest.
pub(super) const FOR_MISSES: Schedule = Schedule {
    stiffness: 0.15,
    relaxing: (150, 150),
    hardening: 120,
    whole: 300,
    shares: (0.3, 0.1),
    stiffening: (1.06, 1.0),
    weight_speed: 0.3,
    ties: 0.06,
    looking: 0.5,
    nearby: 0.05,
    sweeps_a_look: 5,
    wanders: false,
};

/// With the bounds narrowed few picks are sound, so the prices stiffen slowly and have long to find one.
pub(super) const FOR_THE_LAST_MISS: Schedule =
    Schedule { whole: 1000, shares: (0.3, 0.17), stiffening: (1.01, 1.0), ties: 0.01, wanders: true, ..FOR_MISSES };

/// The last gaps can cost dozens of changed days, so prices must be able to climb far.
pub(super) const FOR_COST: Schedule = Schedule {
    stiffness: 3.0,
    relaxing: (250, 100),
    hardening: 200,
    whole: 200,
    shares: (0.3, 0.2),
    stiffening: (1.3, 1.005),
    weight_speed: 0.1,
    ties: 0.1,
    looking: 0.6,
    nearby: 0.25,
    sweeps_a_look: 25,
    wanders: false,
};
