//! The open-shift planner, and the list of what is open.

use self_cell::self_cell;
use selfroster_core::{
    Problem,
    model::Ward,
    solve::{
        FillProgress, Scope,
        open_shifts::{self, OpenShift, OpenShiftOptions, OpenShiftPlan, OpenShiftPlanner, OpenShiftSettings},
    },
};
use selfroster_wasm::{JsResult, all_to_js, problem, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

self_cell!(
    struct Held {
        owner: Problem,
        #[not_covariant]
        dependent: OpenShiftPlanner,
    }
);

#[wasm_bindgen]
pub struct OpenShiftSearch(Held);

#[wasm_bindgen]
impl OpenShiftSearch {
    #[wasm_bindgen(constructor)]
    pub fn new(ward: Ts<Ward>, options: Ts<OpenShiftOptions>, scope: Ts<Scope>) -> JsResult<Self> {
        let (options, scope) = (options.to_rust()?, scope.to_rust()?);
        Ok(Self(Held::try_new(problem(&ward)?, |problem| OpenShiftPlanner::new(problem, options, &scope))?))
    }

    /// Does this much more work. It is over when `done` is 1.
    pub fn step(&mut self, work: u32) -> JsResult<Ts<FillProgress>> {
        self.0.with_dependent_mut(|_, planner| {
            planner.advance(work.into());
            to_js(&planner.progress())
        })
    }

    /// The best roster so far, row after row: 0 for a day off, and `n` for the ward's shift `n - 1`.
    pub fn cells(&self) -> Vec<u16> {
        self.0.with_dependent(|_, planner| planner.roster().iter().flatten().map(|cell| cell.0).collect())
    }

    pub fn result(&self) -> JsResult<Ts<OpenShiftPlan>> {
        to_js(&self.0.with_dependent(|_, planner| planner.result())?)
    }
}

#[wasm_bindgen(js_name = openShifts)]
pub fn open_shifts(ward: Ts<Ward>) -> JsResult<Vec<Ts<OpenShift>>> {
    all_to_js(&open_shifts::open_shifts(&problem(&ward)?))
}

#[wasm_bindgen(js_name = defaultOpenShiftSettings)]
pub fn default_open_shift_settings() -> JsResult<Ts<OpenShiftSettings>> {
    to_js(&OpenShiftSettings::default())
}
