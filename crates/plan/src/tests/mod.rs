mod properties;
mod wards;

use std::sync::Arc;

use selfroster_core::{model::Ward, testing::problem};
use selfroster_search::Search;

use crate::{PlanOutcome, PlanRequest, Planner, Task};

fn task(ward: &Ward, request: &PlanRequest) -> Arc<Task> {
    Arc::new(Task::new(Arc::new(problem(ward)), request).unwrap())
}

fn plan_with(ward: &Ward, request: &PlanRequest, work: u32) -> PlanOutcome {
    let task = task(ward, request);
    let mut search = Planner::new(task.clone(), 0);
    search.run_until(work);
    let planned = task.outcome(search.roster(), search.progress().bound).unwrap();
    assert_eq!(planned.cost, search.progress().cost);
    assert_eq!(planned.cost, planned.costs.iter().map(|part| part.cost).sum::<i64>());
    planned
}

fn plan(ward: &Ward) -> PlanOutcome {
    plan_with(ward, &PlanRequest::default(), 30)
}
