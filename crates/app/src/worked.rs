//! Days that have been worked. Solvers and suggestions see them as locked, and this holds every other command to that.

use selfroster_core::{
    Error, Result,
    model::{Date, PersonId, Ward},
    words,
};
use selfroster_rounds::Team;

use crate::{App, Applied, Command, losses};

pub(crate) fn lock(ward: &mut Ward, today: Option<Date>) {
    ward.locked_before = today.filter(|_| ward.is_published());
}

/// What becomes of a command that changes a day which has been worked.
#[derive(PartialEq)]
enum Guard {
    /// The planner named that day, or the command cannot change one.
    None,
    /// It is the planner's own doing, but they may not have thought of those days. They are told.
    Tell,
    /// It came from staff or from another copy. The rest of it is taken.
    Keep,
    Refuse,
}

impl Command {
    fn guard(&self) -> Guard {
        match self {
            Self::All(_)
            | Self::SetCells(_)
            | Self::MarkAbsent { .. }
            | Self::AddLeave { .. }
            | Self::RemoveLeave { .. }
            | Self::RenameCodes(_)
            | Self::EnterShifts(_)
            | Self::RemovePeriod => Guard::None,
            Self::Import(_)
            | Self::SetPeriod { .. }
            | Self::RemoveShift(_)
            | Self::RemovePerson(_)
            | Self::MergeInto(_)
            | Self::Restore(_) => Guard::Tell,
            Self::GoTo(_)
            | Self::Collect { .. }
            | Self::EnterReply { .. }
            | Self::TakeHeld { .. }
            | Self::PutBack(_)
            | Self::Decide { .. }
            | Self::Merge(_) => Guard::Keep,
            _ => Guard::Refuse,
        }
    }
}

/// A worked day that now holds something else, with what it held.
struct Rewritten<'a> {
    person: PersonId,
    date: Date,
    was: &'a String,
}

impl App {
    pub(crate) fn run_guarded(&mut self, command: Command, applied: &mut Applied) -> Result<()> {
        let (today, guard, may_lose) = (self.today, command.guard(), command.may_lose());
        self.periods_mut().for_each(|period| lock(period, today));
        let has_worked_days = guard != Guard::None && self.team.periods().any(|period| period.is_locked(period.start));
        let before = (has_worked_days || may_lose).then(|| self.team.clone());
        self.run(command, applied)?;
        if let Some(before) = &before {
            let rewritten = if has_worked_days { rewritten(before, &self.team) } else { Vec::new() };
            match (guard, rewritten.first()) {
                (Guard::None, _) | (_, None) => {}
                (Guard::Tell, _) => {
                    applied
                        .notes
                        .push(format!("This changes {} that had been worked.", words::count(rewritten.len(), "day")));
                }
                (Guard::Keep, _) => {
                    self.put_back(&rewritten)?;
                    applied.notes.push("The days that have been worked stay as they were.".into());
                }
                (Guard::Refuse, Some(first)) => {
                    return Err(Error::new(
                        first.date.short(),
                        "this day has been worked",
                        "Correct it by hand on the roster.",
                    ));
                }
            }
            applied.notes.extend(may_lose.then(|| losses::between(before, &self.team)).into_iter().flatten());
        }
        self.periods_mut().for_each(|period| period.locked_before = None);
        Ok(())
    }

    fn put_back(&mut self, rewritten: &[Rewritten]) -> Result<()> {
        let open = self.ward().start;
        let holds = |period: &&Ward| rewritten.iter().any(|cell| period.day_of(cell.date).is_some());
        for start in self.team.periods().filter(holds).map(|period| period.start).collect::<Vec<_>>() {
            self.team.open(start)?;
            self.edit(|ward| {
                for cell in rewritten {
                    let Some((person, day)) = ward.person_index(cell.person).zip(ward.day_of(cell.date)) else {
                        continue;
                    };
                    let someone = &mut ward.people[person];
                    someone.roster.get_or_insert_with(|| someone.proposal.clone())[day].clone_from(cell.was);
                }
                Ok(())
            })?;
        }
        self.team.open(open)
    }
}

fn rewritten<'a>(before: &'a Team, after: &Team) -> Vec<Rewritten<'a>> {
    let mut found = Vec::new();
    for old in before.periods().filter(|old| old.is_locked(old.start)) {
        let new = after.periods().find(|new| new.start <= old.last_date() && old.start <= new.last_date());
        for (place, person) in old.people.iter().enumerate() {
            let twin = new.and_then(|new| {
                let in_place = new.people.get(place).filter(|twin| twin.id == person.id);
                Some((new, in_place.or_else(|| Some(&new.people[new.person_index(person.id)?]))?.current()))
            });
            if twin.is_some_and(|(new, row)| new.start == old.start && row == person.current()) {
                continue;
            }
            let now = |date| twin.and_then(|(new, row)| Some(&*row[new.day_of(date)?])).unwrap_or_default();
            let worked = old.dates().zip(person.current()).take_while(|(date, _)| old.is_locked(*date));
            let changed = worked.filter(|(date, was)| now(*date) != *was);
            found.extend(changed.map(|(date, was)| Rewritten { person: person.id, date, was }));
        }
    }
    found
}
