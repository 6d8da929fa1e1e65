//! `selfroster round`: the steps of a self-rostering round, with links as the only thing that passes between people.

mod after_publishing;
mod links;
mod replies;
mod staff;
mod steps;

use selfroster_core::Result;

use super::editing::{WardArgs, apply, now, one_or_all, person_named};
use crate::Status;

/// Run a round: invite staff, collect their replies, publish, and start the next period
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  selfroster round keys ward.json --site https://example.org/roster/ --links keys.csv
  selfroster round invite ward.json --site https://example.org/roster/ --team --due 2027-01-15
  selfroster round collect ward.json thread.txt
  selfroster round close ward.json
  selfroster finish ward.json -o ward.json
  selfroster round publish ward.json --site https://example.org/roster/ --team --wall true
  selfroster round requests ward.json --approve 1
  selfroster round cover ward.json --person Sam --from 2027-02-09
  selfroster round next ward.json

Commands that change the ward write it back to its file, unless -o names another.";

#[derive(clap::Subcommand)]
enum Command {
    /// Show the open step and who has answered
    Status(steps::StatusArgs),
    /// Open any step, also an earlier one
    Open(steps::OpenArgs),
    /// Make each person's key, which they need once
    Keys(links::KeysArgs),
    /// Make links for the open step. From Set up, this opens Proposals
    Invite(links::InviteArgs),
    /// Print a message for the team that names who has not answered
    Remind(steps::RemindArgs),
    /// Take in every reply in some files, such as a saved mail or chat thread
    Collect(replies::CollectArgs),
    /// Take over the replies and keys of another planner's copy, and list what else differs
    Merge(replies::MergeArgs),
    /// Put back your entries that someone's proposal overwrote
    PutBack(replies::PutBackArgs),
    /// List, approve or decline requests for leave, open shifts and trades
    Requests(replies::RequestsArgs),
    /// Close Proposals, which fixes the points, or close Adjust
    Close(WardArgs),
    /// Open Publish, and make the links to the roster
    Publish(links::PublishArgs),
    /// Start the next period, with people, rules, history and hours. The earlier ones stay in the file
    Next(steps::NextArgs),
    /// List the file's periods, or open another. Every command works on the open one
    Period(steps::PeriodArgs),
    /// Note that people know of the changes since publishing, which `status` lists
    Told(steps::ToldArgs),
    /// Someone is ill: list the legal replacements, or the shortest chain of changes
    Cover(after_publishing::CoverArgs),
    /// Check a trade between two people, and make it. The exit status is 1 when it cannot be made
    Trade(after_publishing::TradeArgs),
    /// For staff: show what a link holds
    Show(staff::ShowArgs),
    /// For staff: answer an invitation
    Reply(staff::ReplyArgs),
}

pub fn run(args: &Args) -> Result<Status> {
    match &args.command {
        Command::Status(args) => steps::status(args),
        Command::Open(args) => steps::open(args),
        Command::Keys(args) => links::keys(args),
        Command::Invite(args) => links::invite(args),
        Command::Remind(args) => steps::remind(args),
        Command::Collect(args) => replies::collect(args),
        Command::Merge(args) => replies::merge(args),
        Command::PutBack(args) => replies::put_back(args),
        Command::Requests(args) => replies::requests(args),
        Command::Close(args) => steps::close(args),
        Command::Publish(args) => links::publish(args),
        Command::Next(args) => steps::next(args),
        Command::Period(args) => steps::period(args),
        Command::Told(args) => steps::told(args),
        Command::Cover(args) => after_publishing::cover(args),
        Command::Trade(args) => after_publishing::trade(args),
        Command::Show(args) => staff::show(args),
        Command::Reply(args) => staff::reply(args),
    }
}
