//! What an assignment is worth (Hast 2017, sections 4.3 and 5.2).

use crate::{
    Error, Result,
    model::{Times, Weekday},
};

const MOST_COEFFICIENTS: usize = 100;
const MOST_PERCENT: u32 = 10_000;
const MOST_MINUTES: u32 = 10_000;

/// A shift is worth its paid minutes, times every coefficient that applies to it and the person who takes it.
#[apply(stored!)]
#[serde(default)]
pub struct OpenShiftSettings {
    pub coefficients: Vec<Coefficient>,
    /// The minutes of worth that are lost for each unit of cost under the soft rules.
    pub soft_rule_minutes: u32,
}

#[apply(stored!)]
pub struct Coefficient {
    pub when: CoefficientMatch,
    /// 100 changes nothing, 200 doubles the worth, and 0 rules the assignment out.
    pub percent: u32,
    /// None for everyone.
    pub contract: Option<ContractType>,
    /// The weekdays on which the shift starts. None for all.
    pub weekdays: Option<Vec<Weekday>>,
    /// The shift starts at or after the start of these times, and before their end. None for any time.
    pub starts: Option<Times>,
}

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum CoefficientMatch {
    /// Any shift, which sets the worth of a minute.
    Always,
    /// The shift is in the person's preferred unit.
    Unit,
    /// It is in their preferred occupation.
    Occupation,
    /// They have a wish for it.
    Wish,
    /// They have a wish against it.
    Block,
}

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum ContractType {
    /// With hours in the contract, or with a proposal that stands for one.
    Contracted,
    /// With a contract of zero hours, or with neither contract nor proposal.
    OnCall,
}

impl Coefficient {
    /// For everyone, on every day and at any time.
    pub fn new(when: CoefficientMatch, percent: u32) -> Self {
        Self { when, percent, contract: None, weekdays: None, starts: None }
    }
}

impl Default for OpenShiftSettings {
    /// The coefficients of Hast's case.
    fn default() -> Self {
        let occupation = |contract, percent| Coefficient {
            contract: Some(contract),
            ..Coefficient::new(CoefficientMatch::Occupation, percent)
        };
        let coefficients = vec![
            occupation(ContractType::Contracted, 500),
            occupation(ContractType::OnCall, 50),
            Coefficient::new(CoefficientMatch::Unit, 200),
            Coefficient::new(CoefficientMatch::Wish, 170),
            Coefficient::new(CoefficientMatch::Block, 30),
        ];
        Self { coefficients, soft_rule_minutes: 10 }
    }
}

impl OpenShiftSettings {
    pub(crate) fn validate(&self) -> Result<()> {
        if self.coefficients.len() > MOST_COEFFICIENTS {
            let problem = format!("there are more than {MOST_COEFFICIENTS} coefficients");
            return Err(Error::new("open shifts", problem, "Remove some."));
        }
        if self.soft_rule_minutes > MOST_MINUTES {
            let problem = format!("{} minutes for a soft rule is out of range", self.soft_rule_minutes);
            return Err(Error::new("open shifts", problem, format!("Use 0 to {MOST_MINUTES}.")));
        }
        for (coefficient, number) in self.coefficients.iter().zip(1..) {
            let place = format!("open shifts, coefficient {number}");
            if coefficient.percent > MOST_PERCENT {
                let problem = format!("{}% is out of range", coefficient.percent);
                return Err(Error::new(place, problem, format!("Use 0 to {MOST_PERCENT}%.")));
            }
            if coefficient.weekdays.as_ref().is_some_and(|weekdays| !(1..=7).contains(&weekdays.len())) {
                return Err(Error::new(
                    place,
                    "it does not name one to seven weekdays",
                    "Choose the days that it is for.",
                ));
            }
        }
        Ok(())
    }
}
