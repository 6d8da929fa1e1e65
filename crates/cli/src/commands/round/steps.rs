//! The planner's steps.

use std::{io::Read, path::PathBuf};

use selfroster_core::{
    Error, Problem, Result,
    model::{Step, Via, Ward, limits},
    words,
};
use selfroster_links as links;
use selfroster_rounds as rounds;
use selfroster_rounds::{Inviter, ReplyVerdict};

use super::{WardArgs, save};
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
pub struct OpenArgs {
    #[command(flatten)]
    ward: WardArgs,
    #[arg(value_parser = STEPS.map(|(_, name)| name))]
    step: String,
}

#[derive(clap::Args)]
pub struct InviteArgs {
    #[command(flatten)]
    to: PublishArgs,
    /// Print one link for the whole team. Its replies are not authenticated
    #[arg(long, conflicts_with = "links")]
    team: bool,
    /// Whether staff may send proposals that break a hard rule
    #[arg(long, value_name = "true|false")]
    allow_rule_breaks: Option<bool>,
}

#[derive(clap::Args)]
pub struct PublishArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// The address where staff can reach the selfroster site
    #[arg(long, value_name = "URL")]
    site: String,
    /// Write a mail-merge file in place of printing the links
    #[arg(long, value_name = "FILE.csv")]
    links: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct CollectArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Text files with replies in them; - reads standard input
    #[arg(required = true, value_name = "FILE")]
    replies: Vec<PathBuf>,
    /// Also take replies that break a hard rule, are older, or would replace an authenticated one
    #[arg(long)]
    insist: bool,
    /// Print what became of each reply as JSON
    #[arg(long)]
    json: bool,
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
    }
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

pub fn invite(args: &InviteArgs) -> Result<Status> {
    let mut ward = args.to.ward.read()?;
    ward.round.allow_rule_breaks = args.allow_rule_breaks.unwrap_or(ward.round.allow_rule_breaks);
    let step = ward.round.step.max(Step::Proposals);
    send(&args.to, ward, step, args.team)
}

pub fn publish(args: &PublishArgs) -> Result<Status> {
    send(args, args.ward.read()?, Step::Publish, false)
}

pub fn collect(args: &CollectArgs) -> Result<Status> {
    let (mut ward, mut receipts) = (args.ward.read()?, Vec::new());
    for path in &args.replies {
        let text = String::from_utf8_lossy(&read_or_stdin(path)?).into_owned();
        let found = links::collect(&mut ward, &text, args.insist).map_err(|error| error.within(&files::name(path)))?;
        receipts.extend(found.into_iter().map(|(receipt, _)| receipt));
    }
    args.ward.write(&ward)?;
    if args.json {
        report::json(&receipts);
        return Ok(Status::Done);
    }
    for receipt in &receipts {
        let remark = match receipt.verdict {
            ReplyVerdict::Held => " Not taken; --insist takes it.",
            ReplyVerdict::Taken if !receipt.authenticated => " Not authenticated.",
            _ => "",
        };
        report::line(format!("{}: {}{remark}", receipt.name.as_deref().unwrap_or("Unknown sender"), receipt.text));
        receipt.details.iter().for_each(|detail| report::line(format!("  {detail}")));
    }
    Ok(Status::Done)
}

pub fn next(args: &NextArgs) -> Result<Status> {
    let ward = rounds::next_period(&files::read_ward(&args.ward)?, args.days)?;
    save(&args.output, &ward)?;
    report::note(format!("The next period has {} from {}.", words::count(ward.days, "day"), ward.start));
    Ok(Status::Done)
}

fn go_to(args: &WardArgs, mut ward: Ward, step: Step) -> Result<Status> {
    rounds::go_to(&mut ward, step)?;
    args.write(&ward)?;
    report::note(where_it_stands(&Problem::new(ward)?));
    Ok(Status::Done)
}

/// The ward is saved before any link is shown, so that no link exists whose secret was lost.
fn send(args: &PublishArgs, mut ward: Ward, step: Step, is_for_team: bool) -> Result<Status> {
    if !["https://", "http://"].iter().any(|scheme| args.site.starts_with(scheme)) || args.site.contains(['#', '?']) {
        return Err(Error::new(
            "--site",
            "it is not a site's address",
            "Give one such as https://example.org/roster/.",
        ));
    }
    rounds::go_to(&mut ward, step)?;
    let mut random = [0; 16];
    getrandom::fill(&mut random).map_err(|error| Error::new("random numbers", error.to_string(), "Try again."))?;
    links::give_secret(&mut ward, random);
    let problem = Problem::new(ward)?;
    if is_for_team {
        let link = links::team_link(&Inviter::new(&problem)?)?;
        args.ward.write(&problem.ward)?;
        report::line(links::staff_url(&args.site, &link));
        return Ok(Status::Done);
    }
    let addressed = links::personal_urls(&problem, &args.site)?;
    args.ward.write(&problem.ward)?;
    match &args.links {
        Some(path) => files::write(path, &links::mail_merge(&addressed))?,
        None => addressed.iter().for_each(|link| report::line(format!("{}\t{}", link.name, link.url))),
    }
    for link in addressed.iter().filter(|link| link.url.len() > links::SAFE_LENGTH) {
        report::note(format!("warning: {}'s link is long, and is safer sent as a text file.", link.name));
    }
    if let faults @ 1.. = rounds::overview(&problem, step).faults
        && step == Step::Publish
    {
        report::note(format!(
            "warning: the roster has {}; `check` lists them.",
            words::count(faults, "hard violation")
        ));
    }
    Ok(Status::Done)
}

fn where_it_stands(problem: &Problem) -> String {
    let progress = rounds::progress(problem);
    format!("Step: {}. {}", STEPS[progress.step as usize].1, progress.advice)
}

fn read_or_stdin(path: &std::path::Path) -> Result<Vec<u8>> {
    if path.as_os_str() != "-" {
        return files::read(path);
    }
    let mut bytes = Vec::new();
    let read = std::io::stdin().take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| Error::new("standard input", format!("it cannot be read ({error})"), "Use a file."))?;
    Ok(bytes)
}
