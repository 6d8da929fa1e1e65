use std::ops::Range;

use super::*;
use crate::problem::Hours;

/// Hours within a band round each person's contract. Absences count for the hours that their code gives.
#[apply(stored!)]
pub struct ContractHours {
    /// For each calendar week in place of the period. Only stated contracts are held to that.
    pub weekly: bool,
    /// Minutes allowed below the contract; None for no minimum. For the period a person's own band comes first.
    pub under: Option<i32>,
    /// Minutes allowed above the contract; None for no maximum.
    pub over: Option<i32>,
    /// The most minutes a week for people on call, whose contract has no hours.
    pub on_call: Option<i32>,
    /// The furthest that the running balance may move from zero by the period's end.
    pub balance: Option<i32>,
}

impl ContractHours {
    /// This many minutes either way, over the period.
    pub fn band(minutes: i32) -> Self {
        Self { weekly: false, under: Some(minutes), over: Some(minutes), on_call: None, balance: None }
    }

    fn period(&self, line: &Line, hours: &Hours) -> Window {
        let days = 0..line.end();
        if hours.is_on_call() {
            let weeks = (line.end() + 6) / 7;
            return Window::over(line, days, None, self.on_call.map(|most| most * weeks));
        }
        let own = hours.stated.clone().unwrap_or_default();
        let (min, max) = (
            own.under.or(self.under).map(|under| hours.due - under),
            own.over.or(self.over).map(|over| hours.due + over),
        );
        let mut window = Window::over(line, days, min.map(|min| min.max(0)), max);
        if let Some(reach) = self.balance {
            // A balance that is already out of reach need not come back at once, but may not grow.
            window.min = window.min.max((hours.aim() - reach).min(hours.due));
            window.max = window.max.min((hours.aim() + reach).max(hours.due));
        }
        window
    }

    fn week(&self, line: &Line, weekly: i32, days: Range<i32>) -> Window {
        let is_whole = line.is_employed_for(days.clone()) && !line.is_absent_in(days.clone());
        let min = self.under.filter(|_| is_whole).map(|under| (weekly - under).max(0));
        Window::over(line, days, min, if weekly == 0 { self.on_call } else { self.over.map(|over| weekly + over) })
    }

    fn stretch(&self) -> Message {
        if self.weekly { say::a_calendar_week() } else { say::the_period() }
    }
}

impl Kind for ContractHours {
    fn describe(&self) -> String {
        let band = match (self.under, self.over) {
            (None, Some(0)) => "no more than".into(),
            (Some(under), Some(over)) if under == over => format!("within {} of", words::hours(over)),
            (None, None) => "following".into(),
            (under, over) => {
                let sides = [under.map(|m| words::hours(m) + " under"), over.map(|m| words::hours(m) + " over")];
                format!("at most {}", words::list(&sides.into_iter().flatten().collect::<Vec<_>>(), "or"))
            }
        };
        format!("Hours in {} {band} the contract", self.stretch())
    }

    fn validate(&self) -> Validity {
        let amounts = [self.under, self.over, self.on_call, self.balance];
        amounts
            .into_iter()
            .flatten()
            .try_for_each(|minutes| within("a band in minutes", minutes, 0, limits::AMOUNT / 10))
    }

    fn lookback(&self) -> i32 {
        7
    }

    fn per(&self) -> i32 {
        60
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let sum = |days: Range<i32>| days.map(|day| line.calendar.counted(day, line.cell(day))).sum::<i32>().into();
        let word = |actual, limit| {
            let contract = if actual > limit { say::contract_allows(limit) } else { say::contract_asks(limit) };
            say::has(say::in_stretch(say::hours(actual), self.stretch()), contract)
        };
        check_windows(line, self.windows(line), Unit::Minutes, sum, word)
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(CountedMinutes))
    }

    fn windows(&self, line: &Line) -> Option<Vec<Window>> {
        Some(match &line.member.hours {
            Some(hours) if !self.weekly => vec![self.period(line, hours)],
            Some(Hours { stated: Some(contract), .. }) => {
                line.weeks().map(|week| self.week(line, contract.weekly, week)).collect()
            }
            _ => Vec::new(),
        })
    }
}

pub(super) struct CountedMinutes;

impl Reader for CountedMinutes {
    fn step(&self, calendar: &Calendar, _: State, day: i32, cell: Cell) -> (State, Tally) {
        (0, calendar.counted(day, cell).into())
    }

    fn most(&self, days: i32) -> i32 {
        days * 2 * MINUTES_A_DAY
    }
}
