use std::fmt;

use super::{Date, Times, Ward, Weekday, is_default, limits};

/// How many people a slot needs: a number when `min` equals `max`, else a range.
#[apply(stored!)]
#[derive(Copy, Eq, Default)]
pub struct Need {
    pub min: u16,
    pub max: u16,
    /// A level above `min` that is worth reaching once every minimum is met. Zero is none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub preferred: u16,
}

/// People who are needed, whichever of several shifts they work.
#[apply(stored!)]
pub struct SharedDemand {
    pub during: During,
    /// Only people with this skill count.
    pub skill: Option<String>,
    pub demand: Demand,
}

#[apply(stored!)]
pub enum During {
    /// At every moment of these times, from the date on which they start. Stand-by does not count.
    Times(Times),
    Codes(Vec<String>),
}

/// A weekly pattern with exceptions.
#[apply(stored!)]
#[derive(Default)]
pub struct Demand {
    /// Seven entries, Monday first.
    pub weekly: [Need; 7],
    /// Replaces the pattern on public holidays.
    pub holiday: Option<Need>,
    /// These come before the pattern and the holidays.
    pub exceptions: Vec<DatedNeed>,
}

#[apply(stored!)]
#[derive(Copy)]
pub struct DatedNeed {
    pub date: Date,
    pub need: Need,
}

impl Need {
    pub const fn exactly(people: u16) -> Self {
        Self::between(people, people)
    }

    pub const ANY: Self = Self::between(0, u16::MAX);

    pub const fn between(min: u16, max: u16) -> Self {
        Self { min, max, preferred: 0 }
    }

    /// What is left when so many are there already.
    pub fn less(self, people: u16) -> Self {
        let [min, max, preferred] = [self.min, self.max, self.preferred].map(|level| level.saturating_sub(people));
        Self { min, max, preferred }
    }

    /// The places between the minimum and the preferred level that are empty.
    pub fn wanting(self, have: u16) -> u16 {
        self.preferred.saturating_sub(have.max(self.min))
    }

    #[inline]
    pub fn shortage(self, have: u16) -> u16 {
        self.min.saturating_sub(have)
    }

    #[inline]
    pub fn excess(self, have: u16) -> u16 {
        have.saturating_sub(self.max)
    }
}

/// As a sheet has it: "3", "2-4", "2+", or "3-4-5" with a preferred level.
impl fmt::Display for Need {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.min)?;
        if self.preferred > self.min {
            write!(f, "-{}", self.preferred)?;
        }
        match self.max {
            max if usize::from(max) >= limits::PEOPLE => write!(f, "+"),
            max if max > self.min => write!(f, "-{max}"),
            _ => Ok(()),
        }
    }
}

impl SharedDemand {
    /// As a sheet has it: "07:00-11:00", "M1+M2", or "M1+M2: senior".
    pub fn label(&self) -> String {
        let during = match &self.during {
            During::Times(times) => format!("{}-{}", times.start, times.end),
            During::Codes(codes) => codes.join("+"),
        };
        self.skill.as_ref().map_or_else(|| during.clone(), |skill| format!("{during}: {skill}"))
    }
}

impl Ward {
    /// Those of the shifts, of their skills and those that shifts share.
    pub fn demands_mut(&mut self) -> impl Iterator<Item = &mut Demand> {
        let own = self.shifts.iter_mut().flat_map(|shift| {
            [&mut shift.demand].into_iter().chain(shift.mix.iter_mut().flat_map(|mix| &mut mix.demand))
        });
        own.chain(self.shared_demand.iter_mut().map(|shared| &mut shared.demand))
    }
}

impl Demand {
    pub fn needs(&self) -> impl Iterator<Item = &Need> {
        self.weekly.iter().chain(&self.holiday).chain(self.exceptions.iter().map(|day| &day.need))
    }

    pub fn every_day(need: Need) -> Self {
        Self { weekly: [need; 7], ..Self::default() }
    }

    /// One need a day from `start`. Each weekday's most common need becomes the pattern, which the next period inherits.
    pub fn from_days(start: Date, needs: &[Need]) -> Self {
        let dated = || needs.iter().zip(0..).map(|(&need, day)| DatedNeed { date: start.plus(day), need });
        let weekly = Weekday::ALL.map(|weekday| {
            let first = (weekday.index() - start.weekday().index()).rem_euclid(7) as usize;
            let seen = || needs.iter().skip(first).step_by(7);
            seen().rev().max_by_key(|&need| seen().filter(|&other| other == need).count()).copied().unwrap_or_default()
        });
        let exceptions = dated().filter(|day| day.need != weekly[day.date.weekday() as usize]).collect();
        Self { weekly, holiday: None, exceptions }
    }

    /// The need on each of `days` days from `start`.
    pub fn by_day(&self, start: Date, days: usize, holidays: &[Date]) -> Vec<Need> {
        let first = start.weekday();
        let mut needs: Vec<Need> = (0..days as i32).map(|day| self.weekly[first.plus(day) as usize]).collect();
        let on_holidays =
            self.holiday.iter().flat_map(|&need| holidays.iter().map(move |&date| DatedNeed { date, need }));
        for DatedNeed { date, need } in on_holidays.chain(self.exceptions.iter().copied()) {
            if let Some(entry) = usize::try_from(date.days_since(start)).ok().and_then(|day| needs.get_mut(day)) {
                *entry = need;
            }
        }
        needs
    }
}
