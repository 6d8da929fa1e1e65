use selfroster_app::{Command, Detail};
use selfroster_core::{
    Error, Result,
    model::{ContractChange, Date, Leave, PersonId, Times, Ward},
    words,
};

use super::editing::{WardArgs, apply, person_named};
use crate::{Status, report};

const EXAMPLES: &str = "\
Examples:
  selfroster person ward.json Sam --leave AL --from 2027-02-22 --to 2027-03-12
  selfroster person ward.json Sam --leave AL --from 2027-02-09 --between 12:00-18:00
  selfroster person ward.json Sam --hours 32 --from 2027-03-01";

/// Show or change someone's leave, contract and contact
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("change").requires("from"))]
pub struct Args {
    #[command(flatten)]
    ward: WardArgs,
    /// Their name
    name: String,
    /// Add leave with this absence's code, in this period or a later one. The code is added if the team lacks it
    #[arg(long, value_name = "CODE", group = "change")]
    leave: Option<String>,
    /// Take back the leave that begins on that date
    #[arg(long, group = "change")]
    cancel_leave: bool,
    /// Change the contract to this many hours a week
    #[arg(long, value_name = "HOURS", group = "change")]
    hours: Option<f64>,
    /// The first day
    #[arg(long, value_name = "DATE", requires = "change")]
    from: Option<Date>,
    /// The last day of the leave; by default the first
    #[arg(long, value_name = "DATE", requires = "leave")]
    to: Option<Date>,
    /// For half days: the hours that are taken off
    #[arg(long, value_name = "START-END", requires = "leave", value_parser = times)]
    between: Option<Times>,
    /// Their mail address or phone number, for `round keys`. An empty one removes it
    #[arg(long, value_name = "ADDRESS")]
    contact: Option<String>,
}

fn times(text: &str) -> std::result::Result<Times, String> {
    let (start, end) = text.split_once('-').ok_or("give two times, such as 12:00-18:00")?;
    Ok(Times { start: start.parse()?, end: end.parse()? })
}

pub fn run(args: &Args) -> Result<Status> {
    let mut app = args.ward.open()?;
    let person = person_named(app.ward(), &args.name)?;
    let contact = args.contact.clone().map(|text| Ok(Command::SetDetail { person, detail: Detail::Contact(text) }));
    let dated = args.from.map(|from| args.command(app.ward(), person, from));
    let commands = contact.into_iter().chain(dated).collect::<Result<Vec<_>>>()?;
    if !commands.is_empty() {
        for vacated in apply(&mut app, Command::All(commands))?.vacated {
            report::note(format!("note: it takes the place of {}.", app.ward().shift_name(&vacated)));
        }
        args.ward.write(&app)?;
    }
    let someone = &app.ward().people[app.ward().index_of(person)?];
    someone.contact.iter().for_each(report::line);
    if let Some(contract) = &someone.contract {
        let changes =
            contract.changes.iter().map(|change| format!(", {} from {}", words::hours(change.weekly), change.from));
        report::line(format!("{} a week{}.", words::hours(contract.weekly), changes.collect::<String>()));
    }
    for Leave { first, last, code, between } in &someone.leave {
        let part = between.map(|times| format!(", from {} to {}", times.start, times.end));
        report::line(format!("{code}: {first} to {last}{}.", part.unwrap_or_default()));
    }
    Ok(Status::Done)
}

impl Args {
    fn command(&self, ward: &Ward, person: PersonId, from: Date) -> Result<Command> {
        let someone = &ward.people[ward.index_of(person)?];
        if let Some(code) = self.leave.clone() {
            let leave = Leave { first: from, last: self.to.unwrap_or(from), code, between: self.between };
            Ok(Command::AddLeave { person, leave, name: None })
        } else if self.hours.is_some() && someone.contract.is_none() {
            Err(Error::new(&self.name, "they have no contract to change", "Import their hours with --staff first."))
        } else if let Some(hours) = self.hours {
            let weekly = if hours.is_nan() { -1 } else { (60.0 * hours).round() as i32 };
            Ok(Command::SetDetail { person, detail: Detail::AddContractChange(ContractChange { from, weekly }) })
        } else {
            let none =
                || Error::new(&self.name, format!("no leave begins on {from}"), "Run this without options to list it.");
            let leave = someone.leave.iter().find(|leave| leave.first == from).ok_or_else(none)?.clone();
            Ok(Command::RemoveLeave { person, leave })
        }
    }
}
