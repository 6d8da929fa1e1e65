//! Civil dates, weekdays and clock times.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub const MINUTES_A_DAY: i32 = 24 * 60;

const FIRST_YEAR: i16 = 1970;
const LAST_YEAR: i16 = 2200;

/// A date on the team's own calendar, written `2027-02-01`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), serde(rename = "IsoDate"), tsify(type = "string"))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(with = "String", rename = "Date"))]
pub struct Date(jiff::civil::Date);

impl Date {
    pub const EPOCH: Self = Self(jiff::civil::date(1970, 1, 1));

    /// `None` for a date that does not exist or lies outside 1970 to 2200.
    pub fn new(year: i32, month: i32, day: i32) -> Option<Self> {
        let year = i16::try_from(year).ok().filter(|year| (FIRST_YEAR..=LAST_YEAR).contains(year))?;
        jiff::civil::Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok().map(Self)
    }

    pub fn plus(self, days: i32) -> Self {
        Self(self.0.saturating_add(jiff::SignedDuration::from_hours(24 * i64::from(days))))
    }

    /// The same day of a later month, or the last day of a month that lacks it.
    pub fn plus_months(self, months: i32) -> Self {
        let month = 12 * self.year() + self.month() - 1 + months;
        let first = jiff::civil::date(month.div_euclid(12).clamp(1, 9000) as i16, month.rem_euclid(12) as i8 + 1, 1);
        Self(first).plus(self.day().min(first.days_in_month().into()) - 1)
    }

    pub fn days_since(self, earlier: Self) -> i32 {
        (self.0.duration_since(earlier.0).as_hours() / 24) as i32
    }

    pub fn year(self) -> i32 {
        self.0.year().into()
    }

    pub fn month(self) -> i32 {
        self.0.month().into()
    }

    pub fn day(self) -> i32 {
        self.0.day().into()
    }

    pub fn weekday(self) -> Weekday {
        Weekday::ALL[self.0.weekday().to_monday_zero_offset() as usize]
    }

    /// "Tue 9 Feb", which reads the same way in every locale.
    pub fn short(self) -> String {
        const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
        format!("{} {} {}", &self.weekday().name()[..3], self.day(), MONTHS[self.month() as usize - 1])
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year(), self.month(), self.day())
    }
}

impl FromStr for Date {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let date = match numbers(text, '-')[..] {
            [Some(year), Some(month), Some(day)] => Self::new(year, month, day),
            _ => None,
        };
        date.ok_or_else(|| format!("\"{text}\" is not a date such as 2027-02-01, from {FIRST_YEAR} to {LAST_YEAR}"))
    }
}

/// A time on the wall clock, written `07:00`. `24:00` reads as `00:00`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(type = "string"))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(with = "String"))]
pub struct ClockTime(u16);

impl ClockTime {
    /// Wraps round at midnight.
    pub const fn from_minutes(minutes: i32) -> Self {
        Self(minutes.rem_euclid(MINUTES_A_DAY) as u16)
    }

    pub fn minutes(self) -> i32 {
        self.0.into()
    }
}

impl fmt::Display for ClockTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.0 / 60, self.0 % 60)
    }
}

impl FromStr for ClockTime {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match numbers(text, ':')[..] {
            [Some(hour @ 0..24), Some(minute @ 0..60)] | [Some(hour @ 24), Some(minute @ 0)] => {
                Ok(Self::from_minutes(hour * 60 + minute))
            }
            _ => Err(format!("\"{text}\" is not a time such as 07:30")),
        }
    }
}

fn numbers(text: &str, separator: char) -> Vec<Option<i32>> {
    text.splitn(4, separator).map(|part| part.parse().ok()).collect()
}

macro_rules! serde_as_text {
    ($($name:ty),*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

serde_as_text!(Date, ClockTime);

#[apply(stored!)]
#[derive(Copy, Eq, PartialOrd, Ord, Hash, Default)]
pub enum Weekday {
    #[default]
    Mon,
    Tue,
    Wed,
    Thu,
    Fri,
    Sat,
    Sun,
}

impl Weekday {
    pub const ALL: [Self; 7] = [Self::Mon, Self::Tue, Self::Wed, Self::Thu, Self::Fri, Self::Sat, Self::Sun];

    /// Monday is 0.
    #[inline]
    pub fn index(self) -> i32 {
        self as i32
    }

    pub fn plus(self, days: i32) -> Self {
        Self::ALL[(self.index() + days).rem_euclid(7) as usize]
    }

    /// How many days have passed since the last `earlier`.
    #[inline]
    pub fn since(self, earlier: Self) -> i32 {
        (self.index() - earlier.index()).rem_euclid(7)
    }

    pub fn name(self) -> &'static str {
        ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"][self as usize]
    }
}

impl FromStr for Weekday {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_named = |day: &Self| [day.name(), &day.name()[..3]].iter().any(|name| name.eq_ignore_ascii_case(text));
        Self::ALL.into_iter().find(is_named).ok_or_else(|| format!("\"{text}\" is not a weekday such as sun"))
    }
}
