//! A sheet's layout in the reader's terms, and back.

use selfroster_core::{Error, Result, model::SheetLines};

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
    pub legend: Vec<Line>,
    pub left_out: Vec<Line>,
}

fn parts(lines: &mut SheetLines) -> [(Field, &mut Option<String>); 10] {
    [
        (Field::Week, &mut lines.weeks),
        (Field::Name, &mut lines.names),
        (Field::FirstName, &mut lines.first_names),
        (Field::Id, &mut lines.ids),
        (Field::Shift, &mut lines.shifts),
        (Field::Start, &mut lines.starts),
        (Field::End, &mut lines.ends),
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
            person: lines.person.clone(),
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

    /// Fills in a part that is not given, unless the line is already something else.
    pub fn propose(&mut self, field: Field, is_column: bool, at: Option<usize>) {
        let line = at.map(|at| Line { is_column, at });
        let is_free = |line: &Line| self.line(field).is_none() && self.parts.iter().all(|(_, other)| other != line);
        self.parts.extend(line.filter(is_free).map(|line| (field, line)).into_iter().collect::<Vec<_>>());
    }

    pub fn is_list(&self) -> bool {
        self.dates.first().is_some_and(|line| line.is_column)
            && self.parts.first().is_some_and(|(_, line)| line.is_column)
    }
}
