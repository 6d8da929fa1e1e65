use std::{path::PathBuf, sync::Arc};

use selfroster_core::{
    Problem, Result, Scope, edit,
    model::{HoursFreedom, Objective, PersonId, PointSystem, Ranking, Strategy},
    outcome::Outcome,
    words,
};
use selfroster_finish::{FinishRequest, Finished, Finisher, Method};
use selfroster_plan::{PlanKeep, PlanRequest, Planner, Task};
use selfroster_rounds::unplanned;
use selfroster_search::Search;

use super::shared::{SolverArgs, by_name};
use crate::{Status, files, report, watch};

/// Close the gaps in a self-roster with legal swaps. Options that are left out come from the ward file
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  selfroster finish ward.json -o roster.csv
  selfroster finish ward.json --method gentle --fill-in -o roster.xlsx
  selfroster finish ward.json --method best --keep 85 --whole-weekends --explain -o roster.xlsx")]
pub struct Args {
    /// The ward file
    ward: PathBuf,
    #[command(flatten)]
    solver: SolverArgs,
    /// score: the lowest-ranked people first. gentle: fewest shortages, then least harm (recommended).
    /// best: fewest shortages, then fewest changed days
    #[arg(long, default_value = "score", value_parser = by_name(&[("score", Method::Score), ("gentle", Method::Gentle), ("best", Method::Best)]))]
    method: Method,
    /// The percentage of each person's days that stays as proposed [at first: 80]
    #[arg(long, value_name = "PERCENT", value_parser = clap::value_parser!(u8).range(0..=100))]
    keep: Option<u8>,
    /// Print every swap with its reason
    #[arg(long, conflicts_with = "json")]
    explain: bool,
    /// First plan the people who sent nothing
    #[arg(long)]
    fill_in: bool,
    /// Hold the kept limit as an average over the past year
    #[arg(long)]
    keep_over_year: bool,
    /// Make no new half weekend; move whole weekends together
    #[arg(long)]
    whole_weekends: bool,
    /// Never give a shift that someone wished against
    #[arg(long)]
    not_work_wishes: bool,
    /// Keep each person's direction of rotation
    #[arg(long)]
    keep_rotation: bool,
    /// Swap only shifts of the same length, any within the contract's band, or also add and drop shifts
    #[arg(long, value_parser = by_name(&[("same", HoursFreedom::Same), ("within-band", HoursFreedom::WithinBand), ("add-or-drop", HoursFreedom::AddOrDrop)]))]
    hours: Option<HoursFreedom>,
    /// Who is changed first
    #[arg(long, value_parser = by_name(&[("score", Ranking::Score), ("seniority", Ranking::Seniority), ("groups", Ranking::Groups)]))]
    ranking: Option<Ranking>,
    /// The point system: 1 fixed values, 2 the difference from demand, 3 classes of popularity
    #[arg(long, value_name = "SYSTEM", value_parser = clap::value_parser!(u8).range(1..=3))]
    points: Option<u8>,
    /// Just as in the paper, without trying swaps that cause no discomfort first
    #[arg(long, help_heading = "The score method")]
    as_published: bool,
    /// How many people are selected at first; 0 for everyone
    #[arg(long, value_name = "PEOPLE", help_heading = "The score method")]
    initial: Option<u16>,
    /// What chooses among a round's swaps
    #[arg(long, value_parser = by_name(OBJECTIVES), help_heading = "The score method")]
    objective: Option<Objective>,
    /// A weighted objective: four whole numbers, for gaps, score, product and lower bound
    #[arg(long, value_name = "A,B,C,D", value_parser = weights, conflicts_with = "objective", help_heading = "The score method")]
    weights: Option<Objective>,
    /// When primary and secondary swaps are used
    #[arg(long, value_parser = by_name(STRATEGIES), help_heading = "The score method")]
    strategy: Option<Strategy>,
}

const OBJECTIVES: &[(&str, Objective)] = &[
    ("basic", Objective::Basic),
    ("lowest-score", Objective::LowestScore),
    ("multiplication", Objective::Multiplication),
    ("lower-bound", Objective::LowerBound),
];

const STRATEGIES: &[(&str, Strategy)] = &[
    ("primary-only", Strategy::PrimaryOnly),
    ("secondary-only", Strategy::SecondaryOnly),
    ("primary-then-secondary", Strategy::PrimaryThenSecondary),
    ("alternate", Strategy::Alternate),
    ("secondary-to-end", Strategy::SecondaryToEnd),
    ("secondary-in-between", Strategy::SecondaryInBetween),
    ("together", Strategy::Together),
    ("secondary-then-primary", Strategy::SecondaryThenPrimary),
    ("primary-then-together", Strategy::PrimaryThenTogether),
];

fn weights(text: &str) -> std::result::Result<Objective, String> {
    match text.split(',').map(|part| part.trim().parse().ok()).collect::<Vec<_>>()[..] {
        [Some(gaps), Some(score), Some(product), Some(floor)] => {
            Ok(Objective::Weighted { gaps, score, product, floor })
        }
        _ => Err("give four whole numbers, such as 100,1,0,1".into()),
    }
}

pub fn run(args: &Args) -> Result<Status> {
    let output = files::Output::new(&args.solver.output)?.following(Some(&args.ward));
    let mut problem = files::read_ward(&args.ward)?;
    args.apply(&mut problem);
    report::capacity(&problem);
    let unplanned = unplanned(&problem);
    if args.fill_in && !unplanned.is_empty() {
        problem = fill_in(problem, unplanned, args.solver.seed)?;
    } else if !unplanned.is_empty() {
        report::note(format!("No shifts yet for {}. --fill-in plans them first.", names(&problem, &unplanned)));
    }
    let request = FinishRequest { method: args.method, seed: args.solver.seed, refused: Vec::new() };
    let finished = {
        let mut finisher = Finisher::new(&problem, problem.ward.finish.clone(), request);
        let open = |shortages| format!("{} open", words::count(shortages, "place"));
        watch::run(&mut finisher, None, |progress| progress.shortages.map_or_else(|| "starting".into(), open));
        finisher.result()?
    };
    edit::accept(&mut problem.ward, &finished.outcome.rows, &finished.outcome.changes);
    output.write_ward(&problem.ward)?;
    if args.solver.json {
        report::json(&finished);
    } else if args.explain {
        finished.outcome.changes.iter().for_each(|change| report::line(&change.reason));
    }
    summarise(&finished);
    if finished.outcome.after.shortages > 0 && problem.ward.finish.hours != HoursFreedom::AddOrDrop {
        report::note("Unequal or extra shifts may close more: try --hours within-band or --hours add-or-drop.");
    }
    Ok(Status::Done)
}

/// Units of work for planning the people who sent nothing: about a second.
const FILL_IN_WORK: u32 = 1000;

fn fill_in(problem: Problem, people: Vec<PersonId>, seed: u32) -> Result<Problem> {
    let (mut ward, names) = (problem.ward.clone(), names(&problem, &people));
    let request =
        PlanRequest { scope: Scope { people: Some(people), ..Scope::default() }, keep: PlanKeep::Shifts, seed };
    let task = Arc::new(Task::new(Arc::new(problem), &request)?);
    let mut planner = Planner::new(task.clone(), 0);
    planner.run_until(FILL_IN_WORK);
    let planned = task.outcome(planner.roster(), None)?;
    planned.clashes.iter().for_each(|clash| report::note(&clash.text));
    let Outcome { rows, changes, before, after, .. } = planned.outcome;
    report::note(format!("Planned {names}. Shortages: {} before, {} after.", before.shortages, after.shortages));
    edit::accept(&mut ward, &rows, &changes);
    Problem::new(ward)
}

fn names(problem: &Problem, people: &[PersonId]) -> String {
    let chosen = problem.ward.people.iter().filter(|person| people.contains(&person.id));
    words::list(&chosen.map(|person| person.name.as_str()).collect::<Vec<_>>(), "and")
}

impl Args {
    /// None of these settings is compiled into the problem, so it need not be made again.
    fn apply(&self, problem: &mut Problem) {
        let (settings, points) = (&mut problem.ward.finish, &mut problem.ward.points);
        settings.keep = self.keep.unwrap_or(settings.keep);
        settings.keep_over_year |= self.keep_over_year;
        settings.whole_weekends |= self.whole_weekends;
        settings.not_work_wishes |= self.not_work_wishes;
        settings.as_published |= self.as_published;
        settings.keep_rotation |= self.keep_rotation;
        settings.hours = self.hours.unwrap_or(settings.hours);
        settings.initial_people = self.initial.unwrap_or(settings.initial_people);
        settings.objective = self.weights.or(self.objective).unwrap_or(settings.objective);
        settings.strategy = self.strategy.unwrap_or(settings.strategy);
        points.ranking = self.ranking.unwrap_or(points.ranking);
        points.system = self.points.map_or(points.system, |system| PointSystem::STANDARD[usize::from(system) - 1]);
    }
}

fn summarise(finished: &Finished) {
    let (before, after) = (&finished.outcome.before, &finished.outcome.after);
    report::unfilled(&finished.outcome);
    report::note(format!(
        "Shortages: {} before, {} after. {}, {}; {:.1}% kept, and at least {:.1}% for everyone.",
        before.shortages,
        after.shortages,
        words::count(finished.swaps.len(), "swap"),
        words::count(after.changed_days, "changed day"),
        after.kept,
        after.lowest_kept,
    ));
    report::effects(&finished.outcome);
    if finished.too_few_shifts > 0 {
        report::note(format!(
            "The proposals hold {} fewer than the demand asks for.",
            words::count(finished.too_few_shifts, "shift")
        ));
    }
    if finished.unproved_rounds > 0 {
        report::note(format!(
            "In {} the work limit ended the search for the best set of swaps.",
            words::count(finished.unproved_rounds, "round")
        ));
    }
    finished.bound.iter().for_each(|bound| report::note(&bound.text));
}
