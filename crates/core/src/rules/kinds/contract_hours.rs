use std::ops::Range;

use super::*;
use crate::problem::Basis;

/// Hours within a band round each person's contract. Leave and illness count for what they are worth.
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
    /// For each of these in place of the period or the week. Only stated contracts are held to that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub levelling: Option<Blocks>,
}

impl ContractHours {
    /// This many minutes either way, over the period.
    pub fn band(minutes: i32) -> Self {
        Self { weekly: false, under: Some(minutes), over: Some(minutes), on_call: None, balance: None, levelling: None }
    }

    /// Each stretch's bounds on work, and the minutes that its absences count for.
    fn bounds(&self, line: &Line) -> Vec<(Window, i32)> {
        let stretches = match (line.member.hours.basis, self.levelling) {
            (Basis::Nothing, _) => Vec::new(),
            (_, None) if !self.weekly => std::iter::once(0..line.end()).collect(),
            (Basis::Proposal, _) => Vec::new(),
            (_, None) => line.weeks().collect(),
            (_, Some(blocks)) => blocks.of(line),
        };
        let bound = |days: Range<i32>| {
            let credit = line.member.hours.credit_in(line.known(days.clone()));
            (self.window(line, days, credit).less(credit), credit)
        };
        stretches.into_iter().map(bound).collect()
    }

    fn window(&self, line: &Line, days: Range<i32>, credit: i32) -> Window {
        let (hours, is_weekly) = (&line.member.hours, self.weekly && self.levelling.is_none());
        let on_call = hours
            .terms_in(days.clone())
            .filter(|term| term.weekly == 0)
            .map(|term| term.days.len() as i32)
            .sum::<i32>();
        let most_on_call = self.on_call.map(|most| most * ((on_call + 6) / 7));
        if hours.basis == Basis::OnCall {
            return Window::over(line, days, None, most_on_call);
        }
        let due = if hours.basis == Basis::Proposal { hours.due } else { hours.due_in(line.calendar, days.clone()) };
        let (under, over) = if is_weekly {
            (self.under.filter(|_| line.is_employed_for(days.clone()) && !line.is_absent_in(days.clone())), self.over)
        } else {
            (hours.under.or(self.under), hours.over.or(self.over))
        };
        let max =
            over.map(|over| due + over).and_then(|max| if on_call > 0 { Some(max + most_on_call?) } else { Some(max) });
        let mut window =
            Window::over(line, days.clone(), under.map(|under| (due - under).max(0)), max.map(|max| max.max(0)));
        if let Some(reach) = self.balance.filter(|_| !self.weekly && self.levelling.is_none() && on_call == 0) {
            // A balance that is already out of reach need not come back at once, but may not grow.
            let aim = (due - hours.balance).max(0);
            window.min = window.min.max((aim - reach).min(due));
            window.max = window.max.min((aim + reach).max(due));
        }
        if hours.basis == Basis::Contract && line.is_absent_in(days.clone()) {
            window.min = window.min.min(credit + Self::could_ask(line, days));
        }
        window
    }

    /// A full working day for each day that is not spent away. Long leave counts in steps of five days and two, so
    /// part of a week can fall short of the contract with no day left to make it up.
    fn could_ask(line: &Line, days: Range<i32>) -> i32 {
        let days_a_week = line.calendar.workdays.len().min(5) as i32;
        let terms = line.member.hours.terms_in(line.known(days));
        let present = |days: Range<i32>| days.filter(|&day| !line.calendar.is_absence(line.cell(day))).count() as i32;
        terms.map(|term| term.weekly * present(term.days) / days_a_week).sum()
    }

    fn stretch(&self) -> Message {
        let usual = if self.weekly { say::a_calendar_week } else { say::the_period };
        self.levelling.map_or_else(usual, Blocks::in_words)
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
        self.levelling.map_or(Ok(()), Blocks::validate)?;
        let amounts = [self.under, self.over, self.on_call, self.balance];
        amounts
            .into_iter()
            .flatten()
            .try_for_each(|minutes| within("a band in minutes", minutes, 0, limits::AMOUNT / 10))
    }

    fn lookback(&self) -> i32 {
        self.levelling.map_or(7, Blocks::longest)
    }

    fn history_needed(&self, calendar: &Calendar) -> i32 {
        self.levelling.map_or(0, |blocks| blocks.days_before(calendar))
    }

    fn per(&self) -> i32 {
        60
    }

    fn check(&self, line: &Line) -> Vec<Breach> {
        let sum = |days: Range<i32>| days.map(|day| line.calendar.worked(day, line.cell(day))).sum::<i32>().into();
        let word = |actual, limit| {
            let contract = if actual > limit { say::contract_allows(limit) } else { say::contract_asks(limit) };
            say::has(say::in_stretch(say::hours(actual), self.stretch()), contract)
        };
        let check = |(window, credit): (Window, i32)| window.check(line, (Unit::Minutes, credit), sum, word);
        self.bounds(line).into_iter().filter_map(check).collect()
    }

    fn reader(&self, _: &Calendar) -> Option<Arc<dyn Reader>> {
        Some(Arc::new(WorkedMinutes))
    }

    fn windows(&self, line: &Line) -> Option<Vec<Window>> {
        Some(self.bounds(line).into_iter().map(|(window, _)| window).collect())
    }
}

struct WorkedMinutes;

impl Reader for WorkedMinutes {
    fn step(&self, calendar: &Calendar, _: State, day: i32, cell: Cell) -> (State, Tally) {
        (0, calendar.worked(day, cell).into())
    }

    fn most(&self, days: i32) -> i32 {
        days * 2 * MINUTES_A_DAY
    }
}
