//! The weekend planner, its indicators, and pinning its result.

use self_cell::self_cell;
use selfroster_core::{
    Problem,
    model::Ward,
    solve::{
        FillProgress, Scope,
        weekends::{self, WeekendIndicators, WeekendOptions, WeekendPlan, WeekendPlanner},
    },
};
use selfroster_wasm::{JsResult, problem, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

self_cell!(
    struct Held {
        owner: Problem,
        #[not_covariant]
        dependent: WeekendPlanner,
    }
);

#[wasm_bindgen]
pub struct WeekendSearch(Held);

#[wasm_bindgen]
impl WeekendSearch {
    #[wasm_bindgen(constructor)]
    pub fn new(ward: Ts<Ward>, options: Ts<WeekendOptions>, scope: Ts<Scope>) -> JsResult<Self> {
        let (options, scope) = (options.to_rust()?, scope.to_rust()?);
        Ok(Self(Held::try_new(problem(&ward)?, |problem| WeekendPlanner::new(problem, options, &scope))?))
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

    pub fn result(&mut self) -> JsResult<Ts<WeekendPlan>> {
        to_js(&self.0.with_dependent_mut(|_, planner| planner.result())?)
    }
}

#[wasm_bindgen(js_name = weekendIndicators)]
pub fn weekend_indicators(ward: Ts<Ward>) -> JsResult<Ts<WeekendIndicators>> {
    let problem = problem(&ward)?;
    to_js(&WeekendIndicators::of(&problem, &problem.current()))
}

#[wasm_bindgen(js_name = pinWeekends)]
pub fn pin_weekends(ward: Ts<Ward>, scope: Ts<Scope>) -> JsResult<Ts<Ward>> {
    to_js(&weekends::pin_weekends(&problem(&ward)?, &scope.to_rust()?)?)
}
