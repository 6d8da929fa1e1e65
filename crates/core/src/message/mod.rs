//! What staff read, as an id with typed arguments, so that it can be stored once and shown in any language.
//!
//! [`say`] has a function for each message. `Display` gives its English.

mod english;
pub mod say;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use crate::model::{ClockTime, Date, Weekday};

/// A sentence, or a part of one.
#[apply(stored!)]
#[derive(Eq)]
pub struct Message {
    #[cfg_attr(feature = "typescript", tsify(type = "string"))]
    #[serde(serialize_with = "write_id")]
    pub id: Cow<'static, str>,
    /// In the order of the message's parameters.
    pub args: Vec<Argument>,
}

#[apply(stored!)]
#[derive(Eq)]
pub enum Argument {
    Count(i32),
    Minutes(i32),
    /// A number to show with one decimal.
    Tenths(i32),
    /// A number to show with two decimals.
    Hundredths(i32),
    Date(Date),
    Weekday(Weekday),
    Time(ClockTime),
    /// Text that users wrote, which is never translated.
    Name(String),
    Message(Message),
    List(Vec<Message>),
}

/// The same text either way, but JavaScript makes a string only once for each name of a variant.
#[expect(clippy::ptr_arg, reason = "only a borrowed id lives long enough")]
fn write_id<S: serde::Serializer>(id: &Cow<'static, str>, serializer: S) -> Result<S::Ok, S::Error> {
    match id {
        Cow::Borrowed(id) => serializer.serialize_unit_variant("", 0, id),
        Cow::Owned(id) => serializer.serialize_str(id),
    }
}

/// A message in a result, with its English for whoever has no catalogue.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Worded {
    english: String,
    message: Message,
}

impl From<Message> for Worded {
    fn from(message: Message) -> Self {
        Self { english: message.to_string(), message }
    }
}

impl std::fmt::Display for Worded {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.english.fmt(f)
    }
}
