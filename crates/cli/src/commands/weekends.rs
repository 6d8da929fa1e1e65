use std::path::PathBuf;

use selfroster_app::jobs::Solved;
use selfroster_core::{Result, words};
use selfroster_fill::weekends::{WeekendIndicators, WeekendMethod, WeekendOptions, WeekendWeights};

use super::shared::{ScopeArgs, SolverArgs, by_name};
use crate::{Status, files, report, watch};

/// Plan the weekends before the rest: filled, whole and shared evenly
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The ward file
    ward: PathBuf,
    #[command(flatten)]
    solver: SolverArgs,
    /// Pin the weekends, worked or free, so that `plan` leaves them as they are
    #[arg(long)]
    pin: bool,
    /// Plan unpinned weekend shifts that are already in the roster afresh
    #[arg(long)]
    replan: bool,
    /// Keep to the rules also when the period is followed by itself
    #[arg(long)]
    cyclic: bool,
    #[command(flatten)]
    scope: ScopeArgs,
    /// best uses ejection chains; versteegh, the baseline, and van-der-veen are the papers' heuristics
    #[arg(long, default_value = "best", value_parser = by_name(METHODS), help_heading = ADVANCED)]
    method: WeekendMethod,
    /// Runs of list scheduling [default: 20 for versteegh, else 1]
    #[arg(long, value_name = "N", help_heading = ADVANCED)]
    samples: Option<u32>,
    /// Of equally hard shifts, take the earliest first
    #[arg(long, help_heading = ADVANCED)]
    first_in_time: bool,
    /// Draw shifts and people by regret
    #[arg(long, help_heading = ADVANCED)]
    regret: bool,
    /// Trade the aims against wishes and soft rules at these costs, in place of their strict order
    #[arg(long, value_name = "HALF,SHARE,MIXED,TYPES", value_parser = weights, help_heading = ADVANCED)]
    weights: Option<WeekendWeights>,
}

const ADVANCED: &str = "Advanced";
const EXAMPLES: &str = "\
Examples:
  selfroster weekends ward.json -o weekends.xlsx
  selfroster weekends ward.json --pin -o pinned.json && selfroster plan pinned.json -o roster.xlsx
  selfroster weekends ward.json --method versteegh --json -o baseline.csv";

const METHODS: &[(&str, WeekendMethod)] = &[
    ("best", WeekendMethod::Best),
    ("versteegh", WeekendMethod::Versteegh),
    ("van-der-veen", WeekendMethod::VanDerVeen),
];

fn weights(text: &str) -> std::result::Result<WeekendWeights, &'static str> {
    match text.split(',').map(|part| part.trim().parse().ok()).collect::<Option<Vec<u32>>>().as_deref() {
        Some(&[half, share, mixed, types]) => Ok(WeekendWeights { half, share, mixed, types }),
        _ => Err("give four whole numbers, such as 20,10,2,1"),
    }
}

pub fn run(args: &Args) -> Result<Status> {
    let (app, output) = (files::open(&args.ward, args.solver.today.today)?, files::Output::new(&args.solver.output)?);
    let mut running = app.plan_weekends(args.options(), args.scope.scope(app.ward())?, args.pin)?;
    let Solved { report: plan, offer } = watch::job(&mut running, watch::filling)?;
    output.accept(&app, offer)?;
    report::unfilled(&offer.ward, &plan.outcome);
    if args.solver.json {
        report::json(&plan);
    } else {
        summarise(&plan.indicators, plan.is_optimal);
    }
    Ok(Status::Done)
}

impl Args {
    fn options(&self) -> WeekendOptions {
        let Self { method, cyclic, replan, samples, first_in_time, regret, weights, .. } = *self;
        WeekendOptions { method, seed: self.solver.seed, cyclic, replan, samples, first_in_time, regret, weights }
    }
}

fn summarise(indicators: &WeekendIndicators, is_optimal: bool) {
    let WeekendIndicators { needed, unfilled, whole, half, free, single, mixed, .. } = indicators;
    let worked = || indicators.people.iter().map(|person| person.worked);
    let (fewest, most) = (worked().min().unwrap_or(0), worked().max().unwrap_or(0));
    let from = if fewest < most { format!("{fewest} to ") } else { String::new() };
    report::line(format!("Filled {} of {}.", needed - unfilled, words::count(needed, "weekend shift")));
    report::line(format!("People work {from}{} each.", words::count(most, "weekend")));
    report::line(format!(
        "Weekends: {whole} whole, {half} half, {free} free; {single} with one shift, {mixed} of mixed types."
    ));
    let (share, types) = (indicators.share_deviation, indicators.type_deviation);
    report::line(format!("Deviation from an even share: {share:.1} in weekends, {types} in shift types."));
    if is_optimal {
        report::line("No roster does better.");
    }
}
