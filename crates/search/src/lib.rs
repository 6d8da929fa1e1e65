//! What the solvers share.

mod chance;

pub use chance::{Chance, cooled};
