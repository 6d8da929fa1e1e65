//! The sheets beside the roster, one reader each.

pub mod demand;
pub mod open_shifts;
pub mod shifts;
pub mod skills;
pub mod staff;
pub mod wishes;
