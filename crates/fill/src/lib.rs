//! The two planners that hand out shifts on a roster that is partly made: weekends first, and open shifts.

#[macro_use]
extern crate selfroster_core;

mod board;
mod filler;
pub mod open_shifts;
pub mod weekends;

pub use filler::{FillProgress, Filler};
