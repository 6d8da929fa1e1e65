use std::path::PathBuf;

use selfroster_app::jobs::Solved;
use selfroster_core::{Result, words};
use selfroster_fill::open_shifts::{OpenShiftMethod, OpenShiftOptions, OpenShiftPlan};

use super::shared::{ScopeArgs, SolverArgs, by_name};
use crate::{Status, files, report, watch};

/// Hand out the shifts that are short of people, by contract, unit, occupation and wishes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The ward file; its `openShifts` holds the coefficients
    ward: PathBuf,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    scope: ScopeArgs,
    /// best puts prices on the shifts; hast, the baseline, anneals with swaps and switches; greedy is their start
    #[arg(long, default_value = "best", value_parser = by_name(METHODS))]
    method: OpenShiftMethod,
    /// Search this many times as long
    #[arg(long, value_name = "N", default_value_t = 1)]
    effort: u32,
}

const EXAMPLES: &str = "\
Examples:
  selfroster open-shifts ward.json -o roster.xlsx
  selfroster open-shifts ward.json --from 2027-02-08 --to 2027-02-14 -o filled.json
  selfroster open-shifts ward.json --method hast --json -o baseline.csv";

const METHODS: &[(&str, OpenShiftMethod)] =
    &[("best", OpenShiftMethod::Best), ("hast", OpenShiftMethod::Hast), ("greedy", OpenShiftMethod::Greedy)];

pub fn run(args: &Args) -> Result<Status> {
    let (app, output) = (files::open(&args.ward, args.solver.today.today)?, files::Output::new(&args.solver.output)?);
    let options = OpenShiftOptions { method: args.method, seed: args.solver.seed, effort: Some(args.effort) };
    let mut running = app.fill_open_shifts(options, args.scope.scope(app.ward())?)?;
    report::capacity(&app.problem()?);
    let Solved { report: plan, offer } = watch::job(&mut running, watch::filling)?;
    output.accept(&app, offer)?;
    report::unfilled(&offer.ward, &plan.outcome);
    if args.solver.json {
        report::json(&plan);
    } else {
        summarise(plan);
    }
    Ok(Status::Done)
}

fn summarise(plan: &OpenShiftPlan) {
    let OpenShiftPlan { outcome, utility, assigned, to_contracted, wished, blocked, .. } = plan;
    let (shifts, open) = (words::count(assigned, "shift"), outcome.after.open_places);
    report::line(format!("Handed out {shifts}, for a utility of {utility:.0}; {open} still open."));
    if *assigned > 0 {
        let (unit, occupation) = (plan.in_preferred_unit, plan.in_preferred_occupation);
        report::line(format!(
            "{to_contracted} to people with contract hours and {} to people on call.",
            assigned - to_contracted
        ));
        report::line(format!("{unit} in the preferred unit and {occupation} in the preferred occupation."));
        report::line(format!("{wished} wished for and {blocked} against a wish."));
    }
}
