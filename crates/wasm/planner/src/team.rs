//! Making, reading, showing and changing a team.

use std::cell::RefCell;

use selfroster_core::{
    account::HoursAccount,
    edit::{self, WardEdit},
    ledger::Burdens,
    model::{Change, Date, Person, PersonId, PointSystem, Step, Ward},
    rules::RuleKind,
};
use selfroster_rounds as rounds;
use selfroster_rounds::{
    example,
    view::{LiveView, RosterView, ViewPatch},
};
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

/// Checks the ward too.
#[wasm_bindgen]
pub fn view(ward: Ts<Ward>) -> JsResult<Ts<RosterView>> {
    to_js(&RosterView::new(&problem(&ward)?))
}

thread_local! {
    static WATCHED: RefCell<Option<(u32, LiveView)>> = const { RefCell::new(None) };
}

/// Like [`view`], and keeps the ward under this number for [`follow`].
#[wasm_bindgen]
pub fn watch(number: u32, ward: Ts<Ward>) -> JsResult<Ts<RosterView>> {
    let (live, view) = LiveView::new(problem(&ward)?);
    WATCHED.set(Some((number, live)));
    to_js(&view)
}

/// Changes people in the ward that is kept under `old`. None where the whole ward must be watched again.
#[wasm_bindgen]
pub fn follow(old: u32, number: u32, places: Vec<usize>, people: Vec<Ts<Person>>) -> JsResult<Option<Ts<ViewPatch>>> {
    let people: Vec<_> = people.iter().map(Ts::to_rust).collect::<Result<_, _>>()?;
    let kept = WATCHED.take().filter(|(kept, _)| *kept == old);
    let Some((live, patch)) = kept.and_then(|(_, live)| live.follow(places.into_iter().zip(people).collect()).ok())
    else {
        return Ok(None);
    };
    WATCHED.set(Some((number, live)));
    to_js(&patch).map(Some)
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

#[wasm_bindgen(js_name = addPeople)]
pub fn add_people(ward: Ts<Ward>, names: Vec<String>) -> JsResult<Ts<Ward>> {
    let mut ward = ward.to_rust()?;
    edit::add_people(&mut ward, &names, None, u64::from_le_bytes(random_bytes()?));
    to_js(&ward)
}

#[wasm_bindgen(js_name = withdrawKey)]
pub fn withdraw_key(ward: Ts<Ward>, person: PersonId) -> JsResult<Ts<Ward>> {
    let mut ward = ward.to_rust()?;
    edit::withdraw_key(&mut ward, person, u64::from_le_bytes(random_bytes()?))?;
    to_js(&ward)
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
