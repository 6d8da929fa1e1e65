/// How far a planner has come, and how its best roster stands.
#[apply(reported!)]
#[derive(Copy)]
pub struct FillProgress {
    /// From 0 to 1.
    pub done: f64,
    /// Places that are still open, of those that the planner is to fill.
    pub unfilled: u32,
}

/// Both planners count their work in ticks of about a tenth of a microsecond.
pub(crate) const TICKS_A_UNIT: u64 = 10_000;
