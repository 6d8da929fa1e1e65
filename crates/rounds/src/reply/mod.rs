//! Taking in what staff send back. A reply is a person's intent, and is judged against the ward as it is now.

mod asks;
pub(crate) mod fitting;
mod moves;
mod proposal;

use selfroster_core::{
    model::{Answer, Date, Discomfort, Move, PersonId, Requested, SeenShift, Step, Times, Via, Ward, Wish},
    words,
};

use crate::requests;
pub use asks::Asks;
pub(crate) use fitting::old_terms;
pub use proposal::put_back;
pub(crate) use proposal::{merged_wishes, on_planners_terms};

#[derive(Debug, Clone, PartialEq)]
pub struct Reply {
    /// See [`team_tag`].
    pub team: u32,
    pub start: Date,
    pub days: u16,
    pub person: PersonId,
    /// Seconds since 1970 on the sender's clock. It orders one person's replies.
    pub written: u32,
    pub content: Content,
    /// What the sender had before them and no longer wants. Replies of version 1 to 3 do not say.
    pub taken_back: Option<Asks>,
    /// The shifts that it names, as the person saw them. Empty in replies of version 1 and 2.
    pub saw: Vec<Sighting>,
}

/// Any two of these three tell which shift was meant, after the planner has changed the third.
#[apply(exchanged!)]
pub struct Sighting {
    pub code: String,
    /// In the ward's list.
    pub place: usize,
    pub times: Option<Times>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Content {
    Proposal {
        row: Vec<String>,
        wishes: Vec<Wish>,
        /// None leaves them as they are.
        likes: Option<Vec<Discomfort>>,
    },
    /// The person's first `settled` moves were in their link, and stay whatever this holds.
    Moves { closing: u16, settled: u16, moves: Vec<Move> },
    /// Claims and trades, after publishing.
    Requests(Vec<Requested>),
}

#[apply(reported!)]
#[derive(Copy, Eq)]
pub enum ReplyVerdict {
    Taken,
    /// It is already in, or a newer one is. Nothing changed.
    Known,
    /// It waits for its step, its period or the planner's word.
    Held,
    Refused,
}

/// What became of one reply.
#[apply(reported!)]
pub struct Receipt {
    pub verdict: ReplyVerdict,
    /// None when the reply is unreadable or not from this team.
    pub name: Option<String>,
    pub text: String,
    /// Broken rules, and each move's fate.
    pub details: Vec<String>,
    pub authenticated: bool,
    /// Whether the planner can have a held reply taken now.
    pub may_insist: bool,
    /// Set when it took the place of entries that the planner can put back.
    pub overwrote: Option<PersonId>,
}

/// A short stand-in for the ward's id (FNV-1a). Links hold it, so it never changes.
pub fn team_tag(id: &str) -> u32 {
    id.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

impl Receipt {
    pub fn refused(text: impl Into<String>) -> Self {
        Self::new(ReplyVerdict::Refused, text)
    }

    pub(crate) fn new(verdict: ReplyVerdict, text: impl Into<String>) -> Self {
        Self {
            verdict,
            name: None,
            text: text.into(),
            details: Vec::new(),
            authenticated: false,
            may_insist: verdict == ReplyVerdict::Held,
            overwrote: None,
        }
    }
}

impl Reply {
    /// The sender's place in the ward, or why the reply does not belong to it.
    pub fn sender(&self, ward: &Ward) -> Result<usize, String> {
        if self.team != team_tag(&ward.id) {
            return Err("This reply is for another team. Open that team and bring it in there.".into());
        }
        if self.start.plus(self.days.into()) <= ward.start {
            return Err(format!("This reply is for another period ({}). Send a fresh link.", self.period()));
        }
        ward.person_index(self.person).ok_or_else(|| "This reply is from someone who is no longer in the team.".into())
    }

    fn period(&self) -> String {
        format!("{} from {} {}", words::count(self.days, "day"), self.start.short(), self.start.year())
    }

    pub fn step(&self) -> Step {
        match self.content {
            Content::Proposal { .. } => Step::Proposals,
            Content::Moves { .. } => Step::Adjust,
            Content::Requests(_) => Step::Publish,
        }
    }
}

/// Checks a reply and takes it in. `insist` is the planner's word to take one that would be held.
pub fn receive(ward: &mut Ward, reply: &Reply, via: Via, insist: bool) -> Receipt {
    let person = match reply.sender(ward) {
        Ok(person) => person,
        Err(text) => return Receipt::refused(text),
    };
    let receipt = objection(ward, reply, via, insist).unwrap_or_else(|| {
        take(ward, person, reply, via, insist)
            .unwrap_or_else(|error| Receipt::refused(format!("It does not fit the team: {error}")))
    });
    Receipt { name: Some(ward.people[person].name.clone()), authenticated: via != Via::TeamLink, ..receipt }
}

/// What keeps a reply out whatever it holds.
fn objection(ward: &Ward, reply: &Reply, via: Via, insist: bool) -> Option<Receipt> {
    let (round, step) = (&ward.round, reply.step());
    if reply.start > ward.last_date() {
        let text = format!("This reply is for another period ({}). It waits until that one has begun.", reply.period());
        return Some(Receipt { may_insist: false, ..Receipt::new(ReplyVerdict::Held, text) });
    }
    let is_same = |answer: &Answer| {
        (answer.person, answer.step, answer.via, answer.written) == (reply.person, step, via, reply.written)
    };
    let is_from_staff = via != Via::Planner;
    if is_from_staff && round.answers.iter().any(is_same) {
        return Some(Receipt::new(ReplyVerdict::Known, "This reply is already in. Nothing changed."));
    }
    if via == Via::TeamLink && step != Step::Proposals {
        return Some(Receipt::refused("This reply is not authenticated. Give the person their key."));
    }
    let last = round.answer(reply.person, step).filter(|_| is_from_staff);
    // A reply that anyone could have written never outranks one that only this person could have.
    let outranks = |last: &Answer| via == Via::PersonalLink && last.via == Via::TeamLink;
    let (verdict, text) = match step {
        _ if insist => return None,
        _ if last.is_some_and(|last| reply.written < last.written && !outranks(last)) => {
            (ReplyVerdict::Known, "This reply is older than the one that is in. Nothing changed.")
        }
        Step::Proposals if round.step > step => {
            (ReplyVerdict::Held, "This proposal is late. It waits for your word, or until you reopen Proposals.")
        }
        Step::Adjust if round.step > step => {
            (ReplyVerdict::Held, "These moves are late. They wait for your word, or until you reopen Adjust.")
        }
        Step::Proposals if round.step < step => (ReplyVerdict::Held, "This proposal waits until Proposals is open."),
        Step::Adjust if round.step < step => (ReplyVerdict::Held, "These moves wait until Adjust is open."),
        _ if via == Via::TeamLink && last.is_some_and(|last| last.via != Via::TeamLink) => {
            (ReplyVerdict::Held, "This reply is not authenticated, and would replace one that is.")
        }
        _ if via == Via::SharedDevice && undoes_keyed_reply(ward, reply) => (
            ReplyVerdict::Held,
            "This reply was made on the shared device, and would replace one that was made with their key.",
        ),
        _ => return None,
    };
    Some(Receipt::new(verdict, text))
}

/// Anyone can pick any name on the shared device.
fn undoes_keyed_reply(ward: &Ward, reply: &Reply) -> bool {
    let is_keyed =
        |answer: &Answer| (answer.person, answer.step, answer.via) == (reply.person, reply.step(), Via::PersonalLink);
    let only_adds = reply.step() != Step::Proposals && reply.taken_back == Some(Asks::default());
    !only_adds && ward.round.answers.iter().any(is_keyed)
}

fn take(ward: &mut Ward, person: usize, reply: &Reply, via: Via, insist: bool) -> selfroster_core::Result<Receipt> {
    let fitting::Fitted { content, taken_back, saw, notes, is_whole } = fitting::fit(ward, reply)?;
    if !is_whole && !insist {
        return Ok(Receipt {
            details: notes,
            ..Receipt::new(ReplyVerdict::Held, "Part of this proposal no longer fits the team.")
        });
    }
    // Only a keyed link showed what the person had sent before.
    let as_if_seen = || if via == Via::TeamLink { Asks::default() } else { Asks::on_file(ward, reply.person) };
    let (taken_back, mut answer) = (taken_back.unwrap_or_else(as_if_seen), answer(reply, via, saw));
    let mut receipt = match &content {
        Content::Proposal { row, wishes, likes } => {
            proposal::take(ward, person, &mut answer, (row, wishes, likes), &taken_back, insist)?
        }
        Content::Moves { closing, settled, moves } => {
            // Moves were once counted anew after each closing, so a count from an earlier one tells nothing.
            moves::take(
                ward,
                person,
                if *closing == ward.round.closing { (*settled).into() } else { usize::MAX },
                moves,
                &taken_back.moves,
            )?
        }
        Content::Requests(asked) => requests::take(ward, person, asked, &taken_back.requests)?,
    };
    if receipt.verdict == ReplyVerdict::Taken {
        ward.round.answers.push(answer);
    }
    receipt.details.splice(..0, notes);
    Ok(receipt)
}

fn answer(reply: &Reply, via: Via, saw: Vec<SeenShift>) -> Answer {
    let (absences, proposal, replaced) = Default::default();
    Answer { person: reply.person, step: reply.step(), via, written: reply.written, absences, proposal, replaced, saw }
}
