//! Blocks: a run of dates with the rows that belong to it. A sheet may have several, such as one for each week.

use std::{
    collections::{BTreeSet, HashMap},
    ops::Range,
};

use selfroster_core::{Error, Result, model::Date};

use super::{
    DateCell, Series, Title,
    headers::{self, Header},
    weeks::Weeks,
};
use crate::{
    DateOrder, Part,
    cells::{
        amounts, calendar,
        dates::Detail,
        times, tokens,
        vocabulary::{self, Field},
    },
    open::{Grid, Table},
    quoting::{quoted, some_of},
    reader::{Period, Reader},
};

/// More than a header for each day of the longest period is no roster.
pub const BLOCKS: usize = 800;

#[derive(Clone)]
pub struct Block<'a> {
    pub grid: Grid<'a>,
    pub header: usize,
    pub cells: Vec<DateCell>,
    /// The rows under the header, without its row of weekdays.
    pub body: Range<usize>,
    /// By row and column: what stands for an entry that the sheet spreads over several cells.
    pub folded: HashMap<(usize, usize), String>,
    /// Where weeks stand under one row of weekdays, each is a block.
    pub(super) weeks: Option<Weeks>,
    pub(super) is_first: bool,
}

pub fn blocks(table: &Table) -> Vec<Block<'_>> {
    let (grid, found) = headers::detected(table);
    Block::under(grid, found)
}

impl<'a> Block<'a> {
    pub fn under(grid: Grid<'a>, mut headers: Vec<Header>) -> Vec<Self> {
        headers.truncate(BLOCKS);
        let ends: Vec<_> = headers.iter().skip(1).map(|cells| cells[0].row).chain([grid.height()]).collect();
        headers
            .into_iter()
            .zip(ends)
            .enumerate()
            .map(|(index, (cells, end))| Self::new(grid, cells, end, index == 0))
            .collect()
    }

    fn new(grid: Grid<'a>, cells: Vec<DateCell>, end: usize, is_first: bool) -> Self {
        let header = cells[0].row;
        let mut block =
            Self { grid, header, cells, body: header + 1..end, folded: HashMap::new(), weeks: None, is_first };
        let beside = [Some(header + 1).filter(|&row| row < end), header.checked_sub(1)];
        if let Some(row) = beside.into_iter().flatten().find(|&row| block.is_weekday_row(row)) {
            let words: Vec<_> = block.cells.iter().map(|cell| grid.get(row, cell.column)).collect();
            let alone = |word: &&str| if word.len() > 1 { calendar::possible_weekdays(word) } else { 0 };
            let days = calendar::run_of_weekdays(&words).unwrap_or_else(|| words.iter().map(alone).collect());
            block.cells.iter_mut().zip(days).for_each(|(cell, days)| cell.spelled.weekdays |= days);
            block.body.start = header.max(row) + 1;
        }
        (header.saturating_sub(2)..header).for_each(|row| block.take_months_from(row));
        block
    }

    /// Over day numbers that run through several months, each month may be named where it begins.
    fn take_months_from(&mut self, row: usize) {
        let mut month = None;
        let named = |cell: &DateCell| tokens(self.grid.get(row, cell.column)).take(2).find_map(calendar::month);
        let months: Option<Vec<_>> = self
            .cells
            .iter()
            .map(|cell| {
                month = named(cell).or(month);
                month
            })
            .collect();
        let Some(months) = months.filter(|months| months.first() != months.last()) else { return };
        let begins = |place: usize| self.cells[place].spelled.parts(DateOrder::Dmy).day == 1;
        if (1..months.len()).all(|place| begins(place) == (months[place] != months[place - 1])) {
            self.cells.iter_mut().zip(months).for_each(|(cell, month)| cell.spelled = cell.spelled.in_month(month));
        }
    }

    pub fn is_weekday_row(&self, row: usize) -> bool {
        let week: Vec<_> = self.cells.iter().take(7).map(|cell| self.grid.get(row, cell.column)).collect();
        let known = week.iter().filter(|word| calendar::weekdays(word) != 0).count();
        let has_one_slip =
            week.len() >= 5 && known + 1 == week.len() && week.iter().collect::<BTreeSet<_>>().len() == week.len();
        let are_words = has_one_slip || (known == week.len() && week.windows(2).all(|pair| pair[0] != pair[1]));
        // Initials count only without a name beside them.
        let is_unnamed = || {
            (0..self.cells[0].column)
                .map(|column| (self.grid.get(row, column), self.grid.get(self.header, column)))
                .all(|(text, heading)| text.is_empty() || text == heading || Field::of(text).is_some())
        };
        are_words
            || (week.iter().all(|word| !word.is_empty()) && is_unnamed() && calendar::run_of_weekdays(&week).is_some())
    }

    /// Whether the row gives the dates again, in whatever words.
    pub fn repeats_dates(&self, row: usize) -> bool {
        let repeats = |cell: &&DateCell| {
            let text = self.grid.get(row, cell.column);
            let days = [DateOrder::Dmy, DateOrder::Mdy].map(|order| cell.spelled.parts(order).day);
            times::range(text).is_none()
                && tokens(text).take(6).any(|word| word.parse().is_ok_and(|day| days.contains(&day)))
        };
        self.cells.len() >= 5 && 5 * self.cells.iter().take(30).filter(repeats).count() >= 4 * self.cells.len().min(30)
    }

    pub fn get(&self, row: usize, column: usize) -> &str {
        self.folded.get(&(row, column)).map_or_else(|| self.grid.get(row, column), String::as_str)
    }

    /// A row's entries under the dates that are not empty.
    pub fn entries(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(move |cell| self.get(row, cell.column)).filter(|text| !text.is_empty())
    }

    /// How many columns each date has, where that is the same for all.
    pub fn stride(&self) -> usize {
        let mut steps = self.cells.windows(2).map(|pair| pair[1].column - pair[0].column);
        steps.next().filter(|&first| steps.all(|step| step == first)).unwrap_or(1)
    }

    /// The columns without a date, from the left.
    pub fn other_columns(&self) -> impl Iterator<Item = usize> + Clone {
        let stride = self.stride();
        let is_dated = move |column: usize| {
            self.cells[..self.cells.partition_point(|cell| cell.column <= column)]
                .last()
                .is_some_and(|cell| column < cell.column + stride)
        };
        (0..self.grid.width()).filter(move |&column| !is_dated(column))
    }

    /// The header, and the rows under it that belong to it.
    pub fn head(&self) -> Range<usize> {
        self.header..if self.weeks.is_some() { self.header + 1 } else { self.body.start }
    }

    /// What stands over a column, in the header or in a row of weekdays or months beside it.
    pub fn heading(&self, column: usize) -> &'a str {
        let rows = self.head().chain(self.header.checked_sub(1));
        let texts = rows.map(|row| self.grid.get(row, column));
        texts.clone().find(|text| Field::of(text).is_some()).unwrap_or(self.grid.get(self.header, column))
    }

    /// The dates of [`Block::cells`], each different. A template's days 29 to 31 get none if the month lacks them.
    pub fn dates(&self, reader: &mut Reader, previous: Option<Period>) -> Result<Vec<Date>> {
        if let Some(dates) = reader.period.and_then(|period| self.dates_by_the_calendar(period)) {
            return Ok(dates);
        }
        let previous = previous.filter(|_| self.weeks.is_none());
        let is_again = previous.is_some_and(|block| block.days() == self.cells.len())
            && self.body.clone().all(|row| self.entries(row).next().is_none());
        let is_spare =
            |cell: &&DateCell| {
                let is_late =
                    !is_again && cell.spelled.detail() == Detail::Day && cell.spelled.parts(DateOrder::Dmy).day > 28;
                is_late
                    && self.body.clone().map(|row| self.get(row, cell.column)).all(|text| {
                        vocabulary::is_off(text) || amounts::is_figure(text) && amounts::whole(text).is_none()
                    })
            };
        let (sure, spare) =
            self.cells.split_at((self.cells.len() - self.cells.iter().rev().take_while(is_spare).count()).max(1));
        let mut dates =
            Series { grid: self.grid, cells: sure, title: &self.title(), previous, are_days: true }.resolve(reader)?;
        for cell in spare {
            dates.extend(
                dates
                    .last()
                    .map(|date| date.plus(1))
                    .filter(|date| date.day() == cell.spelled.parts(DateOrder::Dmy).day),
            );
        }
        let day = |place: usize| self.cells[place].spelled.parts(DateOrder::Dmy).day;
        let is_past_the_month = |&place: &usize| {
            self.cells[place].spelled.detail() == Detail::Day
                && (place..self.cells.len()).all(|later| day(later) > 28 && day(later) == day(later - 1) + 1)
                && dates[place] != dates[place - 1].plus(1)
        };
        if let Some(place) = (1..dates.len()).find(is_past_the_month) {
            let lost = self
                .body
                .clone()
                .flat_map(|row| self.cells[place..].iter().map(move |cell| self.get(row, cell.column)));
            let lost: Vec<_> = lost.filter(|text| !text.is_empty()).collect();
            let text = format!(
                "The month has no day {}, so what stands under it was left out: {}.",
                day(place),
                some_of(&lost)
            );
            reader.warn(self.grid.place(self.header, self.cells[place].column), text);
            dates.truncate(place);
        }
        let mut seen = BTreeSet::new();
        match self.cells.iter().zip(&dates).find(|(_, date)| !seen.insert(**date)) {
            Some((cell, date)) => Err(Error::new(
                self.grid.place(cell.row, cell.column),
                format!("{date} is there twice"),
                "Correct one of them.",
            )),
            None => Ok(dates),
        }
    }

    pub fn title(&self) -> Title {
        let grid = self.grid;
        let is_first = self.is_first || self.weeks.is_some();
        let top = if is_first { 0 } else { self.header.saturating_sub(2) };
        let above = (top..self.header).filter(|&row| !self.is_weekday_row(row)).flat_map(|row| grid.filled(row));
        // Above a later block stand people, and Jan or May is not a month there.
        let above = above.map(|(_, text)| text).filter(|text| is_first || vocabulary::is_heading(text));
        let before = (0..self.cells[0].column.min(8)).filter(|_| grid.is_turned);
        let lines = before.map(|column| Grid { is_turned: false, ..grid }.filled(column).take(2).collect::<Vec<_>>());
        let lines = lines.flatten().map(|(_, text)| text).filter(|text| vocabulary::is_heading(text));
        let beside = self.other_columns().map(|column| grid.get(self.header, column));
        let title = Title::read(grid.table.sheet.as_deref().into_iter().chain(lines).chain(above).chain(beside));
        Title { week: self.weeks.and_then(|weeks| weeks.first).or(title.week), ..title }
    }

    /// Says what stands above the first header.
    pub fn note_title(&self, reader: &mut Reader) {
        self.head()
            .chain(self.header.checked_sub(1).filter(|&row| self.is_weekday_row(row)))
            .for_each(|row| reader.marks.row(self.grid, row, Part::Dates));
        for row in (0..self.header).filter(|_| self.is_first) {
            if self.is_weekday_row(row) {
                reader.marks.row(self.grid, row, Part::Dates);
            } else if let Some((_, text)) = self.grid.filled(row).next() {
                let is_figures = self.entries(row).filter(|text| amounts::is_figure(text)).count() > 2;
                reader.marks.row(self.grid, row, if is_figures { Part::Totals } else { Part::Title });
                reader.note(self.grid.row_place(row), format!("Skipped {} before the dates.", quoted(text)));
            }
        }
    }
}
