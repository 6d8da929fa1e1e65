//! A bound by counting. Filling a gap changes at least one day, and two unless a spare shift lies on the same day.

use selfroster_core::problem::Slot;

use crate::state::SwapState;

/// People to spare and people short, day by day.
pub(super) struct Counts {
    spare: Vec<i32>,
    short: Vec<i32>,
    /// Changed days in the start, each of which a solution might undo.
    changed: i32,
    may_add: bool,
}

impl Counts {
    pub fn new(state: &SwapState) -> Self {
        let days = state.limits.problem.days();
        let (changed, may_add) = (state.changed.iter().sum(), state.limits.may_add_or_drop());
        let mut counts = Self { spare: vec![0; days], short: vec![0; days], changed, may_add };
        for slot in state.limits.problem.slots() {
            counts.spare[slot.day] += state.surplus(slot).max(0);
            counts.short[slot.day] += (-state.surplus(slot)).max(0);
        }
        counts
    }

    /// The fewest shortages, and the fewest changed days with that many.
    pub fn bound(&self) -> (u32, i32) {
        let gaps: i32 = self.short.iter().sum();
        let fillable = if self.may_add { gaps } else { gaps.min(self.spare.iter().sum()) };
        ((gaps - fillable) as u32, self.changes_for(fillable as u32))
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
