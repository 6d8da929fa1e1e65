//! How the planner's own text stands in a message.

use selfroster_core::words;

/// A cell in quotes for a message, cut short and on one line.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(48).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("\"{start}{}\"", if text.chars().nth(48).is_some() { "…" } else { "" })
}

/// The first few texts in quotes, and how many more there are.
pub fn some_of<T: AsRef<str>>(texts: &[T]) -> String {
    let mut shown: Vec<_> = texts.iter().take(6).map(|text| quoted(text.as_ref())).collect();
    if texts.len() > shown.len() {
        shown.push(format!("{} more", texts.len() - shown.len()));
    }
    words::list(&shown, "and")
}
