//! The open-shift planner, and the list of what is open.

use selfroster_core::{
    Scope,
    model::{OpenShiftSettings, Ward},
};
use selfroster_fill::{
    FillProgress,
    open_shifts::{self, OpenShift, OpenShiftOptions, OpenShiftPlan, OpenShiftPlanner},
};
use selfroster_wasm::{JsResult, all_to_js, problem, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::slices::filling_search;

filling_search!(OpenShiftSearch, OpenShiftPlanner, OpenShiftOptions, OpenShiftPlan);

#[wasm_bindgen(js_name = openShifts)]
pub fn open_shifts(ward: Ts<Ward>) -> JsResult<Vec<Ts<OpenShift>>> {
    all_to_js(&open_shifts::open_shifts(&problem(&ward)?))
}

#[wasm_bindgen(js_name = defaultOpenShiftSettings)]
pub fn default_open_shift_settings() -> JsResult<Ts<OpenShiftSettings>> {
    to_js(&OpenShiftSettings::default())
}
