//! `selfroster round`: the steps of a self-rostering round, with links as the only thing that passes between people.

mod after_publishing;
mod staff;
mod steps;

use std::path::PathBuf;

use selfroster_core::{
    Error, Result,
    model::{PersonId, Ward},
};
use selfroster_links::ward_file;
use selfroster_rounds::staff::distinct_names;

use crate::{Status, files};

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

#[derive(clap::Args)]
struct WardArgs {
    /// The ward file
    ward: PathBuf,
    /// Write the changed ward here, and leave the ward file as it is
    #[arg(short, long, value_name = "OUT.json")]
    output: Option<PathBuf>,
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

impl WardArgs {
    fn read(&self) -> Result<Ward> {
        Ok(files::read_ward(&self.ward)?.ward)
    }

    fn write(&self, ward: &Ward) -> Result<()> {
        match &self.output {
            Some(output) => save(output, ward),
            None => files::write(&self.ward, ward_file::write(ward).as_bytes()),
        }
    }
}

/// Only a ward file holds the round, so any other format would lose it.
fn save(path: &std::path::Path, ward: &Ward) -> Result<()> {
    if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json")) {
        return Err(Error::new(files::name(path), "only a ward file can hold the round", "End it in .json."));
    }
    files::write(path, ward_file::write(ward).as_bytes())
}

fn person_named(ward: &Ward, name: &str) -> Result<PersonId> {
    let place = distinct_names(ward).iter().position(|known| known == name);
    place.map(|place| ward.people[place].id).ok_or_else(|| {
        if ward.people.iter().any(|person| person.name == name) {
            Error::new(name, "several people have this name", format!("Write \"{name} (1)\" or \"{name} (2)\"."))
        } else {
            Error::new(name, "nobody has this name", "Write it as the roster has it.")
        }
    })
}
