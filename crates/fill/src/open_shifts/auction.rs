//! Annealing on an augmented Lagrangian: people choose shifts at a price, as if nobody else were there.
//!
//! A slot's price rises while too many people want it and falls while it has room. It comes to stand for what the
//! shift would be worth to the next best person, at the end of however long a chain of exchanges, so that a move
//! need change only one row. A growing premium on going past a slot's size then settles who stays.

use std::cmp::Reverse;

use selfroster_core::problem::{Cell, Slot};
use selfroster_search::{Chance, cooled};

use super::{market::Market, response::Responder};

/// A value that moves during the auction, in thousandths of an ordinary shift's worth.
struct Schedule {
    first: i64,
    last: i64,
}

const TEMPERATURE: Schedule = Schedule { first: 100, last: 15 };
/// What a price moves by for each person that its slot is over or under: a subgradient step.
const PRICE_STEP: Schedule = Schedule { first: 40, last: 10 };
const PREMIUM: Schedule = Schedule { first: 50, last: 650 };
/// A price follows at most this many people over or under, so that one crowded slot does not swing.
const LARGEST_IMBALANCE: i32 = 3;
/// Of a hundred moves, how many are a whole new row, and how many give up a shift. The rest are bids.
const RESPONSES: usize = 30;
const RELEASES: usize = 10;
/// Turns that everyone gets as a bidder and as an earner on top of their share, and the largest share.
const EXTRA_BIDS: usize = 2;
const EXTRA_RESPONSES: usize = 3;
const MOST_RESPONSES: i64 = 200;
/// The most noise on a shift's gain in a response, either way, in 256ths of the temperature.
const NOISE: usize = 384;
/// The prices change after one move for every so many slots.
const SLOTS_A_MOVE: usize = 5;
/// The most work that goes into diagrams, which also bounds their memory.
const MOST_DIAGRAM_WORK: u64 = 5_000_000;

pub struct Auction {
    prices: Prices,
    temperature: i64,
    /// Moves until the prices next change.
    moves: usize,
    /// People, each as often as they can expect shifts.
    bidders: Vec<usize>,
    /// People, each as often as their shifts can be worth.
    earners: Vec<usize>,
    responder: Responder,
}

struct Prices {
    /// By place in [`Market::slots`].
    by_slot: Vec<i64>,
    premium: i64,
}

impl Prices {
    /// What a person gains from being in a slot.
    #[inline(always)]
    fn net(&self, market: &Market, person: usize, slot: Slot) -> i64 {
        let is_in = market.trial.cell(person, slot.day) == slot.cell;
        let (price, room) = (self.by_slot[market.number(slot)], market.trial.room(slot) + i32::from(is_in));
        // The slope of the quadratic term: the premium is earned below the slot's size, and due 1, 3, 5... times above.
        let price =
            if room > 0 { (price - self.premium).max(0) } else { price + self.premium * i64::from(1 - 2 * room) };
        let skills = if market.trial.cover.has_skill_mix() { skills_brought(market, person, slot, is_in) } else { 0 };
        market.worth(person, slot) + market.veto_worth(person, slot.day) + market.essential * skills - price
    }
}

/// How many skills the slot would lack without this person.
fn skills_brought(market: &Market, person: usize, slot: Slot, is_in: bool) -> i64 {
    let own = market.trial.problem.members[person].mix[slot.cell.index()];
    let margins = market.trial.cover.skill_margins(slot).enumerate();
    margins.filter(|&(bit, (_, margin))| own >> bit & 1 == 1 && margin < i32::from(is_in)).count() as i64
}

impl Auction {
    pub fn new(market: &mut Market, length: u64) -> Self {
        let held = |person| market.all_held(person).len();
        let bidders = market.people.iter().flat_map(|&person| std::iter::repeat_n(person, EXTRA_BIDS + held(person)));
        let times =
            |person: usize| held(person) as i64 * market.worth(person, market.offers[person][0]) / market.ordinary;
        let earners = market.people.iter().flat_map(|&person| {
            std::iter::repeat_n(person, EXTRA_RESPONSES + times(person).min(MOST_RESPONSES) as usize)
        });
        let (bidders, earners, mut people) = (bidders.collect(), earners.collect(), market.people.clone());
        people.sort_by_cached_key(|&person| Reverse(times(person)));
        let responder = Responder::new(market, &people, MOST_DIAGRAM_WORK.min(length));
        let prices = Prices { by_slot: vec![market.ordinary / 2; market.slots.len()], premium: 0 };
        Self { prices, temperature: 0, moves: 0, bidders, earners, responder }
    }

    /// Tries one move, `done` of the way through `length`.
    pub fn step(&mut self, market: &mut Market, chance: &mut Chance, done: u64, length: u64) {
        if self.moves == 0 {
            self.moves = 1 + market.slots.len() / SLOTS_A_MOVE;
            self.reprice(market, done, length);
        }
        self.moves -= 1;
        market.trial.work += 2;
        let (kind, allowance) = (chance.below(100), chance.allowance(self.temperature));
        if kind < RESPONSES {
            // A whole row differs in more places than a bid, so it may lose more.
            self.respond(market, chance, 2 * allowance);
            return;
        }
        let Some(person) = chance.pick(&self.bidders) else { return };
        let Some(slot) = chance.pick_early(&market.offers[person]) else { return };
        if kind >= 100 - RELEASES {
            if let Some(own) = market.held(person, slot.day) {
                self.try_entries(
                    market,
                    person,
                    &[Slot { cell: Cell::OFF, ..own }],
                    -self.prices.net(market, person, own) + allowance,
                );
            }
        } else {
            self.bid(market, chance, person, slot, allowance);
        }
    }

    fn reprice(&mut self, market: &mut Market, done: u64, length: u64) {
        let scaled = |Schedule { first, last }| [first, last].map(|thousandths| market.ordinary * thousandths / 1000);
        let between = |[first, last]: [i64; 2], along: i64| first + (last - first) * along / 1024;
        let (along, [hot, cold]) = ((done * 1024 / length.max(1)) as i64, scaled(TEMPERATURE));
        self.temperature = cooled(hot, cold, done, length);
        // The premium rises late, with the fourth power, since it also keeps people from changing a whole row.
        self.prices.premium = between(scaled(PREMIUM), along.pow(4) >> 30);
        let step = between(scaled(PRICE_STEP), along);
        for (price, &slot) in self.prices.by_slot.iter_mut().zip(&market.slots) {
            *price = (*price - step * i64::from(market.trial.room(slot).clamp(-LARGEST_IMBALANCE, LARGEST_IMBALANCE)))
                .max(0);
        }
        market.trial.work += market.slots.len() as u64 / 4;
    }

    /// The person takes a slot, in place of one of their own if need be.
    fn bid(&self, market: &mut Market, chance: &mut Chance, person: usize, slot: Slot, allowance: i64) {
        let margin = self.prices.net(market, person, slot) + allowance;
        let own = match market.held(person, slot.day) {
            Some(own) => Some(own).filter(|&own| own != slot),
            None if margin < 0 || self.try_entries(market, person, &[slot], margin) => None,
            None => market.held_near(person, slot.day, chance),
        };
        if let Some(own) = own {
            let margin = margin - self.prices.net(market, person, own);
            self.try_entries(market, person, &[Slot { cell: Cell::OFF, ..own }, slot], margin);
        }
    }

    /// Makes the entries if they are legal and their loss under the soft rules is within `margin`.
    fn try_entries(&self, market: &mut Market, person: usize, entries: &[Slot], margin: i64) -> bool {
        let Some(before) = market.trial.soft_cost(person).map(|cost| market.soft_loss(cost)) else { return false };
        let is_made = margin + before >= 0
            && market
                .trial
                .soft_cost_with(person, entries)
                .is_some_and(|after| margin + before >= market.soft_loss(after));
        if is_made {
            entries.iter().for_each(|&entry| market.trial.set(person, entry));
            market.trial.work += 4 * entries.len() as u64;
        }
        is_made
    }

    /// The person takes the best row that their rules allow. That gets past rules that tie days together, such as a
    /// limit on how far start times may differ.
    fn respond(&mut self, market: &mut Market, chance: &mut Chance, allowance: i64) -> Option<()> {
        let person = chance.pick(&self.earners)?;
        let noisy = |slot| {
            self.prices.net(market, person, slot)
                + self.temperature * (chance.below(2 * NOISE + 1) as i64 - NOISE as i64) / 256
        };
        let (wanted, work) = self.responder.best(market, person, noisy)?;
        market.trial.work += work;
        let had = market.all_held(person);
        (wanted != had).then_some(())?;
        self.replace_row(market, person, &had, wanted, allowance)
    }

    /// Gives the person the `wanted` shifts for those that they `had`, unless that loses more than `allowance`.
    fn replace_row(
        &self,
        market: &mut Market,
        person: usize,
        had: &[Slot],
        mut wanted: Vec<Slot>,
        allowance: i64,
    ) -> Option<()> {
        let gain = |market: &Market, slot| self.prices.net(market, person, slot);
        let (soft, mark) = (market.trial.soft_cost(person)?, market.trial.mark());
        let mut margin = allowance + market.soft_loss(soft) - had.iter().map(|&slot| gain(market, slot)).sum::<i64>();
        let gains: i64 = wanted.iter().map(|&slot| gain(market, slot)).sum();
        had.iter()
            .filter(|slot| wanted.binary_search(slot).is_err())
            .for_each(|slot| market.trial.clear(person, slot.day));
        wanted.iter().for_each(|&slot| market.trial.set(person, slot));
        market.trial.work += 3 * (market.trial.mark() - mark) as u64;
        if market.trial.soft_cost(person).is_some() {
            margin += gains;
        } else {
            // A rule that the diagram leaves out is broken, so the best of these shifts go in while they fit.
            wanted.sort_by_key(|&slot| Reverse(gain(market, slot)));
            wanted.iter().for_each(|slot| market.trial.clear(person, slot.day));
            for slot in wanted {
                if market.trial.soft_cost_with(person, &[slot]).is_some() {
                    margin += gain(market, slot);
                    market.trial.set(person, slot);
                }
            }
        }
        if market.trial.soft_cost(person).is_none_or(|soft| margin < market.soft_loss(soft)) {
            market.trial.undo_to(mark);
        }
        Some(())
    }
}

/// Takes people out of overfilled slots, those who are worth least first, and keeps the result.
pub fn close(market: &mut Market) {
    while let Some(slot) = market.slots.iter().copied().find(|&slot| market.trial.room(slot) < 0) {
        let mut holders = market.trial.holders(slot).to_vec();
        holders.sort_by_key(|&person| (market.trial.cover.needs_skill_of(person, slot), market.worth(person, slot)));
        let off = [Slot { cell: Cell::OFF, ..slot }];
        match holders.iter().copied().find(|&person| market.trial.soft_cost_with(person, &off).is_some()) {
            Some(person) => market.trial.clear(person, slot.day),
            // Nobody can lose this shift alone, so one of them goes back to the row that they started with.
            None => market.all_held(holders[0]).into_iter().for_each(|shift| market.trial.clear(holders[0], shift.day)),
        }
    }
    market.settle(i64::MAX);
    market.remember_if_best();
}
