//! What a ward stores about its round.

use super::{Change, Date, DatedShift, Edition, KeyState, PersonId, Request, Requested, Times, Weekday};
use crate::{Error, Result, message::Message};

#[apply(stored!)]
#[derive(Copy, Eq, PartialOrd, Ord, Default)]
pub enum Step {
    #[default]
    SetUp,
    Proposals,
    Adjust,
    Finish,
    Publish,
}

#[apply(stored!)]
#[derive(Default)]
pub struct Round {
    pub step: Step,
    /// Above zero once the proposals have been closed. Replies of version 1 and 2 count their moves from it.
    pub closing: u16,
    /// Whether staff may send a proposal that breaks a hard rule.
    pub allow_rule_breaks: bool,
    /// Random text from which each person's key is derived. A file from before keys may have none yet.
    pub secret: Option<String>,
    /// The replies that were taken, oldest first.
    pub answers: Vec<Answer>,
    /// The moves asked for since the last closing, oldest first.
    pub moves: Vec<DecidedMove>,
    /// The accepted changes to the roster, oldest first.
    pub changes: Vec<LoggedChange>,
    /// Secrets that another planner's copy of the team had. Replies to their links are taken too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_secrets: Vec<String>,
    /// Of people who were removed, or who are not in this period. With these an older copy of the team brings back
    /// no withdrawn key.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub absent_keys: Vec<(PersonId, KeyState)>,
    /// The links of replies that wait for their step, their period or the planner's word.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub held: Vec<String>,
    /// The last day for proposals.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proposals_due: Option<Date>,
    /// The last day for moves.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub moves_due: Option<Date>,
    /// Whether staff see the whole published roster.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub shows_wall: bool,
    /// Oldest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub requests: Vec<Request>,
    /// Where the last period's first proposals fell short.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub was_short: Vec<OftenShort>,
    /// None until the roster has been handed out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edition: Option<Edition>,
}

/// How a reply reached the planner.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Via {
    /// Authenticated by the person's key.
    PersonalLink,
    /// Not authenticated: anyone with the team link could have sent it.
    TeamLink,
    SharedDevice,
    Planner,
}

#[apply(stored!)]
pub struct Answer {
    pub person: PersonId,
    /// `Proposals` or `Adjust`.
    pub step: Step,
    pub via: Via,
    /// Seconds since 1970 on the sender's clock.
    pub written: u32,
    /// Absences that went into the proposal unasked, before leave was a request. A later reply may take them back.
    pub absences: Vec<Date>,
    /// The proposal as it was taken, which tells the planner's later entries from the person's own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub proposal: Vec<String>,
    /// The planner's entries that it took the place of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub replaced: Vec<DatedShift>,
    /// The shifts that it names, with the times that the person saw.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub saw: Vec<SeenShift>,
}

/// Giving up a shift with too many people for one with too few.
#[apply(stored!)]
#[derive(Eq)]
pub struct Move {
    pub from: DatedShift,
    pub to: DatedShift,
    /// Second choices in order, for when `to` cannot be had.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub or: Vec<DatedShift>,
}

#[apply(stored!)]
pub struct SeenShift {
    pub code: String,
    pub times: Option<Times>,
}

/// A shift that was short on these weekdays in at least half of the weeks.
#[apply(stored!)]
pub struct OftenShort {
    pub code: String,
    pub weekdays: Vec<Weekday>,
}

#[apply(stored!)]
pub struct DecidedMove {
    pub person: PersonId,
    pub asked: Move,
    /// The English of `message`, for scripts that read the JSON.
    pub declined: Option<String>,
    /// Why it was declined, as a sentence. None for a move that was granted.
    pub message: Option<Message>,
}

impl Move {
    pub fn new(from: DatedShift, to: DatedShift) -> Self {
        Self { from, to, or: Vec::new() }
    }
}

impl DecidedMove {
    pub fn new(person: PersonId, asked: Move, declined: Option<Message>) -> Self {
        Self { person, asked, declined: declined.as_ref().map(Message::to_string), message: declined }
    }
}

#[apply(stored!)]
pub struct LoggedChange {
    pub change: Change,
    /// The person asked for it, so it is no burden to carry into the next period.
    pub voluntary: bool,
}

impl Round {
    /// The reply that counts for this person in this step.
    pub fn answer(&self, person: PersonId, step: Step) -> Option<&Answer> {
        self.answers.iter().rfind(|answer| answer.person == person && answer.step == step)
    }

    /// Whether the person has asked for leave on this date, and the planner has yet to decide.
    pub fn leave_waits(&self, person: PersonId, date: Date) -> bool {
        self.requests.iter().filter(|request| request.person == person && request.is_open()).any(
            |request| matches!(request.asked, Requested::Leave { first, last, .. } if (first..=last).contains(&date)),
        )
    }

    /// For when someone is taken out of the team.
    pub fn forget(&mut self, person: PersonId) {
        self.answers.retain(|answer| answer.person != person);
        self.moves.retain(|decided| decided.person != person);
        self.changes.retain(|logged| logged.change.person != person);
        self.requests.retain(|request| request.person != person);
    }

    /// The same settings with nothing answered, for another period.
    pub fn restarted(&self) -> Self {
        let Self { allow_rule_breaks, secret, other_secrets, absent_keys, held, shows_wall, was_short, .. } =
            self.clone();
        Self { allow_rule_breaks, secret, other_secrets, absent_keys, held, shows_wall, was_short, ..Self::default() }
    }

    /// The last day of the open step.
    pub fn due(&self) -> Option<Date> {
        match self.step {
            Step::Proposals => self.proposals_due,
            Step::Adjust => self.moves_due,
            _ => None,
        }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if self.secret.iter().chain(&self.other_secrets).any(|secret| secret.len() < 16) {
            let next = "Set it to null and send new personal links.";
            return Err(Error::new("the round", "its secret is too short to protect replies", next));
        }
        Ok(())
    }
}
