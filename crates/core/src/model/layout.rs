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
    /// In a list: week numbers, beside weekdays.
    pub weeks: Option<String>,
    pub names: Option<String>,
    pub first_names: Option<String>,
    pub ids: Option<String>,
    /// In a grid without `names`, the cells then hold names.
    pub shifts: Option<String>,
    pub starts: Option<String>,
    pub ends: Option<String>,
    /// Contract hours a week.
    pub hours: Option<String>,
    pub groups: Option<String>,
    pub skills: Option<String>,
    /// Whose calendar it is, where it has no names.
    pub person: Option<String>,
    pub legend: Vec<String>,
    pub left_out: Vec<String>,
}

/// Which counts where someone has two rows for a day.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Repeats {
    First,
    Last,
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
