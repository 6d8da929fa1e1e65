//! The roster as it was last handed out, which is what people's phones and calendars hold.

use super::{DatedShift, Person, PersonId, Times, Ward};

#[apply(stored!)]
#[derive(Default)]
pub struct Edition {
    /// Goes up whenever the roster is handed out with a difference.
    pub revision: u32,
    pub people: Vec<HandedOut>,
    /// What else calendars show: the time zone, and each shift's name, place and times.
    pub setting: Vec<(String, Option<Times>)>,
}

#[apply(stored!)]
pub struct HandedOut {
    pub person: PersonId,
    pub roster: Vec<String>,
    /// Entries of earlier revisions, on days that are now free or have one duty less.
    pub cancelled: Vec<DatedShift>,
}

impl Edition {
    pub fn of(&self, person: PersonId) -> Option<&HandedOut> {
        self.people.iter().find(|own| own.person == person)
    }
}

impl Ward {
    pub fn calendar_name(&self, person: &Person) -> String {
        person.calendar.clone().unwrap_or_else(|| format!("{}-{}", person.id, self.id))
    }

    /// Notes that the roster as it stands goes out to staff.
    pub fn hand_out(&mut self) {
        let last = self.round.edition.take().unwrap_or_default();
        let handed_out = |person: &Person| {
            let earlier = last.of(person.id);
            let entries =
                earlier.into_iter().flat_map(|own| self.dates().zip(&own.roster)).filter(|(_, code)| !code.is_empty());
            let entries = entries.map(|(date, code)| DatedShift { date, shift: code.clone() });
            let duties =
                |code: &str| self.shift(code).map_or(usize::from(!code.is_empty()), |shift| self.duties(shift).count());
            let is_free = |entry: &DatedShift| {
                self.day_of(entry.date).is_some_and(|day| duties(&person.current()[day]) < duties(&entry.shift))
            };
            let cancelled =
                earlier.into_iter().flat_map(|own| own.cancelled.clone()).chain(entries).filter(is_free).collect();
            HandedOut { person: person.id, roster: person.current().to_vec(), cancelled }
        };
        let shifts = self
            .shifts
            .iter()
            .map(|shift| (format!("{} {}", shift.label(), shift.unit.as_ref().unwrap_or(&self.name)), shift.times));
        let setting = shifts.chain([(self.time_zone.clone().unwrap_or_default(), None)]).collect();
        let next = Edition { revision: last.revision, people: self.people.iter().map(handed_out).collect(), setting };
        let revision = last.revision.saturating_add((next != last).into());
        self.round.edition = Some(Edition { revision, ..next });
    }
}
