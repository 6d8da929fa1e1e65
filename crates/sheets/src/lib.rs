//! Planners' spreadsheets, read by their structure, and the workbook that we give back.
//!
//! Reading has four layers. `open` turns bytes into tables of text, `cells` reads one cell as a date, a time or a
//! known word, `layout` finds headers, and `roster` and `parts` put what is under them into a ward. Whatever is
//! left out or assumed becomes a [`SheetNote`], and whatever is ambiguous a [`Question`].
//!
//! The benchmark instances of [`nrp`] and [`rws`] are read here too.

#[macro_use]
extern crate selfroster_core;

pub mod nrp;
pub mod rws;

mod cells;
mod codes;
mod dialogue;
mod entries;
mod import;
mod layout;
mod open;
mod parts;
mod people;
mod quoting;
mod reader;
mod roles;
mod roster;
#[cfg(test)]
mod tests;
mod write;

pub use cells::dates::DateOrder;
pub use dialogue::{
    Answers, Asked, CodeAnswer, Meaning, Question, Reading, Role, RowChoice, SheetNote, SheetUse, Source,
};
pub use import::{Destination, import};
pub use write::{archive, roster_csv, table_csv, table_workbook, workbook};
