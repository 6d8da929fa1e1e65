//! CSV, TSV and what Excel puts on the clipboard.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252,
};
use selfroster_core::{Error, Result};

use super::table::{CELLS, Table, tidy, too_large};
use crate::{
    Asked,
    cells::{calendar, dates::Spelled, names::unguard, vocabulary},
    quoting::quoted,
    reader::Reader,
};

/// How much of a file decides its encoding and its separator.
const SAMPLE: usize = 1 << 16;

pub fn table(reader: &mut Reader, name: &str, bytes: &[u8]) -> Result<Table> {
    let text = decode(reader, name, bytes)?.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') || ["%PDF", "{", "<?xml", "<html", "<!DOCTYPE"].iter().any(|mark| text.starts_with(mark)) {
        return Err(Error::new(name, "it is not a spreadsheet", "Save it as .xlsx, .xls, .ods or .csv."));
    }
    // Excel's own hint: a first line such as "sep=;".
    let (separator, text) = match text.as_bytes() {
        [b's', b'e', b'p', b'=', separator, b'\n', ..] => (*separator, &text[5..]),
        _ => (separator(text), text),
    };
    let (mut rows, mut width) = (Vec::new(), 1);
    let mut csv = parser(text.as_bytes(), separator);
    let (mut record, mut at) = (csv::StringRecord::new(), 0);
    while csv.read_record(&mut record).map_err(|error| Error::new(name, error.to_string(), "Save the file again."))? {
        // The parser passes over empty lines, which still count as rows.
        let empty = text.as_bytes()[at..].iter().take_while(|&&byte| byte == b'\n').count();
        width = width.max(record.len());
        if (rows.len() + empty + 1).saturating_mul(width) > CELLS {
            return Err(too_large(name));
        }
        rows.resize(rows.len() + empty, Vec::new());
        rows.push(record.iter().map(|cell| tidy(unguard(cell))).collect());
        let end = csv.position().byte() as usize;
        if end == text.len() && has_open_quote(&text[at..], &record) {
            let place = Table::new(name, None, Vec::new()).grid().place(rows.len() - 1, record.len() - 1);
            return Err(Error::new(place, "a quote opens here and never closes", "Close it, or take it out."));
        }
        at = end;
    }
    Ok(Table::new(name, None, rows))
}

fn has_open_quote(line: &str, record: &csv::StringRecord) -> bool {
    line.matches('"').count() % 2 == 1 && record.iter().next_back().is_some_and(|cell| cell.contains('\n'))
}

fn parser(bytes: &[u8], separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(bytes)
}

/// The separator that brings out the best header. Counting alone is misled by commas in names and numbers.
fn separator(text: &str) -> u8 {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let is_heading = |cell: &&str| {
        let cell = tidy(cell);
        vocabulary::Field::of(&cell).is_some() || calendar::weekdays(&cell) != 0 || Spelled::read(&cell).is_some()
    };
    let merit = |separator: &u8| {
        let records = parser(sample, *separator).into_records().take(40).flatten().filter(|record| record.len() > 1);
        records.fold((0, 0), |(best, cells), record| {
            (record.iter().filter(is_heading).count().max(best), cells + record.len())
        })
    };
    b"|;\t,".iter().copied().max_by_key(merit).unwrap_or(b',')
}

fn decode<'a>(reader: &mut Reader, name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    if let Some(text) = utf32(bytes) {
        return Ok(text.into());
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes));
    let encoding = match (marked, std::str::from_utf8(bytes), &reader.answers.encoding) {
        (Some(encoding), ..) => encoding,
        (None, Ok(text), _) => return Ok(text.into()),
        (None, Err(_), Some(label)) => Encoding::for_label(label.as_bytes()).ok_or_else(|| {
            Error::new("--encoding", format!("{} is not known", quoted(label)), "Use a name such as windows-1252.")
        })?,
        (None, Err(_), None) => return guess(reader, name, bytes),
    };
    match encoding.decode_with_bom_removal(bytes) {
        (text, false) => Ok(text),
        _ => Err(Error::new(name, format!("it is damaged or not {}", encoding.name()), "Save it again as CSV UTF-8.")),
    }
}

/// A code page cannot be told for sure, so the guess is shown with a word that it affects.
fn guess<'a>(reader: &mut Reader, name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16);
    detector.feed(&bytes[first..bytes.len().min(first + SAMPLE)], bytes.len() <= first + SAMPLE);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    let text = encoding.decode_without_bom_handling(bytes).0;
    let words = foreign_words(&text);
    let is_mixed = encoding == WINDOWS_1252 && bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    // From a name or two, the detector is often wrong about the rarer code pages.
    let is_scant = bytes.iter().filter(|byte| !byte.is_ascii()).nth(15).is_none()
        && text != WINDOWS_1252.decode_without_bom_handling(bytes).0;
    if let Some(word) =
        words.clone().find(|word| is_mixed || is_scant || is_garbled(word)).filter(|_| !bytes.contains(&0))
    {
        let problem = format!("its encoding is unclear: as {} it holds {}", encoding.name(), quoted(word));
        let next = format!(
            "Save it as CSV UTF-8, or pass --encoding with the one that is right: {}.",
            likely_encodings(bytes, encoding)
        );
        return Err(reader.ask(Asked::Encoding, Error::new(name, problem, next)));
    }
    let example = quoted(words.clone().next().unwrap_or_default());
    drop(words);
    reader.note(name.to_owned(), format!("It is not UTF-8, and was read as {}: check {example}.", encoding.name()));
    Ok(text)
}

/// The code pages that can read the bytes, each with what it makes of the first foreign word.
fn likely_encodings(bytes: &[u8], guessed: &'static Encoding) -> String {
    let mut shown: Vec<(&Encoding, String)> = Vec::new();
    for encoding in [guessed, WINDOWS_1252, MACINTOSH, WINDOWS_1250, WINDOWS_1251, GBK, SHIFT_JIS, EUC_KR, BIG5] {
        let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else { continue };
        let word = foreign_words(&text).next().filter(|word| {
            foreign_words(&text).take(200).all(|word| !is_garbled(word)) && shown.iter().all(|(_, other)| other != word)
        });
        shown.extend(word.map(|word| (encoding, word.to_owned())));
    }
    let named: Vec<_> = shown
        .iter()
        .map(|(encoding, word)| format!("{} gives {}", encoding.name().to_lowercase(), quoted(word)))
        .collect();
    if named.is_empty() { "a name such as windows-1252".into() } else { named.join(", ") }
}

fn foreign_words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).filter(|word| !word.is_ascii())
}

/// A wrong code page puts signs or capitals in the middle of words.
fn is_garbled(word: &str) -> bool {
    let letters: Vec<_> = word.chars().collect();
    let is_sign = |c: char| !c.is_alphabetic() && !"’´–—·\u{a0}\u{ad}".contains(c);
    letters.windows(3).any(|three| three[0].is_alphabetic() && is_sign(three[1]) && three[2].is_alphabetic())
        || letters.windows(2).any(|two| two[0].is_lowercase() && two[1].is_uppercase() && !two[1].is_ascii())
        || letters.iter().any(|&c| c.is_control() || c == char::REPLACEMENT_CHARACTER)
}

/// Digits and separators leave every other byte of UTF-16 zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    let mostly_zero = |from| 4 * sample.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count() > sample.len();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(from, _)| mostly_zero(from)).map(|(_, encoding)| encoding)
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff, ..] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.chunks(4).map(|four| char::from_u32(unit(four.try_into().ok()?))).collect()
}
