//! What a single cell says, without regard to where it stands.

pub mod amounts;
pub mod dates;
pub mod names;
pub mod times;
pub mod vocabulary;

/// What texts are compared by: lower case, with single spaces and plain apostrophes.
pub fn key(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase().replace('’', "'")
}

/// The items of a cell that lists several.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(LIST_MARKS).map(str::trim).filter(|item| !item.is_empty())
}

pub const LIST_MARKS: [char; 4] = [',', ';', '|', '\n'];
pub const DASHES: [char; 4] = ['-', '–', '—', '−'];

/// The runs of digits and the runs of letters.
pub fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_ascii_digit() && !c.is_alphabetic());
        let is_number = rest.chars().next()?.is_ascii_digit();
        let end = rest.find(|c: char| if is_number { !c.is_ascii_digit() } else { !c.is_alphabetic() });
        let (token, after) = rest.split_at(end.unwrap_or(rest.len()));
        rest = after;
        Some(token)
    })
}
