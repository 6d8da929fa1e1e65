//! What is wrong with the cover, beyond a shift that has too few or too many people.

use super::{Cover, Purpose};
use crate::{
    model::{Date, Need},
    problem::Slot,
};

/// A skill or a shared demand that has too few people, or a skill that has too many.
#[apply(reported!)]
pub struct Gap {
    pub date: Date,
    /// As the demand's row has it.
    pub label: String,
    pub have: u16,
    pub need: Need,
    pub text: String,
    /// A shift that would mend it.
    #[serde(skip)]
    pub slot: Option<Slot>,

    #[serde(skip)]
    pub quota: usize,
}

impl Cover<'_> {
    /// In order of date.
    pub fn gaps(&self) -> Vec<Gap> {
        let (problem, quotas) = (self.problem, &self.problem.quotas);
        let gap = |quota: usize, date: Date, label: &dyn Fn() -> String, slot| {
            let (have, need) = (self.have[quota], quotas.needs()[quota]);
            let limit = match quotas.purpose(quota) {
                Purpose::Pairing(_) => return None,
                _ if have < need.min => format!("needs {}", need.min),
                Purpose::Skill if have > need.max => format!("may have at most {}", need.max),
                _ => return None,
            };
            let text = format!("{}, {} has {have} and {limit}.", date.short(), label());
            Some(Gap { date, label: label(), have, need, text, slot, quota })
        };
        let mut gaps = Vec::new();
        for slot in problem.slots().filter(|_| quotas.has_skill_mix()) {
            for (quota, (skill, _)) in quotas.of_mix(slot).zip(self.skill_margins(slot)) {
                gaps.extend(gap(
                    quota,
                    problem.date(slot.day),
                    &|| format!("{}: {skill}", problem.code(slot.cell)),
                    Some(slot),
                ));
            }
        }
        for ((first, further), day) in
            quotas.further().flat_map(|quota| (0..problem.days()).map(move |day| (quota, day)))
        {
            let slot = further.shifts.iter().find(|(_, is_late)| !is_late).map(|&(cell, _)| Slot { day, cell });
            gaps.extend(gap(
                first + day * quotas.per_day(),
                problem.date(day).plus(-further.lag),
                &|| further.label.clone(),
                slot,
            ));
        }
        gaps.sort_by_key(|gap| gap.date);
        gaps
    }
}
