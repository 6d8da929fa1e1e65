//! xlsx, xls and ods. Date and time cells become ISO text, and a merged cell is repeated over its range.

use std::{
    collections::HashMap,
    io::{self, Cursor, Read},
};

use calamine::{Color, Data, Dimensions, Reader as _, SheetType, SheetVisible, Sheets, Style};
use selfroster_core::{Error, Result};

use super::{
    sheet_xml,
    table::{CELLS, Looks, NO_VALUE, Table, column_letters, tidy},
};
use crate::{quoting::quoted, reader::Reader};

const UNPACKED_BYTES: u64 = 200 << 20;
const SHEETS: usize = 400;
/// The most cells of a sheet whose colour or merge is kept.
const COLOURED: usize = 500_000;
const WHITE: u32 = 0xFF_FFFF;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

pub fn tables(reader: &mut Reader, name: &str, bytes: &[u8]) -> Result<Vec<Table>> {
    if bytes.starts_with(b"PK") {
        check_unpacked_size(name, bytes)?;
    }
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|_| damaged(name))?;
    let sheets = workbook.sheets_metadata().to_vec();
    if sheets.len() > SHEETS {
        return Err(Error::new(name, format!("it has more than {SHEETS} sheets"), "Keep those that you need."));
    }
    if matches!(workbook, Sheets::Ods(_)) && has_merged_cells(bytes) {
        reader.note(name.to_owned(), "A merged cell in an .ods file counts for its first day only.");
    }
    let mut room = Room { name, cells: CELLS, bytes: UNPACKED_BYTES as usize };
    let mut tables = Vec::new();
    for sheet in sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        if sheet.visible != SheetVisible::Visible {
            reader.note(name.to_owned(), format!("Skipped the hidden sheet {}.", quoted(&sheet.name)));
            continue;
        }
        let Rows { rows, looks, .. } = room.rows(&mut workbook, bytes, &sheet.name)?;
        let mut table = Table::new(name, Some(&sheet.name), rows);
        table.looks = looks;
        tables.push(table);
    }
    Ok(tables)
}

fn damaged(name: &str) -> Error {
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

fn too_large_unpacked(name: &str) -> Error {
    let problem = format!("it unpacks to more than {} MB", UNPACKED_BYTES >> 20);
    Error::new(name, problem, "Copy the part that you need to a new workbook.")
}

/// The library does not report the merged cells of an ods file, only those of Excel's formats.
fn has_merged_cells(bytes: &[u8]) -> bool {
    let content =
        || io::read_to_string(zip::ZipArchive::new(Cursor::new(bytes)).ok()?.by_name("content.xml").ok()?).ok();
    content().is_some_and(|xml| xml.contains("covered-table-cell"))
}

/// What is left of a file's limits. Shared strings and merges let a small file stand for a vast table.
struct Room<'a> {
    name: &'a str,
    cells: usize,
    bytes: usize,
}

#[derive(Default)]
struct Rows {
    rows: Vec<Vec<String>>,
    width: usize,
    looks: Looks,
}

impl Room<'_> {
    fn rows(&mut self, workbook: &mut Workbook, bytes: &[u8], sheet: &str) -> Result<Rows> {
        let mut rows = Rows::default();
        let name = self.name;
        if let Sheets::Xlsx(xlsx) = workbook {
            // Cell by cell, so that one far cell is refused before a table is made to reach it.
            let mut cells = xlsx.worksheet_cells_reader(sheet).map_err(|_| damaged(name))?;
            let fill = |style: &Style| style.fill.as_ref().filter(|fill| fill.is_visible())?.get_color();
            let rgb = |colour: Color| u32::from_be_bytes([0, colour.red, colour.green, colour.blue]);
            let fills: Vec<_> =
                cells.styles().iter().map(|style| fill(style).map(rgb).filter(|&colour| colour != WHITE)).collect();
            let mut colours = HashMap::new();
            while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(|_| damaged(name))? {
                let (row, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
                self.put(&mut rows, row, column, text(&cell.get_value().clone().into()))?;
                if let Some(&Some(colour)) = fills.get(style).filter(|_| colours.len() < COLOURED) {
                    colours.insert((row, column), colour);
                }
            }
            let extras = sheet_xml::extras(bytes, sheet).unwrap_or_default();
            extras
                .without_value
                .iter()
                .try_for_each(|&(row, column)| self.put(&mut rows, row, column, NO_VALUE.into()))?;
            rows.looks = Looks {
                colours: Some(colours),
                hidden_rows: extras.hidden_rows,
                hidden_columns: extras.hidden_columns,
                ..Looks::default()
            };
        } else {
            let range = workbook.worksheet_range(sheet).map_err(|_| damaged(name))?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                self.put(&mut rows, top as usize + row, left as usize + column, text(value))?;
            }
        }
        let merges = match workbook {
            Sheets::Xlsx(xlsx) => xlsx.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
            Sheets::Xls(xls) => xls.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
            _ => Vec::new(),
        };
        merges.iter().try_for_each(|merge| self.spread(&mut rows, merge))?;
        self.cells -= rows.rows.len() * rows.width;
        Ok(rows)
    }

    fn spread(&mut self, rows: &mut Rows, &Dimensions { start, end }: &Dimensions) -> Result<()> {
        let (top, left) = (start.0 as usize, start.1 as usize);
        let Some(value) = rows.rows.get(top).and_then(|row| row.get(left)).filter(|value| !value.is_empty()) else {
            return Ok(());
        };
        let value = value.clone();
        for row in top..=(end.0 as usize).min(rows.rows.len() - 1) {
            for column in left..=(end.1 as usize).min(rows.width - 1) {
                self.put(rows, row, column, value.clone())?;
                rows.looks.covered.extend(
                    ((row, column) != (top, left) && rows.looks.covered.len() < COLOURED).then_some((row, column)),
                );
            }
        }
        Ok(())
    }

    fn put(&mut self, rows: &mut Rows, row: usize, column: usize, value: String) -> Result<()> {
        if value.is_empty() {
            return Ok(());
        }
        let height = rows.rows.len().max(row.saturating_add(1));
        rows.width = rows.width.max(column.saturating_add(1));
        if height.saturating_mul(rows.width) > self.cells {
            let place = format!("{}, cell {}{}", self.name, column_letters(column), row + 1);
            let problem = format!("to reach it, the sheet spans more than {} million cells", CELLS / 1_000_000);
            return Err(Error::new(
                place,
                problem,
                "Clear that cell if it is a stray, or copy the part that you need to a new sheet.",
            ));
        }
        self.bytes = self.bytes.checked_sub(value.len()).ok_or_else(|| too_large_unpacked(self.name))?;
        rows.rows.resize(height, Vec::new());
        let cells = &mut rows.rows[row];
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = value;
        Ok(())
    }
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
        // ods writes a time as "PT07H30M00S".
        Data::DurationIso(length) => length.replace("PT", "").split(['H', 'M']).take(2).collect::<Vec<_>>().join(":"),
        other => other.to_string(),
    }
}
