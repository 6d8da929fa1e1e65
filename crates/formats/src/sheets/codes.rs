//! From what a cell says to a shift: a code in any case, a shift's name, its clock times, or a mark for off.

use std::collections::HashMap;

use selfroster_core::{
    Error, Result,
    model::{ClockTime, Shift, Times, limits},
};

use super::{
    Asked, Meaning,
    cells::{key, times, vocabulary},
    reader::{Reader, quoted, some_of},
};

/// An index into [`Codebook::shifts`], or None for a day off.
pub type Entry = Option<u16>;

#[derive(Default)]
pub struct Codebook {
    pub shifts: Vec<Shift>,
    /// Whether no file lists the shifts, so that they come from the cells.
    pub is_open: bool,
    /// Codes of the shifts that came from cells.
    pub assumed: Vec<String>,
    /// Whether E stands beside L, and so means early and not evening.
    pub has_lates: bool,
    /// The shifts by the keys of their codes and names. Codes come first.
    by_key: HashMap<String, Vec<(bool, u16)>>,
    settled: HashMap<String, Entry>,
}

/// A name, its spellings, and the hours at which it starts and ends.
type Usual = (&'static str, &'static str, Option<(i32, i32)>);

/// The codes and names that most teams use, with their usual hours.
const USUAL: [Usual; 9] = [
    ("Day", "d|day|days|day shift|dag|dagdienst|tag|jour", Some((7, 15))),
    ("Early", "early|earlies|am|m|morning|vroeg|früh|frühdienst|matin|aamu", Some((7, 15))),
    ("Evening", "e|eve|evening|evenings|evening shift|avond|avonddienst|soir|kväll|ilta", Some((15, 23))),
    ("Late", "l|late|lates|pm|afternoon|laat|spät|spätdienst", Some((15, 23))),
    ("Night", "n|night|nights|night shift|nacht|nachtdienst|nuit|natt|yö", Some((23, 7))),
    ("Long day", "ld|long day", Some((7, 19))),
    ("Annual leave", "al|a/l|leave|annual leave|holiday|hol|vacation|vac|pto|verlof|vakantie|urlaub|loma", None),
    ("Sick leave", "sick|sick leave|ziek|krank", None),
    ("Study leave", "study|study leave|training|course", None),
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
        self.settled.get(text).is_some_and(Option::is_some) || self.find(text).is_some() || self.looks_like_shift(text)
    }

    pub fn is_entry(&self, text: &str) -> bool {
        self.is_shift(text) || vocabulary::is_off(text)
    }

    fn looks_like_shift(&self, text: &str) -> bool {
        times::range(text).is_some() || (self.is_open && self.suggest(text).is_some())
    }

    /// The shift that a cell stands for in a team that has no list of them.
    fn suggest(&self, text: &str) -> Option<Shift> {
        if let Some(range) = times::range(text) {
            return Some(Shift::new(&times::written(range).replace(':', ""), &times::written(range), Some(range)));
        }
        if let Some((label, range)) = labelled_times(text).filter(|(label, _)| self.find(label).is_none()) {
            return Some(Shift::new(label, label, Some(range)));
        }
        let word = if self.has_lates && key(text) == "e" { "early".to_owned() } else { key(text) };
        let &(name, _, hours) = USUAL.iter().find(|(_, words, _)| vocabulary::is_in(words, &word))?;
        let at = |hour| ClockTime::from_minutes(60 * hour);
        let code = if text.len() <= 3 { text.to_uppercase() } else { text.to_owned() };
        Some(Shift::new(&code, name, hours.map(|(start, end)| Times { start: at(start), end: at(end) })))
    }
}

/// "D 07:00-15:00" or "Day (7-15)".
fn labelled_times(text: &str) -> Option<(&str, Times)> {
    let mut starts = text.match_indices([' ', '(', '\n']).take(6);
    starts.find_map(|(at, _)| {
        let label = text[..at].trim();
        let range = times::range(text[at + 1..].trim_end_matches(')'))?;
        (!label.is_empty() && !label.contains(':')).then_some((label, range))
    })
}

impl Reader<'_> {
    /// What a cell holds. An unknown code is asked about once, and stands as a day off until it is answered.
    pub fn entry(&mut self, text: &str, place: impl Fn() -> String) -> Result<Entry> {
        if text.is_empty() {
            return Ok(None);
        }
        if let Some(&entry) = self.codes.settled.get(text) {
            return Ok(entry);
        }
        let entry = self.settle(text, place)?;
        self.codes.settled.insert(text.to_owned(), entry);
        Ok(entry)
    }

    pub fn meaning(&self, text: &str) -> Option<&Meaning> {
        self.answers.codes.iter().find(|answer| key(&answer.code) == key(text)).map(|answer| &answer.meaning)
    }

    fn settle(&mut self, text: &str, place: impl Fn() -> String) -> Result<Entry> {
        let own = self.codes.find(text);
        let suggested = self.codes.suggest(text).filter(|_| self.codes.is_open);
        // An answer about an assumed shift goes by the code that the shift was given.
        let meaning = self.meaning(text).or_else(|| self.meaning(&suggested.as_ref()?.code)).cloned();
        let answered = |times| Shift { times, ..suggested.clone().unwrap_or_else(|| Shift::new(text, "", None)) };
        let shift = match (meaning, own) {
            (Some(Meaning::Off), _) => return Ok(None),
            (Some(Meaning::Same(code)), _) => match self.codes.find(&code).or_else(|| self.add_usual(&code, &place)) {
                Some(index) => return Ok(Some(index)),
                None => {
                    return Err(Error::new(
                        "--code",
                        format!("there is no shift {}", quoted(&code)),
                        "Name one that exists.",
                    ));
                }
            },
            (_, Some(index)) => return Ok(Some(index)),
            (Some(Meaning::Absence), None) => answered(None),
            (Some(Meaning::Shift(times)), None) => answered(Some(times)),
            (None, None) if vocabulary::is_off(text) => {
                if text.contains(char::is_alphanumeric) && key(text) != "off" {
                    self.note(place(), format!("{} was read as a day off, here and elsewhere.", quoted(text)));
                }
                return Ok(None);
            }
            (None, None) => {
                let Some(shift) = suggested else { return self.ask_code(text, place()) };
                if !text.contains(|c: char| c.is_ascii_digit()) && self.codes.find(&shift.code).is_none() {
                    let what = shift.times.map_or("an absence".to_owned(), times::written);
                    self.note(place(), format!("{} was taken to be {}, {what}.", quoted(text), shift.name));
                }
                shift
            }
        };
        self.assume(shift, place).map(Some)
    }

    fn add_usual(&mut self, code: &str, place: impl Fn() -> String) -> Option<u16> {
        let usual = self.codes.suggest(code).filter(|_| self.codes.is_open);
        let shift = match self.meaning(code) {
            Some(&Meaning::Shift(times)) => {
                Shift { times: Some(times), ..usual.unwrap_or_else(|| Shift::new(code, "", None)) }
            }
            Some(Meaning::Absence) => Shift::new(code, "", None),
            _ => usual?,
        };
        self.assume(shift, place).ok()
    }

    fn assume(&mut self, shift: Shift, place: impl Fn() -> String) -> Result<u16> {
        if let Some(index) = self.codes.shifts.iter().position(|other| other.code == shift.code) {
            return Ok(index as u16);
        }
        self.codes.assumed.push(shift.code.clone());
        self.codes.push(shift, place)
    }

    fn ask_code(&mut self, text: &str, place: String) -> Result<Entry> {
        let is_asked = |asked: &Asked| matches!(asked, Asked::Code { code, .. } if key(code) == key(text));
        if self.questions.iter().any(|question| is_asked(&question.asked)) {
            return Ok(None);
        }
        let known: Vec<_> = self.codes.shifts.iter().map(|shift| shift.code.clone()).collect();
        let listed = if self.codes.is_open { String::new() } else { format!("; the shifts are {}", some_of(&known)) };
        let flag = quoted(&format!("{text}=MEANING"));
        let next = format!(
            "Correct it, or pass --code {flag} with off, absence, times such as 07:00-15:00 or a shift's code."
        );
        let error = Error::new(place, format!("{} is an unknown shift code{listed}", quoted(text)), next);
        let asked = self.questions.len();
        let error = self.ask(Asked::Code { code: text.to_owned(), known }, error);
        // With no room for more questions, this is not a sheet of codes.
        if self.questions.len() == asked { Err(error) } else { Ok(None) }
    }
}
