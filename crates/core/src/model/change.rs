use super::{Date, PersonId};
use crate::message::Message;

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
    /// The English of `message`, for scripts that read the JSON.
    pub reason: String,
    /// Whole sentences that say what and why.
    pub message: Message,
}

impl Change {
    pub fn of(person: PersonId, from: Option<DatedShift>, to: Option<DatedShift>, message: Message) -> Self {
        Self { person, from, to, reason: message.to_string(), message }
    }
}
