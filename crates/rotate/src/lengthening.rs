//! A pattern that does not divide the cycle, such as two days on and four off in three weeks, may fit a longer one.

use selfroster_core::{model::LONGEST_STRIDE, rng::Rng};

use crate::{report::LongerCycle, search::CycleSearch, task::Task};

/// Cycles of up to this many times the length are tried.
const MOST_TIMES: u8 = 6;

pub(crate) struct Lengthening {
    times: u8,
    trial: Option<(Task, CycleSearch)>,
    work_a_trial: u64,
    pub found: Option<LongerCycle>,
}

impl Lengthening {
    pub fn new(work: u64) -> Self {
        Self { times: 2, trial: None, work_a_trial: work / u64::from(MOST_TIMES), found: None }
    }

    /// False when a cycle is found or every length has been tried.
    pub fn step(&mut self, task: &Task, rng: &mut Rng, work: &mut u64) -> bool {
        let Some((longer, search)) = &mut self.trial else {
            let mut ward = task.ward.clone();
            ward.rotation.multiple = ward.rotation.multiple.saturating_mul(self.times);
            let fits = self.times <= MOST_TIMES && task.width / 7 * usize::from(self.times) <= LONGEST_STRIDE;
            self.trial = fits.then(|| Task::new(&ward).ok()).flatten().map(|longer| {
                let search = CycleSearch::new(&longer, ward.rotation.demand_weight.map(i64::from), 1);
                (longer, search)
            });
            return self.trial.is_some();
        };
        let before = search.work();
        search.step(longer, rng);
        *work += search.work() - before;
        if search.best().is_some() {
            self.found = Some(LongerCycle { multiple: longer.ward.rotation.multiple, weeks: longer.days() / 7 });
        } else if search.is_settled() || search.work() > self.work_a_trial {
            (self.trial, self.times) = (None, self.times + 1);
        }
        self.found.is_none()
    }
}
