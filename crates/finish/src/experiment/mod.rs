//! Which settings of the score method matter: the 2^5 factorial experiment of Uijland (2012), chapters 5 and 6.

mod effects;
mod generators;
#[cfg(test)]
mod tests;

use selfroster_core::{
    Error, Problem, Result,
    model::{Objective, PointSystem, Strategy, Ward},
};

use crate::{FinishRequest, Finished, finish};
pub use effects::Effect;
pub use generators::{Month, disturb, shuffle, synthetic_year};

/// Each factor's name and its low and high level, as chosen in section 6.1.
pub const FACTORS: [[&str; 3]; 5] = [
    ["point system", "1", "3"],
    ["objective", "basic", "lowest score"],
    ["swap strategy", "primary only", "alternate"],
    ["initial people", "3", "1"],
    ["kept limit", "70%", "80%"],
];

const DESIGN_POINTS: usize = 1 << FACTORS.len();

#[apply(reported!)]
pub struct Experiment {
    pub cases: usize,
    /// Means over the cases, as in table 6.8.
    pub people: f64,
    pub shortages_before: f64,
    pub excess_before: f64,
    /// Means over the cases for each design point. Factor `n` is high where bit `n - 1` of the index is set.
    pub design_points: Vec<Indicators>,
    /// The mean over all runs, as in table 6.9.
    pub mean: Indicators,
    pub longest_seconds: f64,
    pub effects: Vec<IndicatorEffects>,
}

/// The indicators of sections 5.1.3 and 6.2.2.
#[apply(reported!)]
#[derive(Copy, Default)]
pub struct Indicators {
    /// Without those that the proposals hold too few shifts to fill (equation 5.4).
    pub shortages: f64,
    pub kept: f64,
    pub lowest_kept: f64,
    pub seconds: f64,
    pub primary_swaps: f64,
    /// Pairs of swaps.
    pub secondary_swaps: f64,
}

#[apply(reported!)]
pub struct IndicatorEffects {
    pub indicator: String,
    /// All main and interaction effects, the largest first.
    pub effects: Vec<Effect>,
}

/// Runs every design point on every case. `clock` gives seconds; `progress` hears of each case that is done.
pub fn run(
    cases: Vec<Ward>,
    seed: u32,
    clock: impl Fn() -> f64,
    mut progress: impl FnMut(usize),
) -> Result<Experiment> {
    if cases.len() < 2 {
        let problem = "a confidence interval needs at least two periods of 28 days";
        return Err(Error::new("the experiment", problem, "Give more rosters."));
    }
    let (count, mut before, mut responses) = (cases.len(), [0.0; 3], Vec::new());
    for (index, ward) in cases.into_iter().enumerate() {
        let mut problem = Problem::new(ward)?;
        let mut runs = Vec::new();
        for point in 0..DESIGN_POINTS {
            set_levels(&mut problem.ward, point);
            let start = clock();
            let finished = finish(&problem, &FinishRequest { seed, ..FinishRequest::default() })?;
            runs.push(Indicators::of(&finished, clock() - start));
            let figures = [problem.people() as u32, finished.outcome.before.shortages, finished.outcome.before.excess];
            before =
                std::array::from_fn(|index| before[index] + f64::from(figures[index]) / (count * DESIGN_POINTS) as f64);
        }
        responses.push(runs);
        progress(index + 1);
    }
    let effects_on = |indicator: &str, response: fn(&Indicators) -> f64| {
        let by_case: Vec<Vec<f64>> = responses.iter().map(|runs| runs.iter().map(response).collect()).collect();
        IndicatorEffects { indicator: indicator.to_owned(), effects: effects::estimate(&by_case) }
    };
    Ok(Experiment {
        cases: count,
        people: before[0],
        shortages_before: before[1],
        excess_before: before[2],
        design_points: (0..DESIGN_POINTS)
            .map(|point| Indicators::mean(responses.iter().map(|runs| &runs[point])))
            .collect(),
        mean: Indicators::mean(responses.iter().flatten()),
        longest_seconds: responses.iter().flatten().map(|run| run.seconds).fold(0.0, f64::max),
        effects: vec![
            effects_on("shortages", |run| run.shortages),
            effects_on("kept", |run| run.kept),
            effects_on("lowest kept", |run| run.lowest_kept),
        ],
    })
}

fn set_levels(ward: &mut Ward, point: usize) {
    let level = |factor: usize| point >> factor & 1;
    ward.points.system = PointSystem::STANDARD[2 * level(0)];
    ward.finish.objective = [Objective::Basic, Objective::LowestScore][level(1)];
    ward.finish.strategy = [Strategy::PrimaryOnly, Strategy::Alternate][level(2)];
    ward.finish.initial_people = [3, 1][level(3)];
    ward.finish.as_published = true;
    ward.finish.keep = [70, 80][level(4)];
}

impl Indicators {
    fn of(finished: &Finished, seconds: f64) -> Self {
        let chains = || finished.swaps.chunk_by(|a, b| a.chain == b.chain);
        let after = &finished.outcome.after;
        Self {
            shortages: (after.shortages - finished.too_few_shifts).into(),
            kept: after.kept,
            lowest_kept: after.lowest_kept,
            seconds,
            primary_swaps: chains().filter(|chain| chain.len() == 1).count() as f64,
            secondary_swaps: chains().filter(|chain| chain.len() > 1).count() as f64,
        }
    }

    fn mean<'a>(runs: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let mean = |value: fn(&Self) -> f64| runs.clone().map(value).sum::<f64>() / runs.clone().count() as f64;
        Self {
            shortages: mean(|run| run.shortages),
            kept: mean(|run| run.kept),
            lowest_kept: mean(|run| run.lowest_kept),
            seconds: mean(|run| run.seconds),
            primary_swaps: mean(|run| run.primary_swaps),
            secondary_swaps: mean(|run| run.secondary_swaps),
        }
    }
}
