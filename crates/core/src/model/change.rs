use rustc_hash::FxHashMap;

use super::{Date, LoggedChange, Person, PersonId, Shift, Ward};
use crate::message::{Argument, Message, say};

#[apply(stored!)]
#[derive(Eq)]
pub struct DatedShift {
    pub date: Date,
    /// The shift's code.
    pub shift: String,
}

/// Someone gives up a shift, takes one, or both.
#[apply(stored!)]
pub struct Change {
    pub person: PersonId,
    pub from: Option<DatedShift>,
    pub to: Option<DatedShift>,
    /// The English of `message`, for scripts that read the JSON.
    pub reason: String,
    /// Whole sentences that say what and why.
    pub message: Message,
}

impl Change {
    pub fn of(person: PersonId, from: Option<DatedShift>, to: Option<DatedShift>, message: Message) -> Self {
        Self { person, from, to, reason: message.to_string(), message }
    }
}

impl Ward {
    /// Whether the code is that of a shift with times: no day off, and no absence.
    pub fn is_work(&self, code: &str) -> bool {
        self.shifts.iter().any(|shift| shift.code == code && shift.times.is_some())
    }

    /// "Tue 9 Feb Evening".
    pub fn shift_name(&self, end: &DatedShift) -> Message {
        say::slot(end.date, self.shift(&end.shift).map_or(&*end.shift, Shift::label))
    }

    /// The last change to this day of someone's roster, unless the day has been edited by hand since.
    pub fn last_change(&self, person: &Person, date: Date) -> Option<&LoggedChange> {
        let now = person.current().get(self.day_of(date)?)?;
        let on_date = |end: &Option<DatedShift>| end.as_ref().is_some_and(|end| end.date == date);
        let last = self.round.changes.iter().rfind(|logged| {
            logged.change.person == person.id && (on_date(&logged.change.from) || on_date(&logged.change.to))
        })?;
        let left = last.change.to.as_ref().filter(|to| to.date == date).map_or("", |to| &to.shift);
        (left == now).then_some(last)
    }

    /// Two changes as one, if `later` takes away the shift that `earlier` gave or gives back the one that it took.
    /// The inner None is for two that cancel out.
    fn net_change(&self, earlier: &Change, later: &Change) -> Option<Option<Change>> {
        let (from, to) = match later {
            _ if earlier.person != later.person => return None,
            Change { from: Some(_), .. } if later.from == earlier.to => (&earlier.from, &later.to),
            Change { to: Some(_), .. } if later.to == earlier.from => (&later.from, &earlier.to),
            _ => return None,
        };
        let name = &self.people[self.person_index(later.person)?].name;
        let message = match [from, to].map(|end| end.as_ref().map(|end| self.shift_name(end))) {
            [Some(given), Some(taken)] if from != to => say::moved_in_steps(name, given, taken),
            [Some(given), None] => say::gives_up(name, given),
            [None, Some(taken)] => say::takes_extra(name, taken),
            _ => return Some(None),
        };
        // The later change's second sentence says why it was this person.
        let message = match &later.message.args[..] {
            [_, Argument::Message(why)] if later.message.id == "sentences" => say::sentences(message, why.clone()),
            _ => message,
        };
        Some(Some(Change::of(later.person, from.clone(), to.clone(), message)))
    }

    /// The changes with each person's steps joined, so that none names a shift which they held only in between.
    pub fn net_changes(&self, changes: impl IntoIterator<Item = Change>) -> Vec<Change> {
        let (mut net, mut by_person) = (Vec::<Option<Change>>::new(), FxHashMap::<_, Vec<usize>>::default());
        for change in changes {
            let (own, mut left) = (by_person.entry(change.person).or_default(), Some(change));
            while let Some((place, joined)) = left.as_ref().and_then(|later| {
                own.iter().rev().find_map(|&place| Some((place, self.net_change(net[place].as_ref()?, later)?)))
            }) {
                (net[place], left) = (None, joined);
            }
            own.push(net.len());
            net.push(left);
        }
        net.into_iter().flatten().collect()
    }
}
