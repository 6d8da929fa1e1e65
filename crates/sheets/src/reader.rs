//! The state of one import: what is known so far, and what there is to tell and ask.

use std::collections::{BTreeMap, HashMap};

use selfroster_core::{
    Error, Result,
    model::{Date, SharedDemand, SheetLines, limits},
    words,
};

use crate::{
    Answers, Asked, Picture, Question, RowChoice, SheetNote, cells::key, codes::Codebook, marks::Marks, open::Table,
    quoting::quoted,
};

/// Notes and questions past these numbers help nobody.
const NOTES: usize = 300;
const QUESTIONS: usize = 1_000;

pub struct Reader<'a> {
    pub answers: &'a Answers,
    pub period: Option<Period>,
    pub codes: Codebook,
    pub shared: Vec<SharedDemand>,
    pub has_hourly_demand: bool,
    pub notes: Vec<SheetNote>,
    /// How many there were of each kind, those that matter last.
    pub notes_told: [usize; 2],
    /// See [`crate::Reading::full_time`].
    pub full_time: Option<i32>,
    pub questions: Vec<Question>,
    /// By the key of each code that is asked about: its place among the questions.
    pub unknown: HashMap<String, usize>,
    /// For the roster's table that is being read.
    pub marks: Marks,
    pub pictures: Vec<Picture>,
    /// Colours of empty cells that have no meaning yet, each with how often and where it first stood.
    pub colours: BTreeMap<String, (usize, String)>,
    /// What the team kept from its last sheet. It may no longer fit.
    pub kept_lines: &'a [SheetLines],
    /// A workbook's sheets that have no role, where a legend may stand, and whether one did.
    pub spare: Vec<(&'a Table, bool)>,
    /// A sheet's title, as a name for the team.
    pub title: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Period {
    pub first: Date,
    pub last: Date,
}

impl<'a> Reader<'a> {
    pub fn new(answers: &'a Answers) -> Self {
        Self {
            answers,
            period: None,
            codes: Codebook::default(),
            shared: Vec::new(),
            has_hourly_demand: false,
            notes: Vec::new(),
            notes_told: [0; 2],
            full_time: None,
            questions: Vec::new(),
            unknown: HashMap::new(),
            marks: Marks::default(),
            pictures: Vec::new(),
            colours: BTreeMap::new(),
            kept_lines: &[],
            spare: Vec::new(),
            title: None,
        }
    }

    pub fn note(&mut self, place: String, text: impl Into<String>) {
        self.tell(SheetNote { place, text: text.into(), choice: None, matters: false });
    }

    /// A note on something that changes hours or who works.
    pub fn warn(&mut self, place: String, text: impl Into<String>) {
        self.tell(SheetNote { place, text: text.into(), choice: None, matters: true });
    }

    /// The same, on whether `name` is a person, which the planner can overrule.
    pub fn warn_of_name(&mut self, place: String, text: String, name: &str, is_person: bool) {
        let choice = Some(RowChoice { name: name.to_owned(), is_person });
        self.tell(SheetNote { place, text, choice, matters: true });
    }

    /// Each kind has room of its own, so that trifles never crowd out what matters.
    fn tell(&mut self, note: SheetNote) {
        let told = &mut self.notes_told[usize::from(note.matters)];
        *told += 1;
        match *told - 1 {
            0..NOTES => self.notes.push(note),
            NOTES => self.notes.push(SheetNote { text: "Further notes are left out.".into(), choice: None, ..note }),
            _ => {}
        }
    }

    /// Records a question, and gives its error back for callers that cannot go on without the answer.
    pub fn ask(&mut self, asked: Asked, error: Error) -> Error {
        if self.questions.len() < QUESTIONS {
            self.questions.push(Question { asked, error: error.clone() });
        }
        error
    }

    /// Asks whether `name` is a person. `problem` says why it might not be.
    pub fn ask_if_person(&mut self, name: &str, place: String, problem: String) {
        let next = format!("Pass --person {0} if it is a person, or --skip {0} if it is not.", quoted(name));
        self.ask(Asked::Row { name: name.to_owned() }, Error::new(place, problem, next));
    }

    /// Takes back the questions about these codes, which then stay days off.
    pub fn withdraw(&mut self, codes: &[String]) {
        self.questions.retain(|question| !matches!(&question.asked, Asked::Code { code, .. } if codes.contains(code)));
        let places = self.questions.iter().enumerate().filter_map(|(place, question)| match &question.asked {
            Asked::Code { code, .. } => Some((key(code), place)),
            _ => None,
        });
        self.unknown = places.collect();
    }

    pub fn drop_questions(&mut self) {
        self.questions.clear();
        self.unknown.clear();
    }

    /// In a text file, a lost or extra separator moves every later cell of its row. So each of `rows` must be as
    /// long as the header, unless they all differ from it alike and still have the `needed` cells.
    pub fn check_lengths(&mut self, table: &Table, header: usize, rows: &[usize], needed: usize) -> Result<()> {
        if table.sheet.is_some() {
            return Ok(());
        }
        let (expected, length) = (table.rows[header].len(), |row: usize| table.rows[row].len());
        let spills = |row: usize| table.rows[row].iter().skip(expected).any(|cell| !cell.is_empty());
        let alike = rows.len() > 1 && rows.iter().all(|&row| length(row) == length(rows[0]));
        for &row in rows.iter().filter(|&&row| length(row) != expected) {
            let is_short = length(row) < expected;
            if (alike && length(row) >= needed && !spills(row)) || (is_short && self.answers.short_rows) {
                continue;
            }
            let place = table.grid().place(row, length(row).min(expected));
            let problem = format!("the row has {} but the header has {expected}", words::count(length(row), "cell"));
            return Err(if is_short {
                let next = "Add the missing cells, or pass --short-rows if they are empty ones at the end.";
                self.ask(Asked::ShortRows, Error::new(place, problem, next))
            } else {
                Error::new(place, problem, "Remove the extra cells, or put quotes round a cell that holds a separator.")
            });
        }
        Ok(())
    }
}

impl Period {
    /// The period that just holds the dates. `place` is for the error when it is too long.
    pub fn round(dates: impl Iterator<Item = Date> + Clone, place: &str) -> Result<Self> {
        let Some((first, last)) = dates.clone().min().zip(dates.max()) else {
            return Err(Error::new(place, "it has no dates", "Check that it is the right file."));
        };
        let period = Self { first, last };
        if period.days() > limits::DAYS {
            let problem = format!("{period} is {} days, more than the limit of {}", period.days(), limits::DAYS);
            return Err(Error::new(place, problem, "Check the first and last dates, or use a shorter period."));
        }
        Ok(period)
    }

    pub fn days(self) -> usize {
        self.last.days_since(self.first) as usize + 1
    }

    pub fn contains(self, date: Date) -> bool {
        (self.first..=self.last).contains(&date)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.first <= other.last && other.first <= self.last
    }

    pub fn dates(self) -> impl Iterator<Item = Date> {
        (0..self.days() as i32).map(move |day| self.first.plus(day))
    }

    /// The index of a date that the period contains.
    pub fn day(self, date: Date) -> usize {
        date.days_since(self.first) as usize
    }
}

impl std::fmt::Display for Period {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} to {}", self.first, self.last)
    }
}
