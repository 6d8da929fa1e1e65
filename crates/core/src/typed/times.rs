//! Clock times as people write them.

use super::DASHES;
use crate::model::{ClockTime, MINUTES_A_DAY, Times};

/// "07:00", "7.00", "0700", "7", "7am", "7h30", a date with a time, or Excel's fraction of a day.
pub fn clock(text: &str) -> Option<ClockTime> {
    let text = text.trim().to_lowercase().replace("a.m.", "am").replace("p.m.", "pm");
    if text.starts_with("0.") || text.starts_with("0,") {
        let minutes = text.replace(',', ".").parse::<f64>().ok().filter(|part| *part < 1.0)? * f64::from(MINUTES_A_DAY);
        return ((minutes - minutes.round()).abs() < 0.1).then(|| ClockTime::from_minutes(minutes.round() as i32));
    }
    let text = match text.split_once([' ', 't']) {
        Some((date, time)) if date.len() >= 8 && date.matches(['-', '/', '.']).count() == 2 => time,
        _ => &text,
    };
    let digits = text.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ');
    let parts: Vec<_> = digits.split([':', '.', 'h', 'u']).collect();
    if parts.iter().any(|part| part.is_empty() || !part.bytes().all(|byte| byte.is_ascii_digit())) {
        return None;
    }
    let (hour, minute) = match parts[..] {
        [hour] if hour.len() <= 2 => (hour, "0"),
        [both] if both.len() <= 4 => both.split_at(both.len() - 2),
        [hour, minute] | [hour, minute, "00"] | [hour, minute, "00", "000"] if minute.len() == 2 => (hour, minute),
        _ => return None,
    };
    let (hour, minute) = (hour.parse::<u8>().ok()?, minute.parse::<u8>().ok()?);
    let hour = match (text[digits.len()..].trim(), hour) {
        ("am" | "a", 1..=12) => hour % 12,
        ("pm" | "p", 1..=12) => hour % 12 + 12,
        ("" | "h" | "u" | "uur" | "uhr" | "hrs", _) => hour,
        _ => return None,
    };
    let minutes = i32::from(hour) * 60 + i32::from(minute);
    (minute < 60 && minutes <= MINUTES_A_DAY).then(|| ClockTime::from_minutes(minutes))
}

/// "07:00 - 15:00", "0700-1500", "7-15" or "7am to 3pm". "9-5" could be eight hours or twenty, so it is not read.
pub fn range(text: &str) -> Option<Times> {
    if text.len() > 40 || !text.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let words = || [" to ", " tot ", " bis ", "/", "\n", "~"].into_iter().find_map(|word| text.split_once(word));
    let (from, to) = text.split_once(DASHES).or_else(words)?;
    let (start, end) = (clock(from)?, clock(to.trim_end_matches("+1").trim_end_matches("(+1)"))?);
    let is_twelve_hour = !from.starts_with('0') && !from.contains(char::is_alphabetic) && start.minutes() < 13 * 60;
    let times = Times { start, end };
    let is_unclear = is_twelve_hour && times.length() > 12 * 60 && start != end && !to.trim().starts_with('0');
    (!is_unclear || end.minutes() > start.minutes() && !to.contains(char::is_alphabetic) || to.trim() == "24")
        .then_some(times)
}

pub fn written(times: Times) -> String {
    format!("{}-{}", times.start, times.end)
}
