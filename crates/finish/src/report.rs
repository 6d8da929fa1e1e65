//! What the finisher tells the planner.

use selfroster_core::{
    model::{DatedShift, HoursFreedom, Need, PersonId},
    outcome::Outcome,
};

use crate::Method;

#[apply(reported!)]
pub struct Finished {
    pub method: Method,
    /// Its changes are the swaps, with the steps of anyone who is moved twice joined.
    pub outcome: Outcome,
    pub swaps: Vec<Swap>,
    /// In the ward's order.
    pub people: Vec<PersonResult>,
    /// Those who sent nothing and were planned.
    pub filled_in: Vec<PersonId>,
    /// What the swaps were allowed to do to people's hours.
    pub hours: HoursFreedom,
    /// Shortages that stay because the proposals hold too few shifts, however they are moved.
    pub too_few_shifts: u32,
    /// Rounds of the score method whose choice of swaps ran into the work limit before it was proved the best.
    pub unproved_rounds: u32,
    /// Not from the score method.
    pub bound: Option<Bound>,
}

#[apply(reported!)]
pub struct Swap {
    /// Swaps with the same number belong together: each fills the place that the next one leaves.
    pub chain: u32,
    pub person: PersonId,
    /// None when a shift is added.
    pub from: Option<SwapEnd>,
    /// None when a shift is dropped.
    pub to: Option<SwapEnd>,
    pub score_before: Option<f64>,
    pub score_after: Option<f64>,
    /// The move as a sentence.
    pub text: String,
    /// Why this person, as a sentence.
    pub why: String,
}

/// A slot with its cover just before the chain.
#[apply(reported!)]
pub struct SwapEnd {
    pub slot: DatedShift,
    pub have: u16,
    pub need: Need,
}

#[apply(reported!)]
pub struct PersonResult {
    pub person: PersonId,
    pub changed_days: u32,
    /// A percentage.
    pub kept: f64,
    pub score_before: Option<f64>,
    pub score_after: Option<f64>,
}

/// What no roster within the limits can beat. Each figure is for rosters that break no rule further than the one
/// found, and miss no more of the earlier aims.
#[apply(reported!)]
pub struct Bound {
    pub open_places: u32,
    /// For rosters that lack no more skills than the one found.
    pub shortages: u32,
    /// The aims that come before the cost to people, in their order.
    pub aims: Vec<AimBound>,
    pub changed_days: u32,
    /// From the `gentle` method only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub harm: Option<HarmBound>,
    /// The roster found meets the bound of every aim, and has the least harm or else the fewest changed days.
    pub proved: bool,
    /// The verdict as a sentence.
    pub text: String,
}

#[apply(reported!)]
pub struct AimBound {
    /// `broken`, `excess`, `open` or `wanted`. `docs/methods/finish.md` says what each counts.
    pub aim: String,
    pub found: u32,
    pub least: u32,
}

/// Harm counts in changed days. `docs/methods/finish.md` says what goes into it.
#[apply(reported!)]
#[derive(Copy)]
pub struct HarmBound {
    pub found: f64,
    pub least: f64,
}

/// What one kept limit costs.
#[apply(reported!)]
pub struct KeptCost {
    pub keep: u8,
    pub open_places: u32,
    pub changed_days: u32,
}
