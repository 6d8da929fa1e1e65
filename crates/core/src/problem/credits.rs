//! What each day of leave, illness or public holiday is worth to a person.

use std::ops::Range;

use super::{Calendar, Cell, Term};
use crate::model::{Leave, Person, Ward, Weekday, limits};

const WORKING_DAYS_A_WEEK: i32 = 5;
/// The week that legal averages assume for someone who has no contract hours.
const FULL_TIME: i32 = 40 * 60;

#[derive(Debug, Clone, Copy)]
pub struct Credit {
    pub day: i32,
    /// The absence. A public holiday has none.
    pub cell: Cell,
    pub ground: Ground,
    /// Towards the contract. A public holiday's come off what is owed.
    pub minutes: i32,
    /// Whether it was cut to keep seven days within one contract week.
    pub is_capped: bool,
    /// For legal averages: the working time that it stands for, out of a week of `week` minutes.
    pub away: i32,
    pub week: i32,
    /// Illness where it is not known what was rostered.
    is_guess: bool,
}

/// Why a day is worth what it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ground {
    Holiday,
    /// A fifth of the contract week.
    Fifth,
    /// The hours of the absence's code.
    OwnHours,
    HalfDay,
    /// The shift that was rostered, or nothing on a day off.
    Missed,
    /// Illness where it is not known what was rostered: the last shift before it.
    LastShift,
    /// What the last period counted for such illness, and this one's shifts in the same week leave no room for.
    TakenBack,
}

#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub history: &'a [Cell],
    pub proposal: &'a [Cell],
    pub current: &'a [Cell],
}

/// What stood in the roster on a day before the person fell ill, if that was recorded.
pub(super) fn replaced(person: &Person, calendar: &Calendar, day: i32) -> Option<Cell> {
    let date = calendar.start.plus(day);
    person.missed.iter().find(|missed| missed.date == date).and_then(|missed| calendar.cell(&missed.shift))
}

pub(super) fn by_day(
    person: &Person,
    ward: &Ward,
    calendar: &Calendar,
    rows: Rows,
    terms: &[Term],
    employed: Range<i32>,
) -> Vec<Credit> {
    let known = -(rows.history.len() as i32);
    // Leave that is older than the history has no known start. A fixed weekday keeps its weeks in step.
    let first = if rows.history.len() < limits::HISTORY { known } else { known + 7 - calendar.weekday(known).index() };
    let mut count = Count {
        person,
        ward,
        calendar,
        rows,
        terms,
        halves: person.leave.iter().filter(|leave| leave.between.is_some()).collect(),
        has_holidays: ward.holidays_count_for(person),
        has_proposed: rows.proposal.iter().any(|&cell| calendar.is_work(cell)),
        credits: Vec::new(),
    };
    let days = first.max(employed.start)..(calendar.days as i32).min(employed.end);
    for day in days.clone() {
        count.add_day(day);
        if calendar.day_of_week(day) == 6 || day + 1 == days.end {
            count.fit_guesses((day - calendar.day_of_week(day)).max(days.start)..day + 1);
        }
    }
    count.credits
}

/// One person's credits, as they are worked out from day to day.
struct Count<'a> {
    person: &'a Person,
    ward: &'a Ward,
    calendar: &'a Calendar,
    rows: Rows<'a>,
    terms: &'a [Term],
    halves: Vec<&'a Leave>,
    has_holidays: bool,
    has_proposed: bool,
    credits: Vec<Credit>,
}

impl Count<'_> {
    fn first_known(&self) -> i32 {
        -(self.rows.history.len() as i32)
    }

    fn on(&self, row: &[Cell], day: i32) -> Cell {
        if day < 0 { self.rows.history[(day - self.first_known()) as usize] } else { row[day as usize] }
    }

    fn weekly_on(&self, day: i32) -> i32 {
        self.terms.iter().find(|term| term.days.contains(&day)).map_or(0, |term| term.weekly)
    }

    fn week_on(&self, day: i32) -> i32 {
        Some(self.weekly_on(day)).filter(|&weekly| weekly > 0).unwrap_or(FULL_TIME)
    }

    /// The day's entry as if nobody had fallen ill, as far as that is known.
    fn rostered(&self, day: i32) -> Cell {
        let (calendar, entry) = (self.calendar, self.on(self.rows.current, day));
        if !calendar.is_absence(entry) {
            return entry;
        }
        let entry = replaced(self.person, calendar, day).unwrap_or(entry);
        let proposed = self.on(self.rows.proposal, day);
        let follows_proposal =
            calendar.is_illness(entry) || (calendar.is_absence(entry) && self.person.contract.is_none());
        if follows_proposal && day >= 0 && self.has_proposed && !calendar.is_absence(proposed) {
            proposed
        } else {
            entry
        }
    }

    fn add_day(&mut self, day: i32) {
        let (calendar, entry, rostered) = (self.calendar, self.on(self.rows.current, day), self.rostered(day));
        let is_holiday = self.has_holidays
            && calendar.is_holiday(day)
            && calendar.weekday(day) < Weekday::Sat
            && self.weekly_on(day) > 0;
        if is_holiday {
            self.credits.push(self.capped(day, Cell::OFF, Ground::Holiday, self.fifth(day)));
        }
        if calendar.is_absence(rostered) {
            self.credits.push(Credit { cell: entry, ..self.absence(day, rostered, false, is_holiday) });
            return;
        }
        let half = self.halves.iter().find(|leave| leave.includes(calendar.start.plus(day)));
        if let Some(half) = half.and_then(|leave| calendar.cell(&leave.code)) {
            self.credits.push(self.absence(day, half, true, is_holiday));
        }
        if calendar.is_absence(entry) {
            let (minutes, away) = (calendar.worked(day, rostered), calendar.working_time(day, rostered));
            self.credits.push(Credit { minutes, away, ..self.capped(day, entry, Ground::Missed, 0) });
        }
    }

    fn fifth(&self, day: i32) -> i32 {
        (self.week_on(day) + WORKING_DAYS_A_WEEK - 1) / WORKING_DAYS_A_WEEK
    }

    fn capped(&self, day: i32, cell: Cell, ground: Ground, worth: i32) -> Credit {
        let week = self.week_on(day);
        let away = worth.min(room(&self.credits, day, week));
        Credit { day, cell, ground, minutes: away, is_capped: away < worth, away, week, is_guess: false }
    }

    /// Leave, or illness that replaces nothing known.
    fn absence(&self, day: i32, cell: Cell, is_half: bool, is_holiday: bool) -> Credit {
        let (calendar, own, fifth) = (self.calendar, self.ward.shifts[cell.shift()].credit, self.fifth(day));
        let is_guess = calendar.is_illness(cell) && !is_half;
        let mut earlier = (self.first_known()..day).rev().map(|day| calendar.facts(self.on(self.rows.proposal, day)));
        let (ground, worth) = match is_guess.then(|| earlier.find(|facts| facts.is_worked)).flatten() {
            // Stand-by on top of that shift is not taken to come back every day.
            Some(shift) => (Ground::LastShift, shift.paid.min(shift.working_time)),
            None if is_half => (Ground::HalfDay, if own > 0 { own } else { fifth } / 2),
            None if own > 0 => (Ground::OwnHours, own),
            None => (Ground::Fifth, fifth),
        };
        // A course on a Saturday counts, but not the weekend inside an office's leave.
        let goes_on = || day > self.first_known() && calendar.is_absence(self.rostered(day - 1));
        let is_closed = calendar.workdays.len() as i32 >= WORKING_DAYS_A_WEEK
            && !calendar.workdays.contains(&calendar.weekday(day));
        let worth = if is_holiday || (is_closed && (own == 0 || goes_on())) { 0 } else { worth };
        let mut credit = Credit { is_guess, ..self.capped(day, cell, ground, worth) };
        if self.weekly_on(day) == 0 {
            // Without contract hours there is no week to take a fifth of, or to cap by.
            let stated = if is_half { own / 2 } else { own };
            (credit.minutes, credit.is_capped) = (if worth > 0 { stated } else { 0 }, false);
            credit.ground = if is_half { ground } else { Ground::OwnHours };
        }
        credit
    }

    /// Cuts the guesses in a calendar week to what its shifts and leave have left of the contract. The shifts are the
    /// proposed ones, so that a planner's result does not move the hours that it was planned by.
    fn fit_guesses(&mut self, days: Range<i32>) {
        let from = self.credits.partition_point(|credit| credit.day < days.start);
        let Some(&first) = self.credits[from..].iter().find(|credit| credit.is_guess) else { return };
        let (weekly, week_end) = (self.weekly_on(first.day), first.day - self.calendar.day_of_week(first.day) + 7);
        // A week in which the contract changes has no one figure to be held to.
        if self.terms.iter().any(|term| (first.day + 1..week_end).contains(&term.days.start)) {
            return;
        }
        let left_before = |end: i32| {
            let shifts = (days.start..end).filter(|&day| !self.calendar.is_absence(self.on(self.rows.current, day)));
            let work: i32 = shifts.map(|day| self.calendar.worked(day, self.on(self.rows.proposal, day))).sum();
            let known = self.credits[from..].iter().filter(|credit| credit.day < end && !credit.is_guess);
            (first.week - work - known.map(|credit| credit.minutes).sum::<i32>()).max(0)
        };
        let (mut left, mut left_then, mut taken_back) = (left_before(days.end), left_before(days.end.min(0)), 0);
        for guess in self.credits[from..].iter_mut().filter(|credit| credit.is_guess) {
            let kept = guess.away.min(left);
            // The last period could not see this one's part of the week.
            let counted = if guess.day < 0 { guess.away.min(left_then) } else { kept };
            if weekly > 0 {
                (guess.is_capped, guess.minutes) = (guess.is_capped || counted < guess.away, counted);
                taken_back += counted - kept;
            }
            (guess.away, left, left_then) = (kept, left - kept, left_then - counted);
        }
        if taken_back > 0 {
            let place = self.credits.partition_point(|credit| credit.day < 0);
            let (ground, minutes) = (Ground::TakenBack, -taken_back);
            self.credits.insert(place, Credit { day: 0, ground, minutes, away: 0, is_capped: false, ..first });
        }
    }
}

/// The most that `day` can be worth: up to seven days that end with it are worth no more than the longest contract
/// week among them. Missed shifts stand apart, or someone ill in a heavy week would come to owe hours.
fn room(earlier: &[Credit], day: i32, week: i32) -> i32 {
    let recent = earlier.iter().rev().take_while(|credit| credit.day > day - 7);
    let (mut room, mut used, mut longest) = (week, 0, week);
    for credit in recent.filter(|credit| credit.ground != Ground::Missed) {
        (used, longest) = (used + credit.away, longest.max(credit.week));
        room = room.min(longest - used);
    }
    room.max(0)
}
