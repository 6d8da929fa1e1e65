//! The planner's steps.

use std::path::PathBuf;

use selfroster_core::{
    Error, Problem, Result,
    model::{Step, Via, Ward},
    words,
};
use selfroster_links as links;
use selfroster_rounds as rounds;

use super::{WardArgs, replies, save};
use crate::{Status, files, report};

const STEPS: [(Step, &str); 5] = [
    (Step::SetUp, "set-up"),
    (Step::Proposals, "proposals"),
    (Step::Adjust, "adjust"),
    (Step::Finish, "finish"),
    (Step::Publish, "publish"),
];

#[derive(clap::Args)]
pub struct StatusArgs {
    /// The ward file
    ward: PathBuf,
    /// Print it as JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct RemindArgs {
    /// The ward file
    ward: PathBuf,
}

#[derive(clap::Args)]
pub struct OpenArgs {
    #[command(flatten)]
    ward: WardArgs,
    #[arg(value_parser = STEPS.map(|(_, name)| name))]
    step: String,
}

#[derive(clap::Args)]
pub struct NextArgs {
    /// The ward file of the period that ends
    ward: PathBuf,
    /// The ward file of the new period
    #[arg(short, long, value_name = "OUT.json")]
    output: PathBuf,
    /// Its length; by default the same, or a calendar month after a calendar month
    #[arg(long)]
    days: Option<u16>,
}

pub fn status(args: &StatusArgs) -> Result<Status> {
    let problem = files::read_ward(&args.ward)?;
    let overview = rounds::overview(&problem, problem.ward.round.step);
    if args.json {
        report::json(&overview);
        return Ok(Status::Done);
    }
    for person in &overview.people {
        let remark = match (overview.step, person.via) {
            (Step::Proposals | Step::Adjust, _) if !person.answered => ", no answer",
            (_, Some(Via::TeamLink)) => ", not authenticated",
            _ => "",
        };
        report::line(format!("{}: {}{remark}", person.name, person.summary));
        person.old_terms.iter().for_each(|terms| report::line(format!("  {terms}")));
    }
    links::held_replies(&problem.ward)
        .iter()
        .for_each(|(receipt, _)| replies::describe(receipt).iter().for_each(report::line));
    report::line(where_it_stands(&problem));
    Ok(Status::Done)
}

pub fn open(args: &OpenArgs) -> Result<Status> {
    let step = STEPS.iter().find(|(_, name)| *name == args.step).map_or(Step::SetUp, |&(step, _)| step);
    go_to(&args.ward, args.ward.read()?, step)
}

pub fn close(args: &WardArgs) -> Result<Status> {
    let ward = args.read()?;
    let step = match ward.round.step {
        Step::SetUp | Step::Proposals => Step::Adjust,
        Step::Adjust => Step::Finish,
        _ => return Err(Error::new("the round", "it is closed already", "Reopen a step with `round open`.")),
    };
    go_to(args, ward, step)
}

pub fn next(args: &NextArgs) -> Result<Status> {
    let ward = rounds::next_period(&files::read_ward(&args.ward)?, args.days)?;
    save(&args.output, &ward)?;
    report::note(format!("The next period has {} from {}.", words::count(ward.days, "day"), ward.start));
    Ok(Status::Done)
}

pub fn remind(args: &RemindArgs) -> Result<Status> {
    let problem = files::read_ward(&args.ward)?;
    match rounds::overview(&problem, problem.ward.round.step).reminder {
        Some(reminder) => report::line(reminder),
        None => report::note("Nobody is missing in this step."),
    }
    Ok(Status::Done)
}

/// Opens a step, and takes the replies that waited for it.
pub fn enter(ward: &mut Ward, step: Step) -> Result<()> {
    rounds::go_to(ward, step)?;
    links::take_held(ward, false)
        .iter()
        .for_each(|(receipt, _)| replies::describe(receipt).iter().for_each(report::note));
    Ok(())
}

fn go_to(args: &WardArgs, mut ward: Ward, step: Step) -> Result<Status> {
    enter(&mut ward, step)?;
    args.write(&ward)?;
    report::note(where_it_stands(&Problem::new(ward)?));
    Ok(Status::Done)
}

fn where_it_stands(problem: &Problem) -> String {
    let progress = rounds::progress(problem);
    format!("Step: {}. {}", STEPS[progress.step as usize].1, progress.advice)
}
