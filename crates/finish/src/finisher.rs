//! A run of any method, in slices.

use std::{
    pin::Pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use selfroster_core::{
    Problem, Result,
    model::{FinishSettings, HoursFreedom},
    points::Ranker,
    problem::Roster,
};
use selfroster_search::Search;

use crate::{
    FinishRequest, Finished, Method,
    aim::Aim,
    best::Engine,
    explain::Journal,
    limits::Limits,
    pace::Pace,
    remedies::roster,
    score,
    state::SwapState,
    targets::{Misses, Tier},
};

#[apply(reported!)]
#[derive(Copy)]
pub struct FinishProgress {
    /// Those of the best roster so far. None before the first swaps.
    pub open_places: Option<u32>,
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
        Self::after_gentle(problem, settings, request, None)
    }

    /// `Score` takes the rows of those who sent nothing from `Gentle`. Given its roster, it need not run that again.
    pub fn after_gentle(
        problem: &'a Problem,
        settings: FinishSettings,
        request: FinishRequest,
        gentle: Option<Vec<Vec<String>>>,
    ) -> Self {
        let pace = Rc::<Pace>::default();
        let shared = pace.clone();
        let running = Box::pin(async move { run_after(problem, settings, request, None, gentle, &shared).await });
        Self { running, pace, result: None }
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
        FinishProgress { open_places: self.pace.open_places.get(), is_done: self.is_done() }
    }
}

/// For a remedy, by person: the changed days, and the minutes more than at the start, past which they are an exception.
pub(crate) type Ordinary<'o> = &'o dyn Fn(usize) -> (i32, i32);

pub(crate) async fn run(
    problem: &Problem,
    settings: FinishSettings,
    request: FinishRequest,
    ordinary: Option<Ordinary<'_>>,
    pace: &Pace,
) -> Result<Finished> {
    run_after(problem, settings, request, ordinary, None, pace).await
}

async fn run_after(
    problem: &Problem,
    settings: FinishSettings,
    request: FinishRequest,
    ordinary: Option<Ordinary<'_>>,
    mut gentle: Option<Vec<Vec<String>>>,
    pace: &Pace,
) -> Result<Finished> {
    settings.validate()?;
    let may_free = request.hours_as_needed && settings.hours == HoursFreedom::Same;
    let freer = may_free
        .then(|| Limits::new(problem, FinishSettings { hours: HoursFreedom::AddOrDrop, ..settings.clone() }, &request));
    let given = Limits::new(problem, settings.clone(), &request);
    // Equal swaps cannot bring anyone back to their contract, so then they are not worth a try of their own.
    let broken = |limits| SwapState::new(limits).misses()[Tier::Broken];
    let (first, second) = match &freer {
        Some(freer) if broken(freer) > broken(&given) => (freer, None),
        freer => (&given, freer.as_ref()),
    };
    let ranker = Ranker::new(problem, request.seed.into());
    let journal = |limits| Journal::new(limits, &ranker, request.method);
    let second = |misses: Misses| second.filter(|_| misses > Misses::default() && !pace.is_stopped.get());

    if request.method == Method::Score {
        if gentle.is_none() && first.fills_in() {
            let request = FinishRequest { method: Method::Gentle, ..request.clone() };
            gentle = Some(Box::pin(run(problem, settings, request, None, pace)).await?.outcome.rows);
        }
        let gentle = gentle.map(|rows| roster(problem, &rows)).transpose()?;
        let mut result = by_score(journal(first), gentle.as_ref(), may_free, pace).await;
        if let Some(limits) = second(result.0.misses()) {
            result = std::cmp::min_by_key(
                result,
                by_score(journal(limits), gentle.as_ref(), may_free, pace).await,
                |result| result.0.misses(),
            );
        }
        let (state, journal, unproved_rounds) = result;
        return Ok(Finished { unproved_rounds, ..journal.close(&state)? });
    }
    let mut engine = Engine::cover(first, &journal(first), pace).await;
    if let Some(limits) = second(engine.state.misses()) {
        engine = std::cmp::min_by_key(Engine::cover(limits, &journal(limits), pace).await, engine, |engine| {
            engine.state.misses()
        });
    }
    let limits = engine.state.limits;
    let mut aim = if request.method == Method::Gentle {
        Aim::harm(limits, may_free || ordinary.is_some())
    } else {
        Aim::ChangedDays
    };
    if let (Aim::Harm(prices), Some(ordinary)) = (&mut aim, ordinary) {
        prices.iter_mut().enumerate().for_each(|(person, own)| own.totals.ordinary = Some(ordinary(person)));
    }
    let ((state, bound), mut journal) = (engine.finish(&aim).await, journal(limits));
    journal.record_roster(&state);
    Ok(Finished { bound: Some(bound), ..journal.close(&state)? })
}

/// The paper's method needs everyone to have a row, so those who sent nothing first get theirs from `gentle`.
async fn by_score<'a>(
    mut journal: Journal<'a>,
    gentle: Option<&Roster>,
    prefers_own_hours: bool,
    pace: &Pace,
) -> (SwapState<'a>, Journal<'a>, u32) {
    let (limits, mut start) = (journal.limits, SwapState::new(journal.limits));
    if let Some(gentle) = gentle.filter(|_| limits.fills_in()) {
        let filled_in = (0..limits.people.len()).filter(|&person| limits.people[person].is_filled_in);
        score::take_rows(&mut start, gentle, filled_in);
        journal.record_roster(&start);
        pace.open_places.set(None);
    }
    let (mut state, unproved_rounds) = score::run(&start, &mut journal, pace).await;
    if limits.all_may_add() && !prefers_own_hours {
        state = score::drop_excess(state, &mut journal, pace).await;
    }
    (state, journal, unproved_rounds)
}
