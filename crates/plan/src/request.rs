//! What one run may change.

use selfroster_core::Scope;

#[apply(exchanged!)]
#[derive(Default)]
pub struct PlanRequest {
    pub scope: Scope,
    pub keep: PlanKeep,
    pub seed: u32,
}

/// What stays as it is, besides pins, absences and all that lies outside the scope.
#[apply(exchanged!)]
#[derive(Copy, Eq, Default)]
pub enum PlanKeep {
    #[default]
    Nothing,
    /// Every shift on the roster. Only free days are filled.
    Shifts,
    /// The whole row of everyone who proposed a shift.
    Proposals,
}
