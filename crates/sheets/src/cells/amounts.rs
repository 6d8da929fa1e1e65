//! Numbers in cells: those that can be typed anywhere, and those that only sheets have.

pub use selfroster_core::typed::amounts::*;

use super::vocabulary::is_in;

/// Whether a cell is a figure of the kind found in totals: "3", "7,5", "3/4", "95%", "+1", money or a formula's error.
pub fn is_figure(text: &str) -> bool {
    let is_number = |part: &str| number(part.trim_end_matches(['%', 'h', ' '])).is_some();
    text.starts_with(['#', '=']) || text.splitn(2, '/').all(is_number) || is_money(text)
}

/// "$1,539.30", "1 200 kr" or "EUR 80".
pub fn is_money(text: &str) -> bool {
    let currency = || text.trim_matches(|c: char| c.is_ascii_digit() || " .,'()-−".contains(c));
    let is_sign = |c: char| matches!(c, '$' | '£' | '¥' | '\u{20a0}'..='\u{20c0}');
    text.contains(|c: char| c.is_ascii_digit())
        && ((currency().chars().count() <= 3 && currency().contains(is_sign))
            || is_in("eur|usd|gbp|chf|sek|nok|dkk|pln|kr|zł|kč|元|円|원", &currency().to_lowercase()))
}

/// A share of full time as it is written, "0.8" or "80", and whether a percent sign follows.
pub fn share(text: &str) -> Option<(f64, bool)> {
    let size = number(text.trim_end_matches('%')).filter(|size| (0.0..=150.0).contains(size))?;
    Some((size, text.ends_with('%')))
}
