//! One cell's date, as far as the cell alone tells it.

use std::str::FromStr;

use selfroster_core::model::Date;

use super::{tokens, vocabulary};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Spelled {
    form: Form,
    /// A bit for each weekday that the cell's word can mean, Monday lowest. Zero without such a word.
    pub weekdays: u8,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Clear(Parts),
    /// Such as 01/02 or 01/02/27, whose order the cell does not tell.
    Numbers(i32, i32, Option<i32>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Parts {
    pub year: Option<i32>,
    pub month: Option<i32>,
    pub day: i32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    Day,
    Month,
    Year,
}

/// Excel's numbers for 1 January 2000 and 2100. Smaller ones are more likely to be something else.
const SERIALS: std::ops::Range<i32> = 36_526..73_051;

impl Spelled {
    pub fn read(text: &str) -> Option<Self> {
        if text.len() > 48 || !text.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let (mut numbers, mut month, mut weekdays) = (Vec::new(), None, 0);
        for token in tokens(without_time(text)) {
            if token.starts_with(|c: char| c.is_ascii_digit()) {
                numbers.push(token.parse::<i32>().ok()?);
            } else if let Some(named) = vocabulary::month(token) {
                month = Some(named);
            } else if numbers.is_empty() || !vocabulary::is_date_filler(token) {
                weekdays = Some(vocabulary::weekdays(token)).filter(|&days| days != 0 || token.len() == 1)?;
                // One letter, as in "M 22", is a weekday only with a space: "D1" is a code.
                if weekdays == 0 && !text.contains(char::is_whitespace) {
                    return None;
                }
            }
        }
        let clear = |year, month, day| Form::Clear(Parts { year, month, day });
        let form = match (month, &numbers[..]) {
            (None, &[day @ 1..=31] | &[day @ 1..=31, 0]) => clear(None, None, day),
            (None, &[serial] | &[serial, 0]) if SERIALS.contains(&serial) => {
                let date = Date::new(2000, 1, 1)?.plus(serial - SERIALS.start);
                clear(Some(date.year()), Some(date.month()), date.day())
            }
            (None, &[all @ 19_700_101..22_010_000]) => clear(Some(all / 10_000), Some(all / 100 % 100), all % 100),
            (None, &[year @ 1900..3000, month @ 0..100, day @ 0..100]) => clear(Some(year), Some(month), day),
            (None, &[a @ 1..=31, b @ 1..=31]) if a.min(b) <= 12 => Form::Numbers(a, b, None),
            (_, &[a @ 1..100, b @ 1..=31, c @ (0..100 | 1900..3000)]) => Form::Numbers(a, b, Some(c)),
            (Some(_), &[day @ 1..=31]) => clear(None, month, day),
            (Some(_), &[year @ 1900..3000, day @ 1..=31] | &[day @ 1..=31, year @ (0..100 | 1900..3000)]) => {
                clear(Some(full_year(year)), month, day)
            }
            _ => return None,
        };
        Some(Self { form, weekdays })
    }

    pub fn detail(self) -> Detail {
        match self.form {
            Form::Clear(Parts { year: Some(_), .. }) | Form::Numbers(_, _, Some(_)) => Detail::Year,
            Form::Clear(Parts { month: None, .. }) => Detail::Day,
            _ => Detail::Month,
        }
    }

    pub fn needs_order(self) -> bool {
        matches!(self.form, Form::Numbers(..))
    }

    pub fn parts(self, order: DateOrder) -> Parts {
        let (year, month, day) = match (self.form, order) {
            (Form::Clear(parts), _) => return parts,
            (Form::Numbers(day, month, year), DateOrder::Dmy) => (year, month, day),
            (Form::Numbers(year, month, Some(day)), DateOrder::Ymd) => (Some(year), month, day),
            (Form::Numbers(month, day, year), _) => (year, month, day),
        };
        Parts { year: year.map(full_year), month: Some(month), day }
    }
}

impl Parts {
    /// The date itself or, where the month or year is missing, the first such date from `from` on.
    pub fn date(self, from: Option<Date>) -> Option<Date> {
        if let (Some(year), Some(month)) = (self.year, self.month) {
            return Date::new(year, month, self.day);
        }
        let from = from?;
        let later = |step: i32| match self.month {
            Some(month) => Date::new(from.year() + step, month, self.day),
            None => {
                Date::new(from.year() + (from.month() - 1 + step) / 12, (from.month() - 1 + step) % 12 + 1, self.day)
            }
        };
        (0..2).filter_map(later).find(|&date| date >= from)
    }
}

fn full_year(year: i32) -> i32 {
    match year {
        0..70 => 2000 + year,
        70..100 => 1900 + year,
        _ => year,
    }
}

/// Cuts "2027-02-21T00:00:00" and "21/2/2027 0:00" down to the date. A time alone leaves nothing.
fn without_time(text: &str) -> &str {
    match text.split_once(':') {
        Some((before, after)) if after.starts_with(|c: char| c.is_ascii_digit()) => {
            before.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches(['T', 't', ' '])
        }
        _ => text,
    }
}

#[apply(exchanged!)]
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
