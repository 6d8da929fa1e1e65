//! The tables of the set-up. Their cells come as the text that was typed or pasted, which is read as a sheet's is.

mod demand;
mod people;
mod shifts;

pub(crate) use demand::{ANY_NUMBER, add_demand, enter_demand};
pub use demand::{DemandColumn, DemandEntry, DemandRow};
pub use people::{PersonColumn, PersonEntry, Renamed};
use selfroster_core::Error;
pub(crate) use shifts::put_shift;
pub use shifts::{ShiftColumn, ShiftEntry};

/// For a cell that will not do. `line` is its row in a pasted block.
fn refused(line: Option<u32>, column: &str, problem: String, next: &str) -> Error {
    match line {
        Some(line) => Error::new(format!("Row {line}, {column}"), problem, format!("Nothing was pasted. {next}")),
        None => Error::new(column, problem, next),
    }
}

fn unreadable(line: Option<u32>, column: &str, text: &str, what: &str) -> Error {
    refused(line, column, format!("\"{text}\" is not {what}"), "Correct it.")
}
