//! Where a table's header is, and what its dates are.

mod blocks;
mod coverage;
pub mod headers;
mod margins;
mod records;
mod series;
mod title;
mod weeks;

pub use blocks::{Block, blocks};
pub use coverage::Coverage;
pub use records::{Dates, Records};
pub use series::{DateCell, Series};
pub use title::Title;
