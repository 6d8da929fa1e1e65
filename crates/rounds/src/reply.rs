//! Taking in what staff send back.

use selfroster_core::{
    Problem, Result,
    model::{Answer, Date, DecidedMove, Discomfort, Move, Person, PersonId, Step, Via, Ward, Wish},
    words,
};

use crate::{
    Inviter,
    invitation::alone,
    moves::{Standing, move_in_words},
    staff::own_faults,
};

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
}

#[derive(Debug, Clone, PartialEq)]
pub enum Content {
    Proposal {
        row: Vec<String>,
        wishes: Vec<Wish>,
        /// None leaves them as they are.
        likes: Option<Vec<Discomfort>>,
    },
    /// These replace whatever the person asked for after their first `settled` moves.
    Moves { closing: u16, settled: u16, moves: Vec<Move> },
}

#[apply(reported!)]
#[derive(Copy, Eq)]
pub enum ReplyVerdict {
    Taken,
    /// It is already in, or a newer one is. Nothing changed.
    Known,
    /// It was not taken, but the planner may insist.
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
}

/// A short stand-in for the ward's id (FNV-1a). Links hold it, so it never changes.
pub fn team_tag(id: &str) -> u32 {
    id.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

impl Receipt {
    pub fn refused(text: impl Into<String>) -> Self {
        Self::new(ReplyVerdict::Refused, text)
    }

    fn new(verdict: ReplyVerdict, text: impl Into<String>) -> Self {
        Self { verdict, name: None, text: text.into(), details: Vec::new(), authenticated: false }
    }
}

impl Reply {
    /// The sender's place in the ward, or why the reply does not belong to it.
    pub fn sender(&self, ward: &Ward) -> std::result::Result<usize, String> {
        if self.team != team_tag(&ward.id) {
            return Err("This reply is for another team. Open that team and bring it in there.".into());
        }
        if (self.start, self.days) != (ward.start, ward.days) {
            let (days, start) = (words::count(self.days, "day"), self.start);
            let period = format!("{days} from {} {}", start.short(), start.year());
            return Err(format!("This reply is for another period ({period}). Send a fresh link."));
        }
        ward.person_index(self.person).ok_or_else(|| "This reply is from someone who is no longer in the team.".into())
    }

    fn step(&self) -> Step {
        match self.content {
            Content::Proposal { .. } => Step::Proposals,
            Content::Moves { .. } => Step::Adjust,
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
        let taken = match &reply.content {
            Content::Proposal { row, wishes, likes } => {
                take_proposal(ward, person, reply, via, (row, wishes, likes), insist)
            }
            Content::Moves { settled, moves, .. } => take_moves(ward, person, reply, via, (*settled, moves)),
        };
        taken.unwrap_or_else(|error| Receipt::refused(format!("It does not fit the team: {error}")))
    });
    Receipt { name: Some(ward.people[person].name.clone()), authenticated: via != Via::TeamLink, ..receipt }
}

/// What keeps a reply out whatever it holds.
fn objection(ward: &Ward, reply: &Reply, via: Via, insist: bool) -> Option<Receipt> {
    let (round, step) = (&ward.round, reply.step());
    let is_same = |answer: &Answer| {
        (answer.person, answer.step, answer.via, answer.written) == (reply.person, step, via, reply.written)
    };
    let is_link = matches!(via, Via::PersonalLink | Via::TeamLink);
    if is_link && round.answers.iter().any(is_same) {
        return Some(Receipt::new(ReplyVerdict::Known, "This reply is already in. Nothing changed."));
    }
    if matches!(reply.content, Content::Moves { closing, .. } if closing != round.closing) {
        return Some(Receipt::refused("These moves are for another round, with other points. Send a fresh link."));
    }
    if round.step != step {
        return Some(Receipt::refused(match step {
            Step::Proposals => "This reply is for the proposals round, which is not open. Reopen Proposals to take it.",
            _ => "This reply is for the adjust round, which is not open. Reopen Adjust to take it.",
        }));
    }
    if via == Via::TeamLink && step == Step::Adjust {
        return Some(Receipt::refused("These moves are not authenticated. Send a personal link."));
    }
    let last = round.answer(reply.person, step).filter(|_| is_link && !insist)?;
    // A reply that anyone could have written never outranks one that only this person could have.
    let outranks = via == Via::PersonalLink && last.via == Via::TeamLink;
    if reply.written < last.written && !outranks {
        Some(Receipt::new(ReplyVerdict::Known, "This reply is older than the one that is in. Nothing changed."))
    } else if via == Via::TeamLink && last.via != Via::TeamLink {
        Some(Receipt::new(ReplyVerdict::Held, "This reply is not authenticated, and would replace one that is."))
    } else {
        None
    }
}

fn take_proposal(
    ward: &mut Ward,
    person: usize,
    reply: &Reply,
    via: Via,
    (row, wishes, likes): (&[String], &[Wish], &Option<Vec<Discomfort>>),
    insist: bool,
) -> Result<Receipt> {
    let mut trial = alone(ward, person);
    let (mut row, mut details) = (row.to_vec(), Vec::new());
    let locked = trial.people[0].pins.clone();
    let mut overruled = Vec::new();
    for ((date, asked), fixed) in ward.dates().zip(&mut row).zip(&trial.people[0].proposal) {
        if locked.contains(&date) && asked != fixed {
            overruled.extend((!asked.is_empty()).then(|| date.short()));
            asked.clone_from(fixed);
        }
    }
    if !overruled.is_empty() {
        details.push(format!("Pins and absences that you entered stay: {}.", words::list(&overruled, "and")));
    }
    let wishes = merged_wishes(ward, person, via, wishes);
    let likes = likes.clone().unwrap_or_else(|| ward.people[person].likes.clone());
    trial.people[0] =
        Person { proposal: row.clone(), wishes: wishes.clone(), likes: likes.clone(), ..trial.people[0].clone() };
    let trial = Problem::new(trial)?;
    let cells = &trial.members[0].proposal;
    let faults = own_faults(&trial, cells);
    details.extend(faults.iter().map(|fault| format!("{}: {}", fault.dates(), fault.text)));
    if !faults.is_empty() && !insist && !ward.round.allow_rule_breaks {
        return Ok(Receipt { details, ..Receipt::new(ReplyVerdict::Held, "This proposal breaks a hard rule.") });
    }
    let days = || ward.dates().zip(cells.iter().copied());
    let shifts = words::count(days().filter(|&(_, cell)| trial.calendar.is_work(cell)).count(), "shift");
    let absent = days().filter(|(date, cell)| trial.calendar.is_absence(*cell) && !locked.contains(date));
    let absences: Vec<_> = absent.map(|(date, _)| date).collect();
    if !absences.is_empty() {
        details.push(format!("Marks {} as absent.", words::count(absences.len(), "day")));
    }
    let text = match ward.round.answer(reply.person, Step::Proposals) {
        Some(_) => format!("Proposal of {shifts} taken in place of the earlier one."),
        None => format!("Proposal of {shifts} taken."),
    };
    let someone = &mut ward.people[person];
    (someone.proposal, someone.wishes, someone.original, someone.roster) = (row, wishes, None, None);
    someone.likes = likes;
    ward.round.changes.retain(|logged| logged.change.person != reply.person);
    record(ward, reply, via, absences);
    Ok(Receipt { details, ..Receipt::new(ReplyVerdict::Taken, text) })
}

/// The team link does not show the wishes on file, so a first reply to it adds to them.
fn merged_wishes(ward: &Ward, person: usize, via: Via, sent: &[Wish]) -> Vec<Wish> {
    let someone = &ward.people[person];
    let was_blind = via == Via::TeamLink && ward.round.answer(someone.id, Step::Proposals).is_none();
    let unseen = someone.wishes.iter().filter(|old| was_blind && !sent.iter().any(|new| old.is_about_same(new)));
    on_planners_terms(&someone.wishes, unseen.chain(sent))
}

fn take_moves(
    ward: &mut Ward,
    person: usize,
    reply: &Reply,
    via: Via,
    (settled, moves): (u16, &[Move]),
) -> Result<Receipt> {
    let mut next = ward.clone();
    withdraw(&mut next, person, settled.into());
    let whole = Problem::new(next)?;
    let invitation = Inviter::new(&whole)?.person(reply.person)?;
    let problem = Problem::new(invitation.ward.clone())?;
    let (mut standing, mut next) = (Standing::new(&problem, &invitation), whole.ward);
    let (mut granted, mut details) = (0, Vec::new());
    for asked in moves {
        let declined = standing.grant(asked).err();
        details.push(match &declined {
            Some(reason) => format!("{}: declined. {reason}", move_in_words(&problem, asked)),
            None => format!("{}: granted.", move_in_words(&problem, asked)),
        });
        if declined.is_none() {
            granted += 1;
            move_shift(&mut next, person, asked);
        }
        next.round.moves.push(DecidedMove::new(reply.person, asked.clone(), declined));
    }
    *ward = next;
    record(ward, reply, via, Vec::new());
    let text = match moves.len() {
        0 => "Asks for no moves.".into(),
        all => format!("{granted} of {} granted.", words::count(all, "move")),
    };
    Ok(Receipt { details, ..Receipt::new(ReplyVerdict::Taken, text) })
}

/// Takes back the person's moves after the first `settled`, which a newer reply replaces.
fn withdraw(ward: &mut Ward, person: usize, settled: usize) {
    let id = ward.people[person].id;
    let own = ward.round.moves.iter().enumerate().filter(|(_, decided)| decided.person == id);
    let places: Vec<usize> = own.map(|(place, _)| place).skip(settled).collect();
    for place in places.into_iter().rev() {
        let DecidedMove { asked: Move { from, to }, declined, .. } = ward.round.moves.remove(place);
        let holds = |date, code: &str| {
            let someone = &ward.people[person];
            ward.day_of(date).is_some_and(|day| someone.current()[day] == code) && !someone.pins.contains(&date)
        };
        if declined.is_none() && holds(to.date, &to.shift) && (from.date == to.date || holds(from.date, "")) {
            move_shift(ward, person, &Move { from: to, to: from });
        }
    }
}

/// A move is the person's own choice, so it goes into their proposal and counts as no change.
fn move_shift(ward: &mut Ward, person: usize, Move { from, to }: &Move) {
    let Some((from_day, to_day)) = ward.day_of(from.date).zip(ward.day_of(to.date)) else { return };
    let someone = &mut ward.people[person];
    for row in [&mut someone.proposal].into_iter().chain(&mut someone.roster) {
        row[from_day].clear();
        row[to_day].clone_from(&to.shift);
    }
}

fn record(ward: &mut Ward, reply: &Reply, via: Via, absences: Vec<Date>) {
    ward.round.answers.push(Answer { person: reply.person, step: reply.step(), via, written: reply.written, absences });
}

/// What staff may make of the wishes on file. The planner's vetoes stay, only the planner sets weights, and whatever
/// is not the planner's own wish counts against the ration.
pub(crate) fn on_planners_terms<'w>(on_file: &[Wish], wanted: impl Iterator<Item = &'w Wish>) -> Vec<Wish> {
    let fixed = || on_file.iter().filter(|old| old.is_planners_veto());
    let own = wanted.filter(|new| !fixed().any(|old| old.is_about_same(new))).map(|new| {
        let old = on_file.iter().find(|old| old.is_about_same(new) && old.stance == new.stance);
        let rationed = old.is_none_or(|old| old.rationed || old.strength != new.strength);
        Wish { weight: old.and_then(|old| old.weight), rationed, ..new.clone() }
    });
    fixed().cloned().chain(own).collect()
}
