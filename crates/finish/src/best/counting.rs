//! A bound by counting. A gap takes a spare shift that may be swapped for it.
//! Filling a gap changes at least one day, and two unless a spare shift lies on the same day.

use selfroster_core::{
    model::HoursFreedom,
    problem::{Cell, Slot},
};

use crate::{limits::Limits, state::SwapState, targets::Target};

/// People to spare and people short, day by day.
pub(super) struct Counts {
    spare: Vec<i32>,
    short: Vec<i32>,
    /// The gaps that spare shifts could fill, length by length, when the counts were made.
    fillable: i32,
    /// Changed days in the start, each of which a solution might undo.
    changed: i32,
    may_add: bool,
}

/// Shifts that may be swapped for each other, with their people to spare and short.
struct Class {
    cells: Vec<Cell>,
    spare: i32,
    short: i32,
}

fn classes(state: &SwapState) -> impl Iterator<Item = Class> {
    let (limits, mut rest) = (state.limits, state.limits.shifts.clone());
    std::iter::from_fn(move || {
        let first = *rest.first()?;
        let paid = |cell: Cell| limits.problem.calendar.facts(cell).paid;
        let cells: Vec<_> = rest
            .extract_if(.., |cell| limits.settings.hours != HoursFreedom::Same || paid(first) == paid(*cell))
            .collect();
        let (mut spare, mut short) = (0, 0);
        for slot in cells.iter().flat_map(|&cell| (0..limits.problem.days()).map(move |day| Slot { day, cell })) {
            let surplus = state.surplus(slot);
            (spare, short) = (spare + surplus.max(0), short - surplus.min(0));
        }
        Some(Class { cells, spare, short })
    })
}

/// Whether the count is a bound: one shift fills one place, and nobody has freer hours than the rest.
pub(super) fn holds(limits: &Limits) -> bool {
    !limits.fills_in() && limits.shifts.iter().all(|&cell| limits.problem.calendar.parts(cell).is_empty())
}

/// Narrows the range of a shift's head count to that in rosters which meet the count: in each class every gap is
/// filled, or every spare shift used.
pub(super) fn tight_ranges(start: &SwapState) -> impl Fn(&Target, (i32, i32)) -> (i32, i32) + use<> {
    let (classes, may_add): (Vec<_>, _) = (classes(start).collect(), start.limits.all_may_add());
    let per_day = start.limits.problem.quotas.per_day();
    move |target, (least, most)| {
        let class = classes.iter().find(|class| class.cells.contains(&Cell((target.quota % per_day) as u16)));
        let (fills_all, uses_all) = class.map_or((false, false), |class| {
            (may_add || class.short <= class.spare, !may_add && class.spare <= class.short)
        });
        (if fills_all { target.floor } else { least }, if uses_all { target.floor } else { most })
    }
}

impl Counts {
    pub fn new(state: &SwapState) -> Self {
        let days = state.limits.problem.days();
        let (changed, may_add) = (state.changed.iter().sum(), state.limits.all_may_add());
        let mut counts = Self { spare: vec![0; days], short: vec![0; days], fillable: 0, changed, may_add };
        for slot in state.limits.problem.slots() {
            counts.spare[slot.day] += state.surplus(slot).max(0);
            counts.short[slot.day] += (-state.surplus(slot)).max(0);
        }
        counts.fillable =
            classes(state).map(|Class { spare, short, .. }| if may_add { short } else { short.min(spare) }).sum();
        counts
    }

    /// The fewest shortages, and the fewest changed days with that many.
    pub fn bound(&self) -> (u32, i32) {
        let gaps: i32 = self.short.iter().sum();
        ((gaps - self.fillable) as u32, self.changes_leaving(gaps - self.fillable))
    }

    /// The fewest changed days that can leave so few gaps.
    pub fn changes_leaving(&self, left: i32) -> i32 {
        let gaps = (self.short.iter().sum::<i32>() - left).max(0);
        let within_days: i32 = self.spare.iter().zip(&self.short).map(|(&spare, &short)| spare.min(short)).sum();
        (if self.may_add { gaps } else { 2 * gaps - gaps.min(within_days) } - self.changed).max(0)
    }

    /// What filling a gap from this spare slot adds to the bound of what is left: 1 if it was due to stay in its day.
    pub fn loss_from(&self, from: Slot) -> i32 {
        (!self.may_add && self.spare[from.day] <= self.short[from.day]).into()
    }

    /// The same for the short slot. A move within one day loses 1 in all.
    pub fn loss_to(&self, from: Option<Slot>, to: Slot) -> i32 {
        match from {
            Some(from) if from.day == to.day && !self.may_add => 1 - self.loss_from(from),
            _ => (!self.may_add && self.short[to.day] <= self.spare[to.day]).into(),
        }
    }

    /// What a gap costs, losses included, when nothing is wasted.
    pub fn fair_cost(&self) -> i32 {
        if self.may_add { 1 } else { 2 }
    }

    pub fn note_filled(&mut self, from: Option<Slot>, to: Slot) {
        from.inspect(|from| self.spare[from.day] -= 1);
        self.short[to.day] -= 1;
    }
}
