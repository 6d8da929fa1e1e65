//! From what a cell says to a shift: a code in any case, a shift's name, its clock times, or a mark for off.

use std::collections::HashMap;

use selfroster_core::{
    Error, Result,
    model::{ClockTime, Shift, Times, limits},
};

use crate::cells::{key, times, vocabulary};

/// An index into [`Codebook::shifts`], or None for a day off.
pub type Entry = Option<u16>;

#[derive(Default)]
pub struct Codebook {
    pub shifts: Vec<Shift>,
    /// Whether no file lists the shifts, so that they come from the cells.
    pub is_open: bool,
    /// Codes of the shifts that came from cells.
    pub assumed: Vec<String>,
    /// The shifts whose times rest on nothing but their code, each with where that first stood.
    pub guessed: Vec<(u16, String)>,
    /// Whether E stands beside L, and so means early and not evening.
    pub has_lates: bool,
    /// The shifts by the keys of their codes and names. Codes come first.
    by_key: HashMap<String, Vec<(bool, u16)>>,
    /// What each text that was met turned out to mean.
    pub settled: HashMap<String, Entry>,
    /// What a sheet's legend says, by the key of the code. None is a day off.
    pub legend: HashMap<String, Option<Shift>>,
    /// What it says of signs such as `*`.
    pub signs: HashMap<String, String>,
}

/// Two longer shifts on one day may be two people's, or a mistake. A team that lists its shifts would list such a day.
const LONGEST_SPLIT: i32 = 12 * 60;
const LONGEST_UNLISTED_SPLIT: i32 = 16 * 60;

/// A name, its spellings, and the hours at which it starts and ends.
type Usual = (&'static str, &'static str, Option<(i32, i32)>);

/// The codes and names that most teams use, with their usual hours.
const USUAL: [Usual; 9] = [
    ("Day", "d|day|days|day shift|dag|dagdienst|tag|jour|día|dia|dagvakt|päivä", Some((7, 15))),
    ("Early", "early|earlies|am|m|morning|vroeg|früh|frühdienst|matin|aamu|mañana|manhã|mattina|rano", Some((7, 15))),
    ("Evening", "e|eve|evening|evenings|evening shift|avond|avonddienst|soir|kväll|ilta|kveld|aften", Some((15, 23))),
    ("Late", "l|late|lates|pm|afternoon|laat|spät|spätdienst|tarde|pomeriggio", Some((15, 23))),
    ("Night", "n|night|nights|night shift|nacht|nachtdienst|nuit|natt|yö|noche|noite|notte|noc|nat", Some((23, 7))),
    ("Long day", "ld|long day", Some((7, 19))),
    (
        "Annual leave",
        "al|a/l|leave|annual leave|holiday|hol|vacation|vac|pto|verlof|vakantie|urlaub|loma|vacaciones|congé|congés|ferie|férias|semester|urlop",
        None,
    ),
    ("Sick leave", "sick|sick leave|ziek|krank|sickness|maladie|baja|sjuk|sairas", None),
    ("Study leave", "study|study leave|training|course|study day", None),
];

impl Codebook {
    pub fn push(&mut self, shift: Shift, place: impl Fn() -> String) -> Result<u16> {
        if self.shifts.len() >= limits::SHIFTS {
            return Err(Error::new(
                place(),
                format!("there are more than {} types of shift", limits::SHIFTS),
                "Use fewer.",
            ));
        }
        let index = self.shifts.len() as u16;
        for (is_code, text) in [(true, &shift.code), (false, &shift.name)] {
            self.by_key.entry(key(text)).or_default().push((is_code, index));
        }
        self.shifts.push(shift);
        Ok(index)
    }

    /// The code for two shifts on one day: the team's own, or a new one where one is stand-by or both are short.
    pub fn combined(&mut self, entries: [u16; 2], is_meant: bool) -> Option<u16> {
        let parts = entries.map(|entry| &self.shifts[usize::from(entry)]);
        let both = Shift::combining(parts[0], parts[1]).ok()?;
        let has_parts = |shift: &Shift| both.parts.iter().all(|part| shift.parts.contains(part));
        let hours: i32 =
            parts.iter().filter(|part| part.standby.is_none()).filter_map(|part| part.times).map(Times::length).sum();
        let longest = if self.is_open { LONGEST_UNLISTED_SPLIT } else { LONGEST_SPLIT };
        match self.shifts.iter().position(has_parts) {
            Some(known) => Some(known as u16),
            None if (is_meant || hours <= longest || parts.iter().any(|part| part.standby.is_some()))
                && self.find(&both.code).is_none() =>
            {
                self.push(both, String::new).ok()
            }
            None => None,
        }
    }

    pub fn code(&self, entry: Entry) -> &str {
        entry.map_or("", |index| &self.shifts[usize::from(index)].code)
    }

    /// The one shift that the text names.
    pub fn find(&self, text: &str) -> Option<u16> {
        let only = |found: Vec<u16>| (found.len() == 1).then(|| found[0]);
        if let Some(named) = self.by_key.get(&key(text)).filter(|_| !text.is_empty()) {
            let with =
                |wanted: bool| named.iter().filter(move |(is_code, _)| *is_code == wanted).map(|&(_, index)| index);
            let exact = with(true).find(|&index| self.code(Some(index)) == text);
            return exact.or_else(|| only(with(with(true).next().is_some()).collect()));
        }
        let with = |fits: &dyn Fn(Times) -> bool| {
            only(
                self.shifts
                    .iter()
                    .zip(0..)
                    .filter(|(shift, _)| shift.times.is_some_and(fits))
                    .map(|(_, index)| index)
                    .collect(),
            )
        };
        if let Some(range) = times::range(text) {
            return with(&|times| times == range);
        }
        if let Some(start) = text.contains(':').then(|| times::clock(text)).flatten() {
            return with(&|times| times.start == start);
        }
        let (label, range) = labelled_times(text)?;
        self.find(label).filter(|&index| self.shifts[usize::from(index)].times == Some(range))
    }

    /// Whether the text is a shift, or would be taken for one.
    pub fn is_shift(&self, text: &str) -> bool {
        let is_plain = |text: &str| {
            self.settled.get(text).is_some_and(Option::is_some)
                || self.find(text).is_some()
                || self.looks_like_shift(text)
        };
        is_plain(text)
            || duties(text).is_some_and(|both| both.into_iter().all(is_plain))
            || without_remark(text).is_some_and(|(stem, _)| is_plain(stem))
    }

    pub fn is_entry(&self, text: &str) -> bool {
        self.is_shift(text) || vocabulary::is_off(text) || self.legend.contains_key(&key(text))
    }

    fn looks_like_shift(&self, text: &str) -> bool {
        times::range(text).is_some()
            || self.legend.get(&key(text)).is_some_and(Option::is_some)
            || (self.is_open && self.suggest(text).is_some())
    }

    /// The shift that a cell stands for in a team that has no list of them.
    pub fn suggest(&self, text: &str) -> Option<Shift> {
        if let Some(range) = times::range(text) {
            return Some(Shift::new(&times::written(range).replace(':', ""), &times::written(range), Some(range)));
        }
        match labelled_times(text) {
            Some((label, range)) if self.find(label).is_none() => return Some(Shift::new(label, label, Some(range))),
            // The label stands for other times already.
            Some((_, range)) => return self.suggest(&times::written(range)),
            None => {}
        }
        let word = if self.has_lates && key(text) == "e" { "early".to_owned() } else { key(text) };
        let &(name, _, hours) = USUAL.iter().find(|(_, words, _)| vocabulary::is_in(words, &word))?;
        let at = |hour| ClockTime::from_minutes(60 * hour);
        let code = if text.len() <= 3 { text.to_uppercase() } else { text.to_owned() };
        Some(Shift::new(&code, name, hours.map(|(start, end)| Times { start: at(start), end: at(end) })))
    }
}

/// The two duties of "D+C", "08-12 / 14-18" or "8-12 14-18". "D/N" may as well mean either, so it is not parted.
pub fn duties(text: &str) -> Option<[&str; 2]> {
    let around =
        |(at, mark): (usize, &str)| [&text[..at], &text[at + mark.len()..]].map(|part| part.trim_matches(DUTY_MARKS));
    let are_times = |both: &[&str; 2]| both.iter().all(|part| times::range(part).is_some());
    let timed = text.match_indices(DUTY_MARKS).take(12).map(around).find(are_times);
    timed.or_else(|| text.match_indices('+').map(around).next().filter(|both| !both[1].contains('+')))
}

const DUTY_MARKS: [char; 7] = ['+', '/', '&', ',', ';', '\n', ' '];

/// Parts "E*", "E (float)" and "0800-1600 Front" into the shift and what is said of it.
pub fn without_remark(text: &str) -> Option<(&str, &str)> {
    let stem = text.trim_end_matches(['*', '†', '!', '^']);
    let signed = (stem.len() < text.len()).then(|| (stem.trim_end(), &text[stem.len()..]));
    let bracketed = || text.strip_suffix(')')?.split_once('(').map(|(stem, remark)| (stem.trim_end(), remark));
    let timed = || {
        let mut spaces = text.rmatch_indices([' ', '\n']).take(12);
        spaces.find_map(|(at, _)| times::range(text[..at].trim_end()).map(|_| (text[..at].trim_end(), &text[at + 1..])))
    };
    let is_words = |remark: &str| !remark.contains(|c: char| c.is_ascii_digit()) || !remark.contains(['-', ':']);
    signed.or_else(bracketed).or_else(timed).filter(|(stem, remark)| !stem.is_empty() && is_words(remark))
}

/// "D 07:00-15:00" or "Day (7-15)".
pub fn labelled_times(text: &str) -> Option<(&str, Times)> {
    let mut starts = text.match_indices([' ', '(', '\n']).take(6);
    starts.find_map(|(at, _)| {
        let label = text[..at].trim();
        let range = times::range(text[at + 1..].trim_end_matches(')'))?;
        (!label.is_empty() && !label.contains(':') && duties(text).is_none()).then_some((label, range))
    })
}
