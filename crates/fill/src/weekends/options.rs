use selfroster_core::{Error, Result, model::limits};

const MOST_SAMPLES: u32 = 10_000;

#[apply(exchanged!)]
#[derive(Copy, Eq, Default)]
pub enum WeekendMethod {
    /// List scheduling, then ejection chains.
    #[default]
    Best,
    /// The baseline: Versteegh's list scheduling, 2-opt and sampling.
    Versteegh,
    /// Van der Veen's combinations, list scheduling, three-cycles and 2-opt.
    VanDerVeen,
}

#[apply(exchanged!)]
#[derive(Copy, Default)]
#[serde(default)]
pub struct WeekendOptions {
    pub method: WeekendMethod,
    pub seed: u32,
    /// The rules must also hold when the period is followed by itself.
    pub cyclic: bool,
    /// Weekend shifts that are in the roster and not pinned are planned afresh. Otherwise they stay.
    pub replan: bool,
    /// How often list scheduling is run. Without it: 20 times for Versteegh's method, and once for the others.
    pub samples: Option<u32>,
    /// Of equally hard shifts, list scheduling takes the earliest. Van der Veen's method always does.
    pub first_in_time: bool,
    /// List scheduling draws shifts and people by regret, in place of taking the first by its rules.
    pub regret: bool,
    /// Trades the aims after filling against each other. Without weights their order is strict.
    pub weights: Option<WeekendWeights>,
}

/// Costs on the scale of the soft rules and wishes.
#[apply(exchanged!)]
#[derive(Copy)]
pub struct WeekendWeights {
    /// A weekend with work, but not on both Saturday and Sunday.
    pub half: u32,
    /// A person's squared distance from their fair share of weekends.
    pub share: u32,
    /// A weekend with more than one type of shift.
    pub mixed: u32,
    /// An avoidable pair of a person's weekends with the same type of shift.
    pub types: u32,
}

impl WeekendOptions {
    pub(super) fn samples(self) -> u32 {
        self.samples.unwrap_or(if self.method == WeekendMethod::Versteegh { 20 } else { 1 })
    }

    pub(super) fn validate(self, days: usize) -> Result<()> {
        if !(1..=MOST_SAMPLES).contains(&self.samples()) {
            let problem = format!("{} is out of range", self.samples());
            return Err(Error::new("the number of samples", problem, format!("Use 1 to {MOST_SAMPLES}.")));
        }
        if self.weights.is_some_and(|w| w.half.max(w.share).max(w.mixed).max(w.types) > limits::WEIGHT) {
            return Err(Error::new("the weights", "one is too high", format!("Use at most {}.", limits::WEIGHT)));
        }
        if self.cyclic && !days.is_multiple_of(7) {
            let problem = format!("its {days} days are not whole weeks, so it cannot repeat");
            return Err(Error::new("the period", problem, "Change its length, or plan it without repeating."));
        }
        Ok(())
    }
}
