//! Any bytes as text sheets. A line `---` starts a file, and a letter after it gives the file's role.
//! What is accepted must come back the same through our own CSV.
#![no_main]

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

fn source(file: &[u8]) -> Source<'_> {
    let role = ROLES.iter().find(|(letter, _)| file.get(4) == Some(letter)).map(|&(_, role)| role);
    Source { name: "sheet", bytes: file.get(5..).unwrap_or_default(), role }
}

fn rows(ward: &Ward) -> Vec<&[String]> {
    ward.people.iter().map(|person| person.current()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut starts: Vec<_> = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"\n---")).take(8).collect();
    starts.push(bytes.len());
    let sources: Vec<_> = starts.windows(2).map(|pair| source(&bytes[pair[0]..pair[1]])).collect();
    let answers =
        Answers { namesakes: bytes.starts_with(b"n"), short_rows: bytes.starts_with(b"s"), ..Answers::default() };
    let Ok(ward) = import(&sources, Destination::default(), &answers).into_ward() else { return };
    let csv = roster_csv(&ward);
    let target = Destination {
        ward: Some(Ward { people: Vec::new(), rules: Vec::new(), ..ward.clone() }),
        ..Destination::default()
    };
    let source = Source { name: "export", bytes: &csv, role: Some(Role::Roster) };
    if let Some(again) = import(&[source], target, &Answers::default()).ward {
        assert_eq!(rows(&again), rows(&ward));
    }
});
