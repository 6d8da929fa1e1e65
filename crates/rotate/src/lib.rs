//! Rotating schedules: one cycle that everyone works, each a week or more further on.
//!
//! The problem and its aims are those of Granfeldt, "Rotating Workforce Scheduling" (2015). The method differs. The
//! rules' readers become tables (`machine`) and their product a graph (`graph`) whose closed walks are the legal
//! cycles. How often each edge is walked is an integer circulation with a row for each slot (`flow`), which `branch`
//! solves or proves impossible, and an Euler tour puts the edges in order. What the graph cannot hold is left to
//! annealing (`anneal`).

#[macro_use]
extern crate selfroster_core;

mod anneal;
mod branch;
mod clash;
mod cycle_state;
mod designer;
mod examples;
mod flow;
mod graph;
mod lengthening;
mod machine;
mod meetings;
mod paths;
mod report;
mod roll_out;
mod search;
mod simplex;
mod task;
#[cfg(test)]
mod tests;

pub use designer::{Designer, RotationOptions, RotationProgress, RotationStage, design};
pub use examples::{EXAMPLES, RotationExample, example};
pub use report::{
    BentRule, CycleChoice, CycleFigures, CycleGap, LongerCycle, RotationDesign, RotationVerdict, RuleConflict,
};
pub use roll_out::{CyclePlace, RollOut, RollOutTarget};
pub use task::{CrewCycle, Staffing};
