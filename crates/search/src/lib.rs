//! What the solvers share: running in slices, the product of a person's rules, and small numerical tools.
//! `docs/glossary.md` explains the words that they use.

mod automata;
mod automaton;
mod chance;
mod index;
mod interner;
pub mod kernels;
mod slices;

pub use automata::Automata;
pub use automaton::{Automaton, Effect, EffectId, StateId, Transition};
pub use chance::{Chance, below, cooled};
pub use index::TypedIndex;
pub use interner::Interner;
pub use slices::{Search, pause, without_pausing};
