//! A better row close to a given one, found without filling the table that the exact search needs.
//!
//! A patch puts one entry on one day, or on two days running. The most promising patches are each completed with
//! the cheapest others that even out the hours and the changes. The guide's rules judge a patch on its own, so the
//! caller still has to put the whole row to all the rules.

use selfroster_core::problem::Cell;
use smallvec::SmallVec;

use super::{
    balance::{Counts, Steps},
    guide::{Guide, place_in},
};

/// So many patches are tried as a beginning, and completed from the best so many of each kind.
const SEEDS: usize = 5;
const BEST_OF_A_KIND: usize = 3;
/// A patch is taken to touch the small rules this many days either way.
const REACH: usize = 2;
/// A whole weekend with two single days for it, and one more to make room in the kept limit.
const MOST_PATCHES: usize = 4;

/// Its entries go by their number within the day. A patch of one day has the second as it is.
#[derive(Clone, Copy)]
struct Patch {
    day: u16,
    entries: [u16; 2],
    days: u16,
    /// The number of what it does to the counts.
    kind: u16,
    /// What it adds in soft rules, and for each time that it was part of a row that was turned down.
    extra: f64,
}

/// The patches of one row. They are made anew only near the days that differ from the last row.
#[derive(Default)]
pub(super) struct Patches {
    /// By day: the row's entry, the guide's state before it, and the patches that begin there.
    row: Vec<u16>,
    states: Vec<usize>,
    by_day: Vec<Vec<Patch>>,
    kinds: Vec<Counts>,
    counts: Counts,
    /// By kind: the best patches at the prices in hand, with their worth.
    best: Vec<[Option<(f64, Patch)>; BEST_OF_A_KIND]>,
    /// By kind: what a patch must get under to be among them.
    bars: Vec<f64>,
    /// Those in the last row that was suggested.
    suggested: SmallVec<[Patch; MOST_PATCHES]>,
}

impl Patches {
    /// Makes them those of this row, which the guide must hold. Returns how many were made.
    pub fn follow(&mut self, guide: &Guide, steps: &Steps, row: &[Cell]) -> Option<u64> {
        let number = |(day, &cell): (usize, &Cell)| {
            Some(guide.days[day].entries.iter().position(|entry| entry.cell == cell)? as u16)
        };
        let row: Vec<u16> = row.iter().enumerate().map(number).collect::<Option<_>>()?;
        if row == self.row {
            return Some(0);
        }
        let mut states = vec![0];
        for (layer, &entry) in guide.days.iter().zip(&row) {
            states.push(layer.follow(states[states.len() - 1], entry)?.0);
        }
        let counts_of = |day: usize, entry: u16| steps.counts(guide.days[day].entries[usize::from(entry)].step);
        self.counts = row
            .iter()
            .enumerate()
            .try_fold(steps.first_counts()?, |sum, (day, &entry)| Some(sum + counts_of(day, entry)?))?;
        let (old, mut made) = (std::mem::replace(&mut self.row, row), 0);
        self.states = states;
        self.by_day.resize(self.row.len(), Vec::new());
        for day in 0..self.row.len() {
            let near = day.saturating_sub(REACH)..self.row.len().min(day + 2 + REACH);
            if old.get(near.clone()) == Some(&self.row[near]) {
                continue;
            }
            self.by_day[day].clear();
            for (first, entry) in
                guide.days[day].entries.iter().enumerate().filter(|(first, _)| *first != usize::from(self.row[day]))
            {
                let again = guide
                    .days
                    .get(day + 1)
                    .and_then(|next| next.entries.iter().position(|next| next.cell == entry.cell));
                let again = again.map(|second| second as u16).filter(|&second| second != self.row[day + 1]);
                for (days, second) in [(1, 0)].into_iter().chain(again.map(|second| (2, second))) {
                    let entries = [first as u16, second];
                    made += 1;
                    let Some(extra) = self.added_cost(guide, day, &entries[..days]) else { continue };
                    let mut counts = Counts::default();
                    for (day, &entry) in (day..).zip(&entries[..days]) {
                        counts = counts + counts_of(day, entry)? - counts_of(day, self.row[day])?;
                    }
                    let kind = place_in(&mut self.kinds, counts) as u16;
                    self.by_day[day].push(Patch { day: day as u16, entries, days: days as u16, kind, extra });
                }
            }
        }
        Some(made)
    }

    /// Of the guide's soft rules. None where it breaks one of its hard ones.
    fn added_cost(&self, guide: &Guide, first: usize, entries: &[u16]) -> Option<f64> {
        let (mut state, mut added) = (self.states[first], 0.0);
        for (day, layer) in guide.days.iter().enumerate().skip(first) {
            let entry = entries.get(day - first);
            if entry.is_none() && state == self.states[day] {
                break;
            }
            let cost;
            (state, cost) = layer.follow(state, *entry.unwrap_or(&self.row[day]))?;
            added += cost - layer.follow(self.states[day], self.row[day])?.1;
        }
        Some(added)
    }

    /// A row that seems to save more than `least` at the entries' worths, and the patches that were looked at.
    pub fn suggest(&mut self, guide: &Guide, steps: &Steps, least: f64) -> (Option<Vec<Cell>>, u64) {
        let worth = |day: usize, entry: u16| guide.days[day].entries[usize::from(entry)].worth;
        let mut seen = 0;
        self.bars.clear();
        self.bars.resize(self.kinds.len(), f64::INFINITY);
        self.best.clear();
        self.best.resize(self.kinds.len(), [None; BEST_OF_A_KIND]);
        for (day, patches) in self.by_day.iter().enumerate() {
            seen += patches.len() as u64;
            for patch in patches {
                let mut change = patch.extra + worth(day, patch.entries[0]) - worth(day, self.row[day]);
                if patch.days == 2 {
                    change += worth(day + 1, patch.entries[1]) - worth(day + 1, self.row[day + 1]);
                }
                if change < self.bars[usize::from(patch.kind)] {
                    let best = &mut self.best[usize::from(patch.kind)];
                    let mut carried = Some((change, *patch));
                    for known in best.iter_mut().filter(|known| known.is_none_or(|known| change < known.0)) {
                        std::mem::swap(known, &mut carried);
                    }
                    self.bars[usize::from(patch.kind)] = best[BEST_OF_A_KIND - 1].map_or(f64::INFINITY, |last| last.0);
                }
            }
        }
        let mut seeds: Vec<_> = self.best.iter().filter_map(|best| best[0]).filter(|seed| seed.0 < -least).collect();
        seeds.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.kind.cmp(&b.1.kind)));
        seeds.truncate(SEEDS);
        seen += 4 * (seeds.len() * self.kinds.len()) as u64;
        let completed = seeds.into_iter().filter_map(|seed| self.completed(steps, seed));
        let Some((_, patches)) = completed.filter(|found| found.0 < -least).min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return (None, seen);
        };
        let mut row = self.row.clone();
        for patch in &patches {
            row[usize::from(patch.day)..][..patch.days.into()].copy_from_slice(&patch.entries[..patch.days.into()]);
        }
        self.suggested = patches;
        (Some(guide.days.iter().zip(row).map(|(layer, entry)| layer.entries[usize::from(entry)].cell).collect()), seen)
    }

    /// Adds the patch that costs least for each step that it brings the row nearer to an end, until it is there.
    fn completed(
        &self,
        steps: &Steps,
        (mut worth, seed): (f64, Patch),
    ) -> Option<(f64, SmallVec<[Patch; MOST_PATCHES]>)> {
        let (mut chosen, mut counts) =
            (SmallVec::<[Patch; MOST_PATCHES]>::from_slice(&[seed]), self.counts + self.kinds[usize::from(seed.kind)]);
        while let lack @ 1.. = steps.lack(counts) {
            (chosen.len() < MOST_PATCHES).then_some(())?;
            let is_apart = |patch: &Patch| {
                chosen.iter().all(|other| patch.day > other.day + other.days || other.day > patch.day + patch.days)
            };
            let helpful = self.kinds.iter().zip(&self.best).filter_map(|(&kind, best)| {
                let progress = Some(lack - steps.lack(counts + kind)).filter(|&progress| progress > 0)?;
                let (change, patch) = best.iter().flatten().find(|known| is_apart(&known.1))?;
                Some((change / f64::from(progress), *change, *patch))
            });
            let (_, change, patch) = helpful.min_by(|a, b| a.0.total_cmp(&b.0))?;
            (worth, counts) = (worth + change, counts + self.kinds[usize::from(patch.kind)]);
            chosen.push(patch);
        }
        Some((worth + steps.end_cost_of(counts) - steps.end_cost_of(self.counts), chosen))
    }

    /// The last suggestion was no good, for a reason that the guide does not know. Its patches now cost more.
    pub fn doubt(&mut self, amount: f64) {
        for failed in &self.suggested {
            let same = self.by_day[usize::from(failed.day)]
                .iter_mut()
                .filter(|patch| (patch.entries, patch.days) == (failed.entries, failed.days));
            same.for_each(|patch| patch.extra += amount);
        }
    }
}
