use std::{path::PathBuf, time::Duration};

use selfroster_app::{App, Command, Setting};
use selfroster_core::{
    Error, Result,
    model::{Cycle, Date, RotationSettings, Ward},
    words,
};
use selfroster_links::ward_file;
use selfroster_rotate as rotate;
use selfroster_rotate::{CycleChoice, RollOut, RollOutTarget, RotationDesign, RotationOptions, RotationVerdict};
use selfroster_search::Search;
use selfroster_sheets as sheets;
use selfroster_sheets::rws;

use super::shared::{SolverArgs, by_name};
use crate::{
    Status,
    files::{self, Format, Output},
    report, watch,
};

/// Design a cycle of weeks that everyone works in turn
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// A ward file, or an instance in Musliu's format
    #[arg(required_unless_present = "example", conflicts_with = "example")]
    input: Option<PathBuf>,
    /// One of the examples, in place of a file
    #[arg(long, value_name = "ID", value_parser = examples())]
    example: Option<String>,
    #[command(flatten)]
    solver: SolverArgs,
    /// How many people work the cycle [default: the team, or what the hours call for]
    #[arg(long, value_name = "N")]
    people: Option<u16>,
    /// People in each crew that always works together
    #[arg(long, value_name = "N")]
    crew: Option<u16>,
    /// The demand repeats after this many weeks [default: read from the demand]
    #[arg(long, value_name = "WEEKS")]
    demand_weeks: Option<u8>,
    /// Make the cycle this many times as long as it has to be
    #[arg(long, value_name = "N")]
    multiple: Option<u8>,
    /// Let demand give way, at this cost for each person too few or too many
    #[arg(long, value_name = "WEIGHT")]
    soft_demand: Option<u32>,
    /// Aim for everyone working with everyone, at this cost for each uneven shift
    #[arg(long, value_name = "WEIGHT")]
    meet: Option<u32>,
    /// Show up to this many really different cycles
    #[arg(long, value_name = "N", default_value_t = 1)]
    choices: u8,
    /// Which of the choices to write
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    pick: u8,
    /// When there is no cycle, write the nearest one; the exit status stays 3 or 4
    #[arg(long)]
    nearest: bool,
    /// Write the period's rows in place of the cycle [default for .json: roster]
    #[arg(long, value_name = "AS", value_parser = by_name(&[("roster", RollOutTarget::Roster), ("proposals", RollOutTarget::Proposals)]))]
    roll_out: Option<RollOutTarget>,
    /// Design nothing: go on with the cycle that the ward keeps
    #[arg(long, conflicts_with_all = ["people", "demand_weeks", "multiple", "soft_demand", "meet", "choices", "pick"])]
    keep_cycle: bool,
    /// Search this many times as long
    #[arg(long, value_name = "N", default_value_t = 1)]
    effort: u16,
    /// Stop after this long with the best so far
    #[arg(long, value_name = "N")]
    seconds: Option<u32>,
}

const AFTER_HELP: &str = "\
Examples:
  selfroster rotate ward.json -o cycle.csv
  selfroster rotate Example1.txt -o cycle.csv
  selfroster rotate --example 1a --choices 3 --pick 2 -o cycle.csv
  selfroster rotate ward.json --people 12 --meet 2 --roll-out proposals -o ward.json

Exit status: 3 when it is proved that no cycle exists, 4 when none is found within the limit.";

/// Past so many weeks, shorter cycles in crews are worth a mention.
const LONG_CYCLE: u32 = 12;

fn examples() -> Vec<clap::builder::PossibleValue> {
    rotate::EXAMPLES.iter().map(|example| clap::builder::PossibleValue::new(example.id).help(example.title)).collect()
}

#[derive(serde::Serialize)]
#[serde(rename_all = "camelCase")]
struct Report<'a> {
    #[serde(flatten)]
    design: Option<&'a RotationDesign>,
    roll_out: Option<&'a RollOut>,
}

pub fn run(args: &Args) -> Result<Status> {
    let output = Output::new(&args.solver.output)?;
    let app = args.open()?;
    let ward = app.ward();
    let design = (!args.keep_cycle).then(|| design(args, &app)).transpose()?;
    let cycle = match &design {
        Some(design) => args.picked(design)?.map(|choice| choice.cycle.clone()),
        None => Some(ward.rotation.cycle.clone().ok_or_else(|| {
            Error::new("--keep-cycle", "the ward keeps no cycle", "Design one first, and write it to a .json file.")
        })?),
    };
    let roll_out = cycle.map(|cycle| write(args, &output, app.clone(), &cycle)).transpose()?.flatten();
    if args.solver.json {
        report::json(&Report { design: design.as_ref(), roll_out: roll_out.as_ref() });
    } else {
        design.iter().for_each(describe);
        roll_out.iter().for_each(|roll_out| describe_roll_out(ward, roll_out));
    }
    Ok(match design.map_or(RotationVerdict::Found, |design| design.verdict) {
        RotationVerdict::Found => Status::Done,
        RotationVerdict::Impossible => Status::Impossible,
        RotationVerdict::NothingFound => Status::NothingFound,
    })
}

impl Args {
    fn open(&self) -> Result<App> {
        let team: selfroster_rounds::Team = match &self.input {
            Some(path) => {
                let bytes = files::read(path)?;
                let name = files::name(path);
                if rws::is_instance(&bytes) {
                    rws::read(&name, &bytes)?.ward.into()
                } else {
                    ward_file::read_team(&name, &bytes)?
                }
            }
            None => {
                let start = Date::new(2027, 2, 1).expect("a real date");
                rotate::example(self.example.as_deref().unwrap_or_default(), start)?.into()
            }
        };
        let mut settings = team.ward.rotation.clone();
        settings.people = self.people.or(settings.people);
        settings.crew = self.crew.unwrap_or(settings.crew);
        settings.demand_weeks = self.demand_weeks.or(settings.demand_weeks);
        settings.multiple = self.multiple.unwrap_or(settings.multiple);
        settings.demand_weight = self.soft_demand.or(settings.demand_weight);
        settings.meeting_weight = self.meet.or(settings.meeting_weight);
        let mut app = App::new(team, self.solver.today.today, crate::random::random_bytes);
        app.apply(Command::Set(Setting::Rotation(settings)))?;
        Ok(app)
    }

    fn picked<'a>(&self, design: &'a RotationDesign) -> Result<Option<&'a CycleChoice>> {
        if design.choices.is_empty() {
            return Ok(design.nearest.as_ref().filter(|_| self.nearest));
        }
        design.choices.get(usize::from(self.pick) - 1).map(Some).ok_or_else(|| {
            let found = words::count(design.choices.len(), "cycle");
            Error::new("--pick", format!("only {found} turned up"), "Pick a lower number, or raise --effort.")
        })
    }
}

fn design(args: &Args, app: &App) -> Result<RotationDesign> {
    let options = RotationOptions { seed: args.solver.seed, choices: args.choices.max(args.pick), effort: args.effort };
    let limit = args.seconds.map(|seconds| Duration::from_secs(seconds.into()));
    let mut designer = app.design_rotation(options)?;
    watch::run(limit, |units| {
        (!designer.advance(units)).then(|| format!("{} so far", words::count(designer.progress().found, "cycle")))
    });
    designer.finish()
}

fn write(args: &Args, output: &Output, mut app: App, cycle: &Cycle) -> Result<Option<RollOut>> {
    if args.roll_out.is_none() && output.format != Format::Json {
        let rows = rws::cycle_rows(cycle);
        let bytes = match output.format {
            Format::Xlsx => sheets::table_workbook(app.ward(), "Rotation", &rows)?,
            _ => sheets::table_csv(rows),
        };
        return files::write(&args.solver.output, &bytes).map(|()| None);
    }
    if args.roll_out.is_none() && output.format == Format::Json && app.ward().people.is_empty() {
        let settings = RotationSettings { cycle: Some(cycle.clone()), ..app.ward().rotation.clone() };
        app.apply(Command::Set(Setting::Rotation(settings)))?;
        return output.write(&app).map(|()| None);
    }
    let solved = app.roll_out(cycle, args.roll_out.unwrap_or(RollOutTarget::Roster))?;
    output.accept(&app, &solved.offer)?;
    Ok(Some(solved.report))
}

fn describe(design: &RotationDesign) {
    let staffing = &design.staffing;
    report::line(format!(
        "The demand is {} a week, which calls for {} people at {} each. This rotation has {}.",
        words::hours(staffing.needed),
        staffing.suggested,
        words::hours(staffing.contract),
        staffing.people
    ));
    if staffing.weeks > LONG_CYCLE && !staffing.in_crews.is_empty() {
        let cycles: Vec<_> =
            staffing.in_crews.iter().map(|cycle| format!("{} weeks with --crew {}", cycle.weeks, cycle.crew)).collect();
        report::line(format!("In crews the cycle is shorter: {}.", words::list(&cycles, "or")));
    }
    if let Some(conflict) = &design.conflict {
        report::line(&conflict.text);
        conflict.labels.iter().for_each(|label| report::line(format!("  - {label}")));
        if let Some(longer) = &conflict.longer {
            report::line(format!("A cycle of {} weeks can: pass --multiple {}.", longer.weeks, longer.multiple));
        }
    } else if design.choices.is_empty() {
        report::line("No cycle was found within the limit, though one may exist. Raise --effort, or soften a rule.");
    }
    for (choice, number) in design.choices.iter().zip(1..) {
        let best = if choice.is_best { ", the least possible" } else { "" };
        report::line(format!("\nCycle {number}: cost {}{best}", choice.cost));
        describe_choice(choice);
    }
    if let Some(nearest) = &design.nearest {
        report::line("\nThe nearest cycle, which --nearest writes:");
        describe_choice(nearest);
    }
}

fn describe_choice(choice: &CycleChoice) {
    let width = choice.cycle.weeks.iter().flatten().map(|code| code.chars().count()).fold(4, usize::max);
    for row in rws::cycle_rows(&choice.cycle) {
        let cells: Vec<_> =
            row.iter().map(|cell| format!("{:width$}", if cell.is_empty() { "." } else { cell })).collect();
        report::line(cells.join(" ").trim_end());
    }
    let figures = &choice.figures;
    let singles = figures.breaks.iter().filter(|&&days| days == 1).count();
    report::line(format!(
        "{} a week, {} of {} weekends free, {} off, longest break {}.",
        words::hours(figures.minutes_a_week),
        figures.free_weekends,
        choice.cycle.weeks.len(),
        words::count(singles, "single day"),
        words::count(figures.breaks.iter().max().unwrap_or(&0), "day")
    ));
    if !choice.meetings.is_empty() {
        let counts: Vec<_> = choice.meetings.iter().map(u32::to_string).collect();
        report::line(format!("Shifts shared with each of the others, in order: {}.", counts.join(", ")));
    }
    choice.gaps.iter().for_each(|gap| report::line(&gap.text));
    for bent in &choice.bent {
        let kind = if bent.hard { "hard" } else { "soft" };
        report::line(format!("Week {}, {} ({kind} rule): {}", bent.week, bent.weekday.name(), bent.text));
    }
}

fn describe_roll_out(ward: &Ward, roll_out: &RollOut) {
    let after = &roll_out.outcome.after;
    let (places, people) = (roll_out.places.len(), roll_out.outcome.rows.len());
    report::line(format!(
        "\nRolled out for {places} of {people} people: {} open, {} too many.",
        words::count(after.open_places, "place"),
        after.excess
    ));
    roll_out.notes.iter().for_each(report::line);
    report::unfilled(ward, &roll_out.outcome);
}
