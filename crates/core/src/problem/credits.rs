//! What each day of leave, illness or public holiday is worth to a person.

use std::ops::Range;

use super::{Calendar, Cell, Term};
use crate::model::{Person, Ward, Weekday, limits};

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
    /// For legal averages: the minutes that would have been worked, out of a week of `week` minutes.
    pub away: i32,
    pub week: i32,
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
}

#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub history: &'a [Cell],
    pub proposal: &'a [Cell],
    pub current: &'a [Cell],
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
    let on = |row: &[Cell], day: i32| if day < 0 { rows.history[(day - known) as usize] } else { row[day as usize] };
    let weekly_on = |day: i32| terms.iter().find(|term| term.days.contains(&day)).map_or(0, |term| term.weekly);
    let week_on = |day: i32| Some(weekly_on(day)).filter(|&weekly| weekly > 0).unwrap_or(FULL_TIME);
    let halves: Vec<_> = person.leave.iter().filter(|leave| leave.between.is_some()).collect();
    let has_holidays = ward.holidays_count_for(person);
    let has_proposed = rows.proposal.iter().any(|&cell| calendar.is_work(cell));
    let mut credits = Vec::new();
    for day in first.max(employed.start)..(calendar.days as i32).min(employed.end) {
        let entry = on(rows.current, day);
        let is_holiday =
            has_holidays && calendar.is_holiday(day) && calendar.weekday(day) < Weekday::Sat && weekly_on(day) > 0;
        let half = || halves.iter().find(|leave| leave.includes(ward.start.plus(day)));
        let absence =
            if calendar.is_absence(entry) { Some(entry) } else { half().and_then(|leave| calendar.cell(&leave.code)) };
        if absence.is_none() && !is_holiday {
            continue;
        }
        let week = week_on(day);
        let fifth = (week + WORKING_DAYS_A_WEEK - 1) / WORKING_DAYS_A_WEEK;
        let room = room(&credits, day, week);
        let capped = |cell, ground, worth: i32| {
            let away = worth.min(room);
            Credit { day, cell, ground, minutes: away, is_capped: away < worth, away, week }
        };
        credits.extend(is_holiday.then(|| capped(Cell::OFF, Ground::Holiday, fifth)));
        let Some(cell) = absence else { continue };
        let is_illness = calendar.facts(entry).is_illness;
        let recorded = person.missed.iter().find(|missed| missed.date == ward.start.plus(day));
        let proposed = Some(on(rows.proposal, day)).filter(|&proposed| {
            (is_illness || person.contract.is_none()) && day >= 0 && has_proposed && !calendar.is_absence(proposed)
        });
        if let Some(missed) =
            recorded.and_then(|missed| calendar.cell(&missed.shift)).or(proposed).filter(|_| cell == entry)
        {
            let minutes = calendar.worked(day, missed);
            credits.push(Credit { day, cell, ground: Ground::Missed, minutes, is_capped: false, away: minutes, week });
            continue;
        }
        let own = ward.shifts[cell.shift()].credit;
        let earlier = || (known..day).rev().map(|day| on(rows.proposal, day)).find(|&cell| calendar.is_work(cell));
        let (ground, worth) = match is_illness.then(earlier).flatten() {
            Some(shift) => (Ground::LastShift, calendar.facts(shift).paid),
            None if cell != entry => (Ground::HalfDay, if own > 0 { own } else { fifth } / 2),
            None if own > 0 => (Ground::OwnHours, own),
            None => (Ground::Fifth, fifth),
        };
        // A course on a Saturday counts, but not the weekend inside an office's leave.
        let goes_on = day > known && calendar.is_absence(on(rows.current, day - 1));
        let is_closed = calendar.workdays.len() as i32 >= WORKING_DAYS_A_WEEK
            && !calendar.workdays.contains(&calendar.weekday(day));
        let worth = if is_holiday || (is_closed && (own == 0 || goes_on)) { 0 } else { worth };
        let mut credit = capped(cell, ground, worth);
        if weekly_on(day) == 0 {
            // Without contract hours there is no week to take a fifth of, or to cap by.
            let stated = if ground == Ground::HalfDay { own / 2 } else { own };
            (credit.minutes, credit.is_capped) = (if worth > 0 { stated } else { 0 }, false);
            credit.ground = if ground == Ground::HalfDay { ground } else { Ground::OwnHours };
        }
        credits.push(credit);
    }
    credits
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
