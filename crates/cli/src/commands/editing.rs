//! What the commands share that change a ward file in place.

use std::path::PathBuf;

use selfroster_core::{
    Error, Result,
    model::{PersonId, Ward},
};
use selfroster_rounds::{Team, staff::distinct_names};

use crate::files;

#[derive(clap::Args)]
pub struct WardArgs {
    /// The ward file
    pub ward: PathBuf,
    /// Write the changed ward here, and leave the ward file as it is
    #[arg(short, long, value_name = "OUT.json")]
    pub output: Option<PathBuf>,
}

impl WardArgs {
    pub fn read(&self) -> Result<Ward> {
        Ok(files::read_ward(&self.ward)?.ward)
    }

    pub fn write(&self, ward: &Ward) -> Result<()> {
        self.write_team(&files::with_period(&self.ward, ward)?)
    }

    pub fn write_team(&self, team: &Team) -> Result<()> {
        // Only a ward file holds the whole team, so any other format would lose it.
        if let Some(path) = self
            .output
            .as_ref()
            .filter(|path| !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json")))
        {
            return Err(Error::new(files::name(path), "only a ward file can hold the whole team", "End it in .json."));
        }
        files::write_team(self.output.as_ref().unwrap_or(&self.ward), team)
    }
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

/// Makes every copy of a ward file give the same keys.
pub fn give_secret(ward: &mut Ward) -> Result<()> {
    selfroster_links::give_secret(ward, random_bytes()?);
    Ok(())
}

pub fn random_bytes<const N: usize>() -> Result<[u8; N]> {
    let mut random = [0; N];
    getrandom::fill(&mut random).map_err(|error| Error::new("random numbers", error.to_string(), "Try again."))?;
    Ok(random)
}

/// Seconds since 1970.
pub fn now() -> u32 {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs() as u32)
}
