//! Annealing on an augmented Lagrangian: people choose shifts at a price, as if nobody else were there.
//!
//! A slot's price rises while too many people want it and falls while it has room. It comes to stand for what the
//! shift would be worth to the next best person, at the end of however long a chain of exchanges, so that a move
//! need change only one row. A growing premium on going past a slot's size then settles who stays.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::market::Market;
use crate::{
    problem::{Cell, Slot},
    solve::board::{Chance, cooled},
};

/// These go from their first value to their second, in thousandths of an ordinary shift's worth.
const TEMPERATURE: [i64; 2] = [100, 15];
const PRICE_STEP: [i64; 2] = [20, 10];
const PREMIUM: [i64; 2] = [30, 230];
/// Moves for each slot between two changes of the prices.
const MOVES_A_SLOT: usize = 4;

pub struct Auction {
    /// By place in [`Market::slots`].
    prices: Vec<i64>,
    premium: i64,
    temperature: i64,
    /// Moves until the prices next change.
    moves: usize,
    /// People, each as often as they can expect shifts.
    bidders: Vec<usize>,
    /// People, each as often as their shifts can be worth.
    earners: Vec<usize>,
    /// A scratch list of slots with what they would gain.
    wanted: Vec<(i64, Slot)>,
}

impl Auction {
    pub fn new(market: &Market) -> Self {
        let held = |person| (0..market.board.problem.days()).filter(|&day| market.held(person, day).is_some()).count();
        let bidders = market.people.iter().flat_map(|&person| std::iter::repeat_n(person, 2 + held(person)));
        let times =
            |person: usize| held(person) as i64 * market.worth(person, market.offers[person][0]) / market.ordinary;
        let earners =
            market.people.iter().flat_map(|&person| std::iter::repeat_n(person, 1 + times(person).min(200) as usize));
        let prices = vec![market.ordinary / 2; market.slots.len()];
        Self {
            prices,
            premium: 0,
            temperature: 0,
            moves: 0,
            bidders: bidders.collect(),
            earners: earners.collect(),
            wanted: Vec::new(),
        }
    }

    /// Tries one move, `done` of the way through `length`.
    pub fn step(&mut self, market: &mut Market, chance: &mut Chance, done: u64, length: u64) {
        if self.moves == 0 {
            self.moves = market.slots.len() * MOVES_A_SLOT;
            self.reprice(market, done, length);
        }
        self.moves -= 1;
        market.board.work += 2;
        let (kind, allowance) = (chance.below(1000), chance.allowance(self.temperature));
        if kind < 15 {
            // A week built greedily is rougher than the annealed one that it has to beat.
            self.rebuild(market, chance, 2 * allowance);
            return;
        }
        let Some(person) = chance.pick(&self.bidders) else { return };
        let Some(slot) = chance.pick_early(&market.offers[person]) else { return };
        if kind >= 900 {
            if let Some(own) = market.held(person, slot.day) {
                self.try_entries(
                    market,
                    person,
                    &[Slot { cell: Cell::OFF, ..own }],
                    -self.keeping(market, person, own) + allowance,
                );
            }
        } else {
            self.bid(market, chance, person, slot, allowance);
        }
    }

    fn reprice(&mut self, market: &mut Market, done: u64, length: u64) {
        let scaled = |range: [i64; 2]| range.map(|thousandths| market.ordinary * thousandths / 1000);
        let between = |[first, last]: [i64; 2], along: i64| first + (last - first) * along / 1024;
        let (along, [hot, cold]) = ((done * 1024 / length.max(1)) as i64, scaled(TEMPERATURE));
        self.temperature = cooled(hot, cold, done, length);
        // The premium rises late, since it also keeps people from changing a whole week.
        self.premium = between(scaled(PREMIUM), along.pow(4) >> 30);
        let step = between(scaled(PRICE_STEP), along);
        for (price, &slot) in self.prices.iter_mut().zip(&market.slots) {
            *price = (*price - step * i64::from(market.board.room(slot).clamp(-3, 3))).max(0);
        }
        market.board.work += market.slots.len() as u64 / 4;
    }

    /// What a person gains in a slot that has `room` without them.
    #[inline]
    fn net(&self, market: &Market, person: usize, slot: Slot, room: i32, is_in: bool) -> i64 {
        let price = self.prices[market.number(slot)];
        let price =
            if room > 0 { (price - self.premium).max(0) } else { price + self.premium * i64::from(1 - 2 * room) };
        let mut gain = market.worth(person, slot) + market.veto_worth(person, slot.day) - price;
        if market.board.cover.has_skill_mix() {
            let own = market.board.problem.members[person].mix[slot.cell.index()];
            let margins = market.board.cover.skill_margins(slot).enumerate();
            let brought = margins.filter(|&(bit, (_, margin))| own >> bit & 1 == 1 && margin < i32::from(is_in));
            gain += market.essential * brought.count() as i64;
        }
        gain
    }

    #[inline]
    fn joining(&self, market: &Market, person: usize, slot: Slot) -> i64 {
        self.net(market, person, slot, market.board.room(slot), false)
    }

    #[inline]
    fn keeping(&self, market: &Market, person: usize, slot: Slot) -> i64 {
        self.net(market, person, slot, market.board.room(slot) + 1, true)
    }

    /// The person takes a slot, in place of one of their own if need be.
    fn bid(&self, market: &mut Market, chance: &mut Chance, person: usize, slot: Slot, allowance: i64) {
        let margin = self.joining(market, person, slot) + allowance;
        let own = match market.held(person, slot.day) {
            Some(own) => Some(own).filter(|&own| own != slot),
            None if margin < 0 || self.try_entries(market, person, &[slot], margin) => None,
            None => market.held_near(person, slot.day, chance),
        };
        if let Some(own) = own {
            let margin = margin - self.keeping(market, person, own);
            self.try_entries(market, person, &[Slot { cell: Cell::OFF, ..own }, slot], margin);
        }
    }

    /// Makes the entries if they are legal and their loss under the soft rules is within `margin`.
    fn try_entries(&self, market: &mut Market, person: usize, entries: &[Slot], margin: i64) -> bool {
        let Some(before) = market.board.soft_cost(person).map(|cost| market.soft_loss(cost)) else { return false };
        let is_made = margin + before >= 0
            && market
                .board
                .soft_cost_with(person, entries)
                .is_some_and(|after| margin + before >= market.soft_loss(after));
        if is_made {
            entries.iter().for_each(|&entry| market.board.set(person, entry));
            market.board.work += 4 * entries.len() as u64;
        }
        is_made
    }

    /// The person gives up a week, takes `first`, and then adds the best shifts that fit with it. That gets past
    /// rules that tie a person's days together, such as a limit on how far start times may differ.
    fn rebuild(&mut self, market: &mut Market, chance: &mut Chance, allowance: i64) -> Option<()> {
        let person = chance.pick(&self.earners)?;
        let draws = (0..3).filter_map(|_| chance.pick_early(&market.offers[person]));
        let first = draws.max_by_key(|&slot| self.joining(market, person, slot))?;
        let week = market.week_of(first.day);
        let had: SmallVec<[Slot; 7]> = week.clone().filter_map(|day| market.held(person, day)).collect();
        let own = market.held(person, first.day).or(chance.pick(&had))?;
        market.board.work += 10;
        // Where it could simply replace one shift, a bid does that for less.
        if market.board.soft_cost_with(person, &[Slot { cell: Cell::OFF, ..own }, first]).is_some() {
            return None;
        }
        let soft = market.board.soft_cost(person)?;
        let mark = market.board.mark();
        let mut margin = allowance + market.soft_loss(soft)
            - had.iter().map(|&slot| self.keeping(market, person, slot)).sum::<i64>();
        had.iter().for_each(|slot| market.board.clear(person, slot.day));
        margin += self.joining(market, person, first);
        market.board.set(person, first);
        let mut wanted = std::mem::take(&mut self.wanted);
        let slots = &market.slots[market.slots.partition_point(|slot| slot.day < week.start)..];
        let slots = slots.iter().take_while(|slot| slot.day < week.end).filter(|&&slot| market.worth(person, slot) > 0);
        wanted.clear();
        wanted.extend(slots.map(|&slot| (self.joining(market, person, slot), slot)).filter(|&(gain, _)| gain > 0));
        wanted.sort_unstable_by_key(|&(gain, slot)| (Reverse(gain), slot));
        market.board.work += (market.slots.len() * week.len() / market.board.problem.days() + 2 * wanted.len()) as u64;
        let mut left = had.len() as i64 - i64::from(chance.percent(75));
        for &(gain, slot) in &wanted {
            // The week is taken to hold as many shifts as it did, or now and then one more.
            if left == 0 || margin + left * gain < 0 {
                break;
            }
            if market.board.cell(person, slot.day) == Cell::OFF
                && !chance.percent(3)
                && market.board.soft_cost_with(person, &[slot]).is_some()
            {
                market.board.set(person, slot);
                (margin, left) = (margin + gain, left - 1);
            }
        }
        self.wanted = wanted;
        if margin < 0 || market.board.soft_cost(person).is_none_or(|soft| margin < market.soft_loss(soft)) {
            market.board.undo_to(mark);
        }
        Some(())
    }
}

/// Takes people out of overfilled slots, those who are worth least first, and keeps the result.
pub fn close(market: &mut Market) {
    while let Some(slot) = market.slots.iter().copied().find(|&slot| market.board.room(slot) < 0) {
        let mut holders = market.board.holders(slot).to_vec();
        holders.sort_by_key(|&person| (market.board.cover.needed_skills(person, slot), market.worth(person, slot)));
        let off = [Slot { cell: Cell::OFF, ..slot }];
        match holders.iter().copied().find(|&person| market.board.soft_cost_with(person, &off).is_some()) {
            Some(person) => market.board.clear(person, slot.day),
            // Nobody can lose this shift alone, so one of them goes back to the row that they started with.
            None => {
                let held: Vec<Slot> =
                    (0..market.board.problem.days()).filter_map(|day| market.held(holders[0], day)).collect();
                held.into_iter().for_each(|shift| market.board.clear(holders[0], shift.day));
            }
        }
    }
    market.settle(i64::MAX);
    market.remember_if_best();
}
