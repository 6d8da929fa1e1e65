//! Why a move fell to one person and not to a colleague, in words. Each claim is a fact about the roster.

use std::cell::OnceCell;

use selfroster_core::{
    ledger::{self, Account, Burden},
    message::{Message, say},
    model::{Ranking, Shift},
    points::Score,
    problem::{Cell, Slot},
};

use crate::{
    Method, grounds,
    state::{Move, SwapState},
};

/// A smaller difference in the ledger is not worth a mention.
const NOTABLE: f64 = 0.5;

/// By person, as the roster stood at the start.
#[derive(Clone)]
struct Ledger {
    burdens: Vec<(Burden, Vec<Account>)>,
    changes: Vec<Account>,
}

#[derive(Clone)]
pub(crate) struct Choices {
    method: Method,
    ledger: OnceCell<Ledger>,
}

impl Choices {
    pub fn new(method: Method) -> Self {
        Self { method, ledger: OnceCell::new() }
    }

    /// `state` is from just before the move, or has it made. `order` is the ranking, first to be changed first.
    pub fn why(&self, step: Move, score: Option<Score>, state: &SwapState, order: &[usize]) -> Message {
        let (problem, name) = (state.limits.problem, state.limits.problem.name(step.person));
        let Some(score) = score else { return say::had_no_shifts(name) };
        if let Some(below) = self.below_share(step, state) {
            return below;
        }
        let could = |&other: &usize| {
            state.room(other) > 0
                && state.can_make(Move { person: other, ..step })
                && grounds::counts_alike(state, step, other)
        };
        let place = order.iter().position(|&other| other == step.person).unwrap_or(0);
        let ahead: Vec<_> = order[..place].iter().copied().filter(could).collect();
        if ahead.is_empty() {
            return match problem.ward.points.ranking {
                _ if !order[place + 1..].iter().any(could) => say::only_one(name),
                Ranking::Score => say::had_lowest_score(name, score.hundredths()),
                Ranking::Seniority => say::was_least_senior(name),
                Ranking::Groups => say::was_groups_turn(name),
            };
        }
        let mut grounds = Vec::new();
        for hindrance in ahead.into_iter().map(|other| self.hindrance(step, other, state)) {
            match hindrance {
                Some(ground) => grounds.extend(Some(ground).filter(|ground| !grounds.contains(ground))),
                None if goes_with_other_changes(step, state) => return say::goes_together(name),
                None => return say::fits_best(name, score.hundredths()),
            }
        }
        say::others_hindered(name, grounds)
    }

    /// Only `gentle` goes by it.
    fn ledger(&self, state: &SwapState) -> Option<&Ledger> {
        let read = || {
            let (problem, roster) = (state.limits.problem, state.limits.problem.current());
            let burdens = Burden::all(problem).map(|burden| (burden, burden.accounts(problem, Some(&roster))));
            Ledger { burdens: burdens.collect(), changes: ledger::changes(problem, Some(&roster)) }
        };
        (self.method == Method::Gentle).then(|| self.ledger.get_or_init(read))
    }

    /// The accounts of the burdens that the move takes on without giving one up.
    fn taken_on(&self, step: Move, state: &SwapState) -> impl Iterator<Item = &(Burden, Vec<Account>)> {
        let calendar = &state.limits.problem.calendar;
        let holds = move |burden: Burden, end: Option<Slot>| {
            end.is_some_and(|end| burden.is_in(calendar, end.day as i32, end.cell))
        };
        let all = self.ledger(state).into_iter().flat_map(|ledger| &ledger.burdens);
        all.filter(move |&&(burden, _)| holds(burden, step.to) && !holds(burden, step.from))
    }

    fn below_share(&self, step: Move, state: &SwapState) -> Option<Message> {
        let problem = state.limits.problem;
        let own = self.taken_on(step, state).map(|(burden, accounts)| (*burden, accounts[step.person]));
        let (burden, account) = own
            .filter(|(_, account)| account.ahead() <= -NOTABLE)
            .min_by(|a, b| a.1.ahead().total_cmp(&b.1.ahead()))?;
        let what = match burden {
            Burden::Weekend => say::share_of_weekends(),
            Burden::Night => say::share_of_nights(),
            Burden::Holiday => say::share_of_holidays(),
            Burden::Shift(cell) => say::verbatim(problem.shift(cell).map_or("", Shift::label)),
        };
        Some(say::below_share(
            what,
            problem.name(step.person),
            account.borne as i32,
            (10.0 * account.share).round() as i32,
        ))
    }

    /// What spoke against a colleague who was earlier in line, and could have made the move.
    fn hindrance(&self, step: Move, other: usize, state: &SwapState) -> Option<Message> {
        let (problem, is_made) = (state.limits.problem, state.has_made(step));
        let is_worse = |added: &dyn Fn(usize, &[Slot]) -> i64| {
            let own =
                if is_made { -added(step.person, &step.reversed().edits()) } else { added(step.person, &step.edits()) };
            added(other, &step.edits()) > own.max(0)
        };
        let wishes = |person: usize, edits: &[Slot]| {
            problem.members[person].added_wish_cost(&problem.calendar, state.row(person), edits)
        };
        let has_more = |accounts: &[Account]| {
            accounts[other].borne > accounts[step.person].borne
                && accounts[other].ahead() > accounts[step.person].ahead()
        };
        let ledger = self.ledger(state);
        let weekends = ledger.and_then(|ledger| ledger.burdens.iter().find(|(burden, _)| *burden == Burden::Weekend));
        Some(match () {
            () if is_worse(&wishes) => say::would_lose_wish(),
            () if is_worse(&|person, edits| state.rows[person].soft_change(edits)) => say::would_be_awkward(),
            () if self.taken_on(step, state).any(|(_, accounts)| has_more(accounts)) => say::has_had_more_such(),
            () if is_worse(&|person, edits| state.added_changes(person, edits).into()) => say::would_change_more(),
            () if ledger.is_some_and(|ledger| has_more(&ledger.changes)) => say::has_had_more_changes(),
            () if weekends.is_some_and(|(_, accounts)| has_more(accounts)) => say::has_had_more_weekends(),
            () => return None,
        })
    }
}

fn goes_with_other_changes(step: Move, state: &SwapState) -> bool {
    let undone = step.reversed().edits();
    let (row, start): (&[Cell], _) = (state.row(step.person), state.limits.start[step.person].row());
    let has_others = (0..row.len()).any(|day| row[day] != start[day] && undone.iter().all(|edit| edit.day != day));
    has_others && state.has_made(step) && (state.is_awkward_without(step) || !state.rows[step.person].admits(&undone))
}
