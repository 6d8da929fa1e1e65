//! The targets as rows of a linear programme. A row's sum is how far its count moves from a reference roster's.
//!
//! In the plain case these are constraints D.3 to D.5 and 4.14 of Uijland (2012), and the gain is the number of gaps
//! filled. Otherwise what a target misses is not linear in its sum, and a slack group carries it into the totals.

use selfroster_core::{
    cover::Cover,
    problem::{Cell, Slot},
};
use smallvec::SmallVec;

use super::{Column, GAIN};
use crate::{
    limits::Limits,
    targets::{Misses, Target, Tier},
};

pub(crate) struct TargetRow {
    pub target: Target,
    /// Its count in the reference roster.
    pub have: i32,
    /// What its sum lies between.
    pub least: i32,
    pub most: i32,
}

pub(crate) struct Rows<'a> {
    pub limits: &'a Limits<'a>,
    /// By row, from row 1.
    pub targets: Vec<TargetRow>,
    /// What all the team's targets miss in the reference roster.
    pub base: Misses,
    /// By tier: the most that its total may be.
    pub caps: [Option<i32>; 4],
    /// By quota: its row, or 0 where it has none.
    by_quota: Vec<u32>,
}

/// How the totals of the rows enter a [`super::Choice`].
#[derive(Clone, Copy)]
pub(crate) struct Slack<'r> {
    pub rows: &'r Rows<'r>,
    /// The gain is what this tier misses less.
    pub gain: Option<Tier>,
    /// The cost of each place that a tier misses more.
    pub cost: Option<(Tier, i64)>,
}

impl TargetRow {
    /// What it misses more than in the reference roster.
    #[inline]
    pub fn change(&self, sum: i32) -> Misses {
        self.target.misses(self.have + sum) - self.target.misses(self.have)
    }

    /// The sums at which its misses bend, and both its bounds.
    pub fn corners(&self) -> SmallVec<[i32; 5]> {
        let Target { floor, preferred, max, .. } = self.target;
        let bends = [floor, preferred, max].map(|level| (level - self.have).clamp(self.least, self.most));
        let mut corners: SmallVec<_> = [self.least].into_iter().chain(bends).chain([self.most]).collect();
        corners.dedup();
        corners
    }
}

impl<'a> Rows<'a> {
    /// A row for each of the quotas that has a target. `range` gives the counts that it may end between.
    pub fn new(
        limits: &'a Limits<'a>,
        reference: &Cover,
        quotas: impl Iterator<Item = usize>,
        range: impl Fn(&Target) -> (i32, i32),
    ) -> Self {
        let have = |cover: &Cover, target: &Target| i32::from(cover.counts()[target.quota]);
        let mut base: Misses = limits.targets.all().map(|target| target.misses(have(reference, target))).sum();
        base[Tier::Excess] -= limits.start_cover.excesses() as i32;
        let (mut targets, mut by_quota) = (Vec::new(), vec![0; reference.counts().len()]);
        for &target in quotas.filter_map(|quota| limits.targets.get(quota)) {
            if by_quota[target.quota] == 0 {
                let (have, (least, most)) = (have(reference, &target), range(&target));
                targets.push(TargetRow { target, have, least: least - have, most: most - have });
                by_quota[target.quota] = targets.len() as u32;
            }
        }
        Self { limits, targets, base, caps: [None; 4], by_quota }
    }

    /// What the person adds to rows in this slot, beyond what they would with the day off.
    #[inline]
    pub fn of(&self, person: usize, slot: Slot) -> impl Iterator<Item = (u32, i32)> {
        let rows = self.limits.targets.steps(person, slot).map(|(quota, amount)| (self.by_quota[quota], amount));
        // In the plain case each person more in a short slot fills a gap.
        let fills = |row: u32| self.limits.targets.is_plain && self.target(row).have < self.target(row).target.floor;
        rows.filter(|entry| entry.0 != 0)
            .flat_map(move |entry| [entry].into_iter().chain(fills(entry.0).then_some((GAIN, 1))))
    }

    #[inline]
    pub fn target(&self, row: u32) -> &TargetRow {
        &self.targets[row as usize - 1]
    }

    /// Adds a person's coming (1) or going (-1) to a column.
    pub fn count(&self, column: &mut Column, person: usize, slot: Slot, way: i32) {
        if slot.cell != Cell::OFF {
            self.of(person, slot).for_each(|(row, amount)| column.add(row, way * amount));
            column.shifts.push((slot, way > 0));
        }
    }

    /// How far the totals lie above their caps, all together.
    pub fn above_caps(&self, misses: Misses) -> i32 {
        self.caps.iter().zip(misses.0).filter_map(|(cap, total)| Some((total - (*cap)?).max(0))).sum()
    }
}

impl Slack<'_> {
    /// The gain's, the targets', and then one for each cap.
    pub fn bounds(&self, most_gain: i32) -> Vec<(i32, i32)> {
        let Rows { targets, base, .. } = self.rows;
        let of_target = |row: &TargetRow| if self.has_group(row) { (0, 0) } else { (row.least, row.most) };

        let caps = self.caps().map(|(tier, cap)| (-self.furthest(tier, -1), cap - base[tier]));
        let least_gain = self.gain.map_or(0, |tier| -self.furthest(tier, 1));
        [(least_gain, most_gain)].into_iter().chain(targets.iter().map(of_target)).chain(caps).collect()
    }

    /// The most that the rows can raise (1) or lower (-1) a tier's total by.
    pub fn furthest(&self, tier: Tier, way: i32) -> i32 {
        let of_row = |row: &TargetRow| row.corners().iter().map(|&sum| way * row.change(sum)[tier]).max().unwrap_or(0);
        self.rows.targets.iter().map(of_row).sum()
    }

    /// The rows that have a slack group.
    pub fn groups(&self) -> impl Iterator<Item = u32> {
        self.rows.targets.iter().zip(1..).filter(|(row, _)| self.has_group(row)).map(|(_, row)| row)
    }

    /// The column of a row's group that goes with this sum. None where the sum is out of bounds.
    pub fn column(&self, row: u32, sum: i32) -> Option<Column> {
        let target = Some(self.rows.target(row)).filter(|target| (target.least..=target.most).contains(&sum))?;
        let (change, first_cap) = (target.change(sum), 1 + self.rows.targets.len() as u32);
        let caps = self.caps().zip(first_cap..).map(|((tier, _), row)| (row, change[tier]));
        let entries = [(row, -sum), (GAIN, self.gain.map_or(0, |tier| -change[tier]))].into_iter().chain(caps);
        Some(Column {
            entries: entries.filter(|entry| entry.1 != 0).collect(),
            cost: self.cost.map_or(0, |(tier, cost)| cost * i64::from(change[tier])),
            ..Column::default()
        })
    }

    fn caps(&self) -> impl Iterator<Item = (Tier, i32)> {
        Tier::ALL.into_iter().zip(self.rows.caps).filter_map(|(tier, cap)| Some((tier, cap?)))
    }

    fn has_group(&self, row: &TargetRow) -> bool {
        let mut tiers = self.caps().map(|(tier, _)| tier).chain(self.gain).chain(self.cost.map(|(tier, _)| tier));
        let varies = |tier| row.corners().iter().any(|&sum| row.change(sum)[tier] != 0);
        !self.rows.limits.targets.is_plain && tiers.any(varies)
    }
}
