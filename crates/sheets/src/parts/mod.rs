//! The sheets beside the roster, one reader each.

pub mod contracts;
pub mod demand;
mod demand_rows;
pub mod open_shifts;
pub mod own_rules;
pub mod shifts;
pub mod skills;
pub mod staff;
pub mod wishes;
