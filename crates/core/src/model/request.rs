use super::{Date, DatedShift, PersonId};

/// Something that a person has asked for, and that takes effect when the planner approves it.
#[apply(stored!)]
pub struct Request {
    pub person: PersonId,
    pub asked: Requested,
    /// None until the planner has decided.
    pub granted: Option<bool>,
}

#[apply(stored!)]
pub enum Requested {
    Leave {
        first: Date,
        last: Date,
        code: String,
    },
    /// To work an open shift of the published roster.
    Claim(DatedShift),
    /// To hand a shift to a colleague, perhaps for one of theirs.
    Trade {
        gives: DatedShift,
        with: PersonId,
        takes: Option<DatedShift>,
    },
}

impl Request {
    pub fn is_open(&self) -> bool {
        self.granted.is_none()
    }
}
