//! Small pieces of the sentences that users read.

use std::fmt::Display;

/// "8 h", "7 h 30" or "-2 h".
pub fn hours(minutes: impl Into<i64>) -> String {
    let minutes: i64 = minutes.into();
    let (sign, size) = (if minutes < 0 { "-" } else { "" }, minutes.unsigned_abs());
    match (size / 60, size % 60) {
        (0, rest @ 1..) => format!("{sign}{rest} min"),
        (whole, 0) => format!("{sign}{whole} h"),
        (whole, rest) => format!("{sign}{whole} h {rest:02}"),
    }
}

/// "1 day" or "3 days". The noun takes a plain "s".
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// "a", "a and b" or "a, b and c", with `joiner` in place of "and".
pub fn list<T: AsRef<str>>(items: &[T], joiner: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        None => String::new(),
        Some((only, [])) => (*only).to_owned(),
        Some((last, rest)) => format!("{} {joiner} {last}", rest.join(", ")),
    }
}

/// Whether two skills, groups or units are one, however they were capitalised.
pub fn same_word(one: &str, other: &str) -> bool {
    one.trim().chars().flat_map(char::to_lowercase).eq(other.trim().chars().flat_map(char::to_lowercase))
}
