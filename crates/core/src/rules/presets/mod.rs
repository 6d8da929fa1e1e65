//! Sets of rules to start from. `docs/rules.md` gives each rule's source and what is left out.

mod earlier;

use super::{
    Rule, RuleKind,
    ShiftSet::{self, Nights, NightsEndingAfter, NightsLongerThan, NotNights, ShortNights, Work},
    kinds::{
        AverageHours, ContractHours, DailyRest, Fortnight, FreeDays, Measure, Rest, Run, Sequence, ShiftLength,
        StartSpread, Stretch, Threshold, Total, WeeklyRest,
    },
};
use crate::{
    model::{
        ClockTime, Times,
        Weekday::{self, Fri, Sat, Sun},
    },
    words,
};

pub use earlier::PresetUpdate;

const HOUR: i32 = 60;

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Preset {
    Basic,
    Eu,
    Nl,
    Fi,
    Se,
    Uk,
    #[serde(rename = "fi-period")]
    FiPeriod,
    #[serde(rename = "nl-12h")]
    NlLongNights,
}

impl Preset {
    pub const ALL: [Self; 8] =
        [Self::Basic, Self::Eu, Self::Nl, Self::Fi, Self::Se, Self::Uk, Self::FiPeriod, Self::NlLongNights];

    pub fn name(self) -> &'static str {
        ["basic", "eu", "nl", "fi", "se", "uk", "fi-period", "nl-12h"][self as usize]
    }

    /// A copy of the preset's rules, for the planner to change.
    pub fn rules(self) -> Vec<Rule> {
        let mut rules = self.own_rules();
        rules.push(Rule::hard("contract", ContractHours::band(8 * HOUR)));
        rules
    }

    /// Those that come from its source.
    fn own_rules(self) -> Vec<Rule> {
        match self {
            Self::Basic => basic(),
            Self::Eu => european(),
            Self::Nl => dutch(),
            Self::Fi => finnish(),
            Self::Se => swedish(),
            Self::Uk => british(),
            Self::FiPeriod => finnish_period_based(),
            Self::NlLongNights => dutch_with_long_nights(),
        }
    }

    /// The rules of its twin that it has in another form. Left beside it, they would undo the choice.
    pub(crate) fn supersedes(self) -> Vec<Rule> {
        let twin = match self {
            Self::Nl => Self::NlLongNights,
            Self::NlLongNights => Self::Nl,
            _ => return Vec::new(),
        };
        let own = self.own_rules();
        twin.own_rules().into_iter().filter(|rule| !own.contains(rule)).collect()
    }
}

impl std::str::FromStr for Preset {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|preset| preset.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| format!("\"{name}\" is not one of {}", words::list(&Self::ALL.map(Self::name), "and")))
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
    // Eight hours a day come to 48 a week, once the weekly rest day is left out of the average.
    let night_workers = AverageHours { only_with: Some(Threshold { least: 7, of: night_work() }), ..average(48, 4) };
    vec![
        Rule::hard("daily-rest", rest(11, Work, 1)),
        Rule::hard("rest-in-24-hours", DailyRest { minutes: 11 * HOUR }),
        // Two rests of 24 h or one of 48 h, each on top of the daily 11.
        Rule::hard("weekly-rest", rest_or_fortnight(35, 59, 35)),
        Rule::hard("average-hours", AverageHours { neutral: true, ..average(48, 17) }),
        named(
            "Night workers: 8 h a day on average over 4 calendar weeks, all shifts counted",
            "night-hours",
            night_workers,
        ),
    ]
}

fn british() -> Vec<Rule> {
    let night_workers = AverageHours { only_with: Some(Threshold { least: 28, of: night_work() }), ..average(48, 17) };
    let mut rules = european();
    rules.retain(|rule| rule.id != "night-hours");
    rules.push(named(
        "Night workers: 8 h a day on average over 17 calendar weeks, all shifts counted",
        "night-hours",
        night_workers,
    ));
    rules
}

fn swedish() -> Vec<Rule> {
    vec![
        Rule::hard("daily-rest", rest(11, Work, 1)),
        Rule::hard("rest-in-24-hours", DailyRest { minutes: 11 * HOUR }),
        Rule::hard("weekly-rest", WeeklyRest { without_standby: true, ..weekly_rest(36, Some(7)) }),
        named("40 h a week and at most 48 h of overtime in 4 calendar weeks", "month-hours", average(40 + 48 / 4, 4)),
        Rule::hard("average-hours", average(48, 17)),
    ]
}

fn dutch() -> Vec<Rule> {
    let often_nights = AverageHours { only_with: Some(Threshold { least: 16, of: Nights }), ..average(40, 16) };
    let late_nights = || NightsEndingAfter(ClockTime::from_minutes(2 * HOUR));
    vec![
        Rule::hard("daily-rest", rest(11, Work, 1)),
        Rule::hard("rest-in-24-hours", DailyRest { minutes: 11 * HOUR }),
        Rule::hard("weekly-rest", rest_or_fortnight(36, 72, 32)),
        Rule::hard("after-night", rest(14, late_nights(), 1)),
        Rule::hard("after-nights", rest(46, Nights, 3)),
        Rule::hard("night-series", Run { containing: Some(Nights), ..Run::new(Work, None, Some(7)) }),
        Rule::hard("shift-length", ShiftLength { of: Work, min: None, max: Some(12 * HOUR) }),
        Rule::hard("night-length", ShiftLength { of: Nights, min: None, max: Some(10 * HOUR) }),
        Rule::hard("week-hours", average(60, 1)),
        Rule::hard("month-hours", average(55, 4)),
        Rule::hard("average-hours", average(48, 16)),
        Rule::hard("night-hours", often_nights),
        Rule::hard("nights", Total::at_most(36, Measure::Shifts, late_nights(), Stretch::Days(16 * 7))),
        Rule::hard("free-sundays", FreeDays { from_midnight: true, ..free(&[Sun], 1, 13, 52) }),
    ]
}

/// Article 5:8(3).
fn dutch_with_long_nights() -> Vec<Rule> {
    let long = || NightsLongerThan(10 * HOUR);
    let others = ShortNights { ending_after: ClockTime::from_minutes(2 * HOUR), most: 10 * HOUR };
    let mut rules = dutch();
    // The 12 hours of any shift now limit a night too.
    rules.retain(|rule| rule.id != "night-length" && rule.id != "after-night");
    rules.extend([
        Rule::hard("after-night", rest(14, others, 1)),
        Rule::hard("after-long-night", rest(12, long(), 1)),
        Rule::hard("long-nights", Total::at_most(5, Measure::Shifts, long(), Stretch::Days(14))),
        Rule::hard("long-nights-a-year", Total::at_most(22, Measure::Shifts, long(), Stretch::Days(52 * 7))),
    ]);
    rules
}

fn finnish_period_based() -> Vec<Rule> {
    let in_periods =
        |hours: i32, weeks: i32| AverageHours { every: 3, ..AverageHours::rolling(hours * HOUR / weeks, weeks) };
    vec![
        Rule::hard("daily-rest", rest(11, Work, 1)),
        Rule::hard("rest-in-24-hours", DailyRest { minutes: 11 * HOUR }),
        Rule::hard("weekly-rest", rest_or_fortnight(35, 70, 35)),
        Rule::hard("least-weekly-rest", weekly_rest(24, Some(7))),
        named("At most 128 h in each period of 3 calendar weeks", "period-hours", in_periods(128, 3)),
        named("At most 240 h in two periods of 3 calendar weeks in a row", "two-periods-hours", in_periods(240, 6)),
        Rule::hard("average-hours", AverageHours { neutral: true, ..average(48, 17) }),
        Rule::hard("night-run", Run::new(night_work(), None, Some(5))),
        Rule::hard("after-nights", rest(24, night_work(), 5)),
    ]
}

fn finnish() -> Vec<Rule> {
    let week = ContractHours { weekly: true, under: None, on_call: Some(15 * HOUR), ..ContractHours::band(0) };
    vec![
        Rule::hard("daily-rest", rest(11, Work, 1)),
        Rule::hard("weekly-rest", weekly_rest(35, Some(7))),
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
        Rule::hard("night-run", Run::new(night_work(), None, Some(5))),
        Rule::hard("after-nights", rest(24, night_work(), 5)),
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

fn average(hours: i32, weeks: i32) -> AverageHours {
    AverageHours::rolling(hours * HOUR, weeks)
}

fn weekly_rest(hours: i32, within_days: Option<i32>) -> WeeklyRest {
    WeeklyRest::new(hours * HOUR, within_days)
}

fn rest_or_fortnight(hours: i32, longer: i32, part: i32) -> WeeklyRest {
    WeeklyRest {
        or_fortnight: Some(Fortnight { minutes: longer * HOUR, part: part * HOUR }),
        ..weekly_rest(hours, Some(7))
    }
}

/// Three hours or more between 23:00 and 06:00.
fn night_work() -> ShiftSet {
    let [start, end] = [23, 6].map(|hour| ClockTime::from_minutes(hour * HOUR));
    ShiftSet::During { times: Times { start, end }, least: 3 * HOUR }
}
