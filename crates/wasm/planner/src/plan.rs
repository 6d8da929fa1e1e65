//! The whole-roster planner. Each worker holds one search, and the page hands the best roster round.

use std::sync::Arc;

use selfroster_core::{Error, Problem, model::Ward, problem::Cell};
use selfroster_plan::{PlanOutcome, PlanProgress, PlanRequest, Planner, Task};
use selfroster_search::Search;
use selfroster_wasm::{JsResult, problem, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::slices;

#[wasm_bindgen]
pub struct PlanSearch {
    task: Arc<Task>,
    search: Planner,
}

#[wasm_bindgen]
impl PlanSearch {
    /// Searches with different numbers take different ways.
    #[wasm_bindgen(constructor)]
    pub fn new(ward: Ts<Ward>, request: Ts<PlanRequest>, number: u32) -> JsResult<Self> {
        let task = Arc::new(Task::new(Arc::new(problem(&ward)?), &request.to_rust()?)?);
        Ok(Self { search: Planner::new(task.clone(), number), task })
    }

    pub fn step(&mut self, work: u32) -> JsResult<Ts<PlanProgress>> {
        slices::step(&mut self.search, work)
    }

    pub fn cells(&self) -> Vec<u16> {
        slices::cells(self.search.roster())
    }

    /// Takes another search's `cells` if they are better.
    pub fn offer(&mut self, cells: &[u16]) -> JsResult<()> {
        let problem: &Problem = &self.task.problem;
        let is_known = |&cell: &u16| usize::from(cell) < problem.calendar.cells();
        if cells.len() != problem.people() * problem.days() || !cells.iter().all(is_known) {
            return Err(Error::new("the roster", "it is not one of this team", "Pass on what `cells` gives.").into());
        }
        let rows = cells.chunks(problem.days()).map(|row| row.iter().copied().map(Cell).collect());
        self.search.offer(&rows.collect::<Vec<_>>());
        Ok(())
    }

    /// The best roster, checked and explained. `bound` is the highest that any search has given for it.
    pub fn outcome(&self, bound: Option<f64>) -> JsResult<Ts<PlanOutcome>> {
        let bound = bound.map(|bound| bound as i64).max(self.search.progress().bound);
        to_js(&self.task.outcome(self.search.roster(), bound)?)
    }
}
