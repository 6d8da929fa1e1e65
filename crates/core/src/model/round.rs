//! What a ward stores about its round.

use super::{Change, Date, DatedShift, PersonId};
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
    /// How often the proposals have been closed with a new result. Moves belong to one closing.
    pub closing: u16,
    /// Whether staff may send a proposal that breaks a hard rule.
    pub allow_rule_breaks: bool,
    /// Random text from which each person's key is derived. None until the first personal link is made.
    pub secret: Option<String>,
    /// The replies that were taken, oldest first.
    pub answers: Vec<Answer>,
    /// The moves asked for since the last closing, oldest first.
    pub moves: Vec<DecidedMove>,
    /// The accepted changes to the roster, oldest first.
    pub changes: Vec<LoggedChange>,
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
    /// Absences that the person marked, which a later reply may take back. The planner's own stay.
    pub absences: Vec<Date>,
}

/// Giving up a shift with too many people for one with too few.
#[apply(stored!)]
#[derive(Eq)]
pub struct Move {
    pub from: DatedShift,
    pub to: DatedShift,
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

    /// For when someone is taken out of the team, so that whoever gets their id starts afresh.
    pub fn forget(&mut self, person: PersonId) {
        self.answers.retain(|answer| answer.person != person);
        self.moves.retain(|decided| decided.person != person);
        self.changes.retain(|logged| logged.change.person != person);
    }

    /// The same settings with nothing answered, for another period.
    pub fn restarted(&self) -> Self {
        Self { allow_rule_breaks: self.allow_rule_breaks, secret: self.secret.clone(), ..Self::default() }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if self.secret.as_ref().is_some_and(|secret| secret.len() < 16) {
            let next = "Set it to null and send new personal links.";
            return Err(Error::new("the round", "its secret is too short to protect replies", next));
        }
        Ok(())
    }
}
