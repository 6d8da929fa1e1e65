use super::{Date, PersonId};

#[apply(stored!)]
#[derive(Eq)]
pub struct DatedShift {
    pub date: Date,
    /// The shift's code.
    pub shift: String,
}

/// Someone gives up a shift, takes one, or both.
#[apply(stored!)]
pub struct Change {
    pub person: PersonId,
    pub from: Option<DatedShift>,
    pub to: Option<DatedShift>,
    /// Whole sentences that say what and why.
    pub reason: String,
}
