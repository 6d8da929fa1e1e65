//! A board with its score kept up to date, and the best roster seen on it.

use std::ops::Range;

use selfroster_core::problem::{Cell, Roster, Slot};
use smallvec::SmallVec;

use super::{
    WeekendWeights,
    layout::Layout,
    score::{Score, Scorer},
};
use crate::board::Board;

/// The shifts that one person works in one weekend, in order of day.
pub type Combination = SmallVec<[Slot; 4]>;

/// Work for scoring one row, beyond a unit for each weekend.
const SCORING: u64 = 6;

pub struct Draft<'a> {
    pub board: Board<'a>,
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

impl<'a> Draft<'a> {
    pub fn new(board: Board<'a>, layout: Layout, weights: Option<WeekendWeights>) -> Self {
        let (people, lacking) = (board.problem.people(), board.missing() + board.unskilled());
        let mut draft = Self {
            scorer: Scorer::new(&board, layout),
            weights,
            wanting: Vec::new(),
            best: board.rows().clone(),
            best_score: Score::default(),
            best_missing: board.missing(),
            scores: vec![Score::default(); people],
            lacking,
            total: Score { unfilled: lacking, ..Score::default() },
            board,
        };
        for person in 0..people {
            let score = draft.full_score(person).unwrap_or_default();
            draft.record(person, score);
        }
        draft.best_score = draft.total;
        draft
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
        let entries = days.map(|day| Slot { day, cell: self.board.cell(person, day) });
        entries.filter(|entry| entry.cell != Cell::OFF && self.board.is_free(person, entry.day)).collect()
    }

    pub fn give_up(&mut self, person: usize, shifts: &[Slot]) {
        shifts.iter().for_each(|shift| self.board.clear(person, shift.day));
    }

    /// Whether the person is off on these shifts' days and available for them. It does not ask the rules.
    pub fn could_take(&self, person: usize, shifts: &[Slot]) -> bool {
        shifts.iter().all(|&shift| self.board.cell(person, shift.day) == Cell::OFF && self.board.may(person, shift))
    }

    pub fn take(&mut self, person: usize, shifts: &[Slot]) {
        shifts.iter().for_each(|&shift| self.board.set(person, shift));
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
        self.board.undo_to(0);
        kept
    }

    pub fn settle_if_better(&mut self) -> bool {
        let weights = self.weights;
        self.settle(|change| ranked(change, weights) < Score::default())
    }

    pub fn load(&mut self, rows: &[Vec<Cell>]) {
        self.board.load(rows);
        self.settle(|_| true);
    }

    pub fn remember_if_best(&mut self) {
        if self.rank(self.total) < self.rank(self.best_score) {
            self.best.clone_from(self.board.rows());
            (self.best_score, self.best_missing) = (self.total, self.board.missing());
        }
    }

    fn keep_if(&mut self, accepts: impl Fn(Score) -> bool) -> Option<()> {
        let (people, lacking) = (self.board.touched(), self.board.missing() + self.board.unskilled());
        self.board.work += people.len() as u64 * (SCORING + self.weekends() as u64 / 2);
        let mut scores: SmallVec<[Score; 4]> =
            people.iter().map(|&person| self.scorer.own(&self.board, person)).collect();
        let mut change: Score = people.iter().zip(&scores).map(|(&person, &new)| new - self.scores[person]).sum();
        change.unfilled += lacking - self.lacking;
        // So far the soft rules count as costing nothing, and asking them can only make the change worse.
        (!people.is_empty() && accepts(change)).then_some(())?;
        for (&person, score) in people.iter().zip(&mut scores) {
            let soft = self.board.soft_cost(person)?;
            score.wishes += soft;
            change.wishes += soft;
        }
        accepts(change).then_some(())?;
        people.into_iter().zip(scores).for_each(|(person, score)| self.record(person, score));
        self.total.unfilled += lacking - std::mem::replace(&mut self.lacking, lacking);
        self.board.keep();
        Some(())
    }

    fn full_score(&mut self, person: usize) -> Option<Score> {
        let wishes = self.board.soft_cost(person)?;
        self.board.work += SCORING + self.weekends() as u64 / 2;
        Some(self.scorer.own(&self.board, person) + Score { wishes, ..Score::default() })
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
