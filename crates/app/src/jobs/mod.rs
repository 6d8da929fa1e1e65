//! Every run of a solver. A job works on the open period with its worked days locked, and changes nothing: it ends
//! in an [`Offer`], which [`crate::Command::Accept`] takes.

mod running;
mod whole;

use std::{hash::Hasher, sync::Arc};

pub use running::Running;
use selfroster_core::{
    Error, Problem, Result, Scope, edit,
    model::{Cycle, Ward},
    outcome::Outcome,
    problem::{Cell, Roster},
};
use selfroster_fill::{
    FillProgress,
    open_shifts::{OpenShiftOptions, OpenShiftPlan, OpenShiftPlanner},
    weekends::{WeekendOptions, WeekendPlan, WeekendPlanner, pin_weekends},
};
use selfroster_finish::{
    self as finish, FinishProgress, FinishRequest, Finished, Finisher, KeptCost, Remedy, RemedyKind,
};
use selfroster_links::ward_file;
use selfroster_plan::{PlanOutcome, PlanRequest, Planner, Task};
use selfroster_rotate::{Designer, RollOut, RollOutTarget, RotationOptions};
pub use whole::{FinishedTeam, Finishing, RemediedTeam};

use crate::App;

/// The open period as accepting a result would leave it.
#[apply(exchanged!)]
pub struct Offer {
    pub ward: Ward,
    /// Tells the version of the period that the job started from.
    made_from: String,
}

#[derive(Clone)]
pub struct Solved<R> {
    pub report: R,
    pub offer: Offer,
}

impl Offer {
    pub(crate) fn for_team(self, app: &App) -> Result<Ward> {
        let stale = || Error::new("the result", "the team has changed since it was made", "Run it again.");
        (self.made_from == version(app.ward())).then_some(self.ward).ok_or_else(stale)
    }
}

fn version(ward: &Ward) -> String {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(ward_file::write(ward).as_bytes());
    format!("{:016x}", hasher.finish())
}

/// What a job starts from.
struct Start {
    problem: Arc<Problem>,
    version: String,
}

impl Start {
    fn of(app: &App) -> Result<Self> {
        Ok(Self { problem: Arc::new(app.problem()?), version: version(app.ward()) })
    }

    fn accepted(&self, outcome: &Outcome) -> Ward {
        let mut ward = self.problem.ward.clone();
        edit::accept(&mut ward, &outcome.rows, &outcome.changes);
        ward
    }

    /// `ward` is a changed copy of the problem's.
    fn solved<R>(&self, ward: Ward, report: R) -> Solved<R> {
        Solved { report, offer: Offer { ward: Ward { locked_before: None, ..ward }, made_from: self.version.clone() } }
    }
}

impl App {
    /// `gentle` is the roster that the same request gave by that method, if it has been run. It saves `score` the
    /// planning of those who sent nothing.
    pub fn finish(
        &self,
        request: FinishRequest,
        gentle: Option<Vec<Vec<String>>>,
    ) -> Result<Running<FinishProgress, Finished>> {
        let start = Start::of(self)?;
        Running::start(async move |slices| {
            let mut finisher =
                Finisher::after_gentle(&start.problem, start.problem.ward.finish.clone(), request, gentle);
            slices.run(&mut finisher, |_| Roster::new()).await;
            let finished = finisher.result()?;
            Ok(start.solved(start.accepted(&finished.outcome), finished))
        })
    }

    /// One remedy for the `rows` that `request` gave. None where it does no better than they do.
    pub fn remedy(
        &self,
        request: &FinishRequest,
        rows: &[Vec<String>],
        kind: RemedyKind,
    ) -> Result<Option<Solved<Remedy>>> {
        let start = Start::of(self)?;
        Ok(finish::remedy(&start.problem, request, rows, kind)?.map(|remedy| {
            let mut ward = start.problem.ward.clone();
            remedy.accept(&mut ward);
            start.solved(ward, remedy)
        }))
    }

    /// Whether unequal, extra and dropped shifts are seen to close more than `finished` did, within so much work.
    pub fn freer_hours_close_more(&self, request: &FinishRequest, finished: &Finished, units: u32) -> Result<bool> {
        Ok(finish::freer_hours_close_more(&self.problem()?, request, finished, units))
    }

    pub fn kept_costs(&self, request: &FinishRequest) -> Result<Vec<KeptCost>> {
        finish::kept_costs(&self.problem()?, request)
    }

    /// With `pin`, accepting the result also pins the weekends.
    pub fn plan_weekends(
        &self,
        options: WeekendOptions,
        scope: Scope,
        pin: bool,
    ) -> Result<Running<FillProgress, WeekendPlan>> {
        let start = Start::of(self)?;
        Running::start(async move |slices| {
            let mut planner = WeekendPlanner::new(&start.problem, options, &scope)?;
            slices.run(&mut planner, |planner| planner.roster().clone()).await;
            let plan = planner.result()?;
            let ward = start.accepted(&plan.outcome);
            Ok(start.solved(if pin { pin_weekends(&Problem::new(ward)?, &scope)? } else { ward }, plan))
        })
    }

    pub fn fill_open_shifts(
        &self,
        options: OpenShiftOptions,
        scope: Scope,
    ) -> Result<Running<FillProgress, OpenShiftPlan>> {
        let start = Start::of(self)?;
        Running::start(async move |slices| {
            let mut planner = OpenShiftPlanner::new(&start.problem, options, &scope)?;
            slices.run(&mut planner, |planner| planner.roster().clone()).await;
            let plan = planner.result()?;
            Ok(start.solved(start.accepted(&plan.outcome), plan))
        })
    }

    pub fn plan(&self, request: &PlanRequest) -> Result<Planning> {
        let start = Start::of(self)?;
        Ok(Planning { task: Arc::new(Task::new(start.problem.clone(), request)?), start })
    }

    /// A cycle has no dates, so there is nothing to accept until it is rolled out.
    pub fn design_rotation(&self, options: RotationOptions) -> Result<Designer> {
        Designer::new(self.ward(), options)
    }

    pub fn roll_out(&self, cycle: &Cycle, target: RollOutTarget) -> Result<Solved<RollOut>> {
        let start = Start::of(self)?;
        let (roll_out, mut ward) = (RollOut::new(&start.problem, cycle)?, start.problem.ward.clone());
        roll_out.accept(&mut ward, cycle, target)?;
        Ok(start.solved(ward, roll_out))
    }

    /// The open period with a job's best roster so far, to look at.
    pub fn preview(&self, roster: &[Vec<Cell>]) -> Ward {
        let mut ward = self.ward().clone();
        let code =
            |cell: &Cell| cell.index().checked_sub(1).map_or(String::new(), |shift| ward.shifts[shift].code.clone());
        let rows: Vec<Vec<_>> = roster.iter().map(|row| row.iter().map(code).collect()).collect();
        ward.set_roster(&rows);
        ward
    }
}

/// Planning a whole roster. It takes any number of searches side by side, in threads or in workers.
pub struct Planning {
    task: Arc<Task>,
    start: Start,
}

impl Planning {
    pub fn problem(&self) -> &Problem {
        &self.start.problem
    }

    /// Searches with different numbers take different ways.
    pub fn search(&self, number: u32) -> Planner {
        Planner::new(self.task.clone(), number)
    }

    /// Checks and explains a search's roster. `bound` is the highest that any search has given for it.
    pub fn result(&self, roster: &Roster, bound: Option<i64>) -> Result<Solved<PlanOutcome>> {
        let planned = self.task.outcome(roster, bound)?;
        Ok(self.start.solved(self.start.accepted(&planned.outcome), planned))
    }
}
