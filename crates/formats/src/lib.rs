//! Files and links: everything that turns bytes into a checked ward, or a ward into bytes.
//!
//! This crate is internal: the stable Rust interface is the `selfroster` crate.

pub mod calendar;
pub mod links;
pub mod nrp;
pub mod rws;
pub mod sheets;
pub mod ward_file;
