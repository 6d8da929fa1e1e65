//! What the screens show of a ward, so that they need no rule, point or score logic of their own.

mod cover;
mod live;
#[cfg(test)]
mod tests;

use selfroster_core::{
    Problem,
    cover::{CapacityWarning, Cover, capacity_warnings},
    ledger::Burden,
    model::{Date, PersonId, Weekday},
    outcome::{Figures, kept_percent},
    points::Points,
    problem::Cell,
    rules::{Preset, PresetUpdate, Rule, Violation},
};

use crate::{Progress, progress, steps::is_early, unplanned};
pub use cover::CoverKind;
pub use live::{LiveView, ViewPatch};

/// The roster as it stands.
#[apply(reported!)]
pub struct RosterView {
    pub days: Vec<DayView>,
    /// In the ward's order.
    pub people: Vec<PersonView>,
    /// One for each single shift, and then for the demand that they share.
    pub cover: Vec<cover::CoverRow>,
    pub figures: Figures,
    pub warnings: Vec<CapacityWarning>,
    /// The ward's rules in words, in order.
    pub rule_labels: Vec<String>,
    /// Labels of the rules that look back further than someone's history goes.
    pub partly_checked: Vec<String>,
    pub progress: Progress,
    /// Too few have proposed for a shortage to be anything wrong.
    pub is_early: bool,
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
    /// In minutes, after this period. None without a contract.
    pub balance: Option<i32>,
    pub nights: u32,
    pub weekends: u32,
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

impl RosterView {
    pub fn new(problem: &Problem) -> Self {
        let (roster, points) = (problem.current(), Points::new(problem));
        let pairings = problem.pairing_violations(&roster);
        let people =
            roster.iter().enumerate().map(|(person, row)| PersonView::new(problem, &points, person, row, &pairings));
        Self {
            people: people.collect(),
            ..Self::without_people(problem, &roster, &points, Figures::of(problem, &roster))
        }
    }

    fn without_people(problem: &Problem, roster: &[Vec<Cell>], points: &Points, figures: Figures) -> Self {
        let (ward, cover) = (&problem.ward, Cover::new(problem, roster));
        let day = |date: Date| DayView {
            date,
            weekend: ward.weekend.covers(date.weekday()),
            holiday: ward.holidays.contains(&date),
        };
        Self {
            days: ward.dates().map(day).collect(),
            people: Vec::new(),
            cover: cover::rows(problem, &cover, points),
            figures,
            warnings: capacity_warnings(problem),
            rule_labels: ward.rules.iter().map(Rule::label).collect(),
            partly_checked: problem.partly_checked(),
            progress: progress(problem),
            is_early: is_early(problem),
            unplanned: unplanned(problem),
            illness: ward.shifts.iter().filter(|shift| shift.is_illness()).map(|shift| shift.code.clone()).collect(),
            workdays: problem.calendar.workdays.clone(),
            has_first_rules: ward.rules == Preset::Basic.rules(),
            preset_updates: ward.preset_updates(),
        }
    }
}

impl PersonView {
    /// `pairings` are the whole team's violations of those.
    pub fn new(problem: &Problem, points: &Points, person: usize, row: &[Cell], pairings: &[Violation]) -> Self {
        let mut violations = problem.violations(person, row);
        violations
            .extend(pairings.iter().filter(|violation| violation.person == problem.ward.people[person].id).cloned());
        let (member, calendar) = (&problem.members[person], &problem.calendar);

        let has_proposed = member.has_proposed(calendar);
        let marks = member.wishes.chunk_by(|a, b| a.day == b.day).filter_map(|wishes| {
            let day = wishes[0].day;
            let binding = || wishes.iter().filter(|wish| (wish.is_veto || wish.weight > 0) && !wish.is_leave);
            binding().next()?;
            Some(WishMark { day, granted: !binding().any(|wish| wish.is_denied_by(calendar, row[day])) })
        });
        let [weekends, nights] =
            [Burden::Weekend, Burden::Night].map(|burden| burden.borne(calendar, row.iter().zip(0..)));
        Self {
            nights,
            weekends,
            balance: problem.ward.people[person].contract.as_ref().map(|_| problem.balance_after(person, row)),
            minutes: problem.counted(person, row),
            due: member.hours.owed(),
            score: points.score(person, row).map(|score| score.value()),
            kept: has_proposed.then(|| kept_percent(problem, person, row)),
            employed: (member.employed.start, member.employed.end),
            wishes: marks.collect(),
            wishes_past_ration: member.wishes_past_ration,
            violations,
        }
    }
}
