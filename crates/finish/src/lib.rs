//! The finisher: closes the gaps in a self-roster with swaps that are legal, fair and explained.
//!
//! Every method works on a [`state::SwapState`], which knows what each person may be asked, and leans on
//! [`choose`], an exact solver for picking one option a person. `docs/methods/finish.md` has the whole picture.

#[macro_use]
extern crate selfroster_core;

mod aim;
mod best;
mod choice;
mod choose;
mod effect;
pub mod experiment;
mod explain;
mod finisher;
mod grounds;
mod lagrange;
mod limits;
mod option_tracks;
mod pace;
mod prices;
mod pricing;
mod remedies;
mod report;
mod request;
mod score;
mod state;
mod targets;
#[cfg(test)]
mod tests;

pub use finisher::{FinishProgress, Finisher};
pub use remedies::{Remedy, RemedyKind, freer_hours_close_more, remedy};
pub use report::{AimBound, Bound, Finished, HarmBound, KeptCost, PersonResult, Swap, SwapEnd};
pub use request::{FinishRequest, Method, Refusal};
use selfroster_core::{Problem, Result, model::FinishSettings};
use selfroster_search::Search;

/// Finishes the current roster under the ward's settings.
pub fn finish(problem: &Problem, request: &FinishRequest) -> Result<Finished> {
    finish_with(problem, problem.ward.finish.clone(), request)
}

/// What each kept limit from 70% to 95% costs.
pub fn kept_costs(problem: &Problem, request: &FinishRequest) -> Result<Vec<KeptCost>> {
    let cost = |keep| {
        let after =
            finish_with(problem, FinishSettings { keep, ..problem.ward.finish.clone() }, request)?.outcome.after;
        Ok(KeptCost { keep, open_places: after.open_places, changed_days: after.changed_days })
    };
    (70..=95).step_by(5).map(cost).collect()
}

fn finish_with(problem: &Problem, settings: FinishSettings, request: &FinishRequest) -> Result<Finished> {
    let mut finisher = Finisher::new(problem, settings, request.clone());
    finisher.run_until(u32::MAX);
    finisher.result()
}
