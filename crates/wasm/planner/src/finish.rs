//! The finisher, its remedies, and who could take a slot that stays short.

use selfroster_core::{
    Error, Problem,
    candidates::Candidate,
    model::{DatedShift, Ward},
    points::Points,
};
use selfroster_finish as finish;
use selfroster_finish::{FinishProgress, FinishRequest, Finished, Finisher, KeptCost, Remedy, RemedyKind};
use selfroster_links::ward_file;
use selfroster_rounds::view::PersonView;
use selfroster_wasm::{JsResult, all_to_js, problem, to_js};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::slices::borrowing_search;

borrowing_search!(FinishSearch, Finisher, FinishProgress, Finished);

#[wasm_bindgen]
impl FinishSearch {
    #[wasm_bindgen(constructor)]
    pub fn new(ward: Ts<Ward>, request: Ts<FinishRequest>) -> JsResult<Self> {
        let request = request.to_rust()?;
        Ok(Self(Held::new(problem(&ward)?, |problem| Finisher::new(problem, problem.ward.finish.clone(), request))))
    }
}

#[wasm_bindgen]
pub fn finish(ward: Ts<Ward>, request: Ts<FinishRequest>) -> JsResult<Ts<Finished>> {
    to_js(&finish::finish(&problem(&ward)?, &request.to_rust()?)?)
}

#[derive(Serialize, Tsify)]
pub struct Remedied {
    remedy: Remedy,
    /// As accepting the remedy leaves it.
    ward: Ward,
}

/// `finished` is the team with the result of `request` on its roster.
#[wasm_bindgen]
pub fn remedy(
    ward: Ts<Ward>,
    request: Ts<FinishRequest>,
    finished: Ts<Ward>,
    kind: Ts<RemedyKind>,
) -> JsResult<Option<Ts<Remedied>>> {
    let rows: Vec<_> = finished.to_rust()?.people.iter().map(|person| person.current().to_vec()).collect();
    let problem = problem(&ward)?;
    let Some(remedy) = finish::remedy(&problem, &request.to_rust()?, &rows, kind.to_rust()?)? else { return Ok(None) };
    let mut ward = problem.ward;
    remedy.accept(&mut ward);
    to_js(&Remedied { remedy, ward }).map(Some)
}

#[wasm_bindgen(js_name = keptCosts)]
pub fn kept_costs(ward: Ts<Ward>, request: Ts<FinishRequest>) -> JsResult<Vec<Ts<KeptCost>>> {
    all_to_js(&finish::kept_costs(&problem(&ward)?, &request.to_rust()?)?)
}

#[wasm_bindgen]
pub fn candidates(ward: Ts<Ward>, slot: Ts<DatedShift>) -> JsResult<Vec<Ts<Candidate>>> {
    let problem = problem(&ward)?;
    let unknown = || Error::new("the shift", "it is not in this period", "Choose one on the roster.");
    let slot = slot.to_rust()?.slot(&problem).ok_or_else(unknown)?;
    all_to_js(&selfroster_core::candidates::candidates(&problem, &problem.current(), slot))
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
        to_js(&finish::finish(&self.0, &request.to_rust()?)?)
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
