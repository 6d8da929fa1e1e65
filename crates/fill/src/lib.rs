//! The two planners that hand out shifts on a roster that is partly made: weekends first, and open shifts.

#[macro_use]
extern crate selfroster_core;

pub mod open_shifts;
mod progress;
mod trial;
pub mod weekends;

pub use progress::FillProgress;
