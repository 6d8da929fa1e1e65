//! A trial roster with the worth of every possible assignment, the roster's value, and the best roster seen.

use std::cmp::Reverse;

use selfroster_core::{
    Error, Result,
    model::Discomfort,
    problem::{Cell, Member, Roster, Slot},
};
use selfroster_search::{Chance, TypedIndex, typed_index};
use smallvec::SmallVec;

use super::utility::{MINUTE, worth};
use crate::trial::TrialRoster;

/// The most pairs of a person and an open slot, which bounds the tables below.
const MOST_PAIRS: usize = 20_000_000;
/// How often, in a hundred, [`Market::held_near`] keeps to the week. Weekly limits are those that bind most.
const SAME_WEEK: usize = 85;
/// The squared minutes from someone's hours are divided by this and by the days of the period.
const HOURS_DIVISOR: i64 = 100;

typed_index! {
    /// A place in [`Market::slots`].
    SlotNumber
}

pub struct Market<'a> {
    pub trial: TrialRoster<'a>,
    /// The slots that were open at the start, in order of day.
    pub slots: Vec<Slot>,
    /// By person: the slots that they are available for, best first.
    pub offers: Vec<Vec<Slot>>,
    /// The people with an offer.
    pub people: Vec<usize>,
    /// The worth of an ordinary shift, which sets the scale of the search.
    pub ordinary: i64,
    /// What a skill that a slot lacks, or a veto for a shift, is worth: more than any two assignments.
    pub essential: i64,
    pub best: Roster,
    pub best_missing: i64,
    best_value: i64,
    /// By [`selfroster_core::Problem::index`]: the place in `slots`.
    numbers: Vec<Option<SlotNumber>>,
    /// By place in `slots`: who is available for it, best first.
    takers: Vec<Vec<u32>>,
    /// By person and place in `slots`. Zero where they may not take it.
    worths: Vec<i32>,
    /// By person: the days on which they have a veto for a shift.
    claimed: Vec<Vec<usize>>,
    /// By person: the value of their row, as of the last move that was kept.
    values: Vec<i64>,
    unskilled: i64,
    value: i64,
}

impl<'a> Market<'a> {
    pub fn new(trial: TrialRoster<'a>) -> Result<Self> {
        let (problem, slots) = (trial.problem, trial.open().to_vec());
        if slots.len().saturating_mul(problem.people()) > MOST_PAIRS {
            let size = format!("{} slots for {} people are too many at once", slots.len(), problem.people());
            return Err(Error::new("open shifts", size, "Plan fewer dates at a time."));
        }
        let mut numbers = vec![None; problem.slot_table_len()];
        slots
            .iter()
            .enumerate()
            .for_each(|(number, &slot)| numbers[problem.index(slot)] = Some(SlotNumber::new(number)));
        let pairs = (0..problem.people()).flat_map(|person| slots.iter().map(move |&slot| (person, slot)));
        // Comfort says who takes a shift, never whether it is taken, so each is worth all discomforts more.
        let discomforts =
            problem.ward.comfort.iter().flat_map(|comfort| Discomfort::ALL.map(|kind| comfort.weight(kind)));
        let for_comfort = MINUTE * i64::from(discomforts.sum::<u32>() * problem.ward.open_shifts.soft_rule_minutes);
        let offer = |(person, slot)| match if trial.may(person, slot) { worth(problem, person, slot) } else { 0 } {
            0 => 0,
            worth => (worth + for_comfort) as i32,
        };
        let worths: Vec<i32> = pairs.map(offer).collect();
        let claimed = |member: &Member| {
            (0..problem.days()).filter(|&day| member.broken_veto(&problem.calendar, day, Cell::OFF).is_some()).collect()
        };
        let mut market = Self {
            offers: Vec::new(),
            people: Vec::new(),
            ordinary: MINUTE,
            essential: 2 * i64::from(worths.iter().copied().max().unwrap_or(0)) + MINUTE,
            best: trial.rows().clone(),
            best_missing: trial.missing(),
            best_value: 0,
            takers: Vec::new(),
            claimed: problem.members.iter().map(claimed).collect(),
            values: Vec::new(),
            unskilled: trial.unskilled(),
            value: 0,
            numbers,
            worths,
            slots,
            trial,
        };
        market.rank_pairs();
        for person in 0..problem.people() {
            let soft = market.trial.soft_cost(person).unwrap_or(0);
            market.values.push(market.gross(person) - market.soft_loss(soft));
        }
        Ok(market)
    }

    fn rank_pairs(&mut self) {
        let team = 0..self.trial.problem.people();
        let offers = |person| {
            let mut slots: Vec<Slot> =
                self.slots.iter().copied().filter(|&slot| self.worth(person, slot) > 0).collect();
            slots.sort_by_key(|&slot| Reverse(self.worth(person, slot)));
            slots
        };
        let takers = |&slot: &Slot| {
            let mut people: Vec<u32> =
                team.clone().filter(|&person| self.worth(person, slot) > 0).map(|p| p as u32).collect();
            people.sort_by_key(|&person| Reverse(self.worth(person as usize, slot)));
            people
        };
        (self.offers, self.takers) = (team.clone().map(offers).collect(), self.slots.iter().map(takers).collect());
        self.people = team.filter(|&person| !self.offers[person].is_empty()).collect();
        let middle = |&person: &usize| self.worth(person, self.offers[person][self.offers[person].len() / 2]);
        self.ordinary = (self.people.iter().map(middle).sum::<i64>() / self.people.len().max(1) as i64).max(MINUTE);
    }

    /// The place of a slot in `slots`.
    #[inline]
    pub fn number(&self, slot: Slot) -> usize {
        self.numbers[self.trial.problem.index(slot)].expect("only open slots are on offer").index()
    }

    /// Zero for a day off, and for what the person may not take.
    #[inline]
    pub fn worth(&self, person: usize, slot: Slot) -> i64 {
        match self.numbers[self.trial.problem.index(slot)] {
            None => 0,
            Some(number) => self.worths[person * self.slots.len() + number.index()].into(),
        }
    }

    pub fn takers(&self, slot: Slot) -> &[u32] {
        &self.takers[self.number(slot)]
    }

    /// The shift that the planner has given a person on a day.
    #[inline]
    pub fn held(&self, person: usize, day: usize) -> Option<Slot> {
        let cell = self.trial.cell(person, day);
        (cell != Cell::OFF && self.trial.is_free(person, day)).then_some(Slot { day, cell })
    }

    /// All the shifts that the planner has given a person, in order of day.
    pub fn all_held(&self, person: usize) -> Vec<Slot> {
        (0..self.trial.problem.days()).filter_map(|day| self.held(person, day)).collect()
    }

    /// One of the shifts that the planner has given a person, mostly from the week of `day`.
    pub fn held_near(&self, person: usize, day: usize, chance: &mut Chance) -> Option<Slot> {
        let days = if chance.percent(SAME_WEEK) { self.week_of(day) } else { 0..self.trial.problem.days() };
        chance.pick(&days.filter_map(|day| self.held(person, day)).collect::<SmallVec<[Slot; 16]>>())
    }

    /// The calendar week, as far as it is in the period.
    pub fn week_of(&self, day: usize) -> std::ops::Range<usize> {
        let weekday = self.trial.problem.calendar.day_of_week(day as i32) as usize;
        day.saturating_sub(weekday)..(day + 7 - weekday).min(self.trial.problem.days())
    }

    #[inline]
    pub fn soft_loss(&self, cost: i64) -> i64 {
        const MOST: i64 = 1 << 48;
        cost.saturating_mul(MINUTE * i64::from(self.trial.problem.ward.open_shifts.soft_rule_minutes)).min(MOST)
    }

    /// Keeps the move under way if it is legal and loses at most `allowance`; otherwise undoes it.
    pub fn settle(&mut self, allowance: i64) -> bool {
        let kept = self.keep_if_within(allowance).is_some();
        self.trial.undo_to(0);
        kept
    }

    /// For a roster that has no slot overfilled.
    pub fn remember_if_best(&mut self) {
        if self.value > self.best_value {
            self.best.clone_from(self.trial.rows());
            (self.best_value, self.best_missing) = (self.value, self.trial.missing());
        }
    }

    fn keep_if_within(&mut self, allowance: i64) -> Option<()> {
        let people = self.trial.touched();
        self.trial.work += (people.len() * (4 + self.trial.problem.days() / 4)) as u64;
        let mut values: SmallVec<[i64; 8]> = people.iter().map(|&person| self.gross(person)).collect();
        let mut gain = people.iter().zip(&values).map(|(&person, value)| value - self.values[person]).sum::<i64>()
            + (self.unskilled - self.trial.unskilled()) * self.essential;
        (!people.is_empty() && gain >= -allowance).then_some(())?;
        for (&person, value) in people.iter().zip(&mut values) {
            let soft = self.trial.soft_cost(person)?;
            *value -= self.soft_loss(soft);
            gain -= self.soft_loss(soft);
        }
        (gain >= -allowance).then_some(())?;
        people.into_iter().zip(values).for_each(|(person, value)| self.values[person] = value);
        (self.value, self.unskilled) = (self.value + gain, self.trial.unskilled());
        self.trial.keep();
        Some(())
    }

    /// The value of a person's row before the soft rules.
    fn gross(&self, person: usize) -> i64 {
        let (calendar, member) = (&self.trial.problem.calendar, &self.trial.problem.members[person]);
        let (mut value, mut minutes) = (0, 0);
        for (day, &cell) in self.trial.rows()[person].iter().enumerate().filter(|(_, cell)| **cell != Cell::OFF) {
            minutes += i64::from(calendar.worked(day as i32, cell));
            if self.trial.is_free(person, day) {
                value += self.worth(person, Slot { day, cell }) + self.veto_worth(person, day);
            }
        }
        // Too small to outweigh a coefficient: among equals, a shift goes to whoever is furthest below their hours.
        let distance = minutes - i64::from(member.hours.aim());
        value - distance * distance / (HOURS_DIVISOR * calendar.days.max(7) as i64)
    }

    /// What it is worth, beyond the coefficients, that the person works on this day at all.
    #[inline]
    pub fn veto_worth(&self, person: usize, day: usize) -> i64 {
        if self.claimed[person].contains(&day) { self.essential } else { 0 }
    }
}
