//! The model, the rules, the points and the solvers. No I/O, no JavaScript and no clock of its own.
//!
//! A [`model::Ward`] is what users store. [`Problem::new`] checks it and turns codes into indices, and everything
//! else works on that. This crate is internal: the stable Rust interface is the `selfroster` crate.

#[macro_use]
extern crate macro_rules_attribute;

/// Derives for data that is read as well as written: the ward file, settings and requests.
macro_rules! stored {
    ($item:item) => {
        #[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        $item
    };
}

/// Derives for results, which are only written.
macro_rules! reported {
    ($item:item) => {
        #[derive(Debug, Clone, PartialEq, serde::Serialize)]
        #[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase")]
        $item
    };
}

pub mod cover;
pub mod edit;
mod error;
pub mod example;
pub mod experiment;
pub mod model;
pub mod points;
pub mod problem;
pub mod rounds;
pub mod rules;
pub mod solve;
#[cfg(test)]
mod testing;
pub mod view;
pub mod words;

pub use error::{Error, Result};
pub use problem::Problem;
