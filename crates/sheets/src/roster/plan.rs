//! A sheet's layout in the reader's terms, and back.

use selfroster_core::{
    Error, Result,
    model::{EntrySide, SheetLines},
};

use crate::{
    cells::vocabulary::Field,
    open::{column_letters, column_of},
    quoting::quoted,
};

/// A row or a column of the sheet, from zero.
#[derive(Clone, Copy, PartialEq)]
pub struct Line {
    pub is_column: bool,
    pub at: usize,
}

#[derive(Clone, Default, PartialEq)]
pub struct Plan {
    pub dates: Vec<Line>,
    pub parts: Vec<(Field, Line)>,
    pub person: Option<String>,
    pub entries: Option<EntrySide>,
    pub legend: Vec<Line>,
    pub left_out: Vec<Line>,
}

fn parts(lines: &mut SheetLines) -> [(Field, &mut Option<String>); 11] {
    [
        (Field::Week, &mut lines.weeks),
        (Field::Name, &mut lines.names),
        (Field::FirstName, &mut lines.first_names),
        (Field::Id, &mut lines.ids),
        (Field::Shift, &mut lines.shifts),
        (Field::Start, &mut lines.starts),
        (Field::End, &mut lines.ends),
        (Field::Leaves, &mut lines.end_dates),
        (Field::Hours, &mut lines.hours),
        (Field::Group, &mut lines.groups),
        (Field::Skills, &mut lines.skills),
    ]
}

impl Line {
    fn read(text: &str) -> Result<Self> {
        let row = text.parse::<usize>().ok().and_then(|row| row.checked_sub(1)).map(|at| Self { is_column: false, at });
        let wrong = || {
            Error::new(
                "the layout",
                format!("{} is no row or column", quoted(text)),
                "Write a row as \"4\" and a column as \"B\".",
            )
        };
        row.or_else(|| Some(Self { is_column: true, at: column_of(text)? })).ok_or_else(wrong)
    }

    pub fn written(self) -> String {
        if self.is_column { column_letters(self.at) } else { (self.at + 1).to_string() }
    }
}

impl Plan {
    pub fn read(lines: &SheetLines) -> Result<Self> {
        let all = |texts: &[String]| texts.iter().map(|text| Line::read(text)).collect::<Result<Vec<_>>>();
        let given = parts(&mut lines.clone()).map(|(field, text)| Some((field, text.take()?)));
        let parts = given.into_iter().flatten().map(|(field, text)| Ok((field, Line::read(&text)?)));
        Ok(Self {
            dates: all(&lines.dates)?,
            parts: parts.collect::<Result<_>>()?,
            person: lines.person.clone().filter(|name| !name.trim().is_empty()),
            entries: lines.entries,
            legend: all(&lines.legend)?,
            left_out: all(&lines.left_out)?,
        })
    }

    pub fn written(&self, sheet: Option<String>) -> SheetLines {
        let all = |lines: &[Line]| lines.iter().map(|line| line.written()).collect();
        let mut lines = SheetLines {
            sheet,
            dates: all(&self.dates),
            person: self.person.clone(),
            entries: self.entries,
            legend: all(&self.legend),
            left_out: all(&self.left_out),
            ..SheetLines::default()
        };
        parts(&mut lines).into_iter().for_each(|(field, text)| *text = self.line(field).map(Line::written));
        lines
    }

    pub fn line(&self, field: Field) -> Option<Line> {
        self.parts.iter().find(|(own, _)| *own == field).map(|&(_, line)| line)
    }

    /// Its column in the grid, which is turned where the days run down.
    pub fn at(&self, field: Field) -> Option<usize> {
        self.line(field).map(|line| line.at)
    }

    /// Whether the line runs as the dates do, so that it is a row of the grid.
    pub fn is_along_dates(&self, line: Line) -> bool {
        self.dates.first().is_some_and(|dates| dates.is_column == line.is_column)
    }

    /// The part's column in the grid, if it crosses the dates.
    pub fn beside(&self, field: Field) -> Option<usize> {
        self.line(field).filter(|&line| !self.is_along_dates(line)).map(|line| line.at)
    }

    /// The part's row in the grid, if it runs along the dates.
    pub fn along(&self, field: Field) -> Option<usize> {
        self.line(field).filter(|&line| self.is_along_dates(line)).map(|line| line.at)
    }

    /// Whether a grid's cells hold names, and not shifts.
    pub fn has_names_in_cells(&self) -> bool {
        self.along(Field::Name).is_some()
            || (self.line(Field::Name).is_none() && self.line(Field::Shift).is_some() && self.person.is_none())
    }

    pub fn is_calendar(&self) -> bool {
        self.person.is_some() || self.entries.is_some()
    }

    /// The line that says most about which way the sheet runs.
    pub fn main_line(&self) -> Option<Line> {
        self.line(Field::Name).or(self.parts.first().map(|&(_, line)| line))
    }

    /// Whether anything but what to leave out has been said.
    pub fn says_something(&self) -> bool {
        !self.dates.is_empty() || !self.parts.is_empty() || self.is_calendar()
    }

    /// Fills in a part that is not given, unless the line is already something else. Weeks may head the names.
    pub fn propose(&mut self, field: Field, is_column: bool, at: Option<usize>) {
        let line = at.map(|at| Line { is_column, at });
        let is_free = |line: &Line| {
            self.line(field).is_none() && self.parts.iter().all(|(own, other)| other != line || *own == Field::Week)
        };
        self.parts.extend(line.filter(is_free).map(|line| (field, line)).into_iter().collect::<Vec<_>>());
    }

    /// What sets it apart from other readings, for a message.
    pub fn in_words(&self) -> String {
        let named = |line: Line| format!("{} {}", if line.is_column { "column" } else { "row" }, line.written());
        let what = if self.person.is_some() { "each shift" } else { "names" };
        match (self.entries, self.line(Field::Name), self.line(Field::Shift)) {
            (Some(EntrySide::Under), ..) => format!("{what} under the date"),
            (Some(EntrySide::Left), ..) => format!("{what} to the left of the date"),
            (Some(EntrySide::Right), ..) => format!("{what} to the right of the date"),
            (None, Some(line), _) if self.is_list() => format!("a row for each shift and the names in {}", named(line)),
            (None, Some(line), _) => format!("the names in {}", named(line)),
            (None, None, Some(line)) => format!("the shifts in {} and names in the cells", named(line)),
            (None, None, None) => "no names".into(),
        }
    }

    pub fn is_list(&self) -> bool {
        self.dates.first().is_some_and(|line| line.is_column) && self.main_line().is_some_and(|line| line.is_column)
    }
}
