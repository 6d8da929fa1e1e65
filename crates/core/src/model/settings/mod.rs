//! What a team has chosen for its points and for each planner. What holds for one run only is the planner's own.

mod finish;
mod open_shifts;
mod plan;
mod points;
mod rotation;

pub use finish::{FinishSettings, HoursFreedom, Objective, Strategy};
pub use open_shifts::{Coefficient, CoefficientMatch, ContractType, OpenShiftSettings};
pub use plan::{PlanSettings, SlotWeights};
pub use points::{FixedPoints, PointSettings, PointSystem, Ranking};
pub use rotation::{Cycle, LONGEST_STRIDE, RotationSettings, from_one_to};
