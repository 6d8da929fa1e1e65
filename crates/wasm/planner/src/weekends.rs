//! The weekend planner, its indicators, and pinning its result.

use selfroster_core::{Scope, model::Ward};
use selfroster_fill::{
    FillProgress,
    weekends::{self, WeekendIndicators, WeekendOptions, WeekendPlan, WeekendPlanner},
};
use selfroster_wasm::{JsResult, problem, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::slices::filling_search;

filling_search!(WeekendSearch, WeekendPlanner, WeekendOptions, WeekendPlan);

#[wasm_bindgen(js_name = weekendIndicators)]
pub fn weekend_indicators(ward: Ts<Ward>) -> JsResult<Ts<WeekendIndicators>> {
    let problem = problem(&ward)?;
    to_js(&WeekendIndicators::of(&problem, &problem.current()))
}

#[wasm_bindgen(js_name = pinWeekends)]
pub fn pin_weekends(ward: Ts<Ward>, scope: Ts<Scope>) -> JsResult<Ts<Ward>> {
    to_js(&weekends::pin_weekends(&problem(&ward)?, &scope.to_rust()?)?)
}
