//! Whole rosters, or what is left of one. `docs/methods/plan.md` has the method in full.
//!
//! A person's rules become a graph whose paths are their legal rows (`automaton`, `graph`), and `pricer` finds the
//! best path at given slot prices. Column generation sets those prices (`master`), and a `dive` rounds its answer to
//! a roster. The `search` dives on the whole team where it can, and then again and again on parts of it.

#[macro_use]
extern crate selfroster_core;

mod attempt;
mod automaton;
mod beam;
mod clash;
mod demand;
mod dive;
mod fairness;
mod graph;
mod limit;
mod master;
mod parts;
mod pricer;
mod report;
mod request;
mod search;
mod seat;
mod task;
#[cfg(test)]
mod tests;
mod whole;

pub use clash::PlanClash;
pub use report::{PlanCost, PlanLoad, PlanOutcome};
pub use request::{PlanKeep, PlanRequest};
pub use search::{PlanProgress, Search};
pub use task::Task;
