//! What was stored must open for ever. The samples are frozen: add one for each new version, and never edit one.

use selfroster_links::ward_file;
use serde_json::{Value, json};

const VERSION_1: &str = include_str!("samples/ward-1.json");
const VERSION_2: &str = include_str!("samples/ward-2.json");

const VERSION_3: &str = include_str!("samples/ward-3.json");
const VERSION_4: &str = include_str!("samples/ward-4.json");

/// Whether everything in `old` is still in `new`.
fn survives(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), _) => old.iter().all(|(key, old)| survives(old, &new[key])),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| survives(old, new))
        }
        _ => old == new,
    }
}

#[test]
fn every_version_opens_whole() {
    for sample in [VERSION_1, VERSION_2] {
        let problem = ward_file::read("sample", sample.as_bytes()).unwrap();
        let [old, new] =
            [sample, &ward_file::write(&problem.ward)].map(|text| serde_json::from_str::<Value>(text).unwrap());
        assert!(survives(&old["ward"], &new["ward"]));
        assert!(problem.people() > 10 && problem.current() != problem.proposals());
        assert_eq!(problem.ward.comfort.is_some(), sample == VERSION_2);
    }
}

#[test]
fn later_versions_open_with_all_their_periods() {
    for sample in [VERSION_3, VERSION_4] {
        let team = ward_file::read_team("sample", sample.as_bytes()).unwrap();
        let [old, new] =
            [sample, &ward_file::write_team(&team)].map(|text| serde_json::from_str::<Value>(text).unwrap());
        assert!(
            ["earlier", "ward", "later"].iter().all(|part| !old[part].is_null() && survives(&old[part], &new[part]))
        );
    }
}

#[test]
fn wishes_from_version_1_stay_rationed_where_staff_may_have_sent_them() {
    let mut file: Value = serde_json::from_str(VERSION_1).unwrap();
    file["ward"]["round"]["answers"] = json!([]);
    for (periods_done, is_rationed) in [(0, false), (1, true)] {
        file["ward"]["periodsDone"] = periods_done.into();
        let people = ward_file::read("sample", file.to_string().as_bytes()).unwrap().ward.people;
        let wishes: Vec<_> = people.iter().flat_map(|person| &person.wishes).collect();
        assert!(!wishes.is_empty() && wishes.iter().all(|wish| wish.rationed == is_rationed));
    }
}

#[test]
fn a_ward_file_may_be_in_utf_16() {
    let team = |bytes: &[u8]| ward_file::write_team(&ward_file::read_team("sample", bytes).unwrap());
    for (mark, unit) in
        [("\u{feff}", u16::to_le_bytes as fn(u16) -> [u8; 2]), ("\u{feff}", u16::to_be_bytes), ("", u16::to_le_bytes)]
    {
        let bytes: Vec<_> = format!("{mark}{VERSION_3}").encode_utf16().flat_map(unit).collect();
        assert_eq!(team(&bytes), team(VERSION_3.as_bytes()));
        assert!(ward_file::read_team("sample", &bytes).unwrap().periods().count() > 1);
    }
}

/// `UPDATE_SCHEMA=1 cargo test schema` writes it anew.
#[test]
fn the_published_schema_is_the_one_that_the_types_give() {
    let path = "../../docs/ward.schema.json";
    let mut schema = schemars::schema_for!(selfroster_core::model::Ward).to_value();
    let mut ward = schema.as_object_mut().unwrap().clone();
    let (dialect, mut definitions) = (ward.remove("$schema"), ward.remove("$defs").unwrap());
    definitions["Ward"] = ward.into();
    let (period, periods) =
        (json!({ "$ref": "#/$defs/Ward" }), json!({ "type": "array", "items": { "$ref": "#/$defs/Ward" } }));
    schema = serde_json::json!({
        "$schema": dialect,
        "$defs": definitions,
        "title": "selfroster ward file",
        "type": "object",
        "required": ["format", "version", "ward"],
        "properties": { "format": { "const": ward_file::FORMAT }, "version": { "const": ward_file::VERSION }, "ward": period, "earlier": periods, "later": periods },
    });
    if std::env::var_os("UPDATE_SCHEMA").is_some() {
        std::fs::write(path, format!("{schema:#}\n")).unwrap();
    }
    assert!(
        serde_json::from_str::<Value>(&std::fs::read_to_string(path).unwrap()).unwrap() == schema,
        "the schema is out of date"
    );
}

#[test]
fn a_reason_from_version_1_becomes_a_message_that_quotes_it() {
    let mut file: Value = serde_json::from_str(VERSION_1).unwrap();
    let end = json!({ "date": file["ward"]["start"], "shift": "D" });
    file["ward"]["round"]["changes"] =
        json!([{ "change": { "person": 1, "from": end, "reason": "Why {not}." }, "voluntary": false }]);
    file["ward"]["round"]["moves"] = json!([{ "person": 1, "asked": { "from": end, "to": end }, "declined": "No." }]);
    let round = ward_file::read("sample", file.to_string().as_bytes()).unwrap().ward.round;
    assert_eq!(round.changes[0].change.message.to_string(), "Why {not}.");
    assert_eq!(round.moves[0].message.as_ref().unwrap().to_string(), "No.");
}
