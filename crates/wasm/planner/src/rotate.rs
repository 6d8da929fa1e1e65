//! Designing a rotation in slices, and rolling a cycle out.

use selfroster_core::model::{Cycle, Date, Ward};
use selfroster_rotate as rotate;
use selfroster_rotate::{
    Designer, RollOut, RollOutTarget, RotationDesign, RotationExample, RotationOptions, RotationProgress, Staffing,
};
use selfroster_wasm::{JsResult, all_to_js, problem, to_js};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct RotationSearch(Designer);

#[wasm_bindgen]
impl RotationSearch {
    #[wasm_bindgen(constructor)]
    pub fn new(ward: Ts<Ward>, options: Ts<RotationOptions>) -> JsResult<Self> {
        Ok(Self(Designer::new(&ward.to_rust()?, options.to_rust()?)?))
    }

    pub fn step(&mut self, work: u32) -> JsResult<Ts<RotationProgress>> {
        crate::slices::step(&mut self.0, work)
    }

    /// Ends the search with its best so far.
    pub fn finish(self) -> JsResult<Ts<RotationDesign>> {
        to_js(&self.0.finish()?)
    }
}

#[wasm_bindgen(js_name = rotationStaffing)]
pub fn staffing(ward: Ts<Ward>) -> JsResult<Ts<Staffing>> {
    to_js(&Staffing::of(&problem(&ward)?.ward))
}

#[derive(serde::Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RolledOut {
    roll_out: RollOut,
    /// The ward if it is accepted.
    ward: Ward,
}

#[wasm_bindgen(js_name = rollOut)]
pub fn roll_out(ward: Ts<Ward>, cycle: Ts<Cycle>, target: Ts<RollOutTarget>) -> JsResult<Ts<RolledOut>> {
    let (problem, cycle) = (problem(&ward)?, cycle.to_rust()?);
    let (roll_out, mut ward) = (RollOut::new(&problem, &cycle)?, problem.ward);
    roll_out.accept(&mut ward, &cycle, target.to_rust()?)?;
    to_js(&RolledOut { roll_out, ward })
}

#[wasm_bindgen(js_name = rotationExamples)]
pub fn examples() -> JsResult<Vec<Ts<RotationExample>>> {
    all_to_js(&rotate::EXAMPLES)
}

#[wasm_bindgen(js_name = rotationExample)]
pub fn example(id: &str, start: Ts<Date>) -> JsResult<Ts<Ward>> {
    to_js(&rotate::example(id, start.to_rust()?)?)
}
