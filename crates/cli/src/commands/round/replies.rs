//! What comes back from staff, and what the planner decides about it.

use std::{
    io::Read,
    path::{Path, PathBuf},
};

use selfroster_app::Command;
use selfroster_core::{Error, Result, model::limits};
use selfroster_links as links;
use selfroster_rounds as rounds;
use selfroster_rounds::{Receipt, ReplyVerdict};

use super::{WardArgs, apply, person_named};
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
    let (mut app, insist) = (args.ward.open()?, args.insist);
    let mut found = if args.held { apply(&mut app, Command::TakeHeld { insist })?.replies } else { Vec::new() };
    for path in &args.replies {
        let text = String::from_utf8_lossy(&read_or_stdin(path)?).into_owned();
        let applied = apply(&mut app, Command::Collect { text, insist });
        found.extend(applied.map_err(|error| error.within(&files::name(path)))?.replies);
    }
    if args.drop_held {
        app.apply(Command::DropHeld(app.ward().round.held.clone()))?;
    }
    args.ward.write(&app)?;
    let receipts: Vec<_> = found.into_iter().map(|reply| reply.receipt).collect();
    if args.json {
        report::json(&receipts);
    } else {
        receipts.iter().flat_map(describe).for_each(report::line);
    }
    Ok(Status::Done)
}

pub fn merge(args: &MergeArgs) -> Result<Status> {
    let (mut app, other) = (args.ward.open()?, files::read_team(&args.other)?);
    let applied = app.apply(Command::Merge(Box::new(other.clone())))?;
    args.ward.write(&app)?;
    applied.notes.iter().for_each(report::line);
    applied.replies.iter().flat_map(|reply| describe(&reply.receipt)).for_each(report::line);
    match &links::differences(app.team(), &other)[..] {
        [] => report::line("The two now agree."),
        differences => {
            report::line(format!("Not taken over from {}:", files::name(&args.other)));
            differences.iter().for_each(|difference| report::line(format!("  {difference}")));
        }
    }
    Ok(Status::Done)
}

pub fn put_back(args: &PutBackArgs) -> Result<Status> {
    let mut app = args.ward.open()?;
    let person = person_named(app.ward(), &args.person)?;
    apply(&mut app, Command::PutBack(person))?;
    args.ward.write(&app)?;
    report::note(format!("Your entries for {} are back.", args.person));
    Ok(Status::Done)
}

pub fn requests(args: &RequestsArgs) -> Result<Status> {
    let mut app = args.ward.open()?;
    for (numbers, approve) in [(&args.decline, false), (&args.approve, true)] {
        for number in numbers {
            let decided = apply(&mut app, Command::Decide { place: number.wrapping_sub(1), approve });
            decided.map_err(|error| Error { place: format!("request {number}"), ..error })?;
        }
    }
    if !args.approve.is_empty() || !args.decline.is_empty() {
        args.ward.write(&app)?;
    }
    let waiting = rounds::open_requests(&app.problem()?);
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
