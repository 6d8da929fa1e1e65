//! Settles what each entry of a roster means, by the codebook, the planner's answers or a question.

use selfroster_core::{Error, Result, model::Shift};

use crate::{
    Asked, Meaning,
    cells::{DASHES, key, times, vocabulary},
    codes::{self, Entry},
    open::NO_VALUE,
    quoting::{quoted, some_of},
    reader::Reader,
};

impl Reader<'_> {
    /// What a cell holds. An unknown code is asked about once, and stands as a day off until it is answered.
    pub fn entry(&mut self, text: &str, place: impl Fn() -> String) -> Result<Entry> {
        if text.is_empty() {
            return Ok(None);
        }
        if text == NO_VALUE {
            return Err(no_value(place()));
        }
        let entry = match self.codes.settled.get(text) {
            Some(&entry) => entry,
            None => self.settle(text, &place)?,
        };
        if !self.codes.settled.contains_key(text) {
            self.codes.settled.insert(text.to_owned(), entry);
        }
        if let Some(Asked::Code { cells, .. }) =
            self.question_about(text).filter(|_| entry.is_none()).map(|place| &mut self.questions[place].asked)
        {
            *cells += 1;
        }
        Ok(entry)
    }

    /// Like [`Reader::entry`], with what the cell says besides its shift.
    pub fn entry_with_remark(&mut self, text: &str, place: impl Fn() -> String) -> Result<(Entry, Option<String>)> {
        let is_whole = |text: &str| {
            text == NO_VALUE
                || self.meaning(text).is_some()
                || self.codes.find(text).is_some()
                || self.codes.legend.contains_key(&key(text))
                || times::range(text).is_some()
                || codes::labelled_times(text).is_some()
        };
        match codes::without_remark(text)
            .filter(|&(stem, _)| !is_whole(text) && (self.codes.is_shift(stem) || is_whole(stem) || stem.len() <= 3))
        {
            Some((stem, remark)) => Ok((
                self.entry(stem, place)?,
                Some(self.codes.signs.get(remark).map_or(remark, String::as_str).to_owned()),
            )),
            None => Ok((self.entry(text, place)?, None)),
        }
    }

    pub fn question_about(&self, text: &str) -> Option<usize> {
        if self.unknown.is_empty() { None } else { self.unknown.get(&key(text)).copied() }
    }

    /// Whether the text is a shift, by the codebook or the planner's word.
    pub fn is_code(&self, text: &str) -> bool {
        self.codes.is_shift(text) || self.meaning(text).is_some()
    }

    pub fn meaning(&self, text: &str) -> Option<&Meaning> {
        self.answers.codes.iter().find(|answer| key(&answer.code) == key(text)).map(|answer| &answer.meaning)
    }

    fn settle(&mut self, text: &str, place: &dyn Fn() -> String) -> Result<Entry> {
        let mut own = self.codes.find(text);
        if let Some([one, other]) = codes::duties(text).filter(|parts| {
            own.is_none() && self.meaning(text).is_none() && parts.iter().all(|part| self.is_code(part))
        }) {
            own = self
                .entry(one, place)?
                .zip(self.entry(other, place)?)
                .and_then(|(one, other)| self.codes.combined([one, other], true));
        }
        let explained = self.codes.legend.get(&key(text)).cloned();
        let suggested = explained.clone().flatten().or_else(|| self.codes.suggest(text).filter(|_| self.codes.is_open));
        // An answer about an assumed shift goes by the code that the shift was given.
        let meaning = self.meaning(text).or_else(|| self.meaning(&suggested.as_ref()?.code)).cloned();
        let answered = |times| Shift { times, ..suggested.clone().unwrap_or_else(|| Shift::new(text, "", None)) };
        let is_guess = meaning.is_none() && explained.is_none() && !text.contains(|c: char| c.is_ascii_digit());
        let shift = match (meaning, own) {
            (Some(Meaning::Off), _) => return Ok(None),
            (Some(Meaning::Same(code)), _) => match self.same_as(&code, place) {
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
            (None, None) if explained == Some(None) => return Ok(None),
            (None, None) if explained.is_none() && vocabulary::is_off(text) => {
                if !text.trim_matches(DASHES).is_empty() && key(text) != "off" {
                    self.warn(place(), format!("{} was read as a day off, here and elsewhere.", quoted(text)));
                }
                return Ok(None);
            }
            (None, None) => {
                let Some(shift) = suggested else { return self.ask_code(text, place()) };
                if !text.contains(|c: char| c.is_ascii_digit()) && self.codes.find(&shift.code).is_none() {
                    let what = shift.times.map_or("an absence".to_owned(), times::written);
                    let how = if explained.is_some() { "is by the legend" } else { "was taken to be" };
                    let note = format!("{} {how} {}, {what}.", quoted(text), shift.label());
                    if is_guess || shift.times.is_none() { self.warn(place(), note) } else { self.note(place(), note) }
                }
                shift
            }
        };
        let is_guess = is_guess && shift.times.is_some();
        let index = self.assume(shift, place)?;
        self.codes.guessed.extend(is_guess.then(|| (index, place())));
        Ok(Some(index))
    }

    /// The shift that an answer names, which may be two duties.
    fn same_as(&mut self, code: &str, place: &dyn Fn() -> String) -> Option<u16> {
        let mut single = |code| self.codes.find(code).or_else(|| self.add_usual(code, place));
        if let Some(shift) = single(code) {
            return Some(shift);
        }
        let [one, other] = codes::duties(code)?.map(single);
        self.codes.combined([one?, other?], true)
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
        let known: Vec<_> = self.codes.shifts.iter().take(100).map(|shift| shift.code.clone()).collect();
        let listed = if self.codes.is_open { String::new() } else { format!("; the shifts are {}", some_of(&known)) };
        let problem = if text.starts_with('#') && text.len() == 7 {
            format!("the colour {text} has no meaning yet")
        } else {
            format!("{} is an unknown shift code{listed}", quoted(text))
        };
        self.ask_meaning(text, place, problem)
    }

    /// Asks once what a code means. `problem` says why.
    pub fn ask_meaning(&mut self, text: &str, place: String, problem: String) -> Result<Entry> {
        if self.question_about(text).is_some() {
            return Ok(None);
        }
        let flag = quoted(&format!("{text}=MEANING"));
        let next = format!(
            "Correct it, or pass --code {flag} with off, absence, times such as 07:00-15:00 or a shift's code."
        );
        let error = Error::new(place, problem, next);
        let asked = self.questions.len();
        let error = self.ask(Asked::Code { code: text.to_owned(), known: Vec::new(), cells: 0 }, error);
        // With no room for more questions, this is not a sheet of codes.
        if self.questions.len() == asked {
            return Err(error);
        }
        self.unknown.insert(key(text), asked);
        Ok(None)
    }
}

pub fn no_value(place: String) -> Error {
    let next = "Open the file in Excel or LibreOffice and save it again, which works them out.";
    Error::new(place, "this and other formulas were saved without their values", next)
}
