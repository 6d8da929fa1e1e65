//! What a planner writes beside the shifts.

use super::{Date, Need, PersonId, Shift, Ward};

/// On a day or, with a person, on their cell. Staff links do not hold it.
#[apply(stored!)]
pub struct Note {
    pub date: Date,
    pub person: Option<PersonId>,
    pub text: String,
}

/// Someone from outside the team who fills one place, which the team then need not fill.
#[apply(stored!)]
pub struct AgencyCover {
    pub date: Date,
    pub shift: String,
    /// The person or their agency.
    pub name: String,
    pub skills: Vec<String>,
}

impl Ward {
    /// By day: the shift's demand, less its agency cover.
    pub fn own_needs(&self, shift: &Shift) -> Vec<Need> {
        let mut needs = shift.demand.by_day(self.start, self.days.into(), &self.holidays_for(shift.times));
        for day in self.agency_on(shift).filter_map(|cover| self.day_of(cover.date)) {
            needs[day] = needs[day].less(1);
        }
        needs
    }

    pub fn agency_on<'a>(&'a self, shift: &'a Shift) -> impl Iterator<Item = &'a AgencyCover> {
        self.agency.iter().filter(|cover| cover.shift == shift.code)
    }

    /// An empty text removes the note.
    pub fn set_note(&mut self, note: Note) {
        self.notes.retain(|old| (old.date, old.person) != (note.date, note.person));
        let text = note.text.trim().to_owned();
        self.notes.extend((!text.is_empty()).then_some(Note { text, ..note }));
    }
}
