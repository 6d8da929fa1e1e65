//! What we write for planners. A roster in any of these forms reads back the same, and no cell is a formula.

mod names;
mod roster_sheet;
mod style;
mod summaries;
mod workbook;

use std::io::{Cursor, Write};

use selfroster_core::{Error, Result, model::Ward};
use zip::{ZipWriter, write::SimpleFileOptions};

use self::names::row_names;
use crate::cells::names::guard;
pub use workbook::{table_workbook, workbook};

/// The plain grid: a header row, then a row for each person with the name and a cell a day.
pub fn roster_csv(ward: &Ward) -> Vec<u8> {
    let header: Vec<_> = ["name".to_owned()].into_iter().chain(ward.dates().map(|date| date.to_string())).collect();
    let names = row_names(ward);
    let rows = names.iter().zip(&ward.people).map(|(name, person)| (name, person.current()));
    table_csv([(&header[0], &header[1..])].into_iter().chain(rows).map(|(first, rest)| [first].into_iter().chain(rest)))
}

pub fn table_csv(rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>) -> Vec<u8> {
    const SAFE: &str = "writing to memory cannot fail";
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        for cell in row {
            writer.write_field(&*guard(cell.as_ref())).expect(SAFE);
        }
        writer.write_record(None::<&[u8]>).expect(SAFE);
    }
    writer.into_inner().expect(SAFE)
}

/// Files in one archive, each given as its name and its text.
pub fn archive(files: &[(String, String)]) -> Result<Vec<u8>> {
    let pack = || {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, text) in files {
            archive.start_file(name, SimpleFileOptions::default())?;
            archive.write_all(text.as_bytes())?;
        }
        archive.finish().map(Cursor::into_inner)
    };
    pack().map_err(|error| Error::new("the files", format!("they cannot be packed ({error})"), "Save them one by one."))
}
