//! The kinds of rule, one a file. `docs/adding-a-rule.md` shows how to add one.

mod average_hours;
mod blocks;
mod clash;
mod contract_hours;
mod daily_rest;
mod exhaustion;
mod fortnight;
mod forward_rotation;
mod free_days;
mod long_runs;
mod recovery;
mod rest;
mod run;
mod sequence;
mod shift_length;
mod start_spread;
mod total;
mod weekends;
mod weekly_rest;
mod whole_weekends;

use std::{fmt::Display, sync::Arc};

use super::{
    Reader, ShiftSet, State, Tally, Unit, Window,
    check::Breach,
    line::Line,
    shift_set::CellSet,
    window::{check_windows, rolling_days, rolling_weeks},
};
use crate::{
    message::{Message, say},
    model::{MINUTES_A_DAY, Weekday, limits},
    problem::{Calendar, Cell},
    words,
};
pub use average_hours::AverageHours;
pub use blocks::{BlockUnit, Blocks};
pub use clash::Clash;
pub use contract_hours::ContractHours;
pub use daily_rest::DailyRest;
pub use exhaustion::Exhaustion;
pub use forward_rotation::ForwardRotation;
pub use free_days::FreeDays;
pub use long_runs::LongRuns;
pub use recovery::Recovery;
pub use rest::Rest;
pub use run::Run;
pub use sequence::Sequence;
pub use shift_length::ShiftLength;
pub use start_spread::StartSpread;
pub use total::{ChosenDays, Measure, Stretch, Threshold, Total};
pub use weekends::Weekends;
pub use weekly_rest::{Fortnight, WeeklyRest};
pub use whole_weekends::WholeWeekends;

/// What is wrong with a rule's numbers, if anything.
type Validity = Result<(), String>;

pub(super) trait Kind {
    /// The rule in words, without a full stop.
    fn describe(&self) -> String;

    fn validate(&self) -> Validity {
        Ok(())
    }

    /// The sets whose codes must exist.
    fn shift_sets(&self) -> Vec<&ShiftSet> {
        Vec::new()
    }

    /// Whether two shifts can differ to it although they have the same times and are in the same sets.
    fn tells_codes_apart(&self) -> bool {
        false
    }

    /// How many days, today included, can bear on today.
    fn lookback(&self) -> i32;

    /// The days of history without which its first window is only partly checked.
    fn history_needed(&self, _calendar: &Calendar) -> i32 {
        0
    }

    /// The amount that costs one weight.
    fn per(&self) -> i32 {
        1
    }

    /// The plain check. Amounts count only what arises on days of the period.
    fn check(&self, line: &Line) -> Vec<Breach>;

    /// The compiled form, or None when no row of these shifts could break the rule.
    fn reader(&self, calendar: &Calendar) -> Option<Arc<dyn Reader>>;

    /// Bounds on the sums of what the reader emits, or None when each amount is itself a breach.
    fn windows(&self, _line: &Line) -> Option<Vec<Window>> {
        None
    }
}

macro_rules! kinds {
    ($($name:ident),*) => {
        #[apply(stored!)]
        pub enum RuleKind {
            $($name($name)),*
        }

        impl RuleKind {
            pub(super) fn inner(&self) -> &dyn Kind {
                match self {
                    $(Self::$name(kind) => kind),*
                }
            }
        }

        $(impl From<$name> for RuleKind {
            fn from(kind: $name) -> Self {
                Self::$name(kind)
            }
        })*
    };
}

kinds!(
    AverageHours,
    Clash,
    ContractHours,
    DailyRest,
    Exhaustion,
    ForwardRotation,
    FreeDays,
    LongRuns,
    Recovery,
    Rest,
    Run,
    Sequence,
    ShiftLength,
    StartSpread,
    Total,
    Weekends,
    WeeklyRest,
    WholeWeekends
);

impl RuleKind {
    /// The rule in words, without a full stop.
    pub fn describe(&self) -> String {
        self.inner().describe()
    }

    /// How many days, today included, can bear on today.
    pub fn lookback(&self) -> usize {
        self.inner().lookback() as usize
    }
}

const LONGEST_WINDOW: i32 = limits::HISTORY as i32;

fn within(what: &str, value: i32, least: i32, most: i32) -> Validity {
    if (least..=most).contains(&value) {
        Ok(())
    } else {
        Err(format!("{what} must be from {least} to {most}, not {value}"))
    }
}

fn valid_bounds(min: Option<i32>, max: Option<i32>, most: i32) -> Validity {
    min.iter().chain(&max).try_for_each(|&bound| within("a limit", bound, 0, most))?;
    match (min, max) {
        (None, None) => Err("it has no minimum and no maximum".into()),
        (Some(min), Some(max)) if min > max => Err("its minimum is above its maximum".into()),
        _ => Ok(()),
    }
}

/// "At least 2", "At most 6" or "2 to 6", where `last` words the closing number with its noun.
fn describe_bounds<A: Display, B: Display>(
    min: Option<i32>,
    max: Option<i32>,
    first: impl Fn(i32) -> A,
    last: impl Fn(i32) -> B,
) -> String {
    match (min, max) {
        (Some(min), Some(max)) if min == max => format!("Exactly {}", last(max)),
        (Some(min), Some(max)) => format!("{} to {}", first(min), last(max)),
        (Some(min), None) => format!("At least {}", last(min)),
        (None, max) => format!("At most {}", last(max.unwrap_or(0))),
    }
}

/// The second half of a violation's sentence.
fn the_limit(actual: i32, limit: i32, worded: Message) -> Message {
    if actual > limit { say::most_allowed(worded) } else { say::least_allowed(worded) }
}

/// Two small numbers in one state.
#[inline]
fn pack(high: i32, low: i32) -> State {
    State::from(high as u32) << 32 | State::from(low as u32)
}

#[inline]
fn unpack(state: State) -> (i32, i32) {
    ((state >> 32) as i32, state as i32)
}
