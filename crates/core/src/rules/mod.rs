//! The one rule engine. Each kind of rule is written twice, in one file under `kinds`:
//!
//! - a plain check, which looks at a whole row and says in words what is wrong ([`Problem::violations`]);
//! - a [`Reader`], a small state machine that takes a row day by day and emits amounts, with optional [`Window`]s
//!   that sum and bound them.
//!
//! Solvers see only the second form, as [`Track`]s or through [`RowState`]. Property tests hold the two equal.
//!
//! [`Problem::violations`]: crate::Problem::violations

mod availability;
mod baseline;
mod check;
mod classes;
mod comfort;
mod cycle;
pub mod kinds;
mod line;
mod pairings;
mod presets;
mod row_state;
mod rule;
mod shift_set;
#[cfg(test)]
mod tests;
mod track;
mod window;

pub use baseline::{Baseline, Tolerance};
pub use check::{Unit, Violation};
pub use kinds::RuleKind;
pub use presets::{Preset, PresetUpdate};
pub use row_state::{Obstacle, RowState};
pub use rule::{Rule, RuleId, Who};
pub use shift_set::ShiftSet;
pub(crate) use track::Rulebook;
pub use track::{Cost, Reader, State, Tally, Track};
pub use window::Window;
