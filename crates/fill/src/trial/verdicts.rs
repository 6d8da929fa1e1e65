//! The rules' verdicts on rows, remembered.
//!
//! A row is judged against the row that the person started with, not against the last one tried. So a shift can be
//! taken back from someone who is still under their hours, and a verdict depends on the row alone and can be reused.
//! Shifts that the rules cannot tell apart share their verdicts, so availability is for the caller to check.

use selfroster_core::{
    Problem, Result,
    problem::{Cell, Slot},
    rules::RowState,
};
use smallvec::SmallVec;

/// In place of a soft cost. An `Option` would make the table half as large again.
const ILLEGAL: i64 = -1;
/// Verdicts kept for each person, until the table reaches its largest size.
const VERDICTS_A_PERSON: usize = 1 << 10;
const MOST_VERDICTS: usize = 1 << 18;
/// Steps of a rule's reader that take about as long as one tick.
const STEPS_A_TICK: usize = 4;

pub struct VerdictCache<'a> {
    problem: &'a Problem,
    starts: Vec<RowState<'a>>,
    /// By cell: one that stands for all those that the rules cannot tell apart.
    classes: Vec<Cell>,
    /// By person: the hash of the row on the trial roster.
    hashes: Vec<u64>,
    /// A hash and its soft cost. A newer verdict overwrites an older one in its place.
    table: Vec<(u64, i64)>,
    /// The period as a cycle, and what each person's starting row breaks on it, by rule.
    cycle: Option<(Problem, Vec<Vec<i64>>)>,
}

impl<'a> VerdictCache<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let people = || problem.members.iter().enumerate();
        let size = (problem.people() * VERDICTS_A_PERSON).next_power_of_two().min(MOST_VERDICTS);
        Self {
            problem,
            starts: people().map(|(person, member)| RowState::new(problem, person, &member.current)).collect(),
            classes: problem.rule_classes(),
            hashes: people().map(|(person, _)| scramble(!(person as u64))).collect(),
            table: vec![(0, ILLEGAL); size],
            cycle: None,
        }
    }

    pub fn repeat_period(&mut self) -> Result<()> {
        let cycle = Problem::repeating(&self.problem.ward)?;
        let broken = self.starts.iter().enumerate().map(|(person, start)| hard_by_rule(&cycle, person, start.row()));
        let broken = broken.collect();
        self.cycle = Some((cycle, broken));
        self.table.fill((0, ILLEGAL));
        Ok(())
    }

    /// Keeps the row's hash up to date, by Zobrist's method.
    #[inline]
    pub fn note(&mut self, person: usize, old: Slot, new: Slot) {
        self.hashes[person] ^= self.key(old) ^ self.key(new);
    }

    /// Whether the hash that was kept up edit by edit is that of this row.
    pub fn knows(&self, person: usize, row: &[Cell]) -> bool {
        let entries = row.iter().chain(self.starts[person].row()).zip((0..row.len()).cycle());
        self.hashes[person]
            == entries.fold(scramble(!(person as u64)), |hash, (&cell, day)| hash ^ self.key(Slot { day, cell }))
    }

    #[inline]
    fn key(&self, entry: Slot) -> u64 {
        scramble((entry.day as u64) << 16 | u64::from(self.classes[entry.cell.index()].0))
    }

    #[inline]
    pub fn verdict(&mut self, person: usize, row: &[Cell], work: &mut u64) -> Option<i64> {
        let hash = self.hashes[person];
        let at = (hash >> 32) as usize & (self.table.len() - 1);
        *work += 1;
        if self.table[at].0 != hash {
            self.table[at] = (hash, self.judge(person, row, work).unwrap_or(ILLEGAL));
        }
        Some(self.table[at].1).filter(|&cost| cost != ILLEGAL)
    }

    #[inline]
    pub fn verdict_with(&mut self, person: usize, row: &mut [Cell], entries: &[Slot], work: &mut u64) -> Option<i64> {
        let (hash, mut before) = (self.hashes[person], SmallVec::<[Slot; 4]>::new());
        for &entry in entries {
            let old = Slot { cell: std::mem::replace(&mut row[entry.day], entry.cell), ..entry };
            self.note(person, old, entry);
            before.push(old);
        }
        let verdict = self.verdict(person, row, work);
        before.iter().rev().for_each(|old| row[old.day] = old.cell);
        self.hashes[person] = hash;
        verdict
    }

    fn judge(&self, person: usize, row: &[Cell], work: &mut u64) -> Option<i64> {
        let (start, rules) = (&self.starts[person], self.problem.tracks(person).len());
        let mut edits = SmallVec::<[Slot; 32]>::new();
        for (day, (&cell, &was)) in row.iter().zip(start.row()).enumerate() {
            if cell != was {
                edits.push(Slot { day, cell });
            }
        }
        *work += (rules * (edits.len() + 2) / STEPS_A_TICK) as u64;
        if !start.admits(&edits) {
            return None;
        }
        if let Some((cycle, broken)) = &self.cycle {
            *work += (rules * (row.len() + cycle.calendar.past()) / 2) as u64;
            if hard_by_rule(cycle, person, row).iter().zip(&broken[person]).any(|(now, was)| now > was) {
                return None;
            }
        }
        Some(start.cost().soft + start.soft_change(&edits))
    }
}

/// In the order of [`Problem::rules_for`]. On a cycle the tracks differ from row to row, so some may be absent.
fn hard_by_rule(cycle: &Problem, person: usize, row: &[Cell]) -> Vec<i64> {
    let costs: Vec<_> = RowState::new(cycle, person, row).cost_by_rule().collect();
    let hard = |&rule: &usize| costs.iter().find(|(other, _)| *other == rule).map_or(0, |(_, cost)| cost.hard);
    cycle.rules_for(person).iter().map(hard).collect()
}

/// The output function of SplitMix64.
#[inline]
fn scramble(number: u64) -> u64 {
    let mut bits = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
