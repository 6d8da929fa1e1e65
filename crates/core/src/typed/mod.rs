//! Reading what people type, whether in a spreadsheet or in a table of the app.

pub mod amounts;
pub mod times;

pub const DASHES: [char; 4] = ['-', '–', '—', '−'];
