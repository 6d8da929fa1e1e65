//! A trial roster with its score kept up to date, and the best roster seen on it.

use std::ops::Range;

use selfroster_core::problem::{Cell, Roster, Slot};
use smallvec::SmallVec;

use super::{
    WeekendWeights,
    layout::Layout,
    score::{Score, Scorer},
};
use crate::trial::TrialRoster;

/// The shifts that one person works in one weekend, in order of day.
pub type Combination = SmallVec<[Slot; 4]>;

/// Work for scoring one row, beyond a unit for each weekend.
const SCORING: u64 = 6;

pub struct ScoredRoster<'a> {
    pub trial: TrialRoster<'a>,
    pub scorer: Scorer,
    pub weights: Option<WeekendWeights>,
    /// The people whose own scores could be better.
    pub wanting: Vec<usize>,
    pub best: Roster,
    pub best_score: Score,
    pub best_missing: i64,
    scores: Vec<Score>,
    /// What the slots lacked when the last move was kept.
    lacking: i64,
    total: Score,
}

impl<'a> ScoredRoster<'a> {
    pub fn new(trial: TrialRoster<'a>, layout: Layout, weights: Option<WeekendWeights>) -> Self {
        let (people, lacking) = (trial.problem.people(), trial.missing() + trial.unskilled());
        let mut scored = Self {
            scorer: Scorer::new(&trial, layout),
            weights,
            wanting: Vec::new(),
            best: trial.rows().clone(),
            best_score: Score::default(),
            best_missing: trial.missing(),
            scores: vec![Score::default(); people],
            lacking,
            total: Score { unfilled: lacking, ..Score::default() },
            trial,
        };
        for person in 0..people {
            let score = scored.full_score(person).unwrap_or_default();
            scored.record(person, score);
        }
        scored.best_score = scored.total;
        scored
    }

    pub fn weekends(&self) -> usize {
        self.scorer.layout.weekends.len()
    }

    pub fn days(&self, weekend: usize) -> Range<usize> {
        self.scorer.layout.weekends[weekend].days.clone()
    }

    pub fn weekend_of(&self, day: usize) -> usize {
        self.scorer.layout.weekends.partition_point(|weekend| weekend.days.end <= day)
    }

    /// What a person works on these days and could give up.
    pub fn held(&self, person: usize, days: Range<usize>) -> Combination {
        let entries = days.map(|day| Slot { day, cell: self.trial.cell(person, day) });
        entries.filter(|entry| entry.cell != Cell::OFF && self.trial.is_free(person, entry.day)).collect()
    }

    pub fn give_up(&mut self, person: usize, shifts: &[Slot]) {
        shifts.iter().for_each(|shift| self.trial.clear(person, shift.day));
    }

    /// Whether the person is off on these shifts' days and available for them. It does not ask the rules.
    pub fn could_take(&self, person: usize, shifts: &[Slot]) -> bool {
        shifts.iter().all(|&shift| self.trial.cell(person, shift.day) == Cell::OFF && self.trial.may(person, shift))
    }

    pub fn take(&mut self, person: usize, shifts: &[Slot]) {
        shifts.iter().for_each(|&shift| self.trial.set(person, shift));
    }

    /// What the move under way does to one person's score. None if it breaks a rule.
    pub fn change_for(&mut self, person: usize) -> Option<Score> {
        Some(self.full_score(person)? - self.scores[person])
    }

    /// What a score, or a change in it, is compared by.
    pub fn rank(&self, score: Score) -> Score {
        ranked(score, self.weights)
    }

    /// Keeps the move under way if it is legal and `accepts` its change in score; otherwise undoes it.
    pub fn settle(&mut self, accepts: impl Fn(Score) -> bool) -> bool {
        let kept = self.keep_if(accepts).is_some();
        self.trial.undo_to(0);
        kept
    }

    pub fn settle_if_better(&mut self) -> bool {
        let weights = self.weights;
        self.settle(|change| ranked(change, weights) < Score::default())
    }

    pub fn load(&mut self, rows: &[Vec<Cell>]) {
        self.trial.load(rows);
        self.settle(|_| true);
    }

    pub fn remember_if_best(&mut self) {
        if self.rank(self.total) < self.rank(self.best_score) {
            self.best.clone_from(self.trial.rows());
            (self.best_score, self.best_missing) = (self.total, self.trial.missing());
        }
    }

    fn keep_if(&mut self, accepts: impl Fn(Score) -> bool) -> Option<()> {
        let (people, lacking) = (self.trial.touched(), self.trial.missing() + self.trial.unskilled());
        self.trial.work += people.len() as u64 * (SCORING + self.weekends() as u64 / 2);
        let mut scores: SmallVec<[Score; 4]> =
            people.iter().map(|&person| self.scorer.own(&self.trial, person)).collect();
        let mut change: Score = people.iter().zip(&scores).map(|(&person, &new)| new - self.scores[person]).sum();
        change.unfilled += lacking - self.lacking;
        // So far the soft rules count as costing nothing, and asking them can only make the change worse.
        (!people.is_empty() && accepts(change)).then_some(())?;
        for (&person, score) in people.iter().zip(&mut scores) {
            let soft = self.trial.soft_cost(person)?;
            score.wishes += soft;
            change.wishes += soft;
        }
        accepts(change).then_some(())?;
        people.into_iter().zip(scores).for_each(|(person, score)| self.record(person, score));
        self.total.unfilled += lacking - std::mem::replace(&mut self.lacking, lacking);
        self.trial.keep();
        debug_assert_eq!(
            self.total,
            self.scores.iter().copied().sum::<Score>() + Score { unfilled: lacking, ..Score::default() }
        );
        Some(())
    }

    fn full_score(&mut self, person: usize) -> Option<Score> {
        let wishes = self.trial.soft_cost(person)?;
        self.trial.work += SCORING + self.weekends() as u64 / 2;
        Some(self.scorer.own(&self.trial, person) + Score { wishes, ..Score::default() })
    }

    fn record(&mut self, person: usize, score: Score) {
        self.total = self.total + score - std::mem::replace(&mut self.scores[person], score);
        match (self.scorer.is_wanting(person, score), self.wanting.binary_search(&person)) {
            (true, Err(at)) => self.wanting.insert(at, person),
            (false, Ok(at)) => drop(self.wanting.remove(at)),
            _ => {}
        }
    }
}

fn ranked(score: Score, weights: Option<WeekendWeights>) -> Score {
    weights.map_or(score, |weights| Score {
        unfilled: score.unfilled,
        wishes: score.weighted(weights),
        ..Score::default()
    })
}
