//! What comes back from staff, and what the planner decides about it.

use std::{
    io::Read,
    path::{Path, PathBuf},
};

use selfroster_core::{Error, Problem, Result, model::limits};
use selfroster_links as links;
use selfroster_rounds as rounds;
use selfroster_rounds::{Receipt, ReplyVerdict};

use super::{WardArgs, person_named};
use crate::{Status, files, report};

#[derive(clap::Args)]
pub struct CollectArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Text files with replies in them; - reads standard input
    #[arg(required_unless_present_any = ["held", "drop_held"], value_name = "FILE")]
    replies: Vec<PathBuf>,
    /// Try the replies again that the ward holds
    #[arg(long)]
    held: bool,
    /// Throw away the replies that are still held
    #[arg(long)]
    drop_held: bool,
    /// Also take replies that are early, late or older, break a hard rule, or would replace an authenticated one
    #[arg(long)]
    insist: bool,
    /// Print what became of each reply as JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct MergeArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Another planner's copy of it
    other: PathBuf,
}

#[derive(clap::Args)]
pub struct PutBackArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Whose proposal overwrote them
    #[arg(long, value_name = "NAME")]
    person: String,
}

#[derive(clap::Args)]
pub struct RequestsArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Approve the requests with these numbers, in this order
    #[arg(long, value_name = "NUMBER", value_delimiter = ',')]
    approve: Vec<usize>,
    /// Decline the requests with these numbers
    #[arg(long, value_name = "NUMBER", value_delimiter = ',')]
    decline: Vec<usize>,
    /// Print those that wait as JSON
    #[arg(long)]
    json: bool,
}

pub fn collect(args: &CollectArgs) -> Result<Status> {
    let mut team = files::read_team(&args.ward.ward)?;
    let mut ward = team.ward.clone();
    let mut found = if args.held { links::take_held(&mut ward, args.insist) } else { Vec::new() };
    team.set(ward)?;
    for path in &args.replies {
        let text = String::from_utf8_lossy(&read_or_stdin(path)?).into_owned();
        found.extend(
            links::collect_for_team(&mut team, &text, args.insist).map_err(|error| error.within(&files::name(path)))?,
        );
    }
    if args.drop_held {
        team.ward.round.held.clear();
    }
    args.ward.write_team(&team)?;
    let receipts: Vec<_> = found.into_iter().map(|(receipt, _)| receipt).collect();
    if args.json {
        report::json(&receipts);
    } else {
        receipts.iter().flat_map(describe).for_each(report::line);
    }
    Ok(Status::Done)
}

pub fn merge(args: &MergeArgs) -> Result<Status> {
    let (mut team, other) = (files::read_team(&args.ward.ward)?, files::read_team(&args.other)?);
    let before = team.clone();
    let found = links::merge(&mut team, &other)?;
    args.ward.write_team(&team)?;
    links::newcomers(&before, &team).iter().for_each(|new| report::line(format!("{}: Added to the team.", new.name)));
    found.iter().flat_map(|(receipt, _)| describe(receipt)).for_each(report::line);
    match &links::differences(&team, &other)[..] {
        [] => report::line("The two now agree."),
        differences => {
            report::line(format!("Not taken over from {}:", files::name(&args.other)));
            differences.iter().for_each(|difference| report::line(format!("  {difference}")));
        }
    }
    Ok(Status::Done)
}

pub fn put_back(args: &PutBackArgs) -> Result<Status> {
    let mut ward = args.ward.read()?;
    let person = person_named(&ward, &args.person)?;
    rounds::put_back(&mut ward, person)?;
    args.ward.write(&ward)?;
    report::note(format!("Your entries for {} are back.", args.person));
    Ok(Status::Done)
}

pub fn requests(args: &RequestsArgs) -> Result<Status> {
    let mut problem = Problem::new(args.ward.read()?)?;
    for (numbers, approve) in [(&args.decline, false), (&args.approve, true)] {
        for number in numbers {
            let decided = rounds::decide(&problem, number.wrapping_sub(1), approve);
            problem = Problem::new(decided.map_err(|error| Error { place: format!("request {number}"), ..error })?)?;
        }
    }
    if !args.approve.is_empty() || !args.decline.is_empty() {
        args.ward.write(&problem.ward)?;
    }
    let waiting = rounds::open_requests(&problem);
    if args.json {
        report::json(&waiting);
        return Ok(Status::Done);
    }
    for request in &waiting {
        report::line(format!("{}. {}: {}", request.place + 1, request.name, request.text));
        request.obstacles.iter().chain(&request.remark).for_each(|text| report::line(format!("  {text}")));
    }
    if waiting.is_empty() {
        report::note("No request is waiting.");
    }
    Ok(Status::Done)
}

pub fn describe(receipt: &Receipt) -> Vec<String> {
    let remark = match receipt.verdict {
        ReplyVerdict::Held if receipt.may_insist => " Not taken; --insist takes it.",
        ReplyVerdict::Taken if !receipt.authenticated => " Not authenticated.",
        _ => "",
    };
    let first = format!("{}: {}{remark}", receipt.name.as_deref().unwrap_or("Unknown sender"), receipt.text);
    let way_back = receipt.overwrote.map(|_| "`round put-back` brings your entries back.".to_owned());
    [first].into_iter().chain(receipt.details.iter().chain(&way_back).map(|detail| format!("  {detail}"))).collect()
}

fn read_or_stdin(path: &Path) -> Result<Vec<u8>> {
    if path.as_os_str() != "-" {
        return files::read(path);
    }
    let mut bytes = Vec::new();
    let read = std::io::stdin().take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| Error::new("standard input", format!("it cannot be read ({error})"), "Use a file."))?;
    Ok(bytes)
}
