//! A run of any method, in slices.

use std::{
    pin::Pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use selfroster_core::{Problem, Result, model::FinishSettings, points::Ranker};
use selfroster_search::Search;

use crate::{
    Bound, FinishRequest, Finished, Method,
    aim::Aim,
    best,
    explain::Journal,
    limits::Limits,
    pace::Pace,
    score,
    settle::{self, Settling},
    state::SwapState,
};

#[apply(reported!)]
#[derive(Copy)]
pub struct FinishProgress {
    /// Those of the best roster so far. None before the first swaps.
    pub shortages: Option<u32>,
    pub is_done: bool,
}

pub struct Finisher<'a> {
    pace: Rc<Pace>,
    running: Pin<Box<dyn Future<Output = Result<Finished>> + 'a>>,
    result: Option<Result<Finished>>,
}

impl<'a> Finisher<'a> {
    /// Starts from the current roster, under `settings` in place of the ward's.
    pub fn new(problem: &'a Problem, settings: FinishSettings, request: FinishRequest) -> Self {
        let pace = Rc::<Pace>::default();
        Self { running: Box::pin(run(problem, settings, request, pace.clone())), pace, result: None }
    }

    /// The checked and explained roster. Called early, it ends the search with its best so far.
    pub fn result(&mut self) -> Result<Finished> {
        self.pace.is_stopped.set(true);
        loop {
            match &self.result {
                Some(result) => return result.clone(),
                None => self.step(),
            }
        }
    }
}

impl Search for Finisher<'_> {
    type Progress = FinishProgress;
    const TICKS_A_UNIT: u64 = 1_000_000;

    fn ticks(&self) -> u64 {
        self.pace.ticks.get()
    }

    fn step(&mut self) {
        if let Poll::Ready(result) = self.running.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            self.result = Some(result);
        }
    }

    fn is_done(&self) -> bool {
        self.result.is_some()
    }

    fn progress(&self) -> FinishProgress {
        FinishProgress { shortages: self.pace.shortages.get(), is_done: self.is_done() }
    }
}

async fn run(problem: &Problem, settings: FinishSettings, request: FinishRequest, pace: Rc<Pace>) -> Result<Finished> {
    settings.validate()?;
    let limits = Limits::new(problem.by_shift(), &settings, &request.refused);
    let ranker = Ranker::new(problem, request.seed.into());
    let mut journal = Journal::new(&limits, &ranker, request.method);
    let aim = if request.method == Method::Gentle { Aim::harm(&limits) } else { Aim::ChangedDays };
    let (state, bound, unproved_rounds) = match request.method {
        Method::Score => {
            let (state, unproved_rounds) = score::run(&limits, &mut journal, &pace).await;
            (state, None, unproved_rounds)
        }
        Method::Best | Method::Gentle => {
            let (state, bound) = best::run(&limits, &aim, &mut journal, &pace).await;
            (state, Some(bound), 0)
        }
    };
    if !settle::is_needed(problem) {
        return Ok(Finished { bound, unproved_rounds, ..journal.close(&state)? });
    }
    let limits = Limits::new(problem, &settings, &request.refused);
    let mut journal = Journal::new(&limits, &ranker, request.method);
    let (order, start) = (journal.order(), SwapState::new(&limits));
    let mut settled = Settling::new(start.clone(), &aim, &order);
    for (person, row) in state.roster().iter().enumerate() {
        settled.state.apply(person, &start.rows[person].edits_to(row).collect::<Vec<_>>());
    }
    settled.run(&pace).await;
    // The method may have filled its numbers at the cost of what it does not see.
    let mut afresh = Settling::new(start, &aim, &order);
    if settled.miss() > 0 {
        afresh.run(&pace).await;
    }
    let state = std::cmp::min_by_key(settled, afresh, |own| (own.miss(), aim.result(&own.state).1)).state;
    journal.record(
        &order.iter().flat_map(|&person| best::swaps::of(&state, person)).collect::<Vec<_>>(),
        &state,
        &order,
    );
    let text = "Nothing is proved for demand of this kind. A better roster may exist.".to_owned();
    let bound = bound.map(|_| Bound { shortages: 0, changed_days: 0, harm: None, proved: false, text });
    Ok(Finished { bound, unproved_rounds, ..journal.close(&state)? })
}
