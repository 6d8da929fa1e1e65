use std::fmt;

use crate::message::{Message, say};

pub type Result<T> = std::result::Result<T, Error>;

/// Something the user can put right: where it is, what is wrong and what to do next.
#[apply(reported!)]
#[cfg_attr(feature = "typescript", serde(rename = "InputError"))]
pub struct Error {
    pub place: String,
    pub problem: String,
    pub next: String,
    /// The same as a message, in an error that staff can meet.
    #[serde(skip)]
    pub message: Option<Box<Message>>,
}

impl Error {
    /// `problem` starts in lower case and has no full stop; `next` is a whole sentence.
    pub fn new(place: impl Into<String>, problem: impl Into<String>, next: impl Into<String>) -> Self {
        Self { place: place.into(), problem: problem.into(), next: next.into(), message: None }
    }

    /// An error that staff can meet.
    pub fn for_staff(place: Message, problem: Message, next: Message) -> Self {
        let english = Self::new(place.to_string(), problem.to_string(), next.to_string());
        Self { message: Some(Box::new(say::error(place, problem, next))), ..english }
    }

    /// Puts a wider place, such as a file name, in front.
    pub fn within(mut self, outer: &str) -> Self {
        self.place = if self.place.is_empty() { outer.to_owned() } else { format!("{outer}, {}", self.place) };
        Self { message: None, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}. {}", self.place, self.problem, self.next)
    }
}

impl std::error::Error for Error {}
