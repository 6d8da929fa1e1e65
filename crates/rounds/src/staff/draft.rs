//! What a person has entered and not yet sent, and the taps that change it.

use selfroster_core::{
    Error, Result,
    message::say,
    model::{Date, DatedShift, Discomfort, Move, Requested, Step, Wish},
};

use super::Desk;
use crate::{day_of, moves::move_in_words, reply::on_planners_terms};

#[apply(exchanged!)]
pub struct Draft {
    pub row: Vec<String>,
    pub wishes: Vec<Wish>,
    pub moves: Vec<Move>,
    /// None until the person changes them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub likes: Option<Vec<Discomfort>>,
    /// Claims and trades that the planner has not decided on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub requests: Vec<Requested>,
}

#[apply(exchanged!)]
pub enum StaffAction {
    /// Puts the code on the day, or clears a day that has it already.
    Toggle {
        date: Date,
        code: String,
    },

    /// Copies the period's first one to four weeks over the rest.
    RepeatPattern(u8),
    SameAsLast,
    /// Adds shifts within the contract and the rules, and keeps what is entered.
    Fill,
    Clear,
    /// Replaces any wish about the same days and target.
    AddWish(Wish),
    RemoveWish(usize),
    /// Says that the person does not mind this, or takes that back.
    ToggleLike(Discomfort),
    AddMove(Move),
    RemoveMove(usize),
    /// Gives the move at this place a second choice.
    AddSecondChoice(usize, DatedShift),
    AddRequest(Requested),
    RemoveRequest(usize),
}

impl Desk {
    /// The draft to start from: `saved` as far as it still fits the invitation, or else what the planner holds.
    pub fn draft(&self, saved: Option<Draft>) -> Draft {
        let person = &self.ward().people[0];
        let fresh = Draft {
            row: person.current().to_vec(),
            wishes: on_planners_terms(&person.wishes, person.wishes.iter()),
            moves: Vec::new(),
            likes: None,
            requests: self
                .ward()
                .round
                .requests
                .iter()
                .filter(|request| request.is_open() && self.may_ask(&request.asked))
                .map(|request| request.asked.clone())
                .collect(),
        };
        let Some(saved) = saved else { return fresh };
        let mut draft = fresh.clone();
        match self.ward().round.step {
            Step::Proposals => {
                for (day, code) in saved.row.iter().enumerate().take(draft.row.len()) {
                    if self.sent.calendar.cell(code).is_some() {
                        self.put(&mut draft, day, code);
                    }
                }
                let with_wishes = Draft {
                    wishes: on_planners_terms(&person.wishes, saved.wishes.iter()),
                    likes: saved.likes,
                    ..draft.clone()
                };
                if self.problem(&with_wishes).is_ok() { with_wishes } else { draft }
            }
            Step::Adjust => Draft { moves: self.still_granted(saved.moves), ..fresh },
            _ => Draft { requests: saved.requests.into_iter().filter(|asked| self.may_ask(asked)).collect(), ..fresh },
        }
    }

    pub fn act(&self, draft: &Draft, action: StaffAction) -> Result<Draft> {
        let (ward, mut next) = (self.ward(), self.draft(Some(draft.clone())));
        let step = match action {
            StaffAction::AddMove(_) | StaffAction::RemoveMove(_) | StaffAction::AddSecondChoice(..) => Step::Adjust,
            StaffAction::AddRequest(_) | StaffAction::RemoveRequest(_) => Step::Publish,
            _ => Step::Proposals,
        };
        if ward.round.step != step {
            return Err(Error::for_staff(say::this_round(), say::not_in_this_round(), say::ask_for_fresh_link()));
        }
        match action {
            StaffAction::Toggle { date, code } => {
                let day = day_of(ward, date)?;
                if self.is_locked(day) {
                    return Err(Error::for_staff(say::date(date), say::day_is_fixed(), say::ask_to_change_it()));
                }
                next.row[day] = if next.row[day] == code { String::new() } else { code };
            }

            StaffAction::RepeatPattern(weeks) => self.repeat(&mut next, 7 * usize::from(weeks.clamp(1, 4))),
            StaffAction::SameAsLast => {
                for (day, cell) in self.last_period().into_iter().enumerate() {
                    self.put_shift(&mut next, day, self.sent.code(cell));
                }
            }
            StaffAction::Fill => next.row = self.filled(&next)?,
            StaffAction::AddSecondChoice(place, to) => {
                let none =
                    || Error::for_staff(ward.shift_name(&to), say::move_not_possible(), say::ask_for_fresh_link());
                let first = next.moves.get(place).ok_or_else(none)?;
                let before = Draft { moves: next.moves[..place].to_vec(), ..next.clone() };
                self.try_move(&before, &Move::new(first.from.clone(), to.clone()))?;
                next.moves[place].or.push(to);
            }
            StaffAction::AddRequest(asked) if self.may_ask(&asked) => {
                next.requests.retain(|old| *old != asked);
                next.requests.push(asked);
            }
            StaffAction::AddRequest(_) => {
                return Err(Error::for_staff(
                    say::the_roster(),
                    say::request_not_possible(),
                    say::ask_for_any_change(),
                ));
            }
            StaffAction::RemoveRequest(place) => remove(&mut next.requests, place),
            StaffAction::Clear => (0..next.row.len()).for_each(|day| self.put(&mut next, day, "")),
            StaffAction::AddWish(wish) => {
                next.wishes.iter().filter(|old| old.is_about_same(&wish)).try_for_each(may_change)?;
                next.wishes.retain(|old| !old.is_about_same(&wish));
                next.wishes = on_planners_terms(&ward.people[0].wishes, next.wishes.iter().chain([&wish]));
            }
            StaffAction::RemoveWish(place) => {
                next.wishes.get(place).map(may_change).transpose()?;
                remove(&mut next.wishes, place);
            }
            StaffAction::ToggleLike(like) => {
                let liked = next.likes.as_ref().unwrap_or(&ward.people[0].likes);
                next.likes =
                    Some(Discomfort::ALL.into_iter().filter(|kind| liked.contains(kind) != (*kind == like)).collect());
            }
            StaffAction::AddMove(asked) => {
                self.try_move(&next, &asked)?;
                next.moves.push(asked);
            }
            StaffAction::RemoveMove(place) => {
                remove(&mut next.moves, place);
                next.moves = self.still_granted(next.moves);
            }
        }
        self.problem(&next)?;
        Ok(next)
    }

    fn try_move(&self, draft: &Draft, asked: &Move) -> Result<()> {
        let refused = |why| Error::for_staff(move_in_words(&self.sent, asked), say::move_not_possible(), why);
        self.standing(&self.sent, draft).grant(asked).map_err(refused)
    }

    /// Whether the link bears it out, and the planner has not already decided on it.
    pub(super) fn may_ask(&self, asked: &Requested) -> bool {
        let (ward, news) = (self.ward(), &self.invitation.news);
        let holds = |row: &[String], end: &DatedShift| {
            ward.is_work(&end.shift) && ward.day_of(end.date).and_then(|day| row.get(day)) == Some(&end.shift)
        };
        let is_sound = match asked {
            Requested::Leave { .. } => false,
            Requested::Claim(claimed) => news.claimable.contains(claimed),
            Requested::Trade { gives, with, takes } => {
                let colleague = news.wall.iter().find(|row| row.person == *with && *with != ward.people[0].id);
                holds(ward.people[0].current(), gives)
                    && colleague.is_some_and(|row| takes.iter().all(|takes| holds(&row.codes, takes)))
            }
        };
        is_sound && ward.round.requests.iter().all(|old| old.is_open() || old.asked != *asked)
    }

    pub(super) fn is_locked(&self, day: usize) -> bool {
        self.ward().people[0].pins.contains(&self.sent.date(day))
    }

    fn put(&self, draft: &mut Draft, day: usize, code: &str) {
        if !self.is_locked(day) {
            code.clone_into(&mut draft.row[day]);
        }
    }

    /// Absences are neither copied nor overwritten, and days outside employment stay empty.
    fn put_shift(&self, draft: &mut Draft, day: usize, code: &str) {
        let is_absence = |code: &str| !code.is_empty() && !self.ward().is_work(code);
        if self.sent.members[0].employed.contains(&day) && !is_absence(code) && !is_absence(&draft.row[day]) {
            self.put(draft, day, code);
        }
    }

    /// Copies the first `length` days over all later days.
    fn repeat(&self, draft: &mut Draft, length: usize) {
        for (day, code) in draft.row.clone().iter().take(length).cycle().enumerate().take(draft.row.len()).skip(length)
        {
            self.put_shift(draft, day, code);
        }
    }

    pub(super) fn still_granted(&self, mut moves: Vec<Move>) -> Vec<Move> {
        let mut standing = super::Standing::new(&self.sent, &self.invitation.others, &self.invitation.needed);
        moves.retain(|asked| standing.grant(asked).is_ok());
        moves
    }
}

fn may_change(wish: &Wish) -> Result<()> {
    let refusal = || Error::for_staff(say::the_wish(), say::wish_is_fixed(), say::ask_to_change_it());
    if wish.is_planners_veto() { Err(refusal()) } else { Ok(()) }
}

fn remove<T>(items: &mut Vec<T>, place: usize) {
    if place < items.len() {
        items.remove(place);
    }
}
