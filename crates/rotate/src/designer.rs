//! The stages of a design, run in slices.

use selfroster_core::{
    Result,
    model::{Ward, from_one_to},
    rng::{Rng, seeded},
};
use selfroster_search::Search;

use crate::{
    clash::Narrowing,
    lengthening::Lengthening,
    report::{CycleChoice, RotationDesign, RotationVerdict, RuleConflict},
    search::CycleSearch,
    task::{Staffing, Task},
};

/// Work, in ticks of about a nanosecond, for improving on a legal cycle at an effort of 1.
const WORK: u64 = 400_000_000;
/// How many times as long it looks for a first cycle or a proof.
const PATIENCE: u64 = 25;
/// For the nearest cycle, demand weighs this many times the dearest soft rule, so that it misses as little as it can.
const DEMAND_RATIO: i64 = 20;

/// With more people or crews than this, a longer cycle is too long to be of use.
const SHORT_CYCLE: usize = 12;

#[apply(exchanged!)]
#[derive(Copy)]
pub struct RotationOptions {
    pub seed: u32,
    /// How many different cycles to offer.
    pub choices: u8,
    /// Multiplies the limits on work.
    pub effort: u16,
}

impl Default for RotationOptions {
    fn default() -> Self {
        Self { seed: 0, choices: 1, effort: 1 }
    }
}

#[apply(reported!)]
#[derive(Copy, Eq)]
pub enum RotationStage {
    Searching,
    Improving,
    /// There is no cycle, and it is finding out why.
    Explaining,
    /// Looking for the cycle nearest to the demand.
    Approaching,
    Done,
}

#[apply(reported!)]
pub struct RotationProgress {
    pub stage: RotationStage,
    /// How much of the stage's limit on work is used, from 0 to 1.
    pub share: f64,
    /// Legal cycles so far.
    pub found: u32,
}

/// Designs a rotation from a ward's shifts, demand, rules for everyone and rotation settings.
pub struct Designer {
    task: Task,
    staffing: Staffing,
    rng: Rng,
    limit: u64,
    stage: RotationStage,
    search: CycleSearch,
    narrowing: Option<Narrowing>,
    narrowing_work: u64,
    /// It follows the narrowing, in the same stage.
    lengthening: Option<Lengthening>,
    nearest: Option<CycleSearch>,
}

impl Designer {
    pub fn new(ward: &Ward, options: RotationOptions) -> Result<Self> {
        from_one_to("number of choices", options.choices.into(), 20)?;
        from_one_to("effort", options.effort.into(), 10_000)?;
        let task = Task::new(ward)?;
        Ok(Self {
            search: CycleSearch::new(&task, ward.rotation.demand_weight.map(i64::from), options.choices.into()),
            task,
            staffing: Staffing::of(ward),
            rng: seeded(options.seed.into()),
            limit: WORK * u64::from(options.effort),
            stage: RotationStage::Searching,
            narrowing: None,
            narrowing_work: 0,
            lengthening: None,
            nearest: None,
        })
    }

    /// The result, or the best so far when it is called early. Every cycle in it is judged by the plain rules.
    pub fn finish(mut self) -> Result<RotationDesign> {
        let task = &self.task;
        self.search.collect(task);
        self.nearest.iter_mut().for_each(|search| search.collect(task));
        let legal = self.search.found.iter().filter(|(cost, _)| cost.hard == 0);
        let choices: Vec<_> =
            legal.map(|(_, cycle)| CycleChoice::checked(task, cycle, self.search.bound)).collect::<Result<_>>()?;
        let verdict = match (choices.is_empty(), self.search.is_impossible) {
            (false, _) => RotationVerdict::Found,
            (true, true) => RotationVerdict::Impossible,
            (true, false) => RotationVerdict::NothingFound,
        };
        let nearest = self.nearest.iter().chain([&self.search]).find_map(|search| search.found.first());
        Ok(RotationDesign {
            verdict,
            conflict: self.narrowing.as_ref().map(|narrowing| {
                RuleConflict::new(task, narrowing, &self.staffing, self.lengthening.and_then(|longer| longer.found))
            }),
            nearest: nearest.filter(|_| choices.is_empty()).map(|(_, cycle)| CycleChoice::new(task, cycle)),
            choices,
            staffing: self.staffing,
        })
    }

    fn share(&self) -> f64 {
        let (work, limit) = match (self.stage, &self.nearest) {
            (RotationStage::Searching, _) => (self.search.work(), PATIENCE * self.limit),
            (RotationStage::Improving, _) => (self.search.work(), self.limit),
            (RotationStage::Explaining, _) => (self.narrowing_work, 2 * self.limit),
            (RotationStage::Approaching, Some(nearest)) if nearest.best().is_some() || nearest.is_impossible => {
                (nearest.work(), self.limit / 4)
            }
            (RotationStage::Approaching, Some(nearest)) => (nearest.work(), self.limit),
            _ => (1, 1),
        };
        work as f64 / limit as f64
    }

    fn next_stage(&mut self) -> RotationStage {
        let task = &self.task;
        match self.stage {
            RotationStage::Searching if self.search.is_impossible => {
                self.narrowing = Some(Narrowing::new(task, self.search.work()));
                self.lengthening = (task.lines <= SHORT_CYCLE).then(|| Lengthening::new(self.limit));
                RotationStage::Explaining
            }
            RotationStage::Searching | RotationStage::Explaining => {
                let weight = task.soft_costs().max().map_or(1, |dearest| DEMAND_RATIO * dearest);
                self.nearest = Some(CycleSearch::new(task, Some(weight), 1));
                RotationStage::Approaching
            }
            _ => RotationStage::Done,
        }
    }
}

impl Search for Designer {
    type Progress = RotationProgress;
    const TICKS_A_UNIT: u64 = 1_000_000;

    fn ticks(&self) -> u64 {
        self.search.work() + self.narrowing_work + self.nearest.as_ref().map_or(0, CycleSearch::work)
    }

    fn step(&mut self) {
        let (task, rng) = (&self.task, &mut self.rng);
        let is_over = match (self.stage, &mut self.narrowing, &mut self.nearest) {
            (RotationStage::Explaining, Some(narrowing), _) => {
                let work = &mut self.narrowing_work;
                !(narrowing.step(task, rng, work)
                    || self.lengthening.as_mut().is_some_and(|longer| longer.step(task, rng, work)))
            }
            (RotationStage::Approaching, _, Some(nearest)) => {
                nearest.step(task, rng);
                // Where the rules alone leave no cycle, annealing goes on to break as few as it can.
                nearest.is_settled() && !nearest.is_impossible
            }
            _ => {
                self.search.step(task, rng);
                if self.search.best().is_some() {
                    self.stage = RotationStage::Improving;
                }
                self.search.is_settled()
            }
        };
        if is_over || self.share() >= 1.0 {
            self.stage = self.next_stage();
        }
    }

    fn is_done(&self) -> bool {
        self.stage == RotationStage::Done
    }

    fn progress(&self) -> RotationProgress {
        let found = self.search.found.iter().filter(|(cost, _)| cost.hard == 0).count() as u32;
        RotationProgress { stage: self.stage, share: self.share().min(1.0), found }
    }
}

/// Runs a [`Designer`] to its end.
pub fn design(ward: &Ward, options: RotationOptions) -> Result<RotationDesign> {
    let mut designer = Designer::new(ward, options)?;
    designer.run_until(u32::MAX);
    designer.finish()
}
