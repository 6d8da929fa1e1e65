//! The solvers. Those that run in slices are classes, whose `step` does so much work, one to two milliseconds a unit.

use selfroster_app::{
    App,
    jobs::{FinishedTeam, Finishing, Offer, Planning, Running, Solved},
};
use selfroster_core::{
    Error, Scope,
    model::{Cycle, Ward},
    problem::Cell,
};
use selfroster_fill::{
    FillProgress,
    open_shifts::{OpenShiftOptions, OpenShiftPlan},
    weekends::{WeekendOptions, WeekendPlan},
};
use selfroster_finish::{FinishProgress, FinishRequest, Finished, KeptCost, Remedy, RemedyKind};
use selfroster_plan::{PlanOutcome, PlanProgress, PlanRequest, Planner};
use selfroster_rotate::{Designer, RollOut, RollOutTarget, RotationDesign, RotationOptions, RotationProgress};
use selfroster_rounds::Team;
use selfroster_search::Search;
use selfroster_wasm::{JsResult, all_to_js, random_bytes, to_js};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{Today, app_of};

/// A row of codes for each person.
#[derive(Deserialize, Tsify)]
pub struct Rows(Vec<Vec<String>>);

/// Declares the class round a running job, and its constructor.
macro_rules! search {
    ($class:ident, $progress:ty, $report:ty, |$app:ident, $today:ident| ($($name:ident: $type:ty),*) $start:expr) => {
        #[wasm_bindgen]
        pub struct $class(App, Running<$progress, $report>);

        #[wasm_bindgen]
        impl $class {
            #[wasm_bindgen(constructor)]
            pub fn new(ward: Ts<Ward>, $($name: $type),*) -> JsResult<Self> {
                let $app = app_of(&ward, &$today)?;
                let running = $start?;
                Ok(Self($app, running))
            }

            pub fn step(&mut self, work: u32) -> JsResult<Ts<$progress>> {
                self.1.advance(work);
                to_js(&self.1.progress())
            }

            /// The period with the best roster so far.
            pub fn preview(&self) -> JsResult<Ts<Ward>> {
                to_js(&self.0.preview(&self.1.roster()))
            }

            /// Ends the search with its best so far, checked and explained.
            pub fn result(&mut self) -> JsResult<Ts<$report>> {
                to_js(&self.1.result()?.report)
            }

            pub fn offer(&mut self) -> JsResult<Ts<Offer>> {
                to_js(&self.1.result()?.offer)
            }
        }
    };
}

search!(FinishSearch, FinishProgress, Finished, |app, today| (request: Ts<FinishRequest>, today: Today, gentle: Option<Ts<Rows>>) {
    app.finish(request.to_rust()?, gentle.as_ref().map(Ts::to_rust).transpose()?.map(|rows| rows.0))
});

search!(WeekendSearch, FillProgress, WeekendPlan, |app, today| (options: Ts<WeekendOptions>, scope: Ts<Scope>, today: Today, pin: Option<bool>) {
    app.plan_weekends(options.to_rust()?, scope.to_rust()?, pin == Some(true))
});

search!(OpenShiftSearch, FillProgress, OpenShiftPlan, |app, today| (options: Ts<OpenShiftOptions>, scope: Ts<Scope>, today: Today) {
    app.fill_open_shifts(options.to_rust()?, scope.to_rust()?)
});

/// Each worker holds one search, and the page hands the best roster round.
#[wasm_bindgen]
pub struct PlanSearch {
    app: App,
    planning: Planning,
    search: Planner,
    offer: Option<Offer>,
}

#[wasm_bindgen]
impl PlanSearch {
    /// Searches with different numbers take different ways.
    #[wasm_bindgen(constructor)]
    pub fn new(ward: Ts<Ward>, request: Ts<PlanRequest>, number: u32, today: Today) -> JsResult<Self> {
        let app = app_of(&ward, &today)?;
        let planning = app.plan(&request.to_rust()?)?;
        Ok(Self { search: planning.search(number), planning, app, offer: None })
    }

    pub fn step(&mut self, work: u32) -> JsResult<Ts<PlanProgress>> {
        self.search.advance(work);
        to_js(&self.search.progress())
    }

    /// Row after row: 0 for a day off, and `n` for the ward's shift `n - 1`.
    pub fn cells(&self) -> Vec<u16> {
        self.search.roster().iter().flatten().map(|cell| cell.0).collect()
    }

    /// Takes another search's `cells` if they are better.
    pub fn consider(&mut self, cells: &[u16]) -> JsResult<()> {
        let (ward, days) = (self.app.ward(), usize::from(self.app.ward().days));
        if cells.len() != ward.people.len() * days || cells.iter().any(|&cell| usize::from(cell) > ward.shifts.len()) {
            return Err(Error::new("the roster", "it is not one of this team", "Pass on what `cells` gives.").into());
        }
        self.search.offer(&cells.chunks(days).map(|row| row.iter().copied().map(Cell).collect()).collect::<Vec<_>>());
        Ok(())
    }

    pub fn preview(&self) -> JsResult<Ts<Ward>> {
        to_js(&self.app.preview(self.search.roster()))
    }

    /// The best roster, checked and explained. `bound` is the highest that any search has given for it.
    pub fn result(&mut self, bound: Option<f64>) -> JsResult<Ts<PlanOutcome>> {
        let bound = bound.map(|bound| bound as i64).max(self.search.progress().bound);
        let Solved { report, offer } = self.planning.result(self.search.roster(), bound)?;
        self.offer = Some(offer);
        to_js(&report)
    }

    /// Of the last result.
    pub fn offer(&self) -> JsResult<Ts<Offer>> {
        to_js(
            self.offer
                .as_ref()
                .ok_or_else(|| Error::new("the search", "it has no result yet", "Ask for that first."))?,
        )
    }
}

#[wasm_bindgen]
pub struct RotationSearch(Designer);

#[wasm_bindgen]
impl RotationSearch {
    #[wasm_bindgen(constructor)]
    pub fn new(ward: Ts<Ward>, options: Ts<RotationOptions>) -> JsResult<Self> {
        Ok(Self(app_of(&ward, &None)?.design_rotation(options.to_rust()?)?))
    }

    pub fn step(&mut self, work: u32) -> JsResult<Ts<RotationProgress>> {
        self.0.advance(work);
        to_js(&self.0.progress())
    }

    /// Ends the search with its best so far.
    pub fn finish(self) -> JsResult<Ts<RotationDesign>> {
        to_js(&self.0.finish()?)
    }
}

#[derive(Serialize, Tsify)]
pub struct RolledOut {
    report: RollOut,
    offer: Offer,
}

#[wasm_bindgen(js_name = rollOut)]
pub fn roll_out(ward: Ts<Ward>, cycle: Ts<Cycle>, target: Ts<RollOutTarget>, today: Today) -> JsResult<Ts<RolledOut>> {
    let Solved { report, offer } = app_of(&ward, &today)?.roll_out(&cycle.to_rust()?, target.to_rust()?)?;
    to_js(&RolledOut { report, offer })
}

#[derive(Serialize, Tsify)]
pub struct Remedied {
    report: Remedy,
    offer: Offer,
}

/// `rows` is the roster that `request` gave.
#[wasm_bindgen]
pub fn remedy(
    ward: Ts<Ward>,
    request: Ts<FinishRequest>,
    rows: Ts<Rows>,
    kind: Ts<RemedyKind>,
    today: Today,
) -> JsResult<Option<Ts<Remedied>>> {
    let found = app_of(&ward, &today)?.remedy(&request.to_rust()?, &rows.to_rust()?.0, kind.to_rust()?)?;
    found.map(|Solved { report, offer }| to_js(&Remedied { report, offer })).transpose()
}

#[wasm_bindgen(js_name = keptCosts)]
pub fn kept_costs(ward: Ts<Ward>, request: Ts<FinishRequest>, today: Today) -> JsResult<Vec<Ts<KeptCost>>> {
    all_to_js(&app_of(&ward, &today)?.kept_costs(&request.to_rust()?)?)
}

/// For the library.
#[wasm_bindgen]
pub fn finished(team: Ts<Team>, finishing: Ts<Finishing>) -> JsResult<Ts<FinishedTeam>> {
    to_js(&App::new(team.to_rust()?, None, random_bytes).finished(finishing.to_rust()?)?)
}
