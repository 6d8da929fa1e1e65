//! Making, reading and showing a team.

use std::cell::RefCell;

use selfroster_core::{
    Error, Problem,
    model::{Date, Person, Ward},
    points::Points,
};
use selfroster_finish::{FinishRequest, Finished};
use selfroster_links::ward_file;
use selfroster_rotate::{self as rotate, RotationExample};
use selfroster_rounds::{
    Team, example,
    view::{LiveView, PersonView, RosterView, ViewPatch},
};
use selfroster_wasm::{JsResult, all_to_js, problem, random_bytes, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = readWardFile)]
pub fn read_ward_file(name: &str, bytes: &[u8]) -> JsResult<Ts<Team>> {
    to_js(&ward_file::read_team(name, bytes)?)
}

#[wasm_bindgen(js_name = wardFileVersion)]
pub fn ward_file_version() -> u32 {
    ward_file::VERSION
}

#[wasm_bindgen(js_name = newTeamId)]
pub fn new_team_id() -> JsResult<String> {
    Ok(selfroster_app::new_team_id(random_bytes)?)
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

#[wasm_bindgen(js_name = rotationExamples)]
pub fn rotation_examples() -> JsResult<Vec<Ts<RotationExample>>> {
    all_to_js(&rotate::EXAMPLES)
}

#[wasm_bindgen(js_name = rotationExample)]
pub fn rotation_example(id: &str, start: Ts<Date>) -> JsResult<Ts<Ward>> {
    to_js(&rotate::example(id, start.to_rust()?)?)
}

/// A ward file that stays compiled between calls, for scripts and benchmarks.
#[wasm_bindgen]
pub struct OpenWard(Problem);

#[wasm_bindgen]
impl OpenWard {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> JsResult<Self> {
        Ok(Self(ward_file::read("the ward file", text.as_bytes())?))
    }

    pub fn finish(&self, request: Ts<FinishRequest>) -> JsResult<Ts<Finished>> {
        to_js(&selfroster_finish::finish(&self.0, &request.to_rust()?)?)
    }

    /// One person's hours, score and violations, in words, if one day of their row were `code`.
    #[wasm_bindgen(js_name = checkEdit)]
    pub fn check_edit(&self, person: usize, day: usize, code: &str) -> JsResult<Ts<PersonView>> {
        let problem = &self.0;
        let member = problem.members.get(person).filter(|_| day < problem.days());
        let Some((member, cell)) = member.zip(problem.calendar.cell(code)) else {
            return Err(Error::new("the edit", "its person, day or shift is not known", "Count from zero.").into());
        };
        let mut row = member.current.clone();
        row[day] = cell;
        to_js(&PersonView::new(problem, &Points::new(problem), person, &row, &[]))
    }
}
