//! What one run adds to the ward's settings.

use selfroster_core::model::{DatedShift, PersonId};

#[apply(exchanged!)]
#[derive(Copy, Eq, Default)]
pub enum Method {
    /// Uijland's method: the lowest-ranked people first, one round of swaps at a time.
    #[default]
    Score,
    /// Fewest shortages, then fewest changed days, then changes on the lowest-ranked people.
    Best,
    /// As few shortages as `Best`, then the least harm, shared fairly over the year.
    Gentle,
}

#[apply(exchanged!)]
#[derive(Default)]
pub struct FinishRequest {
    pub method: Method,
    pub seed: u32,
    /// Shifts that the planner has refused to give to these people.
    pub refused: Vec<Refusal>,
}

#[apply(exchanged!)]
pub struct Refusal {
    pub person: PersonId,
    pub to: DatedShift,
}
