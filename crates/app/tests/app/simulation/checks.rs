//! What must hold after every command.

use std::ops::RangeInclusive;

use selfroster_app::{Applied, Command};
use selfroster_core::{
    Problem,
    model::{Date, Person, PersonId, Step, Ward},
};
use selfroster_links::{self as links, ward_file};
use selfroster_rounds::{Team, next_period};

use super::{
    Checked, World,
    facts::{self, Fact, Facts, Human, What, human},
    phones::Sent,
};

/// What the planner means a command to change, beyond what it adds.
pub enum Meant {
    Nothing,
    /// These days by hand, also if they have been worked.
    Days(Human, RangeInclusive<Date>),
    /// Shifts on the roster that are still to come.
    Roster,
    /// The same, and this person's proposal for those days.
    Decision(Human),
    /// All that is theirs.
    Person(Human),
    /// Whatever the senders of the replies meant.
    Replies,
    Merge,
    /// Another version of the team.
    Version,
}

pub fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(fault()) }
}

/// A command with all that there is to judge it by.
struct Change<'a> {
    before: &'a Team,
    after: &'a Team,
    was: Facts,
    is: Facts,
    today: Date,
    /// Every sentence that the planner was shown.
    said: String,
    /// The replies that it took in, each with whether it is now the person's last.
    taken: Vec<(&'a Sent, bool)>,
}

impl World {
    /// Like [`Self::attempt`], for what must not be refused.
    pub fn act(&mut self, deed: String, command: Command, meant: Meant) -> Checked<Applied> {
        self.attempt(deed, command, meant)?.map_err(|error| format!("That was refused: {error}"))
    }

    /// Has the acting planner give a command, and checks everything.
    pub fn attempt(
        &mut self,
        deed: String,
        command: Command,
        meant: Meant,
    ) -> Checked<selfroster_core::Result<Applied>> {
        let before = self.app().team().clone();
        let result = self.planner().app.apply(command);
        let app = self.app();
        let (after, refusal) = (app.team(), result.as_ref().err().map(|error| format!(" (refused: {error})")));
        let line = format!("Planner {} {deed}{}", self.acting + 1, refusal.unwrap_or_default());
        let checked = match &result {
            Ok(_) if *after == before => Ok(()),
            Ok(applied) => self
                .check_change(&before, applied, &meant)
                .and_then(|()| check_periods(after))
                .and_then(|()| check_file(after)),
            Err(_) => ensure(*after == before, || "A command that was refused changed the team.".into()),
        };
        let (facts, has_other_keys) = (facts::of_team(after), !before.ward.keys().eq(after.ward.keys()));
        self.story.push(line);
        self.planner().typed.retain(|fact| facts.contains(fact));
        checked.and_then(|()| if has_other_keys { self.check_keys() } else { Ok(()) }).map(|()| result)
    }

    fn check_change(&self, before: &Team, applied: &Applied, meant: &Meant) -> Checked {
        if matches!(meant, Meant::Version) {
            return Ok(());
        }
        let (after, receipts) = (self.app().team(), applied.replies.iter().map(|reply| &reply.receipt));
        let said: Vec<_> = receipts.flat_map(|receipt| &receipt.details).chain(&applied.notes).cloned().collect();
        let (was, is, today) = (facts::of_team(before), facts::of_team(after), self.app().today.unwrap());
        let change = Change { before, after, was, is, today, said: said.join(" "), taken: self.taken(before, after)? };
        change.check_worked_days(meant)?;
        if let Some(lost) = change.was.difference(&change.is).find(|lost| !self.may_go(lost, &change, meant)) {
            return Err(format!("{lost:?} is gone. The planner was told: {}", change.said));
        }
        if matches!(meant, Meant::Replies) { change.check_delivery(&mut self.named.borrow_mut()) } else { Ok(()) }
    }

    /// No reply is taken for anyone but its sender.
    fn taken(&self, before: &Team, after: &Team) -> Checked<Vec<(&Sent, bool)>> {
        let mut taken = Vec::new();
        for period in after.periods() {
            let old = period_of(before, period.start).map_or(&[][..], |old| &old.round.answers);
            for answer in period.round.answers.iter().filter(|new| old.iter().all(|old| old.written != new.written)) {
                let sent =
                    self.sent.iter().find(|sent| sent.written == answer.written).ok_or("Nobody sent that reply.")?;
                let who = human(&period.people[period.index_of(answer.person).map_err(|error| error.to_string())?]);
                ensure(who == sent.who, || format!("The reply of {} was taken for {who}.", sent.who))?;
                ensure(period.start == sent.start, || format!("The reply of {who} was taken for another period."))?;
                taken.push((sent, period.round.answer(answer.person, answer.step) == Some(answer)));
            }
        }
        Ok(taken)
    }

    /// Each entry, wish and request is still there, was replaced by its own author, or was named in a message.
    fn may_go(&self, lost: &Fact, change: &Change, meant: &Meant) -> bool {
        let period = period_of(change.before, lost.date).unwrap();
        let is_entry = matches!(lost.what, What::Rostered(_))
            || (matches!(lost.what, What::Proposed(_)) && period.round.step < Step::Finish);
        match meant {
            Meant::Person(who) => lost.who == *who,
            _ if lost.what == What::Untold => {
                change.rostered().any(|other| (&other.who, other.date) == (&lost.who, lost.date))
            }
            Meant::Days(who, dates) => is_entry && lost.who == *who && dates.contains(&lost.date),
            Meant::Roster => matches!(&lost.what, What::Rostered(shift) if shift != "Leave" && shift != "Sick"),
            Meant::Decision(who) => is_entry && (lost.who == *who || matches!(lost.what, What::Rostered(_))),
            Meant::Replies | Meant::Merge => {
                let own = change.taken.iter().filter(|(sent, _)| sent.who == lost.who && sent.start == period.start);
                own.into_iter().any(|(sent, _)| self.reply_may_remove(sent, lost, &change.said))
            }
            Meant::Nothing | Meant::Version => false,
        }
    }

    fn reply_may_remove(&self, sent: &Sent, lost: &Fact, said: &str) -> bool {
        let is_taken_back = self.phones[&lost.who].taken_back.contains(lost);
        let has_on_that_day = |sent: &Sent, what: &dyn Fn(&What) -> bool| {
            sent.who == lost.who && sent.facts.iter().any(|fact| fact.date == lost.date && what(&fact.what))
        };
        match (&lost.what, sent.step) {
            (What::Rostered(shift), Step::Proposals) if self.planners[self.acting].typed.contains(lost) => {
                let was_their_own =
                    self.sent.iter().any(|sent| has_on_that_day(sent, &|what| *what == What::Proposed(shift.clone())));
                was_their_own || said.contains(&lost.date.short())
            }
            (What::Proposed(_) | What::Rostered(_), Step::Proposals | Step::Adjust) => true,
            // A move belongs to the proposal that it was made from.
            (What::AsksMove(_), Step::Proposals) => true,
            (What::AsksLeave, _) => is_taken_back || has_on_that_day(sent, &|what| matches!(what, What::Proposed(_))),
            _ => is_taken_back,
        }
    }

    /// No key is ever two people's, and none that was withdrawn comes back.
    pub fn check_keys(&mut self) -> Checked {
        for person in self.app().ward().people.clone() {
            let (key, who) = (key_of(self.app().ward(), person.id), human(&person));
            ensure(!self.planner().withdrawn.contains(&key), || format!("A withdrawn key of {who} works again."))?;
            let owner = self.keys.entry(key).or_insert(who.clone());
            ensure(*owner == who, || format!("{who} has the key of {owner}."))?;
        }
        Ok(())
    }
}

/// The same text for the same key, whatever its holder is called.
pub fn key_of(ward: &Ward, id: PersonId) -> String {
    let mut nameless = ward.clone();
    nameless.people.iter_mut().for_each(|person| person.name.clear());
    links::key_link(&nameless, id).unwrap()
}

fn period_of(team: &Team, date: Date) -> Option<&Ward> {
    team.periods().find(|period| period.day_of(date).is_some())
}

impl Change<'_> {
    /// The entries of the roster that have come or gone.
    fn rostered(&self) -> impl Iterator<Item = &Fact> {
        self.was.symmetric_difference(&self.is).filter(|fact| matches!(fact.what, What::Rostered(_)))
    }

    fn is_worked(&self, date: Date) -> bool {
        date < self.today && period_of(self.before, date).is_some_and(Ward::is_published)
    }

    /// No worked day has changed but by an explicit edit of that day.
    fn check_worked_days(&self, meant: &Meant) -> Checked {
        let is_explicit = |fact: &&Fact| match meant {
            Meant::Days(who, dates) => fact.who == *who && dates.contains(&fact.date),
            Meant::Person(who) => fact.who == *who && self.said.contains("had been worked"),
            // Someone who is new to this copy brings their days along.
            Meant::Merge => {
                period_of(self.before, fact.date).unwrap().people.iter().all(|person| human(person) != fact.who)
            }
            _ => false,
        };
        let changed = self.rostered().filter(|fact| self.is_worked(fact.date)).find(|fact| !is_explicit(fact));
        ensure(changed.is_none(), || format!("A worked day has changed: {changed:?}."))?;
        let is_unlocked = |period: &Ward| self.is_worked(period.start) && !period.is_published();
        ensure(!self.after.periods().any(is_unlocked), || "Worked days are no longer locked.".into())
    }

    /// All that a reply says is there or was named in a message, and nobody else has gained from it.
    fn check_delivery(&self, named: &mut std::collections::BTreeSet<(u32, Fact)>) -> Checked {
        let meant = self
            .taken
            .iter()
            .filter(|(_, is_last)| *is_last)
            .flat_map(|(sent, _)| sent.facts.iter().map(|fact| (sent.written, fact.clone())));
        let is_given = |fact: &Fact| {
            fact.what == What::AsksLeave
                && self.is.contains(&Fact { what: What::Rostered("Leave".into()), ..fact.clone() })
        };
        let absent: Vec<_> = meant.filter(|(_, fact)| !self.is.contains(fact) && !is_given(fact)).collect();
        named.extend(absent.iter().filter(|(_, fact)| self.said.contains(&fact.date.short())).cloned());
        let missing = absent.iter().find(|absent| !named.contains(absent));
        ensure(missing.is_none(), || {
            format!("{missing:?} was sent, and is not there. The planner was told: {}", self.said)
        })?;
        let stray = self.is.difference(&self.was).find(|fact| self.taken.iter().all(|(sent, _)| sent.who != fact.who));
        ensure(stray.is_none(), || format!("Nobody sent {stray:?}."))
    }
}

/// Each later period agrees with the one before it.
fn check_periods(team: &Team) -> Checked {
    for (period, next) in team.periods().zip(team.periods().skip(1)) {
        let afresh = Problem::new(period.clone()).and_then(|problem| next_period(&problem, Some(next.days)));
        let accounts = |ward: &Ward, person: &Person| {
            let history: Vec<_> = person.history.iter().map(|code| facts::name(ward, code)).collect();
            (history, person.contract.as_ref().map(|contract| contract.balance), person.carried.clone())
        };
        for due in &afresh.map_err(|error| error.to_string())?.people {
            let Some(own) = next.person_index(due.id).map(|own| &next.people[own]) else { continue };
            let (own, due, who) = (accounts(next, own), accounts(period, due), human(due));
            ensure(own == due, || format!("From {}, {who} has\n{own:?} in place of\n{due:?}.", next.start))?;
        }
    }
    Ok(())
}

/// The file, saved and opened, is equal.
fn check_file(team: &Team) -> Checked {
    let opened = ward_file::read_team("the file", ward_file::write_team(team).as_bytes());
    ensure(opened.as_ref() == Ok(team), || format!("The file does not open as it was saved: {:?}", opened.err()))
}
