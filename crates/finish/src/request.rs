//! What one run adds to the ward's settings.

use selfroster_core::model::{DatedShift, PersonId};

#[apply(exchanged!)]
#[derive(Copy, Eq, Default)]
pub enum Method {
    /// Uijland's method: the lowest-ranked people first, one round of swaps at a time.
    #[default]
    Score,
    /// Fewest open places, then fewest changed days, then changes on the lowest-ranked people.
    Best,
    /// As few open places as `Best`, then the least harm, shared fairly over the year.
    Gentle,
}

#[apply(exchanged!)]
#[derive(Default)]
pub struct FinishRequest {
    pub method: Method,
    pub seed: u32,
    /// Shifts that the planner has refused to give to these people.
    pub refused: Vec<Refusal>,
    /// Also plan the people who sent nothing.
    #[serde(default)]
    pub fill_in: bool,
    /// Where swaps of equal shifts fall short, also use unequal, extra and dropped ones, as few as will do.
    #[serde(default)]
    pub hours_as_needed: bool,
}

#[apply(exchanged!)]
pub struct Refusal {
    pub person: PersonId,
    pub to: DatedShift,
}
