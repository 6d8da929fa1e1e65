//! What a person has entered and not yet sent, and the taps that change it.

use selfroster_core::{
    Error, Result,
    message::say,
    model::{Date, Discomfort, Move, Step, Wish},
};

use super::Desk;
use crate::{day_of, moves::move_in_words, reply::on_planners_terms};

/// Browsers store this between visits.
#[apply(exchanged!)]
pub struct Draft {
    pub row: Vec<String>,
    pub wishes: Vec<Wish>,
    pub moves: Vec<Move>,
    /// None until the person changes them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub likes: Option<Vec<Discomfort>>,
}

#[apply(exchanged!)]
pub enum StaffAction {
    /// Puts the code on the day, or clears a day that has it already.
    Toggle {
        date: Date,
        code: String,
    },
    /// Copies the calendar week of this date into every later week.
    RepeatWeek(Date),
    Clear,
    /// Replaces any wish about the same days and target.
    AddWish(Wish),
    RemoveWish(usize),
    /// Says that the person does not mind this, or takes that back.
    ToggleLike(Discomfort),
    AddMove(Move),
    RemoveMove(usize),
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
            _ => fresh,
        }
    }

    pub fn act(&self, draft: &Draft, action: StaffAction) -> Result<Draft> {
        let (ward, mut next) = (self.ward(), self.draft(Some(draft.clone())));
        let is_move = matches!(action, StaffAction::AddMove(_) | StaffAction::RemoveMove(_));
        if ward.round.step != if is_move { Step::Adjust } else { Step::Proposals } {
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
            StaffAction::RepeatWeek(date) => self.repeat_week(&mut next, day_of(ward, date)?),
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
                let refused = |why| Error::for_staff(move_in_words(&self.sent, &asked), say::move_not_possible(), why);
                self.standing(&self.sent, &next).grant(&asked).map_err(refused)?;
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

    pub(super) fn is_locked(&self, day: usize) -> bool {
        self.ward().people[0].pins.contains(&self.sent.date(day))
    }

    fn put(&self, draft: &mut Draft, day: usize, code: &str) {
        if !self.is_locked(day) {
            code.clone_into(&mut draft.row[day]);
        }
    }

    /// Absences are neither copied nor overwritten, and days outside employment stay empty.
    fn repeat_week(&self, draft: &mut Draft, day: usize) {
        let (calendar, employed) = (&self.sent.calendar, &self.sent.members[0].employed);
        let is_absence = |code: &str| calendar.cell(code).is_some_and(|cell| calendar.is_absence(cell));
        let first = day as i32 - calendar.day_of_week(day as i32);
        for source in first.max(0) as usize..((first + 7) as usize).min(draft.row.len()) {
            let code = draft.row[source].clone();
            for target in (source + 7..employed.end).step_by(7).filter(|target| employed.contains(target)) {
                if !is_absence(&code) && !is_absence(&draft.row[target]) {
                    self.put(draft, target, &code);
                }
            }
        }
    }

    fn still_granted(&self, mut moves: Vec<Move>) -> Vec<Move> {
        let mut standing = super::Standing::new(&self.sent, &self.invitation);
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
