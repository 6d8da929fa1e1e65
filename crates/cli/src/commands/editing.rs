//! What the commands share that change a ward file in place.

use std::path::PathBuf;

use selfroster_app::{App, Applied, Command};
use selfroster_core::{
    Error, Result,
    model::{PersonId, Ward},
};
use selfroster_rounds::staff::distinct_names;

use super::shared::TodayArg;
use crate::{files, report};

#[derive(clap::Args)]
pub struct WardArgs {
    /// The ward file
    pub ward: PathBuf,
    /// Write the changed ward here, and leave the ward file as it is
    #[arg(short, long, value_name = "OUT.json")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    today: TodayArg,
}

impl WardArgs {
    pub fn open(&self) -> Result<App> {
        files::open(&self.ward, self.today.today)
    }

    pub fn write(&self, app: &App) -> Result<()> {
        // Only a ward file holds the whole team, so any other format would lose it.
        if let Some(path) = self
            .output
            .as_ref()
            .filter(|path| !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json")))
        {
            return Err(Error::new(files::name(path), "only a ward file can hold the whole team", "End it in .json."));
        }
        files::write_team(self.output.as_ref().unwrap_or(&self.ward), app)
    }
}

/// Also tells what the command dropped or left alone.
pub fn apply(app: &mut App, command: Command) -> Result<Applied> {
    let applied = app.apply(command)?;
    applied.notes.iter().for_each(|note| report::note(format!("note: {note}")));
    Ok(applied)
}

pub fn person_named(ward: &Ward, name: &str) -> Result<PersonId> {
    let place = distinct_names(ward).iter().position(|known| known == name);
    place.map(|place| ward.people[place].id).ok_or_else(|| {
        if ward.people.iter().any(|person| person.name == name) {
            Error::new(name, "several people have this name", format!("Write \"{name} (1)\" or \"{name} (2)\"."))
        } else {
            Error::new(name, "nobody has this name", "Write it as the roster has it.")
        }
    })
}

/// The person with this name or, without one, everyone.
pub fn one_or_all(ward: &Ward, name: Option<&str>) -> Result<Vec<PersonId>> {
    name.map_or(Ok(ward.people.iter().map(|person| person.id).collect()), |name| Ok(vec![person_named(ward, name)?]))
}

/// Seconds since 1970.
pub fn now() -> u32 {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs() as u32)
}
