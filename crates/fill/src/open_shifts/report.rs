//! The result of filling open shifts, with its figures and reasons.

use selfroster_core::{
    Problem, Result,
    cover::Cover,
    message::{Message, say},
    model::{Change, CoefficientMatch, ContractType, DatedShift},
    outcome::Outcome,
    problem::{Cell, Slot},
};

use super::utility::{MINUTE, applying, contract_type, matches, worth};

#[apply(reported!)]
pub struct OpenShiftPlan {
    pub outcome: Outcome,
    /// The paid minutes of the shifts that were handed out, times their coefficients.
    pub utility: f64,
    /// Shifts that were handed out. The other counts are among these.
    pub assigned: u32,
    pub to_contracted: u32,
    pub in_preferred_unit: u32,
    pub in_preferred_occupation: u32,
    pub wished: u32,
    pub blocked: u32,
}

/// A slot that is below its minimum or lacks a skill.
#[apply(reported!)]
pub struct OpenShift {
    pub slot: DatedShift,
    pub missing: u16,
    /// Skills that the slot's mix lacks.
    pub skills: Vec<String>,
}

/// The open shifts of the roster as it stands, in order of day.
pub fn open_shifts(problem: &Problem) -> Vec<OpenShift> {
    let problem = problem.by_shift();
    let cover = Cover::new(problem, &problem.current());
    let open = |slot| OpenShift {
        slot: DatedShift::new(problem, slot),
        missing: cover.shortage(slot),
        skills: cover
            .skill_margins(slot)
            .filter(|&(_, margin)| margin < 0)
            .map(|(skill, _)| skill.to_owned())
            .collect(),
    };
    let coming = problem.slots().filter(|slot| !problem.ward.is_locked(problem.date(slot.day)));
    coming.filter(|&slot| cover.shortage(slot) + cover.skill_shortage(slot) > 0).map(open).collect()
}

impl OpenShiftPlan {
    pub(super) fn new(problem: &Problem, roster: &[Vec<Cell>]) -> Result<Self> {
        let days =
            |person: usize| (0..problem.days()).map(move |day| (person, Slot { day, cell: roster[person][day] }));
        let is_new = |&(person, slot): &(usize, Slot)| problem.members[person].current[slot.day] != slot.cell;
        let assigned: Vec<_> = (0..problem.people()).flat_map(days).filter(is_new).collect();
        let count =
            |when| assigned.iter().filter(|&&(person, slot)| matches(problem, person, slot, when)).count() as u32;
        let contracted =
            assigned.iter().filter(|(person, _)| contract_type(problem, *person) == ContractType::Contracted);
        let change = |&(person, slot): &(usize, Slot)| {
            Change::new(problem, person, None, Some(slot), reason(problem, person, slot))
        };
        Ok(Self {
            outcome: Outcome::by_shift(problem, roster, assigned.iter().map(change).collect())?,
            utility: assigned.iter().map(|&(person, slot)| worth(problem, person, slot)).sum::<i64>() as f64
                / MINUTE as f64,
            assigned: assigned.len() as u32,
            to_contracted: contracted.count() as u32,
            in_preferred_unit: count(CoefficientMatch::Unit),
            in_preferred_occupation: count(CoefficientMatch::Occupation),
            wished: count(CoefficientMatch::Wish),
            blocked: count(CoefficientMatch::Block),
        })
    }
}

fn reason(problem: &Problem, person: usize, slot: Slot) -> Message {
    let name = problem.name(person);
    let mut grounds = vec![match contract_type(problem, person) {
        ContractType::Contracted => say::has_contract_hours(),
        ContractType::OnCall => say::is_on_call(),
    }];
    for coefficient in applying(problem, person, slot) {
        let ground = match coefficient.when {
            CoefficientMatch::Always => continue,
            CoefficientMatch::Unit => say::prefers_unit(),
            CoefficientMatch::Occupation => say::prefers_occupation(),
            CoefficientMatch::Wish => say::wished_to_work(),
            CoefficientMatch::Block => say::would_rather_not(),
        };
        if !grounds.contains(&ground) {
            grounds.push(ground);
        }
    }
    say::takes_open_shift(name, problem.slot_name(slot), grounds)
}
