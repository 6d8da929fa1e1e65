//! What the importer tells and asks, and what the planner answers.

use selfroster_core::{
    Error,
    model::{CodeAnswer, Date, DateOrder, Layout, Meaning, Repeats, SheetLines, Ward},
};

use crate::{
    Picture,
    cells::{amounts, key, times},
};

/// How some files were read. It has a checked ward, or else questions or an error.
#[apply(reported!)]
#[derive(Default)]
pub struct Reading {
    pub ward: Option<Ward>,
    pub error: Option<Error>,
    pub questions: Vec<Question>,
    pub sheets: Vec<SheetUse>,
    /// Those that matter come first.
    pub notes: Vec<SheetNote>,
    /// Codes of the shifts that no file describes, so that their times are assumed or answered.
    pub assumed: Vec<String>,
    /// How each cell of the roster's sheets was understood.
    pub pictures: Vec<Picture>,
    /// The layout that was used, as far as the reading came.
    pub layout: Layout,
    /// Colours of empty cells among the shifts, which can be given a meaning like codes.
    pub colours: Vec<String>,
    /// The minutes of a full-time week, where contracts are shares of it and no sheet tells.
    pub full_time: Option<i32>,
}

/// What one sheet was read as.
#[apply(reported!)]
pub struct SheetUse {
    /// The index of its file among the sources.
    pub source: usize,
    pub sheet: Option<String>,
    pub role: Role,
}

/// Something that was skipped or assumed.
#[apply(reported!)]
pub struct SheetNote {
    pub place: String,
    pub text: String,
    pub choice: Option<RowChoice>,
    /// Whether it changes hours or who works.
    pub matters: bool,
}

/// A row with a name and no shifts, which may be a person or a heading.
#[apply(reported!)]
pub struct RowChoice {
    pub name: String,
    pub is_person: bool,
}

/// An ambiguity. The error's next step names the command line's flag for the answer.
#[apply(reported!)]
pub struct Question {
    pub asked: Asked,
    pub error: Error,
}

#[apply(reported!)]
#[serde(tag = "kind")]
pub enum Asked {
    /// `known` lists the codes that it might be another spelling of.
    Code {
        code: String,
        known: Vec<String>,
        /// How many cells hold it.
        cells: usize,
    },
    /// Whether the row with this name is a person.
    Row {
        name: String,
    },
    Repeats,
    /// The result makes little sense.
    Doubt,
    #[serde(rename_all = "camelCase")]
    DateOrder {
        day_first: Date,
        month_first: Date,
    },
    Start,
    Period,
    Namesakes,
    ShortRows,
    Encoding,
    Sheet {
        names: Vec<String>,
    },
}

#[apply(exchanged!)]
#[derive(Default)]
#[serde(default)]
pub struct Answers {
    pub date_order: Option<DateOrder>,
    /// The period's first date, for sheets that lack the month or the year.
    pub start: Option<Date>,
    /// The period's length, where no sheet has dates or only part of one is wanted.
    pub days: Option<u16>,
    /// A label such as `windows-1250`, for text that is not Unicode.
    pub encoding: Option<String>,
    /// The one sheet of a workbook that holds the roster.
    pub sheet: Option<String>,
    pub codes: Vec<CodeAnswer>,
    /// Rows with one name are different people.
    pub namesakes: bool,
    /// Cells missing at the end of a row are empty.
    pub short_rows: bool,
    /// Names of rows that are people, whatever they look like.
    pub people: Vec<String>,
    /// Names of rows to leave out.
    pub skip: Vec<String>,
    pub repeats: Option<Repeats>,
    /// Minutes in a full-time week.
    pub full_time: Option<i32>,
    /// What the planner has pointed at.
    pub lines: Vec<SheetLines>,
    /// Take a result that is doubted.
    pub trust: bool,
}

impl Answers {
    /// With what a layout says about all that these leave open, except its lines.
    pub fn over(&self, layout: &Layout) -> Self {
        let is_said = |name: &&String| self.people.iter().chain(&self.skip).any(|own| key(own) == key(name));
        let names = |own: &[String], kept: &[String]| {
            own.iter().chain(kept.iter().filter(|name| !is_said(name))).cloned().collect()
        };
        let unsaid = layout.codes.iter().filter(|kept| self.codes.iter().all(|own| key(&own.code) != key(&kept.code)));
        Self {
            codes: self.codes.iter().chain(unsaid).cloned().collect(),
            people: names(&self.people, &layout.people),
            skip: names(&self.skip, &layout.skip),
            date_order: self.date_order.or(layout.date_order),
            repeats: self.repeats.or(layout.repeats),
            full_time: self.full_time.or(layout.full_time),
            ..self.clone()
        }
    }

    pub(crate) fn calls_person(&self, name: &str) -> bool {
        self.people.iter().any(|other| key(other) == key(name))
    }

    pub(crate) fn skips(&self, name: &str) -> bool {
        self.skip.iter().any(|other| key(other) == key(name))
    }

    pub(crate) fn layout(&self, sheets: Vec<SheetLines>) -> Layout {
        let Self { codes, people, skip, date_order, repeats, full_time, .. } = self.clone();
        Layout { sheets, codes, people, skip, date_order, repeats, full_time }
    }
}

/// Reads `X=off`, `X=absence`, `X=07:00-15:00` or `X=D`.
pub fn code_answer(text: &str) -> Result<CodeAnswer, String> {
    let (code, meaning) = text.rsplit_once('=').ok_or("write X=off, X=absence, X=07:00-15:00 or X=D")?;
    let meaning = match meaning.trim() {
        "off" | "" => Meaning::Off,
        "absence" => Meaning::Absence,
        other => times::range(other).map_or_else(|| Meaning::Same(other.to_owned()), Meaning::Shift),
    };
    Ok(CodeAnswer { code: code.trim().to_owned(), meaning })
}

/// Reads the hours of a full-time week, such as `37.5` or `38:20`, as minutes.
pub fn full_time_answer(text: &str) -> Result<i32, String> {
    amounts::hours(text).filter(|minutes| (60..=100 * 60).contains(minutes)).ok_or("write hours such as 37.5".into())
}

impl Reading {
    /// The ward, or the first thing that stands in its way.
    pub fn into_ward(self) -> Result<Ward, Error> {
        let stop = self.questions.into_iter().next().map(|question| question.error).or(self.error);
        self.ward.ok_or_else(|| stop.expect("a reading without a ward has a question or an error"))
    }
}

#[apply(exchanged!)]
#[derive(Copy, Eq)]
pub enum Role {
    Shifts,
    Demand,
    Roster,
    Staff,
    /// The previous period's roster.
    History,
    Wishes,
    OpenShifts,
}

/// A file, or text pasted from a spreadsheet. Without a role, its content decides.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub role: Option<Role>,
}
