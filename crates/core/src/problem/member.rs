use std::ops::Range;

use super::{Calendar, Cell, DayWish, Edit, Hours, credits::Rows, wishes};
use crate::{
    Error, Result,
    model::{Person, Strength, Ward},
};

/// A person, compiled.
pub struct Member {
    pub history: Vec<Cell>,
    pub proposal: Vec<Cell>,
    /// The proposal with the trades and claims that the person has asked for since, which are no changes either.
    pub chosen: Vec<Cell>,
    /// The proposal when the first round closed.
    pub original: Vec<Cell>,
    pub current: Vec<Cell>,
    /// By day: pinned, absent, worked, or free with leave that waits for approval, so that no solver may change it.
    pub fixed: Vec<bool>,
    /// By cell: allowed, and with the skills for it.
    pub qualified: Vec<bool>,
    /// By cell: a bit for each entry of the shift's skill mix that this person has the skill for.
    pub mix: Vec<u8>,
    /// By cell: what else they count towards, as offsets from the day's first quota. Empty for most teams.
    pub further: Vec<Vec<u32>>,
    pub employed: Range<usize>,
    pub hours: Hours,
    /// In order of day.
    pub wishes: Vec<DayWish>,
    /// How many wishes went past their ration and count for less.
    pub wishes_past_ration: usize,
    has_vetoes: bool,
}

impl Member {
    pub(super) fn new(person: &Person, ward: &Ward, calendar: &Calendar) -> Result<Self> {
        let cells = |row: &[String], first: i32| -> Result<Vec<Cell>> {
            let unknown = |code: &str, day: i32| {
                let place = format!("{}, {}", person.name, ward.start.plus(day));
                Error::new(place, format!("there is no shift \"{code}\""), "Correct the code, or add the shift.")
            };
            row.iter().zip(first..).map(|(code, day)| calendar.cell(code).ok_or_else(|| unknown(code, day))).collect()
        };
        let proposal = cells(&person.proposal, 0)?;
        let or_proposal =
            |row: &Option<Vec<String>>| row.as_ref().map_or_else(|| Ok(proposal.clone()), |row| cells(row, 0));
        let (original, current) = (or_proposal(&person.original)?, or_proposal(&person.roster)?);
        let is_away =
            |(&cell, date)| calendar.is_absence(cell) || (cell == Cell::OFF && ward.round.leave_waits(person.id, date));
        let mut fixed: Vec<_> = current.iter().zip(ward.dates()).map(is_away).collect();
        for day in person.pins.iter().filter_map(|&date| ward.day_of(date)) {
            fixed[day] = true;
        }
        fixed[..ward.dates().take_while(|&date| ward.is_locked(date)).count()].fill(true);
        let mut chosen = proposal.clone();
        if person.roster.is_some()
            && ward.round.changes.iter().any(|logged| logged.voluntary && logged.change.person == person.id)
        {
            let differs = |&day: &usize| proposal[day] != current[day] && !calendar.is_absence(current[day]);
            let is_asked = |&day: &usize| {
                ward.last_change(person, ward.start.plus(day as i32)).is_some_and(|logged| logged.voluntary)
            };
            (0..calendar.days).filter(differs).filter(is_asked).for_each(|day| chosen[day] = current[day]);
        }
        let may_work = ward.shifts.iter().map(|shift| {
            shift.times.is_none()
                || (person.is_allowed(shift) && shift.skills.iter().all(|skill| person.has_skill(skill)))
        });
        let mix = ward.shifts.iter().map(|shift| {
            shift.mix.iter().enumerate().map(|(index, mix)| u8::from(person.has_skill(&mix.skill)) << index).sum()
        });
        let clamp = |day: i32| day.clamp(0, ward.days.into()) as usize;
        let employed = person.joins.map_or(0, |date| clamp(date.days_since(ward.start)))
            ..person.leaves.map_or(calendar.days, |date| clamp(date.days_since(ward.start) + 1));
        let (wishes, wishes_past_ration) = wishes::by_day(person, ward, calendar, &current);
        let history = cells(&person.history, -(person.history.len() as i32))?;
        Ok(Self {
            hours: Hours::new(
                person,
                ward,
                calendar,
                Rows { history: &history, proposal: &proposal, current: &current },
            ),
            history,
            qualified: [true].into_iter().chain(may_work).collect(),
            mix: [0].into_iter().chain(mix).collect(),
            further: Vec::new(),
            has_vetoes: wishes.iter().any(|wish| wish.is_veto),
            proposal,
            chosen,
            original,
            current,
            fixed,
            employed,
            wishes,
            wishes_past_ration,
        })
    }

    /// Whether employment, skills, allowed shifts and vetoes let this cell stand. Pins are in [`Member::fixed`].
    #[inline]
    pub fn allows(&self, calendar: &Calendar, day: usize, cell: Cell) -> bool {
        self.qualified[cell.index()]
            && (self.employed.contains(&day) || !calendar.is_work(cell))
            && !(self.has_vetoes && self.broken_veto(calendar, day, cell).is_some())
    }

    /// Absent or not employed.
    pub fn is_away(&self, calendar: &Calendar, day: usize) -> bool {
        calendar.is_absence(self.current[day]) || !self.employed.contains(&day)
    }

    pub fn broken_veto(&self, calendar: &Calendar, day: usize, cell: Cell) -> Option<&DayWish> {
        self.wishes_on(day).iter().find(|wish| wish.is_veto && wish.is_denied_by(calendar, cell))
    }

    #[inline]
    pub fn wishes_on(&self, day: usize) -> &[DayWish] {
        let rest = &self.wishes[self.wishes.partition_point(|wish| wish.day < day)..];
        &rest[..rest.partition_point(|wish| wish.day == day)]
    }

    /// The weight of the wishes, vetoes aside, that this cell leaves ungranted.
    #[inline]
    pub fn wish_cost(&self, calendar: &Calendar, day: usize, cell: Cell) -> i64 {
        let denied = self.wishes_on(day).iter().filter(|wish| !wish.is_veto && wish.is_denied_by(calendar, cell));
        denied.map(|wish| i64::from(wish.weight)).sum()
    }

    /// What the edits add to the wish cost of `row`.
    #[inline]
    pub fn added_wish_cost(&self, calendar: &Calendar, row: &[Cell], edits: &[Edit]) -> i64 {
        let cost = |day, cell| self.wish_cost(calendar, day, cell);
        edits.iter().map(|edit| cost(edit.day, edit.cell) - cost(edit.day, row[edit.day])).sum()
    }

    /// The row that "kept" is measured against: what they chose or, for someone who proposed no shift, the roster.
    pub fn baseline(&self, calendar: &Calendar) -> &[Cell] {
        if self.has_proposed(calendar) { &self.chosen } else { &self.current }
    }

    pub fn has_proposed(&self, calendar: &Calendar) -> bool {
        self.proposal.iter().any(|&cell| calendar.is_work(cell))
    }

    /// They are owed hours, and have no shift in their proposal or on the roster.
    pub fn is_unplanned(&self, calendar: &Calendar) -> bool {
        let has_shifts = self.has_proposed(calendar) || self.current.iter().any(|&cell| calendar.is_work(cell));
        !has_shifts && self.hours.due > self.hours.credit
    }

    /// Whether the person has a strong wish, or more, that this cell leaves ungranted.
    pub fn strongly_objects(&self, calendar: &Calendar, day: usize, cell: Cell) -> bool {
        self.wishes_on(day)
            .iter()
            .any(|wish| wish.weight >= Strength::Strong.weight() && wish.is_denied_by(calendar, cell))
    }
}
