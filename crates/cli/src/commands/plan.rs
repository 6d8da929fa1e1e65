use std::{
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

use selfroster_app::{App, jobs::Solved};
use selfroster_core::{Error, Result, words};
use selfroster_links::ward_file;
use selfroster_plan::{PlanKeep, PlanOutcome, PlanProgress, PlanRequest, Planner};
use selfroster_rounds::Team;
use selfroster_search::Search;
use selfroster_sheets::{inrc2, nrp};

use super::shared::{ScopeArgs, SolverArgs};
use crate::{
    Status,
    files::{self, Output},
    random::random_bytes,
    report,
    watch::{SLICE, Watch},
};

const DEFAULT_SECONDS: f64 = 10.0;
/// Units of work between two exchanges of the threads' best rosters.
const ROUND: u32 = 250;

/// Plan a whole roster, or what is left of one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  selfroster plan ward.json -o roster.xlsx
  selfroster plan ward.json --keep proposals -o ward.json
  selfroster plan ward.json --from 2027-02-15 --work 5000 --threads 2 -o roster.csv
  selfroster plan Instance7.txt --seconds 60 -o roster.csv

Pins and absences always stay. The roster is written also when a person's hard rules cannot all hold (status 3)
or no way to keep them was found (status 4).")]
pub struct Args {
    /// A ward file, an instance of Curtois and Qu, or a folder with one of INRC-II
    input: PathBuf,
    /// Stop after this long, or sooner when the roster is proved best [default: 10, unless --work is given]
    #[arg(long, value_name = "N")]
    seconds: Option<f64>,
    /// Stop after this much work a thread, one to two milliseconds a unit. With the same seed and threads it gives
    /// the same roster on any machine
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    work: Option<u32>,
    /// [default: the number of cores, at most 4]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=64))]
    threads: Option<u32>,
    /// What else stays as it is
    #[arg(long, value_enum, default_value = "nothing")]
    keep: Keep,
    #[command(flatten)]
    scope: ScopeArgs,
    #[command(flatten)]
    solver: SolverArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Keep {
    /// Plan every day anew, staying near the proposals where that costs little
    Nothing,
    /// Every shift on the roster: only fill free days
    Shifts,
    /// The rows of all who sent a proposal: plan only the others
    Proposals,
}

pub fn run(args: &Args) -> Result<Status> {
    let started = Instant::now();
    let seconds = args.seconds.or(args.work.is_none().then_some(DEFAULT_SECONDS));
    let deadline = seconds.map(|seconds| deadline(started, seconds)).transpose()?;
    let output = Output::new(&args.solver.output)?;
    let app = App::new(read(&args.input)?, args.solver.today.today, random_bytes);
    let keep = match args.keep {
        Keep::Nothing => PlanKeep::Nothing,
        Keep::Shifts => PlanKeep::Shifts,
        Keep::Proposals => PlanKeep::Proposals,
    };
    let request = PlanRequest { scope: args.scope.scope(app.ward())?, keep, seed: args.solver.seed };
    let planning = app.plan(&request)?;
    report::capacity(planning.problem());
    let cores = || thread::available_parallelism().map_or(1, |cores| cores.get().min(4) as u32);
    let mut searches: Vec<_> = (0..args.threads.unwrap_or_else(cores)).map(|number| planning.search(number)).collect();
    // Checking and writing the result takes a few times as long as reading did.
    let reserve =
        |deadline: Instant| (4 * started.elapsed()).min((deadline - started) / 10) + (deadline - started) / 200;
    let progress = search(&mut searches, args.work, deadline.map(|deadline| deadline - reserve(deadline)));
    let Solved { report: planned, offer } = planning.result(searches[0].roster(), progress.bound)?;
    output.accept(&app, &offer)?;
    if args.solver.json {
        report::json(&planned);
    } else {
        summary(&planned);
        report::effects(&planned.outcome);
    }
    report::unfilled(&offer.ward, &planned.outcome);
    planned.clashes.iter().for_each(|clash| report::note(&clash.text));
    Ok(match planned.clashes.iter().map(|clash| clash.is_proved).max() {
        None => Status::Done,
        Some(true) => Status::Impossible,
        Some(false) => Status::NothingFound,
    })
}

fn read(input: &Path) -> Result<Team> {
    if input.is_dir() {
        let text = |name: &str| {
            Ok((files::name(&input.join(name)), String::from_utf8_lossy(&files::read(&input.join(name))?).into_owned()))
        };
        let weeks = (1..).map(|week| format!("WD-{week}.txt")).take_while(|name| input.join(name).exists());
        let all = ["Sc.txt".to_owned(), "H0.txt".to_owned()]
            .into_iter()
            .chain(weeks)
            .map(|name| text(&name))
            .collect::<Result<Vec<_>>>()?;
        let all: Vec<_> = all.iter().map(|(name, text)| (&**name, &**text)).collect();
        return inrc2::read(
            &input.file_name().unwrap_or(input.as_os_str()).to_string_lossy(),
            all[0],
            all[1],
            &all[2..],
        )
        .map(|problem| problem.ward.into());
    }
    let (name, bytes) = (files::name(input), files::read(input)?);
    if nrp::is_instance(&bytes) {
        Ok(nrp::read(&name, &bytes)?.ward.into())
    } else {
        ward_file::read_team(&name, &bytes)
    }
}

fn deadline(started: Instant, seconds: f64) -> Result<Instant> {
    let length = Duration::try_from_secs_f64(seconds).ok().filter(|length| !length.is_zero());
    let error = || Error::new("--seconds", format!("{seconds} is no length of time"), "Use a number above 0.");
    length.and_then(|length| started.checked_add(length)).ok_or_else(error)
}

/// Runs the searches side by side. After each round, and so at the end, all of them hold the best roster's cost.
fn search(searches: &mut Vec<Planner>, work: Option<u32>, deadline: Option<Instant>) -> PlanProgress {
    let (limit, mut round_ends_at, mut watch) = (work.unwrap_or(u32::MAX), 0, Watch::start());
    let millis = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()).as_millis());
    let units = millis.map_or(limit, |millis| millis.min(limit.into()) as u32);
    loop {
        let is_late = || watch.is_stopped() || deadline.is_some_and(|deadline| Instant::now() >= deadline);
        round_ends_at = limit.min(round_ends_at + ROUND);
        // Without a work limit nothing has to repeat, so the round ends by the clock and no thread waits.
        let round_ends = work.is_none().then(|| Instant::now() + Duration::from_millis(ROUND.into()));
        let run = |search: &mut Planner| {
            let until = if round_ends.is_some() { limit } else { round_ends_at };
            while search.units() < until
                && round_ends.is_none_or(|ends| Instant::now() < ends)
                && !is_late()
                && !search.is_done()
            {
                search.run_until(until.min(search.units() + SLICE));
            }
        };
        thread::scope(|scope| searches.iter_mut().for_each(|search| drop(scope.spawn(|| run(search)))));
        let progress = Planner::share(searches);
        Planner::join_if_large(searches, units);
        if progress.is_done || round_ends_at == limit || is_late() {
            return progress;
        }
        watch.tell(|| format!("cost {}, {}", progress.cost, words::count(progress.open_places, "open place")));
    }
}

fn summary(planned: &PlanOutcome) {
    let proof = match planned.bound {
        Some(bound) if bound >= planned.cost => ", the least possible".to_owned(),
        Some(bound) => format!("; no roster costs less than {bound}"),
        None => String::new(),
    };
    let open = words::count(planned.outcome.after.open_places, "place");
    report::line(format!("Planned, with {open} open. Cost {}{proof}.", planned.cost));
    planned.costs.iter().for_each(|part| report::line(format!("{:>9}  {}", part.cost, part.label)));
}
