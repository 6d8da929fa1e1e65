//! `selfroster round`: the steps of a self-rostering round, with links as the only thing that passes between people.

mod after_publishing;
mod staff;
mod steps;

use selfroster_core::Result;

use super::editing::{WardArgs, person_named, save};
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
  selfroster round invite ward.json --site https://example.org/roster/ --links links.csv
  selfroster round collect ward.json thread.txt
  selfroster round close ward.json
  selfroster finish ward.json -o ward.json
  selfroster round publish ward.json --site https://example.org/roster/ --links rosters.csv
  selfroster round cover ward.json --person Sam --from 2027-02-09
  selfroster round next ward.json -o march.json

Commands that change the ward write it back to its file, unless -o names another.";

#[derive(clap::Subcommand)]
enum Command {
    /// Show the open step and who has answered
    Status(steps::StatusArgs),
    /// Open any step, also an earlier one
    Open(steps::OpenArgs),
    /// Make links for the open step. From Set up, this opens Proposals
    Invite(steps::InviteArgs),
    /// Take in every reply in some files, such as a saved mail or chat thread
    Collect(steps::CollectArgs),
    /// Close Proposals, which fixes the points, or close Adjust
    Close(WardArgs),
    /// Open Publish, and make everyone's link to their own roster
    Publish(steps::PublishArgs),
    /// Start the next period, with people, rules, history, hours balance and who bore changes
    Next(steps::NextArgs),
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
        Command::Invite(args) => steps::invite(args),
        Command::Collect(args) => steps::collect(args),
        Command::Close(args) => steps::close(args),
        Command::Publish(args) => steps::publish(args),
        Command::Next(args) => steps::next(args),
        Command::Cover(args) => after_publishing::cover(args),
        Command::Trade(args) => after_publishing::trade(args),
        Command::Show(args) => staff::show(args),
        Command::Reply(args) => staff::reply(args),
    }
}
