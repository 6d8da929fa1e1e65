//! A team's periods side by side: past, running and coming.

mod carry;

use selfroster_core::{
    Error, Problem, Result,
    model::{Date, KeyState, Ward},
};

pub use carry::carry_forward;

/// The periods are in order and do not overlap. The open one has the latest keys and ids.
#[apply(exchanged!)]
pub struct Team {
    pub earlier: Vec<Ward>,
    /// The period that is open.
    pub ward: Ward,
    pub later: Vec<Ward>,
}

impl From<Ward> for Team {
    fn from(ward: Ward) -> Self {
        Self { earlier: Vec::new(), ward, later: Vec::new() }
    }
}

impl Team {
    pub fn periods(&self) -> impl Iterator<Item = &Ward> {
        self.earlier.iter().chain([&self.ward]).chain(&self.later)
    }

    pub fn check_order(&self) -> Result<()> {
        for (one, next) in self.periods().zip(self.periods().skip(1)) {
            let place = format!("the period from {}", next.start);
            if one.id != next.id {
                return Err(Error::new(place, "it is of another team", "Keep each team in a file of its own."));
            } else if next.start <= one.last_date() {
                let problem = format!("it must start after the one before it, which ends on {}", one.last_date());
                return Err(Error::new(place, problem, "Choose other dates, or remove one of the two."));
            }
        }
        Ok(())
    }

    /// Puts a changed version of the open period in its place, and carries the change forward.
    pub fn set(&mut self, ward: Ward) -> Result<()> {
        let before = std::mem::replace(&mut self.ward, ward);
        self.check_order()?;
        carry_forward(&before, &self.ward, &mut self.later)
    }

    /// Opens the period that holds this date.
    pub fn open(&mut self, date: Date) -> Result<()> {
        let starts: Vec<_> = self.periods().map(|period| period.start.to_string()).collect();
        let none =
            || Error::new(date.to_string(), "no period holds it", format!("They start on {}.", starts.join(", ")));
        let place = self.periods().position(|period| period.day_of(date).is_some()).ok_or_else(none)?;
        let mut periods: Vec<_> = self.periods().cloned().collect();
        [&self.ward].into_iter().chain(self.periods()).for_each(|other| share_keys(&mut periods[place], other));
        self.later = periods.split_off(place + 1);
        (self.ward, self.earlier) = (periods.remove(place), periods);
        Ok(())
    }

    /// Adds a period after the last, and opens it.
    pub fn start_next(&mut self, days: Option<u16>) -> Result<()> {
        self.open(self.later.last().unwrap_or(&self.ward).start)?;
        let next = crate::next_period(&Problem::new(self.ward.clone())?, days)?;
        self.earlier.push(std::mem::replace(&mut self.ward, next));
        Ok(())
    }

    /// Removes the open period, and opens the one before it or else the one after.
    pub fn remove_open(&mut self) -> Result<()> {
        let only = || Error::new("the period", "it is the team's only one", "Remove the whole team instead.");
        let removed = self.ward.clone();
        self.open(self.earlier.last().or(self.later.first()).ok_or_else(only)?.start)?;
        [&mut self.earlier, &mut self.later]
            .into_iter()
            .for_each(|periods| periods.retain(|period| period.start != removed.start));
        Ok(())
    }

    /// Takes over what has gone out to staff from another version of the team.
    pub fn share_keys(&mut self, other: &Self) {
        for own in self.earlier.iter_mut().chain([&mut self.ward]).chain(&mut self.later) {
            [&other.ward].into_iter().chain(other.periods()).for_each(|period| share_keys(own, period));
        }
    }
}

/// Links from either copy must go on working, and what either has withdrawn or handed out must stay so.
fn share_keys(ward: &mut Ward, other: &Ward) {
    for secret in other.round.secret.iter().chain(&other.round.other_secrets) {
        let own = ward.round.secret.get_or_insert_with(|| secret.clone());
        if own != secret && !ward.round.other_secrets.contains(secret) {
            ward.round.other_secrets.push(secret.clone());
        }
    }
    ward.last_id = other.people.iter().map(|person| person.id).fold(ward.last_id.max(other.last_id), u32::max);
    let is_same_secret = ward.round.secret == other.round.secret;
    for (id, theirs) in other.keys() {
        let theirs = KeyState { sent: theirs.sent && is_same_secret, ..theirs };
        let absent = ward.round.absent_keys.iter_mut().map(|(id, key)| (*id, key));
        let mut known = ward.people.iter_mut().map(|person| (person.id, &mut person.key)).chain(absent);
        // Where each copy has made a new key, both come to the same one.
        let rank = |key: KeyState| (key.withdrawn, key.sent, key.salt);
        match known.find(|(own, _)| *own == id) {
            Some((_, own)) if rank(theirs) > rank(*own) => *own = theirs,
            None if theirs.withdrawn > 0 => ward.round.absent_keys.push((id, theirs)),
            _ => {}
        }
    }
    let revision = |ward: &Ward| ward.round.edition.as_ref().map(|edition| edition.revision);
    if ward.start == other.start && revision(other) > revision(ward) {
        ward.round.edition.clone_from(&other.round.edition);
    }
}
