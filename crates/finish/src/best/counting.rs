//! A bound by counting. A gap takes a spare shift that may be swapped for it.
//! Filling a gap changes at least one day, and two unless a spare shift lies on the same day.

use selfroster_core::problem::{Cell, Slot};

use crate::{choose::SlotRows, state::SwapState};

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
        let cells: Vec<_> = rest.extract_if(.., |cell| limits.are_swappable(first, *cell)).collect();
        let (mut spare, mut short) = (0, 0);
        for slot in cells.iter().flat_map(|&cell| (0..limits.problem.days()).map(move |day| Slot { day, cell })) {
            let surplus = state.surplus(slot);
            (spare, short) = (spare + surplus.max(0), short - surplus.min(0));
        }
        Some(Class { cells, spare, short })
    })
}

/// The rows' bounds for rosters that meet the count: in each class every gap is filled, or every spare shift used.
pub(super) fn tight_bounds(start: &SwapState, rows: &SlotRows) -> Vec<(i32, i32)> {
    let (mut bounds, may_add) = (rows.bounds.clone(), start.limits.may_add_or_drop());
    for Class { cells, spare, short } in classes(start) {
        let is_in_class = |row: usize| rows.slot(row as u32).is_some_and(|slot| cells.contains(&slot.cell));
        for (_, (least, most)) in bounds.iter_mut().enumerate().filter(|(row, _)| is_in_class(*row)) {
            if *most > 0 && (may_add || short <= spare) {
                *least = *most;
            } else if *least < 0 && !may_add && spare <= short {
                *most = *least;
            }
        }
    }
    bounds
}

impl Counts {
    pub fn new(state: &SwapState) -> Self {
        let days = state.limits.problem.days();
        let (changed, may_add) = (state.changed.iter().sum(), state.limits.may_add_or_drop());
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
        ((gaps - self.fillable) as u32, self.changes_for(self.fillable as u32))
    }

    /// The fewest changed days that can fill so many gaps.
    pub fn changes_for(&self, gaps: u32) -> i32 {
        let gaps = gaps as i32;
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
