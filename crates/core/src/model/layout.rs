//! How a planner's own spreadsheet is laid out. A team keeps it, so that the next sheet needs no question.

use std::str::FromStr;

use super::Times;

#[apply(stored!)]
#[derive(Default)]
#[serde(default)]
pub struct Layout {
    pub sheets: Vec<SheetLines>,
    pub codes: Vec<CodeAnswer>,
    /// Names of rows that are people, whatever they look like.
    pub people: Vec<String>,
    /// Names of rows to leave out.
    pub skip: Vec<String>,
    pub date_order: Option<DateOrder>,
    pub repeats: Option<Repeats>,
    /// Minutes in a full-time week, for contracts that a sheet gives as shares of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub full_time: Option<i32>,
}

/// Where a roster's parts are. Each is a line: a row such as `"4"` or a column such as `"B"`. What is not given is
/// detected. Dates across or down the names make a grid, and dates in a column beside them a list.
#[apply(stored!)]
#[derive(Default)]
#[serde(default)]
pub struct SheetLines {
    /// None is any sheet.
    pub sheet: Option<String>,
    /// Dates, day numbers or weekdays. Later lines like the first are found too.
    pub dates: Vec<String>,
    /// In a list: the last day of an entry that takes several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub end_dates: Option<String>,
    /// Week numbers, where the dates are only weekdays.
    pub weeks: Option<String>,
    /// A row of names under a row of dates means that the cells hold names.
    pub names: Option<String>,
    pub first_names: Option<String>,
    pub ids: Option<String>,
    /// In a grid without `names`, the cells then hold names.
    pub shifts: Option<String>,
    /// Where each date or each person has several cells, those of one stand for all. So it is with `ends` and `shifts`.
    pub starts: Option<String>,
    pub ends: Option<String>,
    /// Contract hours a week, or shares of full time.
    pub hours: Option<String>,
    pub groups: Option<String>,
    pub skills: Option<String>,
    /// Whose calendar it is, where it has no names.
    pub person: Option<String>,
    /// In a calendar: where a day's entry stands.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub entries: Option<EntrySide>,
    pub legend: Vec<String>,
    pub left_out: Vec<String>,
}

/// Seen from its date.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum EntrySide {
    Under,
    Left,
    Right,
}

/// Which counts where someone has two entries for a day.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Repeats {
    First,
    Last,
    Both,
}

/// What a text in a cell means, or a cell's colour such as `#FFF2CC`.
#[apply(stored!)]
pub struct CodeAnswer {
    pub code: String,
    pub meaning: Meaning,
}

#[apply(stored!)]
pub enum Meaning {
    Off,
    Absence,
    Shift(Times),
    /// Another spelling of this code.
    Same(String),
}

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

impl FromStr for DateOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_lowercase().as_str() {
            "dmy" => Ok(Self::Dmy),
            "mdy" => Ok(Self::Mdy),
            "ymd" => Ok(Self::Ymd),
            _ => Err("use dmy, mdy or ymd".into()),
        }
    }
}
