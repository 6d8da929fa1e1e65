//! From a file's bytes to tables of trimmed text. The content tells the format, whatever the name ends in.

mod ods;
mod room;
mod sheet_xml;
mod table;
mod text;
mod workbook;

use selfroster_core::{Error, Result, model::limits};

use crate::reader::Reader;
pub use table::{Grid, NO_VALUE, Table, colour_code, column_letters, column_of};

pub fn tables(reader: &mut Reader, name: &str, bytes: &[u8]) -> Result<Vec<Table>> {
    if bytes.len() > limits::FILE_BYTES {
        let problem = format!("it is larger than {} MB", limits::FILE_BYTES >> 20);
        return Err(Error::new(name, problem, "Check that it is the right file."));
    }
    let mut tables = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => workbook::tables(reader, name, bytes)?,
        _ => vec![text::table(reader, name, bytes)?],
    };
    tables.retain(|table| table.rows.iter().flatten().any(|cell| !cell.is_empty()));
    if tables.is_empty() {
        return Err(Error::new(name, "it is empty", "Check that it is the right file."));
    }
    Ok(tables)
}
