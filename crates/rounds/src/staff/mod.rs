//! The staff's side of a round. It works from an [`Invitation`] alone, so it runs on a phone without the ward.

mod draft;
mod fill;
mod kept;
mod options;
mod resume;
mod view;

use rustc_hash::FxHashMap;
use selfroster_core::{
    Error, Problem, Result,
    message::say,
    model::{PersonId, Step, Ward},
    problem::Cell,
    rules::Violation,
};

use crate::{Asks, Content, Invitation, Reply, Sighting, moves::Standing, team_tag};
pub use draft::{Draft, StaffAction};
pub(crate) use fill::last_weeks;
pub use kept::Kept;
pub use options::MoveOption;
pub(crate) use view::wish_in_words;
pub use view::{SlotFill, StaffView};

/// One person with their invitation.
pub struct Desk {
    /// Its ward holds this person only.
    invitation: Invitation,
    /// Of the ward as it was sent.
    sent: Problem,
}

impl Desk {
    pub fn new(invitation: &Invitation, id: PersonId) -> Result<Self> {
        let mut invitation = invitation.clone();
        let person = invitation.ward.index_of(id)?;
        let name = distinct_names(&invitation.ward).swap_remove(person);
        invitation.ward.people = vec![invitation.ward.people.swap_remove(person)];
        invitation.ward.people[0].name = name;
        Ok(Self { sent: Problem::new(invitation.ward.clone())?, invitation })
    }

    pub fn ward(&self) -> &Ward {
        &self.sent.ward
    }

    /// What to send the planner. A proposal that breaks a hard rule is refused, unless the planner allows it.
    pub fn reply(&self, draft: &Draft, written: u32) -> Result<Reply> {
        self.reply_after(self.asks(&self.draft(None)), draft, written)
    }

    /// `had` is all that the person has had before them.
    fn reply_after(&self, had: Asks, draft: &Draft, written: u32) -> Result<Reply> {
        let (ward, mut taken_back) = (self.ward(), had.without(&self.asks(draft)));
        // What can no longer be asked drops out of a draft by itself, so the person has not taken it back.
        taken_back.requests.retain(|asked| self.may_ask(asked));
        let mut content = match ward.round.step {
            Step::Proposals => {
                let problem = self.problem(draft)?;
                let faults = own_faults(&problem, &problem.members[0].current);
                if let Some(fault) =
                    faults.first().filter(|_| !ward.round.allow_rule_breaks && !is_wishes_alone(&problem))
                {
                    return Err(Error::for_staff(fault.dates(), say::proposal_breaks_rule(), fault.message.clone()));
                }
                let likes = draft.likes.clone().or((!taken_back.likes.is_empty()).then(Vec::new));
                Content::Proposal { row: draft.row.clone(), wishes: draft.wishes.clone(), likes }
            }
            Step::Adjust => {
                let (closing, settled) = (ward.round.closing, self.invitation.settled);
                Content::Moves { closing, settled, moves: draft.moves.clone() }
            }
            _ => Content::Requests(draft.requests.clone()),
        };
        let codes: Vec<_> = content.codes().into_iter().chain(taken_back.codes()).collect();
        let saw = self.sightings().filter(|seen| codes.iter().any(|code| **code == seen.code)).collect();
        let (team, person, taken_back) = (team_tag(&ward.id), ward.people[0].id, Some(taken_back));
        Ok(Reply { team, start: ward.start, days: ward.days, person, written, content, taken_back, saw })
    }

    /// What the draft asks for in this step, beside its shifts.
    fn asks(&self, draft: &Draft) -> Asks {
        let ward = self.ward();
        let is_leave =
            |&(day, code): &(usize, &String)| !code.is_empty() && !ward.is_work(code) && !self.is_locked(day);
        match ward.round.step {
            Step::Proposals => Asks {
                wishes: draft.wishes.clone(),
                likes: draft.likes.as_ref().unwrap_or(&ward.people[0].likes).clone(),
                leave: draft.row.iter().enumerate().filter(is_leave).map(|(day, _)| self.sent.date(day)).collect(),
                ..Asks::default()
            },
            Step::Adjust => {
                Asks { moves: draft.moves.iter().map(|asked| asked.from.clone()).collect(), ..Asks::default() }
            }
            _ => Asks { requests: draft.requests.clone(), ..Asks::default() },
        }
    }

    fn sightings(&self) -> impl Iterator<Item = Sighting> {
        let shifts = self.ward().shifts.iter().enumerate();
        shifts.map(|(place, shift)| Sighting { code: shift.code.clone(), place, times: shift.times })
    }

    /// The ward with the draft proposal in it. Hours and wishes depend on that, so it is compiled afresh.
    fn problem(&self, draft: &Draft) -> Result<Problem> {
        let mut ward = self.ward().clone();
        if ward.round.step == Step::Proposals {
            // The draft's row says which leave the person asks for now.
            ward.round.requests.retain(|request| !request.is_open());
            ward.people[0].proposal.clone_from(&draft.row);
            ward.people[0].wishes.clone_from(&draft.wishes);
            draft.likes.iter().for_each(|likes| ward.people[0].likes.clone_from(likes));
        }
        Problem::new(ward)
    }

    /// The row after the draft's moves. Those that no longer hold are passed over.
    fn standing<'a>(&'a self, problem: &'a Problem, draft: &Draft) -> Standing<'a> {
        let mut standing = Standing::new(problem, &self.invitation.others, &self.invitation.needed);
        for asked in &draft.moves {
            let _ = standing.grant(asked);
        }
        standing
    }
}

/// The hard violations of a lone person's row that they can do something about.
pub(crate) fn own_faults(problem: &Problem, row: &[Cell]) -> Vec<Violation> {
    problem.violations(0, row).into_iter().filter(|violation| is_own_fault(problem, violation)).collect()
}

/// Whether a lone person proposes no shift but has wishes or leave, and so leaves the rest to the planner.
pub(crate) fn is_wishes_alone(problem: &Problem) -> bool {
    let (person, calendar) = (&problem.ward.people[0], &problem.calendar);
    let own =
        || (problem.ward.dates().zip(&problem.members[0].proposal)).filter(|(date, _)| !person.pins.contains(date));
    own().all(|(_, &cell)| !calendar.is_work(cell))
        && (person.wishes.iter().any(|wish| wish.rationed) || own().any(|(_, &cell)| calendar.is_absence(cell)))
}

fn is_own_fault(problem: &Problem, violation: &Violation) -> bool {
    let mut dates = problem.ward.dates().filter(|date| (violation.first..=violation.last).contains(date));
    violation.is_fault() && dates.any(|date| !problem.ward.people[0].pins.contains(&date))
}

/// Everyone's name, numbered where people share one: "Sam (1)" and "Sam (2)".
pub fn distinct_names(ward: &Ward) -> Vec<String> {
    let mut counts = FxHashMap::<&str, (u32, u32)>::default();
    ward.people.iter().for_each(|person| counts.entry(&person.name).or_default().0 += 1);
    let names = ward.people.iter().map(|person| {
        let (all, seen) = counts.entry(&person.name).or_default();
        *seen += 1;
        if *all > 1 { format!("{} ({seen})", person.name) } else { person.name.clone() }
    });
    names.collect()
}
