//! Planners' spreadsheets, read by their structure, and the workbook that we give back.
//!
//! Reading has four layers. `open` turns bytes into tables of text, `cells` reads one cell as a date, a time or a
//! known word, `layout` finds headers, and `roster` and `parts` put what is under them into a ward. For a roster,
//! detection proposes where its parts are, and `marks` accounts for each of its cells. Whatever is left out or assumed becomes a [`SheetNote`], and whatever is ambiguous a [`Question`].
//!
//! The benchmark instances of [`inrc2`], [`nrp`] and [`rws`] are read here too.

#[macro_use]
extern crate selfroster_core;

pub mod inrc2;
pub mod nrp;
pub mod rws;

mod cells;
mod codes;
mod dialogue;
mod entries;
mod import;
mod layout;
mod marks;
mod open;
mod parts;
mod people;
mod quoting;
mod reader;
mod roles;
mod roster;
#[cfg(test)]
mod tests;
mod unseen;
mod write;

pub use dialogue::{
    Answers, Asked, Question, Reading, Role, RowChoice, SheetNote, SheetUse, Source, code_answer, full_time_answer,
};
pub use import::{Destination, import};
pub use marks::{Part, Picture, PictureCell};
pub use selfroster_core::model::{CodeAnswer, DateOrder, Meaning};
pub use write::{archive, roster_csv, table_csv, table_workbook, workbook};
