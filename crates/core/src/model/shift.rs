use super::{ClockTime, Demand, MINUTES_A_DAY};
use crate::words::same_word;

/// How the words for illness begin, in the languages that the importer knows.
const ILLNESS_STEMS: [&str; 7] = ["sick", "illness", "ziek", "krank", "sjuk", "saira", "malad"];
const ILLNESS_CODES: [&str; 4] = ["s", "sl", "z", "ill"];

/// A type of shift or, without times, a type of absence such as leave.
#[apply(stored!)]
pub struct Shift {
    /// What a roster's cells hold.
    pub code: String,
    pub name: String,
    /// None for an absence. No solver moves an absence.
    pub times: Option<Times>,
    /// Minutes of break that do not count as hours worked.
    pub unpaid: i32,
    /// Minutes that a day of this absence counts towards the contract. With 0 it is a fifth of the contract week.
    pub credit: i32,
    /// Whether this absence is worth the shift that it replaces. None leaves that to its name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub illness: Option<bool>,
    /// Everyone on this shift needs all of these skills.
    pub skills: Vec<String>,
    /// Skills that some of the people on this shift need.
    pub mix: Vec<SkillMix>,
    pub unit: Option<String>,
    pub occupation: Option<String>,
    pub demand: Demand,
    /// The codes of two duties that this one stands for on one day. Its times, hours and skills follow from theirs.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub standby: Option<Standby>,
    /// Whether it is shared out evenly, as nights are. None shares it if another shift differs from it in name only.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shared: Option<bool>,
}

/// A duty of being ready to come in.
#[apply(stored!)]
#[derive(Copy)]
pub struct Standby {
    /// The share of its hours that counts for the contract.
    pub percent: u8,
    /// Whether all of it is working time, and work to the rules on rest, runs, nights and weekends.
    pub is_work: bool,
}

/// An end at or before the start falls on the next day.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub struct Times {
    pub start: ClockTime,
    pub end: ClockTime,
}

/// At least this many people in a slot have the skill, or all of a slot that needs fewer.
#[apply(stored!)]
pub struct SkillMix {
    pub skill: String,
    pub least: u16,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub most: Option<u16>,
    /// By weekday and date, in place of the two numbers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub demand: Option<Demand>,
}

impl SkillMix {
    pub fn at_least(least: u16, skill: &str) -> Self {
        Self { skill: skill.to_owned(), least, most: None, demand: None }
    }
}

impl Shift {
    /// A shift that nobody is needed for yet, or an absence.
    pub fn new(code: &str, name: &str, times: Option<Times>) -> Self {
        Self {
            code: code.to_owned(),
            name: name.to_owned(),
            times,
            unpaid: 0,
            credit: 0,
            illness: None,
            skills: Vec::new(),
            mix: Vec::new(),
            unit: None,
            occupation: None,
            demand: Demand::default(),
            parts: Vec::new(),
            standby: None,
            shared: None,
        }
    }

    pub fn is_illness(&self) -> bool {
        let is_about_illness = |word: &str| {
            ILLNESS_STEMS.iter().any(|stem| word.get(..stem.len()).is_some_and(|start| same_word(start, stem)))
        };
        let by_name = || {
            ILLNESS_CODES.iter().any(|code| same_word(code, self.label()))
                || self.label().split(' ').any(is_about_illness)
        };
        self.times.is_none() && self.illness.unwrap_or_else(by_name)
    }

    /// The name, or the code where there is none.
    pub fn label(&self) -> &str {
        if self.name.is_empty() { &self.code } else { &self.name }
    }
}

impl Times {
    /// Start and end in minutes on the wall clock from the first midnight.
    pub fn bounds(self) -> (i32, i32) {
        let (start, end) = (self.start.minutes(), self.end.minutes());
        (start, if end <= start { end + MINUTES_A_DAY } else { end })
    }

    /// Minutes from start to end when the clocks do not change.
    pub fn length(self) -> i32 {
        let (start, end) = self.bounds();
        end - start
    }

    /// More than an hour between 00:00 and 06:00, as the Dutch Working Hours Act has it.
    pub fn is_night(self) -> bool {
        let (start, end) = self.bounds();
        Self { start: ClockTime::from_minutes(0), end: ClockTime::from_minutes(6 * 60) }.daily_overlap(start, end) > 60
    }

    /// The minutes from `start` to `end`, counted from a midnight, that fall between these times on any day.
    pub fn daily_overlap(self, start: i32, end: i32) -> i32 {
        let (from, until) = self.bounds();
        let within = |midnight: i32| (end.min(midnight + until) - start.max(midnight + from)).max(0);
        within(-MINUTES_A_DAY) + within(0) + within(MINUTES_A_DAY)
    }
}
