//! Brings what an earlier version wrote up to date, one version at a time, before it is read into today's types.
//!
//! A new version of a format adds a step to its list and a frozen sample to the tests. Steps work on plain JSON
//! and are never edited, so they must not depend on today's types. They leave alone what they do not recognise:
//! the reader then reports it.

use selfroster_core::model::{Edition, Step, Ward};
use serde_json::{Value, json};

/// Turns one version's JSON into the next one's, and says whether that changed anything.
type Migration = fn(&mut Value) -> bool;

/// Step `n` reads version `n + 1`.
pub const WARD_FILE: &[Migration] = &[ward_file_1, ward_file_2, only_added];
pub const INVITATION: &[Migration] = &[invitation_1, only_added, only_added];

pub const fn latest(steps: &[Migration]) -> u32 {
    steps.len() as u32 + 1
}

/// Says whether that changed anything.
pub fn upgrade(steps: &[Migration], version: u32, json: &mut Value) -> bool {
    steps.iter().skip(version.saturating_sub(1) as usize).filter(|step| step(json)).count() > 0
}

/// None when the text can be read as it is, which keeps the rows and columns of its errors true.
pub fn upgraded(steps: &[Migration], version: u32, text: &[u8]) -> Option<Vec<u8>> {
    let mut json: Value = (1..latest(steps)).contains(&version).then(|| serde_json::from_slice(text).ok())??;
    upgrade(steps, version, &mut json).then(|| json.to_string().into_bytes())
}

/// Reasons were English text. They get a message that quotes it. And wishes did not say who made them: those that
/// may have come in a reply, in this period or an earlier one, stay under the ration.
fn ward_file_1(file: &mut Value) -> bool {
    let mut changed = false;
    for logged in items(file, "/ward/round/changes") {
        changed |= logged.get_mut("change").is_some_and(|change| quote(change, "reason"));
    }
    for decided in items(file, "/ward/round/moves") {
        changed |= quote(decided, "declined");
    }
    let is_later_period = file.pointer("/ward/periodsDone").and_then(Value::as_u64).is_some_and(|done| done > 0);
    let answered: Vec<_> =
        items(file, "/ward/round/answers").filter_map(|answer| answer.get("person").cloned()).collect();
    for person in items(file, "/ward/people") {
        if is_later_period || person.get("id").is_some_and(|id| answered.contains(id)) {
            for wish in items(person, "/wishes").filter_map(Value::as_object_mut) {
                changed |= wish.insert("rationed".into(), true.into()).is_none();
            }
        }
    }
    changed
}

/// Reasons get a message too, and links keep the message alone.
fn invitation_1(invitation: &mut Value) -> bool {
    let mut changed = false;
    for logged in items(invitation, "/changes") {
        if let Some(mut change) = logged.get_mut("change").map(Value::take) {
            changed |= quote(&mut change, "reason");
            let field = |name: &str| change.get(name).cloned();
            *logged = json!([field("person"), field("from"), field("to"), field("message"), logged.get("voluntary")]);
        }
    }
    for decided in items(invitation, "/declined") {
        changed |= quote(decided, "declined");
        *decided = json!([decided.get("person"), decided.get("asked"), decided.get("message")]);
    }
    changed
}

/// What was rostered on a day of illness stood only in the record of changes.
fn ward_file_2(file: &mut Value) -> bool {
    let reported = |change: &Value| change["reason"] == "Reported absent." && change["from"].is_object();
    let changes: Vec<_> = items(file, "/ward/round/changes")
        .map(|logged| logged.get("change").cloned().unwrap_or_default())
        .filter(reported)
        .collect();
    for person in items(file, "/ward/people").filter_map(Value::as_object_mut) {
        let own = changes.iter().filter(|change| person.get("id") == Some(&change["person"]));
        let missed: Vec<_> = own.rev().map(|change| change["from"].clone()).collect();
        if !missed.is_empty() {
            person.insert("missed".into(), missed.into());
        }
    }
    !changes.is_empty()
}

/// Versions 1 and 2 kept no record of the ids and the calendar files that had gone out, so later ones keep clear of
/// any that may have.
pub fn allow_for_the_unrecorded(ward: &mut Ward) {
    /// More than the people who can have been added and removed again.
    const IDS: u32 = 1000;
    /// Sequence numbers were the minutes since 2025, and stay below this until 2044.
    const REVISION: u32 = 10_000_000;
    ward.last_id = ward.retire_ids().saturating_add(IDS);
    for person in ward.people.iter_mut().filter(|_| ward.round.step == Step::Publish) {
        person.told = Some(person.current().to_vec());
    }
    if ward.round.step >= Step::Finish && ward.round.edition.is_none() {
        ward.round.edition = Some(Edition { revision: REVISION, ..Edition::default() });
    }
}

/// The next version has more fields, and each has a default.
fn only_added(_: &mut Value) -> bool {
    false
}

fn items<'a>(value: &'a mut Value, pointer: &str) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    value.pointer_mut(pointer).and_then(Value::as_array_mut).into_iter().flatten()
}

fn quote(holder: &mut Value, field: &str) -> bool {
    let Some(text) = holder.get(field).filter(|text| text.is_string()).cloned() else { return false };
    holder["message"] = json!({ "id": "verbatim", "args": [{ "name": text }] });
    true
}
