//! What a single cell says, without regard to where it stands.

pub mod amounts;
pub mod calendar;
pub mod dates;
pub mod names;
pub mod vocabulary;

pub use selfroster_core::typed::{DASHES, times};

/// What texts are compared by: lower case, with single spaces and plain apostrophes.
pub fn key(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase().replace('’', "'")
}

/// The items of a cell that lists several.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(LIST_MARKS).map(str::trim).filter(|item| !item.is_empty())
}

pub const LIST_MARKS: [char; 4] = [',', ';', '|', '\n'];

/// The runs of digits and the runs of letters.
pub fn tokens(text: &str) -> impl Iterator<Item = &str> + Clone {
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

/// Whether the text looks like someone's full name: two to four words with capitals, and no figures.
pub fn is_full_name(text: &str) -> bool {
    let is_proper = |word: &&str| word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
    let words = text.split([' ', ',']).filter(|word| !word.is_empty());
    words.clone().filter(is_proper).count() >= 2 && words.count() <= 4 && !text.contains(|c: char| c.is_ascii_digit())
}
