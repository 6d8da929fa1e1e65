//! Whole rosters, or what is left of one. `docs/methods/plan.md` has the method in full.
//!
//! A person's rules become a graph whose paths are their legal rows (`graph`), and `pricer` finds the
//! best path at given slot prices. Column generation sets those prices (`master`), and a `dive` rounds its answer to
//! a roster. The `planner` dives from the `root` relaxation where that fits in memory, and then again and again
//! on `neighbourhoods` of a few people and days: a large neighbourhood search.

#[macro_use]
extern crate selfroster_core;

mod beam;
mod clash;
mod dive;
mod dive_run;
mod effort;
mod fairness;
mod graph;
mod limit;
mod master;
mod neighbourhoods;
mod penalties;
mod planner;
mod pricer;
mod report;
mod request;
mod root;
mod subproblem;
mod task;
#[cfg(test)]
mod tests;

pub use clash::PlanClash;
pub use planner::{PlanProgress, Planner};
pub use report::{PlanCost, PlanLoad, PlanOutcome};
pub use request::{PlanKeep, PlanRequest};
pub use task::Task;
