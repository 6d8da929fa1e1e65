use selfroster_core::problem::Roster;

/// How far a planner has come, and how its best roster stands.
#[apply(reported!)]
#[derive(Copy)]
pub struct FillProgress {
    /// From 0 to 1.
    pub done: f64,
    /// Places that are still open, of those that the planner is to fill.
    pub unfilled: u32,
}

/// A planner that hands out shifts in slices of work, so that it can show progress and be stopped.
pub trait Filler {
    /// Works on for about `work` units, of which a core does some ten million a second. True once it is done.
    /// How the work is sliced does not change the result.
    fn advance(&mut self, work: u64) -> bool;

    fn progress(&self) -> FillProgress;

    /// The best roster so far, unchecked, for showing progress.
    fn roster(&self) -> &Roster;
}
