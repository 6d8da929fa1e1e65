//! A solver that works in slices, together with the problem that it borrows.

use std::{
    cell::{Cell, RefCell},
    pin::Pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use selfroster_core::{Result, problem::Roster};
use selfroster_search::{Search, pause};

use super::Solved;

/// Has a report of type `R` in the end, and progress of type `P` until then.
pub struct Running<P, R> {
    slices: Slices<P>,
    job: Pin<Box<dyn Future<Output = Result<Solved<R>>>>>,
    result: Option<Result<Solved<R>>>,
}

/// What passes between a job and whoever runs it.
pub(super) struct Slices<P>(Rc<Shared<P>>);

struct Shared<P> {
    /// The units of work for the next slice. None ends the search with its best so far.
    asked: Cell<Option<u32>>,
    standing: RefCell<Option<Standing<P>>>,
}

struct Standing<P> {
    progress: P,
    roster: Roster,
    units: u32,
    is_done: bool,
}

impl<P> Slices<P> {
    /// Runs the search in the slices that are asked for, until its result is. `roster` gives its best so far, if it shows one.
    pub(super) async fn run<S: Search<Progress = P>>(&self, search: &mut S, roster: impl Fn(&S) -> Roster) {
        loop {
            let standing = Standing {
                progress: search.progress(),
                roster: roster(search),
                units: search.units(),
                is_done: search.is_done(),
            };
            self.0.standing.replace(Some(standing));
            pause().await;
            let Some(units) = self.0.asked.get() else { return };
            search.advance(units);
        }
    }
}

impl<P, R> Running<P, R> {
    /// Sets the job up, so that what is wrong with its input is an error here.
    pub(super) fn start<F: Future<Output = Result<Solved<R>>> + 'static>(
        job: impl FnOnce(Slices<P>) -> F,
    ) -> Result<Self> {
        let shared = Rc::new(Shared { asked: Cell::new(None), standing: RefCell::new(None) });
        let mut running = Self { job: Box::pin(job(Slices(shared.clone()))), slices: Slices(shared), result: None };
        running.poll(None);
        running.result.take().transpose().map(|_| running)
    }

    fn poll(&mut self, units: Option<u32>) {
        self.slices.0.asked.set(units);
        if self.result.is_none()
            && let Poll::Ready(result) = self.job.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        {
            self.result = Some(result);
        }
    }

    fn standing<T>(&self, read: impl FnOnce(&Standing<P>) -> T) -> T {
        read(self.slices.0.standing.borrow().as_ref().expect("a job that has started has a standing"))
    }

    /// Does so many more units of work, of one to two milliseconds each, and says whether the search is done.
    pub fn advance(&mut self, units: u32) -> bool {
        self.poll(Some(units));
        self.standing(|now| now.is_done)
    }

    pub fn progress(&self) -> P
    where
        P: Clone,
    {
        self.standing(|now| now.progress.clone())
    }

    /// The work so far.
    pub fn units(&self) -> u32 {
        self.standing(|now| now.units)
    }

    /// The best roster so far, unchecked. It is empty for a solver that shows none.
    pub fn roster(&self) -> Roster {
        self.standing(|now| now.roster.clone())
    }

    /// Ends the search with its best so far, checked and explained.
    pub fn result(&mut self) -> Result<&Solved<R>> {
        while self.result.is_none() {
            self.poll(None);
        }
        self.result.as_ref().expect("the loop has ended").as_ref().map_err(Clone::clone)
    }

    /// Runs it to its end in one go.
    pub fn complete(mut self) -> Result<Solved<R>>
    where
        R: Clone,
    {
        self.advance(u32::MAX);
        self.result().cloned()
    }
}
