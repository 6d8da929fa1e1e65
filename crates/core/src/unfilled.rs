//! The places that a roster leaves open, and what keeps the team out of each.

use std::collections::BTreeMap;

use crate::{
    Problem,
    cover::{Cover, Gap},
    model::{Date, DatedShift},
    problem::{Cell, Slot},
    rules::{Obstacle, RowState},
    words,
};

#[apply(reported!)]
pub struct Unfilled {
    /// For demand that shifts share: one of those that would fill it.
    pub slot: DatedShift,
    /// For demand that shifts share: its date and its row, such as "07:00-11:00".
    pub shared: Option<(Date, String)>,
    pub missing: u16,
    /// Skills that the slot's mix lacks.
    pub skills: Vec<String>,
    /// Its part of the count of open places.
    pub open: u16,
    pub why: String,
}

/// What, besides the team's rules, keeps a person from an extra shift: words to follow a number of people.
pub type OwnLimits<'a> = &'a dyn Fn(usize, Slot) -> Option<&'static str>;

/// Those that come later are nearer to taking the place.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Hindrance {
    Working,
    Fixed,
    Unskilled,
    Barred(Obstacle),
    Pairing,
    Limit(&'static str),
    Nothing,
}

impl Unfilled {
    pub fn all(problem: &Problem, roster: &[Vec<Cell>], limits: OwnLimits) -> Vec<Self> {
        let cover = Cover::new(problem, roster);
        if cover.open_places() == 0 {
            return Vec::new();
        }
        let states = roster.iter().enumerate().map(|(person, row)| RowState::new(problem, person, row)).collect();
        let team = Team { problem, roster, states, limits };
        let of_slot = |slot| {
            let missing = problem.need(slot).shortage(cover.have(slot));
            let open = Some(missing + cover.skill_shortage(slot)).filter(|&open| open > 0)?;
            let skills: Vec<_> = cover.lacking_skills(slot).map(str::to_owned).collect();
            let why = team.why_not(&[slot], if missing == 0 { &skills } else { &[] });
            Some(Self { slot: DatedShift::new(problem, slot), shared: None, missing, skills, open, why })
        };
        let of_shared = |gap: Gap| {
            let (further, missing) = (problem.quotas.as_further(gap.quota)?, gap.need.shortage(gap.have));
            let day = gap.quota / problem.quotas.per_day();
            let slot = |&(cell, is_late): &(Cell, bool)| Some(Slot { day: day.checked_sub(is_late.into())?, cell });
            let slots: Vec<_> = further.shifts.iter().filter_map(slot).collect();
            let (slot, why) = match gap.slot.or(slots.first().copied()) {
                Some(slot) => (DatedShift::new(problem, slot), team.why_not(&slots, &further.skills)),
                None => {
                    (DatedShift { date: gap.date, shift: String::new() }, "No shift of this period covers it.".into())
                }
            };
            let shared = Some((gap.date, gap.label));
            (missing > 0).then_some(Self { slot, shared, missing, skills: Vec::new(), open: missing, why })
        };
        let shared = if problem.quotas.has_further() { cover.gaps() } else { Vec::new() };
        let mut all: Vec<_> =
            problem.slots().filter_map(of_slot).chain(shared.into_iter().filter_map(of_shared)).collect();
        all.sort_by_key(|unfilled| unfilled.slot.date);
        all
    }
}

struct Team<'a> {
    problem: &'a Problem,
    roster: &'a [Vec<Cell>],
    states: Vec<RowState<'a>>,
    limits: OwnLimits<'a>,
}

impl Team<'_> {
    fn hindrance(&self, person: usize, slot: Slot, skills: &[String]) -> Hindrance {
        let problem = self.problem;
        if !skills.is_empty() && !skills.iter().any(|skill| problem.ward.people[person].has_skill(skill)) {
            Hindrance::Unskilled
        } else if problem.calendar.is_work(self.roster[person][slot.day]) {
            Hindrance::Working
        } else if problem.members[person].fixed[slot.day] {
            Hindrance::Fixed
        } else if let Some(obstacle) = self.states[person].obstacle(&[slot]) {
            Hindrance::Barred(obstacle)
        } else if problem.pairing_fault_from(self.roster, person, &[slot]).is_some() {
            Hindrance::Pairing
        } else {
            (self.limits)(person, slot).map_or(Hindrance::Nothing, Hindrance::Limit)
        }
    }

    /// One sentence that counts the team by what keeps them out of all these slots. They must bring one of `skills`,
    /// if any.
    fn why_not(&self, slots: &[Slot], skills: &[String]) -> String {
        if !slots.is_empty() && slots.iter().all(|slot| self.problem.ward.is_locked(self.problem.date(slot.day))) {
            return "This day has been worked.".into();
        }
        let mut counts = BTreeMap::new();
        for person in 0..self.roster.len() {
            let nearest = slots.iter().map(|&slot| self.hindrance(person, slot, skills)).max();
            nearest.into_iter().for_each(|hindrance| *counts.entry(hindrance).or_insert(0) += 1);
        }
        // Personal copies of one rule read as one reason.
        let mut reasons: Vec<(String, usize)> = Vec::new();
        for (hindrance, count) in counts {
            let reason = match hindrance {
                Hindrance::Working => "already working that day".into(),
                Hindrance::Fixed => "away, pinned or waiting for leave".into(),
                Hindrance::Unskilled => format!("without the skill {}", words::list(skills, "or")),
                Hindrance::Barred(Obstacle::Availability) => "not available for this shift".into(),
                Hindrance::Barred(Obstacle::Rule(rule)) => {
                    format!("stopped by \"{}\"", self.problem.rule(rule).label())
                }
                Hindrance::Pairing => "stopped by who must or must not work together".into(),
                Hindrance::Limit(limit) => limit.into(),
                Hindrance::Nothing => "free to take it as an extra shift".into(),
            };
            match reasons.iter_mut().find(|(known, _)| *known == reason) {
                Some((_, total)) => *total += count,
                None => reasons.push((reason, count)),
            }
        }
        let parts: Vec<_> = reasons.iter().map(|(reason, count)| format!("{count} {reason}")).collect();
        if parts.is_empty() { "The team has no people.".into() } else { format!("Of the team: {}.", parts.join("; ")) }
    }
}
