//! Main and interaction effects of a two-level factorial design, with confidence intervals (sections 5.1.2 and 6.2.3).

/// Student's t at 97.5% for 1 to 10 degrees of freedom. Above that, a series in 1/n is within 0.001.
const T_QUANTILES: [f64; 10] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228];

#[apply(reported!)]
pub struct Effect {
    /// The numbers of the factors, from 1: one for a main effect, more for an interaction.
    pub factors: Vec<usize>,
    pub mean: f64,
    /// The 95% confidence interval.
    pub low: f64,
    pub high: f64,
    /// The interval leaves out zero.
    pub significant: bool,
}

/// From two or more cases, each with a response for every design point. The largest effect comes first.
pub(super) fn estimate(by_case: &[Vec<f64>]) -> Vec<Effect> {
    let (cases, points) = (by_case.len() as f64, by_case[0].len());
    let effect = |factors: usize| {
        let sign = |point: usize| if (factors & !point).count_ones().is_multiple_of(2) { 1.0 } else { -1.0 };
        let contrast = |responses: &Vec<f64>| {
            responses.iter().enumerate().map(|(point, response)| sign(point) * response).sum::<f64>()
        };
        let samples: Vec<_> = by_case.iter().map(|responses| contrast(responses) / (points / 2) as f64).collect();
        let mean = samples.iter().sum::<f64>() / cases;
        let variance = samples.iter().map(|sample| (sample - mean).powi(2)).sum::<f64>() / (cases - 1.0);
        let margin = t_quantile(by_case.len() - 1) * (variance / cases).sqrt();
        Effect {
            factors: (1..=points.ilog2() as usize).filter(|factor| factors >> (factor - 1) & 1 == 1).collect(),
            mean,
            low: mean - margin,
            high: mean + margin,
            significant: mean.abs() > margin + 1e-9,
        }
    };
    let mut effects: Vec<_> = (1..points).map(effect).collect();
    effects.sort_by(|a, b| b.mean.abs().total_cmp(&a.mean.abs()));
    effects
}

pub(super) fn t_quantile(freedom: usize) -> f64 {
    let n = freedom as f64;
    T_QUANTILES.get(freedom - 1).copied().unwrap_or(1.959_964 + 2.372_3 / n + 2.822_5 / n.powi(2) + 2.555_8 / n.powi(3))
}
