//! Making, reading, showing and changing a team.

use selfroster_core::{
    account::HoursAccount,
    edit::{self, WardEdit},
    ledger::Burdens,
    model::{Change, Date, PersonId, PointSystem, Step, Ward},
    rules::RuleKind,
};
use selfroster_links::ward_file;
use selfroster_rounds as rounds;
use selfroster_rounds::{example, view::RosterView};
use selfroster_wasm::{JsResult, all_to_js, problem, random_bytes, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = newTeamId)]
pub fn new_team_id() -> JsResult<String> {
    Ok(format!("{:016x}", u64::from_le_bytes(random_bytes()?)))
}

#[wasm_bindgen(js_name = newTeam)]
pub fn new_team(name: &str, start: Ts<Date>, days: u16) -> JsResult<Ts<Ward>> {
    to_js(&Ward::new(&new_team_id()?, name, start.to_rust()?, days))
}

#[wasm_bindgen(js_name = exampleTeam)]
pub fn example_team(from: Ts<Date>) -> JsResult<Ts<Ward>> {
    to_js(&example::ward(&new_team_id()?, from.to_rust()?)?)
}

#[wasm_bindgen(js_name = readWardFile)]
pub fn read_ward_file(name: &str, bytes: &[u8]) -> JsResult<Ts<Ward>> {
    to_js(&ward_file::read(name, bytes)?.ward)
}

#[wasm_bindgen(js_name = wardFileVersion)]
pub fn ward_file_version() -> u32 {
    ward_file::VERSION
}

/// Checks the ward too.
#[wasm_bindgen]
pub fn view(ward: Ts<Ward>) -> JsResult<Ts<RosterView>> {
    to_js(&RosterView::new(&problem(&ward)?))
}

/// By person: the twelve months that end with the roster as it stands.
#[wasm_bindgen]
pub fn ledger(ward: Ts<Ward>) -> JsResult<Vec<Ts<Burdens>>> {
    let problem = problem(&ward)?;
    all_to_js(&selfroster_core::ledger::with(&problem, &problem.current()))
}

/// Someone's hours, line by line.
#[wasm_bindgen(js_name = hoursAccount)]
pub fn hours_account(ward: Ts<Ward>, person: PersonId) -> JsResult<Ts<HoursAccount>> {
    let problem = problem(&ward)?;
    let person = problem.ward.index_of(person)?;
    to_js(&problem.account(person, &problem.members[person].current))
}

#[wasm_bindgen]
pub fn edited(ward: Ts<Ward>, edit: Ts<WardEdit>) -> JsResult<Ts<Ward>> {
    to_js(&edit.to_rust()?.apply(ward.to_rust()?)?)
}

#[wasm_bindgen(js_name = describeRule)]
pub fn describe_rule(kind: Ts<RuleKind>) -> JsResult<String> {
    Ok(kind.to_rust()?.describe())
}

#[wasm_bindgen(js_name = standardPointSystems)]
pub fn standard_point_systems() -> JsResult<Vec<Ts<PointSystem>>> {
    all_to_js(&PointSystem::STANDARD)
}

#[wasm_bindgen(js_name = openStep)]
pub fn open_step(ward: Ts<Ward>, step: Ts<Step>) -> JsResult<Ts<Ward>> {
    let mut ward = problem(&ward)?.ward;
    rounds::go_to(&mut ward, step.to_rust()?)?;
    to_js(&ward)
}

/// The ward with an outcome's rows as its roster, and the reasons kept.
#[wasm_bindgen(js_name = withOutcome)]
pub fn with_outcome(
    ward: Ts<Ward>,
    #[wasm_bindgen(unchecked_param_type = "string[][]")] rows: JsValue,
    changes: Vec<Ts<Change>>,
) -> JsResult<Ts<Ward>> {
    let mut ward = ward.to_rust()?;
    let rows: Vec<Vec<String>> = serde_wasm_bindgen::from_value(rows)?;
    let changes: Vec<_> = changes.iter().map(Ts::to_rust).collect::<Result<_, _>>()?;
    edit::accept(&mut ward, &rows, &changes);
    to_js(&ward)
}
