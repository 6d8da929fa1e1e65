//! What the workbook library does not tell of an xlsx sheet: hidden rows and columns, and formulas without results.

use std::io::{self, Cursor};

use quick_xml::{
    Reader, XmlVersion,
    events::{BytesStart, Event},
};
use zip::ZipArchive;

/// Excel's last column.
const COLUMNS: usize = 16_384;

#[derive(Default)]
pub struct Extras {
    pub hidden_rows: Vec<usize>,
    pub hidden_columns: Vec<usize>,
    /// By row and column.
    pub without_value: Vec<(usize, usize)>,
}

pub fn extras(bytes: &[u8], sheet: &str) -> Option<Extras> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut part = |path: &str| io::read_to_string(archive.by_name(path).ok()?).ok();
    let book = part("xl/workbook.xml")?;
    let id = lookup(&book, ("name", sheet), "id")?;
    let target = lookup(&part("xl/_rels/workbook.xml.rels")?, ("Id", &id), "Target")?;
    let xml = part(&target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned))?;
    let (mut reader, mut extras) = (Reader::from_str(&xml), Extras::default());
    // Programs that cannot work formulas out give them all 0 or an empty text, and leave the rest to Excel.
    let mut blank = book.contains("fullCalcOnLoad").then(Vec::new);
    let (mut cell, mut is_formula, mut in_value, mut has_value) = (None, false, false, false);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                let number = |name| attribute(&tag, name)?.parse::<usize>().ok()?.checked_sub(1);
                let is_hidden = || attribute(&tag, "hidden").is_some_and(|value| value == "1" || value == "true");
                match tag.local_name().as_ref() {
                    "row" if is_hidden() => extras.hidden_rows.extend(number("r")),
                    "col" if is_hidden() && extras.hidden_columns.len() < COLUMNS => {
                        extras.hidden_columns.extend(number("min")?..=number("max")?.min(COLUMNS))
                    }
                    "c" => (cell, is_formula, in_value, has_value) = (Some(tag.into_owned()), false, false, false),
                    "f" => (is_formula, in_value) = (true, false),
                    _ => in_value = true,
                }
            }
            Event::Text(text) if in_value && !text.trim().is_empty() => {
                has_value = true;
                blank = blank.filter(|_| !is_formula || text.trim() == "0");
            }
            Event::End(tag) if tag.local_name().as_ref() == "c" && is_formula => {
                let Some(own) = cell.take() else { continue };
                let place = attribute(&own, "r").and_then(|name| position(&name));
                if has_value || attribute(&own, "t").as_deref() == Some("str") {
                    blank.iter_mut().for_each(|cells| cells.extend(place));
                } else {
                    extras.without_value.extend(place);
                }
            }
            Event::Eof => {
                extras.without_value.extend(blank.unwrap_or_default());
                return Some(extras);
            }
            _ => {}
        }
    }
}

pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::default()).ok()?.into_owned())
}

/// The `wanted` attribute of the element that has this other one.
fn lookup(xml: &str, (name, value): (&str, &str), wanted: &str) -> Option<String> {
    let mut reader = Reader::from_str(xml);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) if attribute(&tag, name).as_deref() == Some(value) => {
                return attribute(&tag, wanted);
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn position(cell: &str) -> Option<(usize, usize)> {
    let (letters, digits) = cell.split_at(cell.find(|c: char| c.is_ascii_digit())?);
    Some((digits.parse::<usize>().ok()?.checked_sub(1)?, super::table::column_of(letters)?))
}
