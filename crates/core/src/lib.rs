//! The model, the rules and the points: what the solvers, the rounds and the formats all stand on. No I/O, no
//! JavaScript and no clock of its own.
//!
//! A [`model::Ward`] is what users store. [`Problem::new`] checks it and turns codes into indices, and everything
//! else works on that. This crate is internal: the stable Rust interface is the `selfroster` crate.

#[macro_use]
extern crate macro_rules_attribute;

#[macro_use]
mod derives;

pub mod account;
pub mod candidates;
pub mod cover;
pub mod edit;
mod error;
pub mod ledger;
pub mod message;
pub mod model;
pub mod outcome;
pub mod points;
pub mod problem;
pub mod rng;
pub mod rules;
mod scope;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
pub mod typed;
pub mod unfilled;
pub mod words;

pub use error::{Error, Result};
pub use macro_rules_attribute::apply;
pub use problem::Problem;
pub use scope::Scope;
