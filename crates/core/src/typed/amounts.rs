//! Numbers, lengths of time and numbers of people.

use super::DASHES;
use crate::model::{Need, limits};

/// With a decimal point or comma. "1,234" could be either a thousand or a fraction, so it is not read.
pub fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    let digits = text.trim_start_matches(DASHES).trim_start_matches('+');
    // Excel's "3.65E+01" always has the sign, which a code such as "1E3" lacks.
    let exponent = digits.split_once(['E', 'e']).filter(|(_, exponent)| exponent.starts_with(['+', '-']));
    let mantissa = exponent.map_or(digits, |(mantissa, _)| mantissa);
    let is_plain = mantissa.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
    if !is_plain || digits.split_once(',').is_some_and(|(_, decimals)| decimals.len() == 3 && decimals != "000") {
        return None;
    }
    let size = digits.replace(',', ".").parse::<f64>().ok().filter(|size| *size < 1e12)?;
    Some(if text.starts_with(DASHES) { -size } else { size })
}

pub fn whole(text: &str) -> Option<u16> {
    number(text).filter(|number| number.fract() == 0.0 && (0.0..=65_535.0).contains(number)).map(|number| number as u16)
}

/// Minutes from "36", "36,5", "36:30", "-4 h" or "90 min". A bare number is hours.
pub fn hours(text: &str) -> Option<i32> {
    let text = text.trim().to_lowercase();
    let amount = text.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ');
    let scale = match text[amount.len()..].trim() {
        "" | "h" | "hr" | "hrs" | "hour" | "hours" | "u" | "uur" | "std" => 60.0,
        "m" | "min" | "mins" | "minutes" => 1.0,
        _ => return None,
    };
    let minutes = match amount.split([':', 'h']).collect::<Vec<_>>()[..] {
        [all] => number(all)? * scale,
        [hours, minutes] | [hours, minutes, "00"] => {
            let size = number(hours)?.abs() * 60.0 + f64::from(whole(minutes).filter(|minutes| *minutes < 60)?);
            if hours.starts_with(DASHES) { -size } else { size }
        }
        _ => return None,
    };
    (minutes.abs() <= f64::from(limits::AMOUNT)).then(|| minutes.round() as i32)
}

/// Minutes of break. A bare number is minutes, unless it is too small for that.
pub fn pause(text: &str) -> Option<i32> {
    whole(text).filter(|&minutes| minutes > 4).map(i32::from).or_else(|| hours(text)).filter(|&minutes| minutes >= 0)
}

/// "3", "2-4" or "2+", or with a preferred level "3-4-5" or "3-4+". A dash alone is nobody.
pub fn need(text: &str) -> Option<Need> {
    let people = |text: &str| whole(text).filter(|&people| usize::from(people) <= limits::PEOPLE);
    if text.trim_matches(DASHES).is_empty() {
        return Some(Need::default());
    }
    let (levels, is_open) = text.strip_suffix('+').map_or((text, false), |levels| (levels, true));
    let levels = levels.replace("..", "-").replace(" to ", "-");
    let levels = levels.split(DASHES).take(4).map(people).chain(is_open.then_some(Some(limits::PEOPLE as u16)));
    match Some(levels.collect::<Option<Vec<_>>>()?).filter(|levels| levels.is_sorted())?[..] {
        [all] => Some(Need::exactly(all)),
        [min, max] => Some(Need::between(min, max)),
        [min, preferred, max] => Some(Need { min, max, preferred: if preferred > min { preferred } else { 0 } }),
        _ => None,
    }
}

/// For a count that has no maximum unless it says so: a number alone is the least, and an empty cell is any.
pub fn least(text: &str) -> Option<Need> {
    let need = need(text)?;
    Some(if text.trim_matches(DASHES).is_empty() || whole(text).is_some() {
        Need::between(need.min, limits::PEOPLE as u16)
    } else {
        need
    })
}
