//! The two marks that let our own exports hold any name: an apostrophe before a would-be formula, and a
//! number after a name that is not enough alone.

use std::borrow::Cow;

use selfroster_core::model::PersonId;

fn could_run(text: &str) -> bool {
    text.trim_start_matches(|c: char| c == '\'' || c.is_whitespace()).starts_with(['=', '+', '-', '@'])
}

/// Text for a CSV cell that no spreadsheet program runs.
pub fn guard(text: &str) -> Cow<'_, str> {
    if could_run(text) { format!("'{text}").into() } else { text.into() }
}

/// Undoes [`guard`], and the `="…"` by which other programs keep text as text.
pub fn unguard(cell: &str) -> &str {
    let wrapped = || cell.strip_prefix("=\"")?.strip_suffix('"').filter(|inner| !inner.contains('"'));
    cell.strip_prefix('\'').filter(|rest| could_run(rest)).or_else(wrapped).unwrap_or(cell)
}

pub fn tagged(name: &str, id: PersonId) -> String {
    format!("{name} (#{id})")
}

/// Undoes [`tagged`].
pub fn untag(cell: &str) -> (&str, Option<PersonId>) {
    let split = || {
        let (name, id) = cell.strip_suffix(')')?.rsplit_once("(#")?;
        Some((name.trim_end(), Some(id.parse().ok()?)))
    };
    split().unwrap_or((cell, None))
}
