//! A person's hours in a period, line by line.

use std::ops::Range;

use crate::{
    Problem,
    message::{Message, Worded, say},
    model::limits,
    problem::{Basis, Cell, Credit, Ground},
};

/// A period this long without a single entry means that the person is rostered elsewhere.
const UNROSTERED_DAYS: usize = 28;

/// All in minutes.
#[apply(reported!)]
pub struct HoursAccount {
    /// Work, leave and illness. They add up to `counted`.
    pub counts: Vec<AccountLine>,
    pub counted: i32,
    /// They add up to `due`.
    pub owes: Vec<AccountLine>,
    /// None for someone on call, or with no contract and no proposal.
    pub due: Option<i32>,
    /// The running balance before and after this period. None without contract hours.
    pub balance: Option<(i32, i32)>,
}

#[apply(reported!)]
pub struct AccountLine {
    pub text: Worded,
    /// How it was counted, where the text does not tell.
    pub why: Option<Worded>,
    pub minutes: i32,
}

fn line(text: Message, why: Option<Message>, minutes: i32) -> AccountLine {
    AccountLine { text: Worded::from(text), why: why.map(Worded::from), minutes }
}

impl Problem {
    pub fn account(&self, person: usize, row: &[Cell]) -> HoursAccount {
        let hours = &self.members[person].hours;
        let (mut counts, owes) = (self.work_lines(row), self.owed_lines(person, row));
        let absences: Vec<_> = hours.absences_in(0..row.len() as i32).copied().collect();
        let runs = absences.chunk_by(|a, b| (a.day + 1, a.cell, a.ground) == (b.day, b.cell, b.ground));
        counts.extend(runs.map(|run| self.absence_line(run)));
        HoursAccount {
            counts,
            counted: self.counted(person, row),
            due: hours.owed().map(|_| owes.iter().map(|line| line.minutes).sum()),
            owes,
            balance: (hours.basis == Basis::Contract).then(|| (hours.balance, self.balance_after(person, row))),
        }
    }

    /// The running balance that the next period starts with.
    pub fn balance_after(&self, person: usize, row: &[Cell]) -> i32 {
        let hours = &self.members[person].hours;
        let is_elsewhere =
            self.members[person].employed.len() >= UNROSTERED_DAYS && row.iter().all(|&cell| cell == Cell::OFF);
        if hours.basis != Basis::Contract || is_elsewhere {
            return hours.balance;
        }
        let gain = self.counted(person, row) - hours.counted_on_call(&self.calendar, row) - hours.due;
        (hours.balance + gain).clamp(-limits::AMOUNT, limits::AMOUNT)
    }

    fn work_lines(&self, row: &[Cell]) -> Vec<AccountLine> {
        let calendar = &self.calendar;
        let of_shift = |cell: Cell| {
            let (count, each) = (row.iter().filter(|&&own| own == cell).count() as i32, calendar.facts(cell).paid);
            let shift = self.shift(cell).filter(|_| count > 0)?;
            let standby = self.ward.duties(shift).find_map(|duty| duty.standby).map(|standby| {
                let for_the_law = if standby.is_work { say::all_working_time() } else { say::no_working_time() };
                say::sentences(say::standby_share(standby.percent.into()), for_the_law)
            });
            let why = standby.or_else(|| (shift.unpaid > 0).then(|| say::without_break(shift.unpaid)));
            Some(line(say::times_shift(shift.label(), count, each), why, count * each))
        };
        let clock_change = |(&cell, day): (&Cell, i32)| {
            let extra = calendar.worked(day, cell) - calendar.facts(cell).paid;
            (extra != 0).then(|| line(say::clocks_change(self.date(day as usize)), None, extra))
        };
        calendar.work_cells().filter_map(of_shift).chain(row.iter().zip(0..).filter_map(clock_change)).collect()
    }

    fn absence_line(&self, run: &[Credit]) -> AccountLine {
        let (first, shift) = (run[0], &self.ward.shifts[run[0].cell.index() - 1]);
        let why = match first.ground {
            Ground::OwnHours if shift.credit == 0 => say::no_hours_to_count(),
            Ground::OwnHours => say::hours_a_day(shift.credit),
            Ground::HalfDay => say::half_days(),
            Ground::Missed => say::shifts_missed(),
            Ground::LastShift => say::as_last_shift(),
            Ground::TakenBack => say::counted_too_much(),
            Ground::Fifth | Ground::Holiday => say::fifth_a_day(),
        };
        let why =
            if run.iter().any(|credit| credit.is_capped) { say::sentences(why, say::at_most_a_week()) } else { why };
        let text = say::named_days(shift.label(), self.days_in_words(first.day..first.day + run.len() as i32));
        line(text, Some(why), run.iter().map(|credit| credit.minutes).sum())
    }

    fn owed_lines(&self, person: usize, row: &[Cell]) -> Vec<AccountLine> {
        let (hours, calendar, period) = (&self.members[person].hours, &self.calendar, 0..row.len() as i32);
        match hours.basis {
            Basis::Contract => {}
            Basis::Proposal => return vec![line(say::hours_proposed(), Some(say::no_contract()), hours.due)],
            Basis::OnCall | Basis::Nothing => return Vec::new(),
        }
        let mut lines = Vec::new();
        for term in hours.terms_in(period.clone()).filter(|term| term.weekly > 0) {
            let days = calendar.workdays_before(term.days.end) - calendar.workdays_before(term.days.start);
            let why = say::days_of_week(days, calendar.workdays.len() as i32);
            lines.push(line(
                say::contract_of(term.weekly, self.days_in_words(term.days.clone())),
                Some(why),
                term.due(calendar),
            ));
        }
        for holiday in hours.credits_in(period).iter().filter(|credit| credit.ground == Ground::Holiday) {
            let text = say::public_holiday(self.date(holiday.day as usize));
            lines.push(line(text, holiday.is_capped.then(say::at_most_a_week), -holiday.minutes));
        }
        let on_call = hours.counted_on_call(calendar, row);
        lines.extend((on_call > 0).then(|| line(say::while_on_call(), None, on_call)));
        lines
    }

    fn days_in_words(&self, days: Range<i32>) -> Message {
        let [first, last] = [days.start, days.end - 1].map(|day| self.ward.start.plus(day));
        if first == last { say::date(first) } else { say::dates(first, last) }
    }
}
