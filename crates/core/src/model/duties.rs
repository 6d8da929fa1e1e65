//! Two duties on one day, and stand-by. A day still holds one code, which may stand for two shifts.

use super::{MINUTES_A_DAY, Shift, Times, Ward};
use crate::{Error, Result};

impl Shift {
    /// Whether the rules take it for work. Stand-by mostly is not.
    pub fn is_worked(&self) -> bool {
        self.times.is_some() && self.standby.is_none_or(|standby| standby.is_work)
    }

    /// How many of a single duty's minutes count for the contract.
    pub(crate) fn paid_share(&self, minutes: i32) -> i32 {
        self.standby.map_or(minutes, |standby| minutes * i32::from(standby.percent) / 100)
    }

    /// The code for both on one day. The error says why they cannot be.
    pub fn combining(one: &Self, other: &Self) -> std::result::Result<Self, &'static str> {
        let mut parts = [one, other];
        parts.sort_by_key(|part| (!part.is_worked(), part.times.map(Times::bounds)));
        let [Some(first), Some(second)] = parts.map(|part| part.times.filter(|_| part.parts.is_empty())) else {
            return Err("each must be a single shift with times");
        };
        let times = match parts.map(Self::is_worked) {
            [false, _] => return Err("one of them must be work"),
            [_, false] => first,
            _ if second.bounds().0 < first.bounds().1 => return Err("they overlap"),
            _ if second.bounds().1 - first.bounds().0 > MINUTES_A_DAY => return Err("they span more than 24 hours"),
            _ => Times { start: first.start, end: second.end },
        };
        let mut skills = [&one.skills[..], &other.skills].concat();
        skills.sort_unstable();
        skills.dedup();
        let codes = parts.map(|part| part.code.clone());
        let name = parts.map(Self::label).join(" and ");
        Ok(Self { skills, parts: codes.to_vec(), ..Self::new(&codes.join("+"), &name, Some(times)) })
    }
}

impl Ward {
    /// The shift's parts, or else itself.
    pub fn duties<'a>(&'a self, shift: &'a Shift) -> impl Iterator<Item = &'a Shift> + Clone {
        shift.parts.iter().filter_map(|code| self.shift(code)).chain(shift.parts.is_empty().then_some(shift))
    }

    /// The minutes that count for the contract when the clocks do not change.
    pub fn paid(&self, shift: &Shift) -> i32 {
        let own = |duty: &Shift| duty.paid_share(duty.times.map_or(0, |times| times.length() - duty.unpaid));
        self.duties(shift).map(own).sum()
    }

    /// Gives each combination what follows from its parts.
    pub(crate) fn settle_combinations(&mut self) -> Result<()> {
        for place in 0..self.shifts.len().min(super::limits::SHIFTS) {
            let own = &self.shifts[place];
            let fail = |problem: &str| {
                let problem = format!("it cannot stand for {}: {problem}", own.parts.join(" and "));
                Error::new(format!("shift \"{}\"", own.code), problem, "Change those shifts, or remove this one.")
            };
            let both = match own.parts.iter().take(3).map(|code| self.shift(code)).collect::<Vec<_>>()[..] {
                [] => continue,
                [Some(one), Some(other)] => Shift::combining(one, other).map_err(fail)?,
                _ => return Err(fail("it takes two of the team's shifts")),
            };
            self.shifts[place] = Shift { code: own.code.clone(), name: own.name.clone(), ..both };
        }
        Ok(())
    }
}
