//! The planner's steps.

use std::path::PathBuf;

use selfroster_app::{App, Command};
use selfroster_core::{
    Error, Problem, Result,
    model::{Date, Step, Via},
    words,
};
use selfroster_links as links;
use selfroster_rounds as rounds;

use super::{WardArgs, apply, one_or_all, replies};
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
pub struct PeriodArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Any day of the period to open
    date: Option<Date>,
    /// Remove that period instead
    #[arg(long, requires = "date")]
    remove: bool,
}

#[derive(clap::Args)]
pub struct ToldArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Only this person; by default everyone
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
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
    #[command(flatten)]
    ward: WardArgs,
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
        person.to_tell.iter().for_each(|change| report::line(format!("  To be told: {change}")));
    }
    links::held_replies(&problem.ward)
        .iter()
        .for_each(|(receipt, _)| replies::describe(receipt).iter().for_each(report::line));
    report::line(where_it_stands(&problem));
    Ok(Status::Done)
}

pub fn open(args: &OpenArgs) -> Result<Status> {
    let step = STEPS.iter().find(|(_, name)| *name == args.step).map_or(Step::SetUp, |&(step, _)| step);
    let mut app = args.ward.open()?;
    // A published roster that has been saved is out, and stays so while an earlier step is open.
    if app.ward().round.step == Step::Publish {
        app.apply(Command::HandOut)?;
    }
    go_to(&args.ward, app, step)
}

pub fn close(args: &WardArgs) -> Result<Status> {
    let app = args.open()?;
    let step = match app.ward().round.step {
        Step::SetUp | Step::Proposals => Step::Adjust,
        Step::Adjust => Step::Finish,
        _ => return Err(Error::new("the round", "it is closed already", "Reopen a step with `round open`.")),
    };
    go_to(args, app, step)
}

pub fn next(args: &NextArgs) -> Result<Status> {
    let mut app = args.ward.open()?;
    apply(&mut app, Command::StartNextPeriod { days: args.days })?;
    args.ward.write(&app)?;
    let ward = app.ward();
    report::note(format!("The next period has {} from {}.", words::count(ward.days, "day"), ward.start));
    Ok(Status::Done)
}

pub fn period(args: &PeriodArgs) -> Result<Status> {
    let mut app = args.ward.open()?;
    if let Some(date) = args.date {
        let (open, was_open) = (app.ward().start, app.ward().day_of(date).is_some());
        let mut commands = vec![Command::OpenPeriod(date)];
        commands.extend(args.remove.then_some(Command::RemovePeriod));
        commands.extend((args.remove && !was_open).then_some(Command::OpenPeriod(open)));
        apply(&mut app, Command::All(commands))?;
        args.ward.write(&app)?;
    }
    let team = app.team();
    for period in team.periods() {
        let mark = if period.start == team.ward.start { " (open)" } else { "" };
        report::line(format!(
            "{} to {}: {}{mark}",
            period.start,
            period.last_date(),
            STEPS[period.round.step as usize].1
        ));
    }
    Ok(Status::Done)
}

pub fn told(args: &ToldArgs) -> Result<Status> {
    let mut app = args.ward.open()?;
    let people = one_or_all(app.ward(), args.person.as_deref())?;
    apply(&mut app, Command::MarkTold(people))?;
    args.ward.write(&app)?;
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
pub fn enter(app: &mut App, step: Step) -> Result<()> {
    let replies = apply(app, Command::GoTo(step))?.replies;
    replies.iter().flat_map(|reply| replies::describe(&reply.receipt)).for_each(report::note);
    Ok(())
}

fn go_to(args: &WardArgs, mut app: App, step: Step) -> Result<Status> {
    enter(&mut app, step)?;
    args.write(&app)?;
    report::note(where_it_stands(&Problem::new(app.ward().clone())?));
    Ok(Status::Done)
}

fn where_it_stands(problem: &Problem) -> String {
    let progress = rounds::progress(problem);
    format!("Step: {}. {}", STEPS[progress.step as usize].1, progress.advice)
}
