//! One cell's date, as far as the cell alone tells it.

use selfroster_core::model::{Date, DateOrder};

use super::{calendar, tokens, vocabulary};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Spelled {
    form: Form,
    /// A bit for each weekday that the cell's word can mean, Monday lowest. Zero without such a word.
    pub weekdays: u8,
    /// The same for a word that was taken for a month, such as "mar".
    or_weekdays: u8,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Clear(Parts),
    /// Such as 01/02 or 01/02/27, whose order the cell does not tell.
    Numbers(i32, i32, Option<i32>),
    /// Has no number: the next day that fits its weekday.
    Next,
    /// So many days after the Monday of the first week.
    InWeeks(i32),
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
        let (mut numbers, mut month, mut weekdays, mut or_weekdays) = (Vec::new(), None, 0, 0);
        let words = tokens(without_time(text));
        for (place, token) in words.clone().enumerate() {
            let could_be = calendar::possible_weekdays(token);
            // "mar 2/3" and "mar 2 feb" are Tuesdays.
            let has_own_month = || {
                words.clone().skip(1).any(|word| calendar::month(word).is_some())
                    || (text.contains(['/', '.', '-'])
                        && words.clone().skip(1).all(|word| word.len() <= 2 || word.parse::<u16>().is_ok())
                        && text.contains(' ')
                        && words.clone().nth(2).is_some_and(|word| word.len() <= 2))
            };
            if token.starts_with(|c: char| c.is_ascii_digit()) {
                numbers.push(token.parse::<i32>().ok()?);
            } else if let Some(named) =
                calendar::month(token).filter(|_| !(place == 0 && could_be != 0 && has_own_month()))
            {
                (month, or_weekdays) = (Some(named), could_be);
            } else if numbers.is_empty() || !vocabulary::is_date_filler(token) {
                weekdays = Some(could_be).filter(|&days| days != 0 || token.chars().count() == 1)?;
                // One letter, as in "M 22", is a weekday only with a space: "D1" is a code.
                if (weekdays == 0 || token.len() == 1) && !text.contains(char::is_whitespace) {
                    return None;
                }
                weekdays *= u8::from(token.len() > 1);
            }
        }
        // "3月" is March, and "2027年3月" has no day either.
        if text.ends_with(['月', '월', '年', '년'])
            && numbers.len() <= 1 + usize::from(text.contains(['年', '년']))
            && !text.contains([' ', '\n', '日', '일'])
        {
            return None;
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
        Some(Self { form, weekdays, or_weekdays })
    }

    pub fn next(weekdays: u8) -> Self {
        Self { form: Form::Next, weekdays, or_weekdays: 0 }
    }

    pub fn on(date: Date) -> Self {
        let parts = Parts { year: Some(date.year()), month: Some(date.month()), day: date.day() };
        Self { form: Form::Clear(parts), ..Self::next(0) }
    }

    pub fn in_weeks(weeks: i32, weekday: usize) -> Self {
        Self { form: Form::InWeeks(7 * weeks + weekday as i32), ..Self::next(1 << weekday) }
    }

    /// For a cell that the planner says is a date: its one number is its day.
    pub fn at_any_rate(text: &str) -> Option<Self> {
        let numbers = || tokens(text).filter(|token| token.starts_with(|c: char| c.is_ascii_digit()));
        let figures = text.trim_matches(|c: char| !c.is_ascii_digit());
        Self::read(text)
            .or_else(|| Self::read(figures))
            .or_else(|| Self::read(&numbers().collect::<Vec<_>>().join("/")))
    }

    /// Among day numbers with weekdays, "mar 2" is one more.
    pub fn as_weekday(self) -> Self {
        match self.form {
            Form::Clear(parts @ Parts { year: None, .. }) if self.or_weekdays != 0 => {
                Self { form: Form::Clear(Parts { month: None, ..parts }), weekdays: self.or_weekdays, or_weekdays: 0 }
            }
            _ => self,
        }
    }

    pub fn in_month(self, month: i32) -> Self {
        match self.form {
            Form::Clear(parts @ Parts { month: None, .. }) => {
                Self { form: Form::Clear(Parts { month: Some(month), ..parts }), ..self }
            }
            _ => self,
        }
    }

    pub fn has_number(self) -> bool {
        matches!(self.form, Form::Clear(_) | Form::Numbers(..))
    }

    /// Where the cell does not tell, the first date that fits from `start` on, or from the cell before it.
    pub fn date(self, order: DateOrder, before: Option<Date>, start: Option<Date>) -> Option<Date> {
        match self.form {
            Form::Next => {
                let from = before.map(|date| date.plus(1)).or(start)?;
                (0..7)
                    .map(|day| from.plus(day))
                    .find(|date| self.weekdays == 0 || self.weekdays >> date.weekday().index() & 1 == 1)
            }
            Form::InWeeks(days) => start.map(|start| start.plus(days - start.weekday().index())),
            _ => self.parts(order).date(before.filter(|_| self.detail() == Detail::Day).or(start)),
        }
    }

    pub fn detail(self) -> Detail {
        match self.form {
            Form::Clear(Parts { year: Some(_), .. }) | Form::Numbers(_, _, Some(_)) => Detail::Year,
            Form::Clear(Parts { month: None, .. }) | Form::Next | Form::InWeeks(_) => Detail::Day,
            _ => Detail::Month,
        }
    }

    pub fn needs_order(self) -> bool {
        matches!(self.form, Form::Numbers(..))
    }

    pub fn parts(self, order: DateOrder) -> Parts {
        let (year, month, day) = match (self.form, order) {
            (Form::Clear(parts), _) => return parts,
            (Form::Next | Form::InWeeks(_), _) => return Parts { year: None, month: None, day: 0 },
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
