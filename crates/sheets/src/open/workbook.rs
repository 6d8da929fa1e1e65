//! xlsx, xlsb, xls and ods. Date and time cells become ISO text, and a merged cell is repeated over its range.

use std::{
    collections::HashMap,
    io::{self, Cursor, Read},
};

use calamine::{
    Color, Data, Dimensions, Reader as _, SheetType, SheetVisible, Sheets, Style, Xls, XlsError, XlsOptions, Xlsb, Xlsx,
};
use selfroster_core::{Error, Result};

use super::{
    ods,
    room::{COLOURED, Room, Rows, UNPACKED_BYTES, too_large_unpacked},
    sheet_xml,
    table::{CELLS, Looks, NO_VALUE, Table, tidy, too_large},
};
use crate::{quoting::quoted, reader::Reader};

const WHITE: u32 = 0xFF_FFFF;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

pub fn tables(reader: &mut Reader, name: &str, bytes: &[u8]) -> Result<Vec<Table>> {
    let mut room = Room::new(name);
    let mut workbook = if bytes.starts_with(b"PK") {
        check_unpacked_size(name, bytes)?;
        if let Some(content) = ods::content(bytes) {
            return ods::tables(reader, &mut room, &content);
        }
        let xlsx = Xlsx::new(Cursor::new(bytes)).map(Sheets::Xlsx);
        xlsx.or_else(|_| Xlsb::new(Cursor::new(bytes)).map(Sheets::Xlsb)).map_err(|_| damaged(name))?
    } else {
        // The library lays out every sheet of an xls file as it opens it.
        let mut options = XlsOptions::default();
        options.max_cells = CELLS;
        Sheets::Xls(Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => too_large(name),
            _ => damaged(name),
        })?)
    };
    let mut tables = Vec::new();
    for sheet in workbook.sheets_metadata().to_vec().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        if sheet.visible == SheetVisible::Visible {
            let rows = rows(&mut room, &mut workbook, bytes, &sheet.name)?;
            tables.push(room.table(&sheet.name, rows)?);
        } else {
            note_hidden(reader, name, &sheet.name);
        }
    }
    Ok(tables)
}

pub fn note_hidden(reader: &mut Reader, name: &str, sheet: &str) {
    reader.note(name.to_owned(), format!("Skipped the hidden sheet {}.", quoted(sheet)));
}

pub fn damaged(name: &str) -> Error {
    let problem = "it is damaged, has a password or is not a spreadsheet";
    Error::new(name, problem, "Open it in your spreadsheet program and save it again as .xlsx, without a password.")
}

/// Unpacks for real, since the sizes that an archive states may be false.
fn check_unpacked_size(name: &str, bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged(name))?;
    let mut left = UNPACKED_BYTES;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|_| damaged(name))?;
        let size = match entry.size() {
            stated if stated > left => stated,
            _ => io::copy(&mut entry.take(left + 1), &mut io::sink()).map_err(|_| damaged(name))?,
        };
        left = left.checked_sub(size).ok_or_else(|| too_large_unpacked(name))?;
    }
    Ok(())
}

/// Cell by cell where the library can, so that one far cell is refused before a table is made to reach it.
fn rows(room: &mut Room, workbook: &mut Workbook, bytes: &[u8], sheet: &str) -> Result<Rows> {
    let (mut rows, name) = (Rows::default(), room.name);
    let place = |(row, column): (u32, u32)| (row as usize, column as usize);
    let merges = match workbook {
        Sheets::Xlsx(xlsx) => {
            let mut cells = xlsx.worksheet_cells_reader(sheet).map_err(|_| damaged(name))?;
            let fill = |style: &Style| style.fill.as_ref().filter(|fill| fill.is_visible())?.get_color();
            let rgb = |colour: Color| u32::from_be_bytes([0, colour.red, colour.green, colour.blue]);
            let fills: Vec<_> =
                cells.styles().iter().map(|style| fill(style).map(rgb).filter(|&colour| colour != WHITE)).collect();
            let mut colours = HashMap::new();
            while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(|_| damaged(name))? {
                room.put(&mut rows, place(cell.get_position()), &text(&cell.get_value().clone().into()))?;
                if let Some(&Some(colour)) = fills.get(style).filter(|_| colours.len() < COLOURED) {
                    colours.insert(place(cell.get_position()), colour);
                }
            }
            drop(cells);
            let extras = sheet_xml::extras(bytes, sheet).unwrap_or_default();
            extras.without_value.iter().try_for_each(|&cell| room.put(&mut rows, cell, NO_VALUE))?;
            rows.looks = Looks {
                colours: Some(colours),
                hidden_rows: extras.hidden_rows,
                hidden_columns: extras.hidden_columns,
                ..Looks::default()
            };
            xlsx.merge_cells_by_sheet_name(sheet).unwrap_or_default()
        }
        Sheets::Xlsb(xlsb) => {
            let mut cells = xlsb.worksheet_cells_reader(sheet).map_err(|_| damaged(name))?;
            while let Some(cell) = cells.next_cell().map_err(|_| damaged(name))? {
                room.put(&mut rows, place(cell.get_position()), &text(&cell.get_value().clone().into()))?;
            }
            drop(cells);
            xlsb.merge_cells_by_sheet_name(sheet).unwrap_or_default()
        }
        Sheets::Xls(xls) => {
            let range = xls.worksheet_range(sheet).map_err(|_| damaged(name))?;
            let (top, left) = place(range.start().unwrap_or_default());
            for (row, column, value) in range.used_cells() {
                room.put(&mut rows, (top + row, left + column), &text(value))?;
            }
            xls.merge_cells_by_sheet_name(sheet).unwrap_or_default()
        }
        Sheets::Ods(_) => return Err(damaged(name)),
    };
    merges.iter().try_for_each(|&Dimensions { start, end }| room.merge(&mut rows, place(start), place(end)))?;
    Ok(rows)
}

fn text(value: &Data) -> String {
    let clock = |minutes: i64| {
        format!("{}{:02}:{:02}", if minutes < 0 { "-" } else { "" }, minutes.abs() / 60, minutes.abs() % 60)
    };
    match value {
        Data::String(text) => tidy(&text.replace("\r\n", "\n")),
        Data::DateTime(moment) if !(-1e3..1e5).contains(&moment.as_f64()) => moment.as_f64().to_string(),
        // Small values are times of day and lengths of time.
        Data::DateTime(moment) if moment.is_duration() || moment.as_f64() < 8.0 => {
            clock((moment.as_f64() * 1440.0).round() as i64)
        }
        Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, ..) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, ..) => format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}"),
        },
        other => other.to_string(),
    }
}
