use std::fmt;

pub type Result<T> = std::result::Result<T, Error>;

/// Something the user can put right: where it is, what is wrong and what to do next.
#[apply(reported!)]
#[cfg_attr(feature = "typescript", serde(rename = "InputError"))]
pub struct Error {
    pub place: String,
    pub problem: String,
    pub next: String,
}

impl Error {
    /// `problem` starts in lower case and has no full stop; `next` is a whole sentence.
    pub fn new(place: impl Into<String>, problem: impl Into<String>, next: impl Into<String>) -> Self {
        Self { place: place.into(), problem: problem.into(), next: next.into() }
    }

    /// Puts a wider place, such as a file name, in front.
    pub fn within(mut self, outer: &str) -> Self {
        self.place = if self.place.is_empty() { outer.to_owned() } else { format!("{outer}, {}", self.place) };
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}. {}", self.place, self.problem, self.next)
    }
}

impl std::error::Error for Error {}
