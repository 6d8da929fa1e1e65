use std::path::{Path, PathBuf};

use selfroster_core::{
    Error, Result,
    model::{Person, Ward},
};
use selfroster_links::calendar;
use selfroster_sheets as sheets;

use crate::{Status, files};

const CANCELLED: &str = "Cancelled";

const EXAMPLES: &str = "\
Examples:
  selfroster export ward.json -o roster.xlsx
  selfroster export ward.json -o calendars.zip
  selfroster export ward.json --person \"Anna B\" -o anna.ics";

/// Write a ward's roster as a sheet or as calendars
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    ward: PathBuf,
    /// .csv, .xlsx or .json; .ics for one person's calendar, .zip for everyone's
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Whose calendar an .ics file holds: a name, or #id for a namesake
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
}

pub fn run(args: &Args) -> Result<Status> {
    let (mut app, path, now) = (files::open(&args.ward, None)?, &args.output, super::editing::now().into());
    if ends_in(path, "ics") || ends_in(path, "zip") {
        app.apply(selfroster_app::Command::HandOut)?;
    }
    let ward = app.ward();
    match (&args.person, ends_in(path, "ics")) {
        (Some(name), true) => {
            files::write(path, calendar::write(ward, person(ward, name)?, now, CANCELLED).as_bytes())?
        }
        (None, false) if ends_in(path, "zip") => {
            files::write(path, &sheets::archive(&calendar::everyones(ward, now, CANCELLED))?)?
        }
        (None, false) => files::Output::new(path)?.write(&app)?,
        _ => {
            let next = "Pass --person with an .ics file, or end the name in .zip for everyone's.";
            return Err(Error::new(files::name(path), "a calendar file is for one person", next));
        }
    }
    Ok(Status::Done)
}

fn ends_in(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

fn person<'a>(ward: &'a Ward, name: &str) -> Result<&'a Person> {
    let id = |person: &Person| format!("#{}", person.id);
    match ward.people.iter().filter(|person| person.name == name || id(person) == name).collect::<Vec<_>>()[..] {
        [person] => Ok(person),
        [] => {
            Err(Error::new("--person", format!("nobody is called \"{name}\""), "Write the name as the roster has it."))
        }
        ref namesakes => {
            let ids: Vec<_> = namesakes.iter().map(|person| id(person)).collect();
            Err(Error::new(
                "--person",
                format!("several people are called \"{name}\""),
                format!("Pass {}.", ids.join(" or ")),
            ))
        }
    }
}
