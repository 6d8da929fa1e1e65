use super::{Date, Weekday};

/// How many people a slot needs: a number when `min` equals `max`, else a range.
#[apply(stored!)]
#[derive(Copy, Eq, Default)]
pub struct Need {
    pub min: u16,
    pub max: u16,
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
        Self { min: people, max: people }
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

impl Demand {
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
