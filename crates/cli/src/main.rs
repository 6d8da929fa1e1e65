//! The `selfroster` command.

mod commands;
mod files;
mod random;
mod report;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Self-rostering for shift teams: finish, plan and check rosters.
#[derive(Parser)]
#[command(name = "selfroster", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  selfroster import --shifts shifts.csv --demand demand.csv --roster proposals.csv -o ward.json
  selfroster check ward.json
  selfroster finish ward.json --keep 80 -o roster.xlsx

Exit status: 0 done, also when shortages remain; 1 check found violations; 2 bad input or usage;
3 proved impossible; 4 nothing found within the limit.";

#[derive(Subcommand)]
enum Command {
    Import(Box<commands::import::Args>),
    Export(commands::export::Args),
    Check(commands::check::Args),
    Hours(commands::hours::Args),
    Team(commands::team::Args),
    Person(commands::person::Args),
    Day(commands::day::Args),
    Finish(commands::finish::Args),
    Weekends(commands::weekends::Args),
    Plan(commands::plan::Args),
    OpenShifts(commands::open_shifts::Args),
    Rotate(commands::rotate::Args),
    Round(commands::round::Args),
    Experiment(commands::experiment::Args),
}

/// The exit statuses, which outside scripts rely on.
#[derive(Clone, Copy)]
enum Status {
    Done = 0,
    Violations = 1,
    BadInput = 2,
    Impossible = 3,
    NothingFound = 4,
}

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Import(args) => commands::import::run(&args),
        Command::Export(args) => commands::export::run(&args),
        Command::Check(args) => commands::check::run(&args),
        Command::Hours(args) => commands::hours::run(&args),
        Command::Team(args) => commands::team::run(&args),
        Command::Person(args) => commands::person::run(&args),
        Command::Day(args) => commands::day::run(&args),
        Command::Finish(args) => commands::finish::run(&args),
        Command::Weekends(args) => commands::weekends::run(&args),
        Command::Plan(args) => commands::plan::run(&args),
        Command::OpenShifts(args) => commands::open_shifts::run(&args),
        Command::Rotate(args) => commands::rotate::run(&args),
        Command::Round(args) => commands::round::run(&args),
        Command::Experiment(args) => commands::experiment::run(&args),
    };
    let status = result.unwrap_or_else(|error| {
        report::note(format!("error: {error}"));
        Status::BadInput
    });
    ExitCode::from(status as u8)
}
