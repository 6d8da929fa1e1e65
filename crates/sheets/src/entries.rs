//! Settles what each entry of a roster means, by the codebook, the planner's answers or a question.

use selfroster_core::{Error, Result, model::Shift};

use crate::{
    Asked, Meaning,
    cells::{key, times, vocabulary},
    codes::Entry,
    quoting::{quoted, some_of},
    reader::Reader,
};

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
