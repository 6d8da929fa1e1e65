//! The moves that are open to a person in the adjust round.

use selfroster_core::{
    Result,
    message::Worded,
    model::{Date, DatedShift, Move},
    points::Points,
    problem::Slot,
};

use super::{Desk, Draft};
use crate::{
    day_of,
    moves::{self, Pair, Standing},
    suggestions,
};

/// Options listed for one day, of those that can be made and of those that cannot.
const LISTED: usize = 12;

#[apply(reported!)]
pub struct MoveOption {
    pub asked: Move,
    /// The score after it.
    pub score: Option<f64>,
    /// None for a move that can be made.
    pub obstacle: Option<Worded>,
    /// What it would bring, such as a lone shift.
    pub discomforts: Vec<Worded>,
}

impl Desk {
    /// The moves from or to this date: first those that can be made, best first.
    pub fn options(&self, draft: &Draft, date: Date) -> Result<Vec<MoveOption>> {
        let (day, standing) = (day_of(self.ward(), date)?, self.standing(&self.sent, draft));
        let ranked = ranked(&standing, |from, to| from.day == day || to.day == day);
        let (legal, barred): (Vec<_>, Vec<_>) = ranked.into_iter().partition(|pair| pair.is_admitted);
        let listed = legal.into_iter().take(LISTED).chain(barred.into_iter().take(LISTED));
        Ok(listed.map(|pair| option(&standing, pair.from, pair.to)).collect())
    }

    /// Other slots that the shift of one of the draft's moves could go to, should a colleague be quicker.
    pub fn second_choices(&self, draft: &Draft, place: usize) -> Vec<MoveOption> {
        let Some(first) = draft.moves.get(place) else { return Vec::new() };
        let standing = self.standing(&self.sent, &Draft { moves: draft.moves[..place].to_vec(), ..draft.clone() });
        let taken = draft.moves.iter().map(|asked| &asked.to).chain(&first.or);
        let taken: Vec<_> = taken.filter_map(|to| to.slot(&self.sent)).collect();
        let pairs = ranked(&standing, |from, to| Some(from) == first.from.slot(&self.sent) && !taken.contains(&to));
        pairs
            .into_iter()
            .filter(|pair| pair.is_admitted)
            .take(LISTED)
            .map(|pair| option(&standing, pair.from, pair.to))
            .collect()
    }

    /// Those of the moves set aside for the person that they can still make. A link from before there were any gets
    /// its own best few.
    pub(super) fn suggestions(&self, standing: &Standing) -> Vec<MoveOption> {
        let slots = |asked: &Move| asked.from.slot(standing.problem).zip(asked.to.slot(standing.problem));
        let pairs: Vec<_> = match &self.invitation.news.suggested {
            Some(moves) => moves.iter().filter_map(slots).collect(),
            None => ranked(standing, |_, _| true)
                .iter()
                .filter(|pair| pair.is_admitted)
                .map(|pair| (pair.from, pair.to))
                .collect(),
        };
        let mut chosen: Vec<MoveOption> = Vec::new();
        for (from, to) in pairs {
            let (gives, takes) = (standing.problem.date(from.day), standing.problem.date(to.day));
            if chosen.len() < suggestions::MOST
                && chosen.iter().all(|other| other.asked.from.date != gives && other.asked.to.date != takes)
            {
                chosen.extend(Some(option(standing, from, to)).filter(|option| option.obstacle.is_none()));
            }
        }
        chosen
    }
}

fn ranked(standing: &Standing, wanted: impl Fn(Slot, Slot) -> bool) -> Vec<Pair> {
    let problem = standing.problem;
    let short: Vec<_> = problem.slots().filter(|&slot| standing.is_short(slot)).collect();
    moves::ranked(&Points::new(problem), problem, (0, &standing.row), |from| standing.is_over(from), &short, wanted)
}

fn option(standing: &Standing, from: Slot, to: Slot) -> MoveOption {
    let (problem, points) = (standing.problem, Points::new(standing.problem));
    let score = points.moved(points.earnings(0, &standing.row), 0, Some(from), Some(to)).score();
    let after = standing.after(from, to);
    let (had, has) =
        (problem.discomforts(0, &standing.row), after.as_ref().map_or(Vec::new(), |row| problem.discomforts(0, row)));
    MoveOption {
        asked: Move::new(DatedShift::new(problem, from), DatedShift::new(problem, to)),
        score: score.map(|score| score.value()),
        discomforts: has
            .into_iter()
            .filter(|found| !had.contains(found))
            .map(|found| Worded::from(found.message))
            .collect(),
        obstacle: after.err().map(Worded::from),
    }
}
