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
    score::{ONE, Score},
    scored::{Combination, ScoredRoster},
};

/// The aims while they are weighed nearly alike, and an unfilled shift on the same scale.
const LOOSE: WeekendWeights = WeekendWeights { half: 6, share: 4, mixed: 4, types: 4 };
const LOOSE_UNFILLED: i64 = 4 * ONE;
const HOT: i64 = ONE;
const COLD: i64 = ONE / 4;
/// The first round's work for each weekend that someone works. Rounds then double.
const FIRST_ROUND: u64 = 1_000;
const FEWEST_ROUNDS: u64 = 8;
/// The lesser aims while the first three keep their order.
const LESSER: WeekendWeights = WeekendWeights { mixed: 2, types: 1, ..LOOSE };

/// How often, in a hundred, each choice in a move is made. They were set on planted cases.
struct Odds {
    /// The move fills an open slot, while there is one.
    fill: usize,
    /// The person who fills it has a flaw; the person who starts another move has; and their partner.
    flawed_filler: usize,
    flawed_starter: usize,
    flawed_partner: usize,
    /// Someone who takes a new weekend gives up another.
    give_up: usize,
    /// They take the weekend's other days too or, failing that, each one.
    all_days: usize,
    each_day: usize,
}

const ODDS: Odds = Odds {
    fill: 40,
    flawed_filler: 30,
    flawed_starter: 60,
    flawed_partner: 10,
    give_up: 70,
    all_days: 85,
    each_day: 30,
};

pub struct Chains {
    /// The people with a day that may change.
    people: Vec<usize>,
    /// When the round started and how long it is, in the trial roster's work.
    start: u64,
    length: u64,
    end: u64,
    longest: u64,
    is_last: bool,
}

impl Chains {
    pub fn new(scored: &ScoredRoster, duties: usize, work: u64) -> Self {
        let (trial, longest) = (&scored.trial, work / FEWEST_ROUNDS);
        let can_change = |&person: &usize| (0..trial.problem.days()).any(|day| trial.is_free(person, day));
        Self {
            people: (0..trial.problem.people()).filter(can_change).collect(),
            start: trial.work,
            length: (FIRST_ROUND * (duties as u64 + 1)).min(longest),
            end: trial.work + work,
            longest,
            is_last: false,
        }
    }

    pub fn done(&self, scored: &ScoredRoster) -> f64 {
        1.0 - self.end.saturating_sub(scored.trial.work) as f64 / (self.longest * FEWEST_ROUNDS).max(1) as f64
    }

    /// Tries one move. False when the work is used up.
    pub fn step(&mut self, scored: &mut ScoredRoster, chance: &mut Chance) -> bool {
        if scored.trial.work >= self.start + self.length {
            if self.is_last {
                return false;
            }
            self.next_round(scored);
        }
        scored.trial.work += 2;
        if self.propose(scored, chance).is_none() {
            scored.trial.undo_to(0);
            return true;
        }
        let (done, loose_length) = (scored.trial.work - self.start, self.length * 3 / 4);
        let kept = if done < loose_length && !self.is_last {
            let allowance = chance.allowance(cooled(HOT, COLD, done, loose_length));
            scored.settle(|change| change.unfilled * LOOSE_UNFILLED + change.weighted(LOOSE) <= allowance)
        } else {
            let (allowance, weights) = (chance.allowance(cooled(HOT, COLD / 4, done, self.length)), scored.weights);
            scored.settle(|change| is_in_order(change, weights, allowance))
        };
        if kept {
            scored.remember_if_best();
        }
        true
    }

    /// The last round starts from the best roster and keeps to the order of the aims throughout.
    fn next_round(&mut self, scored: &mut ScoredRoster) {
        let left = self.end.saturating_sub(scored.trial.work);
        (self.start, self.length) = (scored.trial.work, (self.length * 2).min(self.longest));
        self.is_last = left <= self.longest * 2;
        if self.is_last {
            self.length = left;
            scored.load(&scored.best.clone());
        }
    }

    fn propose(&self, scored: &mut ScoredRoster, chance: &mut Chance) -> Option<()> {
        if !scored.trial.open().is_empty() && chance.percent(ODDS.fill) {
            let slot = chance.pick(scored.trial.open())?;
            let person = self.someone(scored, chance, ODDS.flawed_filler, |person| scored.trial.may(person, slot))?;
            return fill(scored, person, slot, chance);
        }
        let person = self.someone(scored, chance, ODDS.flawed_starter, |_| true)?;
        let weekend = weekend_for(scored, person, chance)?;
        let day = scored.days(weekend).nth(chance.below(scored.days(weekend).len()))?;
        let own = Slot { day, cell: scored.trial.cell(person, day) };
        let suits = |other: usize| {
            let theirs = Slot { day, cell: scored.trial.cell(other, day) };
            theirs != own && scored.trial.may(person, theirs) && scored.trial.may(other, own)
        };
        // Of a hundred moves, 3 drop a weekend, 22 eject a colleague, and the rest are exchanges.
        match chance.below(100) {
            0..3 => scored.give_up(person, &scored.held(person, scored.days(weekend))),
            3..25 => eject(scored, person, day, chance)?,
            kind => {
                let other = self.someone(scored, chance, ODDS.flawed_partner, suits)?;
                match kind {
                    // One shift, one weekend, two weekends between two or three people, or a stretch of weekends.
                    25..30 => scored.trial.exchange(person, other, day).then_some(())?,
                    30..55 => exchange(scored, person, other, weekend)?,
                    55..90 => {
                        let second = weekend_for(scored, if chance.percent(50) { person } else { other }, chance)?;
                        exchange(scored, person, other, weekend)?;
                        let third = if kind < 80 { other } else { chance.pick(&self.people)? };
                        exchange(scored, person, third, second)?;
                    }
                    _ => {
                        let until = chance.below(scored.weekends());
                        (weekend.min(until)..=weekend.max(until))
                            .try_for_each(|each| exchange(scored, person, other, each))?;
                    }
                }
            }
        }
        Some(())
    }

    /// Someone who suits, drawn `focus` times in a hundred from the people whose weekends have a flaw.
    fn someone(
        &self,
        scored: &ScoredRoster,
        chance: &mut Chance,
        focus: usize,
        suits: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut draw = || {
            let is_focused = !scored.wanting.is_empty() && chance.percent(focus);
            chance.pick(if is_focused { &scored.wanting } else { &self.people })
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
        None => ([change.unfilled, change.halves, change.share], change.weighted(LESSER)),
    };
    (first, rest) <= ([0; 3], allowance)
}

/// A weekend that this person's row may change in.
fn weekend_for(scored: &ScoredRoster, person: usize, chance: &mut Chance) -> Option<usize> {
    let mut draws = (0..TRIES).map(|_| chance.below(scored.weekends()));
    draws.find(|&weekend| scored.days(weekend).any(|day| scored.trial.is_free(person, day)))
}

fn exchange(scored: &mut ScoredRoster, one: usize, other: usize, weekend: usize) -> Option<()> {
    scored.days(weekend).all(|day| scored.trial.exchange(one, other, day)).then_some(())
}

/// The person takes a colleague's weekend, and what they give up for it falls open.
fn eject(scored: &mut ScoredRoster, person: usize, day: usize, chance: &mut Chance) -> Option<()> {
    let slots = (0..TRIES).filter_map(|_| chance.pick(&scored.scorer.layout.types)).map(|cell| Slot { day, cell });
    let slot = { slots }.find(|&slot| scored.trial.may(person, slot) && !scored.trial.holders(slot).is_empty())?;
    let other = chance.pick(scored.trial.holders(slot)).filter(|&other| other != person)?;
    scored.give_up(other, &scored.held(other, scored.days(scored.weekend_of(day))));
    (scored.trial.room(slot) > 0).then_some(())?;
    fill(scored, person, slot, chance)
}

/// The person takes an open slot, mostly with the rest of its weekend, and mostly gives up another weekend for it.
fn fill(scored: &mut ScoredRoster, person: usize, slot: Slot, chance: &mut Chance) -> Option<()> {
    let weekend = scored.weekend_of(slot.day);
    let had = scored.held(person, scored.days(weekend));
    if had.is_empty() && chance.percent(ODDS.give_up) {
        let held = |weekend| scored.held(person, scored.days(weekend));
        let mut draws = (0..TRIES).map(|_| held(chance.below(scored.weekends())));
        let given: Combination = draws.find(|shifts| !shifts.is_empty()).unwrap_or_default();
        scored.give_up(person, &given);
    }
    scored.trial.set(person, slot);
    let takes_all = chance.percent(ODDS.all_days);
    for day in scored.days(weekend).filter(|&day| day != slot.day) {
        let fits = |cell: &Cell| {
            scored.trial.room(Slot { day, cell: *cell }) > 0 && scored.trial.may(person, Slot { day, cell: *cell })
        };
        let types = &scored.scorer.layout.types;
        let in_turn = types.iter().cycle().skip(chance.below(types.len())).take(types.len());
        let others = in_turn.take_while(|_| scored.trial.cell(person, day) == Cell::OFF);
        if let Some(cell) = [slot.cell].iter().chain(others).copied().find(fits)
            && (takes_all || chance.percent(ODDS.each_day))
        {
            scored.trial.set(person, Slot { day, cell });
        }
    }
    Some(())
}
