//! Hast's algorithm 1 (2017, section 4.4): a greedy start, then annealing with swaps and switches, each followed by
//! greedy assignment. The slots never have too many people here.

use std::cmp::Reverse;

use selfroster_core::problem::{Cell, Slot};
use selfroster_search::Chance;

use super::market::Market;

/// How many people are asked, best first, to take a shift that a move has left open.
const ASKED: usize = 24;
/// How often, in a hundred, a move is tried although its shifts' worth rules it out.
const TRIED_ANYWAY: usize = 10;
/// How often, in a hundred, an ejected shift is offered to the best people, and not from a random rank on.
const BEST_FIRST: usize = 50;
/// How often, in a hundred, two people swap a calendar week, and not a few days.
const WHOLE_WEEK: usize = 60;

/// The length of a run that moves as one: two to five days.
fn some_days(chance: &mut Chance) -> usize {
    2 + chance.below(4)
}

/// Every open slot, the one with the best assignment last.
pub fn greedy_order(market: &Market) -> Vec<Slot> {
    let mut slots = market.trial.open().to_vec();
    let best = |slot: Slot| market.takers(slot).first().map_or(0, |&person| market.worth(person as usize, slot));
    slots.sort_by_key(|&slot| (best(slot), Reverse(slot)));
    slots
}

/// Gives a slot's places to the best people who can take them.
pub fn fill(market: &mut Market, slot: Slot) {
    for rank in 0..market.takers(slot).len() {
        let person = market.takers(slot)[rank] as usize;
        if market.trial.room(slot) > 0 && market.trial.cell(person, slot.day) == Cell::OFF {
            market.trial.set(person, slot);
            market.settle(0);
        }
    }
    market.trial.work += 1 + market.takers(slot).len() as u64 / 8;
}

/// Tries one move. With `extended` it can be one of three that the paper does not have.
pub fn try_move(market: &mut Market, chance: &mut Chance, temperature: i64, extended: bool) {
    market.trial.work += 3;
    let allowance = chance.allowance(temperature);
    let Some(person) = chance.pick(&market.people) else { return };
    let Some(slot) = chance.pick_early(&market.offers[person]) else { return };
    // The paper switches and swaps equally often. Of ten moves here, four are swaps and three ejections.
    let proposed = match chance.below(if extended { 10 } else { 2 }) {
        0 => switch(market, person, slot, chance, allowance),
        1..5 => swap(market, person, slot, chance, allowance),
        5..8 => eject(market, person, slot, chance, allowance),
        8 => swap_days(market, person, slot, chance),
        _ => take_run(market, person, slot, chance),
    };
    let people = market.trial.touched();
    if proposed.is_none() {
        market.trial.undo_to(0);
    } else if market.settle(allowance) {
        people.into_iter().for_each(|person| take_open(market, person, chance));
        market.remember_if_best();
    }
}

/// Greedy assignment after a move. Only the people in it can take more than before.
fn take_open(market: &mut Market, person: usize, chance: &mut Chance) {
    let first = chance.below(market.trial.open().len());
    for at in first..first + market.trial.open().len().min(ASKED) {
        let Some(&slot) = market.trial.open().get(at % market.trial.open().len().max(1)) else { return };
        if can_add(market, person, slot) {
            market.trial.set(person, slot);
            market.settle(0);
        }
    }
}

fn can_add(market: &mut Market, person: usize, slot: Slot) -> bool {
    market.trial.cell(person, slot.day) == Cell::OFF
        && market.worth(person, slot) > 0
        && market.trial.soft_cost_with(person, &[slot]).is_some()
}

/// Who must leave the slot for one more to join it. The inner None is for a slot with room.
fn displaced(market: &Market, person: usize, slot: Slot, chance: &mut Chance) -> Option<Option<usize>> {
    (market.trial.cell(person, slot.day) != slot.cell).then_some(())?;
    if market.trial.room(slot) > 0 { Some(None) } else { chance.pick(market.trial.holders(slot)).map(Some) }
}

fn hand_over(market: &mut Market, slot: Slot, from: Option<usize>, to: usize) {
    from.into_iter().for_each(|person| market.trial.clear(person, slot.day));
    market.trial.set(to, slot);
}

/// Saves making a move that its shifts' worth alone rules out. Soft rules, skills and vetoes could still make up for
/// it, so some moves pass regardless.
fn is_hopeful(gain: i64, allowance: i64, chance: &mut Chance) -> Option<()> {
    (gain >= -allowance || chance.percent(TRIED_ANYWAY)).then_some(())
}

/// A shift goes from one person to another.
fn switch(market: &mut Market, person: usize, slot: Slot, chance: &mut Chance, allowance: i64) -> Option<()> {
    let other = displaced(market, person, slot, chance)?;
    (market.trial.cell(person, slot.day) == Cell::OFF).then_some(())?;
    is_hopeful(market.worth(person, slot) - other.map_or(0, |other| market.worth(other, slot)), allowance, chance)?;
    hand_over(market, slot, other, person);
    Some(())
}

/// Two people swap a shift each. One of the two shifts may be open.
fn swap(market: &mut Market, person: usize, slot: Slot, chance: &mut Chance, allowance: i64) -> Option<()> {
    let other = displaced(market, person, slot, chance)?;
    let own = market.held(person, slot.day).or_else(|| market.held_near(person, slot.day, chance))?;
    let gain = |person| market.worth(person, slot) - market.worth(person, own);
    let can_take =
        |other| market.worth(other, own) > 0 && (own.day == slot.day || market.held(other, own.day).is_none());
    other.is_none_or(can_take).then_some(())?;
    is_hopeful(gain(person) - other.map_or(0, gain), allowance, chance)?;
    market.trial.clear(person, own.day);
    hand_over(market, slot, other, person);
    other.into_iter().for_each(|other| market.trial.set(other, own));
    Some(())
}

/// Someone takes a shift, and the one that they give up for it goes to the best person who can take it.
fn eject(market: &mut Market, person: usize, slot: Slot, chance: &mut Chance, allowance: i64) -> Option<()> {
    let other = displaced(market, person, slot, chance)?;
    let own = market.held(person, slot.day).or_else(|| market.held_near(person, slot.day, chance))?;
    let loss =
        market.worth(person, own) + other.map_or(0, |other| market.worth(other, slot)) - market.worth(person, slot);
    market.trial.soft_cost_with(person, &[Slot { cell: Cell::OFF, ..own }, slot])?;
    market.trial.clear(person, own.day);
    hand_over(market, slot, other, person);
    let skipped = if chance.percent(BEST_FIRST) { 0 } else { chance.below(market.takers(own).len()) };
    for rank in (skipped..market.takers(own).len()).take(ASKED) {
        let taker = market.takers(own)[rank] as usize;
        if market.worth(taker, own) < loss - allowance {
            break;
        }
        if taker != person && can_add(market, taker, own) {
            market.trial.set(taker, own);
            break;
        }
    }
    Some(())
}

/// Two people swap a week, or some days in a row. That gets past rules that tie a person's days together.
fn swap_days(market: &mut Market, person: usize, slot: Slot, chance: &mut Chance) -> Option<()> {
    let other = chance.pick(market.trial.holders(slot))?;
    let until = (slot.day + some_days(chance)).min(market.trial.problem.days());
    let mut days = if chance.percent(WHOLE_WEEK) { market.week_of(slot.day) } else { slot.day..until };
    let is_wanted =
        |market: &Market, person, day| market.held(person, day).is_none_or(|slot| market.worth(person, slot) > 0);
    days.all(|day| {
        market.trial.exchange(person, other, day) && is_wanted(market, person, day) && is_wanted(market, other, day)
    })
    .then_some(())
}

/// Someone takes open shifts on some days in a row, for rules that forbid a shift on its own.
fn take_run(market: &mut Market, person: usize, first: Slot, chance: &mut Chance) -> Option<()> {
    let (problem, length) = (market.trial.problem, some_days(chance));
    (market.trial.room(first) > 0).then_some(())?;
    for day in (first.day..problem.days()).take(length) {
        let fits = |slot: &Slot| market.worth(person, *slot) > 0 && market.trial.room(*slot) > 0;
        let any = || {
            let open: Vec<Slot> = problem.calendar.work_cells().map(|cell| Slot { day, cell }).filter(fits).collect();
            chance.pick(&open)
        };
        let Some(slot) = Some(Slot { day, ..first }).filter(fits).or_else(any) else { break };
        market.trial.set(person, slot);
    }
    Some(())
}
