//! All of a team's demand and pairings as targets: counts, each with a range that it may end in and what it misses.

use std::ops::{Add, AddAssign, Index, IndexMut, Sub};

use selfroster_core::{
    Problem,
    cover::{Cover, Purpose},
    problem::{Cell, Slot},
};

/// The aims that come before the cost to people, in their order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tier {
    /// Days, shifts and started hours past a hard rule or pairing.
    Broken,
    /// How far the places above maximums, summed, have grown.
    Excess,
    /// Places below a minimum.
    Open,
    /// Places below a preferred level or above a skill's maximum, and soft pairings that are broken.
    Wanted,
}

/// By tier. The lower the better.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Misses(pub [i32; 4]);

#[derive(Debug, Clone, Copy)]
pub(crate) struct Target {
    pub quota: usize,
    pub floor: i32,
    /// Never below the floor.
    pub preferred: i32,
    pub max: i32,
    /// Where a count above the maximum belongs. None for a broken pairing that the planner has approved.
    pub over: Option<Tier>,
    /// Its count may rise further above the maximum, where that serves an earlier aim or is made up for elsewhere.
    may_pass_max: bool,
}

pub(crate) struct Targets {
    /// By quota. None for one that cannot bind.
    by_quota: Vec<Option<Target>>,
    /// By slot: nobody is there and nobody is wanted.
    closed: Vec<bool>,
    /// By person and cell: what it adds to counts beyond what a day off does, with the quotas that it has on day 0.
    steps: Vec<Vec<(u32, i32)>>,
    cells: usize,
    per_day: usize,
    /// Nothing counts but the heads on each shift.
    pub is_heads_only: bool,
    /// The case of Uijland (2012): each count may only move towards its floor, and never past it.
    pub is_plain: bool,
    /// No count can be higher.
    highest: i32,
}

impl Tier {
    pub const ALL: [Self; 4] = [Self::Broken, Self::Excess, Self::Open, Self::Wanted];
}

impl Target {
    #[inline]
    pub fn misses(&self, have: i32) -> Misses {
        let mut misses = Misses([0, 0, (self.floor - have).max(0), (self.preferred - have.max(self.floor)).max(0)]);
        if let Some(tier) = self.over {
            misses[tier] += (have - self.max).max(0);
        }
        misses
    }

    /// The counts within `range` that miss no more of this tier than `have` does.
    pub fn keeping(&self, tier: Tier, have: i32, (least, most): (i32, i32)) -> (i32, i32) {
        let level = match tier {
            Tier::Open => self.floor,
            Tier::Wanted if self.preferred > self.floor && have > self.floor => self.preferred,
            _ => 0,
        };
        (least.max(have.min(level)), if self.over == Some(tier) { most.min(have.max(self.max)) } else { most })
    }
}

impl Targets {
    /// `is_plain` says whether the run is plain, given whether some shift's demand is a range.
    pub fn new(problem: &Problem, start: &Cover, is_plain: impl FnOnce(bool) -> bool) -> Self {
        let (quotas, reach) = (&problem.quotas, reach(problem));
        let pairings = problem.pairing_violations(&problem.current());
        let is_approved = |quota: usize| {
            let (date, label) =
                (problem.date(quota / quotas.per_day()), quotas.as_further(quota).map(|own| &own.label));
            let mut own = pairings.iter().filter(|found| found.first == date && Some(&found.label) == label).peekable();
            own.peek().is_some() && own.all(|found| found.approved)
        };
        let target = |quota: usize| {
            let (need, over) = match (quotas.needs()[quota], quotas.purpose(quota)) {
                (_, Purpose::Pairing(Some(0))) => return None,
                (need, Purpose::Heads) => (need, Some(Tier::Excess)),
                (need, Purpose::Pairing(None)) => (need, (!is_approved(quota)).then_some(Tier::Broken)),
                (need, Purpose::Skill | Purpose::Pairing(_)) => (need, Some(Tier::Wanted)),
            };
            let [floor, preferred, max] = [need.min, need.preferred.max(need.min), need.max].map(i32::from);
            let may_pass_max =
                max > 0 && over == Some(Tier::Excess) || matches!(quotas.purpose(quota), Purpose::Pairing(Some(_)));
            Some(Target { quota, floor, preferred, max, over, may_pass_max })
        };
        let can_bind = |target: &Target| target.preferred > 0 || target.max < reach[target.quota % quotas.per_day()];
        let is_own = |quota: usize| quota % quotas.per_day() < problem.calendar.cells();
        let others = (0..quotas.needs().len()).map(|quota| (!is_own(quota)).then(|| target(quota))?.filter(can_bind));
        let mut by_quota: Vec<_> = others.collect();

        let has_two_duties = problem.calendar.work_cells().any(|cell| !problem.calendar.parts(cell).is_empty());
        let is_heads_only = !has_two_duties && by_quota.iter().all(Option::is_none);
        let own = || problem.slots().filter_map(|slot| target(quotas.of_slot(slot)));
        let is_plain = is_heads_only
            && own().all(|own| own.preferred == own.floor)
            && is_plain(own().any(|own| own.max > own.floor));
        own().filter(|own| is_plain || can_bind(own)).for_each(|own| by_quota[own.quota] = Some(own));

        let mut closed = vec![false; problem.slot_table_len()];
        for slot in problem.slots() {
            let is_closed = |&cell: &Cell| {
                let (need, have) = (problem.need(Slot { cell, ..slot }), start.have(Slot { cell, ..slot }));
                have == 0 && if is_plain { need.min == 0 } else { need.max == 0 }
            };
            closed[problem.index(slot)] =
                is_closed(&slot.cell) || problem.calendar.parts(slot.cell).iter().any(is_closed);
            if is_closed(&slot.cell) {
                by_quota[quotas.of_slot(slot)] = None;
            }
        }
        let steps = problem.members.iter().flat_map(|member| {
            let met = move |cell| quotas.met_by(member, Slot { day: 0, cell });
            problem.calendar.all_cells().map(move |cell| {
                let more = met(cell)
                    .filter(|&quota| met(Cell::OFF).all(|other| other != quota))
                    .map(|quota| (quota as u32, 1));
                let fewer = met(Cell::OFF).skip(1).filter(|&quota| met(cell).all(|other| other != quota));
                more.chain(fewer.map(|quota| (quota as u32, -1))).collect()
            })
        });
        Self {
            steps: steps.collect(),
            cells: problem.calendar.cells(),
            per_day: quotas.per_day(),
            by_quota,
            closed,
            is_heads_only,
            is_plain,
            highest: reach.into_iter().max().unwrap_or(0),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Target> {
        self.by_quota.iter().flatten()
    }

    #[inline]
    pub fn get(&self, quota: usize) -> Option<&Target> {
        self.by_quota[quota].as_ref()
    }

    /// What the person adds to counts in this slot, beyond what they would with the day off. A mentor who is on a shift
    /// lowers its learners' counts.
    #[inline]
    pub fn steps(&self, person: usize, slot: Slot) -> impl Iterator<Item = (usize, i32)> {
        let first = slot.day * self.per_day;
        self.steps[person * self.cells + slot.cell.index()]
            .iter()
            .map(move |&(quota, amount)| (first + quota as usize, amount))
    }

    #[inline]
    pub fn is_closed(&self, problem: &Problem, slot: Slot) -> bool {
        self.closed[problem.index(slot)]
    }

    /// Where a count that is `have` may end. It falls no further below its floor.
    #[inline]
    pub fn range(&self, target: &Target, have: i32) -> (i32, i32) {
        let most = match () {
            () if self.is_plain => target.floor,
            () if target.may_pass_max => self.highest,
            () => target.max.min(self.highest),
        };
        (have.min(target.floor), have.max(most))
    }
}

/// By a quota's place within the day: the highest that the team could make its count.
fn reach(problem: &Problem) -> Vec<i32> {
    let (quotas, mut own) = (&problem.quotas, Vec::new());
    let mut reach = vec![0; quotas.per_day()];
    for member in &problem.members {
        own.clear();
        own.extend(problem.calendar.all_cells().flat_map(|cell| quotas.met_by(member, Slot { day: 0, cell })));
        own.sort_unstable();
        own.dedup();
        own.iter().for_each(|quota| reach[quota % quotas.per_day()] += 1);
    }
    reach
}

impl Index<Tier> for Misses {
    type Output = i32;

    #[inline]
    fn index(&self, tier: Tier) -> &i32 {
        &self.0[tier as usize]
    }
}

impl IndexMut<Tier> for Misses {
    #[inline]
    fn index_mut(&mut self, tier: Tier) -> &mut i32 {
        &mut self.0[tier as usize]
    }
}

impl Add for Misses {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|tier| self.0[tier] + other.0[tier]))
    }
}

impl Sub for Misses {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|tier| self.0[tier] - other.0[tier]))
    }
}

impl AddAssign for Misses {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl std::iter::Sum for Misses {
    fn sum<I: Iterator<Item = Self>>(items: I) -> Self {
        items.fold(Self::default(), Add::add)
    }
}
