//! The finisher: closes the gaps in a self-roster with swaps that are legal, fair and explained.
//!
//! Both methods work on a [`board::Board`], which knows what each person may be asked, and both lean on
//! [`choose`], an exact solver for picking one option a person. `docs/methods/finish.md` has the whole picture.

#[macro_use]
extern crate selfroster_core;

mod best;
mod board;
mod choose;
pub mod experiment;
mod explain;
mod habits;
mod limits;
mod report;
mod request;
mod score;
#[cfg(test)]
mod tests;

use selfroster_core::{Problem, Result, model::FinishSettings, points::Ranker};

use self::{explain::Journal, limits::Limits};
pub use report::{Bound, Finished, KeptCost, PersonResult, Swap, SwapEnd};
pub use request::{FinishRequest, Method, Refusal};

/// Finishes the current roster under the ward's settings.
pub fn finish(problem: &Problem, request: &FinishRequest) -> Result<Finished> {
    finish_with(problem, &problem.ward.finish, request)
}

/// What each kept limit from 70% to 95% costs.
pub fn kept_costs(problem: &Problem, request: &FinishRequest) -> Result<Vec<KeptCost>> {
    let cost = |keep| {
        let after =
            finish_with(problem, &FinishSettings { keep, ..problem.ward.finish.clone() }, request)?.outcome.after;
        Ok(KeptCost { keep, shortages: after.shortages, changed_days: after.changed_days })
    };
    (70..=95).step_by(5).map(cost).collect()
}

fn finish_with(problem: &Problem, settings: &FinishSettings, request: &FinishRequest) -> Result<Finished> {
    settings.validate()?;
    let limits = Limits::new(problem, settings, &request.refused);
    let ranker = Ranker::new(problem, request.seed.into());
    let mut journal = Journal::new(&limits, &ranker);
    let (board, bound, unproved_rounds) = match request.method {
        Method::Score => {
            let (board, unproved_rounds) = score::run(&limits, &mut journal);
            (board, None, unproved_rounds)
        }
        Method::Best => {
            let (board, bound) = best::run(&limits, &mut journal);
            (board, Some(bound), 0)
        }
    };
    Ok(Finished { bound, unproved_rounds, ..journal.close(&board, request.method)? })
}
