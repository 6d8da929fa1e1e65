//! OpenDocument sheets. The workbook library writes out repeated rows before their size can be refused, and does not
//! tell of merged cells, so we read the XML ourselves.

use std::{
    collections::HashSet,
    io::{self, Cursor},
};

use quick_xml::{
    escape::resolve_predefined_entity,
    events::{BytesStart, Event},
};
use selfroster_core::Result;

use super::{
    room::{COLOURED, Room, Rows},
    sheet_xml::attribute,
    table::{Table, tidy},
    workbook::{damaged, note_hidden},
};
use crate::reader::Reader;

type Xml<'a> = quick_xml::Reader<&'a [u8]>;

/// The part of an ods file that holds its cells. None for another kind of archive.
pub fn content(bytes: &[u8]) -> Option<String> {
    io::read_to_string(zip::ZipArchive::new(Cursor::new(bytes)).ok()?.by_name("content.xml").ok()?).ok()
}

pub fn tables(reader: &mut Reader, room: &mut Room, content: &str) -> Result<Vec<Table>> {
    let mut xml = Xml::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    let (mut tables, mut style, mut hiding_styles, mut is_spreadsheet) = (Vec::new(), None, HashSet::new(), false);
    loop {
        match xml.read_event().map_err(|_| damaged(room.name))? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "spreadsheet" => is_spreadsheet = true,
                "style" => style = attribute(&tag, "name"),
                "table-properties" if attribute(&tag, "display").as_deref() == Some("false") => {
                    hiding_styles.extend(style.take())
                }
                "table" if is_spreadsheet => {
                    let name = attribute(&tag, "name").unwrap_or_default();
                    if attribute(&tag, "style-name").is_some_and(|style| hiding_styles.contains(&style)) {
                        note_hidden(reader, room.name, &name);
                    } else {
                        let rows = rows(room, &mut xml)?;
                        tables.push(room.table(&name, rows)?);
                    }
                }
                _ => {}
            },
            Event::Eof if is_spreadsheet => return Ok(tables),
            Event::Eof => return Err(damaged(room.name)),
            _ => {}
        }
    }
}

fn rows(room: &mut Room, xml: &mut Xml) -> Result<Rows> {
    let (mut rows, mut merges) = (Rows::default(), Vec::new());
    let (mut top, mut below, mut left) = (0_usize, 0_usize, 0_usize);
    loop {
        let tag = match xml.read_event().map_err(|_| damaged(room.name))? {
            Event::Start(tag) => tag,
            Event::End(tag) if tag.local_name().as_ref() == "table" => break,
            Event::Eof => return Err(damaged(room.name)),
            _ => continue,
        };
        let past = |first: usize, name| {
            first.saturating_add(attribute(&tag, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1))
        };
        match tag.local_name().as_ref() {
            "table-row" => (top, below, left) = (below, past(below, "number-rows-repeated"), 0),
            "table-cell" | "covered-table-cell" if below > 0 => {
                let value = value(&tag, xml).ok_or_else(|| damaged(room.name))?;
                let next = past(left, "number-columns-repeated");
                room.fill(&mut rows, (top, left), (below - 1, next - 1), &value)?;
                let last = (past(top, "number-rows-spanned") - 1, past(left, "number-columns-spanned") - 1);
                merges.extend((last != (top, left) && merges.len() < COLOURED).then_some(((top, left), last)));
                left = next;
            }
            _ => {}
        }
    }
    merges.into_iter().try_for_each(|(first, last)| room.merge(&mut rows, first, last))?;
    Ok(rows)
}

/// Reads on to the cell's end. None if the XML is broken.
fn value(cell: &BytesStart, xml: &mut Xml) -> Option<String> {
    let (mut shown, mut depth) = (String::new(), 0_usize);
    loop {
        match xml.read_event().ok()? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                name @ ("p" | "h" | "span" | "a" | "s" | "tab" | "line-break") => {
                    depth += 1;
                    shown.extend(matches!(name, "p" | "h" | "line-break").then_some('\n'));
                    shown.extend(matches!(name, "s" | "tab").then_some(' '));
                }
                // A comment or a picture.
                _ => _ = xml.read_to_end(tag.name()).ok()?,
            },
            Event::Text(text) if depth > 0 => shown.push_str(&text),
            Event::CData(text) if depth > 0 => shown.push_str(&text),
            Event::GeneralRef(name) => match name.resolve_char_ref().ok()? {
                Some(letter) => shown.push(letter),
                None => shown.push_str(resolve_predefined_entity(&name)?),
            },
            Event::End(_) if depth == 0 => break,
            Event::End(_) => depth -= 1,
            Event::Eof => return None,
            _ => {}
        }
    }
    let number = || Some(attribute(cell, "value")?.parse::<f64>().ok()?.to_string());
    // A time is written as "PT07H30M00S".
    let time = || {
        let length = attribute(cell, "time-value")?.replace("PT", "");
        Some(length.split(['H', 'M']).take(2).collect::<Vec<_>>().join(":"))
    };
    let other = || ["date-value", "boolean-value", "string-value"].into_iter().find_map(|name| attribute(cell, name));
    Some(tidy(&number().or_else(time).or_else(other).filter(|value| !value.is_empty()).unwrap_or(shown)))
}
