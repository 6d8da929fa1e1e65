//! What the screens show of a ward, so that they need no rule, point or score logic of their own.

#[cfg(test)]
mod tests;

use selfroster_core::{
    Problem,
    cover::{CapacityWarning, Cover, capacity_warnings},
    model::{Date, Need, PersonId, Weekday},
    outcome::{Figures, kept_days},
    points::Points,
    problem::{Cell, Slot},
    rules::{Preset, PresetUpdate, Rule, Violation},
};

use crate::{Progress, progress, unplanned};

/// The roster as it stands.
#[apply(reported!)]
pub struct RosterView {
    pub days: Vec<DayView>,
    /// In the ward's order.
    pub people: Vec<PersonView>,
    /// One for each shift, absences left out.
    pub cover: Vec<ShiftCover>,
    pub figures: Figures,
    pub warnings: Vec<CapacityWarning>,
    /// The ward's rules in words, in order.
    pub rule_labels: Vec<String>,
    /// Labels of the rules that look back further than someone's history goes.
    pub partly_checked: Vec<String>,
    pub progress: Progress,
    /// Those who sent nothing and have no shift yet, though they owe hours.
    pub unplanned: Vec<PersonId>,
    /// The codes of the absences that are worth the shift that they replace.
    pub illness: Vec<String>,
    pub workdays: Vec<Weekday>,
    /// The rules are still those that a new team starts with.
    pub has_first_rules: bool,
    pub preset_updates: Vec<PresetUpdate>,
}

#[apply(reported!)]
pub struct DayView {
    pub date: Date,
    pub weekend: bool,
    pub holiday: bool,
}

#[apply(reported!)]
pub struct PersonView {
    /// Minutes that count towards the contract.
    pub minutes: i32,
    /// Minutes owed in this period. None for someone on call, or with no contract and no proposal.
    pub due: Option<i32>,
    pub score: Option<f64>,
    /// A percentage. None for someone who proposed no shift.
    pub kept: Option<f64>,
    /// The first day of employment in the period, and the day after the last.
    pub employed: (usize, usize),
    pub wishes: Vec<WishMark>,
    pub wishes_past_ration: usize,
    pub violations: Vec<Violation>,
}

/// A day with wishes, and whether the roster grants them all.
#[apply(reported!)]
pub struct WishMark {
    pub day: usize,
    pub granted: bool,
}

#[apply(reported!)]
pub struct ShiftCover {
    pub code: String,
    /// By day.
    pub slots: Vec<SlotView>,
}

#[apply(reported!)]
pub struct SlotView {
    pub have: u16,
    pub need: Need,
    pub shortage: u16,
    pub excess: u16,
    /// Skills of the shift's mix that too few people have.
    pub lacking: Vec<String>,
    pub points: f64,
}

impl RosterView {
    pub fn new(problem: &Problem) -> Self {
        let (ward, roster) = (&problem.ward, problem.current());
        let (cover, points) = (Cover::new(problem, &roster), Points::new(problem));
        let day = |date: Date| DayView {
            date,
            weekend: date.weekday() >= Weekday::Sat,
            holiday: ward.holidays.contains(&date),
        };
        let slot = |slot: Slot| SlotView {
            have: cover.have(slot),
            need: problem.need(slot),
            shortage: cover.shortage(slot),
            excess: cover.excess(slot),
            lacking: cover.skill_margins(slot).filter(|mix| mix.1 < 0).map(|mix| mix.0.to_owned()).collect(),
            points: points.of(slot),
        };
        let shift = |cell| ShiftCover {
            code: problem.code(cell).to_owned(),
            slots: (0..problem.days()).map(|day| slot(Slot { day, cell })).collect(),
        };
        let person = |(person, row): (usize, &Vec<Cell>)| PersonView::new(problem, &points, person, row);
        Self {
            days: ward.dates().map(day).collect(),
            people: roster.iter().enumerate().map(person).collect(),
            cover: problem.calendar.work_cells().map(shift).collect(),
            figures: Figures::of(problem, &roster),
            warnings: capacity_warnings(problem),
            rule_labels: ward.rules.iter().map(Rule::label).collect(),
            partly_checked: problem.partly_checked(),
            progress: progress(problem),
            unplanned: unplanned(problem),
            illness: ward.shifts.iter().filter(|shift| shift.is_illness()).map(|shift| shift.code.clone()).collect(),
            workdays: problem.calendar.workdays.clone(),
            has_first_rules: ward.rules == Preset::Basic.rules(),
            preset_updates: ward.preset_updates(),
        }
    }
}

impl PersonView {
    pub fn new(problem: &Problem, points: &Points, person: usize, row: &[Cell]) -> Self {
        let (member, calendar) = (&problem.members[person], &problem.calendar);
        let (days, changed) = kept_days(problem, person, row);
        let has_proposed = member.has_proposed(calendar);
        let marks = member.wishes.chunk_by(|a, b| a.day == b.day).filter_map(|wishes| {
            let day = wishes[0].day;
            let binding = || wishes.iter().filter(|wish| (wish.is_veto || wish.weight > 0) && !wish.is_leave);
            binding().next()?;
            Some(WishMark { day, granted: !binding().any(|wish| wish.is_denied_by(calendar, row[day])) })
        });
        Self {
            minutes: problem.counted(person, row),
            due: member.hours.owed(),
            score: points.score(person, row).map(|score| score.value()),
            kept: has_proposed.then(|| 100.0 - 100.0 * f64::from(changed) / f64::from(days.max(1))),
            employed: (member.employed.start, member.employed.end),
            wishes: marks.collect(),
            wishes_past_ration: member.wishes_past_ration,
            violations: problem.violations(person, row),
        }
    }
}
