//! Sets of rules to start from. `docs/rules.md` gives each rule's source and what is left out.

use super::{
    Rule, RuleKind,
    ShiftSet::{self, Nights, NightsEndingAfter, NotNights, Work},
    kinds::{
        ContractHours, FreeDays, Measure, Rest, Run, Sequence, ShiftLength, StartSpread, Stretch, Threshold, Total,
        WeeklyRest,
    },
};
use crate::model::{
    ClockTime,
    Weekday::{self, Fri, Sat, Sun},
};

const HOUR: i32 = 60;

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Preset {
    Basic,
    Eu,
    Nl,
    Fi,
}

impl Preset {
    pub const ALL: [Self; 4] = [Self::Basic, Self::Eu, Self::Nl, Self::Fi];

    pub fn name(self) -> &'static str {
        ["basic", "eu", "nl", "fi"][self as usize]
    }

    /// A copy of the preset's rules, for the planner to change.
    pub fn rules(self) -> Vec<Rule> {
        let mut rules = match self {
            Self::Basic => basic(),
            Self::Eu => european(),
            Self::Nl => dutch(),
            Self::Fi => finnish(),
        };
        rules.push(Rule::hard("contract", ContractHours::band(8 * HOUR)));
        rules
    }
}

impl std::str::FromStr for Preset {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|preset| preset.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| format!("\"{name}\" is not one of basic, eu, nl and fi"))
    }
}

fn basic() -> Vec<Rule> {
    vec![
        Rule::hard("work-run", Run::new(Work, None, Some(6))),
        named("Only a night or a day off after a night", "after-night", Sequence::new(vec![Nights, NotNights])),
        named("No two shifts back to back", "daily-rest", Rest { minutes: 1, after: Work, in_a_row: 1 }),
    ]
}

fn european() -> Vec<Rule> {
    vec![
        Rule::hard("daily-rest", rest(11, Work, 1)),
        Rule::hard("weekly-rest", WeeklyRest { minutes: 35 * HOUR, within_days: Some(7) }),
        named("48 h a week on average over 17 weeks", "average-hours", hours(48 * 17, Work, 17 * 7)),
        // Four weeks hold 24 days once the weekly rest days are left out of the average.
        named("Nights: 8 h a day on average over 4 weeks", "night-hours", hours(8 * 24, Nights, 28)),
    ]
}

fn dutch() -> Vec<Rule> {
    let often_nights = Total { only_with: Some(Threshold { least: 16, of: Nights }), ..hours(40 * 16, Work, 16 * 7) };
    vec![
        Rule::hard("daily-rest", rest(11, Work, 1)),
        Rule::hard("weekly-rest", WeeklyRest { minutes: 36 * HOUR, within_days: Some(7) }),
        Rule::hard("after-night", rest(14, NightsEndingAfter(ClockTime::from_minutes(2 * HOUR)), 1)),
        Rule::hard("after-nights", rest(46, Nights, 3)),
        Rule::hard("night-series", Run { containing: Some(Nights), ..Run::new(Work, None, Some(7)) }),
        Rule::hard("shift-length", ShiftLength { of: Work, min: None, max: Some(12 * HOUR) }),
        Rule::hard("night-length", ShiftLength { of: Nights, min: None, max: Some(10 * HOUR) }),
        Rule::hard("week-hours", Total::at_most(60 * HOUR, Measure::Minutes, Work, Stretch::CalendarWeek)),
        named("55 h a week on average over 4 weeks", "month-hours", hours(55 * 4, Work, 28)),
        named("48 h a week on average over 16 weeks", "average-hours", hours(48 * 16, Work, 16 * 7)),
        named("40 h a week on average over 16 weeks with 16 nights or more", "night-hours", often_nights),
        Rule::hard("nights", Total::at_most(36, Measure::Shifts, Nights, Stretch::Days(16 * 7))),
        Rule::hard("free-sundays", FreeDays { from_midnight: true, ..free(&[Sun], 1, 13, 52) }),
    ]
}

fn finnish() -> Vec<Rule> {
    let week = ContractHours { weekly: true, under: None, over: Some(0), on_call: Some(15 * HOUR), balance: None };
    vec![
        Rule::hard("daily-rest", rest(11, Work, 1)),
        Rule::hard("weekly-rest", WeeklyRest { minutes: 35 * HOUR, within_days: None }),
        Rule::hard("shift-length", ShiftLength { of: Work, min: Some(4 * HOUR), max: Some(10 * HOUR) }),
        Rule::hard("work-run", Run::new(Work, None, Some(9))),
        Rule::hard("week-shifts", Total::at_most(6, Measure::Shifts, Work, Stretch::CalendarWeek)),
        Rule::hard("week-hours", week),
        Rule::hard("average-hours", hours(975, Work, 26 * 7)),
        Rule::hard("average-shifts", Total::at_most(5 * 26, Measure::Shifts, Work, Stretch::Days(26 * 7))),
        Rule::hard("start-spread", StartSpread { minutes: 2 * HOUR }),
        Rule::hard("free-pair", free(&[Fri, Sat, Sun], 2, 1, 3)),
        Rule::hard("free-pairs", free(&[Fri, Sat, Sun], 2, 17, 52)),
        Rule::hard("free-friday-saturdays", free(&[Fri], 2, 9, 52)),
        Rule::hard("free-sunday", free(&[Sun], 1, 1, 2)),
        Rule::hard("free-sundays", free(&[Sun], 1, 22, 52)),
    ]
}

fn named(name: &str, id: &str, kind: impl Into<RuleKind>) -> Rule {
    Rule { name: name.to_owned(), ..Rule::hard(id, kind) }
}

fn rest(hours: i32, after: ShiftSet, in_a_row: i32) -> Rest {
    Rest { minutes: hours * HOUR, after, in_a_row }
}

fn hours(most: i32, of: ShiftSet, days: i32) -> Total {
    Total::at_most(most * HOUR, Measure::Minutes, of, Stretch::Days(days))
}

fn free(starting: &[Weekday], length: i32, least: i32, out_of: i32) -> FreeDays {
    FreeDays { starting: starting.to_vec(), length, least, out_of, from_midnight: false }
}
