use std::path::PathBuf;

use selfroster_app::{App, Command, Setting};
use selfroster_core::{
    Error, Problem, Result,
    model::{HoursFreedom, Objective, PersonId, PointSystem, Ranking, Strategy, Ward},
    words,
};
use selfroster_finish::{FinishRequest, Finished, Method, Remedy, RemedyKind};
use selfroster_rounds::unplanned;
use serde::Serialize;

use super::shared::{SolverArgs, by_name};
use crate::{Status, files, report, watch};

/// Close the gaps in a self-roster with legal swaps. Options that are left out come from the ward file
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  selfroster finish ward.json -o roster.csv
  selfroster finish ward.json --method gentle --fill-in --hours as-needed -o roster.xlsx
  selfroster finish ward.json --method gentle --remedies -o roster.xlsx
  selfroster finish ward.json --method best --keep 85 --whole-weekends --explain -o roster.xlsx")]
pub struct Args {
    /// The ward file
    ward: PathBuf,
    #[command(flatten)]
    solver: SolverArgs,
    /// score: the lowest-ranked people first. gentle: fewest open places, then least harm (recommended).
    /// best: fewest open places, then fewest changed days
    #[arg(long, default_value = "score", value_parser = by_name(&[("score", Method::Score), ("gentle", Method::Gentle), ("best", Method::Best)]))]
    method: Method,
    /// The percentage of each person's days that stays as proposed [at first: 80]
    #[arg(long, value_name = "PERCENT", value_parser = clap::value_parser!(u8).range(0..=100))]
    keep: Option<u8>,
    /// Print every swap with its reason
    #[arg(long, conflicts_with = "json")]
    explain: bool,
    /// Also plan the people who sent nothing
    #[arg(long)]
    fill_in: bool,
    /// Where places stay open, try what would close them, and list each remedy with its result
    #[arg(long)]
    remedies: bool,
    /// Write the roster of this remedy instead
    #[arg(long, value_parser = by_name(REMEDIES))]
    remedy: Option<RemedyKind>,
    /// Give people on call no shift on a day that they did not offer
    #[arg(long)]
    on_call_as_offered: bool,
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
    /// Swap only shifts of the same length, any within the contract's band, or also add and drop shifts.
    /// as-needed, which the app uses, does all that only where swaps of the same length fall short
    #[arg(long, value_parser = by_name(HOURS))]
    hours: Option<(HoursFreedom, bool)>,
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

/// Each with whether the hours are freed as needed.
const HOURS: &[(&str, (HoursFreedom, bool))] = &[
    ("same", (HoursFreedom::Same, false)),
    ("within-band", (HoursFreedom::WithinBand, false)),
    ("add-or-drop", (HoursFreedom::AddOrDrop, false)),
    ("as-needed", (HoursFreedom::Same, true)),
];

const REMEDIES: &[(&str, RemedyKind)] = &[
    ("freer-hours", RemedyKind::FreerHours),
    ("keep-less", RemedyKind::KeepLess),
    ("extra-hours", RemedyKind::ExtraHours),
    ("outside-cover", RemedyKind::OutsideCover),
];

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
    let output = files::Output::new(&args.solver.output)?;
    let mut app = files::open(&args.ward, args.solver.today.today)?;
    app.apply(args.settings(app.ward()))?;
    let problem = app.problem()?;
    report::capacity(&problem);
    let unplanned = unplanned(&problem);
    if !args.fill_in && !unplanned.is_empty() {
        report::note(format!("No shifts yet for {}. --fill-in plans them too.", names(&problem, &unplanned)));
    }
    let hours_as_needed = args.hours.is_some_and(|(_, as_needed)| as_needed);
    let request = FinishRequest {
        method: args.method,
        seed: args.solver.seed,
        refused: Vec::new(),
        fill_in: args.fill_in,
        hours_as_needed,
    };
    let mut running = app.finish(request.clone(), None)?;
    let open = |open| words::count(open, "open place");
    let solved = watch::job(&mut running, |now| now.open_places.map_or_else(|| "starting".into(), open))?;
    let (finished, mut remedies) = (solved.report.clone(), Vec::new());
    let tried = |kind| app.remedy(&request, &finished.outcome.rows, kind)?.ok_or_else(no_remedy);
    let accepted = args.remedy.map(tried).transpose()?;
    output.accept(&app, accepted.as_ref().map_or(&solved.offer, |remedy| &remedy.offer))?;

    let accepted = accepted.map(|remedy| remedy.report);
    let written = accepted.as_ref().map_or(&finished, |remedy| &remedy.finished);
    if args.explain {
        written.outcome.changes.iter().for_each(|change| report::line(&change.reason));
    }
    accepted.iter().for_each(|remedy| report::note(format!("{}: {}", remedy.title, remedy.text)));
    summarise(&problem, written);
    if args.remedies {
        remedies = list_remedies(&app, &request, &finished)?;
    } else if accepted.is_none() {
        point_to_remedies(&app, &request, &finished, running.units())?;
    }
    if args.solver.json {
        report::json(&Report { finished: written, remedies: args.remedies.then_some(remedies) });
    }
    Ok(Status::Done)
}

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    finished: &'a Finished,
    #[serde(skip_serializing_if = "Option::is_none")]
    remedies: Option<Vec<Remedy>>,
}

fn no_remedy() -> Error {
    Error::new("--remedy", "it does no better than the roster without it", "Use --remedies to see which ones help.")
}

fn list_remedies(app: &App, request: &FinishRequest, finished: &Finished) -> Result<Vec<Remedy>> {
    let mut remedies = Vec::new();
    for &(name, kind) in REMEDIES {
        let Some(remedy) = app.remedy(request, &finished.outcome.rows, kind)?.map(|solved| solved.report) else {
            continue;
        };
        let (after, broken) = (&remedy.finished.outcome.after, remedy.finished.outcome.broken.len());
        let figures = [
            (after.open_places, "open place"),
            (broken as u32, "broken rule"),
            (after.changed_days, "changed day"),
            (after.discomforts, "discomfort"),
        ];
        let figures = words::list(&figures.map(|(number, noun)| words::count(number, noun)), "and");
        report::note(format!("--remedy {name}: {}. {} That leaves {figures}.", remedy.title, remedy.text));
        remedies.push(remedy);
    }
    if remedies.is_empty() {
        report::note("No remedy does better than this roster.");
    }
    Ok(remedies)
}

/// Freer hours get a part of the work that the run took, so that the hint does not slow it much.
fn point_to_remedies(app: &App, request: &FinishRequest, finished: &Finished, units: u32) -> Result<()> {
    if app.freer_hours_close_more(request, finished, 1 + units / 8)? {
        report::note("Unequal or extra shifts, within the contracts, would close more: use --hours as-needed.");
    }
    if finished.outcome.after.open_places > 0 || !finished.outcome.broken.is_empty() {
        report::note(
            "--remedies tries freer hours, a lower kept limit, extra hours and outside cover, and gives the result of each.",
        );
    }
    Ok(())
}

fn names(problem: &Problem, people: &[PersonId]) -> String {
    let chosen = problem.ward.people.iter().filter(|person| people.contains(&person.id));
    words::list(&chosen.map(|person| person.name.as_str()).collect::<Vec<_>>(), "and")
}

impl Args {
    fn settings(&self, ward: &Ward) -> Command {
        let (mut settings, mut points) = (ward.finish.clone(), ward.points.clone());
        settings.keep = self.keep.unwrap_or(settings.keep);
        settings.keep_over_year |= self.keep_over_year;
        settings.whole_weekends |= self.whole_weekends;
        settings.not_work_wishes |= self.not_work_wishes;
        settings.as_published |= self.as_published;
        settings.keep_rotation |= self.keep_rotation;
        settings.on_call_as_offered |= self.on_call_as_offered;
        settings.hours = self.hours.map_or(settings.hours, |(hours, _)| hours);
        settings.initial_people = self.initial.unwrap_or(settings.initial_people);
        settings.objective = self.weights.or(self.objective).unwrap_or(settings.objective);
        settings.strategy = self.strategy.unwrap_or(settings.strategy);
        points.ranking = self.ranking.unwrap_or(points.ranking);
        points.system = self.points.map_or(points.system, |system| PointSystem::STANDARD[usize::from(system) - 1]);
        Command::All([Setting::Finish(settings), Setting::Points(points)].map(Command::Set).into())
    }
}

fn summarise(problem: &Problem, finished: &Finished) {
    let (before, after) = (&finished.outcome.before, &finished.outcome.after);
    if !finished.filled_in.is_empty() {
        report::note(format!("Planned {}, who sent nothing.", names(problem, &finished.filled_in)));
    }
    report::unfilled(&problem.ward, &finished.outcome);
    report::note(format!(
        "Open places: {} before, {} after. {}, {}; {:.1}% kept, and at least {:.1}% for everyone.",
        before.open_places,
        after.open_places,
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
