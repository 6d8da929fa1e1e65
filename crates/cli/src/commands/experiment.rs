use std::{path::PathBuf, time::Instant};

use selfroster_core::{Result, rng::seeded};
use selfroster_finish::experiment::{self, Experiment, FACTORS, Month};

use super::shared::by_name;
use crate::{Status, files, report};

/// Measure which settings of the score method matter, on generated cases or on your own past rosters
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  selfroster experiment --people 14 --generator shuffle
  selfroster experiment january.json february.json march.json --generator disturbance")]
pub struct Args {
    /// Ward files with finished rosters; each 28 days becomes a case. Without any, twelve are generated
    wards: Vec<PathBuf>,
    /// How a finished roster becomes a case: deal the rows out anew, or disturb the demand
    #[arg(long, default_value = "shuffle", value_parser = by_name(&[("shuffle", Generator::Shuffle), ("disturbance", Generator::Disturbance)]))]
    generator: Generator,
    /// The size of the generated team
    #[arg(long, default_value_t = 49, conflicts_with = "wards", value_parser = clap::value_parser!(u16).range(2..=1000))]
    people: u16,
    /// The same seed gives the same cases
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Print every design point and every effect as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy)]
enum Generator {
    Shuffle,
    Disturbance,
}

pub fn run(args: &Args) -> Result<Status> {
    let (mut rng, mut months) = (seeded(args.seed.into()), Vec::new());
    for path in &args.wards {
        months.extend(Month::all_of(&files::read_ward(path)?.ward));
    }
    if args.wards.is_empty() {
        months = Month::all_of(&experiment::synthetic_year(args.people.into(), &mut rng));
    }
    let cases = match args.generator {
        Generator::Shuffle => experiment::shuffle(months),
        Generator::Disturbance => experiment::disturb(months, &mut rng),
    };
    let (start, count) = (Instant::now(), cases.len());
    let result = experiment::run(
        cases,
        args.seed,
        || start.elapsed().as_secs_f64(),
        |done| report::note(format!("Case {done} of {count}")),
    )?;
    if args.json {
        report::json(&result);
    } else {
        print(&result);
    }
    Ok(Status::Done)
}

fn print(result: &Experiment) {
    let Experiment { cases, people, shortages_before, excess_before, mean, longest_seconds, .. } = result;
    report::line(format!(
        "{cases} cases of {people:.0} people, on average {shortages_before:.1} short and {excess_before:.1} too many."
    ));
    report::line(format!(
        "Over all settings: {:.2} shortages left, {:.1}% kept, {:.1}% at the lowest, {:.1} primary and {:.2} secondary swaps, {longest_seconds:.3} s at the longest.",
        mean.shortages, mean.kept, mean.lowest_kept, mean.primary_swaps, mean.secondary_swaps
    ));
    report::line("\nFactors, from low to high:");
    for (number, [name, low, high]) in (1..).zip(FACTORS) {
        report::line(format!("  {number}  {name}: {low} to {high}"));
    }
    for indicator in &result.effects {
        report::line(format!("\nSignificant effects on {}, with 95% confidence intervals:", indicator.indicator));
        for effect in indicator.effects.iter().filter(|effect| effect.significant) {
            let factors: Vec<_> = effect.factors.iter().map(usize::to_string).collect();
            report::line(format!(
                "  {:<10}{:>+8.3}   {:+.3} to {:+.3}",
                factors.join("x"),
                effect.mean,
                effect.low,
                effect.high
            ));
        }
        if indicator.effects.iter().all(|effect| !effect.significant) {
            report::line("  none");
        }
    }
}
