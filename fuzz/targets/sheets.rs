//! Any bytes as sheets. The first line may be answers in JSON, with a layout. A line `---` starts a file, and a letter
//! after it gives the file's role. A file that starts with `<` is the XML of a sheet, and is packed as xlsx, or as
//! ods if it starts with `<office`.
//! What is accepted must come back the same through our own CSV.
#![no_main]

use std::io::{Cursor, Write};

use selfroster_core::model::Ward;
use selfroster_sheets::{Answers, Destination, Role, Source, import, roster_csv};

const ROLES: [(u8, Role); 7] = [
    (b's', Role::Shifts),
    (b'd', Role::Demand),
    (b'r', Role::Roster),
    (b'p', Role::Staff),
    (b'h', Role::History),
    (b'w', Role::Wishes),
    (b'o', Role::OpenShifts),
];

const BOOK: [(&str, &str); 3] = [
    (
        "_rels/.rels",
        r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#,
    ),
    (
        "xl/workbook.xml",
        r#"<workbook xmlns:r="r"><sheets><sheet name="March 2027" sheetId="1" r:id="r"/></sheets></workbook>"#,
    ),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>"#,
    ),
];

/// Changed bytes would never pass a zip's checksums. Lines `+++` part the sheet, its styles and its strings.
fn packed(xml: &[u8]) -> Vec<u8> {
    let (mut zip, text) = (zip::ZipWriter::new(Cursor::new(Vec::new())), String::from_utf8_lossy(xml));
    let own =
        ["xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/sharedStrings.xml"].into_iter().zip(text.split("\n+++"));
    let parts: Vec<_> =
        if text.starts_with("<office") { vec![("content.xml", &*text)] } else { BOOK.into_iter().chain(own).collect() };
    for (name, content) in parts {
        zip.start_file(
            name,
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )
        .unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn file(text: &[u8]) -> (Vec<u8>, Option<Role>) {
    let role = ROLES.iter().find(|(letter, _)| text.get(4) == Some(letter)).map(|&(_, role)| role);
    let content = text.get(5..).unwrap_or_default();
    (if content.starts_with(b"<") { packed(content) } else { content.to_vec() }, role)
}

fn rows(ward: &Ward) -> Vec<&[String]> {
    ward.people.iter().map(|person| person.current()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut starts: Vec<_> = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"\n---")).take(8).collect();
    starts.push(bytes.len());
    let files: Vec<_> = starts.windows(2).map(|pair| file(&bytes[pair[0]..pair[1]])).collect();
    let sources: Vec<_> = files.iter().map(|(bytes, role)| Source { name: "sheet", bytes, role: *role }).collect();
    let answers: Answers = serde_json::from_slice(&bytes[..starts[0]]).unwrap_or_default();
    let Ok(ward) = import(&sources, Destination::default(), &answers).into_ward() else { return };
    let csv = roster_csv(&ward);
    let target = Destination {
        ward: Some(Ward { people: Vec::new(), rules: Vec::new(), layout: None, ..ward.clone() }),
        ..Destination::default()
    };
    let source = Source { name: "export", bytes: &csv, role: Some(Role::Roster) };
    if let Some(again) = import(&[source], target, &Answers::default()).ward {
        assert_eq!(rows(&again), rows(&ward));
    }
});
