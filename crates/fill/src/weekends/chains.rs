//! Ejection chains that pass through unfilled shifts, which neither paper has.
//!
//! Someone who takes an open weekend and gives up another moves the gap at no cost. So does someone with too few
//! weekends, or too many of one type, who swaps with a colleague: the flaw is now the colleague's. Annealing lets
//! such flaws wander until two meet and cancel out, and most moves start at a flaw. Each round first weighs the aims
//! nearly alike, so that a chain can open a shift on its way, and then holds to their order.

use selfroster_core::problem::{Cell, Slot};
use selfroster_search::{Chance, cooled};

use super::{
    WeekendWeights,
    draft::{Combination, Draft},
    score::{ONE, Score},
};

/// The aims while they are weighed nearly alike, and an unfilled shift on the same scale.
const LOOSE: WeekendWeights = WeekendWeights { half: 6, share: 4, mixed: 4, types: 4 };
const LOOSE_UNFILLED: i64 = 4 * ONE;
const HOT: i64 = ONE;
const COLD: i64 = ONE / 4;
/// The first round's work for each weekend that someone works. Rounds then double.
const FIRST_ROUND: u64 = 1_000;
const FEWEST_ROUNDS: u64 = 8;

pub struct Chains {
    /// The people with a day that may change.
    people: Vec<usize>,
    /// When the round started and how long it is, in the board's work.
    start: u64,
    length: u64,
    end: u64,
    longest: u64,
    is_last: bool,
}

impl Chains {
    pub fn new(draft: &Draft, duties: usize, work: u64) -> Self {
        let (board, longest) = (&draft.board, work / FEWEST_ROUNDS);
        let can_change = |&person: &usize| (0..board.problem.days()).any(|day| board.is_free(person, day));
        Self {
            people: (0..board.problem.people()).filter(can_change).collect(),
            start: board.work,
            length: (FIRST_ROUND * (duties as u64 + 1)).min(longest),
            end: board.work + work,
            longest,
            is_last: false,
        }
    }

    pub fn done(&self, draft: &Draft) -> f64 {
        1.0 - self.end.saturating_sub(draft.board.work) as f64 / (self.longest * FEWEST_ROUNDS).max(1) as f64
    }

    /// Tries one move. False when the work is used up.
    pub fn step(&mut self, draft: &mut Draft, chance: &mut Chance) -> bool {
        if draft.board.work >= self.start + self.length {
            if self.is_last {
                return false;
            }
            self.next_round(draft);
        }
        draft.board.work += 2;
        if self.propose(draft, chance).is_none() {
            draft.board.undo_to(0);
            return true;
        }
        let (done, loose_length) = (draft.board.work - self.start, self.length * 3 / 4);
        let kept = if done < loose_length && !self.is_last {
            let allowance = chance.allowance(cooled(HOT, COLD, done, loose_length));
            draft.settle(|change| change.unfilled * LOOSE_UNFILLED + change.weighted(LOOSE) <= allowance)
        } else {
            let (allowance, weights) = (chance.allowance(cooled(HOT, COLD / 4, done, self.length)), draft.weights);
            draft.settle(|change| is_in_order(change, weights, allowance))
        };
        if kept {
            draft.remember_if_best();
        }
        true
    }

    /// The last round starts from the best roster and keeps to the order of the aims throughout.
    fn next_round(&mut self, draft: &mut Draft) {
        let left = self.end.saturating_sub(draft.board.work);
        (self.start, self.length) = (draft.board.work, (self.length * 2).min(self.longest));
        self.is_last = left <= self.longest * 2;
        if self.is_last {
            self.length = left;
            draft.load(&draft.best.clone());
        }
    }

    fn propose(&self, draft: &mut Draft, chance: &mut Chance) -> Option<()> {
        if !draft.board.open().is_empty() && chance.percent(40) {
            let slot = chance.pick(draft.board.open())?;
            let person = self.someone(draft, chance, 30, |person| draft.board.may(person, slot))?;
            return fill(draft, person, slot, chance);
        }
        let person = self.someone(draft, chance, 60, |_| true)?;
        let weekend = weekend_for(draft, person, chance)?;
        let day = draft.days(weekend).nth(chance.below(draft.days(weekend).len()))?;
        let own = Slot { day, cell: draft.board.cell(person, day) };
        let suits = |other: usize| {
            let theirs = Slot { day, cell: draft.board.cell(other, day) };
            theirs != own && draft.board.may(person, theirs) && draft.board.may(other, own)
        };
        match chance.below(100) {
            0..3 => draft.give_up(person, &draft.held(person, draft.days(weekend))),
            3..25 => eject(draft, person, day, chance)?,
            kind => {
                let other = self.someone(draft, chance, 10, suits)?;
                match kind {
                    // One shift, one weekend, two weekends between two or three people, or a stretch of weekends.
                    25..30 => draft.board.exchange(person, other, day).then_some(())?,
                    30..55 => exchange(draft, person, other, weekend)?,
                    55..90 => {
                        let second = weekend_for(draft, if chance.percent(50) { person } else { other }, chance)?;
                        exchange(draft, person, other, weekend)?;
                        let third = if kind < 80 { other } else { chance.pick(&self.people)? };
                        exchange(draft, person, third, second)?;
                    }
                    _ => {
                        let until = chance.below(draft.weekends());
                        (weekend.min(until)..=weekend.max(until))
                            .try_for_each(|each| exchange(draft, person, other, each))?;
                    }
                }
            }
        }
        Some(())
    }

    /// Someone who suits, drawn `focus` times in a hundred from the people whose weekends have a flaw.
    fn someone(
        &self,
        draft: &Draft,
        chance: &mut Chance,
        focus: usize,
        suits: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut draw = || {
            let is_focused = !draft.wanting.is_empty() && chance.percent(focus);
            chance.pick(if is_focused { &draft.wanting } else { &self.people })
        };
        (0..TRIES).filter_map(|_| draw()).find(|&person| suits(person))
    }
}

/// Draws before a search for someone or something that suits gives up.
const TRIES: usize = 8;

/// Filling, whole weekends and the share never get worse. Within that, the lesser aims anneal.
fn is_in_order(change: Score, weights: Option<WeekendWeights>, allowance: i64) -> bool {
    let (first, rest) = match weights {
        Some(weights) => ([change.unfilled, 0, 0], change.weighted(weights)),
        None => (
            [change.unfilled, change.halves, change.share],
            change.weighted(WeekendWeights { mixed: 2, types: 1, ..LOOSE }),
        ),
    };
    (first, rest) <= ([0; 3], allowance)
}

/// A weekend that this person's row may change in.
fn weekend_for(draft: &Draft, person: usize, chance: &mut Chance) -> Option<usize> {
    let mut draws = (0..TRIES).map(|_| chance.below(draft.weekends()));
    draws.find(|&weekend| draft.days(weekend).any(|day| draft.board.is_free(person, day)))
}

fn exchange(draft: &mut Draft, one: usize, other: usize, weekend: usize) -> Option<()> {
    draft.days(weekend).all(|day| draft.board.exchange(one, other, day)).then_some(())
}

/// The person takes a colleague's weekend, and what they give up for it falls open.
fn eject(draft: &mut Draft, person: usize, day: usize, chance: &mut Chance) -> Option<()> {
    let slots = (0..TRIES).filter_map(|_| chance.pick(&draft.scorer.layout.types)).map(|cell| Slot { day, cell });
    let slot = { slots }.find(|&slot| draft.board.may(person, slot) && !draft.board.holders(slot).is_empty())?;
    let other = chance.pick(draft.board.holders(slot)).filter(|&other| other != person)?;
    draft.give_up(other, &draft.held(other, draft.days(draft.weekend_of(day))));
    (draft.board.room(slot) > 0).then_some(())?;
    fill(draft, person, slot, chance)
}

/// The person takes an open slot, mostly with the rest of its weekend, and mostly gives up another weekend for it.
fn fill(draft: &mut Draft, person: usize, slot: Slot, chance: &mut Chance) -> Option<()> {
    let weekend = draft.weekend_of(slot.day);
    let had = draft.held(person, draft.days(weekend));
    if had.is_empty() && chance.percent(70) {
        let held = |weekend| draft.held(person, draft.days(weekend));
        let mut draws = (0..TRIES).map(|_| held(chance.below(draft.weekends())));
        let given: Combination = draws.find(|shifts| !shifts.is_empty()).unwrap_or_default();
        draft.give_up(person, &given);
    }
    draft.board.set(person, slot);
    let takes_all = chance.percent(85);
    for day in draft.days(weekend).filter(|&day| day != slot.day) {
        let fits = |cell: &Cell| {
            draft.board.room(Slot { day, cell: *cell }) > 0 && draft.board.may(person, Slot { day, cell: *cell })
        };
        let types = &draft.scorer.layout.types;
        let in_turn = types.iter().cycle().skip(chance.below(types.len())).take(types.len());
        let others = in_turn.take_while(|_| draft.board.cell(person, day) == Cell::OFF);
        if let Some(cell) = [slot.cell].iter().chain(others).copied().find(fits)
            && (takes_all || chance.percent(30))
        {
            draft.board.set(person, Slot { day, cell });
        }
    }
    Some(())
}
