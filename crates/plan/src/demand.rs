//! Demand as a table of quotas: one for each slot, and one for each entry of a slot's skill mix.

use std::ops::Range;

use selfroster_core::{
    Problem,
    problem::{Cell, Slot},
};

/// A head count with what it costs to miss it. Days off and absences have a quota that costs nothing.
#[derive(Clone, Copy, Default)]
pub struct Quota {
    pub min: i32,
    pub max: i32,
    /// Above this, `crowding` is due as well as `excess`.
    pub crowded: i32,
    pub shortage: u32,
    pub excess: u32,
    pub crowding: u32,
}

impl Quota {
    pub fn cost_below(&self, have: i32) -> i64 {
        i64::from(self.shortage) * i64::from((self.min - have).max(0))
    }

    pub fn cost_above(&self, have: i32) -> i64 {
        i64::from(self.excess) * i64::from((have - self.max).max(0))
            + i64::from(self.crowding) * i64::from((have - self.crowded).max(0))
    }

    pub fn cost(&self, have: i32) -> i64 {
        self.cost_below(have) + self.cost_above(have)
    }
}

pub struct Quotas {
    /// Day by day: first one for each cell, then the skill mixes.
    pub all: Vec<Quota>,
    pub per_day: usize,
    /// By cell: where its mix starts within a day.
    mix_starts: Vec<usize>,
}

impl Quotas {
    pub fn new(problem: &Problem) -> Self {
        let weights = &problem.ward.plan;
        let mixes = |cell| problem.shift(cell).map_or(&[][..], |shift| &shift.mix);
        let (mut per_day, mut mix_starts) = (problem.calendar.cells(), Vec::new());
        for cell in problem.calendar.all_cells() {
            mix_starts.push(per_day);
            per_day += mixes(cell).len();
        }
        let mut all = vec![Quota::default(); problem.days() * per_day];
        for slot @ Slot { day, cell } in problem.slots() {
            let need = problem.need(slot);
            let (min, max) = (i32::from(need.min), i32::from(need.max));
            let (shortage, excess, crowding) = (weights.shortage, weights.excess, weights.crowding);
            all[day * per_day + cell.index()] =
                Quota { min, max, crowded: max + (max + 3) / 4, shortage, excess, crowding };
            for (quota, mix) in all[day * per_day + mix_starts[cell.index()]..].iter_mut().zip(mixes(cell)) {
                let min = min.min(mix.least.into());
                *quota = Quota { min, max: min, crowded: min, shortage: weights.skill_shortage, ..Quota::default() };
            }
        }
        for own in &weights.slots {
            let cell = problem.calendar.cell(&own.shift).filter(|&cell| problem.calendar.is_work(cell));
            if let Some((day, cell)) = problem.ward.day_of(own.date).zip(cell) {
                let quota = &mut all[day * per_day + cell.index()];
                (quota.shortage, quota.excess) = (own.shortage, own.excess);
            }
        }
        Self { all, per_day, mix_starts }
    }

    /// The quotas that prices are set by, and their middle weight for an open shift.
    ///
    /// Where that weight dwarfs all others it is brought down to 20 times the largest of them. It still wins, and
    /// the swings of the prices no longer drown the small costs.
    pub fn tempered(&self, problem: &Problem) -> (Vec<Quota>, u32) {
        let settings = &problem.ward.plan;
        let wishes = problem.members.iter().flat_map(|member| &member.wishes).map(|wish| wish.weight);
        let rules = problem.ward.rules.iter().filter_map(|rule| rule.weight);
        let aims = [settings.changed_day, settings.fair_hours, settings.fair_nights, settings.fair_weekends];
        let others = wishes.chain(rules).chain(aims).chain(self.all.iter().map(|quota| quota.excess));
        let ceiling = 20 * others.fold(5, u32::max);
        let mut weights: Vec<_> = self.all.iter().filter(|quota| quota.min > 0).map(|quota| quota.shortage).collect();
        weights.sort_unstable();
        let middle = weights.get(weights.len() / 2).copied().unwrap_or(100);
        let temper = |quota: &Quota| {
            let scaled = u64::from(quota.shortage) * u64::from(ceiling) / u64::from(middle.max(ceiling));
            Quota { shortage: quota.shortage.min(ceiling).max(scaled as u32), ..*quota }
        };
        (self.all.iter().map(temper).collect(), middle.min(ceiling))
    }

    /// The quotas that a cell counts towards, by their place within a day. `mix` is the person's, by cell.
    #[inline]
    pub fn met_by(&self, mix: &[u8], cell: Cell) -> impl Iterator<Item = usize> + use<> {
        let (bits, start) = (mix[cell.index()], self.mix_starts[cell.index()]);
        let skills = (0..u8::BITS - bits.leading_zeros()).filter(move |bit| bits >> bit & 1 == 1);
        std::iter::once(cell.index()).chain(skills.map(move |bit| start + bit as usize))
    }

    /// Adds `step` to the head count of every quota that these days of a row count towards.
    pub fn count(&self, have: &mut [i32], mix: &[u8], cells: &[Cell], step: i32) {
        for (day, &cell) in cells.iter().enumerate() {
            self.met_by(mix, cell).for_each(|quota| have[day * self.per_day + quota] += step);
        }
    }

    pub fn on(&self, days: &Range<usize>) -> Range<usize> {
        days.start * self.per_day..days.end * self.per_day
    }

    pub fn is_skill_mix(&self, index: usize) -> bool {
        index % self.per_day >= self.mix_starts.len()
    }
}
